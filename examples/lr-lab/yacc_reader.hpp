// Bison's grammar files, as they are.
#pragma once

#include "yacc_tokens.hpp"

#include <map>
#include <set>
#include <vector>

namespace lab::yacc {

struct alternative {
    word left;
    std::vector<word> right; // with its actions
    std::optional<word> precedence;
    const char* empty_mark = nullptr;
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
    part.is("%merge", tag),
    part.is("%dprec", number),
    part.is(expect, number),
    symbol_name.is(name),
    symbol_name.is(character),
    symbol_name.is(string),
    blanks,
    lr::context<file>,
};

// Gives the names of a file their meaning.
class resolver {
public:
    model resolve(const file& written) && {
        made_.method = lr::lalr;
        for (const declaration& each : written.declarations) declare_names(each);
        for (const alternative& each : written.alternatives) define(each.left);
        if (written.alternatives.empty()) throw problem{written.first_mark, "no rules follow the %%"};
        made_.start = find(written.alternatives[0].left);
        for (const declaration& each : written.declarations) apply(each);
        for (const alternative& each : written.alternatives) add(each);
        separate_twins();
        return std::move(made_);
    }

private:
    using key = std::pair<word_kind, std::string>;

    model made_;
    std::map<key, symbol_index> known_;
    std::set<symbol_index> ends_; // tokens that stand for the end of input
    int mid_rule_count_ = 0;

    static bool is_symbol(const word& given) {
        return given.kind == word_kind::name || given.kind == word_kind::character ||
               given.kind == word_kind::string;
    }

    symbol_index intern(const word& given, symbol_kind kind) {
        const bool is_error =
            given.kind == word_kind::name && (given.text == "error" || given.text == "YYerror");
        const std::string text = is_error ? "error" : given.text;
        const auto [at, is_new] = known_.try_emplace({given.kind, text}, made_.symbols.size());
        if (!is_new) return at->second;
        if (given.kind == word_kind::name)
            made_.symbols.push_back({is_error ? symbol_kind::error : kind, text, {}, given.place()});
        else
            made_.symbols.push_back({symbol_kind::literal, text, std::string(given.spelling), given.place()});
        if (given.spelling == "YYEOF") ends_.insert(at->second);
        return at->second;
    }

    symbol_index find(const word& given) {
        static const std::set<std::string> built_in{"error", "YYerror", "YYEOF", "YYUNDEF"};
        if (given.kind == word_kind::name && !known_.contains({given.kind, given.text}) &&
            !built_in.contains(given.text))
            throw problem{given.place(), given.text + " is not declared as a token and has no rules"};
        return intern(given, symbol_kind::token);
    }

    // An alias of punctuation is surely the token's text; one such as "number" may only describe it.
    void add_alias(symbol_index which, const word& alias) {
        if (!known_.try_emplace({word_kind::string, alias.text}, which).second) return;
        symbol& token = made_.symbols[which];
        if (token.kind != symbol_kind::token) return;
        token.alias = alias.text;
        const auto is_punctuation = [](unsigned char byte) { return std::ispunct(byte) != 0; };
        if (alias.text.empty() || !std::all_of(alias.text.begin(), alias.text.end(), is_punctuation)) return;
        token.kind = symbol_kind::literal;
        std::swap(token.name, token.alias);
    }

    void declare_names(const declaration& given) {
        const bool has_aliases = given.directive == "%token" || given.directive == "%term";
        if (!has_aliases && !binding_of(given.directive)) return;
        std::optional<symbol_index> last;
        for (const word& each : given.arguments) {
            if (each.kind == word_kind::name || each.kind == word_kind::character)
                last = intern(each, symbol_kind::token);
            else if (each.kind == word_kind::string && has_aliases && last)
                add_alias(*last, each);
            else if (each.kind == word_kind::number && each.text == "0" && last)
                ends_.insert(*last);
        }
    }

    void define(const word& left) {
        if (made_.symbols[intern(left, symbol_kind::nonterminal)].kind != symbol_kind::nonterminal)
            throw problem{left.place(), left.text + " is a token, so it cannot have rules"};
    }

    void warn(const char* place, std::string message) {
        made_.warnings.push_back({place, std::move(message)});
    }

