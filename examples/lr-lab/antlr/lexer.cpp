#include "lexer.hpp"

#include "patterns.hpp"

#include <algorithm>

namespace lab::antlr {
namespace {

// In a rule of the parser, a literal stands for the token that is just that literal.
const element* only_literal_of(const written_rule& rule) {
    if (!rule.is_lexical || rule.is_fragment || rule.body.parts.size() != 1 ||
        rule.body.parts[0].parts.size() != 1)
        return nullptr;
    const element& only = rule.body.parts[0].parts[0];
    return only.is == form::literal ? &only : nullptr;
}

bool has_only_blanks(std::string_view pattern) {
    if (pattern.starts_with("(?i)")) pattern.remove_prefix(4);
    for (std::size_t at = 0; at < pattern.size(); ++at)
        if (pattern[at] == '\\' && at + 1 < pattern.size() &&
            std::string_view("nrtu").find(pattern[at + 1]) != std::string_view::npos)
            at = pattern[at + 1] == 'u' ? pattern.find('}', at) : at + 1;
        else if (std::string_view(" []()|?*+-").find(pattern[at]) == std::string_view::npos)
            return false;
    return true;
}

void doubt(scanner_rule& rule, const std::string& what) {
    (rule.doubt += rule.doubt.empty() ? "" : "; ") += what;
}

} // namespace

lexer_porting::lexer_porting(const written_grammar& written, model& grammar, scanner& rules)
    : written_(written), grammar_(grammar), scanner_(rules) {
    scanner_.modes = {"DEFAULT_MODE"};
    scanner_.place = written.place;
    for (const written_rule& each : written.rules) {
        if (each.is_lexical && std::count(scanner_.modes.begin(), scanner_.modes.end(), each.mode) == 0)
            scanner_.modes.emplace_back(each.mode);
        if (const element* literal = only_literal_of(each))
            by_text_.try_emplace(literal->value, token_called(each.name));
    }
    for (const std::string_view name : written.declared_tokens) token_called(name);
    for (const written_rule& each : written.rules)
        if (!each.is_lexical && written.is_combined) add_literals(each.body);
    for (const written_rule& each : written.rules)
        if (each.is_lexical && !each.is_fragment) add_rule(each);
    join_parts();
    drop_unentered_modes();
    for (const scanner_rule& each : scanner_.rules)
        if (each.action.gives == outcome::token && grammar_.symbols[each.action.token].name != "more")
            visible_.insert(each.action.token);
}

symbol_index lexer_porting::token_called(std::string_view name) {
    const auto [known, is_new] = by_name_.try_emplace(std::string(name), grammar_.symbols.size());
    if (is_new) grammar_.symbols.push_back({symbol_kind::token, std::string(name), {}, name.data()});
    return known->second;
}

std::size_t lexer_porting::mode_called(std::string_view name) {
    const auto found =
        std::find(scanner_.modes.begin(), scanner_.modes.end(), name == "0" ? "DEFAULT_MODE" : name);
    if (found == scanner_.modes.end())
        throw problem{name.data(), "the lexer has no mode " + std::string(name)};
    return static_cast<std::size_t>(found - scanner_.modes.begin());
}

// The literals that no rule defines are tokens too, and come first.
// NOLINTNEXTLINE(misc-no-recursion): as deep as the blocks of one rule
void lexer_porting::add_literals(const element& given) {
    for (const element& each : given.parts) add_literals(each);
    if (given.is != form::literal || !by_text_.try_emplace(given.value, grammar_.symbols.size()).second)
        return;
    grammar_.symbols.push_back({symbol_kind::literal, utf8_of(given.value), {}, given.text.data()});
    if (const std::optional<scanner_pattern> pattern = pattern_of(written_, given, written_.ignores_case))
        scanner_.rules.push_back(
            {{0}, *pattern, {outcome::token, grammar_.symbols.size() - 1}, given.text.data(), 0, {}});
}

void lexer_porting::add_rule(const written_rule& rule) {
    const std::optional<scanner_pattern> pattern = pattern_of(written_, rule.body, rule.ignores_case);
    const symbol_index own = token_called(rule.name);
    if (!pattern)
        return scanner_.warnings.push_back({rule.name.data(), "this rule matches no text, so it is dropped"});
    scanner_rule made{{mode_called(rule.mode)}, *pattern, {outcome::token, own},
                      rule.name.data(),         0,        rule.doubt};
    if (pattern->by_hand)
        doubt(made, "it is recursive, and this pattern nests only " +
                        std::to_string(written_.unrolled_depth + 1) + " deep");
    bool is_hidden = false;
    for (const command& each : rule.body.parts.back().commands) follow(each, made, is_hidden);
    if (is_hidden && made.action.gives == outcome::token) {
        made.action.gives = outcome::skip;
        if (!has_only_blanks(pattern->text)) made.kept_as = grammar_.symbols[made.action.token].name;
    }
    scanner_.rules.push_back(std::move(made));
}

void lexer_porting::follow(const command& given, scanner_rule& rule, bool& is_hidden) {
    const auto [name, argument] = given;
    const bool takes_argument = name == "type" || name == "channel" || name == "mode" || name == "pushMode";
    if (takes_argument == argument.empty() ||
        (!takes_argument && name != "skip" && name != "more" && name != "popMode"))
        throw problem{name.data(),
                      "the commands are skip, more, popMode, type(x), channel(x), mode(x) and pushMode(x)"};
    scanner_action& action = rule.action;
    if (name == "skip") action.gives = outcome::skip;
    if (name == "more") parts_.push_back(scanner_.rules.size());
    if (name == "type") action.token = token_called(argument);
    if (name == "channel") is_hidden = argument != "0" && argument != "DEFAULT_TOKEN_CHANNEL";
    if (name != "mode" && name != "pushMode" && name != "popMode") return;
    const mode_change change = name == "mode"       ? mode_change::go
                               : name == "pushMode" ? mode_change::push
                                                    : mode_change::pop;
    if (action.change == mode_change::stay ||
        (action.change == mode_change::go && change != mode_change::push)) {
        action.change = change;
    } else if (action.change == mode_change::pop && change == mode_change::push) {
        action.change = mode_change::go;
    } else if (action.change != mode_change::push || change != mode_change::go) {
        doubt(rule, "its second change of mode is not made");
        return scanner_.warnings.push_back(
            {name.data(), "a token can change the mode only once, so this command is not followed"});
    }
    if (change != mode_change::pop) action.target = mode_called(argument);
}

// A part is skipped if all the rules that can end its token are skips.
void lexer_porting::join_parts() {
    for (const std::size_t first : parts_) {
        std::set<std::size_t> seen{first};
        bool is_skipped = false, is_given = false;
        for (std::vector<std::size_t> open{first}; !open.empty();) {
            const scanner_rule& part = scanner_.rules[open.back()];
            open.pop_back();
            const std::size_t mode =
                part.action.change == mode_change::stay ? part.modes[0] : part.action.target;
            for (std::size_t at = 0; at < scanner_.rules.size(); ++at) {
                const scanner_rule& next = scanner_.rules[at];
                if ((next.modes[0] != mode && part.action.change != mode_change::pop) ||
                    !seen.insert(at).second)
                    continue;
                if (std::binary_search(parts_.begin(), parts_.end(), at)) {
                    open.push_back(at);
                    continue;
                }
                (next.action.gives == outcome::token ? is_given : is_skipped) = true;
                if (next.action.gives != outcome::token) continue;
                const symbol_index more = parts_before_[next.action.token] = token_called("more");
                grammar_.symbols[more].place = part.place;
            }
        }
        scanner_action& action = scanner_.rules[first].action;
        action.gives = is_given ? outcome::token : outcome::skip;
        if (is_given) action.token = token_called("more");
        if (is_given && is_skipped)
            scanner_.warnings.push_back(
                {scanner_.rules[first].place,
                 "where a skip ends the token that this begins, the text is not skipped"});
    }
}

void lexer_porting::drop_unentered_modes() {
    std::set<std::size_t> entered{0};
    for (std::size_t known = 0; std::exchange(known, entered.size()) != entered.size();)
        for (const scanner_rule& each : scanner_.rules)
            if (entered.contains(each.modes[0])) entered.insert(each.action.target);
    std::erase_if(scanner_.rules, [&](const scanner_rule& each) { return !entered.contains(each.modes[0]); });
}

symbol_index lexer_porting::terminal_of(const element& given) {
    if (given.is == form::reference) return given.text == "EOF" ? end_token() : token_called(given.text);
    const auto found = by_text_.find(given.value);
    if (found == by_text_.end())
        throw problem{given.text.data(),
                      "no rule of the lexer is just this literal, and only a combined grammar makes one"};
    return found->second;
}

symbol_index lexer_porting::end_token() {
    grammar_.symbols[*(grammar_.end = token_called("EOF"))].place = written_.place;
    return *grammar_.end;
}

std::optional<symbol_index> lexer_porting::parts_before(symbol_index token) const {
    const auto found = parts_before_.find(token);
    return found != parts_before_.end() ? std::optional(found->second) : std::nullopt;
}

// For ANTLR a text may end in any mode. Only the main mode gives EOF as often as the parser takes it.
void lexer_porting::add_rules_for_end() {
    std::set<std::size_t> modes;
    for (const scanner_rule& each : scanner_.rules) modes.insert({each.modes[0], each.action.target});
    modes.erase(0);
    const scanner_action leave{outcome::skip, 0, grammar_.end ? mode_change::go : mode_change::stay};
    if (!modes.empty())
        scanner_.rules.push_back({{modes.begin(), modes.end()}, {"\\z"}, leave, written_.place, 0, {}});
    if (grammar_.end)
        scanner_.rules.push_back({{0}, {"\\z"}, {outcome::token, *grammar_.end}, written_.place, 0, {}});
}

} // namespace lab::antlr
