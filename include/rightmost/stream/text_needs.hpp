// Which frames of a parser's stack keep a stream from dropping their text.
#pragma once

#include <rightmost/dsl/parser.hpp>

#include <utility>

namespace rightmost::detail {

// What the types of a grammar say of that.
template <const auto& Grammar>
struct text_uses {
    using typed = semantics<Grammar>;

    struct type {
        bool takes_span[static_cast<unsigned>(typed::reduce_count + 1)]; // by effect
        bool has_view[static_cast<unsigned>(typed::type_count + 1)];     // by type
        bool is_number[static_cast<unsigned>(typed::type_count + 1)];
    };

    static constexpr type get() {
        return []<int... Effect, int... Type>(std::integer_sequence<int, Effect...>,
                                              std::integer_sequence<int, Type...>) {
            return type{{false, typed::template action_of<Effect + 1>::takes_span...},
                        {false, detail::has_view<typename typed::template type<Type>>()...},
                        {true, std::is_arithmetic_v<typename typed::template type<Type>>...}};
        }(std::make_integer_sequence<int, typed::reduce_count>{},
               std::make_integer_sequence<int, typed::type_count>{});
    }
};

enum class text_need : unsigned char {
    none,
    view, // its value may look into its own text, which must stay where it is
    span, // also, an action may be shown all the text from it on, in one piece
};

struct text_needs : job {
    text_need of_state[max_states];
    bool any;

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           const automaton& states, const packed_table& packed, const effect_plan& effects,
                           const auto& uses) {
        for (enter(); more(grammar.production_count); ++cursor)
            if (uses.takes_span[effects.reduce_of[cursor]]) add_parts(grammar, cursor);
        for (enter(); more(count); ++cursor)
            for (production_id at = properties.first_production[inside[cursor]]; at != 0;
                 at = properties.next_production[at])
                add_parts(grammar, at);
        for (enter(); more(packed.state_count); ++cursor) {
            const state_id state = packed.full_state[cursor];
            // A converter's value may hide a view, and a token is short.
            const int type = effects.type_of[packed.entered_by[cursor]];
            if (uses.has_view[type] ||
                (packed.entered_by[cursor] < grammar.terminal_count && !uses.is_number[type]))
                of_state[cursor] = text_need::view;
            for (int i = states.first_kernel[state]; i < states.first_kernel[state + 1]; ++i, work += 4)
                if (is_shown[grammar.production_of[states.kernel[i]]]) of_state[cursor] = text_need::span;
            any = any || of_state[cursor] != text_need::none;
        }
    }

    bool is_shown[max_productions], is_inside[max_symbols];
    symbol_id inside[max_symbols];
    int count;

private:
    // `error` stands for the start of some other rule of its nonterminal.
    constexpr void add_parts(const plain_grammar& grammar, production_id production) {
        is_shown[production] = true;
        for (item_id item = grammar.first_item[production]; grammar.after_dot[item] >= 0;
             ++item, work += 10) {
            const symbol_id part = grammar.after_dot[item] == grammar.error_terminal
                                       ? grammar.left[production]
                                       : grammar.after_dot[item];
            if (part >= grammar.terminal_count && !is_inside[part]) is_inside[inside[count++] = part] = true;
        }
    }
};

} // namespace rightmost::detail
