// The names of a grammar's symbols, as users see them.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>
#include <rightmost/support/staged.hpp>

#include <string_view>

namespace rightmost::detail {

// The names in the order of the plain grammar.
struct symbol_names : job {
    char characters[max_name_bytes + max_name_length + 2];
    int first_character[max_symbols + 1];
    bool is_literal[max_symbols], is_case_blind[max_symbols];

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar) {
        for (enter(); more(grammar.symbol_count); ++cursor) {
            const bool augmented = cursor == grammar.terminal_count;
            const int symbol = grammar.table_symbol[augmented ? grammar.start() : cursor];
            int end = first_character[cursor];
            for (int i = symbols.first_character[symbol];
                 cursor != end_of_input && i < symbols.first_character[symbol + 1]; ++i)
                characters[end++] = symbols.characters[i];
            if (cursor == end_of_input || augmented) characters[end++] = augmented ? '\'' : '$';
            is_literal[cursor] = cursor != end_of_input && symbols.kind[symbol] == node_kind::literal;
            if (symbols.is_case_blind[symbol]) is_case_blind[cursor] = true;
            work += 2 * (end - first_character[cursor]);
            first_character[cursor + 1] = end;
        }
    }
};

struct vocabulary {
    const char* characters;
    const int* first_character;
    const bool* is_literal;
    int size;

    [[nodiscard]] constexpr std::string_view name(symbol_id symbol) const {
        return raw_text{characters + first_character[symbol],
                        first_character[symbol + 1] - first_character[symbol]}
            .view();
    }

    // A literal, if there is one with this text and `literals` allows it; else another symbol; else -1.
    [[nodiscard]] constexpr symbol_id find(std::string_view text, bool literals = true) const {
        symbol_id found = -1;
        for (symbol_id symbol = 0; symbol < size; ++symbol)
            if (name(symbol) == text && (is_literal[symbol] ? literals : found < 0)) found = symbol;
        return found;
    }

    // The name as a run-time message shows it.
    constexpr void write(text_sink auto& out, symbol_id symbol) const {
        if (symbol == end_of_input)
            write_text(out, "end of input");
        else if (is_literal[symbol])
            write_quoted(out, name(symbol));
        else
            write_escaped(out, name(symbol));
    }
};

// The names of the first Count symbols.
template <stage Names, int Count>
inline constexpr vocabulary frozen_vocabulary{
    frozen<Names, char, Names::get().first_character[Count], &symbol_names::characters>.elements,
    frozen<Names, int, Count + 1, &symbol_names::first_character>.elements,
    frozen<Names, bool, Count, &symbol_names::is_literal>.elements, Count};

} // namespace rightmost::detail
