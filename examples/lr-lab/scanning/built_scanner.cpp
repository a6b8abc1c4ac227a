#include "built_scanner.hpp"

#include "dfa_scan.hpp"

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
    if (!states_->refused || states_->has_loser) drop_losers();
    if (states_->refused) throw problem{scanner_.place, std::string(states_->refusal.view())};
}

void built_scanner::build() {
    const auto source = make_zeroed<outline>();
    const auto entry = [](node_kind kind, std::string_view name = {}, int number = 0,
                          std::string_view pattern = {}) {
        return outline_entry{kind, number, raw(name), raw(pattern), &type_tag<void>, nullptr};
    };
    std::vector<std::string> names;
    names.reserve(scanner_.rules.size());
    const auto add = [&](std::size_t at) {
        const scanner_pattern& pattern = scanner_.rules[at].pattern;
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
        const std::string_view name = mode == 0 ? "main"
                                      : scanner_.modes[mode] == "main"
                                          ? "main "
                                          : std::string_view(scanner_.modes[mode]);
        source->open(entry(node_kind::mode, name, static_cast<int>(mode_change::stay)));
        for (std::size_t at = 0; at < names.size(); ++at)
            if (is_in(scanner_.rules[at], mode)) add(at);
        source->close();
    }
    source->close();

    const auto symbols = run<symbol_table>(*source);
    const auto grammar = run<plain_grammar>(*source, *symbols);
    tokens_ = run<token_nfa>(*source, *symbols, *grammar, *run<grammar_properties>(*grammar));
    states_ = run<subset_construction>(*symbols, *grammar, *tokens_, *run<single_start>(*grammar));
}

void built_scanner::drop_losers() {
    std::vector<scanner_rule> kept;
    std::set<const char*> places;
    for (std::size_t at = 0; at < scanner_.rules.size(); ++at) {
        if (!states_->wins[first_rule + at] && !scanner_.rules[at].pattern.is_end()) continue;
        places.insert(kept.emplace_back(scanner_.rules[at]).place);
    }
    for (const scanner_rule& each : scanner_.rules)
        if (each.line != 0 && places.insert(each.place).second)
            scanner_.warnings.push_back(
                {each.place, "earlier rules take all that this one matches, so it is dropped"});
    scanner_.rules = std::move(kept);
    build();
}

std::vector<scanned> built_scanner::scan(std::string_view text) const {
    std::vector<scanned> found;
    std::vector<std::size_t> outer;
    std::size_t mode = 0;
    for (std::size_t at = 0, ends = 0; ends < scanner_.modes.size() + outer.size();) {
        dfa_match best = longest_match_at(*states_, static_cast<int>(mode), text, at);
        if (at == text.size()) best.rule = tokens_->end_rule[mode];
        if (best.rule == 0) break;
        if (const int side = tokens_->cut_side[best.rule]; side != 0)
            best.end = longest_match_at(*states_, states_->first_side + side - 1, text, at).end;
        const scanner_rule& rule = scanner_.rules[static_cast<std::size_t>(best.rule - first_rule)];
        const bool is_end = at == text.size(), pops = rule.action.change == mode_change::pop;
        if (pops && outer.empty() && !is_end) {
            found.push_back(
                {nullptr, at, best.end, "the scanner pops a start condition, but has pushed none"});
            break;
        }
        if (rule.action.gives != outcome::skip) found.push_back({&rule, at, best.end, {}});
        at = best.end;
        if (is_end && (rule.action.change == mode_change::stay || (pops && outer.empty()))) break;
        ends += !is_end || pops ? 0 : rule.action.change == mode_change::push ? 2 : 1;
        if (rule.action.change == mode_change::push) outer.push_back(mode);
        if (rule.action.change != mode_change::stay) mode = pops ? outer.back() : rule.action.target;
        if (pops) outer.pop_back();
    }
    return found;
}

} // namespace lab
