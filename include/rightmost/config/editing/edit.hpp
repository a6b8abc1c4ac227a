// lr::edit_config: setting or removing one key, and leaving every other byte alone.
#pragma once

#include <rightmost/config/editing/editor.hpp>
#include <rightmost/config/editing/saving.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail::editing {

struct removal {};

// Of UTF-8 text with no byte-order mark.
template <class Options>
result<std::string> edited(std::string_view text, const Options& options, std::string_view path,
                           const config_value& leaf, const unbinder& parts) {
    editor<Options> edits(text, options, parts);
    const result<path_steps> steps = steps_of(path);
    const result<> outcome = steps ? edits.edit(*steps, leaf) : without_place(fail(steps.error().message()));
    if (outcome) return std::move(edits.text);
    return outcome.error().line != 0 || outcome.error().kind != error_kind::refused
               ? outcome.error()
               : cannot_write(path, outcome.error().message());
}

inline std::string in_encoding(std::string_view text, encoding form) {
    std::string bytes;
    const auto add_unit = [&](int unit) {
        bytes += static_cast<char>(form == encoding::utf16_big ? unit >> 8 : unit);
        bytes += static_cast<char>(form == encoding::utf16_big ? unit : unit >> 8);
    };
    for (decoded next{}; !text.empty(); text.remove_prefix(static_cast<std::size_t>(next.size))) {
        const int code_point = (next = decode_utf8(text)).code_point;
        if (form == encoding::utf8) {
            int byte = 0;
            while (byte < 256 && from_windows_1252(std::string(1, static_cast<char>(byte))).text !=
                                     text.substr(0, static_cast<std::size_t>(next.size)))
                byte = code_point < 0x80 && byte < code_point ? code_point : byte + 1;
            if (byte == 256) return {};
            bytes += static_cast<char>(byte);
        } else {
            if (code_point >= 0x10000) add_unit(first_surrogate + ((code_point - 0x10000) >> 10));
            add_unit(code_point >= 0x10000 ? 0xDC00 + (code_point & 0x3FF) : code_point);
        }
    }
    return bytes;
}

template <class Options>
result<std::string> edited_bytes(std::string_view bytes, const Options& options, std::string_view path,
                                 const config_value& leaf, const unbinder& parts) {
    const encoding form = encoding_of(bytes);
    const bool is_utf8 = form == encoding::utf8 && end_of_utf8(bytes) == bytes.size();
    const std::size_t mark = bytes.starts_with(byte_order_mark)                               ? 3
                             : bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? 2
                                                                                              : 0;
    result<std::string> text = is_utf8 ? std::string(bytes.substr(mark)) : converted_to_utf8(bytes, options);
    if (text && text->starts_with(byte_order_mark))
        return cannot_write(path, "the text starts with two byte-order marks");
    if (text) text = edited(*text, options, path, leaf, parts);
    if (!text) return text;
    const std::string encoded = is_utf8 ? *text : in_encoding(*text, form);
    if (encoded.empty() && !text->empty())
        return cannot_write(path, "the text is Windows-1252, which lacks a character of the value");
    if (mark == 0 && !encoded.empty() && encoding_of(encoded) != form)
        return cannot_write(
            path, "the text is UTF-16 with no byte-order mark, and would no longer be known as that");
    return std::string(bytes.substr(0, mark)) + encoded;
}

#ifdef RIGHTMOST_COMPILED_CONFIG
extern template result<std::string> edited_bytes(std::string_view, const options_for_fields&,
                                                 std::string_view, const config_value&, const unbinder&);
#endif

} // namespace detail::editing

// In place of a value, for edit_config.
inline constexpr detail::editing::removal removed{};

// The text with the key set, added or removed, and with every other byte as it was.
template <class Value>
result<std::string> edit_config(std::string_view text, const config_options& options, std::string_view path,
                                const Value& value) {
    detail::unbinder parts;
    parts.omits_unset_fields = options.format == config_format::toml || options.format == config_format::ini;
    config_document leaf;
    if constexpr (!std::same_as<Value, detail::editing::removal>) leaf = parts.document(value);
    if (!parts.objection.empty()) return detail::cannot_write(path, parts.objection);
    if (options.all_documents && options.format != config_format::yaml)
        return detail::cannot_write(path, "only YAML can be edited with the option all_documents");
    return detail::editing::edited_bytes<detail::options_for<Value*>>(text, options, path, leaf, parts);
}

template <class Value>
result<std::string> edit_config(std::string_view text, config_format format, std::string_view path,
                                const Value& value) {
    return edit_config(text, config_options{.format = format}, path, value);
}

// The same for a file, which is replaced as by save_config.
template <class Value>
result<> edit_config_file(const std::filesystem::path& file, std::string_view path, const Value& value,
                          config_options options = {}) {
    detail::choose_by_name(detail::name_of_file(file), options);
    result<std::string> text = detail::read_bytes(file, options.limits);
    if (options.format == config_format::by_extension)
        text = detail::unknown_format(detail::name_of_file(file));
    if (text) text = edit_config(*text, options, path, value);
    if (!text) return detail::in_file(text.error(), file);
    return save_config(file, *text);
}

} // namespace rightmost
