// An ABNF text as C++.
#pragma once

#include "cpp_names.hpp"

#include <string>
#include <string_view>

namespace lab {

inline std::string cpp_of_abnf(std::string_view title, std::string_view text, std::string_view start) {
    std::string mark = "abnf";
    while (text.find(')' + mark + '"') != std::string_view::npos) mark += '_';
    return cpp_header(
        title, "// Written by lr-lab.\n", "abnf.hpp",
        "inline constexpr lr::grammar grammar{\n    lr::abnf<R\"" + mark + "(\n" + std::string(text) + ')' +
            mark + "\">,\n" +
            (start.empty() ? "" : "    lr::start(lr::nonterminal<>{" + cpp_string(start) + "}),\n") + "};\n",
        "glr");
}

} // namespace lab
