// A pattern, and after its first line break a text to match.
#include <lexer/built_lexer.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size),
        pattern = input.substr(0, input.find('\n'));
    const built_lexer lexer(pattern);
    if (!lexer.refusal().empty() || pattern.size() == size) return 0;
    const std::string_view text = input.substr(pattern.size() + 1);
    const longest_match found = lexer.longest(text);
    require(found.length <= text.size(), "a match ends inside the text");
    for (const std::string_view looks_ahead : {"(?=", "(?!", "$", "\\b", "\\B", "\\z"})
        if (pattern.find(looks_ahead) != std::string_view::npos) return 0;
    require(lexer.longest(text.substr(0, found.length)) == found, "a match does not depend on what follows");
    return 0;
}
