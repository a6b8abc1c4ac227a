// The textbook's state counts, conflict counts and SLR table.
#include <common/both_ways.hpp>
#include <common/grammar_text.hpp>
#include <common/run_time_tables.hpp>
#include <common/textbook.hpp>

using namespace testing;
using textbook::short_text;

namespace {

template <const auto& Grammar, lr::method Method, counts Known>
void check_method(const run_time_grammar& grammar) {
    CAPTURE(Method);
    static_assert(counts_of<lr::analysis<Grammar, Method>> == Known);
    static_assert(lr::conflict_free<Grammar, Method> == Known.conflict_free());
    CHECK(run_time_table(grammar, Method, detail::coverage::where_needed).count() == Known);
    CHECK(run_time_table(grammar, Method, detail::coverage::every_state).count() == Known);
}

template <const auto& Grammar, counts Lr0, counts Slr, counts Lalr, counts Canonical, counts Minimal = Lalr>
void check_counts() {
    const run_time_grammar grammar(Grammar);
    check_method<Grammar, lr::lr0, Lr0>(grammar);
    check_method<Grammar, lr::slr, Slr>(grammar);
    check_method<Grammar, lr::lalr, Lalr>(grammar);
    check_method<Grammar, lr::canonical_lr1, Canonical>(grammar);
    check_method<Grammar, lr::minimal_lr1, Minimal>(grammar);
}

constexpr void write_action(short_text& out, lr::action action) {
    switch (action.kind) {
    case lr::action_kind::error: out << "."; break;
    case lr::action_kind::shift: out << "s" << action.number; break;
    case lr::action_kind::reduce: out << "r" << action.number; break;
    case lr::action_kind::accept: out << "acc"; break;
    }
}

constexpr std::string_view slr_columns = "id  +   *   (   )   $    E  T  F";
constexpr std::string_view slr_rows[]{
    "s5  .   .   s4  .   .    1  2  3",  // 0
    ".   s6  .   .   .   acc  .  .  .",  // 1
    ".   r2  s7  .   r2  r2   .  .  .",  // 2
    ".   r4  r4  .   r4  r4   .  .  .",  // 3
    "s5  .   .   s4  .   .    8  2  3",  // 4
    ".   r6  r6  .   r6  r6   .  .  .",  // 5
    "s5  .   .   s4  .   .    .  9  3",  // 6
    "s5  .   .   s4  .   .    .  .  10", // 7
    ".   s6  .   .   s11 .    .  .  .",  // 8
    ".   r1  s7  .   r1  r1   .  .  .",  // 9
    ".   r3  r3  .   r3  r3   .  .  .",  // 10
    ".   r5  r5  .   r5  r5   .  .  .",  // 11
};

constexpr int cells_as_known(const lr::table_view& table) {
    int equal = 0;
    for (int state = 0; std::string_view row : slr_rows) {
        for (std::string_view columns = slr_columns; !columns.empty();) {
            const std::string_view symbol = take_word(columns);
            short_text cell{};
            if (table.grammar().is_terminal(symbol))
                write_action(cell, table.action(state, symbol));
            else if (table.go_to(state, symbol) < 0)
                cell << ".";
            else
                cell << table.go_to(state, symbol);
            if (cell.view() == take_word(row)) ++equal;
        }
        ++state;
    }
    return equal;
}

// The textbook's driver, on the full table.
constexpr short_text moves(const lr::table_view& table, std::string_view input) {
    short_text made{};
    int stack[16]{};
    std::size_t top = 0;
    for (std::string_view token = take_word(input);; made << " ") {
        const lr::action action = table.action(stack[top], token.empty() ? "$" : token);
        write_action(made, action);
        if (action.kind == lr::action_kind::shift) {
            stack[++top] = action.number;
            token = take_word(input);
        } else if (action.kind == lr::action_kind::reduce) {
            top -= table.grammar().right(action.number).size();
            const int next = table.go_to(stack[top], table.grammar().left(action.number));
            stack[++top] = next;
        } else {
            return made;
        }
    }
}

} // namespace

