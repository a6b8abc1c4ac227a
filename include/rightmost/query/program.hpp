// A query as numbers: the steps of its patterns, and their predicates.
#pragma once

#include <rightmost/data/owned_part.hpp>
#include <rightmost/data/tree_tables.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// A step is followed by those inside it.
struct query_step {
    enum class form { node, group, choice, last_anchor };
    static constexpr symbol_id any_node = -1, named_node = -2;

    form is = form::node;
    std::size_t end = 0; // the step after those

    bool is_anchored = false, is_optional = false, repeats = false;
    bool needs_each_match = false; // it captures something, or an anchor may depend on where it has matched

    // Of a node.
    symbol_id kind = any_node;
    int field = tree_tables::no_field;
    bool is_missing = false;
    heap_array<int> absent_fields{};
    heap_array<std::size_t> captures{};
};

// It holds if all nodes of the capture pass the test, or with `is_any` if one does.
struct query_predicate {
    static constexpr std::size_t no_capture = ~std::size_t{0};

    std::size_t capture = 0;
    bool is_negated = false, is_any = false;

    // The test: the text is that of another capture, is one of some texts, or has a match of the pattern.
    std::size_t other_capture = no_capture;
    heap_array<heap_array<char>> texts{};
    heap_array<owned_part<lexer_tables>> pattern{};
};

struct query_pattern {
    std::size_t step = 0;
    bool may_overlap = false; // one of its matches may be a part of another
    heap_array<query_predicate> predicates{};
};

// Where to start on a pattern at a node of some kind. If only one branch of a choice is of that kind, it is
// that branch.
struct pattern_entry {
    std::size_t pattern, step;
    bool asks_only_kind = false;
};

struct query_program {
    const tree_tables* shape;
    heap_array<query_step> steps{};
    heap_array<query_pattern> patterns{};
    heap_array<heap_array<char>> capture_names{};

    // The patterns that are one node, by its kind; and those that are a row of siblings.
    heap_array<heap_array<pattern_entry>> patterns_of_kind{};
    heap_array<std::size_t> rows{};
    keep_alive owner{shape->kinds.owner};
};

constexpr std::string_view as_view(const heap_array<char>& text) { return {text.data(), text.size()}; }

} // namespace rightmost::detail
