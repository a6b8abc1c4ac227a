// Any cutting of a text gives what the whole does.
#include <common/sample_grammars.hpp>

#include <rightmost/stream.hpp>

#include <doctest/doctest.h>

#include <memory>
#include <stdexcept>
#include <vector>

using namespace testing;

namespace {

std::string errors_of(const lr::result<>& parsed) {
    std::string text;
    for (const lr::parse_error& each : parsed.errors())
        text += "\n" + each.to_string() + " at " + std::to_string(each.offset) + "+" +
                std::to_string(each.length) + " " + std::string(each.found());
    return text;
}

// Each chunk is freed at once.
void feed_in_pieces(auto& stream, std::string_view text, int most, dice& random) {
    while (!text.empty()) {
        const std::string_view piece = text.substr(0, static_cast<std::size_t>(random.between(1, most)));
        const std::vector<char> chunk(piece.begin(), piece.end());
        if (!stream.feed({chunk.data(), chunk.size()})) return;
        text.remove_prefix(piece.size());
    }
}

constexpr lr::nonterminal<std::unique_ptr<int>> owned{"owned"};
constexpr lr::grammar throwing{
    owned.is("a").then([] { return std::make_unique<int>(1); }),
    owned.is(owned, "!").then([](std::unique_ptr<int> value) -> std::unique_ptr<int> {
        throw std::runtime_error(std::to_string(*value));
    }),
    all.is(owned, ";"), lr::start(all)};

} // namespace

TEST_CASE_TEMPLATE("a stream gives the actions and the errors of `parse`", Sample, TESTING_SAMPLES) {
    dice random(1);
    for (int round = 0; round < 1500; ++round) {
        const bool is_long = round % 25 == 0;
        const std::string text = noisy_text<Sample>(random, is_long ? 400 : 2, round % 4);
        INFO("round ", round, ": ", text.substr(0, 200));
        std::string wanted, found;
        const lr::result<> whole = Sample::parser::parse(text, wanted);
        lr::stream<typename Sample::parser> stream(found, {.lookahead = is_long ? 4000U : 200U});
        feed_in_pieces(stream, text, round % 3 == 0 ? 1 : is_long ? 5000 : 9, random);
        REQUIRE(errors_of(stream.finish()) == errors_of(whole));
        REQUIRE(found == wanted);
    }
}

TEST_CASE_TEMPLATE("no start of a sentence has failed, and only a sentence is one", Sample, TESTING_SAMPLES) {
    dice random(2);
    for (int round = 0; round < 60; ++round) {
        const std::string text = noisy_text<Sample>(random, 1, round % 3);
        std::string notes;
        const bool is_sentence = Sample::parser::parse(text, notes).has_value();
        lr::stream<typename Sample::parser> stream(notes);
        for (std::size_t size = 0;
             size <= text.size() && stream.feed(text.substr(size - (size != 0), size != 0)); ++size) {
            INFO(text.substr(0, size));
            const lr::stream_status status = stream.status();
            if (is_sentence) REQUIRE(status != lr::stream_status::failed);
            if (Sample::parser::parse(text.substr(0, size), notes))
                REQUIRE(status == lr::stream_status::sentence);
            if (status == lr::stream_status::sentence)
                REQUIRE(Sample::parser::accepts(text.substr(0, size), notes));
        }
    }
}

TEST_CASE_TEMPLATE("a prefix is the longest sentence that ends in a token", Sample, TESTING_SAMPLES) {
    std::string notes;
    const std::string_view sentence = Sample::text.substr(0, Sample::text.find_last_not_of('\r') + 1);
    const auto [result, length] =
        lr::parse_prefix<typename Sample::parser>(std::string(Sample::text) + " ) @", notes);
    CHECK(result);
    CHECK(length == sentence.size());
}

