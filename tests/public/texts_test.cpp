// Repair, completion, streams and prefixes, as users see them.
#include <common/both_ways.hpp>

#include <rightmost/complete.hpp>
#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <vector>

namespace lr = rightmost;

namespace {

constexpr lr::token name{"name", "[a-z]+", lr::drop};
constexpr lr::nonterminal<int> query{"query"};
constexpr lr::nonterminal<> column{"column"}, table{"table"};
constexpr lr::grammar queries{query.is("get", "(", column, ")", "from", table).then([] { return 1; }),
                              column.is(name), table.is(name), lr::skip(" +")};
using parser = lr::parser<queries>;

constexpr int streamed(std::string_view first, std::string_view second) {
    lr::stream<parser> input;
    const bool is_open = input.feed(first) && input.status() == lr::stream_status::unfinished;
    return is_open && input.feed(second) && input.status() == lr::stream_status::sentence ? *input.finish()
                                                                                          : 0;
}

} // namespace

TEST_CASE("repair") {
    CHECK_BOTH_WAYS(lr::repair<parser>("get (a from b").text() == "get (a) from b");
    const lr::repaired mended = lr::repair<parser>("get (a from b", lr::limits{});
    REQUIRE((mended.whole() && mended.errors().size() == 1));
    const lr::text_edit& edit = mended.errors()[0].edits()[0];
    CHECK((edit.offset == 6 && edit.length == 0 && edit.text() == ")"));
    CHECK(lr::render(mended.errors()[0], "get (a from b", "q") ==
          "q:1:8: missing ')' before 'from'\nget (a from b\n       ^~~~\n      )\n");
    CHECK(lr::tree<parser>(lr::with_repair, "get (a from b").partial()->root().children()[5].span().offset ==
          12);
}

TEST_CASE("completion") {
    CHECK_BOTH_WAYS(lr::complete<parser>("get (a) fr").expected().contains("from"));
    const lr::completion made = lr::complete<parser>("get (a) from us");
    CHECK(((made.word)().text == "us" && !made.in_string() && !made.in_comment() && made.errors().empty()));
    CHECK(std::vector(made.rules().begin(), made.rules().end()) ==
          std::vector<std::string_view>{"table", "query"});
}

TEST_CASE("streams and prefixes") {
    CHECK_BOTH_WAYS(streamed("get (a) fr", "om b") == 1);
    lr::stream<parser> wrong(lr::limits{.token = 100, .lookahead = 100});
    CHECK((wrong.feed("get (a) fo") && wrong.status() == lr::stream_status::failed));

    CHECK_BOTH_WAYS(lr::parse_prefix<parser>("get (a) from b }}").length == 14);
    const lr::prefix<int> none = lr::parse_prefix<parser>("get (");
    CHECK((!none.result && none.length == 0));
}
