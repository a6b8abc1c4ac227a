// The two ways for a lexer to have its rules: as tables in memory, or as constants and code.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/coded_scanner.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

struct hand_written_match {
    std::size_t length;
    bool has_failed;
};

// Calls a grammar's hand-written tokens, by their place in the lexer's tables.
class hand_written_functions {
public:
    constexpr virtual hand_written_match call(int index, std::string_view rest, const text_window& input,
                                              std::optional<parse_error>& failure) const = 0;
};

// Code that takes these is compiled once for all grammars.
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS table_rules {
    static constexpr bool is_partial = true, asks_parser = true;

    const lexer_tables* data;
    const hand_written_functions* by_hand;

    [[nodiscard]] constexpr table_rules as_tables() const { return *this; }

    [[nodiscard]] constexpr const char* skip_blanks(const char* at, const char* end) const {
        while (at != end && data->blanks->contains(byte_of(*at))) ++at;
        return at;
    }

    constexpr void scan(match& search, auto& assertions) const { scan_by_table(*data, search, assertions); }

    [[nodiscard]] constexpr bool may_be_by_hand(char first) const {
        return data->any_by_hand_first->contains(byte_of(first));
    }

    constexpr void for_each_by_hand(const auto& visit) const {
        for (int index = 0; index < data->by_hand_count; ++index) visit(index);
    }

    constexpr hand_written_match call_by_hand(int index, std::string_view rest, const text_window& input,
                                              std::optional<parse_error>& failure) const {
        return by_hand->call(index, rest, input, failure);
    }
};

// Holds a grammar's functions for as long as its `table_rules` are in use. ByHand::call<Index> calls one.
template <class ByHand>
class rule_holder final : hand_written_functions {
public:
    constexpr rule_holder(const lexer_tables& data, ByHand by_hand) : data_(&data), by_hand_(by_hand) {}

    constexpr operator table_rules() const { return {data_, this}; }

    constexpr hand_written_match call(int index, std::string_view rest, const text_window& input,
                                      std::optional<parse_error>& failure) const override {
        hand_written_match found{};
        [&]<int... Index>(std::integer_sequence<int, Index...>) {
            [[maybe_unused]] const bool in_order[]{
                true,
                (index == Index && (found = by_hand_.template call<Index>(rest, input, failure), true))...};
        }(std::make_integer_sequence<int, ByHand::count>{});
        return found;
    }

private:
    const lexer_tables* data_;
    ByHand by_hand_;
};

// Data::lexer is a constant, so whatever a grammar does not use folds away. `AsCode` is for the lexer that
// reads most of the text.
template <class Data, class ByHand, bool AsCode, bool IsPartial>
struct compiled_rules {
    static constexpr const lexer_tables* data = &Data::lexer();
    static constexpr bool is_partial = IsPartial, asks_parser = data->contextual || data->has_end_token;

    ByHand by_hand;

    [[nodiscard]] constexpr rule_holder<ByHand> as_tables() const { return {*data, by_hand}; }
    [[nodiscard]] constexpr compiled_rules<Data, ByHand, false, IsPartial> without_code() const {
        return {by_hand};
    }

    RIGHTMOST_DETAIL_INLINE static constexpr const char* skip_blanks(const char* at,
                                                                     [[maybe_unused]] const char* end) {
        if constexpr (data->blanks->empty())
            return at;
        else
            return skip_run<*data->blanks>(at, end);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void scan(match& search, [[maybe_unused]] auto& assertions) {
        if constexpr (no_assertions none; !data->has_assertions)
            scan_with(search, none);
        else
            scan_with(search, assertions);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr bool may_be_by_hand(char first) {
        return is_in<*data->any_by_hand_first>(static_cast<unsigned char>(first));
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void for_each_by_hand([[maybe_unused]] const auto& visit) {
        [&]<int... Index>(std::integer_sequence<int, Index...>) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            [[maybe_unused]] const bool in_order[]{true,
                                                   (visit(std::integral_constant<int, Index>{}), true)...};
        }(std::make_integer_sequence<int, ByHand::count>{});
    }

    template <int Index>
    RIGHTMOST_DETAIL_INLINE constexpr hand_written_match
    call_by_hand(std::integral_constant<int, Index>, std::string_view rest, const text_window& input,
                 std::optional<parse_error>& failure) const {
        return by_hand.template call<Index>(rest, input, failure);
    }

private:
    // Clang's evaluator pays a step for each case label that it passes, so code costs it more than a table.
    template <class Assertions>
    RIGHTMOST_DETAIL_INLINE static constexpr void scan_with(match& search, Assertions& assertions) {
        if constexpr (AsCode)
            if constexpr (Data::scanner_code().fits)
                if (!std::is_constant_evaluated())
                    return coded_scanner<Data, Assertions>::longest(search, assertions);
        scan_by_table(*data, search, assertions);
    }
};

} // namespace rightmost::detail
