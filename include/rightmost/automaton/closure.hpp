// The closure of a set of LR(0) items.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>
#include <rightmost/grammar/properties.hpp>

namespace rightmost::detail {

struct item_list {
    item_id items[max_items + max_productions];
    int size;
    int expanded_in[max_symbols]; // the last closure that added this nonterminal's productions
    int closure_count;

    int lists; // whose words an abridged closure has left out

    // Appends B -> . gamma for each nonterminal B after a dot, in the order in which they are met.
    constexpr void closure(const plain_grammar& grammar, const grammar_properties& properties,
                           bool abridged = false) {
        ++closure_count;
        lists = met_count = 0;
        for (int i = 0; i < size; ++i) {
            const symbol_id next = grammar.after_dot[items[i]];
            if (next < grammar.terminal_count || expanded_in[next] == closure_count) continue;
            expanded_in[next] = closure_count;
            if (abridged && properties.lists.own[next] != 0) {
                lists |= met[met_count].list = properties.lists.own[next];
                met[met_count].begin = size;
                for (production_id at = properties.lists.first_other[next]; at != 0;
                     at = properties.lists.next_other[at])
                    items[size++] = grammar.first_item[at];
                met[met_count++].end = size;
            } else {
                for (production_id at = properties.first_production[next]; at != 0;
                     at = properties.next_production[at])
                    items[size++] = grammar.first_item[at];
            }
        }
        if (lists != 0) add_shared_words(grammar, properties.lists);
    }

    struct met_list {
        int list, begin, end; // of its other items
    };

    met_list met[word_lists::most];
    int met_count, shared_count;
    terminal_sets<word_lists::most> shared; // by list: the places of words

private:
    // A word that another item has after its dot too leads to a state of its own.
    constexpr void add_shared_words(const plain_grammar& grammar, const word_lists& all) {
        shared.width = all.words.width;
        shared_count = 0;
        for (int i = 0; i < size; ++i)
            if (const symbol_id next = grammar.after_dot[items[i]];
                next > 0 && next < grammar.terminal_count && (all.having[next] & lists) != 0)
                share(all, next);
        for (int i = 0; i < all.words.width && (lists & (lists - 1)) != 0; ++i) {
            word once = 0, twice = 0;
            for (int list = 0; list < all.count; ++list)
                if ((lists >> list & 1) != 0) {
                    twice |= once & all.words.words[list * all.words.width + i];
                    once |= all.words.words[list * all.words.width + i];
                }
            for (; twice != 0; twice &= twice - 1) share(all, 64 * i + std::countr_zero(twice));
        }
        // Each goes where a whole closure has it, since the order of transitions can decide how states are
        // split.
        int from = size, to = size += shared_count;
        for (int at = met_count - 1; to != from; --at) {
            const int list = std::countr_zero(static_cast<unsigned>(met[at].list));
            for (int i = all.words.width - 1; i >= 0; --i)
                for (word& rest = shared.words[list * all.words.width + i]; rest != 0;) {
                    const int bit = 63 - std::countl_zero(rest);
                    const item_id item =
                        grammar.first_item[all.production[list * max_terminals + 64 * i + bit]];
                    while (from > met[at].end || (from > met[at].begin && items[from - 1] > item))
                        items[--to] = items[--from];
                    items[--to] = item;
                    rest ^= word{1} << bit;
                }
        }
    }

    constexpr void share(const word_lists& all, symbol_id terminal) {
        if (expanded_in[terminal] == closure_count) return;
        expanded_in[terminal] = closure_count;
        for (int list = 0, rest = lists & all.having[terminal]; rest != 0; ++list, rest /= 2)
            if (rest % 2 != 0) {
                shared.insert(list, all.place[list * max_terminals + terminal]);
                ++shared_count;
            }
    }
};

} // namespace rightmost::detail
