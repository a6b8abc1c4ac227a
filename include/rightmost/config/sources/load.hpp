// Reading a config in any format, from a file or from memory.
#pragma once

#include <rightmost/config/binding/bind.hpp>
#include <rightmost/config/binding/shape.hpp>
#include <rightmost/config/ini/reader.hpp>
#include <rightmost/config/json/reader.hpp>
#include <rightmost/config/sources/file_text.hpp>
#include <rightmost/config/sources/variables.hpp>
#include <rightmost/config/toml/reader.hpp>
#include <rightmost/config/yaml/reader.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail {

template <class T>
concept loadable = std::same_as<T, config_document> || bindable<T>;

// The options of a text that is read for a struct's fields, or edited, and not given out as a document.
struct options_for_fields : config_options {
    constexpr options_for_fields(const config_options& given) : config_options(given) {}
};

// These are templates, so that a file that only includes them builds no parser, and one that names its Format
// builds one.
template <config_format Format, class Options>
constexpr result<config_document> parse_as_written(std::string_view text, const Options& options) {
    constexpr bool is_any = Format == config_format::by_extension;
    // This avoids `?:`, whose result GCC 12 destroys too early in constant evaluation.
    if constexpr (is_any || Format == config_format::json) {
        if (options.format == config_format::json && options.strict) return json::parse(text, options.limits);
        if (options.format == config_format::json) return json::parse_relaxed(text, options.limits);
    }
    if constexpr (is_any || Format == config_format::toml)
        if (options.format == config_format::toml) return toml::parse(text, options.toml, options.limits);
    if constexpr (is_any || Format == config_format::ini)
        if (options.format == config_format::ini) return ini::parse(text, options.ini, options.limits);
    if constexpr (is_any || Format == config_format::yaml)
        if (options.format == config_format::yaml)
            return yaml_syntax::read(text, options.limits, options.strict, options.all_documents,
                                     std::same_as<Options, options_for_fields>, options.repeated_yaml_keys);
    return without_place(fail("a text in memory has no extension; set the option format"));
}

template <config_format Format, class Options>
constexpr result<config_document> parse_in_format(std::string_view text, const Options& options) {
    result<config_document> parsed = parse_as_written<Format>(text, options);
    if (parsed && options.all_documents && options.format != config_format::yaml)
        value_access::wrap_in_array(*parsed);
    return parsed;
}

// A message may quote its line.
inline result<config_document> without_secrets(result<config_document> parsed, std::string_view text,
                                               config_shape::link shape) {
    if (parsed || parsed.error().line == 0 || parsed.error().offset > text.size()) return parsed;
    const parse_error& problem = parsed.error();
    const std::size_t first = problem.offset == 0 ? 0 : text.find_last_of("\r\n", problem.offset - 1) + 1;
    const std::string_view line = text.substr(first, text.find_first_of("\r\n", problem.offset) - first);
    for (const shaped_key& each : keys_of(shape(), true))
        for (std::size_t at = 0, size = 0; each.is_secret && at < line.size(); at += size + 1)
            if (const std::string_view word = word_at(line, at);
                (size = word.size()) != 0 &&
                find_field({each.field, 1}, word.substr(word.rfind('.') + 1), true) == 0) {
                parse_error veiled(fail("the syntax is wrong here; the line has a secret, and is not shown")
                                       .at({problem.offset, {}}));
                veiled.line = problem.line;
                veiled.column = problem.column;
                return veiled;
            }
    return parsed;
}

template <config_format Format, class Options>
result<config_document> parse_bytes(std::string_view bytes, const Options& options,
                                    config_shape::link shape) {
    if (bytes.size() > size_limit(options.limits)) return too_large(options.limits);
    // Each reader checks that it has UTF-8, so only a text that one refuses needs another look.
    if (encoding_of(bytes) == encoding::utf8)
        if (result<config_document> parsed = parse_in_format<Format>(bytes, options);
            parsed || end_of_utf8(bytes) == bytes.size())
            return without_secrets(std::move(parsed), bytes, shape);
    const result<std::string> text = converted_to_utf8(bytes, options);
    if (!text) return text.error();
    return without_secrets(parse_in_format<Format>(*text, options), *text, shape);
}

template <config_format Format, class Options>
result<config_document> parse_file(const std::filesystem::path& path, Options options,
                                   config_shape::link shape) {
    const std::string name = name_of_file(path);
    choose_by_name(name, options);
    const result<std::string> bytes = read_bytes(path, options.limits);
    result<config_document> parsed = !bytes ? bytes.error()
                                     : options.format == config_format::by_extension
                                         ? unknown_format(name)
                                         : parse_bytes<Format>(*bytes, options, shape);
    if (parsed) {
        value_access::set_file(*parsed, name);
        return parsed;
    }
    parse_error problem = parsed.error();
    problem.set_file(name);
    return problem;
}

// rightmost::compiled_config has these, for all formats.
#ifdef RIGHTMOST_COMPILED_CONFIG
inline constexpr bool has_compiled_readers = true;
extern template result<config_document>
parse_file<config_format::by_extension>(const std::filesystem::path&, config_options, config_shape::link);
extern template result<config_document>
parse_file<config_format::by_extension>(const std::filesystem::path&, options_for_fields, config_shape::link);
extern template result<config_document>
parse_bytes<config_format::by_extension>(std::string_view, const config_options&, config_shape::link);
extern template result<config_document>
parse_bytes<config_format::by_extension>(std::string_view, const options_for_fields&, config_shape::link);
#else
inline constexpr bool has_compiled_readers = false;
#endif

template <class T>
constexpr result<T> bound_to(result<config_document>&& parsed, const config_options& options) {
    if (parsed && options.expand_variables) {
        if (std::is_constant_evaluated())
            return without_place(
                fail("the option expand_variables needs an environment, and the compiler has none"));
        if (const result<> outcome = expand_from_environment(*parsed, options.limits); !outcome)
            return errors_of<T>(outcome);
    }
    if constexpr (std::same_as<T, config_document>)
        return std::move(parsed);
    else
        return rightmost::bind<T>(parsed, options);
}

template <class T>
using options_for = std::conditional_t<std::same_as<T, config_document>, config_options, options_for_fields>;

template <class T>
result<T> read_bytes_as(std::string_view bytes, const config_options& options) {
    return bound_to<T>(parse_bytes<config_format::by_extension, options_for<T>>(bytes, options, shape_of<T>),
                       options);
}

} // namespace detail

// Reads a file in any encoding that editors commonly save. With a Format, it builds only that parser.
template <detail::loadable T = config_document, config_format Format = config_format::by_extension>
result<T> load(const std::filesystem::path& path, const config_options& options = {}) {
    constexpr config_format built = detail::has_compiled_readers ? config_format::by_extension : Format;
    detail::options_for<T> chosen = options;
    if (Format != config_format::by_extension) chosen.format = Format;
    return detail::bound_to<T>(detail::parse_file<built>(path, chosen, detail::shape_of<T>), options);
}

// The same for bytes in memory. In constant evaluation they must be UTF-8.
template <detail::loadable T = config_document>
constexpr result<T> read_config(std::string_view text, const config_options& options) {
    if (std::is_constant_evaluated())
        return detail::bound_to<T>(
            detail::parse_in_format<config_format::by_extension, detail::options_for<T>>(text, options),
            options);
    return detail::read_bytes_as<T>(text, options);
}

template <detail::loadable T = config_document>
constexpr result<T> read_config(std::string_view text, config_format format) {
    return read_config<T>(text, config_options{.format = format});
}

} // namespace rightmost
