// What actions and converters take and give.
#include <dsl/parsing.hpp>

#include <memory>
#include <string>
#include <vector>

namespace {

using std::string_view;

constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::token word{"word", "[a-z]+"};
constexpr lr::nonterminal<text> shown{"shown"};

// Neither copied, assigned nor made from nothing.
struct sealed {
    int value;

    constexpr explicit sealed(int given) : value(given) {}
    constexpr sealed(sealed&&) = default;
};

struct setting {
    string_view key;
    int low;
    int high;
};

constexpr int size_of(string_view found) { return static_cast<int>(found.size()); }

constexpr lr::token stars{"stars", "\\*+", size_of};
constexpr lr::token filler{"filler", "_+", lr::drop};
constexpr lr::token even{"even", "~+", [](string_view found) -> lr::result<> {
                             if (found.size() % 2 != 0) return lr::fail("odd");
                             return {};
                         }};
constexpr lr::nonterminal<sealed> box{"box"};
constexpr lr::nonterminal<setting> range{"range"};
constexpr lr::nonterminal<std::vector<int>> both{"both"};
constexpr lr::nonterminal<long> wide{"wide"};
constexpr lr::nonterminal<> ignored{"ignored"};

constexpr lr::grammar values{
    shown.is("order", number, word, filler, "-", number, stars, even)
        .then([](int&& one, string_view&& two, int&& three, int&& four) {
            return text(one, " ", two, " ", three, " ", four);
        }),
    shown.is("box", box).then([](sealed held) { return text(held.value); }),
    shown.is("range", range).then([](const setting& held) {
        return text(held.key, " ", held.low, " ", held.high);
    }),
    shown.is("both", both).then([](const std::vector<int>& held) {
        return text(static_cast<int>(held.size()), " ", held[0]);
    }),
    shown.is("wide", wide).then([](long held) { return text(static_cast<int>(held)); }),
    shown.is("drop", number, ignored, number).then([](int one, int two) { return text(one, " ", two); }),
    box.is(number),
    box.is("(", box, ")"),
    range.is(word, number, number),
    both.is(number, number),
    wide.is(),
    wide.is(number),
    wide.is(stars).then([](int count) { return -count; }),
    ignored.is("(", number, word, box, ")"),
    lr::skip(" +"),
};
using parser = lr::parser<values>;

struct journal {
    text entries;
    std::size_t word_size = 2;

    constexpr void note(string_view entry) { entries << entry << ";"; }
};

constexpr text show(lr::span where) { return text(static_cast<int>(where.offset), "'", where.text, "'"); }
constexpr auto note_span = [](journal& log, lr::span where) { log.note(show(where)); };

constexpr lr::token sized{"sized", lr::scanner("#", [](journal& log, string_view) { return log.word_size; })};
constexpr lr::nonterminal<> entries{"entries"};
constexpr lr::nonterminal<> entry{"entry"};
constexpr lr::nonterminal<> gap{"gap"};
constexpr lr::nonterminal<> padded{"padded"};
constexpr lr::nonterminal<lr::span> located{"located"};

constexpr lr::grammar journals{
    entries.is(),
    entries.is(entries, entry),
    entry.is(word).then(&journal::note),
    entry.is(sized).then(&journal::note),
    entry.is("=", number).then([](journal& log, int size) {
        log.word_size = static_cast<std::size_t>(size);
    }),
    entry.is("(", entries, ")").then(note_span),
    entry.is("[", padded, "]"),
    entry.is("<", located, ">").then([](journal&, lr::span, lr::span inner) -> lr::result<> {
        return lr::fail("not here").at(inner);
    }),
    entry.is("!", number).then([](lr::span where, int) -> lr::result<> { return lr::fail(show(where)); }),
    padded.is(gap, "+", gap).then(note_span),
    padded.is(gap, gap).then(note_span),
    gap.is().then(note_span),
    located.is(word).then([](lr::span where, string_view) { return where; }),
    lr::context<journal>,
    lr::skip(" +"),
};
using journalist = lr::parser<journals>;

constexpr text journal_of(string_view input) {
    journal log;
    const auto outcome = journalist::parse(input, log);
    return outcome ? log.entries : complaint(outcome);
}

} // namespace

