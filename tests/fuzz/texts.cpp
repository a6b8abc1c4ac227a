// Repair, streams and documents, on grammars with modes, layout, recovery, LR(2) and GLR. Parts: document,
// repair, stream.
#include <common/sample_grammars.hpp>
#include <editor/checked_document.hpp>

#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include "properties.hpp"

#include <cstdint>

namespace {

std::string errors_of(const lr::result<>& parsed) {
    std::string text;
    for (const lr::parse_error& each : parsed.errors()) text += each.to_string() + '\n';
    return text;
}

template <class Sample>
void check_stream(std::string_view text) {
    using parser = typename Sample::parser;
    std::string wanted, found;
    const lr::result<> whole = parser::parse(text, wanted);
    lr::stream<parser> stream(found);
    for (std::size_t at = 0, size = 1 + text.size() % 5; at < text.size(); at += size)
        stream.feed(std::string(text.substr(at, size)));
    require(errors_of(stream.finish()) == errors_of(whole) && found == wanted,
            "a stream gives what `parse` does");
    require(!whole || parser::accepts(text, found), "what is parsed is a sentence");
}

template <class Sample>
void check_repair(std::string_view text) {
    using parser = typename Sample::parser;
    std::string found;
    const bool is_sentence = parser::accepts(text, found);
    const lr::repaired mended = lr::repair<parser>(text, found);
    require(mended.errors().empty() == is_sentence, "just what is no sentence is repaired");
    require(mended.whole() == parser::accepts(mended.text(), found), "a whole repair is a sentence");
}

// The text goes into a sentence of several blocks, a few bytes at a time, and out again at once.
template <class Sample>
void check_document(std::string_view text) {
    testing::dice random(text.size());
    testing::checked_document<typename Sample::parser> checked(testing::noisy_text<Sample>(random, 16, 0));
    const auto first = static_cast<std::size_t>(random.below(500)), size = 1 + text.size() / 2;
    const auto edit = [&](std::size_t offset, std::size_t length, std::string_view piece) {
        const std::string fault(checked.edit(offset, length, std::string(piece)));
        require(fault.empty(), ("a document is right; this is not: " + fault).c_str());
    };
    for (std::size_t at = 0; at < text.size(); at += size) edit(first + at, 0, text.substr(at, size));
    edit(first, text.size(), "");
}

template <class Sample>
void check_sample(std::string_view text) {
    // It takes far longer than the other parts, so beside them it gets only some of the texts.
    if (is_chosen("document") && (!is_chosen("repair") || text.size() % 32 == 0))
        check_document<Sample>(text);
    if (is_chosen("stream")) check_stream<Sample>(text);
    if (is_chosen("repair")) check_repair<Sample>(text);
}

template <class... Samples>
void check_one_of(std::size_t which, std::string_view text) {
    which %= sizeof...(Samples);
    ((which-- == 0 ? check_sample<Samples>(text) : void()), ...);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size != 0)
        check_one_of<TESTING_SAMPLES>(data[0], {reinterpret_cast<const char*>(data) + 1, size - 1});
    return 0;
}
