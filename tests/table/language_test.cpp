// What the packed tables of random grammars accept, under the library's own driver.
#include <common/grammar_sample.hpp>
#include <table/earley.hpp>
#include <table/sentences.hpp>

using namespace testing;

namespace {

// The textbook's driver on the full table. It gives `too_deep` where settled conflicts make it loop.
outcome walk(const lr::table_view& table, const sentence& tokens) {
    outcome made;
    for (std::vector<int> stack{0}; stack.size() < 500;) {
        const int token = tokens[made.shifted];
        const lr::action action =
            token == table.grammar().terminal_count() ? lr::action{} : table.action(stack.back(), token);
        if (action.kind == lr::action_kind::shift) {
            stack.push_back(action.number);
            ++made.shifted;
        } else if (action.kind == lr::action_kind::reduce) {
            made.right_parse.push_back(action.number);
            stack.resize(stack.size() - table.grammar().right(action.number).size());
            stack.push_back(table.go_to(stack.back(), table.grammar().left(action.number)));
        } else {
            if (action.kind == lr::action_kind::accept) made.why = detail::stop::accepted;
            return made;
        }
    }
    made.why = detail::stop::too_deep;
    return made;
}

// The terminals that the driver takes after the first `count` tokens, found by parsing again with each.
std::vector<int> taken_after(const detail::packed_table& packed, sentence tokens, std::size_t count) {
    tokens.resize(count + 2);
    tokens.back() = packed.terminal_count;
    std::vector<int> taken;
    for (int terminal = 0; terminal < packed.terminal_count; ++terminal) {
        tokens[count] = terminal;
        if (const outcome tried = drive(packed, tokens, false); tried.accepted() || tried.shifted > count)
            taken.push_back(terminal);
    }
    return taken;
}

struct tally {
    int exact_parsers = 0, sentences = 0, near_misses = 0, loops = 0;
};

// Holds whatever the conflicts.
void check_against_full_table(const outcome& driven, const detail::packed_table& packed,
                              const lr::table_view& full, const sentence& tokens, tally& seen) {
    const outcome walked = walk(full, tokens);
    if (walked.why == detail::stop::too_deep) {
        CHECK(packed.may_loop);
        ++seen.loops;
    }
    CHECK(driven.why == (walked.accepted() ? detail::stop::accepted : detail::stop::rejected));
    CHECK(driven.shifted == walked.shifted);
    if (walked.accepted())
        CHECK(driven.right_parse == walked.right_parse);
    else
        CHECK(driven.expected == taken_after(packed, tokens, driven.shifted));
}

// A settled cell, by precedence too, can lose sentences, but never adds any.
void check_against_earley(const outcome& driven, const verdict& known, bool exact, tally& seen) {
    if (!exact) {
        CHECK((known.accepted || !driven.accepted()));
        CHECK(driven.shifted <= known.shifted);
        return;
    }
    CHECK(driven.accepted() == known.accepted);
    CHECK(driven.shifted == known.shifted);
    CHECK(driven.expected == known.expected);
    ++(known.accepted ? seen.sentences : seen.near_misses);
}

} // namespace

TEST_CASE("the driver agrees with the full table and with Earley's recogniser, under every method") {
    tally seen;
    const int count =
        for_random_grammars(200, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
            std::map<sentence, verdict> known;
            for (const sentence& input : inputs_for(drawn, 8))
                known.emplace(input, ask_earley(drawn, grammar.view(), input));

            for (const lr::method how : all_methods) {
                CAPTURE(how);
                const run_time_table full(grammar, how);
                const run_time_table lean(grammar, how, detail::coverage::where_needed);
                const auto packed = pack(lean);
                const bool exact = full.inadequate->count == 0;
                seen.exact_parsers += exact;
                for (const auto& entry : known) {
                    INFO("input:", text_of(entry.first));
                    const sentence tokens = tokens_of(entry.first, grammar.view());
                    const outcome driven = drive(*packed, tokens, true);
                    check_against_full_table(driven, *packed, full.view(), tokens, seen);
                    check_against_earley(driven, entry.second, exact, seen);
                }
            }
        });
    MESSAGE(count, " grammars: ", seen.exact_parsers, " parsers with no cell to settle, on ", seen.sentences,
            " sentences and ", seen.near_misses, " near misses; ", seen.loops,
            " inputs on which the textbook's driver loops");
    if (count < representative_sample) return;
    CHECK(seen.exact_parsers > count / 2);
    CHECK(std::min(seen.sentences, seen.near_misses) > count);
}

TEST_CASE("skipping unit productions that have no effect changes nothing else") {
    std::size_t skipped[2]{}; // in small tables and in large ones
    const int count =
        for_random_grammars(200, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
            const run_time_table built(grammar, lr::canonical_lr1, detail::coverage::where_needed);
            const auto whole = pack(built);
            for (const int idle_step : {1, 2}) {
                const auto lean = pack(built, idle_step);
                const auto is_noop_unit_reduction = [&](int production) {
                    return production % idle_step == 0 && whole->pop_count[production] == 1;
                };
                for (const sentence& input : inputs_for(drawn, 8)) {
                    INFO("input:", text_of(input));
                    outcome wanted = drive(*whole, tokens_of(input, grammar.view()), true);
                    outcome found = drive(*lean, tokens_of(input, grammar.view()), true);
                    skipped[whole->state_count > detail::packed_table::few_states ? 1 : 0] +=
                        std::erase_if(wanted.right_parse, is_noop_unit_reduction) -
                        std::erase_if(found.right_parse, is_noop_unit_reduction);
                    CHECK(found == wanted);
                }
            }
        });
    if (count >= representative_sample) CHECK(std::min(skipped[0], skipped[1]) > 20);
}

TEST_CASE("the driver ends where a settled conflict favours an empty rule for ever") {
    const run_time_grammar grammar(grammar_text{"S -> E S t0 | F t1\nE ->\nF ->"});
    const sentence tokens = tokens_of({1, 0}, grammar.view());
    for (const lr::method how : all_methods) {
        CAPTURE(how);
        const run_time_table full(grammar, how);
        const auto packed = pack(full);
        REQUIRE(walk(full.view(), tokens).why == detail::stop::too_deep);
        const outcome driven = drive(*packed, tokens, true);
        CHECK(driven.why == detail::stop::rejected);
        CHECK(driven.expected.empty());
        CHECK(packed->may_loop);
    }
}