    void set_start(const declaration& given) {
        if (given.arguments.size() != 1 || !is_symbol(given.arguments[0]))
            throw problem{given.directive.data(), "%start takes one nonterminal"};
        made_.start = find(given.arguments[0]);
        if (made_.symbols[made_.start].kind != symbol_kind::nonterminal)
            throw problem{given.arguments[0].place(), "the start symbol is a token"};
    }

    void set_method(const word& value) {
        std::string text = value.text;
        std::erase_if(text, [](char each) { return each == '{' || each == '}' || each == ' '; });
        if (text != "lalr" && text != "ielr" && text != "canonical-lr")
            throw problem{value.place(), "lr.type is lalr, ielr or canonical-lr"};
        made_.method = text == "lalr" ? lr::lalr : text == "ielr" ? lr::minimal_lr1 : lr::canonical_lr1;
    }

    static bool has_no_bearing(std::string_view directive) {
        constexpr std::string_view skipped =
            " %code %debug %default-prec %define %defines %destructor %error-verbose %file-prefix "
            "%fixed-output-files %glr-parser %header %initial-action %language %lex-param %locations "
            "%name-prefix %no-lines %nondeterministic-parser %output %param %parse-param %printer "
            "%pure-parser %require %skeleton %term %token %token-table %type %union %verbose %yacc ";
        std::string wanted = ' ' + std::string(directive) + ' ';
        std::replace(wanted.begin(), wanted.end(), '_', '-');
        return skipped.find(wanted) != nowhere;
    }

    void apply(const declaration& given) {
        const auto& [what, arguments] = given;
        if (const std::optional<binding> binds = binding_of(what)) {
            made_.levels.push_back({*binds, {}});
            for (const word& each : arguments)
                if (is_symbol(each)) give_precedence(made_, find(each), each);
        } else if (what == "%start") {
            set_start(given);
        } else if (what == "%expect" || what == "%expect-rr" || what == "%expect_rr") {
            (what == "%expect" ? made_.shift_reduce : made_.reduce_reduce) = expectation_of(arguments[0]);
        } else if (what == "%define" && arguments.size() > 1 && arguments[0].text == "lr.type") {
            set_method(arguments.back());
        } else if (what == "%nterm" || what == "%type") {
            // Bison takes a name that has a type but no rules for a useless nonterminal.
            for (const word& each : arguments)
                if (each.kind == word_kind::name) intern(each, symbol_kind::nonterminal);
        } else if (what == "%no-default-prec") {
            warn(what.data(), "%no-default-prec is ignored: a rule has the precedence of its last terminal");
        } else if (!has_no_bearing(what)) {
            warn(what.data(), "the unknown directive " + std::string(what) + " is ignored");
        }
    }

    // Its rule comes before the one that holds it.
    symbol_index add_mid_rule(const char* place) {
        const symbol_index left = made_.symbols.size();
        made_.symbols.push_back(
            {symbol_kind::nonterminal, "$@" + std::to_string(++mid_rule_count_), {}, place});
        made_.rules.push_back({left, {}, {}, place});
        return left;
    }

    void add(const alternative& given) {
        rule made{
            find(given.left), {}, {}, given.right.empty() ? given.left.place() : given.right[0].place()};
        for (const word& each : given.right) {
            if (each.kind != word_kind::code)
                made.right.push_back(find(each));
            else if (&each != &given.right.back())
                made.right.push_back(add_mid_rule(each.place()));
            if (each.kind != word_kind::code && ends_.erase(made.right.back()) != 0)
                warn(each.place(), std::string(each.spelling) +
                                       " stands for the end of input, but is read as a token of its own");
        }
        if (given.empty_mark != nullptr && !made.right.empty())
            throw problem{given.empty_mark, "%empty is in a rule that is not empty"};
        if (given.precedence) made.precedence = intern(*given.precedence, symbol_kind::token);
        made_.rules.push_back(std::move(made));
    }

    // '+' and "+" are two terminals to Bison. The later one, and any that is no text, is named as written.
    void separate_twins() {
        std::set<std::string> texts;
        for (symbol& each : made_.symbols) {
            if (each.kind != symbol_kind::literal) continue;
            if (!each.name.empty() && is_utf8(each.name) && texts.insert(each.name).second) continue;
            each.kind = symbol_kind::token;
            each.name = std::exchange(each.alias, {});
        }
    }
};

} // namespace lab::yacc
