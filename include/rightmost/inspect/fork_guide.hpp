// Finding the moves that a trace takes at forks.
#pragma once

#include <rightmost/inspect/inspection.hpp>
#include <rightmost/runtime/glr/forest.hpp>
#include <rightmost/runtime/stack/frames.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// It takes all the tokens before the first step is traced.
class fork_guide {
public:
    explicit fork_guide(const inspected_table& built)
        : has_table_(!built.packed().packed->refused),
          data_{&built.packed().table, nullptr, &built.packed().rules, built.source->names, 0},
          graph_(*data_.table, data_.rules), now_(graph_.reset(0)) {}

    [[nodiscard]] bool is_running() const { return is_running_; }
    [[nodiscard]] std::size_t taken() const { return begins_.size(); }
    [[nodiscard]] bool has_given_up() const { return graph_.work() > most_work + 100 * taken(); }

    bool takes(symbol_id terminal) {
        return terminal >= 0 && has_table_ && graph_.takes(bottom(), now_, terminal);
    }

    void feed(symbol_id terminal, std::string_view text, const heap_array<symbol_id>* ties) {
        if (!(is_running_ = is_running_ && !has_given_up() && takes(terminal))) return;
        now_ = graph_.advance_each(bottom(), now_, terminal, ties);
        begins_.push_back(text_.size());
        text_.append(text).append(" ");
    }

    // Returns what is ambiguous, if anything is.
    std::string choose(heap_array<int>& choices, const auto& choose_terminal) {
        if (list_choices(graph_, now_, choices, choose_terminal) || !is_running_) return {};
        const auto place_of = [this](std::size_t level) { return text_.data() + begins_[level]; };
        const auto begin_of = [&](graph_index node) {
            return place_of(graph_.is_frame(node) ? 0 : graph_.level_of(node));
        };
        std::string message, escaped;
        ambiguity_finding(graph_, now_, begin_of, place_of).write(message, data_);
        write_escaped(escaped, message);
        return escaped;
    }

private:
    static constexpr std::size_t most_work = 2'000'000;
    frame_view<bare_frame> bottom() { return {&start_, nullptr}; }

    bare_frame start_{};
    bool has_table_, is_running_ = has_table_;
    parser_data data_;
    graph_stack<true> graph_;
    frontier now_;
    std::string text_;
    std::vector<std::size_t> begins_;
};

} // namespace rightmost::detail
