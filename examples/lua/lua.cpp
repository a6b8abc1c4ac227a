#include "lua.hpp"

#include "grammar.hpp"

#include <utility>

namespace lua {

chunk parse(std::string_view source) {
    // Lua's loader ignores a first line that starts with #. Its line break stays, to be counted.
    if (source.starts_with('#')) source.remove_prefix(source.substr(0, source.find_first_of("\r\n")).size());

    auto result = lr::parser<grammar>::parse(source);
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
