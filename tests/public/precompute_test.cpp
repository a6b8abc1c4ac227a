// A program that is a build step. It must go on working: only add to it.
#include <rightmost/precompute.hpp>

#include <common/folder.hpp>

#include <chrono>
#include <filesystem>
#include <string>

namespace lr = rightmost;

namespace {

constexpr lr::nonterminal<> nest{"nest"};
constexpr lr::grammar nested{nest.is("(", nest, ")"), nest.is()};

} // namespace

TEST_CASE("a build step writes its file only when the data has changed") {
    const testing::folder scratch;
    const std::string path = scratch.save("data.hpp", "");
    REQUIRE(lr::precompute<nested>(path.c_str()) == 0);
    CHECK(std::filesystem::file_size(path) > 1000);

    std::filesystem::last_write_time(path, std::filesystem::last_write_time(path) - std::chrono::hours(1));
    const auto before = std::filesystem::last_write_time(path);
    REQUIRE(lr::precompute<nested>(path.c_str()) == 0);
    CHECK((std::filesystem::last_write_time(path) == before));
    REQUIRE(lr::precompute<nested, lr::lalr>(path.c_str()) == 0);
    CHECK((std::filesystem::last_write_time(path) > before));
}

TEST_CASE("a parser tells how it runs") {
    static constexpr lr::grammar stopping{nest.is("x").then([](lr::control) {})};
    CHECK(lr::parser<stopping>::path() == lr::parser_path::table);
#if defined(__MINGW32__) && !defined(__OPTIMIZE__)
    CHECK(lr::parser<nested>::path(lr::fixed_stack<8>{}) == lr::parser_path::table);
#else
    CHECK(lr::parser<nested>::path(lr::fixed_stack<8>{}) == lr::parser_path::code);
#endif
    CHECK(lr::parser<nested>::path() != lr::parser_path::lanes);
}
