// Taking tokens with no actions, in a way that can be taken back.
#pragma once

#include <rightmost/dsl/parser.hpp>

#include <cstddef>
#include <optional>

namespace rightmost::detail {

// A place in a text, with all that the lexer and the parser know there. It can be copied.
template <class Source, class Frontier>
struct text_cursor {
    Source source;
    lookahead token; // the last that was read
    Frontier now;
};

// The steps of a trial on a graph of stacks, and on a view of the frames under that.
template <class Graph, class Frames>
struct graph_trial {
    using frontier = typename Graph::frontier;

    Graph& graph;
    Frames frames;

    constexpr frontier after(frontier now, symbol_id terminal) {
        return graph.advance(frames, now, terminal);
    }

    constexpr bool takes(frontier now, symbol_id terminal) {
        return (terminal == end_of_input || terminal != graph.table().error_terminal) &&
               graph.takes(frames, now, terminal);
    }

    // Reads a token, and returns whether the cursor has taken it.
    constexpr bool step(auto& cursor, const char* text_end) {
        cursor.source.read_among(cursor.token, text_end,
                                 [&](symbol_id terminal) { return takes(cursor.now, terminal); });
        if (cursor.token.terminal == lookahead::not_read ||
            cursor.token.terminal == no_token(graph.table().terminal_count))
            return false;
        const frontier next = after(cursor.now, cursor.token.terminal);
        if (!next.empty()) cursor.now = next;
        return !next.empty();
    }
};

template <class Graph, class Frames>
graph_trial(Graph&, Frames) -> graph_trial<Graph, Frames>;

// Cursors share its graph of stacks, under which lie frames that are not in doubt.
template <driving_table Table>
class recogniser {
public:
    using graph_type = graph_stack<Table, false>;
    using frontier = typename graph_type::frontier;

    const Table& table;
    vocabulary names;
    graph_type graph{table};
    flat_buffer<noting_frame> frames;

    constexpr recogniser(const Table& tables, const vocabulary& terminals)
        : table(tables), names(terminals) {}

    // A `marker` chooses the start symbol.
    template <class Source>
    constexpr text_cursor<Source, frontier> start(const Source& source, std::string_view text,
                                                  symbol_id marker) {
        frames.push_back({});
        frontier now = graph.reset(0);
        if (marker != 0) settle(now = after(now, marker));
        return {source, {lookahead::not_read, text.data(), text.data()}, now};
    }

    constexpr auto view() {
        return stack_view{[this](std::size_t at) { return frames[at].state; },
                          [this](std::size_t top) {
                              return descent(top, notes_,
                                             [this](std::size_t at) { return &frames[at].last_note; });
                          }};
    }

    constexpr frontier after(frontier now, symbol_id terminal) {
        return graph_trial{graph, view()}.after(now, terminal);
    }
    constexpr bool takes(frontier now, symbol_id terminal) {
        return graph_trial{graph, view()}.takes(now, terminal);
    }
    constexpr bool step(auto& cursor, const char* text_end) {
        return graph_trial{graph, view()}.step(cursor, text_end);
    }

    constexpr terminal_set expected(frontier now) {
        terminal_set set = terminal_set_access::none_of(names, table.terminal_count);
        for (symbol_id terminal = 0; terminal < table.terminal_count; ++terminal)
            if (takes(now, terminal)) terminal_set_access::insert(set, terminal);
        return set;
    }

    // Where one stack is left, turns it into frames and frees the graph. No other frontier holds after that.
    constexpr bool settle(frontier& now) {
        if (!graph.is_settled(now)) return false;
        now = graph.flatten(
            now, [this](std::size_t top) { frames.shrink_to(top + 1); },
            [this](int state) { frames.push_back({state, 0}); });
        return true;
    }

    // The limit for which the parser would have refused the text by now, if there is one. `taken` counts the
    // tokens that the graph has.
    [[nodiscard]] constexpr std::optional<parse_error> limit_passed(const limits& bounds, frontier now,
                                                                    std::size_t taken) const {
        if (graph.is_settled(now) && graph.depth_of(now) > bounds.depth)
            return error_access::too_deep(bounds.depth);
        const std::size_t size = graph.size().edges / 100;
        if (size > taken && size - taken > bounds.depth) return error_access::too_many_readings(bounds.depth);
        return std::nullopt;
    }

private:
    heap_array<descent_note> notes_;
};

// The lexer for such trials. It runs from its table, and may be told that its text goes on.
template <class Parser, class Context, class Access = parser_access<Parser>>
constexpr auto trial_source(std::string_view text, Context& context, const limits& bounds) {
    using by_hand = typename Access::template by_hand<Context>;
    return source_of<typename Access::stages::lexer, by_hand, false, limits, true>(by_hand{&context, {text}},
                                                                                   text, bounds.depth);
}

template <class Parser, stage Packed = typename parser_access<Parser>::stages::packed>
constexpr auto recogniser_of() {
    return recogniser(frozen_table_of<Packed>, parser_access<Parser>::terminals());
}

} // namespace rightmost::detail
