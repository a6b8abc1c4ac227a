// Taking tokens with no actions, in a way that can be taken back.
#pragma once

#include <rightmost/data/parser_data.hpp>
#include <rightmost/runtime/glr/graph_stack.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>
#include <rightmost/runtime/stack/frames.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace rightmost::detail {

// A place in a text, with all that the lexer and the parser know there. It can be copied.
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS text_cursor {
    table_lexer lexer;
    lookahead token; // the last that was read
    frontier now;
};

// Trials on some graph of stacks.
class RIGHTMOST_DETAIL_BY_EXCEPTIONS trial_steps {
public:
    constexpr virtual frontier after(frontier now, symbol_id terminal) = 0;
    constexpr virtual bool takes(frontier now, symbol_id terminal) = 0;

    // Reads a token, and returns whether the cursor has taken it.
    constexpr bool step(text_cursor& cursor) {
        read(cursor);
        return take(cursor);
    }

    constexpr void read(text_cursor& cursor) {
        cursor.lexer.read_among(
            cursor.token, terminal_test_by([&](symbol_id terminal) { return takes(cursor.now, terminal); }));
    }

    constexpr bool take(text_cursor& cursor) {
        if (cursor.token.terminal == lookahead::not_read ||
            cursor.token.terminal == no_token(cursor.lexer.data->terminal_count))
            return false;
        frontier next = after(cursor.now, cursor.token.terminal);
        for (const symbol_id other : cursor.lexer.memory.ties) next.end = after(cursor.now, other).end;
        if (next.empty()) return false;
        cursor.now = next;
        // A `.then` needs the token's text, which a repair may overwrite.
        if (cursor.lexer.data->has_user_state) cursor.lexer.settle_mode();
        return true;
    }

protected:
    // `error` is no token of a text.
    static constexpr bool can_occur(const lr_tables& table, symbol_id terminal) {
        return terminal == end_of_input || terminal != table.error_terminal;
    }
};

// On the graph and the frames of a parser that is under way.
template <class Graph>
class graph_trial final : public trial_steps {
public:
    constexpr graph_trial(Graph& graph, const stack_view& frames) : graph_(graph), frames_(frames) {}

    constexpr frontier after(frontier now, symbol_id terminal) override {
        return graph_.advance(frames_, now, terminal);
    }
    constexpr bool takes(frontier now, symbol_id terminal) override {
        return can_occur(graph_.table(), terminal) && graph_.takes(frames_, now, terminal);
    }

private:
    Graph& graph_;
    const stack_view& frames_;
};

// Its cursors share one graph of stacks, which rests on the frames that all of them agree on.
class RIGHTMOST_DETAIL_BY_EXCEPTIONS recogniser final : public trial_steps {
public:
    parser_data data;
    const lr_tables& table = *data.table;
    graph_stack<false> graph{table};
    bool reads_names = false; // the text only lists names of terminals, so a repair has no word to make up

    constexpr explicit recogniser(const parser_data& parser) : data(parser) {}

    constexpr text_cursor start(table_rules rules, std::string_view text, const limits& bounds) {
        frames_.push_back({});
        frontier now = graph.reset(0);
        if (data.start_marker != 0) settle(now = after(now, data.start_marker));
        return {{rules, text, bounds.depth}, {lookahead::not_read, text.data(), text.data()}, now};
    }

    // In place of the stack that `start` has made.
    constexpr frontier start_with(const auto& states) {
        frames_.shrink_to(0);
        for (const int state : states) frames_.push_back({state, 0});
        return graph.reset(states.size() - 1);
    }

    constexpr frame_view<memo_frame> view() { return {frames_.data(), &memo_}; }

    constexpr frontier after(frontier now, symbol_id terminal) override {
        return graph.advance(view(), now, terminal);
    }
    constexpr bool takes(frontier now, symbol_id terminal) override {
        return can_occur(table, terminal) && graph.takes(view(), now, terminal);
    }

    constexpr terminal_set expected(frontier now, int mode) {
        terminal_set set = terminal_set_access::none_of(data.names, table.terminal_count);
        for (symbol_id terminal = 0; terminal < table.terminal_count; ++terminal)
            if (data.lexer->can_give(mode, terminal) && takes(now, terminal))
                terminal_set_access::insert(set, terminal);
        return set;
    }

    // Where one stack is left, turns it into frames and frees the graph. No other frontier holds after that.
    constexpr bool settle(frontier& now) {
        if (!graph.is_settled(now)) return false;
        now = graph.flatten(
            now, [this](std::size_t top) { frames_.shrink_to(top + 1); },
            [this](int state) { frames_.push_back({state, 0}); });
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
    heap_array<memo_frame> frames_;
    stack_walk_memo memo_;
};

} // namespace rightmost::detail
