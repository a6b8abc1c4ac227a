// From the tokens of an ANTLR grammar to the terminals of a model and the rules of a scanner.
#pragma once

#include "syntax.hpp"

#include <lr-lab/scanner.hpp>

#include <map>
#include <set>
#include <string>
#include <vector>

namespace lab::antlr {

class lexer_porting {
public:
    // Adds to both. It throws a problem.
    lexer_porting(const written_grammar& written, model& grammar, scanner& rules);

    // Of a token's name or a literal in a rule of the parser.
    symbol_index terminal_of(const element& given);
    symbol_index end_token();

    // All that the parser can be given, as `.` matches them.
    [[nodiscard]] const std::set<symbol_index>& visible() const { return visible_; }

    // The parts that `more` has put before a token are a terminal of their own.
    [[nodiscard]] std::optional<symbol_index> parts_before(symbol_index token) const;

    // Once it is known whether a rule has `end_token()`.
    void add_rules_for_end();

private:
    const written_grammar& written_;
    model& grammar_;
    scanner& scanner_;
    std::map<std::string, symbol_index, std::less<>> by_name_;
    std::map<std::u32string, symbol_index> by_text_;
    std::map<std::size_t, symbol_index> parts_before_; // by token
    std::set<symbol_index> visible_;
    std::vector<std::size_t> parts_; // the rules that have `more`

    symbol_index token_called(std::string_view name);
    std::size_t mode_called(std::string_view name);
    void add_literals(const element& given);
    void add_rule(const written_rule& rule);
    void follow(const command& given, scanner_rule& rule, bool& is_hidden);
    void drop_unentered_modes();
    void join_parts();
};

} // namespace lab::antlr
