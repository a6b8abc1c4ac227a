// All that it takes to run a parser without its actions.
#pragma once

#include <rightmost/data/lexer_tables.hpp>
#include <rightmost/data/lr_tables.hpp>
#include <rightmost/data/rule_tables.hpp>

namespace rightmost::detail {

// A view: the arrays belong to the program, if the compiler has built them, or else to whatever built them at
// run time.
struct parser_data {
    const lr_tables* table;
    const lexer_tables* lexer;
    const rule_tables* rules;
    vocabulary names;
    symbol_id
        start_marker; // the terminal that the parser is given first, to choose a start symbol; 0 for none

    [[nodiscard]] constexpr vocabulary terminals() const { return names.first(table->terminal_count); }
};

} // namespace rightmost::detail
