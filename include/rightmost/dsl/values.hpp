// The value stacks of a parse, and the grammar's converters and actions on them.
#pragma once

#include <rightmost/driver/limits.hpp>

#include <rightmost/driver/wording.hpp>
#include <rightmost/dsl/action.hpp>
#include <rightmost/dsl/objects.hpp>
#include <rightmost/support/dispatch.hpp>
#include <rightmost/support/small_stack.hpp>
#include <rightmost/table/frozen_table.hpp>

#include <optional>
#include <utility>

namespace rightmost::detail {

template <class T, class Limits>
using value_stack = small_stack<T, storage<Limits>::template values<T>, storage<Limits>::grows>;

template <class Limits, class... Types>
struct value_stacks : value_stack<Types, Limits>... {
    // Not defaulted: value-initialisation would then clear the stacks' storage.
    constexpr value_stacks() {} // NOLINT(modernize-use-equals-default)

    template <class T>
    RIGHTMOST_DETAIL_INLINE constexpr value_stack<T, Limits>& of() {
        return *this;
    }
};

// The typed side of a grammar.
template <const auto& Grammar>
struct semantics {
    using stages = grammar_stages<Grammar>;
    using plan = typename stages::effects;

    template <node_id Node>
    using value_at = typename decltype(type_at<Grammar, Node>())::type;

    static constexpr node_id context_node = constant_of<typename stages::plain, &plain_grammar::context_node>;
    using context = std::conditional_t<context_node == 0, no_context, value_at<context_node>>;

    using value_type = value_at<constant_of<plan, &effect_plan::start_node>>;

    static constexpr auto& counts =
        constants_of<plan, &effect_plan::type_count, &effect_plan::shift_count, &effect_plan::reduce_count>.elements;
    static constexpr int type_count = counts[0], shift_count = counts[1], reduce_count = counts[2];

    template <auto Member, int Size, class Element = int>
    RIGHTMOST_DETAIL_INLINE static constexpr int planned(int at) {
        return frozen<plan, Element, Size, Member>.elements[at];
    }

    template <int Type>
    using type = value_at<planned<&effect_plan::type_node, type_count>(Type)>;

    template <int Effect>
    static constexpr node_id rule_node = planned<&effect_plan::reduce_node, reduce_count + 1>(Effect);

    template <int Effect>
    struct rule_naming {
        static consteval fixed_text<300> get(int values) {
            const auto& symbols = stages::symbols::get();
            const auto& plain = stages::plain::get();
            const origin place = stages::source::get().place_of(rule_node<Effect>);
            const std::string_view file = place.line != 0 ? place.file : "";
            fixed_text<300> out{};
            notation{symbols, plain}.rule(out, plan::get().reduce_production[Effect]);
            return out << " (" << file.substr(file.find_last_of("/\\") + 1) << ":" << place.line << ") has "
                       << values << (values == 1 ? " value" : " values")
                       << ", so the first parameter of its generic action gets the span or the context";
        }

        template <int Values>
        struct with {
            static constexpr fixed_text<300> text = get(Values);
        };
    };

    template <int Effect>
    static auto reduction_for() {
        constexpr node_id node = rule_node<Effect>;
        constexpr int way = planned<&effect_plan::reduce_way, reduce_count + 1>(Effect);
        if constexpr (requires { object_at<Grammar, node>().header; }) {
            if constexpr (is_generic_action<decltype(object_at<Grammar, node>().action)>)
                static_cast<void>(
                    sizeof(try_action_of<way, context, rule_naming<Effect>>(object_at<Grammar, node>())));
            return decltype(reduction_of<way, context>(object_at<Grammar, node>())){};
        } else {
            constexpr int seen = stages::source::get().sees_left(node) ? place_of<Grammar, node> : 0;
            return decltype(reduction_of<way, context>(object_at<Grammar, node>(),
                                                       object_at<Grammar, parent_of<Grammar, node>>(),
                                                       std::make_integer_sequence<int, seen>{})){};
        }
    }

