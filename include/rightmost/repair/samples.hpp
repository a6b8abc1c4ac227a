// The shortest text of each token.
#pragma once

#include <rightmost/data/parser_data.hpp>
#include <rightmost/support/number_map.hpp>
#include <rightmost/trials/token_search.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// A mode's texts are found when it is first asked about. A hand-written token has only its `.sample`.
class token_samples {
public:
    constexpr token_samples(const parser_data& data, table_rules rules)
        : rules_(rules), names_(data.terminals()), data_(*data.lexer), search_(data_) {
        is_known_.append_zeros(static_cast<std::size_t>(data_.mode_count));
        found_in_.append_zeros(static_cast<std::size_t>(data_.rule_count));
    }

    // A `.sample` that is a function is called only for the mode that the lexer is in, with its state there.
    constexpr void stand_in(int mode, const user_state& state) {
        mode_ = mode;
        state_ = state;
    }

    // Whether it has a text, or would have one if the lexer were in the mode.
    constexpr bool has(int mode, symbol_id terminal) { return rule_of(mode, terminal) != 0; }

    // For `skipped_text`, a text that only keeps tokens apart. The view holds until the next call.
    constexpr std::string_view of(int mode, symbol_id terminal) {
        const auto [first, size, rule] = places_[key_of(find(mode), terminal)];
        if (size == 0 && terminal != skipped_ && sample_by_hand(mode, terminal) != 0)
            return {by_hand_.data(), by_hand_.size()};
        return {texts_.data() + first, size};
    }

    // The rule of the lexer that matches that text.
    constexpr symbol_id rule_of(int mode, symbol_id terminal) {
        const symbol_id rule = places_[key_of(find(mode), terminal)].rule;
        return rule != 0 ? rule : sample_by_hand(mode, terminal);
    }

    [[nodiscard]] constexpr std::size_t work() const { return work_; }

    // Visits the text of each skip, since one may close a mode.
    constexpr void for_skips(int mode, const auto& visit) {
        for (symbol_id rule = skipped_ + 1; rule < data_.rule_count; ++rule)
            if (const std::string_view text = of(mode, rule); !text.empty()) visit(text);
    }

    // Whether a token would take in the first byte of the text that follows it.
    [[nodiscard]] constexpr bool merges(int mode, std::string_view token, char next) const {
        if (token.empty()) return false;
        if (is_word_byte(byte_of(token.back())) && is_word_byte(byte_of(next))) return true;
        bool goes_on = false;
        if (token.size() <= 16)
            search_.for_starts(mode, [&](std::size_t start) {
                const std::size_t state =
                    search_.state_after(start, token.data(), token.data() + token.size(), token);
                goes_on = goes_on || (data_.accepts[state] < kind_assertion && data_.step(state, next) != 0);
            });
        return goes_on;
    }

    // The shortest text that ends a token which has begun; empty if there is none.
    constexpr heap_array<char> closing(int mode, std::string_view begun, std::string_view text) {
        heap_array<char> rest;
        if (begun.empty()) return rest;
        search_.for_starts(mode, [&](std::size_t start) {
            if (rest.size() != 0) return;
            work_ +=
                begun.size() / 16 +
                16 * search_.from(search_.state_after(start, begun.data(), begun.data() + begun.size(), text),
                                  false, [&](symbol_id) {
                                      search_.write_rest(rest);
                                      return rest.size() != 0;
                                  });
        });
        return rest;
    }

private:
    struct place {
        std::size_t first, size;
        symbol_id rule;
    };

    static constexpr std::uint64_t key_of(int mode, symbol_id rule) {
        return static_cast<std::uint64_t>(mode * max_lexer_rules + rule);
    }

    constexpr int find(int mode) {
        if (std::exchange(is_known_.data()[mode], true)) return mode;
        for (symbol_id terminal = 1; terminal < names_.size; ++terminal)
            if (const std::string_view name = names_.name(terminal);
                names_.is_literal[terminal] && data_.is_in(mode, terminal)) {
                places_[key_of(mode, terminal)] = {texts_.size(), name.size(), terminal};
                texts_.append(name.data(), name.size());
            }
        search_.for_starts(mode, [&](std::size_t start) {
            search_.from(start, false, [&](symbol_id rule) { return offer(mode, rule), false; });
        });
        return mode;
    }

    // Returns the rule, or 0. `wanted` is a terminal, or the number of a skip.
    constexpr symbol_id sample_by_hand(int mode, symbol_id wanted) {
        for (int index = 0; index < data_.by_hand_count; ++index) {
            const symbol_id rule = data_.by_hand_rule[index];
            if (!data_.is_in(mode, rule) || (rule != wanted && data_.terminal_of(rule) != wanted)) continue;
            by_hand_.shrink_to(0);
            if (rules_.by_hand->sample(index, mode == mode_ ? state_ : user_state(), by_hand_)) return rule;
        }
        return 0;
    }

    constexpr void offer(int mode, symbol_id rule) {
        if (found_in_.data()[rule] == mode + 1) return;
        const std::size_t first = texts_.size();
        search_.write_rest(texts_);
        if (texts_.size() == first ||
            look_up_keyword(data_, rule, texts_.data() + first, texts_.end(), texts_.end()) != rule)
            return texts_.shrink_to(first);
        found_in_.data()[rule] = mode + 1;
        const place own{first, texts_.size() - first, rule};
        const symbol_id given = data_.terminal_of(rule);
        if (given == skipped_ && rule != given) places_[key_of(mode, rule)] = own;
        if (place& known = places_[key_of(mode, given)];
            known.size == 0 && (given != skipped_ || byte_of(texts_[first]) <= ' '))
            known = own;
    }

    table_rules rules_;
    int mode_ = 0;
    user_state state_;
    vocabulary names_;
    const lexer_tables& data_;
    symbol_id skipped_ = skipped_text(data_.terminal_count);
    token_search search_;
    heap_array<char> texts_, by_hand_;
    number_map<place> places_;
    std::size_t work_ = 0;
    heap_array<bool> is_known_; // by mode
    heap_array<int> found_in_;  // by rule: the last mode, plus 1
};

} // namespace rightmost::detail
