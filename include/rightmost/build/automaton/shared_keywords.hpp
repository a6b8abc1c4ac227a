// Completing a closure that has left out the keywords of `keyword_lists`.
#pragma once

#include <rightmost/build/automaton/closure.hpp>
#include <rightmost/build/grammar/keyword_lists.hpp>

#include <bit>

namespace rightmost::detail {

// A keyword that is only in one list of the state leads to a state that only reduces it, and needs no item.
// One that is in two, or that another item has after its dot too, leads to a state of its own, so its items
// are put back.
struct shared_keywords {
    int lists;        // that the closure has expanded
    int shared_count; // of the items that were put back

    constexpr void restore(const plain_grammar& grammar, const keyword_lists& all, item_list& closed) {
        lists = met_count = shared_count = 0;
        for (int i = 0; i < closed.expanded_count; ++i)
            if (const int list = all.own[closed.expanded[i].nonterminal]; list != 0) {
                lists |= list;
                met[met_count++] = {list, closed.expanded[i].first,
                                    i + 1 < closed.expanded_count ? closed.expanded[i + 1].first
                                                                  : closed.size};
            }
        if (lists == 0) return;
        find_shared(grammar, all, closed);
        insert_shared(grammar, all, closed);
    }

    struct met_list {
        int list, begin, end; // of its other items
    };

    met_list met[keyword_lists::most];
    int met_count;
    terminal_sets<keyword_lists::most> shared; // by list: the places of keywords
    int shared_in[max_terminals];              // the last closure that has shared it

private:
    constexpr void find_shared(const plain_grammar& grammar, const keyword_lists& all,
                               const item_list& closed) {
        shared.width = all.keywords.width;
        for (int i = 0; i < closed.size; ++i)
            if (const symbol_id next = grammar.after_dot[closed.items[i]];
                next > 0 && next < grammar.terminal_count && (all.having[next] & lists) != 0)
                share(all, next, closed.closure_count);
        for (int i = 0; i < all.keywords.width && (lists & (lists - 1)) != 0; ++i) {
            bit_block once = 0, twice = 0;
            for (int list = 0; list < all.count; ++list)
                if ((lists >> list & 1) != 0) {
                    twice |= once & all.keywords.blocks[list * all.keywords.width + i];
                    once |= all.keywords.blocks[list * all.keywords.width + i];
                }
            for (; twice != 0; twice &= twice - 1)
                share(all, 64 * i + std::countr_zero(twice), closed.closure_count);
        }
    }

    constexpr void share(const keyword_lists& all, symbol_id terminal, int closure) {
        if (shared_in[terminal] == closure) return;
        shared_in[terminal] = closure;
        for (int list = 0, rest = lists & all.having[terminal]; rest != 0; ++list, rest /= 2)
            if (rest % 2 != 0) {
                shared.insert(list, all.place[list * max_terminals + terminal]);
                ++shared_count;
            }
    }

    // Each item is inserted where a full closure would have it, since the order of transitions can decide how
    // states are split.
    constexpr void insert_shared(const plain_grammar& grammar, const keyword_lists& all, item_list& closed) {
        int from = closed.size, to = closed.size += shared_count;
        for (int at = met_count - 1; to != from; --at) {
            const int list = std::countr_zero(static_cast<unsigned>(met[at].list));
            for (int i = all.keywords.width - 1; i >= 0; --i)
                for (bit_block& rest = shared.blocks[list * all.keywords.width + i]; rest != 0;) {
                    const int bit = 63 - std::countl_zero(rest);
                    const item_id item =
                        grammar.first_item[all.production[list * max_terminals + 64 * i + bit]];
                    while (from > met[at].end || (from > met[at].begin && closed.items[from - 1] > item))
                        closed.items[--to] = closed.items[--from];
                    closed.items[--to] = item;
                    rest ^= bit_block{1} << bit;
                }
        }
    }
};

} // namespace rightmost::detail
