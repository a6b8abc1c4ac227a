// The data of one grammar object's parser, as constants of the program.
#pragma once

#include <rightmost/build/parser_stages.hpp>
#include <rightmost/data/parser_data.hpp>
#include <rightmost/dsl/grammar.hpp>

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

// A report or a view names every state.
template <const auto& Grammar, method Method>
using whole_stages_of =
    parser_stages<front_of<Grammar>, constant_stage<Method>, constant_stage<extent::whole>>;

// Each part is built, and enters the program, only if it is asked for.
template <const auto& Grammar>
struct compiled_grammar {
    static constexpr const vocabulary& names() {
        return frozen<typename front_of<Grammar>::name_data>::value;
    }
    static constexpr const effect_tables& effects() {
        return frozen<typename front_of<Grammar>::effect_data>::value;
    }
    static constexpr const stored_array<node_id>& hand_written() {
        return frozen<typename front_of<Grammar>::hand_written_data>::value;
    }
};

template <const auto& Grammar, method Method>
struct compiled_parser : compiled_grammar<Grammar> {
    static constexpr const lr_tables& table() {
        return frozen<typename stages_of<Grammar, Method>::table_data>::value;
    }
    static constexpr const lr_tables& unskipped_table() {
        return frozen<typename stages_of<Grammar, Method>::unskipped_data>::value;
    }
    static constexpr const lexer_tables& lexer() {
        return frozen<typename stages_of<Grammar, Method>::lexer_data>::value;
    }
    static constexpr const rule_tables& rules() {
        return frozen<typename stages_of<Grammar, Method>::rule_data>::value;
    }
    static constexpr const wording_tables& wordings() {
        return frozen<typename stages_of<Grammar, Method>::wording_data>::value;
    }
    static constexpr const scan_plan& scanner_code() {
        return stages_of<Grammar, Method>::scanner_code::value;
    }
    static constexpr const code_plan& driver_code() { return stages_of<Grammar, Method>::driver_code::value; }
};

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
