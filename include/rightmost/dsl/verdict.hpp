// Deciding whether a grammar makes a parser, and saying why not.
#pragma once

#include <rightmost/dsl/hand_written.hpp>
#include <rightmost/explain/conflict_report.hpp>
#include <rightmost/support/complaint.hpp>
#include <rightmost/support/type_name.hpp>

#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

template <const auto& Grammar, method Method>
constexpr bool has_no_conflict() {
    using table = typename stages_of<Grammar, Method>::table;
    constexpr bool none =
        !table::get().refused && table::get().shift_reduce + table::get().reduce_reduce == 0;
    return none;
}

// The weakest method above Method, up to LR(3), that has no conflict. If there is none, Otherwise. Canonical
// LR(1) is not tried, since it is far larger than minimal LR(1) and very seldom does better.
template <const auto& Grammar, method Method, method Otherwise = Method>
constexpr method sufficient_method() {
    if constexpr (constexpr auto next = static_cast<method>(static_cast<int>(Method) + 1);
                  Method == glr || lookahead_of(Method) >= advised_lookahead) {
        return Otherwise;
    } else if constexpr (Method >= minimal_lr1) {
        using stages = whole_stages_of<Grammar, automaton_of(Method)>;
        using tried =
            typename stages::template table_by<lookahead_table,
                                               constant_stage<lookahead_options{advised_lookahead, true}>>;
        constexpr method found = tried::get().settling_method(Otherwise);
        return found;
    } else if constexpr (has_no_conflict<Grammar, next>()) {
        return next;
    } else {
        return sufficient_method<Grammar, next, Otherwise>();
    }
}

template <class Stages>
using shortest_of = staged<shortest_sentences, typename Stages::plain, typename Stages::properties>;

template <class Stages, class Options>
using report_of =
    staged<conflict_report, typename Stages::symbols, typename Stages::plain, typename Stages::properties,
           typename Stages::first_and_follow, shortest_of<Stages>, typename Stages::states,
           typename Stages::ahead, typename Stages::inadequate, typename Stages::table,
           staged<shortest_paths, typename Stages::plain, typename Stages::states, typename Stages::table,
                  shortest_of<Stages>>,
           Options, typename Stages::where>;

template <const auto& Grammar, method Method, bool Brief>
struct report_stages {
    using report =
        report_of<whole_stages_of<Grammar, Method>,
                  constant_stage<report_options{Method, sufficient_method<Grammar, Method>(), Brief}>>;
};

template <class T, class Action, class Context, class... Arguments>
constexpr void write_action_mistake(message_text& out, reduction<T, Action, Context, Arguments...> action) {
    const auto write_values = [&out] {
        bool first = true;
        out << "(";
        for (const std::string_view name :
             std::initializer_list<std::string_view>{type_name<typename Arguments::type>()...})
            out << (std::exchange(first, false) ? "" : ", ") << name;
        out << ")";
    };
    if constexpr (action.takes_values && action.gives_value) {
        out << " would leave a dangling view: its " << type_name<T>() << " looks into ";
        if constexpr (is_default_action<Action>) {
            out << "one of its values ";
            write_values();
        } else {
            out << "the " << type_name<typename decltype(action)::given>() << " that its action returns";
        }
        out << ", which is destroyed at once; give the nonterminal a type that owns it";
    } else if constexpr (is_default_action<Action>) {
        out << " has no action, and " << type_name<T>() << " cannot be constructed from its values ";
        write_values();
        out << "; add .then(...)";
    } else if constexpr (!action.takes_values) {
        out << " has an action with the wrong parameters: it must take "
            << static_cast<int>(sizeof...(Arguments)) << (sizeof...(Arguments) == 1 ? " value " : " values ");
        write_values();
        out << " and give " << type_name<T>()
            << (std::is_reference_v<std::tuple_element_t<0, std::tuple<typename Arguments::type..., int>>>
                    ? "\n  It may also take none."
                    : "\n  Values come as rvalues, and literals have none.")
            << " Before them may come ";
        if constexpr (std::same_as<Context, no_context>)
            out << "an lr::span, and the context if the grammar has an lr::context.";
        else
            out << type_name<Context>() << "& and an lr::span.";
    } else {
        out << " has an action with the wrong result: it must give " << type_name<T>() << " or lr::result<"
            << type_name<T>() << ">, but gives " << type_name<typename decltype(action)::returned>();
    }
}

// The first reason to refuse a grammar, in the order in which a user would fix them. Each check is made only
// if those before it have passed, so that no error follows from another.
template <const auto& Grammar, method Method, bool ForParser>
struct verdict {
    using stages = front_of<Grammar>;
    using typed = semantics<Grammar>;

    // Naming these runs the stages of the grammar, which a precomputed parser does not need.
    struct later : stages_of<Grammar, Method> {};

    template <stage Stage>
    struct refusal_of {
        static constexpr message_text get() {
            constexpr message_text refusal = Stage::get().refusal;
            return refusal;
        }
    };

    template <stage Stage>
    using placed_refusal_of = refusal_of<typename Stage::template with<typename front_of<Grammar>::where>>;

    template <int Effect>
    struct action_mistake {
        static consteval message_text get() {
            const auto& symbols = stages::symbols::get();
            const auto& plain = stages::plain::get();
            const production_id production = stages::effects::get().reduce_production[Effect];
            message_text out{};
            const auto& where = stages::where::get();
            notation{symbols, plain, where}.rule(out, production);
            write_action_mistake(out << "\n ", typename typed::template action_of<Effect>{});
            return out;
        }
    };

