// From flex's patterns to the library's.
#pragma once

#include <lr-lab/scanner.hpp>

#include <bitset>
#include <map>
#include <string>
#include <string_view>

namespace lab::flex {

using byte_set = std::bitset<256>;

struct pattern_settings {
    std::map<std::string, std::string_view, std::less<>> definitions;
    bool ignores_case = false;
    // Under either, a count repeats all of its branch that is before it, and groups have no flags. Under the
    // first, a definition is not put in parentheses.
    bool is_like_lex = false, is_like_posix = false;
};

struct translated {
    scanner_pattern pattern; // with no text, if it matches only the empty one
    byte_set first_bytes;
    bool is_one_byte = false, has_trailing = false;
    bool loses_empty_match = false; // before a trailing context
};

// Removes the pattern from the start of the text.
translated read_pattern(std::string_view& text, const pattern_settings& settings);

// The part of a pattern that starts with these bytes.
scanner_pattern starting_with(const translated& whole, const byte_set& bytes);

} // namespace lab::flex
