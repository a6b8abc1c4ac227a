// What a parser needs at the forks of its table.
#pragma once

#include <rightmost/driver/forking_source.hpp>
#include <rightmost/dsl/stages.hpp>

#include <type_traits>

namespace rightmost::detail {

template <class Stages, stage Packed, bool IsGeneral>
struct forks_of {
    static constexpr bool is_general = IsGeneral;

    // Readings are compared by their rules, so the forest needs every reduction.
    static constexpr auto& table() {
        return frozen_table_of<std::conditional_t<IsGeneral, typename Stages::unskipped, Packed>>;
    }

    static constexpr const int* preference() {
        if constexpr (IsGeneral)
            return by_production<&plain_grammar::preference>();
        else
            return nullptr;
    }

    static constexpr production_names productions() {
        return {frozen_vocabulary<typename Stages::names, constant_of<plain, &plain_grammar::symbol_count>>,
                by_production<&plain_grammar::left>(),
                by_production<&plain_grammar::first_item>(),
                frozen<plain, int, plain::get().item_count(), &plain_grammar::after_dot>.elements,
                by_production<&plain_grammar::rule_number>(),
 frozen<staged<places_in_rules, typename Stages::source, plain>, int, plain::get().item_count(), &places_in_rules::of_item>.elements,
                table().terminal_count};
    }

private:
    using plain = typename Stages::plain;

    template <auto Member>
    static constexpr const int* by_production() {
        return frozen<plain, int, frozen_table<Packed>::production_count, Member>.elements;
    }
};

template <bool Fits>
constexpr void check_forks() {
    static_assert(
        Fits,
        "lr::fixed_stack cannot be combined with lr::lr_k or lr::glr, which use the heap at a conflict");
}

// The source of a machine that runs on the table Packed.
template <class Source, class Stages, stage Packed, method Method>
using source_for =
    std::conditional_t<has_forks<frozen_table<Packed>>,
                       forking_source<Source, forks_of<Stages, Packed, Method == glr>>, Source>;

} // namespace rightmost::detail
