// lr::write_config: a struct as text that loads to an equal one.
#pragma once

#include <rightmost/config/editing/trimming.hpp>
#include <rightmost/config/ini/writer.hpp>
#include <rightmost/config/sources/load.hpp>
#include <rightmost/config/toml/writer.hpp>
#include <rightmost/config/yaml/writer.hpp>

#include <string>
#include <vector>

namespace rightmost {
namespace detail {

template <class Value>
result<std::string> text_in(config_format format, const Value& value,
                            std::span<const std::string_view> help) {
    switch (format) {
    case config_format::json: return writing::json_text(value, {{}, help});
    case config_format::toml: return writing::toml_writer{}.write(value, help);
    case config_format::ini: return writing::ini_text(value, {{}, help});
    case config_format::yaml: return writing::yaml_text(value, {{}, help});
    default: return fail("name the format to write");
    }
}

#ifdef RIGHTMOST_COMPILED_CONFIG
extern template result<std::string> text_in(config_format, const config_document&,
                                            std::span<const std::string_view>);
#endif

// The path to the first part in which two unequal values differ.
inline std::string path_to_difference(config_value one, config_value other) {
    std::string path;
    for (std::size_t at = 0; at < one.size() && one.kind() == other.kind();) {
        const bool is_table = writing::is_table(one);
        const config_value mine = is_table ? one.members()[at].value : one[at],
                           theirs = is_table ? other[one.members()[at].key] : other[at];
        if (mine == theirs) {
            ++at;
            continue;
        }
        is_table ? write_key_step(path, one.members()[at].key, path.empty()) : write_index_step(path, at);
        one = mine;
        other = theirs;
        at = 0;
    }
    return path;
}

inline parse_error cannot_write(std::string_view path, std::string_view why) {
    parse_error problem = without_place(fail(why));
    problem.set_key_path(path);
    return problem;
}

// A whole text for the document of an object.
template <class Value>
result<std::string> new_text(const Value& whole, const trimmer& trim) {
    if (!trim.parts.objection.empty()) return cannot_write({}, trim.parts.objection);
    const std::span<const std::string_view> help = trim.parts.help;
    result<std::string> text =
        text_in(trim.format, trim.document(whole), trim.style.comments ? help : help.first(0));
    if (text) return text;
    parse_error problem = text.error();
    problem.line = problem.column = problem.offset = 0;
    return problem;
}

inline constexpr std::string_view not_given_back = "this format would not give the value back as it is";

} // namespace detail

// A text that loads to an equal object. A value that the format cannot give back as it was is an error.
template <detail::bindable T>
result<std::string> write_config(const T& object, config_format format, const write_options& style) {
    detail::unbinder parts, again_parts;
    parts.finds_defaults = parts.shortens_durations = again_parts.shortens_durations = style.omit_defaults;
    const config_document whole = parts.document(object);
    result<std::string> text = detail::new_text(whole, {parts, format, style});
    if (!text) return text;
    const result<T> again = detail::read_bytes_as<T>(*text, {.format = format});
    const config_document read = again ? again_parts.document(*again) : config_document();
    if (read == whole) return text;
    return detail::cannot_write(again ? detail::path_to_difference(whole, read) : again.error().key_path(),
                                detail::not_given_back);
}

template <detail::bindable T>
result<std::string> write_config(const T& object, config_format format) {
    return write_config(object, format, write_options{});
}

} // namespace rightmost
