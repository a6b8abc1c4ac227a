// Reading the parse forest of a graph-structured stack: the choices that lead to the winning parse, or why
// none wins.
#pragma once

#include <rightmost/data/parser_data.hpp>
#include <rightmost/runtime/errors/parse_error.hpp>
#include <rightmost/runtime/glr/graph_stack.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Appends the choice, from 0, that each fork must make to reach a stack of the frontier. Calls
// `choose_terminal(level, terminal)` for each token that had ties. Returns whether no other choices reach
// that stack.
template <class Graph>
constexpr bool list_choices(const Graph& graph, frontier now, heap_array<int>& choices,
                            const auto& choose_terminal) {

    heap_array<graph_index> open;
    const auto add = [&](graph_index step) {
        if (step != 0) open.push_back(step);
    };
    bool is_sole = true;
    for (graph.for_symbols(now, add); open.size() != 0;) {
        const typename Graph::step& step = graph.step_at(open.back());
        open.shrink_to(open.size() - 1);
        is_sole = is_sole && step.rival == 0;
        if (step.choice != 0) choices.push_back(step.choice - 1);
        if (step.production == 0 && step.rest != 0) choose_terminal(step.level, step.rest);
        add(step.earlier);
        add(step.symbol);
    }
    return is_sole;
}

// Finds the shortest text that has two parses on a stack of the frontier. `begin_of(node)` points to the
// token after a node, and `end_of(level)` to the end of the token before a level.
template <class Graph, class BeginOf, class EndOf>
class ambiguity_finding {
public:
    constexpr ambiguity_finding(const Graph& graph, frontier now, BeginOf begin_of, EndOf end_of)
        : graph_(graph), begin_of_(begin_of), end_of_(end_of) {
        heap_array<bool> is_seen;
        heap_array<index> open;
        is_seen.append_zeros(graph.size().steps);
        const auto add = [&](index step) {
            if (step != 0 && !std::exchange(is_seen[step], true)) open.push_back(step);
        };
        for (graph.for_symbols(now, add); open.size() != 0;) {
            const index at = open.back();
            open.shrink_to(open.size() - 1);
            const typename Graph::step& step = graph.step_at(at);
            add(step.earlier);
            add(step.symbol);
            add(step.rival);
            if (step.rest == 0) consider(at);
        }
    }

    [[nodiscard]] constexpr std::string_view text() const { return text_of(symbol_); }

    constexpr void write(text_sink auto& out, const parser_data& data) const {
        const rule_tables& grammar = *data.rules;
        write_text(out, "ambiguous text '");
        write_start(out, text());
        write_text(out, "': as ");
        write_text(out, data.names.name(grammar.left[graph_.step_at(symbol_).production]));
        write_text(out, " it is");
        heap_array<char> one, other;
        write_reading(one, data, 0, false);
        write_reading(other, data, parting_, false);
        const bool look_alike =
            std::string_view(one.data(), one.size()) == std::string_view(other.data(), other.size());
        write_reading(out, data, 0, look_alike);
        write_text(out, ", or");
        write_reading(out, data, parting_, look_alike);
    }

private:
    using index = graph_index;

    [[nodiscard]] constexpr std::string_view text_of(index symbol) const {
        const char* const begin = begin_of_(graph_.step_at(symbol).node);
        const char* const end = end_of_(graph_.step_at(symbol).level);
        return {begin, begin < end ? end : begin};
    }

    constexpr void consider(index symbol) {
        index parting = symbol;
        while (parting != 0 && graph_.step_at(parting).rival == 0) parting = graph_.step_at(parting).earlier;
        if (parting == 0) return;
        if (const std::string_view own = text_of(symbol);
            symbol_ == 0 || own.size() < text().size() ||
            (own.size() == text().size() && own.data() <= text().data())) {
            symbol_ = symbol;
            parting_ = parting;
        }
    }

    static constexpr void write_start(text_sink auto& out, std::string_view piece) {
        while (!piece.empty() && byte_of(piece.back()) <= ' ') piece.remove_suffix(1);
        write_text(out, start_of(piece, 40));
        if (piece.size() > 40) write_text(out, "...");
    }

    // Writes the parse that has the rival in place of the step `replaced`. Details are added to distinguish
    // parses that would look alike: two expansions of one rule, or long texts with the same start.
    constexpr void write_reading(text_sink auto& out, const parser_data& data, index replaced,
                                 bool in_detail) const {
        const rule_tables& grammar = *data.rules;
        const bool ways_differ =
            graph_.step_at(parting_).production != graph_.step_at(graph_.step_at(parting_).rival).production;
        const auto step_for = [&](index at) {
            return graph_.step_at(at != 0 && at == replaced ? graph_.step_at(at).rival : at);
        };
        typename Graph::step step = step_for(symbol_);
        const production_id production = step.production;
        const char* const end = text().data() + text().size();
        const item_id first = grammar.first_item[production];
        for (item_id item = first; grammar.after_dot[item] >= 0; ++item) {
            const char* const from = begin_of_(step.node);
            step = step_for(step.earlier);
            const char* const next = grammar.after_dot[item + 1] < 0 ? end : begin_of_(step.node);
            const char* const to = next < end ? next : end;
            const bool is_token = grammar.after_dot[item] < data.table->terminal_count;
            out.push_back(' ');
            if (!is_token) write_text(out, data.names.name(grammar.after_dot[item]));
            if (!is_token) out.push_back('(');
            if (from < to) write_start(out, {from, to});
            if (in_detail && !ways_differ && !is_token) {
                write_text(out, ", ");
                write_number(out, static_cast<std::size_t>(from < to ? to - from : 0));
                write_text(out, " bytes");
            }
            if (!is_token) out.push_back(')');
        }
        write_text(out, grammar.after_dot[first] < 0 ? " nothing by rule " : " by rule ");
        write_number(out, static_cast<unsigned>(grammar.rule_number[production]));
        for (item_id item = first; in_detail && ways_differ && grammar.after_dot[item] >= 0; ++item) {
            const bool is_last = grammar.after_dot[item + 1] < 0;
            write_text(out, item != first ? (is_last ? " and " : ", ")
                            : is_last     ? " with its symbol "
                                          : " with its symbols ");
            write_number(out, static_cast<unsigned>(grammar.place_in_rule[item]));
        }
        // With no symbol left, only the expansion differs.
        if (in_detail && grammar.after_dot[first] < 0)
            write_text(out, replaced == 0 ? " in one way" : " in another way");
    }

    const Graph& graph_;
    BeginOf begin_of_;
    EndOf end_of_;
    index symbol_ = 0, parting_ = 0;
};

} // namespace rightmost::detail
