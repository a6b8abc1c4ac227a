// Matching the steps of one pattern against a row of siblings, with backtracking.
#pragma once

#include <rightmost/query/program.hpp>
#include <rightmost/tree/tree_storage.hpp>

#include <compare>
#include <cstddef>
#include <utility>

namespace rightmost::detail {

struct captured_node {
    node_index node;
    std::size_t name;

    constexpr auto operator<=>(const captured_node&) const = default;
};

// NOLINTBEGIN(misc-no-recursion): once for each step of a pattern, and never for each node of a list
class step_matcher {
public:
    // The captures of all matches of the last search; those of one match end at each of `ends`.
    heap_array<captured_node> found;
    heap_array<std::size_t> ends;

    constexpr step_matcher(const query_program& program, const tree_storage& tree)
        : steps_(program.steps), tree_(tree) {
        failures_.append_zeros(steps_.size());
    }

    constexpr void search(std::size_t step, node_index first, node_index last) {
        found.shrink_to(0);
        ends.shrink_to(0);
        sequence({step, steps_[step].end}, {first, last, false, true});
    }

private:
    using form = query_step::form;

    // Where the next step may match: anywhere from `at` on, or if it is anchored, past literals only.
    struct place {
        node_index at = 0, last = 0;
        bool is_anchored = false;
        bool is_first = false; // of the whole pattern, so there is nothing to anchor to
    };

    // The steps that are still to match, and what follows them.
    struct task {
        std::size_t step, end;
        const task* then = nullptr;
        const place* resume = nullptr; // they are a node's, and `then` goes on behind that node
        place* reached = nullptr;      // they are one turn of a repetition, which stops at its first match
    };

    // Calls try_at(node) for each place that is allowed. Whether the remaining steps match at a node does not
    // depend on how the earlier ones matched, so a failure at a node is never tried twice.
    constexpr bool for_places(std::size_t at, place where, const auto& try_at) {
        const place known = failures_[at];
        const node_index last = known.last == where.last ? known.at : where.last;
        node_index failed_from = where.at;
        for (node_index node = where.at; node < last; ++node) {
            const bool is_final = where.is_anchored && !is_literal(node);
            const bool has_matched = try_at(node);
            if (has_matched) failed_from = node + 1;
            if (is_final || (has_matched && (is_stopped_ || !steps_[at].needs_each_match)))
                return failed_from != where.at;
        }
        if (!where.is_anchored && failed_from < last) failures_[at] = {failed_from, where.last};
        return failed_from != where.at;
    }

    constexpr bool finish(const task& done, place where) {
        if (done.reached != nullptr) return *done.reached = where, is_stopped_ = true;
        if (done.then != nullptr) return sequence(*done.then, done.resume != nullptr ? *done.resume : where);
        found.append(captures_.data(), captures_.size());
        ends.push_back(found.size());
        return true;
    }

    // Finds every match, and returns whether there was one.
    constexpr bool sequence(const task& todo, place where) {
        if (todo.step == todo.end) return finish(todo, where);
        const query_step& step = steps_[todo.step];
        task rest = todo;
        rest.step = step.end;
        if (step.is == form::last_anchor) {
            while (where.at < where.last && is_literal(where.at)) ++where.at;
            return where.at == where.last && sequence(rest, where);
        }
        place own = where;
        own.is_anchored = where.is_anchored || (step.is_anchored && !where.is_first);
        const bool has_matched = step.repeats ? repetition(todo.step, own, rest) : once(todo.step, own, rest);
        return (step.is_optional && !is_stopped_ && (!has_matched || step.needs_each_match) &&
                sequence(rest, where)) ||
               has_matched;
    }

    constexpr bool once(std::size_t at, place where, const task& rest) {
        const query_step& step = steps_[at];
        if (step.is == form::group) return sequence({at + 1, step.end, &rest}, where);
        return for_places(at, where,
                          [&](node_index& node) { return at_node(at, {node, where.last, true}, rest); });
    }

    // A node or a choice, at that very node.
    constexpr bool at_node(std::size_t at, place where, const task& rest) {
        const query_step& step = steps_[at];
        bool has_matched = false;
        for (std::size_t inner = at + 1; step.is == form::choice && inner < step.end && !is_stopped_;
             inner = steps_[inner].end) {
            const bool is_plain = steps_[inner].is == form::node && !steps_[inner].repeats;
            has_matched = (is_plain ? at_node(inner, where, rest)
                                    : sequence({inner, steps_[inner].end, &rest}, where)) ||
                          has_matched;
        }
        if (step.is == form::choice || !fits(step, where.at)) return has_matched;
        const std::size_t before = captures_.size();
        for (const std::size_t name : step.captures) captures_.push_back({where.at, name});
        const place behind{where.at + 1, where.last};
        if (at + 1 == step.end) {
            has_matched = sequence(rest, behind);
        } else {
            const stored_node& parent = tree_.unfolded(where.at);
            has_matched =
                sequence({at + 1, step.end, &rest, &behind}, {parent.first, parent.first + parent.count});
        }
        if (!is_stopped_) captures_.shrink_to(before);
        return has_matched;
    }

    // Takes the longest run, and backtracks by one node at a time until the rest matches.
    constexpr bool repetition(std::size_t at, place where, const task& rest) {
        struct turn {
            node_index end;
            std::size_t captures;
        };
        heap_array<turn> turns;
        return for_places(at, where, [&](node_index& node) {
            const std::size_t before = captures_.size();
            turns.shrink_to(0);
            for (place next{node, where.last, true}, reached{}; next.at < next.last; next.at = reached.at) {
                once(at, next, {0, 0, nullptr, nullptr, &reached});
                if (!std::exchange(is_stopped_, false) || reached.at == next.at) break;
                turns.push_back({reached.at, captures_.size()});
            }
            if (turns.size() != 0) node = turns.back().end - 1;
            bool has_matched = false;
            for (std::size_t count = turns.size(); count != 0 && !has_matched; --count) {
                captures_.shrink_to(turns[count - 1].captures);
                has_matched = sequence(rest, {turns[count - 1].end, where.last});
            }
            if (!is_stopped_) captures_.shrink_to(before);
            return has_matched;
        });
    }

    [[nodiscard]] constexpr bool is_literal(node_index node) const {
        return tree_.shape->kinds.is_literal[tree_.nodes[node].symbol];
    }

    [[nodiscard]] constexpr bool fits(const query_step& step, node_index node) const {
        const stored_node own = tree_.nodes[node];
        if ((step.kind >= 0 ? own.symbol != step.kind
                            : step.kind == query_step::named_node && is_literal(node)) ||
            (step.field != tree_tables::no_field && own.field() != step.field) ||
            (step.is_missing && !own.has(stored_node::is_missing)))
            return false;
        for (const int absent : step.absent_fields) {
            const stored_node& parent = tree_.unfolded(node);
            for (node_index child = parent.first; child < parent.first + parent.count; ++child)
                if (tree_.nodes[child].field() == absent) return false;
        }
        return true;
    }

    const heap_array<query_step>& steps_;
    const tree_storage& tree_;
    heap_array<captured_node> captures_;
    heap_array<place> failures_; // by step: it matches at none of these nodes
    bool is_stopped_ = false;    // a turn of a repetition has matched, and keeps its captures
};
// NOLINTEND(misc-no-recursion)

} // namespace rightmost::detail
