// The names of a grammar's symbols, as users see them.
#pragma once

#include <rightmost/support/indices.hpp>
#include <rightmost/support/keep_alive.hpp>
#include <rightmost/support/text.hpp>

#include <string_view>

namespace rightmost::detail {

// Terminals come first, from the end of input; then the nonterminals.
struct vocabulary {
    const char* characters;
    const int* first_character;
    const bool* is_literal;
    int size;
    const shared_owner* owner = nullptr; // of a parser that was built at run time

    [[nodiscard]] constexpr vocabulary first(int count) const {
        return {characters, first_character, is_literal, count, owner};
    }

    [[nodiscard]] constexpr std::string_view name(symbol_id symbol) const {
        return raw_text{characters + first_character[symbol],
                        first_character[symbol + 1] - first_character[symbol]}
            .view();
    }

    // The literal with this text, if there is one and `literals` allows it. Otherwise the other symbol with
    // this name, or -1.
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

    constexpr void transfer(auto& archive) {
        archive.numbers(size);
        archive.array(first_character, size + 1);
        archive.array(characters, first_character[size]);
        archive.array(is_literal, size);
    }
};

} // namespace rightmost::detail
