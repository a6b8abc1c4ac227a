// Grammars that between them fill every part of a parser's data.
#pragma once

#include <rightmost/rightmost.hpp>

#include <cstddef>
#include <functional>
#include <string_view>

namespace samples {

namespace lr = rightmost;

inline constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
inline constexpr lr::nonterminal<int> sum{"sum"}, term{"term"};

constexpr auto sums_with(auto unit_rule, const auto& blanks) {
    return lr::grammar{sum.is(sum, "+", term).then(std::plus{}), unit_rule, term.is(number),
                       term.is("(", sum, ")").on_error("a bracket is open"), lr::skip(blanks)};
}

inline constexpr auto sums = sums_with(sum.is(term), " +");

// An action on the unit rule keeps it from being skipped, so the table is another.
inline constexpr auto negated = sums_with(sum.is(term).then(std::negate{}), " +");
inline constexpr auto copied = sums_with(sum.is(term).then(std::identity{}), " +");
inline constexpr auto with_tabs = sums_with(sum.is(term), "\t+");

// The same text, with two tokens of lookahead or with two parses.
inline constexpr lr::nonterminal<> pair{"pair"}, first{"first"}, second{"second"};
inline constexpr lr::grammar pairs{pair.is(first, "x", "y"), pair.is(second, "x", "z"), first.is("a"),
                                   second.is("a"), lr::split_words};

constexpr std::size_t to_line_end(std::string_view rest) { return rest.substr(0, rest.find('\n')).size(); }

inline constexpr lr::mode quoted{"quoted"};
inline constexpr lr::token name{"name", R"(\p{L}+)"}, inside{"inside", R"([^"]+)"},
    unit{"unit", "[0-9]+(?=s)"};
inline constexpr lr::nonterminal<> lines{"lines"}, line{"line"};
inline constexpr lr::grammar script{
    lines.is(lr::some(line)),
    line.is("if", name, ":", lr::newline, lr::indent, lines, lr::dedent),
    line.is(lr::one_of(name, lr::seq("\"", inside, "\""), lr::seq("(", unit, name, ")"), lr::error),
            lr::newline),
    lr::start(lines, line),
    lr::layout("(", ")"),
    lr::spelling(":", "=>"),
    lr::main_mode.on("\"").push(quoted),
    quoted.has(inside),
    quoted.on("\"").pop(),
    lr::skip(lr::scanner("#", to_line_end)),
    lr::skip(" +"),
    lr::split_words,
    lr::contextual_lexer,
};

inline constexpr lr::grammar counted{
    lines.is(lr::many(line, ";")),
    line.is(lr::one_of(name, lr::token{"letter", "[a-z]"}, lr::error)),
    line.described_as("a line"),
    lr::spelling(";", "$"),
    lr::lexer_state<int>,
    lr::main_mode.on(";").then([](int& count, std::string_view) { ++count; }),
    lr::try_each_token,
    lr::lookahead_correction};

template <const auto& Grammar, lr::method Method>
struct sample {};

constexpr void for_each_sample(auto visit) {
    visit(sample<sums, lr::slr>{});
    visit(sample<sums, lr::lalr>{});
    visit(sample<sums, lr::minimal_lr1>{});
    visit(sample<sums, lr::canonical_lr1>{});
    visit(sample<negated, lr::minimal_lr1>{});
    visit(sample<pairs, lr::lr_k<2>>{});
    visit(sample<pairs, lr::glr>{});
    visit(sample<script, lr::minimal_lr1>{});
    visit(sample<counted, lr::glr>{});
}

inline constexpr lr::grammar brackets{pair.is("(", pair, ")"), pair.is("x")};

} // namespace samples
