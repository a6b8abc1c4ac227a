// Symbols, productions and items in the user's own names.
#pragma once

#include <rightmost/build/grammar/places.hpp>
#include <rightmost/build/grammar/symbols.hpp>
#include <rightmost/support/text.hpp>

namespace rightmost::detail {

struct notation {
    const symbol_table& symbols;
    const plain_grammar& grammar;
    some_places where{};

    constexpr void symbol(text_sink auto& out, symbol_id which) const {
        if (which == end_of_input) return out.push_back('$');
        const bool augmented = which == grammar.terminal_count;
        symbols.write_name(out, grammar.table_symbol[augmented ? grammar.start() : which]);
        if (augmented) out.push_back('\'');
    }

    // The same, and where it was declared.
    constexpr void declared(text_sink auto& out, symbol_id which) const {
        symbol(out, which);
        write_origin(out, where.of_symbol(which));
    }

    // A line that says where it was declared, if that is known.
    constexpr void place(text_sink auto& out, symbol_id which) const {
        if (where.of_symbol(which).line == 0) return;
        write_text(out, which < grammar.terminal_count ? "\n  token " : "\n  nonterminal ");
        declared(out, which);
    }

    // "rule 2: S -> a b (FILE:LINE)". The rules of a repetition have no number for users.
    constexpr void rule(text_sink auto& out, production_id which, item_id dot = -1) const {
        if (which != 0 && grammar.is_written(which)) {
            write_text(out, "rule ");
            write_number(out, static_cast<unsigned>(grammar.rule_number[which]));
            write_text(out, ": ");
        }
        if (where.are_known && where.known->size[which] != 0)
            as_written(out, which, dot);
        else
            production(out, which, dot);
        write_origin(out, where.of_production(which));
    }

    constexpr void as_written(text_sink auto& out, production_id which, item_id dot) const {
        const places& all = *where.known;
        const std::string_view right =
            raw_text{all.text.characters + all.first_character[which], all.size[which]}.view();
        const std::size_t at = dot < 0 ? right.size() : static_cast<std::size_t>(all.dot[dot]);
        symbol(out, grammar.left[which]);
        write_text(out, " ->");
        write_text(out, right.substr(0, at));
        if (dot >= 0) write_text(out, right[at - 1] == ' ' || right[at - 1] == '(' ? ". " : " .");
        write_text(out, right.substr(at));
    }

    // `dot` is an item of the production, or -1 for none.
    constexpr void production(text_sink auto& out, production_id which, item_id dot = -1) const {
        symbol(out, grammar.left[which]);
        write_text(out, " ->");
        for (item_id at = grammar.first_item[which];; ++at) {
            if (at == dot) write_text(out, " .");
            if (grammar.after_dot[at] < 0) break;
            out.push_back(' ');
            symbol(out, grammar.after_dot[at]);
        }
        if (dot < 0 && grammar.length(which) == 0) write_text(out, " (empty)");
    }

    constexpr void item(text_sink auto& out, item_id which) const {
        production(out, grammar.production_of[which], which);
    }
};

} // namespace rightmost::detail
