#include "c11.hpp"

#include "grammar.hpp"

namespace c11 {

std::optional<syntax_error> find_error(std::string_view source) {
    scopes names;
    const auto result = lr::parser<grammar>::parse(source, names);
    if (result) return std::nullopt;
    return syntax_error{result.error().line, result.error().column, result.error().message()};
}

} // namespace c11
