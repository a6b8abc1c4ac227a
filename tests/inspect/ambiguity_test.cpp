#include "helpers.hpp"

#include <map>
#include <optional>

using namespace testing;

namespace {

// Whether a parser that builds the tree comes to the conflict at that position, and takes that action.
bool takes_action(const lr::inspection& of, const lr::conflict& at, std::size_t position,
                  const lr::parse_tree& tree, lr::action wanted) {
    const lr::table_view table = of.table();
    std::vector<int> stack{0};
    std::size_t read = 0;
    for (const lr::parse_tree::node& node : tree.nodes) {
        const bool shifts = node.production < 0;
        if (read == position && stack.back() == at.state &&
            (shifts ? wanted.kind == lr::action_kind::shift
                    : wanted == lr::action{lr::action_kind::reduce, node.production}))
            return true;
        read += shifts ? 1 : 0;
        stack.resize(stack.size() - node.children.size());
        stack.push_back(table.go_to(stack.back(), node.symbol));
        // Away from the conflict a tree may need a shift that precedence overruled,
        // which the table cannot follow.
        if (stack.back() < 0) return shifts;
    }
    return wanted.kind == lr::action_kind::accept;
}

// The sentence, after checking all that is claimed about it; empty if none is found.
std::string checked_ambiguity(const lr::inspection& of, const lr::conflict& at, int steps = 30'000) {
    const std::optional<lr::ambiguity> found = lr::find_ambiguity(of, at, steps);
    if (!found) return {};
    CHECK(derives(of.grammar(), found->first, found->sentence));
    CHECK(derives(of.grammar(), found->second, found->sentence));
    CHECK(found->first != found->second);
    CHECK(found->first_action != found->second_action);
    CHECK(takes_action(of, at, found->position, found->first, found->first_action));
    CHECK(takes_action(of, at, found->position, found->second, found->second_action));
    std::vector<int> input = found->sentence;
    input.push_back(0);
    CHECK(input.at(found->position) == at.terminal);
    std::string text;
    for (std::size_t i = 0; i < input.size(); ++i)
        (text += i == found->position ? " . " : " ") += of.grammar().name(input[i]);
    return text.substr(1);
}

using lines = std::vector<std::string>;

lines sentences(const lr::inspection& of) {
    lines found;
    for (const lr::conflict& at : of.conflicts()) found.push_back(checked_ambiguity(of, at));
    return found;
}

// Whether the start symbol has two trees for a sentence of at most four terminals, by counting them all.
bool has_short_ambiguity(const lr::grammar_view& grammar) {
    using language = std::map<std::string, int>; // trees of each sentence, up to 2
    std::map<int, language> of;
    for (int terminal = 0; terminal < grammar.terminal_count(); ++terminal)
        of[terminal][std::string(1, static_cast<char>(terminal))] = 1;
    const auto add = [](int& count, int more) { count = count + more > 1 ? 2 : count + more; };
    for (std::map<int, language> next;; of = next) {
        next = {of.begin(), of.lower_bound(grammar.terminal_count())};
        for (int production = 0; production < grammar.production_count(); ++production) {
            language so_far{{"", 1}};
            for (const int symbol : grammar.right(production)) {
                language longer;
                for (const auto& [start, ways] : so_far)
                    for (const auto& [end, more] : of[symbol])
                        if (start.size() + end.size() <= 4) add(longer[start + end], ways * more);
                so_far = longer;
            }
            language& left = next[grammar.left(production)];
            for (const auto& [sentence, ways] : so_far) add(left[sentence], ways);
        }
        if (next == of) break;
    }
    for (const auto& [sentence, ways] : of[grammar.left(0)])
        if (ways > 1) return true;
    return false;
}

} // namespace

