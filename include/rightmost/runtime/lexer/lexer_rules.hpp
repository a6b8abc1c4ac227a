// The two ways for a lexer to have its rules: as tables in memory, or as constants and code.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/coded_scanner.hpp>
#include <rightmost/runtime/lexer/user_state.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

struct scan_request {
    std::string_view rest;
    const text_window& input;
    std::optional<parse_error>& failure;
};

struct hand_written_match {
    static constexpr std::size_t unsaid = ~std::size_t{0};

    std::size_t length = 0;
    bool has_failed = false;
    std::size_t looked = unsaid; // at this many bytes; one more than there are if it has met the end
};

// Calls the functions of a grammar's lexer, by their numbers in its tables.
class hand_written_functions {
public:
    [[nodiscard]] constexpr virtual hand_written_match call(int index, const scan_request& asked,
                                                            const user_state& state) const = 0;
    // Returns whether it has a `.sample`. One that is a function writes nothing without a state.
    constexpr virtual bool sample(int index, const user_state& state, heap_array<char>& out) const = 0;
    constexpr virtual std::size_t act(int action, user_state& state, const span& text) const = 0;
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

    [[nodiscard]] constexpr hand_written_match call_by_hand(int index, const scan_request& asked,
                                                            const user_state& state) const {
        return by_hand->call(index, asked, state);
    }

    constexpr std::size_t act(int action, user_state& state, const span& text) const {
        return by_hand != nullptr ? by_hand->act(action, state, text) : 0;
    }
};

// Holds a grammar's functions for as long as its `table_rules` are in use. ByHand::call<Index> calls one.
template <class ByHand>
class rule_holder final : hand_written_functions {
public:
    constexpr rule_holder(const lexer_tables& data, ByHand by_hand) : data_(&data), by_hand_(by_hand) {}

    constexpr operator table_rules() const { return {data_, this}; }

    [[nodiscard]] constexpr hand_written_match call(int index, const scan_request& asked,
                                                    const user_state& state) const override {
        hand_written_match found{};
        with_constant<ByHand::count>(
            index, [&](auto known) { found = by_hand_.template call<decltype(known)::value>(asked, state); });
        return found;
    }

    constexpr bool sample(int index, const user_state& state, heap_array<char>& out) const override {
        bool has_one = false;
        with_constant<ByHand::count>(index, [&](auto known) {
            has_one = ByHand::template sample<decltype(known)::value>(state, out);
        });
        return has_one;
    }

    constexpr std::size_t act(int action, user_state& state, const span& text) const override {
        return ByHand::act(action, state, text);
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
    static constexpr bool is_partial = IsPartial, asks_parser = data->asks_parser;
    using user = std::conditional_t<ByHand::has_state, typename ByHand::state, user_state>;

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
    call_by_hand(std::integral_constant<int, Index>, const scan_request& asked, const auto& state) const {
        return by_hand.template call<Index>(asked, state);
    }

    static constexpr std::size_t act(int action, auto& state, const span& text) {
        return ByHand::act(action, state, text);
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
