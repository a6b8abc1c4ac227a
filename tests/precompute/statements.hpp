// A grammar that is too large to become code without a build step, with all that can interrupt lanes.
#pragma once

#include <rightmost/rightmost.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace statements {

namespace lr = rightmost;

// The actions and the hand-written token record their calls.
struct diary {
    std::string text;
    std::string* calls = nullptr;
};

inline std::size_t to_line_end(const diary& notes, std::string_view rest) {
    *notes.calls += std::to_string(notes.text.size()).append(" ");
    return rest.substr(0, rest.find('\n')).size();
}

inline constexpr auto noted = [](diary& notes, lr::span where, auto&&...) {
    notes.text +=
        std::to_string(where.offset).append("+").append(std::to_string(where.text.size())).append(" ");
};

inline constexpr lr::mode quoted{"quoted"};
inline constexpr lr::token name{"name", R"(\p{L}\w*)"};
inline constexpr lr::token inside{"inside", R"([^"$]+)", lr::drop};
inline constexpr lr::token number{"number", "[0-9]+(e[0-9]+)?", lr::as<int>};
inline constexpr lr::nonterminal<> block{"block"}, statement{"statement"}, value{"value"}, left{"left"};

inline constexpr lr::grammar rules{
    block.is(lr::many(statement)),
    statement.is(name, "=", value, ";").then([](diary& notes, lr::span where, std::string_view) {
        noted(notes, where);
    }),
    statement.is("if", value, "{", block, "}", lr::opt("else", "{", block, "}")),
    statement.is("while", value, "{", block, "}").then([](diary& notes, lr::span where) {
        noted(notes, where);
    }),
    statement.is(lr::one_of("back", "break", "continue", "justify", "return"), ";"),
    statement.is(lr::error, ";").then([](diary& notes, lr::span where) { noted(notes, where); }),
    value.is(value, lr::one_of("+", "-"), left),
    value.is(left),
    left.is(number).then([](diary& notes, int own) { notes.text += std::to_string(own); }),
    left.is(name).then([](diary& notes, std::string_view own) { notes.text += own; }),
    left.is("(", value, ")"),
    left.is("..."),
    left.is("\"", lr::many(lr::one_of(inside, lr::seq("${", value, "}"))), "\""),
    lr::context<diary>,
    lr::main_mode.on("\"").push(quoted),
    lr::main_mode.on("{").push(lr::main_mode),
    lr::main_mode.on("}").pop(),
    quoted.has(inside),
    quoted.on("${").push(lr::main_mode),
    quoted.on("\"").pop(),
    lr::skip(lr::scanner("#", to_line_end)),
    lr::skip("[ \n]+"),
};

// Two tokens of lookahead tell these apart.
inline constexpr lr::nonterminal<> first{"first"}, second{"second"};
inline constexpr lr::grammar forked{rules, statement.is(first, ":", "+"), statement.is(second, ":", "-"),
                                    first.is("go"), second.is("go")};

// This one gets lanes, but no direct code.
inline constexpr lr::grammar corrected{rules, lr::lookahead_correction};

} // namespace statements
