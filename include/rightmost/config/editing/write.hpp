// lr::write_config: a struct as text that loads to an equal one.
#pragma once

#include <rightmost/config/binding/unbinding.hpp>
#include <rightmost/config/ini/writer.hpp>
#include <rightmost/config/json/writer.hpp>
#include <rightmost/config/sources/load.hpp>
#include <rightmost/config/toml/writer.hpp>
#include <rightmost/config/yaml/writer.hpp>

#include <string>
#include <vector>

namespace rightmost {
namespace detail {

// Keys keep their offsets. It recurses no deeper than the struct that it came from.
inline void copy_without_nulls(document_builder& builder, const config_value& value) {
    if (!writing::has_parts(value)) return copy_value(builder, value, {0, false});
    const std::size_t first = builder.open(0);
    for (const config_value item : value.items()) copy_without_nulls(builder, item);
    for (const config_member member : value.members()) {
        if (member.value.kind() == value_kind::null) continue;
        builder.add(string_node(builder, member.key, value_access::node(member.key_value).offset));
        copy_without_nulls(builder, member.value);
    }
    if (writing::is_table(value))
        static_cast<void>(builder.close_table(first));
    else
        builder.close_array(first);
}

inline config_document without_nulls(const config_value& value) {
    document_builder builder({}, 0, config_format::json);
    copy_without_nulls(builder, value);
    return std::move(builder).finish();
}

template <class Value>
result<std::string> text_in(config_format format, const Value& value,
                            std::span<const std::string_view> help) {
    switch (format) {
    case config_format::json: return writing::json_text(value, {{}, help});
    case config_format::toml: return writing::toml_writer{}.write(without_nulls(value), help);
    case config_format::ini: return writing::ini_text(without_nulls(value), {{}, help});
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

} // namespace detail

// With the fields' lines of help as comments. What the format cannot give back as it was is an error.
template <detail::bindable T>
result<std::string> write_config(const T& object, config_format format) {
    detail::unbinder parts;
    const config_document whole = parts.document(object);
    if (!parts.objection.empty()) return detail::cannot_write({}, parts.objection);
    result<std::string> text = detail::text_in(format, whole, parts.help);
    if (!text) {
        parse_error problem = text.error();
        problem.line = problem.column = problem.offset = 0;
        return problem;
    }
    const result<T> again = detail::read_bytes_as<T>(*text, {.format = format});
    const config_document read = again ? detail::unbinder().document(*again) : config_document();
    if (read == whole) return text;
    return detail::cannot_write(again ? detail::path_to_difference(whole, read) : again.error().key_path(),
                                "this format would not give the value back as it is");
}

} // namespace rightmost
