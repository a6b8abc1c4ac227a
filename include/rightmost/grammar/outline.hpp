// A grammar as it was written: a tree of untyped nodes, each followed by its children.
// The DSL writes one in constant evaluation; a reader of grammar files writes one at run time.
#pragma once

#include <rightmost/support/capacity.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/indices.hpp>
#include <rightmost/support/origin.hpp>
#include <rightmost/support/text.hpp>

namespace rightmost::detail {

enum class node_kind {
    group,       // children: any parts
    rule,        // children: the right side. name: the left side, unless `own_repetition`
    literal,     // name: its text. number: `ignores_case`, or 0
    token,       // name, pattern
    nonterminal, // name
    error,       // yacc's recovery symbol
    optional,    // children: symbols that are present or absent together
    repetition,  // children: its rules. name: "many", "some" or "list"
    itself,      // in a repetition's rule, the repetition
    rule_level,  // last child of a rule; its one child is the argument of `.prec`
    level,       // children: what has this precedence. number: the associativity
    expected,    // name: "shift/reduce" or "reduce/reduce". number: how many
    skip,        // pattern
    start,       // name
    contextual,
    split_words,
    context, // type
    stray,   // among the parts, what is none. name: its type
};

enum class associativity { none, left, right, nonassoc };

// The bits of `number` in a token or a skip.
enum token_flags {
    ignores_case = 1,
    matches_bytes = 2,
    hand_written = 4,
    external = 8,
    gives_text = 16,    // its value is its text
    gives_nothing = 32, // it has no converter to call
    has_twin_test = 64, // it was written as a `typed_token`
};

// The bits of `number` in a rule.
enum rule_flags { has_action = 1, own_repetition = 2 };

// Its address stands for T in untyped data.
template <class T>
inline constexpr char type_tag = 0;

// Under -fsanitize=undefined GCC allows that any variable is at address 0. It then finds two equal addresses
// equal, but comparing different ones is not a constant expression.
template <class Pointer>
constexpr bool same_address(Pointer one, Pointer other) {
#if RIGHTMOST_DETAIL_GNU && !defined(__clang__)
    return (!__builtin_is_constant_evaluated() || __builtin_constant_p(one == other)) && one == other;
#else
    return one == other;
#endif
}

// A token or a nonterminal.
struct named_symbol : origin {
    raw_text name;
};

// Tokens with the same `are_alike` have the same type, and it compares their functions.
struct typed_token : named_symbol {
    bool (*are_alike)(const typed_token&, const typed_token&);
};

struct outline_entry {
    node_kind kind;
    int number;
    raw_text name;
    raw_text pattern;      // of a hand-written token: its first bytes. Of a rule: its wording for errors
    const char* type;      // the tag of the value's type
    const origin* written; // may be null

    [[nodiscard]] constexpr origin place() const {
        return same_address<const origin*>(written, nullptr) ? origin{} : *written;
    }
};

struct outline {
    int count;
    node_id open_node;
    bool overflowed;
    bool has_stand_in; // for a wrong argument, which the compiler has reported
    outline_entry entries[max_outline_nodes];
    node_id end[max_outline_nodes]; // the node after this one's last descendant
    node_id parent[max_outline_nodes];

    constexpr void add(const outline_entry& entry) {
        if (count == max_outline_nodes) {
            overflowed = true;
            return;
        }
        entries[count] = entry;
        parent[count] = open_node;
        end[count] = count + 1;
        ++count;
    }

    // Of the node, or else of the nearest one around it that has a place.
    [[nodiscard]] constexpr origin place_of(node_id node) const {
        while (node != 0 && entries[node].place().line == 0) node = parent[node];
        return entries[node].place();
    }

    // Adds a node whose children are the ones added until `close`.
    constexpr void open(const outline_entry& entry) {
        add(entry);
        open_node = count - 1;
    }

    constexpr void close() {
        end[open_node] = count;
        open_node = parent[open_node];
    }
};

} // namespace rightmost::detail
