// Longest match where scans run far and fall back.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <string>

namespace {

using std::string_view;

constexpr lr::token one{"one", "[abc]"}, run{"run", "a*b"}, pairs{"pairs", "(aa)+c"},
    triples{"triples", "a(aaa|ca)*d"};
constexpr lr::nonterminal<std::size_t> count{"count"};
constexpr lr::nonterminal<string_view> piece{"piece"};

// The value is a hash of the tokens' lengths.
constexpr lr::grammar grammar{
    count.is(),
    count.is(count, piece).then([](std::size_t hash, string_view next) { return 31 * hash + next.size(); }),
    piece.is(one),
    piece.is(run),
    piece.is(pairs),
    piece.is(triples)};
constexpr lr::nonterminal<> all{"all"};
constexpr lr::grammar simple{all.is(), all.is(all, one), all.is(all, run)};
constexpr lr::grammar near{piece.is(one), piece.is(lr::token{"long", "a{5}b"})};

static_assert(lr::detail::compiled_parser<grammar, lr::lalr>::lexer().loop_states != 0);
static_assert(lr::detail::compiled_parser<near, lr::lalr>::lexer().loop_states == 0);

// A quadratic scan of this would be far past any compiler's limit.
constexpr bool accepts_a_long_run() {
    lr::detail::fixed_text<1200> input{};
    while (input.size < 1200) input.push_back('a');
    return lr::parser<simple>::accepts(input.view());
}

} // namespace

TEST_CASE("a long run is scanned in linear time") { CHECK_BOTH_WAYS(accepts_a_long_run()); }

TEST_CASE("noting dead ends changes no token") {
    const lr::detail::lexer_tables& lexer = lr::detail::compiled_parser<grammar, lr::minimal_lr1>::lexer();
    testing::dice dice(4);
    for (int round = 0; round < 2000; ++round) {
        std::string input;
        for (int runs = dice.between(1, 5); runs > 0; --runs)
            input.append(static_cast<std::size_t>(dice.below(90)), 'a').append(1, "bcccd"[dice.below(5)]);
        std::size_t hash = 0;
        const char* const end = input.data() + input.size();
        const char* at = input.data();
        for (lr::detail::match search{}; at != end; at = search.token_end) {
            search = {at, end, at, 0, 0};
            lr::detail::no_assertions none;
            lr::detail::scan_by_table(lexer, search, none);
            if (search.token == 0) break;
            hash = 31 * hash + static_cast<std::size_t>(search.token_end - at);
        }
        const auto result = lr::parser<grammar>::parse(input);
        REQUIRE((at == end ? result == hash
                           : result.error().offset == static_cast<std::size_t>(at - input.data())));
    }
}
