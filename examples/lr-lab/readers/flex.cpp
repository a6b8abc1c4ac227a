// From the rules of a flex file to rules that each give one thing.
#include "flex_action.hpp"
#include "flex_syntax.hpp"
#include "readers.hpp"

namespace lab::flex {
namespace {

class resolver {
public:
    resolver(std::string_view text, const model& grammar)
        : written_(text), grammar_(grammar), is_used_(used_symbols(grammar)), counted_(text.data()) {}

    scanner resolve() && {
        made_.modes = written_.conditions;
        made_.place = written_.rules_place;
        has_end_rule_.resize(made_.modes.size());
        for (const std::string_view code : written_.entry_code)
            if (const auto word = steering_word(written_.macros.expanded(words_of(code)));
                word && code.find("#define") == nowhere && made_.warnings.empty())
                warn(code.data(), "the code before the first rule is not ported, and it has " + *word);
        for (const char* hook : {"YY_USER_INIT", "YY_USER_ACTION", "YY_BREAK", "ECHO"}) check_hook(hook);

        std::vector<understood> actions(written_.rules.size());
        for (std::size_t at = actions.size(); at-- > 0;) {
            const std::string_view code = written_.rules[at].action;
            actions[at] = code == "|" ? actions[at + 1] : meaning_of(code);
            pushes_ = pushes_ || actions[at].change == mode_change::push;
        }
        for (std::size_t at = 0; at < actions.size(); ++at) add(written_.rules[at], actions[at]);
        add_implied();
        return std::move(made_);
    }

private:
    const file written_;
    const model& grammar_;
    std::vector<bool> is_used_, has_end_rule_;
    scanner made_;
    const char* counted_;
    std::size_t line_ = 1;
    bool pushes_ = false;

    void warn(const char* place, std::string message) {
        made_.warnings.push_back({place, std::move(message)});
    }

    // flex runs these macros by itself: at the start, before and after each action, and for unmatched text.
    void check_hook(const std::string& name) {
        for (const auto& [place, body] : written_.macros.definitions_of(name)) {
            const c_words words = written_.macros.expanded(body);
            const bool leaves = std::count(words.begin(), words.end(), "break") != 0 ||
                                std::count(words.begin(), words.end(), "continue") != 0;
            if (const auto word = steering_word(words))
                warn(place, name + " is not ported, and it has " + *word);
            else if (name == "YY_BREAK" && !leaves)
                warn(place, "YY_BREAK is not ported, and it lets an action run on into the next");
            else if (name == "YY_USER_ACTION" && leaves)
                warn(place, "YY_USER_ACTION is not ported, and it may leave out an action");
        }
    }

    [[nodiscard]] understood meaning_of(std::string_view code) const {
        const c_words words = written_.macros.expanded(words_of(code));
        understood action = understand(words, grammar_, written_.conditions);
        for (const std::string& word : words)
            if (action.doubt.empty() && written_.macros.is_uncertain(word))
                action.doubt = '`' + word + "`, a macro that depends on an #if";
        return action;
    }

    [[nodiscard]] std::string ported_as(const understood& action) const {
        if (action.gives_first_byte) return "returns yytext[0]";
        if (action.ends_input) return "ends the input";
        if (action.gives == outcome::token) return "returns " + grammar_.symbols[action.token].name;
        return action.gives == outcome::skip ? "skips its text" : "is a syntax error";
    }

    void push(scanner_rule rule) {
        if (rule.action.gives == outcome::invalid && grammar_.undefined)
            rule.action = {outcome::token, *grammar_.undefined, rule.action.change, rule.action.target};
        if (!rule.modes.empty()) made_.rules.push_back(std::move(rule));
    }

    void add(const written_rule& given, const understood& action) {
        line_ +=
            static_cast<std::size_t>(std::count(std::exchange(counted_, given.place), given.place, '\n'));
        scanner_rule rule{given.conditions, {}, action, given.place, line_, {}};
        if (!action.doubt.empty())
            rule.doubt =
                "the action has " + action.doubt + ", which is not ported: the rule " + ported_as(action);
        if (given.pattern && given.pattern->loses_empty_match)
            rule.doubt += std::string(rule.doubt.empty() ? "" : "; ") +
                          "an empty match before the trailing context is not ported";
        if (!rule.doubt.empty()) warn(given.place, rule.doubt);
        for (std::size_t mode = 0; given.conditions.empty() && mode < written_.conditions.size(); ++mode)
            if (!given.pattern || !written_.is_exclusive[mode]) rule.modes.push_back(mode);

        if (!given.pattern)
            return add_end(rule, action.ends_input || action.gives_first_byte ||
                                     (action.gives == outcome::skip && action.change == mode_change::stay));
        if (given.pattern->pattern.text.empty()) return;
        rule.pattern = given.pattern->pattern;
        if (action.gives_first_byte) return add_by_byte(rule, *given.pattern);
        if (action.ends_input) rule.action = {outcome::skip, 0, mode_change::go, ended_mode()};
        push(rule);
    }

    void add_by_byte(scanner_rule rule, const translated& whole) {
        byte_set others = whole.first_bytes;
        for (const auto& [code, token] : grammar_.token_codes) {
            if (code <= 0 || code > 255 || !is_used_[token] || !others[static_cast<std::size_t>(code)])
                continue;
            others.reset(static_cast<std::size_t>(code));
            rule.pattern = starting_with(whole, byte_set().set(static_cast<std::size_t>(code)));
            rule.action = {outcome::token, token, rule.action.change, rule.action.target};
            push(rule);
        }
        rule.pattern = starting_with(whole, others);
        rule.action.gives = outcome::invalid;
        if (others.any()) push(rule);
    }

    // Where the input ends, a grammar that uses the token with the number 0 gets it in the main mode.
    void add_end(scanner_rule rule, bool ends_input) {
        std::erase_if(rule.modes, [&](std::size_t mode) { return has_end_rule_[mode]; });
        for (const std::size_t mode : rule.modes) has_end_rule_[mode] = true;
        rule.pattern = {"\\z", false, std::nullopt, false};
        if (!ends_input) return push(rule);
        rule.action = {};
        if (!grammar_.end || !is_used_[*grammar_.end])
            return pushes_ || !rule.doubt.empty() ? push(rule) : void();
        if (std::erase(rule.modes, 0) != 0)
            push({{0}, rule.pattern, {outcome::token, *grammar_.end}, rule.place, rule.line, rule.doubt});
        rule.action.change = mode_change::go;
        push(rule);
    }

    // After `return 0` the rest of the text is not read.
    std::size_t ended_mode() {
        if (made_.modes.size() == written_.conditions.size()) {
            made_.modes.emplace_back("after the end");
            has_end_rule_.push_back(false);
        }
        return made_.modes.size() - 1;
    }

    void add_implied() {
        scanner_rule rule{{}, {"(?s).", true, std::nullopt, false}, {}, made_.place, 0, {}};
        for (std::size_t mode = 0; mode < written_.conditions.size(); ++mode) rule.modes.push_back(mode);
        if (!written_.has_default_rule) rule.action.gives = outcome::invalid;
        push(rule);
        if (made_.modes.size() > written_.conditions.size()) {
            push({{ended_mode()}, {"(?s).+", true, std::nullopt, false}, {}, made_.place, 0, {}});
            rule.modes.push_back(ended_mode());
        }
        add_end(rule, true);
    }
};

} // namespace
} // namespace lab::flex

namespace lab {

scanner read_flex(std::string_view text, const model& grammar) {
    return flex::resolver(text, grammar).resolve();
}

} // namespace lab
