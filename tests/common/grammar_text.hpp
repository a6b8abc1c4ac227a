// A grammar given as text, for tests that make grammars at run time or need no values.
#pragma once

#include <rightmost/dsl/grammar.hpp>

#include <string_view>

namespace testing {

// Removes the text up to the next separator, and returns it.
constexpr std::string_view take_until(char separator, std::string_view& text) {
    std::size_t size = 0;
    while (size < text.size() && text[size] != separator) ++size;
    const std::string_view taken = text.substr(0, size);
    text.remove_prefix(size < text.size() ? size + 1 : size);
    return taken;
}

// The next word; empty at the end.
constexpr std::string_view take_word(std::string_view& text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    return take_until(' ', text);
}

// Each line is `A -> x y | z %prec x`, or a level: `%left`, `%right`, `%nonassoc` or `%precedence` and its
// names. A word that starts with a capital is a nonterminal, and any other is a literal.
// lr::analysis takes one of these in place of an lr::grammar.
struct grammar_text {
    using outline = rightmost::detail::outline;
    using kind = rightmost::detail::node_kind;

    std::string_view text;

    constexpr void describe(outline& out) const {
        out.open(entry(kind::group));
        for (std::string_view rest = text; !rest.empty();) {
            std::string_view line = take_until('\n', rest);
            const std::string_view first = take_word(line);
            if (first.starts_with('%'))
                describe_level(out, first, line);
            else if (take_word(line) == "->")
                describe_rules(out, first, line);
        }
        out.close();
    }

private:
    static constexpr rightmost::detail::outline_entry entry(kind of, std::string_view name = {},
                                                            int number = 0) {
        return {of, number, rightmost::detail::raw(name), {}, &rightmost::detail::type_tag<void>, nullptr};
    }

    static constexpr void describe_level(outline& out, std::string_view keyword, std::string_view names) {
        using enum rightmost::detail::associativity;
        const auto binding = keyword == "%left"       ? left
                             : keyword == "%right"    ? right
                             : keyword == "%nonassoc" ? nonassoc
                                                      : none;
        out.open(entry(kind::level, {}, static_cast<int>(binding)));
        for (auto name = take_word(names); !name.empty(); name = take_word(names))
            out.add(entry(kind::literal, name));
        out.close();
    }

    static constexpr void describe_rules(outline& out, std::string_view left, std::string_view words) {
        out.open(entry(kind::rule, left));
        for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
            if (word == "|") {
                out.close();
                out.open(entry(kind::rule, left));
            } else if (word == "%prec") {
                out.open(entry(kind::rule_level));
                out.add(entry(kind::literal, take_word(words)));
                out.close();
            } else {
                out.add(entry(word[0] >= 'A' && word[0] <= 'Z' ? kind::nonterminal : kind::literal, word));
            }
        }
        out.close();
    }
};

} // namespace testing

template <>
inline constexpr bool rightmost::detail::is_grammar<testing::grammar_text> = true;
