// The names of a grammar's symbols, in the order of the plain grammar.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>
#include <rightmost/data/vocabulary.hpp>

namespace rightmost::detail {

struct symbol_names : job {
    int count;
    char characters[max_name_bytes + max_name_length + 2];
    int first_character[max_symbols + 1];
    bool is_literal[max_symbols], is_case_blind[max_symbols];

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar) {
        for (enter(); more(count = grammar.symbol_count); ++cursor) {
            const bool augmented = cursor == grammar.terminal_count;
            const int symbol = grammar.table_symbol[augmented ? grammar.start() : cursor];
            int end = first_character[cursor];
            for (int i = symbols.first_character[symbol];
                 cursor != end_of_input && i < symbols.first_character[symbol + 1]; ++i)
                characters[end++] = symbols.characters[i];
            if (cursor == end_of_input || augmented) characters[end++] = augmented ? '\'' : '$';
            is_literal[cursor] = cursor != end_of_input &&
                                 (symbols.kind[symbol] == node_kind::literal || symbols.is_anonymous[symbol]);
            if (symbols.is_case_blind[symbol]) is_case_blind[cursor] = true;
            work += 2 * (end - first_character[cursor]);
            first_character[cursor + 1] = end;
        }
    }
};

constexpr vocabulary vocabulary_of(const symbol_names& names) {
    return {names.characters, names.first_character, names.is_literal, names.count};
}

} // namespace rightmost::detail
