// A program that uses each public name of <rightmost/inspect.hpp>. It must go on working: only add to it.
#include <rightmost/inspect.hpp>

#include <common/both_ways.hpp>

#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace lr = rightmost;

namespace {

constexpr lr::token id{"id", "[a-z]+"};
constexpr lr::nonterminal<> sum{"sum"};
constexpr lr::grammar sums{sum.is(sum, "+", sum), sum.is(id), lr::skip(" +")};

} // namespace

TEST_CASE("a grammar written at run time") {
    using builder = lr::grammar_builder;
    const builder::symbol e = builder::nonterminal("E"), sign = builder::token("sign");
    builder written;
    written.rule("lost", {builder::error()})
        .rule("E", {builder::token("id")})
        .start("E")
        .expect(0)
        .expect(0, 0);
    for (const char* mark : {"<", "+", "^"}) written.rule("E", {e, builder::literal(mark), e});
    written.nonassoc({builder::literal("<")}).left({builder::literal("+")}).right({builder::literal("^")});
    written.precedence({sign}).rule("E", {builder::literal("-"), e}, sign);

    const lr::inspection built(written);
    CHECK((built && built.refusal().empty() && built.mistakes().empty() && built.conflicts().empty()));
    CHECK((built.method() == lr::minimal_lr1 && built.with(lr::slr).method() == lr::slr));
    CHECK(lr::weakest_method(built) == std::optional(lr::lr0));
}

TEST_CASE("states and conflicts") {
    const lr::inspection lalr(sums, lr::lalr);
    CHECK((lalr.state_count() == 5 && lalr.shift_reduce() == 1 && lalr.reduce_reduce() == 0));
    const lr::state_item start = lalr.items(0).front();
    CHECK((start.item == lr::item{0, 0} && start.is_kernel && start.lookaheads.contains("$")));

    const lr::conflict cell = lalr.conflicts().at(0);
    CHECK((cell.state == 4 && cell.terminal == lalr.grammar().number("+")));
    CHECK((cell.actions == lalr.actions(4, "+") && cell.actions[0] == lalr.table().action(4, "+")));

    const lr::ambiguity two = lr::find_ambiguity(lalr, cell).value();
    CHECK((two.sentence.size() == 5 && two.position == 3 && two.first != two.second));
    CHECK((two.first_action == cell.actions[0] && two.second_action == cell.actions[1]));
    CHECK(!lr::find_ambiguity(lalr, cell, 1));
    const lr::ambiguity_search brief = lr::search_for_ambiguity(lalr, cell, 1);
    CHECK((!brief.found && brief.gave_up && !lr::search_for_ambiguity(lalr, cell).gave_up));

    const lr::method_counts last = lr::compare_methods(lalr).back();
    CHECK((last.method == lr::canonical_lr1 && last.state_count == 5 && last.refusal.empty()));
    CHECK((last.shift_reduce == 1 && last.reduce_reduce == 0));
}

TEST_CASE("items") {
    constexpr lr::grammar_view view = lr::analysis<sums>::grammar();
    CHECK_BOTH_WAYS(lr::closure(view, lr::item_set{lr::item{0, 0}}).size() == 3);
    lr::item_set<lr::lr1_item> set;
    CHECK(set.empty());
    set.insert({.production = 0, .dot = 0, .lookahead = 0});
    CHECK((set.contains(*set.begin()) && set.begin() != set.end() && set != lr::closure(view, set)));
    CHECK(lr::go_to(view, lr::closure(view, set), id).contains({2, 1, 0}));
}

TEST_CASE("parses") {
    const lr::parse_trace good = lr::trace_text<sums, lr::lalr>("ab + c");
    CHECK((good.accepted() && good.right_parse() == std::vector{2, 2, 1} && good.source.state_count() == 5));
    const lr::parse_trace::token plus = good.tokens.at(1);
    CHECK((plus.terminal == 1 && plus.text == "+" && plus.begin == 3 && plus.end == 4));
    const lr::parse_trace::step second = good.steps.at(1);
    CHECK((second.state == 2 && second.position == 1 && second.action.kind == lr::action_kind::reduce));
    const lr::parse_trace::stack_entry top = good.stack(1, 1).at(0);
    CHECK((top.symbol == good.tokens[0].terminal && top.state == 2 && good.stack(1).size() == 2));

    const lr::parse_tree& tree = good.tree;
    const lr::parse_tree::node& root = tree.nodes.back();
    CHECK((root.production == 1 && root.begin == 0 && root.end == 6 && root.children.size() == 3));
    const lr::sentential_form form = lr::rightmost_derivation(tree).at(2);
    CHECK((form.symbols[0] == root.symbol && form.production == 2));
    CHECK((form.handle_begin == 2 && form.handle_end == 3));

    const lr::parse_trace bad = lr::trace(good.source, {"id", "id"});
    CHECK((bad.error.starts_with("unexpected id") && bad.expected.size() == 2));
}

TEST_CASE("text and diagrams") {
    const lr::parse_trace parse = lr::trace_text<sums>("a");
    const lr::inspection& built = parse.source;
    const lr::grammar_view view = built.grammar();
    const std::pair<std::string, const char*> shown[]{
        {lr::show_grammar(view), "sum -> id"},
        {lr::show_sets(view), "FOLLOW"},
        {lr::show_states(built), "sum -> id ."},
        {lr::show_items(view, lr::item_set{lr::item{2, 0}}), "sum -> . id"},
        {lr::show_table(built), "s3/r1"},
        {lr::show_conflicts(built), "ambiguity: id '+' id . '+' id"},
        {lr::show_methods(built), "SLR"},
        {lr::show_trace(parse), "acc"},
        {lr::show_right_parse(parse), "2"},
        {lr::show_derivation(parse), "[id]"},
        {lr::show_tree(parse), "id"},
        {lr::show_tree(view, parse.tree), "sum"},
        {lr::show_symbol(view, id), "id"},
        {lr::show_production(view, 1), "sum -> sum + sum"},
        {lr::show_item(view, {1, 1}), "sum -> sum . + sum"},
        {lr::show_action({lr::action_kind::shift, 3}), "s3"},
        {lr::automaton_dot(built), "s0 -> s1"},
        {lr::tree_dot(parse), "digraph"},
        {lr::tree_dot(view, parse.tree), "sum"},
    };
    for (const auto& each : shown)
        CHECK_MESSAGE(each.first.find(each.second) != std::string::npos, each.first);
}
