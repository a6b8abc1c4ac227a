// A scanner read from a flex file or an ANTLR grammar.
#pragma once

#include <lr-lab/model.hpp>

#include <algorithm>
#include <functional>

#include <rightmost/data/lexer_tables.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lab {

using lr::detail::mode_change;

struct hand_written_token {
    std::string first_bytes;
    std::function<std::size_t(std::string_view)> function;
};

struct scanner_pattern {
    std::string text; // in the library's syntax
    bool is_over_bytes = false;
    std::optional<std::string> fixed{}; // the one text that it matches, if that is plain to see
    bool ignores_case = false;
    std::optional<hand_written_token>
        by_hand{}; // for a recursive token, of which the text is only an approximation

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
    std::string file{};
    std::string kept_as{}; // the name of a skip that trees keep
};

struct scanner {
    std::vector<std::string> modes{"INITIAL"};
    std::vector<scanner_rule> rules; // of equal matches, the first wins
    std::vector<problem> warnings;
    const char* place = nullptr; // of its rules

    // As the library calls it.
    [[nodiscard]] std::string_view name_of(std::size_t mode) const {
        return mode == 0 ? "main" : modes[mode] == "main" ? "main condition" : std::string_view(modes[mode]);
    }
};

inline std::vector<bool> entered_modes(const scanner& rules) {
    std::vector<bool> is_entered(rules.modes.size());
    is_entered[0] = true;
    for (const scanner_rule& each : rules.rules)
        for (const std::size_t mode : each.modes)
            if (mode != each.action.target) is_entered[each.action.target] = true;
    return is_entered;
}

inline std::string in_lower_case(std::string text) {
    for (char& each : text) each = lr::detail::lower_case(each);
    return text;
}

// The library would take some texts in any case for patterns.
inline bool has_literal_text(const scanner_pattern& pattern) {
    return pattern.fixed &&
           (!pattern.ignores_case || pattern.fixed->find_first_of("|+*") == std::string::npos);
}

// Whether the terminal that a rule returns always has the same text.
inline bool can_be_literal(const model& grammar, const scanner& rules, const scanner_rule& rule) {
    return has_literal_text(rule.pattern) &&
           (grammar.symbols[rule.action.token].kind == symbol_kind::literal ||
            std::none_of(rules.rules.begin(), rules.rules.end(), [&](const scanner_rule& other) {
                return other.action.gives == outcome::token && other.action.token == rule.action.token &&
                       other.pattern.fixed != rule.pattern.fixed;
            }));
}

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
