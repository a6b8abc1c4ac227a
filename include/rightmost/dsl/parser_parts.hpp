// Putting the lexer and the driver of a grammar together, for each way to run its parser.
#pragma once

#include <rightmost/data/parser_path.hpp>
#include <rightmost/dsl/hand_written.hpp>
#include <rightmost/dsl/starts.hpp>
#include <rightmost/runtime/driver/coded_driver.hpp>
#include <rightmost/runtime/driver/run_to_end.hpp>
#include <rightmost/runtime/lexer/compiled_lexer.hpp>

#include <bit>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

template <const auto& Grammar, method Method, int Start>
struct parser_parts {
    using data = compiled_parser<Grammar, Method>;
    using context = typename semantics<Grammar>::context;

    template <class Limits>
    using values = grammar_values<Grammar, Method, Limits>;

    static constexpr const auto& grammar = Grammar;
    static constexpr rightmost::method method = Method;
    static constexpr symbol_id marker = start_symbol<Grammar, Start>::marker;
    static constexpr bool has_forks = data::table().can_split();

    static_assert(Method == glr || !data::table().tries_each_token,
                  "lr::try_each_token needs the method lr::glr");

    // For the code that is compiled once for all grammars.
    template <bool SeesEveryReduction = false>
    static constexpr parser_data view() {
        return view_of_parser<data, SeesEveryReduction>(marker);
    }

    // For streams, repair and documents, in which the text moves in memory.
    static constexpr void check_state_owns_text() {
        static_assert(!has_view<state_of<Grammar>>(),
                      "the lr::lexer_state of this grammar has a view of the text, which moves in a stream, "
                      "in repair and in completion: give it a type that owns its text, such as std::string");
    }

    template <class Context>
    static constexpr rule_holder<hand_written_tokens<Grammar, Context>> rules_as_tables(Context& given) {
        return {data::lexer(), {&given}};
    }

    // Whether the parser becomes code. It is chosen here, not by users: both kinds behave alike.
    template <class Values>
    static constexpr bool is_coded() {
        if constexpr (RIGHTMOST_DETAIL_PARSERS_AS_CODE == 0 || Values::uses_control ||
                      data::table().state_count > code_plan::max_states ||
                      data::lexer().keywords.slot_bits != 0)
            return false;
        else
            return data::driver_code().fits;
    }

    // Lanes take 21 KB of the stack, which a program with a fixed parse stack may not have.
    template <class Values, class Limits>
    static constexpr parser_path path() {
        if constexpr (is_coded<Values>())
            return parser_path::code;
        else if constexpr (requires { data::precomputed::lanes; })
            return RIGHTMOST_DETAIL_DIRECT_CODE != 0 && !Values::uses_control && storage<Limits>::grows &&
                           std::endian::native == std::endian::little
                       ? parser_path::lanes
                       : parser_path::table;
        else
            return parser_path::table;
    }

    // If the parser is code, this lexer reads only rare tokens and those of other modes.
    template <class Context, bool BesideCode = false, bool IsPartial = false>
    using rules = compiled_rules<data, hand_written_tokens<Grammar, Context>,
                                 !BesideCode || (data::lexer().mode_count > 1), IsPartial>;

    template <class Lexer>
    using with_forks = std::conditional_t<has_forks, forking_lexer<Lexer, Method == glr>, Lexer>;

    template <class Lexer, class Limits, class... Arguments>
    static constexpr with_forks<Lexer> make_lexer(Arguments&&... arguments) {
        static_assert(
            !has_forks || storage<Limits>::grows,
            "lr::fixed_stack cannot be combined with lr::lr_k or lr::glr, which use the heap at a conflict");
        if constexpr (!has_forks)
            return Lexer(static_cast<Arguments&&>(arguments)...);
        else if constexpr (Method == glr)
            return with_forks<Lexer>(
                parser_data{&data::unskipped_table(), nullptr, &data::rules(), data::names(), marker},
                static_cast<Arguments&&>(arguments)...);
        else
            return with_forks<Lexer>(parser_data{&data::table(), nullptr, nullptr, {}, marker},
                                     static_cast<Arguments&&>(arguments)...);
    }

    template <class Lexer, class Values, class Limits, bool IsCoded, bool SeesEveryReduction = false>
    using driver_for = std::conditional_t<
        IsCoded,
        coded_driver<parser_blocks<data>, compiled_table<data, false>, with_forks<Lexer>, Values, Limits,
                     Values::recovers || Values::is_streamed || marker != 0>,
        driver<compiled_table<data, SeesEveryReduction>, with_forks<Lexer>, Values, Limits>>;

    // Returns whether the parser has reached the end. `errors` is used only if the values explain them.
    template <class Driver, class Limits>
    static constexpr bool run(std::string_view text, auto& lexer, auto& keeper, const Limits& bounds,
                              [[maybe_unused]] error_list* errors) {
        Driver running({}, lexer, keeper, text, bounds);
        if constexpr (marker != 0) running.ahead.terminal = marker;
        if constexpr (std::remove_cvref_t<decltype(keeper)>::explains) {
            error_handler_for<Driver> handler(data::names(), bounds.errors, *errors);
            return run_to_end(running, handler) == stop::accepted;
        } else {
            return running.run() == stop::accepted;
        }
    }

    // The same with the grammar's own lexer.
    template <bool MayBeCode = true, bool SeesEveryReduction = false, class Values, class Context,
              class Limits>
    static constexpr bool run_on_text(std::string_view text, Values& keeper, Context& given,
                                      const Limits& bounds, error_list* errors) {
        static_assert(data::lexer().first_external == 0 || sizeof(Context) == 0,
                      "a token of this grammar has no pattern: give it one, or use parse_tokens");
        constexpr bool coded = MayBeCode && is_coded<Values>();
        using lexer_type = compiled_lexer<rules<Context, coded>, Limits>;
        if constexpr (MayBeCode && path<Values, Limits>() == parser_path::lanes)
            if (!std::is_constant_evaluated() && lanes_lexer<lexer_type>::pays(lanes(), text))
                return run_in_lanes<lanes_lexer<lexer_type>>(text, keeper, given, bounds, errors);
        auto lexer = make_lexer<lexer_type, Limits>(rules<Context, coded>{{&given}}, text, bounds.depth);
        if constexpr (SeesEveryReduction && data::lexer().keeps_skips) lexer.memory.skips = &keeper.skips;
        return run<driver_for<lexer_type, Values, Limits, coded, SeesEveryReduction>>(text, lexer, keeper,
                                                                                      bounds, errors);
    }

private:
    // The build step names these classes, so that other programs need not read them.
    template <class Exact, class Written = typename data::precomputed>
    using lanes_lexer = typename Written::template lexer_over<Exact>;

    static constexpr const lane_tables& lanes() {
        return precomputed_part<lane_tables, data::precomputed::lanes>;
    }

    template <class Lexer, class Values, class Context, class Limits,
              class Written = typename data::precomputed>
    RIGHTMOST_DETAIL_NOINLINE static bool run_in_lanes(std::string_view text, Values& keeper, Context& given,
                                                       const Limits& bounds, error_list* errors) {
        auto lexer = make_lexer<Lexer, Limits>(lanes(), rules<Context>{{&given}}, text, bounds.depth);
        using table = compiled_table<data, false>;
        return run<typename Written::template driver_over<table, decltype(lexer), Values, Limits>>(
            text, lexer, keeper, bounds, errors);
    }
};

} // namespace rightmost::detail