TEST_CASE("states, shift/reduce and reduce/reduce conflicts") {
    using namespace textbook;
    using c = counts;
    SUBCASE("expression") { check_counts<expression, c{12, 2, 0}, c{12, 0, 0}, c{12, 0, 0}, c{22, 0, 0}>(); }
    SUBCASE("operator") { check_counts<one_operator, c{9, 0, 0}, c{9, 0, 0}, c{9, 0, 0}, c{16, 0, 0}>(); }
    SUBCASE("pairs") { check_counts<pairs, c{7, 0, 0}, c{7, 0, 0}, c{7, 0, 0}, c{10, 0, 0}>(); }
    SUBCASE("handles") { check_counts<handles, c{10, 0, 0}, c{10, 0, 0}, c{10, 0, 0}, c{10, 0, 0}>(); }
    SUBCASE("lists") { check_counts<lists, c{9, 0, 0}, c{9, 0, 0}, c{9, 0, 0}, c{13, 0, 0}>(); }
    SUBCASE("ambiguous") { check_counts<ambiguous, c{10, 4, 0}, c{10, 4, 0}, c{10, 4, 0}, c{18, 8, 0}>(); }
    SUBCASE("assignment") { check_counts<assignment, c{10, 1, 0}, c{10, 1, 0}, c{10, 0, 0}, c{14, 0, 0}>(); }
    SUBCASE("merged") {
        check_counts<merged, c{13, 0, 6}, c{13, 0, 2}, c{13, 0, 2}, c{14, 0, 0}, c{14, 0, 0}>();
    }
    SUBCASE("unbounded") { check_counts<unbounded, c{12, 1, 0}, c{12, 1, 0}, c{12, 1, 0}, c{20, 1, 0}>(); }
    SUBCASE("optional") { check_counts<optional, c{7, 2, 0}, c{7, 0, 0}, c{7, 0, 0}, c{7, 0, 0}>(); }
}

TEST_CASE("the default method is minimal LR(1)") {
    CHECK_BOTH_WAYS(lr::analysis<textbook::merged>::state_count == 14);
    CHECK_BOTH_WAYS(lr::analysis<textbook::expression>::state_count == 12);
    CHECK_BOTH_WAYS(lr::conflict_free<textbook::merged>);
}

TEST_CASE("the SLR table of the expression grammar, which is also its LALR table") {
    CHECK_BOTH_WAYS(cells_as_known(lr::analysis<textbook::expression, lr::slr>::table()) == 12 * 9);
    CHECK_BOTH_WAYS(cells_as_known(lr::analysis<textbook::expression, lr::lalr>::table()) == 12 * 9);
    const run_time_grammar grammar(textbook::expression);
    for (const lr::method how : {lr::slr, lr::lalr, lr::minimal_lr1})
        CHECK(cells_as_known(run_time_table(grammar, how).view()) == 12 * 9);
}

TEST_CASE("the moves on id * id + id") {
    constexpr std::string_view known = "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc";
    CHECK_BOTH_WAYS(moves(lr::analysis<textbook::expression, lr::slr>::table(), "id * id + id").view() ==
                    known);
    const run_time_grammar grammar(textbook::expression);
    CHECK(moves(run_time_table(grammar, lr::slr).view(), "id * id + id").view() == known);
}

TEST_CASE("an LR(0) state reduces on every terminal, and accepts only at the end") {
    constexpr lr::table_view table = lr::analysis<textbook::expression, lr::lr0>::table();
    for (const char* terminal : {"id", "+", "*", "(", ")", "$"})
        CHECK(table.action(5, terminal) == lr::action{lr::action_kind::reduce, 6});
    CHECK_BOTH_WAYS(table.action(1, "$").kind == lr::action_kind::accept);
    CHECK_BOTH_WAYS(table.action(1, ")").kind == lr::action_kind::error);
}
