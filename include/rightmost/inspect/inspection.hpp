// lr::inspection: a grammar and its table under one method, built at run time.
#pragma once

#include <rightmost/dsl/grammar.hpp>
#include <rightmost/dsl/grammar_builder.hpp>
#include <rightmost/inspect/inspected.hpp>
#include <rightmost/inspect/mistakes.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

struct inspection_access;
class abnf_at_run_time;

template <class T>
concept inspectable = grammar_object<T> || std::same_as<T, abnf_at_run_time>;

} // namespace detail

// An item of a state's closure.
struct state_item {
    rightmost::item item;
    bool is_kernel = false;
    terminal_set lookaheads; // none under LR(0); under SLR, only a completed item has them
};

// A cell in which precedence leaves more than one action.
struct conflict {
    int state = 0;
    int terminal = 0;
    std::vector<action> actions; // the shift or accept, if any, then the reductions in order
};

// Copies share one immutable result. Views and terminal sets are valid while a copy lives.
class inspection {
public:
    explicit inspection(const grammar_builder& written, rightmost::method how = minimal_lr1)
        : inspection(read(written), how) {}

    template <detail::inspectable Grammar>
    explicit inspection(const Grammar& written, rightmost::method how = minimal_lr1)
        : inspection(read(written), how) {}

    // The same grammar under another method.
    [[nodiscard]] inspection with(rightmost::method how) const {
        return how == method() ? *this : inspection(built_->source, how);
    }

    [[nodiscard]] rightmost::method method() const { return built_->how; }

    // Why there is no table; empty if there is one. A refused inspection has no states, and no symbols
    // either if it was the grammar itself that could not be read.
    [[nodiscard]] std::string_view refusal() const {
        return built_->table->refused ? built_->table->refusal.view() : std::string_view{};
    }
    explicit operator bool() const { return !built_->table->refused; }

    // A line for each nonterminal that has no rules, derives no sentence or derives itself. lr::parser would
    // refuse the grammar; the table here leaves out the rules that can take part in no sentence.
    [[nodiscard]] std::vector<std::string> mistakes() const { return detail::mistakes_of(*built_->source); }

    [[nodiscard]] int state_count() const { return built_->table->state_count; }
    [[nodiscard]] int shift_reduce() const { return built_->table->shift_reduce; }
    [[nodiscard]] int reduce_reduce() const { return built_->table->reduce_reduce; }

    [[nodiscard]] grammar_view grammar() const { return built_->source->view(); }
    [[nodiscard]] table_view table() const { return built_->view(); }

    // The closure of a state, kernel items first.
    [[nodiscard]] std::vector<state_item> items(int state) const {
        const detail::plain_grammar& plain = *built_->source->grammar;
        const detail::automaton& states = *built_->states;
        const detail::state_id from = inner(state);
        const auto list = detail::make_zeroed<detail::item_list>();
        built_->close(from, *list);
        const int kernel_size = states.first_kernel[from + 1] - states.first_kernel[from];

        std::vector<state_item> found;
        for (int i = 0; i < list->size; ++i) {
            const detail::item_id at = list->items[i];
            const int production = plain.production_of[at];
            found.push_back(
                {{production, at - plain.first_item[production]}, i < kernel_size, lookaheads(from, at)});
        }
        return found;
    }

    // What precedence leaves in a cell, ordered as in a conflict: nothing for an error, and more than one
    // action for a conflict, or where further lookahead chooses.
    [[nodiscard]] std::vector<action> actions(int state, symbol_key terminal) const {
        const action winner = table().action(state, terminal);
        const int on = grammar().number(terminal);
        if (const int number = built_->table->inadequacy[inner(state)] - 1;
            number >= 0 && built_->inadequate->sets.contains(detail::inadequacies::contested(number), on))
            if (std::vector<action> all = built_->contenders(number, on); all.size() > 1) return all;
        if (winner.kind == action_kind::error) return {};
        return {winner};
    }

    // By state, then by terminal.
    [[nodiscard]] std::vector<conflict> conflicts() const {
        using detail::inadequacies;
        std::vector<conflict> found;
        const inadequacies& inadequate = *built_->inadequate;
        for (int state = 0; state < state_count(); ++state) {
            const int number = built_->table->inadequacy[inner(state)] - 1;
            if (number < 0) continue;
            for (int on = 0; (on = inadequate.sets.next(inadequacies::contested(number), on)) >= 0; ++on)
                if (std::vector<action> all = built_->contenders(number, on);
                    all.size() > 1 && (method() <= glr || built_->fork_at(inner(state), on) < 0))
                    found.push_back({state, on, std::move(all)});
        }
        return found;
    }

private:
    friend struct detail::inspection_access;

    using shared_grammar = std::shared_ptr<const detail::inspected_grammar>;

    inspection(shared_grammar source, rightmost::method how)
        : built_(std::make_shared<detail::inspected_table>(std::move(source), how)) {}

    template <class Written>
    static shared_grammar read(const Written& written) {
        auto source = detail::make_zeroed<detail::outline>();
        written.describe(*source);
        const detail::outline& kept = *source;
        const auto made = std::make_shared<detail::inspected_grammar>(std::move(source));
        // The patterns may go with the grammar object.
        if constexpr (detail::grammar_object<Written>)
            made->tokens =
                detail::run<detail::token_nfa>(kept, *made->symbols, *made->grammar, *made->properties);
        return made;
    }

    [[nodiscard]] detail::state_id inner(int state) const {
        return built_->table->state_with_number[detail::checked_index(state, state_count())];
    }

    [[nodiscard]] terminal_set lookaheads(detail::state_id state, detail::item_id at) const {
        const detail::plain_grammar& plain = *built_->source->grammar;
        if (method() == slr && plain.after_dot[at] < 0)
            return grammar().follow(plain.left[~plain.after_dot[at]]);
        if (!built_->has_item_lookaheads()) return {};
        return detail::view_access::set_of(grammar(), built_->of_items().of(state, at));
    }

    std::shared_ptr<const detail::inspected_table> built_;
};

struct detail::inspection_access {
    static const inspected_table& built(const inspection& of) { return *of.built_; }
};

namespace detail {

inline std::string refusal_line(const inspection& of) { return std::string(of.refusal()) + "\n"; }

} // namespace detail
} // namespace rightmost
