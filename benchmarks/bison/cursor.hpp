// Where a re2c lexer stands. The NUL after the text is its sentinel, so it checks no bounds.
#pragma once

#include "padded_text.hpp"

struct cursor {
    const unsigned char* at;
    const unsigned char* end;

    explicit cursor(padded_text& text)
        : at(reinterpret_cast<const unsigned char*>(text.data())), end(at + text.size()) {}
};
