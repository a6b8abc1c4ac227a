// A grammar, and its scanner, written out in the DSL.
#pragma once

#include <lr-lab/scanner.hpp>

#include <optional>
#include <string>

namespace lab {

struct cpp_facts {
    std::string title, scanner_name;
    int shift_reduce, reduce_reduce;
};

std::string cpp_of(const model& grammar, const std::optional<scanner>& rules, const cpp_facts& facts);

} // namespace lab
