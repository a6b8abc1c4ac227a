// Finding all the syntax errors of a config. The readers stop at the first.
#pragma once

#include <rightmost/config.hpp>
#include <rightmost/config/yaml/recovery.hpp>
#include <rightmost/repair.hpp>

#include <string>
#include <string_view>

namespace rightmost {
namespace detail {

// Returns the first error, and one for each later line that cannot be read.
inline result<> ini_errors(std::string_view text, const ini_options& options, const parse_error& first) {
    using ini_syntax::sign;
    result<> all(first);
    ini_syntax::scanner tokens(text, options);
    const bool allows_lone_keys = options.keys_without_values || options.dialect == ini_dialect::git;
    position place;
    const auto add = [&](std::size_t offset, std::string_view fault) {
        if ((place = locate(text, offset, place)).line <= first.line) return;
        parse_error problem(ini_syntax::explain(text, offset, fault));
        problem.line = place.line;
        problem.column = place.column;
        all.add_error(std::move(problem));
    };
    for (ini_syntax::piece last{sign::header, 0, 0};
         last.is != sign::end_of_text && all.errors().size() < 100;) {
        const ini_syntax::piece next = tokens.next();
        const bool is_valued = next.is >= sign::value || (next.is == sign::wrong && tokens.is_fault_in_value);
        if (last.is == sign::key && !is_valued && !allows_lone_keys)
            add(last.begin, "expected '=' after the key");
        if ((last = next).is == sign::wrong) add(next.begin, tokens.fault);
    }
    return all;
}

} // namespace detail

// Returns all the syntax errors of the text. If there are none, it returns the error of `read_config`, if
// there is one. Offsets do not count a byte-order mark.
template <std::same_as<config_options> Options = config_options>
result<> check_config(std::string_view text, const Options& options) {
    const result<config_document> read = read_config(text, options);
    if (read) return {};
    // A variable that cannot be expanded is no syntax error.
    config_options plain = options;
    plain.expand_variables = false;
    if (options.expand_variables && read_config(text, plain)) return detail::errors_of<void>(read);
    if (read.error().kind == error_kind::limit || options.format == config_format::by_extension ||
        detail::end_of_utf8(text) != text.size())
        return read.error();
    if (text.starts_with(detail::byte_order_mark)) text.remove_prefix(detail::byte_order_mark.size());
    if (options.format == config_format::yaml)
        return detail::yaml_syntax::all_errors(text, options, read.error());
    if (options.format == config_format::ini) return detail::ini_errors(text, options.ini, read.error());
    const limits bounds{.depth = 4 * options.limits.nesting + 16};
    const repaired mended = options.format == config_format::toml
                                ? repair<parser<detail::toml_syntax::toml_grammar>>(text, bounds)
                            : options.strict ? repair<parser<detail::json_syntax::strict>>(text, bounds)
                                             : repair<parser<detail::json_syntax::relaxed>>(text, bounds);
    result<> all;
    if (mended.errors().empty() || read.error().line < mended.errors()[0].line) all.add_error(read.error());
    for (const parse_error& each : mended.errors()) all.add_error(each);
    return all;
}

} // namespace rightmost
