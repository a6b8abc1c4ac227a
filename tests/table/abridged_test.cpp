// An automaton without the states of listed words makes the same parser as a whole one.
#include <common/grammar_text.hpp>
#include <common/random_grammar.hpp>
#include <common/run_time_tables.hpp>
#include <dsl/parsing.hpp>

#include <set>
#include <tuple>
#include <vector>

namespace {

using namespace lr::detail;

// Many rules become one terminal.
testing::random_grammar with_words(std::uint64_t seed) {
    testing::random_grammar drawn = testing::draw_grammar(seed);
    testing::dice dice(seed);
    for (int added = dice.between(2, 10); added > 0 && drawn.rule_count < 128; --added)
        drawn.rules[drawn.rule_count++] = {~dice.below(drawn.nonterminal_count),
                                           1,
                                           {dice.below(drawn.terminal_count)},
                                           testing::random_grammar::none};
    return drawn;
}

// Whether the same symbols lead to the same moves.
bool run_alike(const packed_table& one, const packed_table& other, int nonterminal_count) {
    std::vector<std::pair<int, int>> pairs{{0, 0}};
    std::set seen(pairs.begin(), pairs.end());
    const auto alike = [&](int move, int other_move) {
        const bool pushes = move > 0 && move < one.state_count,
                   other_pushes = other_move > 0 && other_move < other.state_count;
        if (pushes && other_pushes && seen.emplace(move, other_move).second)
            pairs.emplace_back(move, other_move);
        return pushes || other_pushes ? pushes == other_pushes : move == other_move;
    };
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto [state, other_state] = pairs[i];
        for (symbol_id terminal = 0; terminal <= one.terminal_count; ++terminal)
            if (!alike(lr_tables_of(one).action(state, terminal),
                       lr_tables_of(other).action(other_state, terminal)))
                return false;
        for (int column = 1; column < nonterminal_count && one.goto_base[state] != 0; ++column)
            if (one.gotos.check[one.goto_base[state] + column] == column + 1 &&
                !alike(one.gotos.value[one.goto_base[state] + column],
                       other.gotos.value[other.goto_base[other_state] + column]))
                return false;
    }
    return true;
}

// Two keywords are enough for a list here.
struct with_short_lists : run_time_grammar_stages {
    struct properties : staged<grammar_properties, plain, constant_stage<2>> {};
};
using stages = table_stages<with_short_lists, given<lr::method>, given<extent>>;

struct built {
    built(stage_runner runner, lr::method how, extent kept) {
        runner.give_copy(how);
        runner.give_copy(kept);
        states = runner.share<stages::states>();
        table = runner.share<stages::table>();
    }

    stage_runner::shared<automaton> states;
    stage_runner::shared<parse_table> table;
};

constexpr lr::token identifier{"identifier", "[a-z]+"};
constexpr lr::nonterminal<std::string_view> name{"name"};
constexpr lr::nonterminal<text> query{"query"};
constexpr lr::grammar soft{
    query.is("select", name, lr::opt(name)).then([](std::string_view first, auto alias) {
        return text(first, " as ", alias.value_or("-"));
    }),
    query.is("select", "a", "(", ")").then([] { return text("call"); }), name.is(identifier),
    name.is(lr::one_of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p")),
    lr::skip(" ")};

} // namespace

TEST_CASE("random grammars") {
    int abridged = 0;
    const auto effects = make_zeroed<production_effects>();
    for (auto& effect : effects->reduce_of) effect = 1;
    for (std::uint64_t seed = 1; seed <= 300; ++seed) {
        const message_text written = with_words(seed).text();
        INFO(std::string(written.view()));
        testing::run_time_grammar source(testing::grammar_text{written.view()});
        for (const lr::method how : {lr::lr0, lr::slr, lr::lalr, lr::minimal_lr1}) {
            const built whole(source.runner, how, extent::whole), brief(source.runner, how, extent::abridged);
            abridged += brief.states->state_count < whole.states->state_count ? 1 : 0;
            const auto counts = [](const parse_table& of) {
                return testing::counts{of.state_count, of.shift_reduce, of.reduce_reduce};
            };
            REQUIRE(counts(*whole.table) == counts(*brief.table));
            REQUIRE(run_alike(*run<packed_table>(*source.grammar, *whole.states, *whole.table, *effects),
                              *run<packed_table>(*source.grammar, *brief.states, *brief.table, *effects),
                              source.grammar->symbol_count - source.grammar->terminal_count));
        }
    }
    CHECK(abridged > 300);
}

TEST_CASE("keywords as names") {
    using parser = lr::parser<soft>;
    static_assert(extent_for(lr::minimal_lr1, front_of<soft>::properties::get()) == extent::abridged);
    CHECK_BOTH_WAYS(*parser::parse("select p a") == "p as a" && *parser::parse("select a ()") == "call" &&
                    *parser::parse("select a xy") == "a as xy");
    CHECK_BOTH_WAYS(parser::parse("select b (").error().expected().size() == 18);
    CHECK_BOTH_WAYS(lr::analysis<soft>::state_count == lr::analysis<soft>::table().state_count());
}
