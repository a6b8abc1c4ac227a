// All the syntax errors of a config, where reading it stops at the first.
#pragma once

#include <rightmost/config.hpp>
#include <rightmost/repair.hpp>

#include <string>
#include <string_view>

namespace rightmost {

// The errors of lr::repair, if the text has any; or else that of `read_config`, if it has one. Offsets
// count from behind a byte-order mark.
template <std::same_as<config_options> Options = config_options>
result<> check_config(std::string_view text, const Options& options) {
    const result<config_document> read = read_config(text, options);
    if (read) return {};
    if (read.error().kind == error_kind::limit || options.format == config_format::by_extension ||
        detail::end_of_utf8(text) != text.size())
        return read.error();
    if (text.starts_with(detail::byte_order_mark)) text.remove_prefix(detail::byte_order_mark.size());
    const limits bounds{.depth = 4 * options.limits.nesting + 16};
    const repaired mended = options.format == config_format::toml
                                ? repair<parser<detail::toml_syntax::toml_grammar>>(text, bounds)
                            : options.format == config_format::ini
                                ? repair<parser<detail::ini_syntax::ini_grammar>>(text, bounds)
                            : options.strict ? repair<parser<detail::json_syntax::strict>>(text, bounds)
                                             : repair<parser<detail::json_syntax::relaxed>>(text, bounds);
    result<> all;
    if (mended.errors().empty() || read.error().line < mended.errors()[0].line) all.add_error(read.error());
    for (const parse_error& each : mended.errors()) all.add_error(each);
    return all;
}

} // namespace rightmost
