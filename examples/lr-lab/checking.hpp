// Parsing files with a grammar's own parser, which is built at run time.
#pragma once

#include <lr-lab/options.hpp>
#include <lr-lab/scanner.hpp>

#include <rightmost/inspect.hpp>

#include <string_view>

namespace lab {

// These parse the files of --check, and the text of --parse if `parses_text`. They return whether all are
// sentences, and throw a problem if there is no parser. Without a scanner, a file has the names of terminals.
bool check_files(const options& chosen, const model& grammar, const scanner* rules);
bool check_files(const options& chosen, std::string_view abnf);

lr::inspection inspect_abnf(std::string_view text, const options& chosen);

} // namespace lab