static_assert(std::same_as<decltype(parser::parse("")), lr::result<text>>);
static_assert(std::same_as<journalist::value_type, void>);

TEST_CASE("an action gets the values in order, without literals and dropped tokens") {
    CHECK_BOTH_WAYS(*parser::parse("order 1 two __ - 3 **** ~~") == "1 two 3 4");
}

TEST_CASE("a converter can fail, and accepts runs none") {
    CHECK_BOTH_WAYS(complaint(parser::parse("order 1 a _ - 3 * ~")) == "19: odd");
    CHECK_BOTH_WAYS(error_column(parser::parse("box 2147483648")) == 5);
    CHECK_BOTH_WAYS(parser::accepts("box 2147483648"));
}

TEST_CASE("without an action the values construct the left side's") {
    CHECK_BOTH_WAYS(*parser::parse("box ((7))") == "7");
    CHECK_BOTH_WAYS(*parser::parse("range size 1 9") == "size 1 9");
    CHECK_BOTH_WAYS(*parser::parse("wide") == "0");
    CHECK_BOTH_WAYS(*parser::parse("wide 5") == "5");
}

TEST_CASE("two numbers are the items of a vector, not its size and filling") {
    CHECK_WITH_VECTORS(*parser::parse("both 5 6") == "2 5");
}

TEST_CASE("what an action gives is converted to the left side's type") {
    CHECK_BOTH_WAYS(*parser::parse("wide ***") == "-3");
}

TEST_CASE("a nonterminal without a type drops the values") {
    CHECK_BOTH_WAYS(*parser::parse("drop 1 (2 a 3) 4") == "1 4");
}

TEST_CASE("the value of a parse may be move-only") {
    using pointer = std::unique_ptr<std::string>;
    static constexpr lr::token owned{"owned", "[a-z]+",
                                     [](string_view found) { return std::make_unique<std::string>(found); }};
    static constexpr lr::nonterminal<pointer> joined{"joined"};
    static constexpr lr::grammar joining{
        joined.is(owned),
        joined.is(joined, ",", owned).then([](pointer all, pointer last) {
            return *all += *last, std::move(all);
        }),
    };
    const pointer value = *lr::parser<joining>::parse("ab,c,d");
    CHECK(*value == "abcd");
}

TEST_CASE("actions reach the context, from left to right") {
    CHECK_BOTH_WAYS(journal_of("a b c") == "a;b;c;");
}

TEST_CASE("a hand-written token sees what the last action left in the context") {
    CHECK_BOTH_WAYS(journal_of("#ab =4#abcd") == "#a;b;#abc;d;");
}

TEST_CASE("accepts runs no action") {
    constexpr auto untouched = [] {
        journal log;
        return journalist::accepts("a =9 #b !1", log) && log.entries == "" && log.word_size == 2;
    };
    CHECK_BOTH_WAYS(untouched());
}

TEST_CASE("a span runs from its rule's first token to its last") {
    CHECK_BOTH_WAYS(journal_of(" ( a ( ) ) ") == "a;5'( )';1'( a ( ) )';");
    CHECK_BOTH_WAYS(journal_of("a ! 12 b") == "3: 2'! 12'");
}

TEST_CASE("an empty rule has an empty span after the last token, and widens no other") {
    CHECK_BOTH_WAYS(journal_of("[  +  ]") == "1'';4'';3'+';");
    CHECK_BOTH_WAYS(journal_of("[  ]") == "1'';1'';1'';");
}

TEST_CASE("a failure can name its own place") { CHECK_BOTH_WAYS(journal_of("<  here >") == "4: not here"); }
