// The data of one grammar object's parser, as constants of the program.
#pragma once

#include <rightmost/build/parser_stages.hpp>
#include <rightmost/data/parser_data.hpp>
#include <rightmost/dsl/grammar.hpp>
#include <rightmost/dsl/precomputed.hpp>

namespace rightmost::detail {

template <const auto& Grammar>
struct written_outline : job, outline {
    constexpr void advance() {
        if (once()) Grammar.describe(*this);
    }
};

template <const auto& Grammar>
struct outline_of : staged<written_outline<Grammar>> {};

template <const auto& Grammar>
using front_of = front_stages<outline_of<Grammar>>;

template <const auto& Grammar, method Method>
using stages_of = parser_stages<front_of<Grammar>, constant_stage<Method>,
                                constant_stage<computed<extent, extent_for, constant_stage<Method>,
                                                        typename front_of<Grammar>::properties>::get()>>;

// Reports and views show every state, so they need the full automaton.
template <const auto& Grammar, method Method>
using whole_stages_of =
    parser_stages<front_of<Grammar>, constant_stage<Method>, constant_stage<extent::whole>>;

// Without a build step there is nothing to look for.
template <const auto& Grammar>
inline constexpr std::uint64_t fingerprint_of =
#if defined(RIGHTMOST_PRECOMPUTED) && !defined(RIGHTMOST_DETAIL_PRECOMPUTING)
    staged<plain_outline<false>, outline_of<Grammar>>::get().fingerprint;
#else
    0;
#endif

template <const auto& Grammar, method Method>
concept is_precomputed = requires { sizeof(precomputed_parser<fingerprint_of<Grammar>, Method>); };

// A part comes from the build step if that has made it, and else from its stage. It is built, and enters the
// program, only if it is asked for.
#define RIGHTMOST_DETAIL_PART(Part, name, ...)                                                               \
    static constexpr const Part& name() {                                                                    \
        if constexpr (requires { sizeof(precomputed); })                                                     \
            return precomputed_part<Part, precomputed::name>;                                                \
        else                                                                                                 \
            return __VA_ARGS__::value;                                                                       \
    }

template <const auto& Grammar>
struct compiled_grammar {
    using precomputed = precomputed_grammar<fingerprint_of<Grammar>>;

    RIGHTMOST_DETAIL_PART(vocabulary, names, frozen<typename front_of<Grammar>::name_data>)
    RIGHTMOST_DETAIL_PART(effect_tables, effects, frozen<typename front_of<Grammar>::effect_data>)
    RIGHTMOST_DETAIL_PART(stored_array<node_id>, hand_written,
                          frozen<typename front_of<Grammar>::hand_written_data>)
    RIGHTMOST_DETAIL_PART(tree_tables, trees, frozen<typename front_of<Grammar>::tree_data>)
};

template <const auto& Grammar, method Method>
struct compiled_parser : compiled_grammar<Grammar> {
    using precomputed = precomputed_parser<fingerprint_of<Grammar>, Method>;

    RIGHTMOST_DETAIL_PART(lr_tables, table, frozen<typename stages_of<Grammar, Method>::table_data>)
    RIGHTMOST_DETAIL_PART(lr_tables, unskipped_table,
                          frozen<typename stages_of<Grammar, Method>::unskipped_data>)
    RIGHTMOST_DETAIL_PART(lexer_tables, lexer, frozen<typename stages_of<Grammar, Method>::lexer_data>)
    RIGHTMOST_DETAIL_PART(rule_tables, rules, frozen<typename stages_of<Grammar, Method>::rule_data>)
    RIGHTMOST_DETAIL_PART(wording_tables, wordings, frozen<typename stages_of<Grammar, Method>::wording_data>)
    RIGHTMOST_DETAIL_PART(description_tables, descriptions,
                          frozen<typename stages_of<Grammar, Method>::description_data>)
    RIGHTMOST_DETAIL_PART(scan_plan, scanner_code, stages_of<Grammar, Method>::scanner_code)
    RIGHTMOST_DETAIL_PART(code_plan, driver_code, stages_of<Grammar, Method>::driver_code)
};

#undef RIGHTMOST_DETAIL_PART

// For the driver. Trees and the forests of GLR have to see every reduction, even one that does nothing to
// values.
template <class Data, bool SeesEveryReduction>
struct compiled_table {
    static constexpr const lr_tables* table = [] {
        if constexpr (SeesEveryReduction)
            return &Data::unskipped_table();
        else
            return &Data::table();
    }();
    static constexpr bool has_unit_chains = table->has_unit_chains;
};

template <class Data, bool SeesEveryReduction>
constexpr parser_data view_of_parser(symbol_id start_marker = 0) {
    return {compiled_table<Data, SeesEveryReduction>::table, &Data::lexer(), &Data::rules(), Data::names(),
            start_marker};
}

} // namespace rightmost::detail
