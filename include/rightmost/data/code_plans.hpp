// How a DFA, or a small parser with its lexer, is laid out as blocks of code.
#pragma once

#include <rightmost/data/pools.hpp>
#include <rightmost/support/flow_graph.hpp>

namespace rightmost::detail {

// Block 0 chooses the start state, and block 1 leaves the token to the table. Each other block is a state of
// the DFA. An edge from a state to itself is stored in `loop`, and not as a jump.
struct scan_plan {
    // Beyond these sizes, code costs more compile time than it saves at run time.
    static constexpr int max_states = 96;
    static constexpr int max_nesting = 48;
    static constexpr int to_table = 1;

    // A build step writes a plan as its bytes, so the padding is spelled out.
    bool fits, is_whole, padding[2];
    flow_graph graph;
    byte_set on[flow_graph::max_jumps];
    byte_set loop[flow_graph::max_blocks];
    symbol_id accepts[flow_graph::max_blocks];
    int start_count, more_padding;
    int start[flow_graph::max_blocks];
};

enum class block_kind {
    entry,
    state,        // subject: the state. Reads the first byte of a token, if it needs one
    scan,         // subject: a state of the DFA, inside a token that `context` is waiting for
    fall_back,    // the scan went past the token's end; chooses by the token that it had
    shift,        // subject: the move. context: the terminal
    reduce_ahead, // subject: the production. Puts the lookahead back
    reduce,       // subject: the production
    go_to,        // subject: the nonterminal's column
    accept,
    hand_over, // to the table, at the start of a token that is wrong or rare
};

struct code_block {
    block_kind kind;
    int subject, context;
    int byte_jumps;
};

// Each state scans only for the tokens that it can take, and the end of a token jumps straight to its move.
// No lookahead is kept: a reduction that needs one looks at as much of it as decides, and leaves it unread.
// Where several states do the same with all that a scan can still give, they share the rest of it.
//
// A token is rare if it takes more than the DFA: if a function may match there, or it tests an assertion,
// changes the mode, or may read far for nothing.
struct code_plan {
    static constexpr int max_states = 40;
    static constexpr int max_terminals = 60;
    static constexpr int max_dfa_states =
        96; // twice that with a contextual lexer, which has states for each terminal alone
    static constexpr int max_labels = 32;
    static constexpr int max_nesting = 40;

    bool fits;
    bool reduces_ahead;
    bool has_rare_tokens, padding;
    flow_graph graph;
    bit_block word_tokens; // that must not end inside a word
    code_block blocks[flow_graph::max_blocks];
    byte_set loop[flow_graph::max_blocks];
    symbol_id remembers[flow_graph::max_blocks]; // the token to fall back to
    byte_set on[flow_graph::max_jumps];
    bit_block chosen_by[flow_graph::max_jumps]; // tokens, or uncovered states
    int enters[flow_graph::max_jumps];          // the state that a jump sets; 0 for none
    byte_set blanks;

    // The blocks that follow the entry, each of which gets a label.
    int label_count, more_padding;
    int label[max_labels];
    int label_of[flow_graph::max_blocks];
    frozen_array<unsigned char, max_states>
        resume; // by state: such a block from which code can go on; 0 for none
};

} // namespace rightmost::detail
