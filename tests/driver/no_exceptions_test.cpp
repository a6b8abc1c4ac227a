// Built with -fno-exceptions.
#include <dsl/parsing.hpp>

namespace {

constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::nonterminal<int> share{"share"};

constexpr lr::grammar shares{
    share.is(number, "%").then([](int value) -> lr::result<int> {
        if (value > 100) return lr::fail("more than all");
        return value;
    }),
    lr::skip(" +"),
};

} // namespace

TEST_CASE("an action refuses its input without exceptions") {
    CHECK_BOTH_WAYS(lr::parser<shares>::parse(" 40%").value() == 40);
    CHECK_BOTH_WAYS(complaint(lr::parser<shares>::parse(" 140%")) == "2: more than all");
}
