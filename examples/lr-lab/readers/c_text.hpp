// Passing over the C and C++ in a Bison or flex file.
#pragma once

#include <cstddef>
#include <string_view>

namespace lab {

inline constexpr std::size_t nowhere = std::string_view::npos;

constexpr bool is_name_character(char each) {
    return ((each | 0x20) >= 'a' && (each | 0x20) <= 'z') || (each >= '0' && each <= '9') || each == '_';
}

constexpr std::size_t length_through(std::string_view code, std::string_view closer, std::size_t from) {
    const std::size_t found = code.find(closer, from);
    return found == nowhere ? code.size() : found + closer.size();
}

// The length of the name, number, string, character or comment at the start of the text; else 1, or 2 for
// `<<`. A quote that its line does not close is no quote.
constexpr std::size_t opaque_length(std::string_view code) {
    if (code.starts_with("/*")) return length_through(code, "*/", 2);
    std::size_t at = 1;
    if (code.starts_with("//")) {
        while (at < code.size() && (code[at] != '\n' || code[at - 1] == '\\')) ++at;
        return at;
    }
    if (is_name_character(code[0])) {
        const bool is_number = code[0] <= '9';
        while (at < code.size() &&
               (is_name_character(code[at]) ||
                (is_number && code[at] == '\'' && at + 1 < code.size() && is_name_character(code[at + 1]))))
            ++at;
        const std::string_view name = code.substr(0, at);
        const bool is_raw = (name == "R" || name == "LR" || name == "uR" || name == "UR" || name == "u8R") &&
                            code.substr(at).starts_with("\"(");
        return is_raw ? length_through(code, ")\"", at) : at;
    }
    if (code[0] != '"' && code[0] != '\'') return code.starts_with("<<") ? 2 : 1;
    for (; at < code.size() && code[at] != '\n'; at += code[at] == '\\' ? 2U : 1U)
        if (code[at] == code[0]) return at + 1;
    return 1;
}

} // namespace lab
