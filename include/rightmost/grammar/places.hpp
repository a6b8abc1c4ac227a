// Where a grammar's symbols, rules and skips were written.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>

namespace rightmost::detail {

// Only messages need these, and each slice of a job copies its inputs. So a job takes them as an optional
// last input, and inside the compiler gets them when it is run again after a refusal.
struct places : job {
    origin of_symbol[max_symbols], of_production[max_productions], of_skip[max_terminals];

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar) {
        for (enter(); more(grammar.symbol_count); ++cursor, work += 12)
            if (cursor != end_of_input && cursor != grammar.terminal_count)
                of_symbol[cursor] = source.entries[symbols.first_node[grammar.table_symbol[cursor]]].place();
        for (enter(); more(grammar.production_count - 1); ++cursor, work += 40)
            of_production[cursor + 1] = source.place_of(grammar.rule_node[cursor + 1]);
        for (enter(); more(grammar.skip_count); ++cursor)
            of_skip[cursor] = source.entries[grammar.skips[cursor]].place();
    }
};

// The places, or none.
struct some_places {
    bool are_known = false;
    const places* known = nullptr;

    constexpr some_places() = default;
    constexpr some_places(const places& all) : are_known(true), known(&all) {}

    [[nodiscard]] constexpr origin of_symbol(symbol_id which) const {
        return are_known ? known->of_symbol[which] : origin{};
    }
    [[nodiscard]] constexpr origin of_production(production_id which) const {
        return are_known ? known->of_production[which] : origin{};
    }
    [[nodiscard]] constexpr origin of_skip(int which) const {
        return are_known ? known->of_skip[which] : origin{};
    }
};

} // namespace rightmost::detail
