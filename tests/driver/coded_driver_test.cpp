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

// All that code leaves to the table.
constexpr lr::result<std::size_t> remark(string_view rest) {
    if (rest.starts_with("-!")) return lr::fail("no remark");
    return rest.starts_with("-#") ? 2 : 0;
}
constexpr lr::mode inside{"inside"};
constexpr lr::rules recovering{item.is("(", lr::error, ")").then(noted{"error"})};
constexpr lr::rules rare{lr::skip(lr::scanner("-", remark)),
                         item.is(lr::token{"label", R"([A-Z](?!\.))", lr::drop}),
                         item.is("<", lr::opt(integer), ">"),
                         lr::main_mode.on("<").push(inside),
                         inside.has(integer),
                         lr::main_mode.has(integer),
                         inside.on(">").pop(),
                         lr::spelling("(", "\\[")};
constexpr lr::rules phrase{item.is("end it").then(noted{"phrase"})};

constexpr lr::rules ranges_recovering{ranges, recovering};
constexpr lr::rules ranges_rare{ranges, recovering, rare};
constexpr lr::rules ranges_in_context{ranges, recovering, lr::contextual_lexer};
constexpr lr::rules lists_in_context{lists, phrase, recovering, lr::contextual_lexer};
constexpr lr::rules lists_with_starts{lists, phrase, lr::start(items, item)};

template <const auto& Rules>
constexpr lr::grammar grammar_of{Rules, lr::context<trace>};

constexpr std::size_t ample_depth = 100;

std::string behaviour(const lr::result<>& outcome, trace& log) {
    for (const lr::parse_error& error : outcome.errors())
        log.calls += " at " + std::to_string(error.offset) + "+" + std::to_string(error.length) + ": " +
                     error.message();
    return log.calls;
}

// Edits the samples with the pieces.
template <const auto& Rules>
void compare_twins(const std::vector<string_view>& samples, const std::vector<string_view>& pieces) {
    using parser = lr::parser<grammar_of<Rules>>;
    using access = lr::detail::parser_access<parser>;
    static_assert(access::template is_coded<lr::detail::no_values>());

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
        trace by_table, by_code;
        const auto wanted = access::parse_by_table(input, by_table, bounds);
        REQUIRE(behaviour(parser::parse(input, by_code, bounds), by_code) == behaviour(wanted, by_table));
        // It runs no actions or converters, so it goes on where they refuse.
        if (wanted || wanted.error().kind != lr::error_kind::refused)
            REQUIRE(parser::accepts(input, bounds) == wanted.has_value());
        accepted += wanted ? 1 : 0;
    }
    CHECK(accepted > 300);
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

TEST_CASE("code hands errors and rare tokens over to the table, and goes on after them") {
    const std::vector<string_view> samples{"(1..2)-(a/(b))-(3)-4-(5/6)",
                                           "(end)-(7.0 /* é */ ..ending)-((1))-2", "(a)/(1.5-(x))/(3)/(4)",
                                           "(1..2..3)"};
    std::vector<string_view> pieces{"",  " ",  "1",  "123", ".", "..",  "e", "-",
                                    "/", "/*", "*/", "(",   ")", "end", "?"};
    compare_twins<ranges_recovering>(samples, pieces);
    compare_twins<ranges_in_context>(samples, pieces);
    pieces.insert(pieces.end(), {"-#", "-!", "A", "<", "<1>", ">", "["});
    compare_twins<ranges_rare>({samples[0], "[A)-<1>-#-(<>/B)-(1)", "(<2>..C)/-#(a)"}, pieces);
}

TEST_CASE("code keeps words whole") {
    const std::vector<string_view> samples{"", "a -b (c-->1 -()) d", "end it (end) -end it (a) b (c)",
                                           "(((y)))(x)"};
    const std::vector<string_view> pieces{"", " ", "a", "-", "-->", "(", ")", "1", "123", "?", "end", " it"};
    compare_twins<lists_in_context>(samples, pieces);
    compare_twins<lists_with_starts>(samples, pieces);
}
