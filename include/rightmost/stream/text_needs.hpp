// Which frames of a parser's stack have text that a stream must keep.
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

template <class Data>
struct text_needs : job {
    struct needs {
        text_need of_state[static_cast<unsigned>(Data::table().state_count)];
        bool any;
    };

    needs found;

    constexpr void advance(const auto& uses) {
        for (enter(); more(rules.production_count); ++cursor) {
            next_production[cursor] = std::exchange(first_production[rules.left[cursor]], cursor);
            if (uses.takes_span[effects.reduce_of[cursor]]) add_parts(cursor);
        }
        for (enter(); more(count); ++cursor)
            for (production_id at = first_production[inside[cursor]]; at != 0; at = next_production[at])
                add_parts(at);
        for (enter(); more(table.state_count); ++cursor) {
            // A converter's value may hide a view, and a token is short.
            const int type = effects.type_of[table.accessing_symbol[cursor]];
            if (uses.has_view[type] ||
                (table.accessing_symbol[cursor] < table.terminal_count && !uses.is_number[type]))
                found.of_state[cursor] = text_need::view;
            rules.for_items(cursor, [&](item_id item) {
                work += 8;
                if (is_shown[rules.production_of[item]]) found.of_state[cursor] = text_need::span;
            });
            found.any = found.any || found.of_state[cursor] != text_need::none;
        }
    }

    production_id first_production[max_symbols], next_production[max_productions];
    bool is_shown[max_productions], is_inside[max_symbols];
    symbol_id inside[max_symbols];
    int count;

private:
    static constexpr const lr_tables& table = Data::table();
    static constexpr const rule_tables& rules = Data::rules();
    static constexpr const effect_tables& effects = Data::effects();

    // `error` stands for the start of some other rule of its nonterminal.
    constexpr void add_parts(production_id production) {
        is_shown[production] = true;
        for (item_id item = rules.first_item[production]; rules.after_dot[item] >= 0; ++item, work += 10) {
            const symbol_id part = rules.after_dot[item] == table.error_terminal ? rules.left[production]
                                                                                 : rules.after_dot[item];
            if (part >= table.terminal_count && !is_inside[part]) is_inside[inside[count++] = part] = true;
        }
    }
};

} // namespace rightmost::detail
