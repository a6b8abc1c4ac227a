// Nonterminals that list many single terminals, as one for the keywords that may be names does.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>
#include <rightmost/support/bit_sets.hpp>

namespace rightmost::detail {

// Most transitions of a large grammar are on such a keyword, into a state that only reduces it. An automaton
// can leave those out, and record instead which lists each state has. A set of lists is stored as the bits of
// an int.
struct keyword_lists {
    static constexpr int most = 10;
    static constexpr int fewest_keywords = 16;

    int count;
    int own[max_symbols];      // by nonterminal: its list
    int having[max_terminals]; // by terminal
    terminal_sets<most> keywords;
    int place[most * max_terminals];                // by list, then by terminal
    production_id production[most * max_terminals]; // by list, then by place

    // The productions of each nonterminal, less those of its list; 0 ends them.
    production_id first_production[max_symbols], next_production[max_productions];
    bool is_listed[max_productions];

    // Adds the keywords of some lists to the set of terminals that starts at `first`. Returns the work.
    template <std::size_t Size>
    constexpr int add_keywords(int lists, std::uint64_t (&set)[Size], int first) const {
        for (int list = 0; list < count; ++list)
            for (int i = 0; (lists >> list & 1) != 0 && i < keywords.width; ++i)
                set[first + i] |= keywords.blocks[list * keywords.width + i];
        return count * (4 + keywords.width);
    }

    // The production of a keyword that is in exactly one of the lists, or else 0.
    [[nodiscard]] constexpr production_id production_for(int lists, symbol_id terminal) const {
        const auto found = static_cast<unsigned>(lists & having[terminal]);
        if (found == 0 || (found & (found - 1)) != 0) return 0;
        const int first = std::countr_zero(found) * max_terminals;
        return production[first + place[first + terminal]];
    }

    // Takes a nonterminal's productions, which `next` links. Returns the work.
    constexpr int add(const plain_grammar& grammar, production_id first,
                      const production_id (&next)[max_productions]) {
        keywords.width = blocks_for(grammar.terminal_count);
        const symbol_id left = grammar.left[first];
        own[left] = 1 << count;
        int work = 0, size = 0;
        for (production_id at = first; at != 0; at = next[at], work += 20) {
            const symbol_id terminal = grammar.after_dot[grammar.first_item[at]];
            if (!is_keyword(grammar, at) || (having[terminal] & own[left]) != 0) continue;
            having[terminal] |= own[left];
            keywords.insert(count, terminal);
            production[count * max_terminals + (place[count * max_terminals + terminal] = size++)] = at;
            is_listed[at] = true;
        }
        ++count;
        return work;
    }

    // Call this after all lists have been added, for each productive production, from the last to the first.
    constexpr void link(const plain_grammar& grammar, production_id which) {
        if (is_listed[which]) return;
        next_production[which] = first_production[grammar.left[which]];
        first_production[grammar.left[which]] = which;
    }

    // Copies everything but the data of nonterminals, and returns the work. An assignment would make Clang
    // visit every element of each array.
    constexpr int copy_keywords(const keyword_lists& from) {
        count = from.count;
        keywords.width = from.keywords.width;
        for (int list = 0; list < count; ++list) {
            keywords.unite(list, from.keywords, list);
            for (int i = list * max_terminals, end = i + 64 * keywords.width; i < end; ++i) {
                place[i] = from.place[i];
                production[i] = from.production[i];
            }
        }
        for (int i = 0; i < 64 * keywords.width; ++i) having[i] = from.having[i];
        return 64 * keywords.width * (4 * count + 2);
    }

    static constexpr bool is_keyword(const plain_grammar& grammar, production_id which) {
        const item_id item = grammar.first_item[which];
        return grammar.first_item[which + 1] == item + 2 &&
               grammar.after_dot[item] < grammar.terminal_count &&
               grammar.after_dot[item] != grammar.error_terminal;
    }
};

} // namespace rightmost::detail
