// What must hold for any input in any format.
#pragma once

#include <rightmost/config/document/value.hpp>
#include <rightmost/runtime/errors/render.hpp>
#include <rightmost/runtime/errors/result.hpp>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace lr = rightmost;

inline void require(bool holds, const char* property) {
    if (holds) return;
    std::fprintf(stderr, "it does not hold that %s\n", property);
    std::abort();
}

// Whether a fuzzer of several parts is to try this one: it tries all, unless RIGHTMOST_FUZZ names one.
inline bool is_chosen(std::string_view part) {
    static const char* const chosen = std::getenv("RIGHTMOST_FUZZ");
    return chosen == nullptr || part == chosen;
}

inline void check_place(std::string_view text, std::size_t line, std::size_t column, std::size_t offset) {
    const std::size_t mark = text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    require(offset >= mark && offset <= text.size(), "a position is inside the text");
    const lr::position counted = lr::locate(text.substr(mark), offset - mark);
    require(counted.line == line && counted.column == column, "line and column agree with the offset");
}

// `write` and `read` must undo each other.
void check(std::string_view text, const lr::result<lr::config_document>& parsed, const auto& write,
           const auto& read) {
    for (const lr::parse_error& problem : parsed.errors()) {
        check_place(text, problem.line, problem.column, problem.offset);
        require(problem.length <= text.size() - problem.offset, "an error ends inside the text");
        require(!problem.message().empty() && lr::render(problem, text, "input").starts_with("input:"),
                "an error can be shown");
    }
    if (!parsed) return;

    lr::config_document copy;
    copy = *parsed;
    require(copy == *parsed, "a copy is equal");
    for (const lr::config_member member : copy.members()) {
        require(copy[member.key] == member.value, "a key finds its value");
        const lr::position place = member.value.position();
        check_place(text, place.line, place.column, place.offset);
    }
    const lr::result<std::string> written = write(copy);
    require(written.has_value(), "a value can be written");
    const lr::result<lr::config_document> again = read(*written);
    require(again && *again == *parsed, "what is written reads back equal");
}