    template <node_id Node>
    struct scanner_mistake {
        static consteval message_text get() {
            const outline_entry entry = stages::source::get().entries[Node];
            message_text out{};
            write_escaped(out << (entry.name.size != 0            ? "token "
                                  : entry.kind == node_kind::skip ? "lr::skip"
                                                                  : "lr::spelling"),
                          entry.name.view());
            out << " has a function that does not scan: it must take (std::string_view) or "
                   "(lr::span) or (lr::scan_text), perhaps after the lexer's state and the context, and give "
                   "a length or an lr::result of one";
            write_origin(out, entry.place());
            return out;
        }
    };

    template <node_id Node>
    struct lexer_action_mistake {
        static consteval message_text get() {
            message_text out{};
            write_origin(out << "the .then of a mode", stages::source::get().place_of(Node));
            return out << " must take " << type_name<state_of<Grammar>>()
                       << "& and the token's text, and return nothing";
        }
    };

    template <stage Stage>
    struct lexer_refusal {
        static consteval message_text get() {
            if constexpr (constant_of<typename later::subsets, &subset_construction::has_loser>) {
                return placed_refusal_of<typename later::subsets>::get();
            } else {
                message_text out = refusal_of<Stage>::get();
                const auto& symbols = stages::symbols::get();
                const auto& plain = stages::plain::get();
                const auto& where = stages::where::get();
                const auto& tokens = stages::tokens::get();
                tokens.write_rule(out << "; the largest is ", {symbols, plain, where},
                                  later::subsets::get().largest_owner(tokens));
                return out;
            }
        }
    };

    struct conflicts {
        static consteval message_text get() {
            message_text out{};
            const auto& report = report_stages<Grammar, Method, true>::report::get();
            return report.refused ? report.refusal
                                  : out << start_of(report.text.view(), sizeof out.characters + 1);
        }
    };

    // The number of the first flag that is false, or -1.
    static constexpr int first_false(std::initializer_list<bool> flags) {
        int at = 0;
        for (const bool flag : flags) {
            if (!flag) return at;
            ++at;
        }
        return -1;
    }

    template <int... Effect>
    static constexpr int first_bad_action(std::integer_sequence<int, Effect...>) {
        return first_false({typed::template action_of<Effect + 1>::fits...});
    }

    template <int... Index>
    static constexpr int first_bad_scanner(std::integer_sequence<int, Index...>) {
        return first_false(
            {(signature_of<decltype(object_at<Grammar, hand_written_node<Grammar, Index>>().matcher.function),
                           state_of<Grammar>, typename typed::context>() != scanner_takes::mismatch)...});
    }

    template <int... Index>
    static constexpr int first_bad_lexer_action(std::integer_sequence<int, Index...>) {
        return first_false(
            {changes_state<decltype(object_at<Grammar, typed::plan.lexer_action_node[Index]>().action),
                           state_of<Grammar>>...});
    }

    static constexpr bool refuses_wording() {
        if constexpr (typed::plan.has_wording)
            return constant_of<typename later::wording, &job::refused>;
        else
            return false;
    }

    static constexpr bool has_dead_rule() {
        if constexpr (constant_of<typename stages::plain, &plain_grammar::contextual>)
            if constexpr (constant_of<typename later::subsets, &subset_construction::any_at_risk>)
                return constant_of<typename later::contest, &job::refused>;
        return false;
    }

    static auto check_lexer() {
        if constexpr (later::scanning::get().refused)
            return lexer_refusal<typename later::scanning>{};
        else if constexpr (has_dead_rule())
            return placed_refusal_of<typename later::contest>{};
        else if constexpr (later::scan_cells::get().refused)
            return lexer_refusal<typename later::scan_cells>{};
    }

    static auto check_parser() {
        constexpr int action = first_bad_action(std::make_integer_sequence<int, typed::reduce_count>{});
        constexpr int scanner = first_bad_scanner(
            std::make_integer_sequence<int, compiled_grammar<Grammar>::hand_written().size>{});
        constexpr int lexer_action =
            first_bad_lexer_action(std::make_integer_sequence<int, typed::plan.lexer_action_count>{});
        if constexpr (action >= 0)
            return action_mistake<action + 1>{};
        else if constexpr (scanner >= 0)
            return scanner_mistake<hand_written_node<Grammar, scanner>>{};
        else if constexpr (lexer_action >= 0)
            return lexer_action_mistake<typed::plan.lexer_action_node[lexer_action]>{};
        else if constexpr (is_precomputed<Grammar, Method>)
            return;
        else if constexpr (!has_expected_conflicts(Method, later::table::get(), stages::plain::get()))
            return conflicts{};
        else if constexpr (refuses_wording())
            return refusal_of<typename later::wording>{};
        else if constexpr (constant_of<typename later::packed, &job::refused>)
            return refusal_of<typename later::packed>{};
        else
            return check_lexer();
    }

    static auto first_reason() {
        // The build step has checked all but the types.
        if constexpr (ForParser && is_precomputed<Grammar, Method>)
            return check_parser();
        else if constexpr (stages::checks::get().refused)
            return placed_refusal_of<typename stages::checks>{};
        else if constexpr (later::table::get().refused)
            return refusal_of<typename later::table>{};
        else if constexpr (!ForParser)
            return;
        else if constexpr (stages::tokens::get().refused)
            return placed_refusal_of<typename stages::tokens>{};
        else
            return check_parser();
    }
};

template <const auto& Grammar, method Method, bool ForParser>
using reason_against = decltype(verdict<Grammar, Method, ForParser>::first_reason());

// Its short name is what the compiler shows.
template <const auto& Grammar, method Method, bool ForParser>
struct refusal {
    static constexpr message_text text = reason_against<Grammar, Method, ForParser>::get();
};

} // namespace rightmost::detail
