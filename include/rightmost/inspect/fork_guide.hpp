// Finding the moves that a trace takes at forks.
#pragma once

#include <rightmost/driver/forest.hpp>
#include <rightmost/inspect/inspection.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// It takes all the tokens before the first step is traced.
class fork_guide {
public:
    explicit fork_guide(const inspected_table& built)
        : source_(*built.source), table_(run<packed_table>(*source_.grammar, *built.states, *built.table,
                                                           *run<all_effects>(*source_.grammar))),
          graph_(*table_, source_.grammar->preference), now_(graph_.reset(0)) {}

    [[nodiscard]] bool is_running() const { return is_running_; }
    [[nodiscard]] std::size_t taken() const { return begins_.size(); }
    [[nodiscard]] bool has_given_up() const { return graph_.work() > most_work + 100 * taken(); }

    bool takes(symbol_id terminal) { return terminal >= 0 && graph_.takes(bottom, now_, terminal); }

    void feed(symbol_id terminal, std::string_view text) {
        if (!(is_running_ = is_running_ && !table_->refused && !has_given_up() && takes(terminal))) return;
        now_ = graph_.advance(bottom, now_, terminal);
        begins_.push_back(text_.size());
        text_.append(text).append(" ");
    }

    // Returns what is ambiguous, if anything is.
    std::string choose(flat_buffer<int>& choices) const {
        if (list_choices(graph_, now_, choices) || !is_running_) return {};
        const auto place_of = [this](std::size_t level) { return text_.data() + begins_[level]; };
        const auto begin_of = [&](graph::index node) {
            return place_of(graph_.is_frame(node) ? 0 : graph_.level_of(node));
        };
        const plain_grammar& grammar = *source_.grammar;
        std::string message, escaped;
        ambiguity_finding(graph_, now_, begin_of, place_of)
            .write(message, {{source_.names->characters, source_.names->first_character,
                              source_.names->is_literal, grammar.symbol_count},
                             grammar.left,
                             grammar.first_item,
                             grammar.after_dot,
                             grammar.rule_number,
                             source_.in_rules->of_item,
                             grammar.terminal_count});
        write_escaped(escaped, message);
        return escaped;
    }

private:
    using graph = graph_stack<packed_table, true>;

    static constexpr std::size_t most_work = 2'000'000;
    static constexpr stack_view bottom{[](std::size_t) { return 0; },
                                       [](std::size_t top) { return plain_descent{top}; }};

    const inspected_grammar& source_;
    boxed<packed_table> table_;
    graph graph_;
    graph::frontier now_;
    bool is_running_ = true;
    std::string text_;
    std::vector<std::size_t> begins_;
};

} // namespace rightmost::detail
