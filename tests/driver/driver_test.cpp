// The life of values on the stacks, the stacks' memory, and their limits.
#include <dsl/parsing.hpp>

#include <cstdlib>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

std::size_t allocations = 0;

} // namespace

void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(size == 0 ? 1 : size)) return memory;
    throw std::bad_alloc();
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    return std::malloc(size == 0 ? 1 : size);
}
// Once inlined, these look to GCC like a `free` of what `new` gave.
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

namespace {

using std::string_view;

struct census {
    int alive = 0;
    int copies = 0;
    int moves_until_throw = -1;
};

// Its move may throw, which tempts containers to copy it.
struct counted {
    census* counts;
    int value;

    constexpr counted(census& all, int number) : counts(&all), value(number) { ++counts->alive; }
    constexpr counted(const counted& other) : counted(*other.counts, other.value) { ++counts->copies; }
    constexpr counted(counted&& other) noexcept(false)
        : counts(other.counts), value(std::exchange(other.value, -1000)) {
        if (counts->moves_until_throw-- == 0) throw std::runtime_error("move");
        ++counts->alive;
    }
    counted& operator=(const counted&) = delete;
    constexpr ~counted() { --counts->alive; }
};

constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::nonterminal<counted> sum{"sum"};
constexpr lr::nonterminal<counted> term{"term"};
constexpr lr::nonterminal<> dropped{"dropped"};

constexpr lr::grammar sums{
    sum.is(term),
    sum.is(term, "+", sum).then([](const counted& left, const counted& right) {
        return counted(*left.counts, left.value + right.value);
    }),
    sum.is(term, "<", sum).then([](counted&& left, counted&&) -> counted&& { return std::move(left); }),
    sum.is(term, ">", sum).then([](counted&&, counted&& right) -> counted&& { return std::move(right); }),
    term.is(number).then([](census& counts, int value) { return counted(counts, value); }),
    term.is("(", sum, ")"),
    term.is("[", lr::opt(lr::list(sum, ",")), "]")
        .then([](census& counts, std::optional<std::vector<counted>> items) {
            counted total(counts, 0);
            for (std::size_t i = 0; items && i < items->size(); ++i) total.value += (*items)[i].value;
            return total;
        }),
    term.is("{", dropped, "}").then([](census& counts) { return counted(counts, 0); }),
    term.is("check", term).then([](counted checked) -> lr::result<counted> {
        if (checked.value == 0) return lr::fail("zero");
        if (checked.value == 13) throw std::runtime_error("thirteen");
        return checked;
    }),
    dropped.is(sum, ";", sum),
    lr::context<census>,
};
using parser = lr::parser<sums>;

constexpr int failed = -1;
constexpr int miscounted = -2;

// The sum, provided that nothing was copied and that all but the result is gone when `parse` returns.
template <class Limits = lr::limits>
constexpr int tidy_sum(string_view input, Limits bounds = {}) {
    census counts;
    const auto outcome = parser::parse(input, counts, bounds);
    if (counts.copies != 0 || counts.alive != (outcome ? 1 : 0)) return miscounted;
    return outcome ? outcome->value : failed;
}

std::string repeated(string_view piece, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += piece;
    return all;
}

std::size_t allocations_of(const auto& work) {
    const std::size_t before = allocations;
    work();
    return allocations - before;
}

} // namespace

TEST_CASE("values are moved, and destroyed once, on success") {
    CHECK_BOTH_WAYS(tidy_sum("1+(2+3)+check4") == 10);
    CHECK_BOTH_WAYS(tidy_sum("(1<2)+(10>20)") == 21);
    CHECK_BOTH_WAYS(tidy_sum("1+{2;3}") == 1);
    CHECK_WITH_VECTORS(tidy_sum("[1,2,3,4,5,[],[6]]") == 21);
    CHECK(tidy_sum(repeated("1+", 1000) + "1") == 1001);
}

TEST_CASE("values are destroyed once after an error") {
    CHECK_WITH_VECTORS(tidy_sum("1+[2,(3+") == failed);
    CHECK_WITH_VECTORS(tidy_sum("1+[2,?") == failed);
    CHECK_WITH_VECTORS(tidy_sum("1+[2,check0]") == failed);
    CHECK_WITH_VECTORS(tidy_sum("1+[2,99999999999]") == failed);
    CHECK_BOTH_WAYS(tidy_sum("1+2+3+4+5", lr::limits{.depth = 6}) == failed);
    CHECK(tidy_sum(repeated("1+", 1000)) == failed);
    CHECK(tidy_sum(repeated("1+", 6000) + "1") == failed);
}

