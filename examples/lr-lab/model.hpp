// A grammar read from a file, whatever its notation.
#pragma once

#include <rightmost/automaton/method.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

namespace lr = rightmost;

// Thrown as an error, or collected as a warning. The place points into the file's text.
struct problem {
    const char* place;
    std::string message;
};

enum class symbol_kind { literal, token, error, nonterminal };

struct symbol {
    symbol_kind kind;
    std::string name;  // of a literal, its text
    std::string alias; // what else the file calls it, if anything
    const char* place; // of a nonterminal, its first rule
};

using symbol_index = std::size_t;

struct rule {
    symbol_index left;
    std::vector<symbol_index> right;
    std::optional<symbol_index> precedence;
    const char* place;
};

enum class binding { left, right, nonassoc, precedence };

struct level {
    binding binds;
    std::vector<symbol_index> symbols;
};

struct expectation {
    int count;
    const char* place;
};

struct model {
    std::vector<symbol> symbols;
    std::vector<rule> rules;
    std::vector<level> levels; // loosest first
    symbol_index start = 0;
    lr::method method = lr::minimal_lr1;
    std::optional<expectation> shift_reduce, reduce_reduce;
    std::vector<problem> warnings;
};

// For a terminal that only %prec uses. In the DSL it is a plain string, which must name no other symbol.
inline std::string precedence_name(const model& grammar, symbol_index which) {
    const symbol& named = grammar.symbols[which];
    for (const symbol& other : grammar.symbols)
        if (&other != &named && other.name == named.name) return "%prec " + std::to_string(which);
    return named.name;
}

// The text is UTF-8 with LF line breaks, and must outlive the model. Both throw a problem.
model read_bnf(std::string_view text);
model read_yacc(std::string_view text);

} // namespace lab
