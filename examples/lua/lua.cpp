#include "lua.hpp"

#include "grammar.hpp"

#include <rightmost/repair.hpp>

#include <utility>

namespace lua {

namespace {

// Lua's loader ignores a first line that starts with #. Its line break stays, to be counted.
std::string_view code_of(std::string_view source) {
    return source.substr(source.starts_with('#') ? source.substr(0, source.find_first_of("\r\n")).size() : 0);
}

} // namespace

std::vector<syntax_error> repairs(std::string_view source) {
    std::vector<syntax_error> found;
    for (const lr::repaired mended = lr::repair<lr::parser<grammar>>(code_of(source));
         const lr::parse_error& error : mended.errors()) {
        found.push_back({error.line, error.column, error.message()});
        if (error.message().starts_with("unfinished long")) break;
    }
    return found;
}

chunk parse(std::string_view source) {
    auto result = lr::parser<grammar>::parse(code_of(source));
    chunk parsed{std::move(result.partial()), {}};
    for (const lr::parse_error& error : result.errors()) {
        // No token ends a statement, so recovery often resumes inside the faulty one and trips again.
        if (parsed.errors.empty() || parsed.errors.back().line != error.line)
            parsed.errors.push_back({error.line, error.column, error.message()});
        // All that follows is inside the brackets.
        if (error.message().starts_with("unfinished long")) break;
    }
    return parsed;
}

} // namespace lua
