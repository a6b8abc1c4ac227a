// A scanner, built by the jobs that build the library's lexers.
#pragma once

#include <lr-lab/scanner.hpp>

#include <rightmost/lexer/dfa.hpp>
#include <rightmost/support/run.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

struct scanned {
    const scanner_rule* rule; // none for an error
    std::size_t begin, end;
    std::string error;
};

class built_scanner {
public:
    // Drops the rules that can never win, with a warning. Throws a problem past a limit of the library.
    explicit built_scanner(scanner& rules);

    // All that is not skipped, up to the first error.
    [[nodiscard]] std::vector<scanned> scan(std::string_view text) const;

private:
    scanner& scanner_;
    lr::detail::boxed<lr::detail::token_nfa> tokens_;
    lr::detail::boxed<lr::detail::subset_construction> states_;

    void build();
    void drop_losers();
};

} // namespace lab
