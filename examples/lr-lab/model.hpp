// A grammar read from a file, whatever its notation.
#pragma once

#include <rightmost/data/method.hpp>

#include <cstddef>
#include <map>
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

enum class symbol_kind { literal, token, error, nonterminal, group };

using symbol_index = std::size_t;

struct symbol {
    symbol_kind kind;
    std::string name;                  // of a literal, its text; of a group, the DSL's function
    std::string alias;                 // what else the file calls it, if anything; of a field, its label
    const char* place;                 // of a nonterminal, its first rule
    std::vector<symbol_index> parts{}; // of a group, which comes after them
    bool is_hidden = false;
    std::optional<symbol_index> kind_of{}; // in trees
};

struct rule {
    symbol_index left;
    std::vector<symbol_index> right;
    std::optional<symbol_index> precedence;
    const char* place;
    bool lacks_precedence = false; // even that of its last terminal
    int preference = 0;
    std::string doubt{}; // what a port has to add by hand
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
    std::vector<symbol_index> starts{0};
    lr::method method = lr::minimal_lr1;
    std::optional<expectation> shift_reduce, reduce_reduce;
    bool keeps_unreachable_states = false, prefers_earlier = false;
    std::vector<problem> warnings;

    // How a scanner's actions name the terminals: by name, or by character or number.
    std::string token_prefix;
    std::map<std::string, symbol_index> token_names;
    std::map<int, symbol_index> token_codes;
    std::optional<symbol_index> end, undefined; // the tokens for the end of input, and for what is no token
};

// By symbol, whether it is on the right side of a rule.
inline std::vector<bool> used_symbols(const model& grammar) {
    std::vector<bool> is_used(grammar.symbols.size());
    for (const rule& each : grammar.rules)
        for (const symbol_index part : each.right) is_used[part] = true;
    for (symbol_index at = is_used.size(); at-- > 0;)
        for (const symbol_index part : grammar.symbols[at].parts)
            is_used[part] = is_used[part] || is_used[at];
    return is_used;
}

// For a terminal that only %prec uses. In the DSL it is a plain string, which must name no other symbol.
inline std::string precedence_name(const model& grammar, symbol_index which) {
    const symbol& named = grammar.symbols[which];
    for (const symbol& other : grammar.symbols)
        if (&other != &named && other.name == named.name) return "%prec " + std::to_string(which);
    return named.name;
}

} // namespace lab
