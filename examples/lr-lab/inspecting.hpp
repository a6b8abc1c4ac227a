// From a model to the library's inspection, and to traces.
#pragma once

#include <lr-lab/model.hpp>
#include <lr-lab/scanning/built_scanner.hpp>

#include <rightmost/inspect.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace lab {

lr::inspection inspect(const model& grammar);

// What lr::parser would refuse, each at the first rule of the nonterminal that it names.
std::vector<problem> mistakes_in(const model& grammar, const lr::inspection& built);

struct counts {
    int states, shift_reduce, reduce_reduce;
};

// With the states that precedence has made unreachable, if the grammar asks to keep them.
counts counts_of(const model& grammar, const lr::inspection& built);

std::vector<problem> unmet_expectations(const model& grammar, const lr::inspection& built);

// The listing of the tokens that the scanner hides from the parser.
std::string hidden_tokens_of(const model& grammar, const lr::inspection& built, built_scanner& scanning);

struct traced {
    lr::parse_trace trace;
    std::vector<std::size_t> offsets; // of its tokens
};

// Of the names of terminals, or with a scanner of real text.
traced trace_of(const model& grammar, const lr::inspection& built, std::string_view input,
                const built_scanner* scanning);

} // namespace lab
