// The value stacks of a parse, and the grammar's converters and actions on them.
#pragma once

#include <rightmost/runtime/errors/limits.hpp>

#include <rightmost/dsl/action.hpp>
#include <rightmost/dsl/objects.hpp>
#include <rightmost/runtime/driver/driver_steps.hpp>
#include <rightmost/runtime/driver/wording.hpp>
#include <rightmost/support/dispatch.hpp>
#include <rightmost/support/small_stack.hpp>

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
    using stages = front_of<Grammar>;

    static constexpr const effect_tables& plan = compiled_grammar<Grammar>::effects();

    template <node_id Node>
    using value_at = typename decltype(type_at<Grammar, Node>())::type;

    using context = std::conditional_t<plan.context_node == 0, no_context, value_at<plan.context_node>>;
    using value_type = value_at<plan.value_node>;

    static constexpr int type_count = plan.type_count, shift_count = plan.shift_count,
                         reduce_count = plan.reduce_count;

    template <int Type>
    using type = value_at<plan.type_node[Type]>;

    template <int Effect>
    static constexpr node_id rule_node = plan.reduce_node[Effect];

    template <int Effect>
    struct rule_naming {
        static constexpr fixed_text<300> get(int values) {
            const auto& symbols = stages::symbols::get();
            const auto& plain = stages::plain::get();
            const origin place = stages::source::get().place_of(rule_node<Effect>);
            const std::string_view file = place.line != 0 ? place.file : "";
            fixed_text<300> out{};
            notation{symbols, plain}.rule(out, stages::effects::get().reduce_production[Effect]);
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
        constexpr int expansion_index = plan.reduce_expansion[Effect];
        if constexpr (requires { object_at<Grammar, node>().header; }) {
            if constexpr (is_generic_action<decltype(object_at<Grammar, node>().action)>)
                static_cast<void>(sizeof(try_action_of<expansion_index, context, rule_naming<Effect>>(
                    object_at<Grammar, node>())));
            return decltype(reduction_of<expansion_index, context>(object_at<Grammar, node>())){};
        } else {
            constexpr int seen = stages::source::get().sees_left(node) ? place_of<Grammar, node> : 0;
            return decltype(reduction_of<expansion_index, context>(
                object_at<Grammar, node>(), object_at<Grammar, parent_of<Grammar, node>>(),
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

// The base of every handler of values that explains errors.
template <const auto& Grammar, method Method, parse_limits Limits>
struct explaining_values : no_values {
    using data = compiled_parser<Grammar, Method>;

    static constexpr bool explains = true;
    static constexpr bool recovers = data::table().error_terminal != 0;
    // An ambiguous text may begin at any frame, and recovery has to know which modes were opened in those
    // that it pops.
    static constexpr bool uses_spans =
        (Method == glr && data::table().can_split()) || (recovers && data::lexer().has_state_changes);

    static constexpr void reword([[maybe_unused]] parse_error& problem,
                                 [[maybe_unused]] const stack_view& stack, [[maybe_unused]] std::size_t top,
                                 [[maybe_unused]] const heap_array<expecting_state>* at_forks) {
        if constexpr (data::effects().has_descriptions)
            error_access::describe(
                problem, data::descriptions(),
                descriptions_at<Limits, data::table().can_split()>(data::table(), data::descriptions(), stack,
                                                                   top, problem.expected(), at_forks));
        if constexpr (data::effects().has_wording) {
            if (at_forks != nullptr) return;
            item_id scratch[2 * static_cast<unsigned>(data::wordings().largest_kernel)]{};
            const std::string_view wording =
                wording_finder<storage<Limits>::grows>{data::rules(), data::wordings(), scratch}.find(stack,
                                                                                                      top);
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
    static constexpr const effect_tables& plan = typed::plan;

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
        return take_effect<shifts, typed::shift_count>(terminal, text);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(auto production, const auto& where) {
        return take_effect<reductions, typed::reduce_count>(production, where);
    }

    // Destroys the value of the symbol that led to a state.
    constexpr void discard([[maybe_unused]] int state) {
        if constexpr (typed::type_count > 0)
            if (const int type =
                    plan.type_of[compiled_parser<Grammar, Method>::table().accessing_symbol[state]];
                type != 0)
                dispatch<pops, typed::type_count>(type - 1, *this);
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
    template <class Effects, int Count, class Number>
    RIGHTMOST_DETAIL_INLINE constexpr bool take_effect([[maybe_unused]] Number number,
                                                       [[maybe_unused]] const auto& input) {
        if constexpr (Count == 0) {
            return true;
        } else if constexpr (std::same_as<Number, int>) {
            const int effect = Effects::of[number];
            return effect == 0 || dispatch<Effects, Count, 1>(effect, *this, input) != 0;
        } else if constexpr (constexpr int effect = Effects::of[Number::value]; effect != 0) {
            return Effects::template on<effect>(*this, input) != 0;
        } else {
            return true;
        }
    }

    struct shifts {
        static constexpr const std::uint16_t* of = plan.shift_of;

        template <int Effect>
        RIGHTMOST_DETAIL_INLINE static constexpr int on(grammar_values& values, std::string_view text) {
            constexpr node_id node = plan.shift_node[Effect];
            constexpr auto converter = object_at<Grammar, node>().converter;
            return values.convert(converter, text_as<text_for<decltype(converter)>>(text, values.input_)) ? 1
                                                                                                          : 0;
        }
    };

    struct reductions {
        static constexpr const std::uint16_t* of = plan.reduce_of;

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
