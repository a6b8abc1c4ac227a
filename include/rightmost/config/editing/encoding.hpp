// Changing a text, and giving it back in the encoding that it had.
#pragma once

#include <rightmost/config/editing/write.hpp>

#include <string>
#include <string_view>

namespace rightmost::detail::editing {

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

// `change` gets the text in UTF-8, with no byte-order mark. `path` is for errors.
result<std::string> in_same_encoding(std::string_view bytes, const config_options& options,
                                     std::string_view path, const auto& change) {
    const encoding form = encoding_of(bytes);
    const bool is_utf8 = form == encoding::utf8 && end_of_utf8(bytes) == bytes.size();
    const std::size_t mark = bytes.starts_with(byte_order_mark)                               ? 3
                             : bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? 2
                                                                                              : 0;
    result<std::string> text = is_utf8 ? std::string(bytes.substr(mark)) : converted_to_utf8(bytes, options);
    if (text && text->starts_with(byte_order_mark))
        return cannot_write(path, "the text starts with two byte-order marks");
    if (text) text = change(*text);
    if (!text) return text;
    const std::string encoded = is_utf8 ? *text : in_encoding(*text, form);
    if (encoded.empty() && !text->empty())
        return cannot_write(path, "the text is Windows-1252, which lacks a character of the value");
    if (mark == 0 && !encoded.empty() && encoding_of(encoded) != form)
        return cannot_write(
            path, "the text is UTF-16 with no byte-order mark, and would no longer be known as that");
    return std::string(bytes.substr(0, mark)) + encoded;
}

} // namespace rightmost::detail::editing
