// The data of a build step, beside what the compiler builds for the same grammar.
#include "grammars.hpp"

#include <rightmost/dsl/data_writer.hpp>
#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>
#include <rightmost/tree.hpp>

#include <common/both_ways.hpp>

#include <string>
#include <type_traits>

namespace {

using namespace samples;
namespace detail = rightmost::detail;

// Every number and every element of every array.
std::string in_full(const detail::data_part auto& part) { return detail::pool_printer(part).declaration(""); }

template <class Stage, class Part>
void compare(const Part& stored) {
    CHECK(&stored != &detail::frozen<Stage>::value);
    CHECK(in_full(stored) == in_full(detail::frozen<Stage>::value));
}

template <const auto& Grammar, lr::method Method>
void compare(sample<Grammar, Method>) {
    static_assert(detail::is_precomputed<Grammar, Method>);
    using stored = detail::compiled_parser<Grammar, Method>;
    using built = detail::stages_of<Grammar, Method>;
    compare<typename built::name_data>(stored::names());
    compare<typename built::effect_data>(stored::effects());
    compare<typename built::hand_written_data>(stored::hand_written());
    compare<typename built::table_data>(stored::table());
    compare<typename built::unskipped_data>(stored::unskipped_table());
    compare<typename built::lexer_data>(stored::lexer());
    compare<typename built::rule_data>(stored::rules());
    if constexpr (stored::effects().has_wording) compare<typename built::wording_data>(stored::wordings());
    if constexpr (stored::effects().has_descriptions)
        compare<typename built::description_data>(stored::descriptions());
    CHECK(detail::plan_declaration("", stored::scanner_code()) ==
          detail::plan_declaration("", built::scanner_code::value));
    CHECK(detail::plan_declaration("", stored::driver_code()) ==
          detail::plan_declaration("", built::driver_code::value));
}

} // namespace

TEST_CASE("a build step writes what the compiler builds, for every method, with modes and layout") {
    for_each_sample([](auto each) { compare(each); });
    compare(sample<brackets, lr::lr0>{});
}

TEST_CASE("data is used only for the grammar and the method that it was built from") {
    static_assert(detail::fingerprint_of<negated> != detail::fingerprint_of<sums>);
    static_assert(!detail::is_precomputed<with_tabs, lr::minimal_lr1>);
    static_assert(!detail::is_precomputed<sums, lr::glr>);
    CHECK_BOTH_WAYS(lr::parser<with_tabs>::parse("1\t+2") == 3 && !lr::parser<with_tabs>::accepts("1 +2"));
}

TEST_CASE("an edit of an action keeps the data, and takes effect") {
    static_assert(detail::fingerprint_of<negated> == detail::fingerprint_of<copied>);
    CHECK_BOTH_WAYS(lr::parser<negated>::parse("1 + 5") == 4);
    CHECK_BOTH_WAYS(lr::parser<copied>::parse("1 + 5") == 6);
}

TEST_CASE("a grammar with a conflict gets no data, so the compiler reports it") {
    static_assert(!detail::is_precomputed<pairs, lr::lalr>);
    CHECK_FALSE(std::is_void_v<detail::reason_against<pairs, lr::lalr, true>>);
}

TEST_CASE("a precomputed parser has every feature") {
    using adder = lr::parser<sums>;
    CHECK_BOTH_WAYS(adder::parse("1 + (2 + 39)") == 42);
    CHECK(adder::parse("(1").error().message().starts_with("a bracket is open: "));
    CHECK(lr::tree<adder>("1 + 2")->root().text() == "1 + 2");
    CHECK(lr::repair<adder>("(1 + 2").errors().size() == 1);
    lr::stream<adder> chunks;
    CHECK(chunks.feed("4"));
    CHECK(chunks.feed("0 + 2"));
    CHECK(chunks.finish() == 42);
    CHECK_BOTH_WAYS(
        (lr::parser<pairs, lr::glr>::accepts("axz") && lr::parser<pairs, lr::lr_k<2>>::accepts("axy")));
    CHECK_BOTH_WAYS(lr::parser<script>::accepts("if if =>\n  \" la \" # soft\n  (\n3s)"));
    CHECK_BOTH_WAYS(!lr::parser<script>::from<line>::accepts("a\nb"));
}
