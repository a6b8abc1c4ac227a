// Items, closure and GOTO on the textbook's grammars.
#include <common/both_ways.hpp>
#include <common/run_time_tables.hpp>
#include <common/textbook.hpp>

using namespace testing;
using textbook::short_text;

namespace {

constexpr void close_state(detail::item_list& list, const detail::plain_grammar& grammar,
                           const detail::grammar_properties& properties, const detail::automaton& states,
                           int state) {
    for (int i = states.first_kernel[state]; i < states.first_kernel[state + 1]; ++i)
        list.items[list.size++] = states.kernel[i];
    list.closure(grammar, properties);
}

// The items of one LR(0) state, a line each.
struct state_listing : detail::job {
    detail::item_list list;
    short_text text;

    constexpr void advance(const detail::symbol_table& symbols, const detail::plain_grammar& grammar,
                           const detail::grammar_properties& properties, const detail::automaton& states,
                           int state) {
        close_state(list, grammar, properties, states, state);
        for (int i = 0; i < list.size; ++i) {
            detail::notation{symbols, grammar}.item(text, list.items[i]);
            text << "\n";
        }
    }
};

template <const auto& Grammar>
using automata_of = detail::whole_stages_of<Grammar, rightmost::lalr>;

template <const auto& Grammar, int State, class Stages = detail::front_of<Grammar>>
constexpr short_text compiled_items =
    detail::staged<state_listing, typename Stages::symbols, typename Stages::plain,
                   typename Stages::properties, typename automata_of<Grammar>::cores,
                   detail::constant_stage<State>>::get()
        .text;

short_text run_time_items(const auto& written, int state) {
    const run_time_grammar source(written);
    const run_time_table built(source, lr::lr0);
    return detail::run<state_listing>(*source.symbols, *source.grammar, *source.properties, *built.states,
                                      state)
        ->text;
}

// The items of the first LR(1) state with their lookaheads. That state has no context, so the lookaheads of
// its closure items are those that it generates itself.
struct first_lr1_state : detail::job {
    detail::item_list list;
    short_text text;

    constexpr void advance(const detail::symbol_table& symbols, const detail::plain_grammar& grammar,
                           const detail::grammar_properties& properties, const detail::automaton& states,
                           const detail::lookahead_flow& flow) {
        const detail::notation write{symbols, grammar};
        close_state(list, grammar, properties, states, 0);
        for (int i = 1; i < list.size; ++i) {
            write.item(text, list.items[i]);
            const int set = states.goto_number(0, grammar.left[grammar.production_of[list.items[i]]]);
            text << ",";
            for (int on = flow.sets.next(set, 0); on >= 0; on = flow.sets.next(set, on + 1))
                write.symbol(text << " ", on);
            text << "\n";
        }
    }
};

} // namespace

#define CHECK_ITEMS(written, state, known)                                                                   \
    do {                                                                                                     \
        static_assert(compiled_items<written, state>.view() == (known));                                     \
        CHECK(run_time_items(written, state).view() == (known));                                             \
    } while (false)

TEST_CASE("the closure of the first item") {
    CHECK_ITEMS(textbook::expression, 0,
                "E' -> . E\n"
                "E -> . E '+' T\n"
                "E -> . T\n"
                "T -> . T '*' F\n"
                "T -> . F\n"
                "F -> . '(' E ')'\n"
                "F -> . 'id'\n");
    CHECK_ITEMS(textbook::one_operator, 0,
                "S' -> . S\n"
                "S -> . S 'o' A\n"
                "S -> . A\n"
                "A -> . 'i'\n"
                "A -> . '(' S ')'\n");
}

TEST_CASE("GOTO on + has five items, of which one is the kernel") {
    constexpr lr::table_view table = lr::analysis<textbook::expression, lr::lr0>::table();
    CHECK_ITEMS(textbook::expression, 1, "E' -> E .\nE -> E . '+' T\n");
    CHECK_BOTH_WAYS(table.go_to(1, "+") == 6);
    CHECK_BOTH_WAYS(table.kernel_size(6) == 1);
    CHECK_BOTH_WAYS(table.kernel_item(6, 0) == lr::item{1, 2});
    CHECK_ITEMS(textbook::expression, 6,
                "E -> E '+' . T\n"
                "T -> . T '*' F\n"
                "T -> . F\n"
                "F -> . '(' E ')'\n"
                "F -> . 'id'\n");
}

TEST_CASE("an empty rule has exactly one item") {
    CHECK_ITEMS(textbook::optional, 0, "D' -> . D\nD -> . A B 'fn'\nA -> .\nA -> . '@'\n");
    const run_time_grammar source(textbook::optional);
    CHECK(source.grammar->first_item[3] - source.grammar->first_item[2] == 1);
}

TEST_CASE("the first LR(1) state of the grammar of pairs") {
    constexpr std::string_view known = "S -> . A A, $\n"
                                       "A -> . 'a' A, 'a' 'b'\n"
                                       "A -> . 'b', 'a' 'b'\n";
    using stages = detail::front_of<textbook::pairs>;
    constexpr short_text compiled =
        detail::staged<first_lr1_state, stages::symbols, stages::plain, stages::properties,
                       automata_of<textbook::pairs>::cores, automata_of<textbook::pairs>::flow>::get()
            .text;
    static_assert(compiled.view() == known);

    const run_time_grammar source(textbook::pairs);
    const run_time_table built(source, lr::lalr);
    const auto flow = detail::run<detail::lookahead_flow>(
        *source.grammar, *source.properties, *built.states,
        *detail::run<detail::lalr_lookaheads>(*source.grammar, *source.properties, *built.states,
                                              detail::coverage::where_needed));
    CHECK(detail::run<first_lr1_state>(*source.symbols, *source.grammar, *source.properties, *built.states,
                                       *flow)
              ->text.view() == known);
}

TEST_CASE("the canonical table of the grammar of pairs carries those lookaheads on") {
    constexpr lr::table_view table = lr::analysis<textbook::pairs, lr::canonical_lr1>::table();
    constexpr lr::action reduce_b{lr::action_kind::reduce, 3};
    constexpr int first_b = table.go_to(0, "b");
    constexpr int second_b = table.go_to(table.go_to(0, "A"), "b");
    CHECK_BOTH_WAYS(table.kernel_size(0) == 1 && table.kernel_item(0, 0) == lr::item{0, 0});
    CHECK_BOTH_WAYS(table.action(table.go_to(0, "S"), "$").kind == lr::action_kind::accept);
    CHECK_BOTH_WAYS(table.action(first_b, "a") == reduce_b && table.action(first_b, "b") == reduce_b);
    CHECK_BOTH_WAYS(table.action(first_b, "$") == lr::action{});
    CHECK_BOTH_WAYS(table.action(second_b, "$") == reduce_b && table.action(second_b, "a") == lr::action{});
}
