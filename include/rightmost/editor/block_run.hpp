// Running the driver from a checkpoint over a window of the text, as a stream does, and noting its moves.
#pragma once

#include <rightmost/data/parser_data.hpp>
#include <rightmost/editor/blocks.hpp>
#include <rightmost/runtime/driver/driver.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace rightmost::detail {

// All that a document needs of a parser. The table must skip no reduction.
struct document_rules {
    parser_data data;
    const tree_tables* shape;
    limits bounds;
};

// What a parser does in place of actions. Offsets are those of the window.
struct event_recorder : no_values {
    static constexpr bool uses_spans = true; // for the place of an ambiguity

    const document_rules& rules;
    const char* text;
    heap_array<parse_event>& events;
    std::uint32_t depth = 0;
    skip_list skips{};
    std::size_t next_skip = 0;

    RIGHTMOST_DETAIL_INLINE constexpr bool shift(symbol_id terminal, const char* begin, const char* end) {
        ++depth;
        if (next_skip < skips.size()) [[unlikely]]
            add_comments(begin);
        if (terminal != rules.data.start_marker)
            add_token(depth, terminal, begin, end, stored_node::is_token);
        return true;
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(production_id production, const auto&) {
        depth = depth + 1 - rules.data.table->pop_count[production];
        events.push_back({depth, 0, 0, static_cast<std::uint16_t>(production), 0});
        return true;
    }

    constexpr void add_comments(const char* before) {
        for (; next_skip < skips.size() && skips[next_skip].end <= before; ++next_skip) {
            const auto [rule, begin, end] = skips[next_skip];
            if (const symbol_id kind =
                    rules.shape->kind_of_skip[rule - own_number(rules.data.table->terminal_count, 0)])
                add_token(parse_event::no_depth, kind, begin, end, extra_marks);
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void add_token(std::uint32_t at, symbol_id kind, const char* begin,
                                                     const char* end, std::uint16_t marks) {
        events.push_back({at, static_cast<std::uint32_t>(begin - text),
                          static_cast<std::uint32_t>(end - text), static_cast<std::uint16_t>(kind), marks});
    }
};

// It reports an ambiguity, unless it has been told to take any one of the parses.
template <class Lexer, bool IsGeneral>
struct choosing_lexer : forking_lexer<Lexer, IsGeneral> {
    using forking_lexer<Lexer, IsGeneral>::forking_lexer;

    bool takes_any_reading = false;

    constexpr int choose(fork_site site, lookahead& token, int move) {
        site.explains = IsGeneral && !takes_any_reading;
        return forking_lexer<Lexer, IsGeneral>::choose(site, token, move);
    }
};

struct run_request {
    const checkpoint& from;
    text_window window;
    std::size_t start; // in the window
    bool is_open, takes_any_reading;
};

struct run_outcome {
    stop why;
    std::size_t offset; // in the window: where the next token is looked for, or where the current one begins
    std::optional<checkpoint> after{};    // if it is starved between two tokens
    std::optional<parse_error> refusal{}; // past a limit, or for an ambiguity
};

// The part of a document that may be compiled for its grammar.
class block_runner {
public:
    [[nodiscard]] constexpr virtual run_outcome run(const run_request& asked,
                                                    heap_array<parse_event>& events) const = 0;
};

// Tables is a `table_source`, and Rules are those of the lexer, for a text that may go on.
template <bool HasForks, bool IsGeneral, class Tables, class Rules>
class block_runner_for final : public block_runner {
public:
    constexpr block_runner_for(const document_rules& rules, Tables tables, Rules lexer_rules)
        : rules_(rules), tables_(tables), lexer_rules_(lexer_rules) {}

    [[nodiscard]] constexpr run_outcome run(const run_request& asked,
                                            heap_array<parse_event>& events) const override {
        using plain = layout_lexer<Rules, growing_room>;
        if constexpr (HasForks) {
            choosing_lexer<plain, IsGeneral> lexer(rules_.data, lexer_rules_, asked.window.text,
                                                   rules_.bounds.depth);
            lexer.takes_any_reading = asked.takes_any_reading;
            return run_with(lexer, asked, events);
        } else {
            plain lexer(lexer_rules_, asked.window.text, rules_.bounds.depth);
            return run_with(lexer, asked, events);
        }
    }

private:
    template <class Lexer>
    constexpr run_outcome run_with(Lexer& lexer, const run_request& asked,
                                   heap_array<parse_event>& events) const {
        const char* const start = asked.window.text.data() + asked.start;
        event_recorder recorder{{}, rules_, asked.window.text.data(), events};
        lexer.move_to(asked.window);
        // A hand-written token that does not say how far it has looked may have looked to the end.
        lexer.set_open(asked.is_open, ~std::size_t{0});
        lexer.memory.skips = &recorder.skips;
        driver<Tables, Lexer, event_recorder, limits> running(tables_, lexer, recorder, asked.window.text,
                                                              rules_.bounds);
        running.ahead = {lookahead::not_read, start, start};
        running.shifted_end = asked.start;
        if (const heap_array<std::uint16_t>& stack = asked.from.stack; stack.size() != 0) {
            asked.from.restore(lexer.memory.state);
            while (running.frames.size() <= stack.size()) running.frames.push({});
            for (std::size_t at = 0; at < stack.size(); ++at) running.frames.data()[at].state = stack[at];
            for (std::size_t at = 1; at < stack.size(); ++at) running.frames.data()[at].begin = asked.start;
            recorder.depth = static_cast<std::uint32_t>(running.top = stack.size() - 1);
        } else if (rules_.data.start_marker != 0) {
            running.ahead.terminal = rules_.data.start_marker;
        }

        const stop why = running.run();
        const bool has_token = running.ahead.terminal != lookahead::not_read;
        run_outcome outcome{why, running.offset_of(has_token ? running.ahead.begin : running.ahead.end)};
        recorder.add_comments(asked.window.text.data() + outcome.offset);
        if (why == stop::starved && !has_token) {
            checkpoint& after = outcome.after.emplace();
            after.save(lexer.memory.state);
            after.stack.reserve_exactly(running.top + 1);
            for (std::size_t at = 0; at <= running.top; ++at)
                after.stack.push_back(static_cast<std::uint16_t>(running.frames.data()[at].state));
        } else if (why == stop::too_deep) {
            outcome.refusal = error_access::too_deep(rules_.bounds.depth);
        } else if (auto failure = why == stop::rejected ? lexer.take_failure() : std::nullopt;
                   failure &&
                   (failure->kind == error_kind::limit || failure->kind == error_kind::ambiguous)) {
            outcome.refusal = std::move(failure);
        }
        if (outcome.refusal)
            outcome.refusal->length =
                has_token ? static_cast<std::size_t>(running.ahead.end - running.ahead.begin) : 0;
        return outcome;
    }

    const document_rules& rules_;
    Tables tables_;
    Rules lexer_rules_;
};

} // namespace rightmost::detail
