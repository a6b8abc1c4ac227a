// JSON (RFC 8259) to a small tree.
#pragma once

#include <rightmost/rightmost.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace json {

namespace lr = rightmost;

struct node;
struct member;
using array = std::vector<node>;
using object = std::vector<member>;

struct node {
    std::variant<std::nullptr_t, bool, double, std::string, array, object> content;
};

struct member {
    std::string key;
    node value;
};

inline void append_utf8(std::string& text, unsigned code) {
    const int continuations = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr unsigned leads[]{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(leads[continuations] | code >> 6 * continuations);
    for (int i = continuations - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

// Reads XXXX from the start of the text.
inline unsigned take_code_unit(std::string_view& text) {
    unsigned code = 0;
    for (const char digit : text.substr(0, 4))
        code = 16 * code + static_cast<unsigned>(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    text.remove_prefix(4);
    return code;
}

// The token's pattern has already checked the form of each escape.
inline lr::result<std::string> unquote(std::string_view quoted) {
    std::string_view rest = quoted.substr(1, quoted.size() - 2);
    std::string text;
    for (std::size_t slash = 0; (slash = rest.find('\\')) != std::string_view::npos;) {
        text += rest.substr(0, slash);
        const char letter = rest[slash + 1];
        rest.remove_prefix(slash + 2);
        if (letter != 'u') {
            text += "\"\\/\b\f\n\r\t"[std::string_view("\"\\/bfnrt").find(letter)];
            continue;
        }
        unsigned code = take_code_unit(rest);
        if (code >> 10 == 0xD800 >> 10 && rest.starts_with("\\u")) {
            rest.remove_prefix(2);
            const unsigned low = take_code_unit(rest);
            if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (code >> 11 == 0xD800 >> 11) return lr::fail("the string has half of a surrogate pair");
        append_utf8(text, code);
    }
    return std::move(text += rest);
}

inline constexpr lr::token string{"string", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re",
                                  unquote};
inline constexpr lr::token number{"number", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)",
                                  lr::as<double>};

inline constexpr lr::nonterminal<node> value{"value"};
inline constexpr lr::nonterminal<member> pair{"pair"};

inline constexpr auto container = []<class Items>(std::optional<Items>&& items) {
    return node{items ? std::move(*items) : Items{}};
};

inline constexpr lr::grammar grammar{
    value.is("{", lr::opt(lr::list(pair, ",")), "}").then(container),
    value.is("[", lr::opt(lr::list(value, ",")), "]").then(container),
    value.is(string),
    value.is(number),
    value.is("true").then([] { return node{true}; }),
    value.is("false").then([] { return node{false}; }),
    value.is("null"),
    pair.is(string, ":", value),
    lr::skip("[ \t\r\n]+"),
};

using parser = lr::parser<grammar>;

} // namespace json
