// Nonterminals that list many single terminals, as one for the keywords that may be names does.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>
#include <rightmost/support/bit_sets.hpp>

namespace rightmost::detail {

// Most transitions of a large grammar are on such a word, into a state that only reduces it. An automaton can
// leave those out, and note instead which lists each state has. A set of lists is the bits of an int.
struct word_lists {
    static constexpr int most = 10;
    static constexpr int fewest_words = 16;

    int count;
    int own[max_symbols];      // by nonterminal: its list
    int having[max_terminals]; // by terminal
    terminal_sets<most> words;
    int place[most * max_terminals];                // by list, then by terminal
    production_id production[most * max_terminals]; // by list, then by place

    // A nonterminal's other productions; 0 ends them.
    production_id first_other[max_symbols], next_other[max_productions];

    // Adds the words of some lists to the set of terminals that starts at `first`. Returns the work.
    template <std::size_t Size>
    constexpr int add_words(int lists, std::uint64_t (&set)[Size], int first) const {
        for (int list = 0; list < count; ++list)
            for (int i = 0; (lists >> list & 1) != 0 && i < words.width; ++i)
                set[first + i] |= words.words[list * words.width + i];
        return count * (4 + words.width);
    }

    // Of a word that just one of the lists has; otherwise 0.
    [[nodiscard]] constexpr production_id production_for(int lists, symbol_id terminal) const {
        const auto found = static_cast<unsigned>(lists & having[terminal]);
        if (found == 0 || (found & (found - 1)) != 0) return 0;
        const int first = std::countr_zero(found) * max_terminals;
        return production[first + place[first + terminal]];
    }

    // Takes a nonterminal's productions, which `next` links. Returns the work.
    constexpr int add(const plain_grammar& grammar, production_id first,
                      const production_id (&next)[max_productions]) {
        words.width = words_for(grammar.terminal_count);
        const symbol_id left = grammar.left[first];
        own[left] = 1 << count;
        int work = 0, size = 0;
        for (production_id at = first, last = 0; at != 0; at = next[at], work += 20) {
            const symbol_id terminal = grammar.after_dot[grammar.first_item[at]];
            if (is_word(grammar, at) && (having[terminal] & own[left]) == 0) {
                having[terminal] |= own[left];
                words.insert(count, terminal);
                production[count * max_terminals + (place[count * max_terminals + terminal] = size++)] = at;
            } else {
                last = (last == 0 ? first_other[left] : next_other[last]) = at;
            }
        }
        ++count;
        return work;
    }

    // All but the nonterminals. An assignment would make Clang go through the whole of each array. Returns
    // the work.
    constexpr int copy_words(const word_lists& from) {
        count = from.count;
        words.width = from.words.width;
        for (int list = 0; list < count; ++list) {
            words.unite(list, from.words, list);
            for (int i = list * max_terminals, end = i + 64 * words.width; i < end; ++i) {
                place[i] = from.place[i];
                production[i] = from.production[i];
            }
        }
        for (int i = 0; i < 64 * words.width; ++i) having[i] = from.having[i];
        return 64 * words.width * (4 * count + 2);
    }

    static constexpr bool is_word(const plain_grammar& grammar, production_id which) {
        const item_id item = grammar.first_item[which];
        return grammar.first_item[which + 1] == item + 2 &&
               grammar.after_dot[item] < grammar.terminal_count &&
               grammar.after_dot[item] != grammar.error_terminal;
    }
};

} // namespace rightmost::detail
