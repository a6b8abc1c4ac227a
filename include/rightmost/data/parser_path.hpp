// The ways in which a parser can run. All give the same results.
#pragma once

namespace rightmost {

enum class parser_path {
    table, // a loop over its tables
    code,  // it is small, so the compiler has made one function of the lexer and the parser
    lanes  // as `table`, but a long text of short tokens is read in lanes, which a build step has prepared
};

} // namespace rightmost
