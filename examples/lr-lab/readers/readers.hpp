// From the text of a file to what it means.
#pragma once

#include <lr-lab/model.hpp>
#include <lr-lab/scanner.hpp>

#include <string_view>

namespace lab {

// The text has LF line breaks, and must outlive the result. All throw a problem.
model read_bnf(std::string_view text);
model read_yacc(std::string_view text);
scanner read_flex(std::string_view text, const model& grammar);

// Drops what no sentence can use, as Bison does.
void reduce(model& grammar);

} // namespace lab
