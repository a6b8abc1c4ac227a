// A scanner, as a lexer of the library.
#pragma once

#include "built_lexer.hpp"

#include <lr-lab/scanner.hpp>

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

    built_lexer& lexer() { return *lexer_; }

    // By its number in that lexer.
    [[nodiscard]] const scanner_rule& rule(int number) const;

private:
    scanner& scanner_;
    std::optional<built_lexer> lexer_;

    void build();
    void drop_losers();
};

} // namespace lab
