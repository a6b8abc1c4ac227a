// The tokens, skips and modes of a scanner, in the DSL.
#pragma once

#include "cpp_names.hpp"

#include <lr-lab/scanner.hpp>

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace lab {

// The first rule that returns a terminal becomes that terminal, and later ones are its spellings. A terminal
// that always has the same text becomes a literal.
class cpp_scanner {
public:
    cpp_scanner(const model& grammar, const scanner& rules, std::string_view file, identifiers& names)
        : grammar_(grammar), scanner_(rules), file_(file), names_(names), is_used_(used_symbols(grammar)),
          is_entered_(entered_modes(rules)), terminals_(grammar.symbols.size() + 1) {
        for (symbol_index at = 0; at < grammar.symbols.size(); ++at) {
            if (grammar.symbols[at].kind == symbol_kind::nonterminal)
                token_names_.insert(grammar.symbols[at].name);
            if (!is_used_[at] && !grammar.prefers_earlier)
                texts_.insert(in_lower_case(precedence_name(grammar, at)));
        }
        for (std::size_t mode = 1; mode < rules.modes.size(); ++mode) {
            modes_.push_back(names.make(rules.modes[mode] + "_mode"));
            declare("lr::mode " + modes_.back() + '{' + cpp_string(rules.name_of(mode)) + '}');
        }
        for (const scanner_rule& each : rules.rules) add(each);
        for (symbol_index at = 0; at < grammar.symbols.size(); ++at)
            if (is_used_[at] && terminals_[at].empty() &&
                (grammar.symbols[at].kind == symbol_kind::token ||
                 grammar.symbols[at].kind == symbol_kind::literal))
                add_missing(at);
    }

    // Empty for one that neither the rules nor the scanner have.
    [[nodiscard]] const std::string& terminal(symbol_index which) const { return terminals_[which]; }

    // Declares all, and then a group of that name.
    [[nodiscard]] std::string text(const std::string& group) const {
        std::string out = declarations_ + "\ninline constexpr lr::rules " + group + "{\n";
        for (const auto& [key, members] : members_)
            out +=
                call(modes_[key.first] + (key.second.empty() ? ".has" : ".on"), members) + key.second + ",\n";
        return out + call("lr::priority", in_order_) + ",\n    lr::split_words,\n};\n\n";
    }

private:
    const model& grammar_;
    const scanner& scanner_;
    std::string file_;
    identifiers& names_;
    std::vector<bool> is_used_, is_entered_;
    std::vector<std::string> terminals_; // the last is for what is no token of the grammar
    std::vector<std::string> modes_{"lr::main_mode"}, in_order_;
    std::map<std::pair<std::size_t, std::string>, std::vector<std::string>> members_; // by mode and change
    std::set<std::string> texts_, token_names_;
    std::string declarations_, never_;
    const char* marked_ = nullptr;

    static std::string call(const std::string& function, const std::vector<std::string>& arguments) {
        std::string out = "    " + function + '(';
        for (std::size_t at = 0, line = 0; at < arguments.size(); ++at) {
            const bool breaks = at != 0 && out.size() - line + arguments[at].size() > 110;
            if (breaks) line = out.size();
            out += (at == 0 ? "" : breaks ? ",\n        " : ", ") + arguments[at];
        }
        return out + ')';
    }

    void declare(const std::string& what) { declarations_ += "inline constexpr " + what + ";\n"; }

    void declare_token(symbol_index which, const std::string& matcher) {
        std::string name = "invalid token", stem = name;
        if (which < grammar_.symbols.size()) {
            const symbol& token = grammar_.symbols[which];
            name = token.kind == symbol_kind::literal && !token.alias.empty() ? token.alias : token.name;
            stem = name;
        }
        while (!token_names_.insert(name).second) name += '\'';
        terminals_[which] = names_.make(stem);
        declare("lr::token " + terminals_[which] + '{' + cpp_string(name) +
                (matcher.empty() ? "" : ", " + matcher) + '}');
    }

    void add_missing(symbol_index which) {
        declarations_ += cpp_comment("PORT: no rule of " + file_ + " is known to return this token");
        if (never_.empty())
            declare("auto " + (never_ = names_.make("never")) +
                    R"( = lr::scanner("\0", [](std::string_view) { return 0; }))");
        declare_token(which, never_);
    }

    // Returns how the rule is named.
    std::string declare_rule(const scanner_rule& rule) {
        const scanner_pattern& pattern = rule.pattern;
        std::string matcher = pattern.is_over_bytes ? "lr::bytes(" + cpp_pattern(pattern.text) + ')'
                                                    : cpp_pattern(pattern.text);
        const symbol_index which =
            rule.action.gives == outcome::token ? rule.action.token : grammar_.symbols.size();
        if (rule.action.gives != outcome::skip && terminals_[which].empty()) {
            const bool is_reached = std::any_of(rule.modes.begin(), rule.modes.end(),
                                                [&](std::size_t mode) { return is_entered_[mode]; });
            if (is_reached && which < is_used_.size() && is_used_[which] &&
                can_be_literal(grammar_, scanner_, rule) &&
                texts_.insert(in_lower_case(*pattern.fixed)).second)
                return terminals_[which] = pattern.ignores_case
                                               ? "lr::ignore_case(" + cpp_string(*pattern.fixed) + ')'
                                               : cpp_string(*pattern.fixed);
            declare_token(which, is_reached ? matcher : "");
            if (is_reached) return terminals_[which];
        }
        if (!rule.kept_as.empty()) {
            const std::string kept = names_.make(rule.kept_as);
            declare("lr::token " + kept + '{' + cpp_string(rule.kept_as) + ", " +
                    std::exchange(matcher, kept) + '}');
        }
        std::string name = names_.make(rule.line != 0     ? "line " + std::to_string(rule.line)
                                       : pattern.is_end() ? "at end"
                                                          : "unmatched");
        declare("auto " + name +
                (rule.action.gives == outcome::skip ? " = lr::skip("
                                                    : " = lr::spelling(" + terminals_[which] + ", ") +
                matcher + ')');
        return name;
    }

    void add(const scanner_rule& rule) {
        if (!rule.doubt.empty() && std::exchange(marked_, rule.place) != rule.place)
            declarations_ +=
                cpp_comment("PORT: " + rule.file + ':' + std::to_string(rule.line) + ": " + rule.doubt);
        const std::string name = in_order_.emplace_back(declare_rule(rule));
        if (!rule.doubt.empty() && name.ends_with('"'))
            declarations_ += cpp_comment("Its literal is " + name);
        const scanner_action& action = rule.action;
        const std::string change =
            action.change == mode_change::stay ? ""
            : action.change == mode_change::pop
                ? ".pop()"
                : (action.change == mode_change::go ? ".go(" : ".push(") + modes_[action.target] + ')';
        const bool needs_no_mode =
            action.gives == outcome::skip || (action.gives == outcome::token && is_used_[action.token]);
        if (change.empty() && needs_no_mode && rule.modes == std::vector<std::size_t>{0}) return;
        for (const std::size_t mode : rule.modes) members_[{mode, change}].push_back(name);
    }
};

} // namespace lab
