// The grammar of Bison's grammar files.
#pragma once

#include "yacc_tokens.hpp"

#include <vector>

namespace lab::yacc {

struct alternative {
    word left;
    std::vector<word> right; // with its actions
    std::optional<word> precedence;
    const char* empty_mark = nullptr;
    std::optional<word> preference = {};
    const char* merge_mark = nullptr;
};

struct declaration {
    std::string_view directive;
    std::vector<word> arguments;
};

// The file as written. A name's meaning is settled afterwards, since it may be declared after its use.
struct file : sections {
    std::vector<declaration> declarations;
    std::vector<alternative> alternatives;

    void declare(std::string_view what, std::vector<word> arguments) {
        declarations.push_back({what, std::move(arguments)});
    }
    void expect(lr::span where, word count) {
        declare(where.text.substr(0, where.text.find_first_not_of("%expect-_r")), {std::move(count)});
    }
    void begin_rule(word left) { alternatives.push_back({std::move(left), {}, {}}); }
    void begin_alternative() { begin_rule(alternatives.back().left); }
    void append(word part) { alternatives.back().right.push_back(std::move(part)); }
    void mark_empty(lr::span where) { alternatives.back().empty_mark = where.text.data(); }
    void mark_merge(lr::span where, const word&) { alternatives.back().merge_mark = where.text.data(); }
    void prefer(word level) { alternatives.back().preference = std::move(level); }
    void set_precedence(word terminal) {
        if (alternatives.back().precedence) throw problem{terminal.place(), "a rule takes only one %prec"};
        alternatives.back().precedence = std::move(terminal);
    }
};

inline constexpr lr::nonterminal<> whole{"file"}, preamble{"preamble"}, declared{"declaration"},
    expect{"%expect"}, entry{"entry"}, rule_start{"rule start"}, bar{"bar"}, rules{"rules"}, part{"part"};
inline constexpr lr::nonterminal<word> argument{"argument"}, symbol_name{"symbol"};

inline constexpr lr::grammar syntax{
    whole.is(lr::many(preamble), separator, lr::many(entry)),
    preamble.is(declared),
    preamble.is(expect, number).then(&file::expect),
    preamble.is(prologue),
    preamble.is(";"),
    declared.is(directive, lr::many(argument)).then(&file::declare),
    argument.is(symbol_name),
    argument.is(number),
    argument.is(code),
    argument.is(tag),
    argument.is("=").then([](lr::span where) { return plain<word_kind::sign>(where.text); }),
    expect.is("%expect"),
    expect.is("%expect-rr"),
    expect.is("%expect_rr"),

    entry.is(declared, ";"),
    entry.is(rules),
    rules.is(rule_start, lr::many(part)),
    rules.is(rules, bar, lr::many(part)),
    rules.is(rules, ";"),
    rule_start.is(head).then(&file::begin_rule),
    bar.is("|").then(&file::begin_alternative),
    part.is(symbol_name).then(&file::append),
    part.is(code).then(&file::append),
    part.is("=", code).then(&file::append),
    part.is("%prec", symbol_name).then(&file::set_precedence),
    part.is("%empty").then(&file::mark_empty),
    part.is(reference),
    part.is(tag),
    part.is("%merge", tag).then(&file::mark_merge),
    part.is("%dprec", number).then(&file::prefer),
    part.is(expect, number),
    symbol_name.is(name),
    symbol_name.is(character),
    symbol_name.is(string),
    blanks,
    lr::context<file>,
};

} // namespace lab::yacc
