// Rules without an action that give a span, and the offsets that users' functions can ask for.
#include <dsl/parsing.hpp>

#include <any>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace {

using std::string_view;

constexpr lr::token id{"id", "[a-z]+"};
constexpr lr::token size{"size", "[0-9]", lr::as<std::size_t>};

struct first {
    lr::span at;
    string_view name;
};
struct last {
    string_view name;
    lr::span at;
};
struct counted {
    lr::span at;
    std::size_t count;
};
struct built {
    std::size_t offset = 99;
    constexpr built() = default;
    constexpr explicit built(lr::span at) : offset(at.offset) {}
};
struct maybe {
    std::optional<lr::span> at;
};

template <class T>
constexpr lr::nonterminal<T> n{"n"};
template <class T>
constexpr lr::grammar bare{n<T>.is("break"), lr::skip(" +")};
template <class T, const auto& Token>
constexpr lr::grammar valued{n<T>.is("go", Token), lr::skip(" +")};

template <const auto& Grammar>
constexpr auto value_of(string_view input) {
    return *lr::parser<Grammar>::parse(input);
}

constexpr lr::result<std::size_t> quotation(lr::span rest) {
    for (std::size_t at = 1; at < rest.text.size(); ++at) {
        if (rest.text[at] == '\t') return lr::fail("a tab").at({rest.offset + at, rest.text.substr(at, 1)});
        if (rest.text[at] == '\'') return at + 1;
    }
    return 0;
}

constexpr lr::result<std::size_t> without_x(lr::span token) {
    lr::result<std::size_t> offset = token.offset;
    for (std::size_t at = 0; at < token.text.size(); ++at)
        if (token.text[at] == 'x')
            offset.add_error(lr::fail("an x").at({token.offset + at, token.text.substr(at, 1)}));
    return offset;
}

constexpr lr::token quoted{"quoted", lr::scanner("'", quotation), without_x};

struct interned {
    std::string name = "a name that is too long for a short string";
};
constexpr lr::grammar looked_up{
    n<string_view>.is("x").then([](interned& all) -> const std::string& { return all.name; }),
    lr::context<interned>};

struct copying {
    std::string own;
    explicit copying(string_view text) : own(text) {}
};

using lr::detail::dangles, lr::detail::dangles_inside, lr::detail::has_view;

} // namespace

TEST_CASE("a rule without values gives its span too") {
    CHECK_BOTH_WAYS(value_of<bare<first>>("  break").at.offset == 2 &&
                    value_of<bare<first>>("  break").at.text == "break");
    CHECK_BOTH_WAYS(value_of<bare<lr::span>>("  break").offset == 2 &&
                    value_of<bare<built>>("  break").offset == 2);
    CHECK_BOTH_WAYS(!value_of<bare<std::optional<lr::span>>>("break") && !value_of<bare<maybe>>("break").at);
    CHECK_BOTH_WAYS(value_of<bare<std::variant<int, lr::span>>>("break").index() == 0);
    CHECK(!value_of<bare<std::any>>("break").has_value());
    CHECK(value_of<bare<std::vector<lr::span>>>("break").empty());
}

TEST_CASE("the span comes before the values or after them, and never takes one") {
    CHECK_BOTH_WAYS(value_of<valued<first, id>>(" go x").at.text == "go x" &&
                    value_of<valued<last, id>>(" go x").at.text == "go x");
    CHECK_BOTH_WAYS(value_of<valued<counted, size>>(" go 7").at.offset == 1 &&
                    value_of<valued<counted, size>>(" go 7").count == 7);
}

TEST_CASE("hand-written tokens and converters learn their offset from a span") {
    using parser = lr::parser<valued<std::size_t, quoted>>;
    CHECK_BOTH_WAYS(parser::parse(" go 'a'") == 4);
    CHECK_BOTH_WAYS(complaint(parser::parse("go 'a\t'")) == "6: a tab");
    CHECK_BOTH_WAYS([] {
        const auto two = parser::parse("go 'xax'");
        return two.errors().size() == 2 && two.errors()[0].column == 5 && two.errors()[1].column == 7;
    }());
}

TEST_CASE("a view of what an action returns by reference looks at the thing itself") {
    interned all;
    CHECK(lr::parser<looked_up>::parse("x", all)->data() == all.name.data());
}

static_assert(dangles<string_view, std::string> && dangles<std::span<const int>, std::vector<int>>);
static_assert(dangles<std::optional<string_view>, std::string> && dangles<first, lr::span, std::string>);
static_assert(dangles<std::pair<int, string_view>, int, std::string> &&
              dangles<std::vector<string_view>, std::string>);
static_assert(dangles_inside<std::optional<string_view>, std::optional<std::string>>);
static_assert(!dangles<std::string, std::string> && !dangles<copying, std::string> &&
              !dangles<interned, std::string>);
static_assert(!dangles<std::variant<std::string, string_view>, std::string> &&
              !dangles<string_view, string_view>);
static_assert(has_view<string_view>() && has_view<last>() && has_view<counted>() && !has_view<interned>() &&
              !has_view<int>());
