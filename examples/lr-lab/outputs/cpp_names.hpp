// Strings and identifiers of C++.
#pragma once

#include <rightmost/support/text.hpp>

#include <algorithm>
#include <cctype>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

inline std::string cpp_string(std::string_view text) {
    std::string out = "\"";
    while (!text.empty()) {
        const auto [code_point, size, is_valid] = rightmost::detail::decode_utf8(text);
        const std::string_view character = text.substr(0, static_cast<std::size_t>(size));
        text.remove_prefix(character.size());
        // Two question marks could start a trigraph.
        if (character == "\"" || character == "\\" || (character == "?" && out.back() == '?'))
            out += {'\\', character[0]};
        else if (const std::size_t at = std::string_view("\n\r\t").find(character); at != std::string::npos)
            out += {'\\', "nrt"[at]};
        else if (is_valid && !rightmost::detail::is_control(code_point))
            out += character;
        else
            for (const char byte : character)
                rightmost::detail::write_number(out += '\\', static_cast<unsigned char>(byte), 8, 3);
    }
    return out + '"';
}

// In lower case, which keeps EOF, NULL and the like clear of the macros.
inline std::string snake_case(std::string_view name) {
    std::string out;
    for (const unsigned char each : std::vector<unsigned char>(name.begin(), name.end()))
        if (std::isalnum(each) != 0)
            out += static_cast<char>(std::tolower(each));
        else if (!out.empty() && out.back() != '_')
            out += '_';
    if (out.ends_with('_')) out.pop_back();
    if (out.empty()) return "symbol";
    return std::isdigit(out[0]) == 0 ? out : (name.starts_with("$@") ? "action_" : "symbol_") + out;
}

// ANTLR's rules are mostly named in camel case.
inline std::string with_words_apart(std::string name) {
    for (std::size_t at = 1; at < name.size(); ++at)
        if (name[at - 1] >= 'a' && name[at - 1] <= 'z' && name[at] >= 'A' && name[at] <= 'Z')
            name.insert(at++, 1, '_');
    return name;
}

inline bool is_reserved(const std::string& identifier) {
    constexpr std::string_view reserved =
        " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
        "char32_t class compl concept const consteval constexpr constinit const_cast continue "
        "contract_assert co_await co_return co_yield decltype default delete do double dynamic_cast else "
        "enum explicit export extern false float for friend goto if import inline int long module mutable "
        "namespace new noexcept not not_eq nullptr operator or or_eq private protected public register "
        "reinterpret_cast requires return short signed sizeof static static_assert static_cast struct "
        "switch template this thread_local throw true try typedef typeid typename typeof union unsigned "
        "using virtual void volatile wchar_t while xor xor_eq errno i386 linux stderr stdin stdout sun "
        "unix grammar lr parser std ";
    return reserved.find(' ' + identifier + ' ') != std::string_view::npos;
}

// Raw, where that saves backslashes.
inline std::string cpp_pattern(std::string_view text) {
    std::string plain = cpp_string(text);
    const bool can_be_raw =
        text.find(")\"") == std::string_view::npos &&
        std::all_of(text.begin(), text.end(), [](char each) { return each >= ' ' && each <= '~'; });
    return can_be_raw && plain.size() > text.size() + 2 ? "R\"(" + std::string(text) + ")\"" : plain;
}

// It stays on its line.
inline std::string cpp_comment(std::string_view text) {
    std::string line = "// ";
    rightmost::detail::write_escaped(line, text);
    return line + ".\n";
}

// A header that declares `grammar` in `body`, and its parser.
inline std::string cpp_header(std::string_view title, const std::string& comment, const std::string& included,
                              const std::string& body, const std::string& method) {
    const std::string space = snake_case(title) + "_grammar";
    return comment + "#ifndef LR_LAB_" + space + "\n#define LR_LAB_" + space + "\n\n#include <rightmost/" +
           included + ">\n\nnamespace " + space + " {\n\nnamespace lr = rightmost;\n\n" + body +
           "\nusing parser = lr::parser<grammar, lr::" + method + ">;\n\n} // namespace " + space +
           "\n\n#endif\n";
}

class identifiers {
public:
    std::string make(std::string_view name) {
        const std::string stem = snake_case(name);
        std::string identifier = is_reserved(stem) ? stem + '_' : stem;
        for (int number = 2; !taken_.insert(identifier).second; ++number)
            identifier = stem + '_' + std::to_string(number);
        return identifier;
    }

private:
    std::set<std::string> taken_;
};

} // namespace lab
