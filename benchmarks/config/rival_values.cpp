#include "config/contenders.hpp"

#include <INIReader.h>
#include <toml++/toml.h>

// Header-only, so that it is compiled with the same flags as rightmost.
bool toml_by_tomlplusplus(padded_text& text) {
    try {
        return !toml::parse(text.view()).empty();
    } catch (const toml::parse_error&) {
        return false;
    }
}

bool ini_by_inih(padded_text& text) { return INIReader(text.data(), text.size()).ParseError() == 0; }
