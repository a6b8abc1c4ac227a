// Nonterminals, and writing their rules.
#pragma once

#include <rightmost/dsl/rule.hpp>

#include <string_view>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class T>
concept symbol_value =
    std::is_void_v<T> || (std::is_object_v<T> && !std::is_const_v<T> && !std::is_array_v<T>);

template <class T>
struct nonterminal_parts : named_symbol {
    using value_type = T;

    constexpr void describe(outline& out) const {
        out.add({node_kind::nonterminal, 0, name, {}, &type_tag<T>, this});
    }
};

template <class T>
struct description_part : named_symbol {
    using is_part = void;

    raw_text words;

    constexpr void describe(outline& out) const {
        out.add({node_kind::description, 0, name, words, &type_tag<T>, this});
    }
};

template <class Given>
concept is_nonterminal = std::is_base_of_v<nonterminal_parts<typename Given::value_type>, Given>;

} // namespace detail

// The call site has to be a default argument, and no parameter can follow a pack. So `is` is written out for
// each length up to 16, with lists such as RIGHTMOST_DETAIL_TO_2(f), which is f(1), f(2).
#define RIGHTMOST_DETAIL_TO_1(f) f(1)
#define RIGHTMOST_DETAIL_TO_2(f) RIGHTMOST_DETAIL_TO_1(f), f(2)
#define RIGHTMOST_DETAIL_TO_3(f) RIGHTMOST_DETAIL_TO_2(f), f(3)
#define RIGHTMOST_DETAIL_TO_4(f) RIGHTMOST_DETAIL_TO_3(f), f(4)
#define RIGHTMOST_DETAIL_TO_5(f) RIGHTMOST_DETAIL_TO_4(f), f(5)
#define RIGHTMOST_DETAIL_TO_6(f) RIGHTMOST_DETAIL_TO_5(f), f(6)
#define RIGHTMOST_DETAIL_TO_7(f) RIGHTMOST_DETAIL_TO_6(f), f(7)
#define RIGHTMOST_DETAIL_TO_8(f) RIGHTMOST_DETAIL_TO_7(f), f(8)
#define RIGHTMOST_DETAIL_TO_9(f) RIGHTMOST_DETAIL_TO_8(f), f(9)
#define RIGHTMOST_DETAIL_TO_10(f) RIGHTMOST_DETAIL_TO_9(f), f(10)
#define RIGHTMOST_DETAIL_TO_11(f) RIGHTMOST_DETAIL_TO_10(f), f(11)
#define RIGHTMOST_DETAIL_TO_12(f) RIGHTMOST_DETAIL_TO_11(f), f(12)
#define RIGHTMOST_DETAIL_TO_13(f) RIGHTMOST_DETAIL_TO_12(f), f(13)
#define RIGHTMOST_DETAIL_TO_14(f) RIGHTMOST_DETAIL_TO_13(f), f(14)
#define RIGHTMOST_DETAIL_TO_15(f) RIGHTMOST_DETAIL_TO_14(f), f(15)
#define RIGHTMOST_DETAIL_TO_16(f) RIGHTMOST_DETAIL_TO_15(f), f(16)
#define RIGHTMOST_DETAIL_TO_17(f) RIGHTMOST_DETAIL_TO_16(f), f(17)
#define RIGHTMOST_DETAIL_CLASS(n) class S##n
#define RIGHTMOST_DETAIL_TYPE(n) detail::symbol_type<S##n>
#define RIGHTMOST_DETAIL_PARAMETER(n) const S##n& s##n
#define RIGHTMOST_DETAIL_SYMBOL(n) detail::symbol_of(s##n)
#define RIGHTMOST_DETAIL_IS(list)                                                                            \
    template <list(RIGHTMOST_DETAIL_CLASS)>                                                                  \
    [[nodiscard]] constexpr detail::rule<T, detail::no_action_given, list(RIGHTMOST_DETAIL_TYPE)> is(        \
        list(RIGHTMOST_DETAIL_PARAMETER), detail::call_site where = {}) const {                              \
        return {{where, this->name},                                                                         \
                boost::hana::basic_tuple<list(RIGHTMOST_DETAIL_TYPE)>{list(RIGHTMOST_DETAIL_SYMBOL)},        \
                {}};                                                                                         \
    }

// A nonterminal with a value of type T; `nonterminal<>` has none.
template <detail::symbol_value T = void>
struct nonterminal : detail::nonterminal_parts<T> {
    constexpr explicit nonterminal(std::string_view nonterminal_name, detail::call_site where = {})
        : detail::nonterminal_parts<T>{{where, detail::raw(nonterminal_name)}} {}

    // A declaration for a grammar: errors say that they expected these words, instead of the tokens that
    // start this nonterminal.
    template <detail::text_like Text>
    [[nodiscard]] constexpr detail::description_part<T> described_as(const Text& words) const {
        return {{*this}, detail::text_of(words)};
    }

    // The rule that has this nonterminal on the left and the given symbols on the right.
    [[nodiscard]] constexpr detail::rule<T, detail::no_action_given> is(detail::call_site where = {}) const {
        return {{where, this->name}, {}, {}};
    }

    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_1)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_2)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_3)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_4)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_5)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_6)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_7)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_8)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_9)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_10)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_11)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_12)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_13)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_14)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_15)
    RIGHTMOST_DETAIL_IS(RIGHTMOST_DETAIL_TO_16)

    // A rule of more than 16 symbols is reported at the place of its nonterminal.
    template <RIGHTMOST_DETAIL_TO_17(RIGHTMOST_DETAIL_CLASS), class... Rest>
    [[nodiscard]] constexpr auto is(RIGHTMOST_DETAIL_TO_17(RIGHTMOST_DETAIL_PARAMETER),
                                    const Rest&... rest) const {
        return detail::rule_of<T>({*this, this->name}, RIGHTMOST_DETAIL_TO_17(RIGHTMOST_DETAIL_SYMBOL),
                                  rest...);
    }
};

#undef RIGHTMOST_DETAIL_IS
#undef RIGHTMOST_DETAIL_SYMBOL
#undef RIGHTMOST_DETAIL_PARAMETER
#undef RIGHTMOST_DETAIL_TYPE
#undef RIGHTMOST_DETAIL_CLASS

} // namespace rightmost
