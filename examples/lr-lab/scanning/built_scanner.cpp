#include "built_scanner.hpp"

#include <algorithm>
#include <set>

namespace lab {

using namespace lr::detail;

namespace {

// Each rule is a token of its own, after the end of input and the one token that the grammar has.
constexpr int first_rule = 2;

bool is_in(const scanner_rule& rule, std::size_t mode) {
    return std::count(rule.modes.begin(), rule.modes.end(), mode) != 0;
}

} // namespace

built_scanner::built_scanner(scanner& rules) : scanner_(rules) {
    build();
    if (const auto& states = lexer_->stage<built_lexer::stages::subsets>();
        !states.refused || states.has_loser)
        drop_losers();
    if (const auto& cells = lexer_->stage<built_lexer::stages::scan_cells>(); cells.refused)
        throw problem{scanner_.place, std::string(cells.refusal.view())};
}

void built_scanner::build() {
    auto source = make_zeroed<outline>();
    const auto entry = [](node_kind kind, std::string_view name = {}, int number = 0,
                          std::string_view pattern = {}) {
        return built_lexer::entry(kind, name, number, pattern);
    };
    std::vector<std::string> names;
    names.reserve(scanner_.rules.size());
    // The lexer looks literals up, which keeps the DFA of thousands of keywords small.
    std::vector<bool> is_literal;
    is_literal.reserve(scanner_.rules.size());
    for (std::set<std::string> texts; const scanner_rule& each : scanner_.rules)
        is_literal.push_back(scanner_.rules.size() > 1000 && has_literal_text(each.pattern) &&
                             texts.insert(in_lower_case(*each.pattern.fixed)).second);
    const auto add = [&](std::size_t at) {
        const scanner_pattern& pattern = scanner_.rules[at].pattern;
        if (pattern.by_hand)
            return source->add(
                entry(node_kind::token, names[at], hand_written, pattern.by_hand->first_bytes));
        if (is_literal[at])
            return source->add(
                entry(node_kind::literal, *pattern.fixed, pattern.ignores_case ? ignores_case : 0));
        source->add(
            entry(node_kind::token, names[at], pattern.is_over_bytes ? matches_bytes : 0, pattern.text));
    };
    source->open(entry(node_kind::group));
    source->open(entry(node_kind::rule, "S"));
    source->add(entry(node_kind::token, "none", external));
    source->close();
    source->open(entry(node_kind::priority));
    for (const scanner_rule& each : scanner_.rules) {
        names.push_back(std::to_string(names.size() + 1) + ", of line " + std::to_string(each.line) + ',');
        add(names.size() - 1);
    }
    source->close();

    for (std::size_t mode = 0; mode < scanner_.modes.size(); ++mode) {
        source->open(entry(node_kind::mode, scanner_.name_of(mode), static_cast<int>(mode_change::stay)));
        for (std::size_t at = 0; at < names.size(); ++at)
            if (is_in(scanner_.rules[at], mode) && scanner_.rules[at].action.change == mode_change::stay)
                add(at);
        source->close();
        for (std::size_t at = 0; at < names.size(); ++at) {
            const scanner_action& action = scanner_.rules[at].action;
            if (!is_in(scanner_.rules[at], mode) || action.change == mode_change::stay) continue;
            source->open(entry(node_kind::mode, scanner_.name_of(mode), static_cast<int>(action.change),
                               scanner_.name_of(action.target)));
            add(at);
            source->close();
        }
    }
    source->close();
    lexer_.emplace(std::move(source));
}

void built_scanner::drop_losers() {
    std::vector<scanner_rule> kept;
    std::set<const char*> places;
    for (std::size_t at = 0; at < scanner_.rules.size(); ++at) {
        if (const auto& states = lexer_->stage<built_lexer::stages::subsets>();
            !states.wins[first_rule + at] && !states.is_keyword[first_rule + at] &&
            !scanner_.rules[at].pattern.is_end() && !scanner_.rules[at].pattern.by_hand)
            continue;
        places.insert(kept.emplace_back(scanner_.rules[at]).place);
    }
    for (const scanner_rule& each : scanner_.rules)
        if (each.line != 0 && places.insert(each.place).second)
            scanner_.warnings.push_back(
                {each.place, "earlier rules take all that this one matches, so it is dropped"});
    scanner_.rules = std::move(kept);
    build();
}

const scanner_rule& built_scanner::rule(int number) const {
    return scanner_.rules[static_cast<std::size_t>(number - first_rule)];
}

std::vector<scanned> built_scanner::scan(std::string_view text) const {
    std::vector<scanned> found;
    table_lexer lexer(lexer_->rules(), text, lr::limits{}.depth);
    // In the main mode a rule for the end of the text matches as often as it is taken, which is once here.
    bool has_ended = false;
    for (lookahead token{lookahead::not_read, text.data(), text.data()};;) {
        lexer.read_among(token, terminal_test_by([&](symbol_id terminal) {
                             return terminal != end_of_input && !has_ended;
                         }));
        const auto begin = static_cast<std::size_t>(token.begin - text.data()),
                   end = static_cast<std::size_t>(token.end - text.data());
        if (const std::optional<lr::parse_error> failure = lexer.take_failure())
            found.push_back({nullptr, begin, end, failure->message()});
        if (token.terminal == end_of_input || token.terminal == no_token(lexer.data->terminal_count)) break;
        if (rule(token.terminal).action.gives != outcome::skip)
            found.push_back({&rule(token.terminal), begin, end, {}});
        has_ended = begin == text.size() && lexer.mode() == 0;
    }
    return found;
}

} // namespace lab