TEST_CASE("text that is long gone still places an error, and views into it hold") {
    const std::string far = "first =\n\t" + std::string(300'000, ' '),
                      modes = "a\n'{" + std::string(300'000, '\n');
    dice random(3);
    for (const std::string& text : {far + "1;", far + "bad ==" + std::string(300'000, '\n') + "(1);"}) {
        std::string wanted, found;
        lr::stream<plain_sample::parser> stream(found);
        feed_in_pieces(stream, text, 4096, random);
        CHECK(errors_of(stream.finish()) == errors_of(plain_sample::parser::parse(text, wanted)));
        CHECK(found == wanted);
    }
    std::string notes;
    lr::stream<modal_sample::parser> stream(notes);
    feed_in_pieces(stream, modes, 4096, random);
    CHECK(stream.finish().error().to_string() == "2:2: '{' is never closed");
}

TEST_CASE("actions run as the text arrives, and a long token meets its limit") {
    std::string notes;
    lr::stream<plain_sample::parser> stream(notes, {.token = 1000});
    CHECK((stream.feed("a = 1") && notes.empty()));
    CHECK((stream.feed(";") && notes == "a "));
    CHECK(stream.feed("b = \"" + std::string(900, 'x')));
    CHECK(!stream.feed(std::string(900, 'x')));
    CHECK(stream.finish().error().to_string() == "1:11: a token is longer than the limit of 1000 bytes");
    CHECK(stream.finish().error().message() == "the stream has been finished");
}

TEST_CASE("a fixed buffer gives the same, or says that it is too small") {
    dice random(4);
    for (int round = 0; round < 200; ++round) {
        const std::string text = noisy_text<plain_sample>(random, 30, round % 2);
        std::string wanted, found;
        char buffer[512];
        lr::stream<plain_sample::parser, lr::fixed_stack<16>> stream(found, buffer);
        feed_in_pieces(stream, text, 3, random);
        REQUIRE(errors_of(stream.finish()) == errors_of(plain_sample::parser::parse(text, wanted)));
        REQUIRE(found == wanted);
    }
    std::string notes;
    char buffer[64];
    lr::stream<plain_sample::parser, lr::fixed_stack<16>> stream(notes, buffer);
    CHECK(!stream.feed(std::string(100, 'a')));
    CHECK(stream.finish().error().to_string() ==
          "1:1: the text that is still needed is longer than the 28 bytes that the buffer allows");
}

TEST_CASE("a stream has failed once an action has thrown") {
    lr::stream<lr::parser<throwing>> stream;
    CHECK_THROWS_AS(stream.feed("a!;"), std::runtime_error);
    CHECK(!stream.feed(";"));
    CHECK(stream.status() == lr::stream_status::failed);
    CHECK(stream.finish().error().message() == "the stream has failed, because an action threw an exception");
}

TEST_CASE("a split that is past the limit is not called a token") {
    std::string notes, text = "a";
    while (text.size() < 2000) text += " 1";
    lr::stream<general_sample::parser> stream(notes, {.token = 1000});
    CHECK(!stream.feed(text));
    CHECK(stream.finish().error().message() ==
          "the text that is read ahead to resolve a conflict is longer than the limit of 1000 bytes");
}

TEST_CASE_TEMPLATE("the status is the same however a long token is cut", Sample, TESTING_SAMPLES) {
    dice random(5);
    for (int round = 0; round < 60; ++round) {
        std::string text = noisy_text<Sample>(random, 1, round % 2), notes;
        const auto at = static_cast<std::size_t>(random.below(static_cast<int>(text.size())));
        text.insert(at, 400, text[at]);
        lr::stream<typename Sample::parser> stream(notes);
        for (std::size_t size = 0; size < text.size();) {
            const std::string_view chunk =
                std::string_view(text).substr(size, static_cast<std::size_t>(random.between(1, 30)));
            stream.feed(chunk);
            lr::stream<typename Sample::parser> fresh(notes);
            fresh.feed(text.substr(0, size += chunk.size()));
            INFO(text.substr(0, size));
            REQUIRE(stream.status() == fresh.status());
        }
        REQUIRE(errors_of(stream.finish()) == errors_of(Sample::parser::parse(text, notes)));
    }
}