    template <int Effect>
    using action_of = decltype(reduction_for<Effect>());

    template <class Limits, int... Type>
    static value_stacks<Limits, type<Type>...> stacks_for(std::integer_sequence<int, Type...>);

    struct needs {
        bool spans, ends, control;
    };

    template <int... Effect>
    static constexpr needs needs_of(std::integer_sequence<int, Effect...>) {
        return {count_true({action_of<Effect + 1>::uses_span...}) > 0,
                count_true({action_of<Effect + 1>::uses_ends...}) > 0,
                count_true({action_of<Effect + 1>::uses_control...}) > 0};
    }
};

// What all keepers of values that report errors have.
template <const auto& Grammar, method Method, parse_limits Limits>
struct explaining_values {
    using stages = parser_stages<Grammar, Method>;

    static constexpr bool explains = true;
    static constexpr bool recovers = frozen_table<typename stages::packed>::error_terminal != 0;
    // An ambiguous text may begin at any frame.
    static constexpr bool uses_spans = Method == glr && has_forks<frozen_table<typename stages::packed>>;

    static constexpr void reword([[maybe_unused]] parse_error& problem, [[maybe_unused]] auto& stack) {
        if constexpr (constant_of<typename stages::plain, &plain_grammar::has_wording>) {
            using finder = wording_finder<typename stages::source, typename stages::plain,
                                          typename stages::states, typename stages::packed>;
            const std::string_view wording =
                finder::find([&](std::size_t at) { return stack.state_when_read(at); },
                             stack.descend(stack.top_when_read, true));
            if constexpr (storage<Limits>::grows)
                error_access::reword(problem, owned_text(wording));
            else
                error_access::reword(problem, owned_text::brief(wording));
        }
    }
};

template <const auto& Grammar, method Method, parse_limits Limits>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS grammar_values : public explaining_values<Grammar, Method, Limits> {
    using typed = semantics<Grammar>;
    using stages = parser_stages<Grammar, Method>;
    using table = frozen_table<typename stages::packed>;

public:
    static constexpr typename typed::needs needed =
        typed::needs_of(std::make_integer_sequence<int, typed::reduce_count>{});
    static constexpr bool uses_spans = needed.spans || explaining_values<Grammar, Method, Limits>::uses_spans;
    static constexpr bool uses_ends = needed.ends, uses_control = needed.control;

    constexpr grammar_values(typename typed::context& context, std::string_view input)
        : context_(context), input_{input} {}

    constexpr void move_to(const text_window& input) { input_ = input; }

    template <class Terminal>
    RIGHTMOST_DETAIL_INLINE constexpr bool shift([[maybe_unused]] Terminal terminal, const char* begin,
                                                 const char* end) {
        const std::string_view text(begin, static_cast<std::size_t>(end - begin));
        return take_effect<shifts, &effect_plan::shift_of, table::terminal_count, typed::shift_count>(
            terminal, text);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(auto production, const auto& where) {
        return take_effect<reductions, &effect_plan::reduce_of, table::production_count, typed::reduce_count>(
            production, where);
    }

    // Destroys the value of the symbol that led to a state.
    constexpr void discard([[maybe_unused]] int state) {
        if constexpr (typed::type_count > 0) {
            constexpr int symbol_count = constant_of<typename stages::plain, &plain_grammar::symbol_count>;
            const auto symbol = frozen<typename stages::packed, narrowest<symbol_count>, table::state_count, &packed_table::entered_by>.elements[state];
            const int type =
                typed::template planned<&effect_plan::type_of, symbol_count, narrowest<typed::type_count>>(
                    symbol);
            if (type != 0) dispatch<pops, typed::type_count>(type - 1, *this);
        }
    }

    constexpr error_list& failures() { return failure_; }

    // Gives the result its value. After control::accept there may be none.
    template <class T>
    constexpr void finish([[maybe_unused]] result<T>& outcome, [[maybe_unused]] bool has_accepted) {
        if constexpr (!std::is_void_v<T>) {
            if (!has_accepted) return;
            if (!uses_control || stacks_.template of<T>().size() != 0)
                result_access::value(outcome).emplace(std::move(stacks_.template of<T>().peek()));
            else if constexpr (uses_control && std::is_default_constructible_v<T>)
                result_access::value(outcome).emplace();
            else if constexpr (uses_control)
                if (outcome)
                    result_access::errors(outcome).set_only(
                        fail("an action has accepted before there was a value"));
        }
    }

private:
    template <class Effects, auto Member, int Size, int Count, class Number>
    RIGHTMOST_DETAIL_INLINE constexpr bool take_effect([[maybe_unused]] Number number,
                                                       [[maybe_unused]] const auto& input) {
        if constexpr (Count == 0) {
            return true;
        } else if constexpr (std::same_as<Number, int>) {
            const int effect = typed::template planned<Member, Size, narrowest<Count>>(number);
            return effect == 0 || dispatch<Effects, Count, 1>(effect, *this, input) != 0;
        } else if constexpr (constexpr int effect =
                                 typed::template planned<Member, Size, narrowest<Count>>(Number::value);
                             effect != 0) {
            return Effects::template on<effect>(*this, input) != 0;
        } else {
            return true;
        }
    }

    struct shifts {
        template <int Effect>
        RIGHTMOST_DETAIL_INLINE static constexpr int on(grammar_values& values, std::string_view text) {
            constexpr node_id node =
                typed::template planned<&effect_plan::shift_node, typed::shift_count + 1>(Effect);
            constexpr auto converter = object_at<Grammar, node>().converter;
            return values.convert(converter, text_as<text_for<decltype(converter)>>(text, values.input_)) ? 1
                                                                                                          : 0;
        }
    };

    struct reductions {
        template <int Effect>
        RIGHTMOST_DETAIL_INLINE static constexpr int on(grammar_values& values, const auto& where) {
            using action = typename typed::template action_of<Effect>;
            // A copy, so that the program does not refer to the grammar object.
            constexpr auto function = function_of<typename action::function>(
                object_at<Grammar, typed::template rule_node<Effect>>().action);
            return action::apply(function, values.stacks_, values.context_, where, values.failure_) ? 1 : 0;
        }
    };

    struct pops {
        template <int Type>
        static constexpr int on(grammar_values& values) {
            values.stacks_.template of<typename typed::template type<Type>>().pop();
            return 0;
        }
    };

    template <class Function, class Action>
    static constexpr Function function_of([[maybe_unused]] const Action& action) {
        if constexpr (std::same_as<Action, no_action_given>)
            return {};
        else
            return action;
    }

    template <class Converter>
    RIGHTMOST_DETAIL_INLINE constexpr bool convert(const Converter& converter, const auto text) {
        using returned = decltype(converter(text));
        using value = value_in<returned>;
        if constexpr (is_number_converter<Converter>) {
            // GCC would build the converter's `result` in memory.
            value number{};
            if (const conversion outcome = read_number(text, number); outcome != conversion::done)
                [[unlikely]] {
                failure_.set_only(refuse_number<value>(text, outcome));
                return false;
            }
            stacks_.template of<value>().push(value{number});
        } else if constexpr (is_result<returned>) {
            returned outcome = converter(text);
            if (!outcome) [[unlikely]] {
                failure_.take_all(result_access::errors(outcome));
                return false;
            }
            if constexpr (!std::is_void_v<value>)
                stacks_.template of<value>().push(std::move(*result_access::value(outcome)));
        } else if constexpr (std::is_void_v<value>) {
            converter(text);
        } else {
            stacks_.template of<value>().push(value(converter(text)));
        }
        return true;
    }

    typename typed::context& context_;
    text_window input_;
    error_list failure_;
    decltype(typed::template stacks_for<Limits>(
        std::make_integer_sequence<int, typed::type_count>{})) stacks_;
};

} // namespace rightmost::detail
