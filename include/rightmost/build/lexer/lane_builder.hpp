// Making the lane tables of a lexer. It runs only in a build step.
#pragma once

#include <rightmost/data/lane_tables.hpp>
#include <rightmost/data/lexer_tables.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace rightmost::detail {

// The keywords that the lexer would look up become states here. A match is marked as rare if it has to fall
// back to a shorter one, meets an assertion, competes with a function, changes the lexer's state, or needs
// states that do not fit.
class lane_builder {
public:
    // Lanes read ahead in the main mode, with no parser to ask. They gain nothing if a function has to be
    // tried at each word.
    static constexpr bool suits(const lexer_tables& data) {
        return !data.asks_parser && data.newline == 0 && data.first_external == 0 &&
               data.accepts[data.start_state(0)] == 0 &&
               !(data.calls_function(0, 'a') && data.calls_function(0, 'z'));
    }

    explicit lane_builder(const lexer_tables& data) : data_(data) {
        add_keywords();
        std::map<std::tuple<int, int, bool>, std::size_t> columns;
        for (int byte = 0; byte < 256; ++byte) {
            const auto own = static_cast<char>(byte);
            const bool is_in_keyword = keyword_bytes_.find(folded(own)) != std::string::npos;
            const auto [column, is_new] = columns.try_emplace(
                {data.class_of[byte], is_in_keyword ? byte : -1, data.calls_function(0, own)},
                columns.size());
            if (is_new) byte_in_column_ += own;
            column_of_[byte] = static_cast<std::uint8_t>(column->second);
        }
        for (const state& first : {state{data.start_state(0), ""}, state{}, state{0, {}, true}})
            number_of(first);
        // Breadth first, so that the states which are left out lie deep inside long tokens.
        for (std::size_t at = 0; at < states_.size(); ++at)
            for (std::size_t cell = number_of(states_[at]); const char byte : byte_in_column_) {
                const std::uint16_t next = number_of(after(states_[at], at == 0, byte));
                rows_[cell++] = next;
            }
    }

    [[nodiscard]] lane_tables tables() const {
        return {static_cast<int>(byte_in_column_.size()), static_cast<int>(rows_.size()), column_of_,
                rows_.data()};
    }

private:
    struct state {
        std::size_t in_dfa = 0;            // 0 for `rare`
        std::optional<std::string> prefix; // of some keyword
        bool starts_token = false, asks_function = false;

        auto operator<=>(const state&) const = default;
    };

    [[nodiscard]] char folded(char byte) const {
        return data_.keywords.case_bits != 0 ? lower_case(byte) : byte;
    }

    // Where some keywords ignore case, the others are left to the exact lexer.
    void add_keywords() {
        const keyword_tables& all = data_.keywords;
        for (int slot = 0; all.slot_bits != 0 && slot < 1 << all.slot_bits; ++slot) {
            std::string text;
            for (std::size_t at = 0; at < all.length[slot]; ++at)
                keywords_.try_emplace(text += folded(at < 8 ? static_cast<char>(all.key[slot] >> 8 * at)
                                                            : all.long_names.name(all.terminal[slot])[at]));
            if (!text.empty())
                keywords_[text] = all.case_bits == 0 || data_.is_case_blind[all.terminal[slot]]
                                      ? all.terminal[slot]
                                      : lane_tables::rare;
            keyword_bytes_ += text;
        }
    }

    [[nodiscard]] state after(state own, bool is_start, char byte) const {
        own.starts_token = is_start || (data_.step(own.in_dfa, byte) == 0 &&
                                        (own.in_dfa == 0 || data_.accepts[own.in_dfa] != 0));
        if (own.starts_token) own = {data_.start_state(0), "", true, data_.calls_function(0, byte)};
        own.in_dfa = data_.step(own.in_dfa, byte);
        if (own.prefix && (own.asks_function || !keywords_.contains(*own.prefix += folded(byte))))
            own.prefix.reset();
        return own.in_dfa == 0 || data_.accepts[own.in_dfa] >= kind_assertion ? state{0, {}, own.starts_token}
                                                                              : own;
    }

    // A terminal, `skipped_text` or `rare`.
    [[nodiscard]] symbol_id outcome_of(const state& own) const {
        symbol_id rule = data_.accepts[own.in_dfa];
        if (rule == 0 || own.asks_function) return lane_tables::rare;
        if (own.prefix && keywords_.at(*own.prefix) != 0 && data_.keywords.is_host[rule])
            rule = keywords_.at(*own.prefix);
        const bool is_plain = rule != lane_tables::rare && data_.move_of(0, rule) == plain_move &&
                              !(data_.has_trailing && data_.trailing_lookahead[rule] != 0) &&
                              !(data_.keeps_words && data_.is_phrase[rule]);
        return is_plain ? data_.terminal_of(rule) : lane_tables::rare;
    }

    std::uint16_t number_of(const state& own) {
        if (const auto known = numbers_.find(own); known != numbers_.end()) return known->second;
        const std::size_t row = rows_.size(), row_size = (byte_in_column_.size() + 7) / 4 * 4;
        if (row + row_size > 0x10000) return numbers_.at({0, {}, own.starts_token});
        const symbol_id outcome = outcome_of(own);
        const std::size_t number =
            row + (own.starts_token ? lane_tables::is_first : 0) +
            (outcome != skipped_text(data_.terminal_count) ? lane_tables::is_listed : 0);
        rows_.resize(row + row_size);
        rows_[number + byte_in_column_.size()] = static_cast<std::uint16_t>(outcome);
        states_.push_back(own);
        return numbers_[own] = static_cast<std::uint16_t>(number);
    }

    const lexer_tables& data_;
    std::map<std::string, symbol_id> keywords_; // and their prefixes, with 0
    std::string keyword_bytes_, byte_in_column_;
    std::uint8_t column_of_[256]{};
    std::vector<state> states_;
    std::map<state, std::uint16_t> numbers_;
    std::vector<std::uint16_t> rows_;
};

} // namespace rightmost::detail
