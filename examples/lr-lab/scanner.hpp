// A scanner read from a flex file.
#pragma once

#include <lr-lab/model.hpp>

#include <rightmost/data/lexer_tables.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lab {

using lr::detail::mode_change;

struct scanner_pattern {
    std::string text; // in the library's syntax
    bool is_over_bytes = false;
    std::optional<std::string> fixed; // the one text that it matches, if that is plain to see
    bool ignores_case = false;

    [[nodiscard]] bool is_end() const { return text == "\\z"; }
};

enum class outcome { skip, token, invalid };

struct scanner_action {
    outcome gives = outcome::skip;
    symbol_index token = 0;
    mode_change change = mode_change::stay;
    std::size_t target = 0;
};

struct scanner_rule {
    std::vector<std::size_t> modes;
    scanner_pattern pattern;
    scanner_action action;
    const char* place;
    std::size_t line;  // 0 for a rule that flex implies
    std::string doubt; // what of its action has not been understood
};

struct scanner {
    std::vector<std::string> modes{"INITIAL"};
    std::vector<scanner_rule> rules; // of equal matches, the first wins
    std::vector<problem> warnings;
    const char* place = nullptr; // of its rules
};

inline std::vector<problem> never_returned(const model& grammar, const scanner& rules) {
    std::vector<bool> is_missing = used_symbols(grammar);
    for (const scanner_rule& each : rules.rules)
        if (each.action.gives == outcome::token) is_missing[each.action.token] = false;
    std::vector<problem> found;
    for (symbol_index at = 0; at < is_missing.size(); ++at)
        if (const symbol& each = grammar.symbols[at];
            is_missing[at] && (each.kind == symbol_kind::token || each.kind == symbol_kind::literal))
            found.push_back(
                {each.place,
                 "the ported scanner never returns " +
                     (each.kind == symbol_kind::token || each.alias.empty() ? each.name : each.alias)});
    return found;
}

} // namespace lab
