// lr::document on real Lua, and on Python and HCL.
#include "checked_document.hpp"

#include <examples/hcl_sample.hpp>
#include <hcl/grammar.hpp>
#include <lua/for_editors.hpp>
#include <python/grammar.hpp>
#include <read_file.hpp>

#include <doctest/doctest.h>

#include <ostream>

using namespace testing;

namespace {

constexpr std::string_view python_sample = R"py(@cached
def area(shape, *, scale=1.5):
    """The area,
    scaled."""
    match shape:  # a split
        case (w, h) if w > 0:
            match = [w * h for _ in range(2)]

            return f"{match[0]!r:>{scale}} é"
    with (a, b): (x, y), z = \
        b'1', {1: 2}
)py";

template <class Parser>
void edit_at_random(const std::string& text, std::initializer_list<std::string_view> pieces) {
    dice random(1);
    checked_document<Parser> checked(text);
    REQUIRE(checked.document.errors().empty());
    for (int round = 0; round < 120; ++round) {
        const std::string_view fault = checked.edit_at_random(random, pieces);
        INFO("round ", round, ": ", checked.text);
        REQUIRE(fault == "");
    }
}

std::string four_times(std::string_view sample) {
    const std::string once = std::string(sample) + '\n';
    return once + once + once + once;
}

} // namespace

TEST_CASE("Lua: comments, and hand-written tokens that look far ahead") {
    edit_at_random<lua::editor_parser>(read_file("/usr/share/lua/5.1/pl/Set.lua").value_or("?"),
                                       {"--", "[[", "]]", "--[=[", "]=]", "'", " end ", "(", "x"});
}

TEST_CASE("Python: GLR, a layout and modes") {
    edit_at_random<python::parser>(four_times(python_sample),
                                   {"\"\"\"", "\"", "  ", "\n", "(", ")", "=", "#", "\\", "x"});
}

TEST_CASE("HCL: a contextual lexer with a state of its own") {
    edit_at_random<hcl::parser>(four_times(hcl_sample),
                                {"<<OUTER\n", "\nOUTER\n", "\"", "${", "}", "/*", "\n", "x"});
}
