#include "json/contenders.hpp"

#include <simdjson.h>

// It keeps its buffers between calls, as it is meant to, and chooses its vector instructions at run time.
bool value_by_simdjson(padded_text& text) {
    static simdjson::dom::parser parser;
    return parser.parse(text.data(), text.size(), false).error() == simdjson::SUCCESS;
}
