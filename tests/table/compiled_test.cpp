// Random grammars through the compiler: its tables must be those that are built at run time.
#include <common/grammar_text.hpp>
#include <common/run_time_tables.hpp>
#include <rightmost/rightmost.hpp>
#include <table/sentences.hpp>

#include <utility>

using namespace testing;

namespace {

template <int Seed>
constexpr random_grammar drawn = draw_grammar(Seed);

template <int Seed>
constexpr detail::message_text text = drawn<Seed>.text();

template <int Seed>
constexpr grammar_text written{text<Seed>.view()};

int different_cells(const lr::table_view& one, const lr::table_view& other) {
    REQUIRE(one.state_count() == other.state_count());
    int count = 0;
    for (int state = 0; state < one.state_count(); ++state) {
        for (int symbol = 0; symbol < one.grammar().symbol_count(); ++symbol) {
            count += one.go_to(state, symbol) != other.go_to(state, symbol);
            if (one.grammar().is_terminal(symbol))
                count += one.action(state, symbol) != other.action(state, symbol);
        }
    }
    return count;
}

template <int Seed, lr::method Method>
void check_analysis(const run_time_grammar& grammar) {
    INFO("seed ", Seed, " under ", Method, ":\n", text<Seed>.view());
    using compiled = lr::analysis<written<Seed>, Method>;
    const run_time_table built(grammar, Method);
    CHECK(counts_of<compiled> == built.count());
    CHECK(different_cells(compiled::table(), built.view()) == 0);
}

// Minimal LR(1) has the most stages, so each grammar gets it, and the other methods take turns.
// Returns whether it split a state.
template <int Seed>
bool check_seed() {
    constexpr lr::method others[]{lr::lr0, lr::slr, lr::lalr, lr::canonical_lr1};
    const run_time_grammar grammar(written<Seed>);
    using checks = typename detail::front_of<written<Seed>>::checks;
    constexpr bool refused = checks::get().refused;
    REQUIRE(refused == grammar.checks->refused);
    if constexpr (!refused) {
        check_analysis<Seed, lr::minimal_lr1>(grammar);
        check_analysis<Seed, others[Seed % 4]>(grammar);
    }
    return run_time_table(grammar, lr::minimal_lr1).count().states >
           run_time_table(grammar, lr::lalr).count().states;
}

// The same grammars in the DSL, which lr::parser needs.

template <int Symbol>
constexpr auto name = [] {
    detail::fixed_text<4> made{};
    random_grammar::write_symbol(made, Symbol);
    return made;
}();

template <int Symbol>
constexpr auto symbol() {
    if constexpr (Symbol < 0)
        return lr::nonterminal<>{name<Symbol>.view()};
    else
        return name<Symbol>.view();
}

template <int Count>
constexpr auto with_numbers(auto use) {
    return use(std::make_integer_sequence<int, Count>{});
}

template <random_grammar::rule Rule>
constexpr auto dsl_rule() {
    return with_numbers<Rule.length>([]<int... Places>(std::integer_sequence<int, Places...>) {
        return symbol<Rule.left>().is(symbol<Rule.right[Places]>()...);
    });
}

// Without precedence, and with its conflicts declared.
template <int Seed>
constexpr auto bare =
    with_numbers<drawn<Seed>.rule_count>([]<int... Rules>(std::integer_sequence<int, Rules...>) {
        return lr::grammar{dsl_rule<drawn<Seed>.rules[Rules]>()..., lr::skip(" ")};
    });

template <int Seed>
constexpr lr::grammar declared{
    bare<Seed>, lr::expect(lr::analysis<bare<Seed>>::shift_reduce, lr::analysis<bare<Seed>>::reduce_reduce)};

template <int Seed>
void check_parser() {
    INFO("seed ", Seed);
    const run_time_grammar grammar(declared<Seed>);
    const run_time_table built(grammar, lr::minimal_lr1, detail::coverage::where_needed);
    const auto packed = pack(built);
    int accepted = 0, rejected = 0;
    for (const sentence& input : inputs_for(drawn<Seed>, 40)) {
        const bool known = drive(*packed, tokens_of(input, grammar.view()), false).accepted();
        CHECK_MESSAGE(lr::parser<declared<Seed>>::accepts(text_of(input)) == known, text_of(input));
        ++(known ? accepted : rejected);
    }
    CHECK(std::min(accepted, rejected) > 0);
}

} // namespace

TEST_CASE("lr::analysis has the run-time builder's tables") {
    const int split = with_numbers<16>(
        []<int... Seeds>(std::integer_sequence<int, Seeds...>) { return (int{check_seed<Seeds>()} + ...); });
    CHECK(split >= 3);
}

TEST_CASE("lr::parser accepts what the run-time builder's packed table does") {
    with_numbers<6>([]<int... Seeds>(std::integer_sequence<int, Seeds...>) { (check_parser<Seeds>(), ...); });
}
