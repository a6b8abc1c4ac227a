// Finding the innermost rule that an error lies in and that has its own wording for it.
#pragma once

#include <rightmost/grammar/properties.hpp>
#include <rightmost/support/digraph.hpp>
#include <rightmost/support/staged.hpp>
#include <rightmost/table/packing.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

struct wording_facts : job {
    char characters[max_name_bytes];
    int first_character[max_productions + 1];
    int largest_kernel;
    bit_sets corners; // of a symbol: the nonterminals that its derivations can start with, itself too

    constexpr void advance(const outline& source, const plain_grammar& grammar, const automaton& states) {
        corners.width = words_for(grammar.symbol_count);
        for (enter(); more(grammar.production_count); ++cursor) {
            const raw_text wording =
                cursor == 0 ? raw_text{} : source.entries[grammar.rule_node[cursor]].pattern;
            const int first = first_character[cursor];
            if (wording.size > max_name_length) return refuse_over(max_name_length, "bytes in one .on_error");
            if (first + wording.size > max_name_bytes)
                return refuse_over(max_name_bytes, "bytes in all .on_error");
            for (int i = 0; i < wording.size; ++i, work += 2) characters[first + i] = wording.data[i];
            first_character[cursor + 1] = first + wording.size;
            corners.insert(grammar.left[cursor], grammar.left[cursor]);
            if (const symbol_id corner = grammar.after_dot[grammar.first_item[cursor]];
                corner >= grammar.terminal_count)
                relation.include(grammar.left[cursor], corner);
        }
        relation.solve(*this, corners, grammar.symbol_count);
        for (enter(); more(states.state_count); ++cursor)
            if (const int size = states.first_kernel[cursor + 1] - states.first_kernel[cursor];
                size > largest_kernel)
                largest_kernel = size;
    }

    digraph<max_symbols + 1, max_productions + 1> relation;
};

// A state's kernel lists every rule that the parser might have been in at that point. Going down the stack,
// only those that lead to the states above are still being parsed.
template <stage Source, stage Grammar, stage States, stage Packed>
class wording_finder {
public:
    // Empty if there is none.
    static constexpr std::string_view find(const auto& state_at, auto walk) {
        const auto production = static_cast<production_id>(walk.end_with(innermost(state_at, walk)));
        return raw_text{characters + first_character[production],
                        first_character[production + 1] - first_character[production]}
            .view();
    }

private:
    using facts = staged<wording_facts, Source, Grammar, States>;
    static constexpr auto largest_kernel = static_cast<std::size_t>(facts::get().largest_kernel);
    static constexpr int states = States::get().state_count;
    static constexpr int kernels = States::get().first_kernel[states];
    static constexpr int symbols = Grammar::get().symbol_count;
    static constexpr int productions = Grammar::get().production_count;
    static constexpr int items = Grammar::get().item_count();
    static constexpr int width = words_for(symbols);

    static constexpr auto& full_state =
        frozen<Packed, narrowest<states>, Packed::get().state_count, &packed_table::full_state>.elements;
    static constexpr auto& first_kernel = frozen<States, int, states + 1, &automaton::first_kernel>.elements;
    static constexpr auto& kernel = frozen<States, narrowest<items>, kernels, &automaton::kernel>.elements;
    static constexpr auto& after_dot = frozen<Grammar, short, items, &plain_grammar::after_dot>.elements;
    static constexpr auto& production_of =
        frozen<Grammar, narrowest<productions>, items, &plain_grammar::production_of>.elements;
    static constexpr auto& left =
        frozen<Grammar, narrowest<symbols>, productions, &plain_grammar::left>.elements;
    static constexpr auto& corners =
        frozen<facts, word, symbols * width, &wording_facts::corners, &bit_sets::words>.elements;
    static constexpr auto& first_character =
        frozen<facts, int, productions + 1, &wording_facts::first_character>.elements;
    static constexpr auto& characters =
        frozen<facts, char, facts::get().first_character[productions], &wording_facts::characters>.elements;

    // Production 0 has no wording.
    static constexpr production_id innermost(const auto& state_at, auto& walk) {
        item_id live[2][largest_kernel]{};
        int live_count = 0;
        for (std::size_t at = walk.top; at > 0; --at) {
            const state_id state = full_state[state_at(at)];
            int count = 0;
            std::uint64_t hash = 0;
            for (int i = first_kernel[state]; i < first_kernel[state + 1]; ++i) {
                const item_id item = kernel[i];
                bool leads_up = at == walk.top;
                for (int above = 0; above < live_count && !leads_up; ++above)
                    leads_up = leads_to(item, live[1 - at % 2][above]);
                if (!leads_up) continue;
                const production_id production = production_of[item];
                if (first_character[production] != first_character[production + 1] && after_dot[item] >= 0)
                    return production;
                live[at % 2][count++] = item;
                hash = (hash + static_cast<unsigned>(item)) * 0x9E3779B97F4A7C15U;
            }
            live_count = count;
            // The highest bit keeps these notes apart from a trial's.
            if (const std::int64_t known = walk.recall(at, hash | std::uint64_t{1} << 63);
                known != walk.unknown)
                return static_cast<production_id>(known);
        }
        return 0;
    }

    // Whether `above` is `item` one symbol on, or starts a derivation of the symbol after its dot.
    static constexpr bool leads_to(item_id item, item_id above) {
        if (after_dot[item] < 0) return false;
        const symbol_id started = left[production_of[above]];
        return above == item + 1 || (above > 1 && after_dot[above - 2] < 0 &&
                                     has_bit(corners, 64 * after_dot[item] * width + started));
    }
};

} // namespace rightmost::detail
