// The moves of a parser on one input, taken from the full table.
#pragma once

#include <rightmost/inspect/fork_guide.hpp>
#include <rightmost/inspect/parse_tree.hpp>

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {
class parse_trace;

namespace detail {
class tracer;
inline bool has_syntax_error(const parse_trace& of);

} // namespace detail

// It runs no actions, resolves conflicts as a parser does, and stops at the first error.
class parse_trace {
public:
    struct token {
        int terminal = 0; // -1 for what is not a terminal of the grammar
        std::string text;
        std::size_t begin = 0, end = 0; // as in a tree's nodes
    };

    struct step {
        int state = 0;            // on top of the stack
        std::size_t position = 0; // of the lookahead in `tokens`
        rightmost::action action;
    };

    struct stack_entry {
        int symbol = -1; // -1 at the bottom
        int state = 0;
    };

    inspection source;
    std::vector<token> tokens; // up to the end of input, or to unknown text
    std::vector<step> steps;   // the last one accepts, or is the error
    parse_tree tree;           // empty unless the input is accepted
    std::string error;         // empty if the input is accepted
    terminal_set expected;     // at an error: exactly the terminals that could have been shifted instead

    // Under LR(k) and GLR, by step: the other actions of a fork, which lead nowhere or lose.
    std::map<std::size_t, std::vector<rightmost::action>> splits;

    [[nodiscard]] bool accepted() const { return error.empty(); }

    // The stack before a step, from the bottom; or only its top entries.
    [[nodiscard]] std::vector<stack_entry> stack(std::size_t step_number,
                                                 std::size_t most = ~std::size_t{0}) const {
        std::vector<stack_entry> entries;
        for (std::size_t at = step_number;; at = frames_[at].below) {
            entries.push_back({frames_.at(at).symbol, frames_[at].state});
            if (at == 0 || entries.size() >= most) return {entries.rbegin(), entries.rend()};
        }
    }

    // The productions in the order of their reductions.
    [[nodiscard]] std::vector<int> right_parse() const {
        std::vector<int> productions;
        for (const step& taken : steps)
            if (taken.action.kind == action_kind::reduce) productions.push_back(taken.action.number);
        return productions;
    }

private:
    friend class detail::tracer;
    friend bool detail::has_syntax_error(const parse_trace&);

    // Each step pushes one frame, so frame n is the top before step n, and all the stacks share their frames.
    struct frame {
        int symbol, state;
        std::size_t below;
    };

    explicit parse_trace(inspection of) : source(std::move(of)) {}

    std::vector<frame> frames_;
    bool has_syntax_error_ = false;
};

namespace detail {

// Whether the trace ended in a syntax error, and not by giving up, in endless reductions or in an ambiguity.
inline bool has_syntax_error(const parse_trace& of) { return of.has_syntax_error_; }

inline std::string quoted_start(std::string_view text) {
    std::string shown;
    write_quoted_start(shown, text, 40);
    return shown;
}

class tracer {
public:
    // Empty rules can make a finite parse of one token exponentially long.
    static constexpr std::size_t max_reductions_in_a_row = 100'000;

    explicit tracer(const inspection& of) : trace_(of), table_(of.table()), grammar_(of.grammar()) {
        trace_.expected = view_access::no_terminals(grammar_);
        trace_.error = of.refusal();
        frames().push_back({-1, 0, 0});
        if (const inspected_table& built = inspection_access::built(of);
            of && (built.table->fork_count != 0 || built.source->grammar->tries_each_token))
            guide_.emplace(built);
    }

    // Takes the next token; those after an error are only listed. `why` replaces the usual wording for one
    // that is not a terminal.
    void feed(parse_trace::token next, std::string_view why = {},
              const heap_array<symbol_id>* ties = nullptr) {
        if (guide_ && is_running()) {
            guide_->feed(next.terminal, next.text, ties);
            last_why_ = why;
        }
        trace_.tokens.push_back(std::move(next));
        if (guide_ || !is_running()) return;
        position_ = trace_.tokens.size() - 1;
        const std::size_t before = frames().size();
        const symbol_id terminal = trace_.tokens.back().terminal;
        const ending end = reduce_for(terminal, [&](action move) { record(move); });
        const action move = end == ending::at_action ? action_on(terminal) : action{};
        record(move);
        if (move.kind == action_kind::shift) {
            frames().push_back({terminal, move.number, frames().size() - 1});
        } else if (move.kind == action_kind::error) {
            // The reductions may have been made for a lookahead of another context, so try from before them.
            const std::vector<parse_trace::frame> all = frames();
            frames().resize(before);
            explain(end, why);
            frames() = all;
        }
    }

    [[nodiscard]] bool is_running() const {
        return trace_.error.empty() && (!guide_ || guide_->is_running());
    }

    // Whether the terminal would be shifted, or accepted, next.
    bool takes(symbol_id terminal) {
        if (guide_) return guide_->takes(terminal);
        const std::size_t before = frames().size();
        const bool taken = reduce_for(terminal, [](action) {}) == ending::at_action &&
                           action_on(terminal).kind != action_kind::error;
        frames().resize(before);
        return taken;
    }

    [[nodiscard]] symbol_id error_terminal() const {
        return inspection_access::built(trace_.source).source->grammar->error_terminal;
    }

    // After the last token.
    parse_trace finish() && {
        if (guide_) follow_guide();
        if (trace_.accepted()) grow_tree();
        return std::move(trace_);
    }

private:
    enum class ending { at_action, endless, too_long };

    std::vector<parse_trace::frame>& frames() { return trace_.frames_; }

    action action_on(symbol_id terminal) {
        return terminal < 0 ? action{} : table_.action(frames().back().state, terminal);
    }

    void record(action move) { trace_.steps.push_back({frames().back().state, position_, move}); }

    void follow_guide() {
        const inspected_table& built = inspection_access::built(trace_.source);
        heap_array<int> choices;
        const std::string ambiguity = guide_->choose(choices, [this](std::size_t level, symbol_id terminal) {
            trace_.tokens[level].terminal = terminal;
        });
        for (std::size_t used = 0; position_ < guide_->taken();) {
            const int state = frames().back().state, terminal = trace_.tokens[position_].terminal;
            action move = action_on(terminal);
            if (built.fork_at(built.table->state_with_number[state], terminal) >= 0) {
                std::vector<action>& others = trace_.splits[trace_.steps.size()] =
                    trace_.source.actions(state, terminal);
                move = others.data()[choices[used++]];
                std::erase(others, move);
            }
            if (move.kind == action_kind::accept) {
                trace_.error = ambiguity;
                return record(ambiguity.empty() ? move : action{});
            }
            record(move);
            if (move.kind == action_kind::reduce) {
                reduce(move.number);
            } else {
                frames().push_back({terminal, move.number, frames().size() - 1});
                ++position_;
            }
        }
        record({});
        if (guide_->has_given_up())
            trace_.error = "the trace gives up: the text has too many possible parses";
        else
            explain(ending::at_action, last_why_);
    }

    void reduce(production_id production) {
        std::size_t below = frames().size() - 1;
        for (std::size_t count = grammar_.right(production).size(); count > 0; --count)
            below = frames()[below].below;
        const int left = grammar_.left(production);
        frames().push_back({left, table_.go_to(frames()[below].state, left), below});
    }

    // The reductions are endless if a state is pushed again on the same frame, or above a frame with that
    // state which these reductions have pushed. In either case, all the steps that led there will repeat.
    ending reduce_for(symbol_id terminal, const auto& on_move) {
        const std::size_t first = frames().size();
        std::set<std::pair<std::size_t, int>> pushed;
        std::size_t lowest = first;
        for (action move; (move = action_on(terminal)).kind == action_kind::reduce;) {
            on_move(move);
            reduce(move.number);
            std::size_t below = frames().back().below;
            const int state = frames().back().state;
            // Using up what was there before is progress, however long a right-recursive list is.
            if (below < lowest) {
                lowest = below;
                pushed.clear();
            }
            if (!pushed.emplace(below, state).second) return ending::endless;
            for (; below >= first; below = frames()[below].below)
                if (frames()[below].state == state) return ending::endless;
            if (pushed.size() == max_reductions_in_a_row) return ending::too_long;
        }
        return ending::at_action;
    }

    void explain(ending end, std::string_view why) {
        for (symbol_id terminal = 0; terminal < grammar_.terminal_count(); ++terminal)
            if ((terminal == end_of_input || terminal != error_terminal()) && takes(terminal))
                terminal_set_access::insert(trace_.expected, terminal);

        trace_.has_syntax_error_ = end == ending::at_action;
        const parse_trace::token& found = trace_.tokens[position_];
        if (found.terminal >= 0) {
            trace_.error = end == ending::at_action ? "unexpected "
                           : end == ending::endless
                               ? "the resolved conflicts make the parser reduce for ever before "
                               : "the trace gives up after " + std::to_string(max_reductions_in_a_row) +
                                     " reductions before ";
            terminal_set_access::write_terminal(trace_.error, trace_.expected, found.terminal);
        } else if (why.empty()) {
            trace_.error = quoted_start(found.text) + " is not a terminal of the grammar";
        } else {
            trace_.error = why;
        }
        terminal_set_access::write_expected(trace_.error, trace_.expected);
    }

    void grow_tree() {
        std::vector<parse_tree::node>& nodes = trace_.tree.nodes;
        std::vector<std::size_t> stack;
        for (const parse_trace::step& taken : trace_.steps) {
            const parse_trace::token& ahead = trace_.tokens[taken.position];
            if (taken.action.kind == action_kind::shift)
                nodes.push_back({ahead.terminal, -1, ahead.begin, ahead.end, {}});
            else if (taken.action.kind == action_kind::reduce)
                nodes.push_back(reduced(taken, stack));
            stack.push_back(nodes.size() - 1);
        }
    }

    // A node runs from its first token to its last. One with no tokens stands after the token before it.
    parse_tree::node reduced(const parse_trace::step& taken, std::vector<std::size_t>& stack) const {
        const int production = taken.action.number;
        const std::size_t end = taken.position == 0 ? 0 : trace_.tokens[taken.position - 1].end;
        const auto first = stack.end() - static_cast<std::ptrdiff_t>(grammar_.right(production).size());
        parse_tree::node made{grammar_.left(production), production, end, end, {first, stack.end()}};
        stack.erase(first, stack.end());
        for (const std::size_t child : made.children) {
            const parse_tree::node& part = trace_.tree.nodes[child];
            if (part.begin != part.end && part.begin < made.begin) made.begin = part.begin;
        }
        return made;
    }

    parse_trace trace_;
    table_view table_;
    grammar_view grammar_;
    std::size_t position_ = 0; // of the lookahead
    std::optional<fork_guide> guide_;
    std::string last_why_;
};

template <class Names>
concept range_of_names = requires(const Names& names) {
    std::string_view(*std::begin(names));
    std::end(names);
};

} // namespace detail

// Parses a list of terminals' names. A name means a literal before a token; the end of input is implied.
template <detail::range_of_names Names = std::initializer_list<std::string_view>>
[[nodiscard]] parse_trace trace(const inspection& of, const Names& terminals) {
    detail::tracer running(of);
    const grammar_view grammar = of.grammar();
    const detail::vocabulary known =
        detail::inspection_access::built(of).source->names.first(grammar.terminal_count());
    std::size_t place = 0;
    for (const auto& given : terminals) {
        const std::string_view name(given);
        const int found = known.find(name);
        running.feed({found == detail::end_of_input ? -1 : found, std::string(name), place, place + 1});
        ++place;
    }
    running.feed({detail::end_of_input, {}, place, place});
    return std::move(running).finish();
}

} // namespace rightmost
