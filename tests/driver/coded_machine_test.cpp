// A small parser becomes code; the same rules must behave alike when they run from the table.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <string>
#include <vector>

namespace {

using std::string_view;

// Holds each action's call, so that their order counts too, up to an error.
struct trace {
    std::string calls;
};

struct noted {
    string_view rule;

    lr::result<> operator()(trace& log, lr::span where) const {
        log.calls.append(rule)
            .append(std::to_string(where.offset))
            .append("<")
            .append(where.text)
            .append(">");
        if (where.text == "(x)") return lr::fail("refused");
        return {};
    }
};

constexpr lr::token integer{"integer", "[0-9]+", [](string_view digits) -> lr::result<> {
                                if (digits.size() > 2) return lr::fail("too long");
                                return {};
                            }};
constexpr lr::token real{"real", R"([0-9]+\.[0-9]+(e-?[0-9]+)?)", lr::drop};
constexpr lr::token name{"name", "[a-zé]+", lr::drop};
constexpr lr::nonterminal<> items{"items"}, item{"item"}, sign{"sign"};

// Tokens that start alike, and a skip that starts like a token, so that scans fall back.
constexpr lr::rules ranges{
    item.is(item, "..", item).then(noted{"range"}),
    item.is(item, "-", item).then(noted{"minus"}),
    item.is(item, "/", item).then(noted{"over"}),
    item.is("(", item, ")").then(noted{"group"}),
    item.is(integer).then(noted{"integer"}),
    item.is(real).then(noted{"real"}),
    item.is(name),
    item.is("end"),
    lr::nonassoc(".."),
    lr::left("-"),
    lr::right("/"),
    lr::skip(R"( +|/\*[^*]*\*/)"),
};

// Empty rules, with and without a lookahead.
constexpr lr::rules lists{
    items.is().then(noted{"none"}),
    items.is(items, sign, item).then(noted{"more"}),
    sign.is().then(noted{"unsigned"}),
    sign.is("-").then(noted{"signed"}),
    item.is("(", items, ")").then(noted{"group"}),
    item.is(name, lr::opt("-->", integer)).then(noted{"name"}),
    lr::skip(" "),
};

// States that shift the same token, but have different default moves for when it breaks off.
constexpr lr::nonterminal<> tail{"tail"};
constexpr lr::rules defaults{
    items.is("a", "b", "c", item).then(noted{"long"}),
    items.is("d", tail, "!").then(noted{"short"}),
    items.is("(", "(", "(", "(", "(", sign, "!").then(noted{"deep"}),
    tail.is(item),
    tail.is().then(noted{"empty"}),
    sign.is("-", item),
    sign.is("-").then(noted{"sign"}),
    item.is("<=>").then(noted{"compare"}),
};

template <const auto& Rules>
struct twins {
    static constexpr lr::grammar coded{Rules, lr::context<trace>};
    // A hand-written function, even one that never matches, keeps a parser from becoming code.
    static constexpr lr::grammar tabled{Rules, lr::context<trace>,
                                        lr::skip(lr::scanner("@", [](string_view) { return 0; }))};
};

constexpr std::size_t ample_depth = 100;

template <const auto& Grammar>
std::string behaviour(string_view input, lr::limits bounds) {
    trace log;
    const auto outcome = lr::parser<Grammar>::parse(input, log, bounds);
    log.calls += lr::parser<Grammar>::accepts(input, bounds) ? " accepted" : " rejected";
    if (outcome) return log.calls;
    const lr::parse_error& error = outcome.error();
    log.calls += " at " + std::to_string(error.offset);
    return log.calls + "+" + std::to_string(error.length) + ": " + error.message();
}

// Edits the samples with the pieces.
template <const auto& Rules>
void compare_twins(const std::vector<string_view>& samples, const std::vector<string_view>& pieces) {
    using stages = lr::detail::parser_stages<twins<Rules>::coded, lr::minimal_lr1>;
    static_assert(lr::detail::parser_blocks<typename stages::packed, typename stages::scanning>::plan.fits);

    testing::dice random(7);
    const auto below = [&](std::size_t bound) {
        return static_cast<std::size_t>(random.below(static_cast<int>(bound)));
    };
    int accepted = 0;
    for (int round = 0; round < 4000; ++round) {
        std::string input(samples[below(samples.size())]);
        for (int edits = random.below(4); edits > 0; --edits) {
            const std::size_t at = below(input.size() + 1);
            const std::size_t erased = below(3);
            input.replace(at, erased, pieces[below(pieces.size())]);
        }
        const lr::limits bounds{.depth = random.one_in(4) ? below(8) : ample_depth};
        CAPTURE(input);
        CAPTURE(bounds.depth);
        const std::string wanted = behaviour<twins<Rules>::tabled>(input, bounds);
        REQUIRE(behaviour<twins<Rules>::coded>(input, bounds) == wanted);
        accepted += wanted.ends_with("accepted") ? 1 : 0;
    }
    CHECK(accepted > 400);
    CHECK(accepted < 3600);
}

} // namespace

TEST_CASE("code and table agree where scans fall back") {
    compare_twins<ranges>(
        {"1..2", "1.5e-3-x/end/2", " (7.0 /* é */ ..ending) - 1", "((é))..(1-2)", "1.5-(x)"},
        {"", " ", "1", "123", ".", "..", "e", "-", "/", "/*", "*/", "(", ")", "end", "?", "\xC3"});
}

TEST_CASE("code and table agree on empty rules") {
    compare_twins<lists>({"", "a -b (c-->1 -()) d", "-(-(a)) b --> 2", "(((y)))(x)"},
                         {"", " ", "a", "-", "--", "-->", "(", ")", "1", "123", "?"});
}

TEST_CASE("code and table agree on a token that breaks off") {
    compare_twins<defaults>({"abc<=>", "d<=>!", "d!", "(((((-<=>!", "(((((-!"},
                            {"", "<", "<=", "<=>", "!", "-"});
}
