// Reading a config in any format, from a file or from memory.
#pragma once

#include <rightmost/config/bind.hpp>
#include <rightmost/config/file_text.hpp>
#include <rightmost/ini.hpp>
#include <rightmost/json.hpp>
#include <rightmost/toml.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail {

template <class T>
concept loadable = std::same_as<T, config_document> || bindable<T>;

// These are templates, so that a file that only includes them builds no parser.
template <class Options>
constexpr result<config_document> parse_in_format(std::string_view text, const Options& options) {
    switch (options.format) {
    case config_format::json:
        // Not `?:`, whose result GCC 12 destroys too early in constant evaluation.
        if (options.strict) return json::parse(text, options.limits);
        return json::parse_relaxed(text, options.limits);
    case config_format::toml: return toml::parse(text, options.toml, options.limits);
    case config_format::ini: return ini::parse(text, options.ini, options.limits);
    default: return without_place(fail("a text in memory has no extension; set the option format"));
    }
}

template <class Options>
result<config_document> parse_bytes(std::string_view bytes, const Options& options) {
    if (bytes.size() > size_limit(options.limits)) return too_large(options.limits);
    // Each reader checks that it has UTF-8, so only a text that one refuses needs another look.
    if (encoding_of(bytes) == encoding::utf8)
        if (result<config_document> parsed = parse_in_format(bytes, options);
            parsed || end_of_utf8(bytes) == bytes.size())
            return parsed;
    const result<std::string> text = converted_to_utf8(bytes, options);
    if (!text) return text.error();
    return parse_in_format(*text, options);
}

template <class Options>
result<config_document> parse_file(const std::filesystem::path& path, Options options) {
    const std::u8string spelled = path.u8string();
    const std::string name(spelled.begin(), spelled.end());
    if (options.format == config_format::by_extension) options.format = format_of_name(name);
    const result<std::string> bytes = read_bytes(path, options.limits);
    result<config_document> parsed =
        !bytes ? bytes.error()
        : options.format == config_format::by_extension
            ? without_place(
                  fail("the name does not end in .json, .jsonc, .toml, .ini, .cfg or .conf; set the "
                       "option format"))
            : parse_bytes(*bytes, options);
    if (parsed) {
        value_access::set_file(*parsed, name);
        return parsed;
    }
    parse_error problem = parsed.error();
    problem.set_file(name);
    return problem;
}

template <class T>
constexpr result<T> bound_to(result<config_document>&& parsed, const config_options& options) {
    if constexpr (std::same_as<T, config_document>)
        return std::move(parsed);
    else
        return rightmost::bind<T>(parsed, options);
}

// config_options, but only once T is known.
template <class T>
using options_for = std::conditional_t<std::is_void_v<T>, void, config_options>;

} // namespace detail

// Reads a file as people save it.
template <detail::loadable T = config_document>
result<T> load(const std::filesystem::path& path, const config_options& options = {}) {
    return detail::bound_to<T>(detail::parse_file<detail::options_for<T>>(path, options), options);
}

// The same for bytes in memory. In constant evaluation they must be UTF-8.
template <detail::loadable T = config_document>
constexpr result<T> read_config(std::string_view text, const config_options& options) {
    if (std::is_constant_evaluated())
        return detail::bound_to<T>(detail::parse_in_format<detail::options_for<T>>(text, options), options);
    return detail::bound_to<T>(detail::parse_bytes<detail::options_for<T>>(text, options), options);
}

template <detail::loadable T = config_document>
constexpr result<T> read_config(std::string_view text, config_format format) {
    return read_config<T>(text, config_options{.format = format});
}

} // namespace rightmost