TEST_CASE("values are destroyed once after an action throws") {
    for (const int depth : {1, 200}) {
        census counts;
        CHECK_THROWS_WITH(static_cast<void>(parser::parse(repeated("1+", depth) + "[2,check13]", counts)),
                          "thirteen");
        CHECK(counts.alive == 0);
    }
}

TEST_CASE("values are destroyed once whichever move throws") {
    const std::string input = repeated("1+", 66) + "[1,2,3>4,check5]";
    census untroubled;
    REQUIRE(parser::parse(input, untroubled)->value == 78);
    for (int move = 0; move < -1 - untroubled.moves_until_throw; ++move) {
        census counts{.moves_until_throw = move};
        REQUIRE_THROWS_WITH(static_cast<void>(parser::parse(input, counts)), "move");
        REQUIRE(counts.alive == 0);
    }
}

TEST_CASE("shallow input allocates nothing, however long, and nor does its error") {
    const std::string nested = repeated("(", 30) + "1+2" + repeated(")", 30);
    const std::string flat = "[" + repeated("1,", 5000) + "1]";
    const std::string deep = repeated("1+", 100) + "1";
    int total = 0;
    CHECK(allocations_of([&] { total = tidy_sum(nested) + tidy_sum("1+(2") + tidy_sum("check0"); }) == 0);
    CHECK(total == 3 + 2 * failed);
    CHECK(allocations_of([&] { total = parser::accepts(flat) ? 1 : 0; }) == 0);
    CHECK(total == 1);
    CHECK(allocations_of([&] { total = tidy_sum(deep); }) > 0);
}

TEST_CASE("the depth limit counts symbols on the stack") {
    for (const int depth : {3, 64, 65, 66, 67, 131, 132, 133, 10'000}) {
        CAPTURE(depth);
        const lr::limits bounds{.depth = static_cast<std::size_t>(depth)};
        const std::string fitting = repeated("(", depth - 2) + "1" + repeated(")", depth - 2);
        CHECK(tidy_sum(fitting, bounds) == 1);
        CHECK(parser::accepts(fitting, bounds));
        CHECK(tidy_sum("(" + fitting + ")", bounds) == failed);
        CHECK_FALSE(parser::accepts("(" + fitting + ")", bounds));
    }
    CHECK_BOTH_WAYS(tidy_sum("1", lr::limits{.depth = 0}) == failed);
}

TEST_CASE("input past the limit is an error at the token that is too many") {
    census counts;
    const auto outcome = parser::parse(repeated("(", 1'000'000), counts);
    CHECK(outcome.error().kind == lr::error_kind::limit);
    CHECK(complaint(outcome) == "10001: the input nests deeper than the limit of 10000");
}

TEST_CASE("a raised limit takes any depth, since nothing recurses") {
    CHECK(tidy_sum(repeated("(", 300'000) + "1" + repeated(")", 300'000), lr::limits{.depth = 1'000'000}) ==
          1);
}

TEST_CASE("a fixed stack has its depth and never allocates") {
    constexpr lr::fixed_stack<201> fixed;
    const std::string fitting = repeated("1+", 100) + "1";
    const std::string too_deep = "1+" + fitting;
    int totals[3]{};
    CHECK(allocations_of([&] {
              totals[0] = tidy_sum(fitting, fixed);
              totals[1] = tidy_sum(too_deep, fixed);
              totals[2] = tidy_sum("1+)", fixed);
          }) == 0);
    CHECK(totals[0] == 101);
    CHECK(totals[1] == failed);
    CHECK(totals[2] == failed);
    CHECK_BOTH_WAYS(tidy_sum("1+(2+3)", fixed) == 6);
}

TEST_CASE("empty rules count towards the depth too") {
    static constexpr lr::nonterminal<int> nest{"nest"};
    static constexpr lr::nonterminal<int> one{"one"};
    static constexpr lr::grammar padded{
        nest.is("(", one, one, nest).then([](int first, int second, int rest) {
            return first + second + rest;
        }),
        nest.is(one),
        one.is().then([] { return 1; }),
    };
    using nesting = lr::parser<padded>;
    CHECK_BOTH_WAYS(*nesting::parse("((", lr::fixed_stack<7>{}) == 5);
    CHECK_BOTH_WAYS(nesting::parse("(((", lr::fixed_stack<7>{}).error().kind == lr::error_kind::limit);
    CHECK_BOTH_WAYS(!nesting::accepts("((", lr::limits{.depth = 6}));
    CHECK(nesting::accepts(repeated("(", 1000)));
}
