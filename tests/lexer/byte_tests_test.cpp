// Sets of bytes as template arguments.
#include <dsl/parsing.hpp>

namespace {

using lr::detail::byte_range;

template <lr::detail::byte_set_argument Set>
struct instance {};

constexpr lr::nonterminal<> s{"S"};

// Digits and `p` to `y` have the same bits in different words, and so have a blank and a backtick.
constexpr lr::grammar runs{
    s.is(lr::token{"a", "[0-9]+"}, lr::token{"b", "[p-y]+"}, lr::token{"c", " +"}, lr::token{"d", "`+"})};

constexpr std::size_t one_byte(std::string_view) { return 1; }
constexpr lr::grammar by_hand{
    s.is(lr::token{"h", lr::scanner("h", one_byte)}, lr::token{"p", lr::scanner("(", one_byte)})};

} // namespace

TEST_CASE("sets that differ only in where their bits lie are different arguments") {
    static_assert(!std::same_as<instance<byte_range('0', '9')>, instance<byte_range('p', 'y')>>);
    CHECK_BOTH_WAYS(lr::parser<runs>::accepts("123pqr  ``") && !lr::parser<runs>::accepts("123pq1  ``"));
    CHECK_BOTH_WAYS(lr::parser<by_hand>::accepts("h(") && !lr::parser<by_hand>::accepts("hh"));
}
