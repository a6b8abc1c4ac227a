// BNF as people type it: the syntax, and which lines make up which rule.
#pragma once

#include "words.hpp"

#include <vector>

namespace lab::bnf {

struct definition {
    word left;
    std::vector<word> right; // all alternatives, with their bars
};

struct declaration {
    std::string_view directive;
    std::vector<word> arguments;
};

// The file as written. Which names are terminals shows only at its end.
struct file {
    std::string_view text;
    std::vector<declaration> declarations;
    std::vector<definition> definitions;
    bool awaits_arrow = false; // the last left side had a line to itself

    void declare(std::string_view what, std::vector<word> arguments) {
        declarations.push_back({what, std::move(arguments)});
    }

    void define(word left, std::vector<word> right) {
        require_arrow();
        definitions.push_back({std::move(left), std::move(right)});
    }

    void define_after_semicolon(word left, std::vector<word> right) {
        if (definitions.empty() || definitions.back().right.empty() ||
            !definitions.back().right.back().is_sign(";"))
            throw problem{left.place(), "a rule starts in the middle of a line; start a new line, or put the "
                                        "arrow in quotes if it is a terminal"};
        definitions.back().right.pop_back();
        define(std::move(left), std::move(right));
    }

    // A line that starts with an arrow has the left side of the one before.
    void continue_at_arrow(std::string_view arrow, std::vector<word> right) {
        if (definitions.empty()) throw problem{arrow.data(), "the arrow has no left side"};
        if (!std::exchange(awaits_arrow, false))
            right.insert(right.begin(), word{word_kind::sign, "|", arrow});
        append(right);
    }

    // A line with no arrow continues a rule if it starts with a bar or is indented further.
    void continue_rule(std::vector<word> words) {
        const auto is_weak_arrow = [](const word& sign) {
            return sign.is_sign(":") || sign.is_sign("=") || sign.is_sign(":=");
        };
        if (awaits_arrow && is_weak_arrow(words[0]))
            return continue_at_arrow(words[0].spelling, {words.begin() + 1, words.end()});
        require_arrow();
        if (!definitions.empty() && (words[0].is_sign("|") || words[0].is_sign(";") ||
                                     indent_of(words[0]) > indent_of(definitions.back().left)))
            return append(words);
        if (words[0].kind != word_kind::name)
            throw problem{words[0].place(), "expected a rule, such as A -> b C"};
        if (words.size() > 1 && !is_weak_arrow(words[1])) throw no_arrow_after(words[0]);
        awaits_arrow = words.size() == 1;
        definitions.push_back({words[0], {words.begin() + (awaits_arrow ? 1 : 2), words.end()}});
    }

    void require_arrow() const {
        if (awaits_arrow) throw no_arrow_after(definitions.back().left);
    }

private:
    static problem no_arrow_after(const word& left) {
        return {left.place(), "expected ->, \u2192 or ::= after " + left.text +
                                  "; a line that continues a rule is indented or starts with |"};
    }

    void append(const std::vector<word>& words) {
        definitions.back().right.insert(definitions.back().right.end(), words.begin(), words.end());
    }

    std::size_t indent_of(const word& on_line) const {
        const std::size_t start =
            text.rfind('\n', static_cast<std::size_t>(on_line.place() - text.data())) + 1;
        const std::string_view line = text.substr(start);
        std::size_t width = 0;
        while (line[width] == ' ' || line[width] == '\t' || line[width] == '\xC2' || line[width] == '\xA0')
            ++width;
        return width;
    }
};

inline word read_quoted(std::string_view spelling) {
    const bool is_curly = spelling[0] != '"' && spelling[0] != '\'';
    word read{word_kind::string,
              is_curly ? std::string(spelling.substr(3, spelling.size() - 6))
                       : unescaped(spelling.substr(1, spelling.size() - 2)),
              spelling};
    if (!is_utf8(read.text)) throw problem{spelling.data(), "the terminal's escapes are not UTF-8"};
    return read;
}

// Letters of any script, and subscripts. Other characters beyond ASCII are signs.
#define LAB_LETTER                                                                                           \
    "[\\w\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2070-\u209C\u3040-\uD7FF\U0001D400-\U0001D7FF]"
inline constexpr lr::token name{"name",
                                LAB_LETTER "+([-.]" LAB_LETTER "+)*['\u2019\u2032]*|<" LAB_LETTER
                                           "+([-. ]" LAB_LETTER "+)*'*>|\u27E8[^\u27E9\\n]+\u27E9",
                                plain<word_kind::name>};
#undef LAB_LETTER

inline constexpr lr::token arrow{"arrow", "--?>|::=|[\u2192\u27F6\u21D2\u2A74]|[\u2013\u2014]>"};
inline constexpr lr::token quoted{"quoted terminal",
                                  R"re("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|)re"
                                  "\u201C[^\u201D\\n]*\u201D|\u2018[^\u2019\\n]*\u2019",
                                  read_quoted};
