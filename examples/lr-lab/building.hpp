// From a model and its scanner to the library's grammar_builder.
#pragma once

#include <lr-lab/scanner.hpp>

#include <rightmost/dsl/grammar_builder.hpp>

#include <string>

namespace lab {

// With several start symbols, the terminal that chooses one.
inline std::string marker_of(const model& grammar, symbol_index start) {
    return '<' + grammar.symbols[start].name + '>';
}

// Its terminals have the model's names, and no patterns.
lr::grammar_builder builder_of(const model& grammar);

// A grammar that can parse text, from the model's first start symbol.
lr::grammar_builder builder_of(const model& grammar, const scanner& rules);

} // namespace lab
