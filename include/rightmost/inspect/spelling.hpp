// How listings and diagrams write symbols, productions, items and actions.
#pragma once

#include <rightmost/explain/table_view.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost {

// The name, with control characters as escapes. A literal is in quotes only where it could be taken for
// something else: for another symbol, for two, or for a part of the notation. Any other name of several words
// is in angle brackets.
[[nodiscard]] inline std::string show_symbol(const grammar_view& grammar, symbol_key symbol) {
    const int number = grammar.number(symbol);
    const std::string_view name = grammar.name(number);
    std::string text;
    detail::write_escaped(text, name);
    // The name of a repetition is held together by its parentheses.
    const bool has_words =
        name.find(' ') < name.find('(') && !name.starts_with('<') && !name.starts_with('"');
    if (!grammar.is_literal(number)) return has_words ? "<" + text + ">" : text;
    bool confusable = text != name || name == "." || name == "->" || name == "|" || name == "(empty)" ||
                      name == "..." || name.find_first_of(" '") != std::string_view::npos;
    for (int other = 0; other < grammar.symbol_count() && !confusable; ++other)
        confusable = other != number && grammar.name(other) == name;
    if (!confusable) return text;
    text.clear();
    detail::write_quoted(text, name);
    return text;
}

namespace detail {

// Keeps each name once it has been spelled.
class spelling {
public:
    explicit spelling(const grammar_view& grammar)
        : grammar_(grammar), names_(static_cast<std::size_t>(grammar.symbol_count())) {}

    const std::string& symbol(int which) {
        std::string& name = names_[static_cast<std::size_t>(grammar_.number(which))];
        if (name.empty()) name = show_symbol(grammar_, which);
        return name;
    }

    std::string terminals(const terminal_set& set) {
        std::string text;
        for (auto at = set.begin(); at != set.end(); ++at)
            (text += text.empty() ? "" : " ") += symbol(at.number());
        return text;
    }

    std::string bracketed(const terminal_set& set) { return set.empty() ? "" : "[" + terminals(set) + "]"; }

    std::string production(int which) {
        return dotted(which, -1) + (grammar_.right(which).empty() ? " (empty)" : "");
    }

    std::string item(rightmost::item which) {
        const int length = static_cast<int>(grammar_.right(which.production).size());
        return dotted(which.production, checked_index(which.dot, length + 1));
    }

private:
    std::string dotted(int which, int dot) {
        std::string text = symbol(grammar_.left(which)) + " ->";
        int place = 0;
        for (const int part : grammar_.right(which)) (text += place++ == dot ? " . " : " ") += symbol(part);
        return place == dot ? text + " ." : text;
    }

    grammar_view grammar_;
    std::vector<std::string> names_;
};

} // namespace detail

// "E -> E + T"
[[nodiscard]] inline std::string show_production(const grammar_view& grammar, int production) {
    return detail::spelling(grammar).production(production);
}

// "E -> E . + T"
[[nodiscard]] inline std::string show_item(const grammar_view& grammar, item which) {
    return detail::spelling(grammar).item(which);
}

// "s5", "r2", "acc", or nothing for an error.
[[nodiscard]] inline std::string show_action(action which) {
    if (which.kind == action_kind::error) return {};
    if (which.kind == action_kind::accept) return "acc";
    return (which.kind == action_kind::shift ? "s" : "r") + std::to_string(which.number);
}

} // namespace rightmost