inline constexpr lr::token directive{"directive",
                                     "%(left|right|nonassoc|precedence|start|token|expect|expect-rr)"};

// An operator is a run of signs; brackets and separators stand alone. No run starts as an arrow does, so that
// A->+B has one.
inline constexpr lr::token sign{
    "sign",
    R"([!$%&*+./<=>?@\\^`~][-!$%&*+./:<=>?@\\^`~]*|-[-=]?|:[:=]?|\|\|?|[\]\[(){},;]|%[a-z]+|)"
    "[\u00A1-\u00BF\u00D7\u00F7\u2010-\u2017\u2020-\u2027\u2030-\u205E\u20A0-\u2FFF"
    "\U0001F000-\U0001FAFF]",
    plain<word_kind::sign>};

inline constexpr lr::nonterminal<> whole{"file"}, line{"line"}, rules{"rules"};
inline constexpr lr::nonterminal<word> any_word{"word"};
inline constexpr lr::nonterminal<std::vector<word>> words{"words"};

inline std::vector<word> with_word(std::vector<word> earlier, word last) {
    earlier.push_back(std::move(last));
    return earlier;
}

inline std::vector<word> or_none(std::optional<std::vector<word>> given) {
    return given ? std::move(*given) : std::vector<word>{};
}

// In `A -> b ; C -> d`, only the second arrow shows that C was no part of the first rule.
inline void next_rule(file& read, std::string_view arrow_text, std::optional<std::vector<word>> right) {
    std::vector<word>& before = read.definitions.back().right;
    if (before.empty() || before.back().kind != word_kind::name)
        throw problem{arrow_text.data(), "a second arrow in one rule; put it in quotes if it is a terminal"};
    word left = std::move(before.back());
    before.pop_back();
    read.define_after_semicolon(std::move(left), or_none(std::move(right)));
}

inline void first_rule(file& read, std::optional<std::vector<word>> left, std::string_view arrow_text,
                       std::optional<std::vector<word>> right) {
    if (!left) return read.continue_at_arrow(arrow_text, or_none(std::move(right)));
    if (left->size() != 1 || left->front().kind != word_kind::name)
        throw problem{left->front().place(), "the left side of an arrow must be one name; put the arrow in "
                                             "quotes if it is a terminal"};
    read.define(left->front(), or_none(std::move(right)));
}

inline constexpr lr::grammar syntax{
    lr::skip("[ \\t\\f\\v\u00A0\u2000-\u200D\u202F\u3000\uFEFF]+|(#|//)[^\\n]*"),
    lr::skip(lr::scanner("/", comment_length)),
    whole.is(lr::list(line, "\n")),
    line.is(),
    line.is(directive, words).then(&file::declare),
    line.is(rules),
    line.is(words).then(&file::continue_rule),
    rules.is(lr::opt(words), arrow, lr::opt(words)).then(first_rule),
    rules.is(rules, arrow, lr::opt(words)).then(next_rule),
    words.is(any_word),
    words.is(words, any_word).then(with_word),
    any_word.is(name),
    any_word.is(quoted),
    any_word.is(sign),
    lr::context<file>,
};

} // namespace lab::bnf
