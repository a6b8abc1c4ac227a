// A grammar as it was written: a tree of untyped nodes, each followed by its children.
// The DSL writes one in constant evaluation; a reader of grammar files writes one at run time.
#pragma once

#include <rightmost/data/lexer_tables.hpp>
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
    choice,      // children: its alternatives
    sequence,    // children: its parts. name: "seq", "located", "trailing_list" or "field". pattern: a label
    action,      // in mid-rule
    marker,      // the terminal that the parser is given first, to choose a start symbol. name: that symbol's
    repetition,  // children: its rules. name: "many", "some", "repeat", "list", "dropped" or "start"
    itself,      // in a repetition's rule, the repetition
    rule_level,  // last child of a rule; its one child is the argument of `.prec`
    level,       // children: what has this precedence. number: the associativity
    expected,    // name: "shift/reduce" or "reduce/reduce". number: how many
    skip,        // pattern. name: of a token that trees keep
    spelling,    // pattern. Its one child is the terminal that it gives
    mode,     // name. children: what it matches. number: the `mode_change` after that, to the mode `pattern`;
              // `absent` for `like`. With `has_then` added if it has a function
    priority, // children: tokens, literals, skips and spellings
    layout,   // children: newline, indent and dedent, then the pairs of brackets
    start,    // name
    description, // name: a nonterminal. pattern: the words for it
    hidden,      // name: a nonterminal
    same_kind,   // children: nonterminals
    contextual,
    split_words,
    try_each_token,
    prefer_earlier,
    reads_characters, // each token is one character, as in ABNF
    lookahead_correction,
    blocks_in_brackets,
    lexer_state, // type
    context,     // type
    stray,       // among the parts, what is none. name: its type
    mistake,     // in the text that the grammar was read from. name: the message
};

// These have a pattern or a function, and `token_flags`.
constexpr bool has_matcher(node_kind kind) {
    return kind == node_kind::token || kind == node_kind::skip || kind == node_kind::spelling;
}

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
    from_layout = 128,
    anonymous = 256,      // trees treat it as a literal
    first_identity = 512, // without the DSL's objects, a multiple of this tells tokens apart that look alike
};

// The bits of `number` in a rule. Those above them are its preference.
enum rule_flags { has_action = 1, own_repetition = 2, one_preference = 4 };

inline constexpr int has_then = 8;

// The `number` of a repetition with bounds. Such a repetition becomes one nonterminal for each count of
// iterations, and one for the whole. Its rules are `itself` for the whole, perhaps an empty rule for no
// iteration, `x` for the first iteration, and `itself x` for the others.
constexpr int repeat_bounds(int least, int most) { return least + most * (max_repeat_count + 1); }
constexpr int least_turns(int bounds) { return bounds % (max_repeat_count + 1); }
constexpr int most_turns(int bounds) { return bounds / (max_repeat_count + 1); }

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

// Tokens with the same `are_alike` have the same type, and it compares their functions.
struct typed_token : named_symbol {
    bool (*are_alike)(const typed_token&, const typed_token&);
};

// GCC 11 cannot go from a base to its object in constant evaluation.
#if RIGHTMOST_DETAIL_GNU && !defined(__clang__) && __GNUC__ < 12
inline constexpr bool can_cast_down = false;
#else
inline constexpr bool can_cast_down = true;
#endif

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

constexpr bool is_field(const outline_entry& entry) {
    return entry.kind == node_kind::sequence && entry.name.data[0] == 'f';
}

constexpr bool same_token(const outline_entry& one, const outline_entry& other) {
    if (one.number != other.number || one.pattern.size != other.pattern.size) return false;
    for (int i = 0; i < one.pattern.size; ++i)
        if (one.pattern.data[i] != other.pattern.data[i]) return false;
    if (!can_cast_down || (one.number & has_twin_test) == 0) return true;
    const auto& first = static_cast<const typed_token&>(*one.written);
    const auto& second = static_cast<const typed_token&>(*other.written);
    return same_address(first.are_alike, second.are_alike) && first.are_alike(first, second);
}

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

    // The place in the source of the node, or else of the nearest enclosing node that has one.
    [[nodiscard]] constexpr origin place_of(node_id node) const {
        while (node != 0 && entries[node].place().line == 0) node = parent[node];
        return entries[node].place();
    }

    static constexpr int most_expansions = 1 << max_optionals;

    // An expansion is one choice for each `opt` and `one_of`. This counts those of the parts from `first` to
    // `last`; past the limit, it gives one more than that.
    [[nodiscard]] constexpr int expansions(node_id first, node_id last, bool are_alternatives = false) const {
        int all = are_alternatives ? 0 : 1;
        for (node_id node = first; node < last && all <= most_expansions; node = end[node]) {
            const node_kind kind = entries[node].kind;
            const int own = kind < node_kind::optional || kind > node_kind::sequence
                                ? 1
                                : expansions(node + 1, end[node], kind == node_kind::choice) +
                                      (kind == node_kind::optional ? 1 : 0);
            all = are_alternatives ? all + own : all * own;
        }
        return all <= most_expansions ? all : most_expansions + 1;
    }

    // Calls visit(node, before) for each symbol of one expansion. The first part is the lowest digit of
    // `expansion_index`, and an absent `opt` is 0. `before` is the expansion of the parts to the left, or 0
    // inside a group.
    constexpr void write_out(node_id first, node_id last, int expansion_index, const auto& visit,
                             bool is_whole = true) const {
        int scale = 1;
        for (node_id node = first; node < last; node = end[node]) {
            const node_kind kind = entries[node].kind;
            if (kind < node_kind::optional || kind > node_kind::sequence) {
                visit(node, is_whole ? expansion_index % scale : 0);
                continue;
            }
            const int count = expansions(node, end[node]);
            int own = expansion_index / scale % count;
            scale *= count;
            node_id inner = node + 1;
            for (; kind == node_kind::choice && own >= expansions(inner, end[inner]); inner = end[inner])
                own -= expansions(inner, end[inner]);
            if (kind != node_kind::optional || own-- != 0)
                write_out(inner, end[kind == node_kind::choice ? inner : node], own, visit, false);
        }
    }

    // Whether an action in mid-rule has values to its left: in a written rule, outside any group.
    [[nodiscard]] constexpr bool sees_left(node_id action) const {
        return entries[parent[action]].kind == node_kind::rule &&
               (entries[parent[action]].number & own_repetition) == 0;
    }

    // An action in mid-rule becomes one nonterminal for each expansion of the parts to its left, because the
    // values lie at other depths in each.
    [[nodiscard]] constexpr int expansions_before(node_id action) const {
        return sees_left(action) ? expansions(parent[action] + 1, action) : 1;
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