TEST_CASE("the dangling else") {
    for (const lr::method how : all_methods)
        CHECK(sentences(inspect("S -> if S | if S else S | x", how)) == lines{"if if x . else x $"});
    CHECK(lr::show_conflicts(inspect("P -> begin S end\nS -> if S | if S else S | x")).ends_with(R"(
  ambiguity: 'begin' 'if' 'if' 'x' . 'else' 'x' 'end'
    with the shift:
      S             rule 2
      |- 'if'
      `- S          rule 3
         |- 'if'
         |- S       => 'x'
         |- 'else'
         `- S       => 'x'
    with the reduction by rule 2:
      S           rule 3
      |- 'if'
      |- S        rule 2
      |  |- 'if'
      |  `- S     => 'x'
      |- 'else'
      `- S        => 'x'
)"));
}

TEST_CASE("operators") {
    CHECK(sentences(lr::inspection(textbook::ambiguous)) ==
          lines{"id + id . + id $", "id + id . * id $", "id * id . + id $", "id * id . * id $"});
}

TEST_CASE("reduce/reduce, empty rules and cycles") {
    CHECK(sentences(inspect("S -> A x | B x\nA -> a\nB -> a")) == lines{"a . x $"});
    CHECK(sentences(inspect("S -> ( T ) | [ T ]\nT -> a | a")) == lines{"( a . ) $", "[ a . ] $"});
    CHECK(sentences(inspect("S -> A A\nA -> a |")) == lines{". a $"});
    CHECK(sentences(inspect("S -> S | a")) == lines{"a . $"});
}

TEST_CASE("an ambiguity whose two sides meet only far from the conflict") {
    const lr::inspection of =
        inspect("S -> if E then S | E ? S S | a [ E ] = E\nE -> N | E + E\nN -> d | N d");
    const lines found = sentences(of);
    REQUIRE(found.size() == 2);
    for (const std::string& sentence : found) CHECK_FALSE(sentence.empty());
}

TEST_CASE("Lua's call or new statement is found among many operators") {
    std::string text = "B -> B S |\nS -> n = E | C\nC -> P ( E )\nP -> n | C | ( E )\nE -> P";
    std::string level = "\n%left";
    for (int i = 0; i < 25; ++i) {
        text += " | E o" + std::to_string(i) + " E";
        level += " o" + std::to_string(i);
    }
    const lines found = sentences(inspect(text + level));
    REQUIRE(found.size() == 2);
    CHECK(found[0] == "n ( n ) . ( n ) ( n ) $");
    CHECK(found[1] == "n = n . ( n ) ( n ) $");
}

TEST_CASE("unambiguous grammars give none, and the report says how sure that is") {
    const lr::inspection unbounded(textbook::unbounded);
    CHECK(lr::show_conflicts(unbounded).ends_with("none found in 30000 steps; there may still be one\n"));
    const lr::inspection merged(textbook::merged, lr::lalr);
    CHECK(sentences(merged) == lines{"", ""});
    CHECK(has(lr::show_conflicts(merged), "ambiguity: none; "));
    CHECK_FALSE(lr::find_ambiguity(merged, lr::conflict{}));
    CHECK(lr::show_conflicts(merged.with(lr::minimal_lr1)) ==
          "the grammar has no conflict under minimal LR(1)\n");
}

TEST_CASE("the report has all that the compiler's has") {
    const std::string report = lr::show_conflicts(lr::inspection(textbook::merged, lr::lalr));
    std::string without_search;
    for (std::string_view rest = report; !rest.empty();)
        if (const std::string_view line = take_until('\n', rest);
            !line.empty() && !line.starts_with("  ambiguity"))
            (without_search += line) += '\n';
    CHECK(without_search == std::string(lr::analysis<textbook::merged, lr::lalr>::report()) + "\n");
}

TEST_CASE("a sentence too long to show is not built") {
    std::string text = "S -> N0 | N0\n";
    for (int i = 0; i < 40; ++i) {
        const std::string next = " N" + std::to_string(i + 1);
        ((text += "N" + std::to_string(i) + " ->") += next + next) += "\n";
    }
    CHECK(has(lr::show_conflicts(inspect(text + "N40 -> a")), "none found"));
}

TEST_CASE("on random grammars all that is found is real, and no short ambiguity is missed") {
    int found = 0;
    int short_ones = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        // Every other grammar keeps its precedence, which may settle an ambiguity.
        random_grammar drawn = draw_grammar(seed);
        if (drawn.terminal_count > 20) continue;
        if (seed % 2 == 0) {
            drawn.level_count = 0;
            for (random_grammar::rule& rule : drawn.rules) rule.prec = random_grammar::none;
        }
        const lr::inspection of = inspect(drawn.text().view(), all_methods[seed % 5]);
        int here = 0;
        for (const lr::conflict& at : of.conflicts())
            if (here < 4 && !checked_ambiguity(of, at, 1000).empty()) ++here;
        found += here;
        if (seed % 2 != 0 || !has_short_ambiguity(of.grammar())) continue;
        ++short_ones;
        CHECK(here > 0);
    }
    CHECK(found > 50);
    CHECK(short_ones > 10);
}
