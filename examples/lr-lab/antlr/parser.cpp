// From the rules of ANTLR's parser to those of a model.
#include "antlr.hpp"
#include "lexer.hpp"
#include "operators.hpp"

#include <algorithm>
#include <deque>
#include <span>

// NOLINTBEGIN(misc-no-recursion): as deep as the blocks of one rule
namespace lab::antlr {
namespace {

using symbol_list = std::vector<symbol_index>;

int count_references(const element& given, std::string_view name) {
    int count = given.is == form::reference && given.text == name ? 1 : 0;
    for (const element& each : given.parts) count += count_references(each, name);
    return count;
}

const written_rule& start_of(const written_grammar& written, std::string_view name) {
    const written_rule* best = nullptr;
    int best_rank = -1;
    for (const written_rule& each : written.rules) {
        if (each.is_lexical || (!name.empty() && each.name != name)) continue;
        const auto uses_it = [&](const written_rule& other) {
            return &other != &each && count_references(other.body, each.name) != 0;
        };
        const int rank = count_references(each.body, "EOF") == 0                            ? 0
                         : std::any_of(written.rules.begin(), written.rules.end(), uses_it) ? 1
                                                                                            : 2;
        if (rank > best_rank) best = &each, best_rank = rank;
    }
    if (best == nullptr)
        throw problem{
            written.place,
            name.empty()
                ? "the grammar has no rule of a parser; give its lexer with --lexer, beside the parser's file"
                : "the parser has no rule " + std::string(name) + " to start at"};
    return *best;
}

// Groups are written out in their rule while it has at most `most_ways` productions, since that causes the
// fewest conflicts. The rest become hidden nonterminals.
class parser_porting {
public:
    parser_porting(const written_grammar& written, model& grammar, lexer_porting& lexer,
                   std::size_t most_ways)
        : written_(written), grammar_(grammar), lexer_(lexer), most_ways_(most_ways) {}

    // Returns the number of productions.
    std::size_t run(const written_rule& start, bool keeps_end) {
        start_ = &start;
        keeps_end_ = keeps_end;
        grammar_.starts = {nonterminal_of(start)};
        for (; !waiting_.empty(); waiting_.pop_front()) {
            rule_ = waiting_.front();
            const std::size_t first = grammar_.rules.size();
            operator_levels::is_left_recursive(*rule_)
                ? add_operators()
                : add_alternatives(nonterminal_of(*rule_), rule_->body, rule_ == start_);
            if (first < grammar_.rules.size()) grammar_.rules[first].doubt = rule_->doubt;
        }
        return production_count_;
    }

    // Whether EOF stands anywhere but at the end of the start rule.
    [[nodiscard]] bool needs_end() const { return grammar_.end.has_value(); }

private:
    symbol_index add_symbol(symbol made) {
        grammar_.symbols.push_back(std::move(made));
        return grammar_.symbols.size() - 1;
    }

    symbol_index nonterminal_of(const written_rule& rule) {
        if (!nonterminals_.contains(&rule))
            nonterminals_[waiting_.emplace_back(&rule)] =
                add_symbol({symbol_kind::nonterminal, std::string(rule.name), {}, rule.name.data()});
        return nonterminals_[&rule];
    }

    symbol_index add_helper(bool is_hidden) {
        symbol made{symbol_kind::nonterminal,
                    std::string(rule_->name) + '.' + std::to_string(++helper_counts_[rule_]),
                    {},
                    rule_->name.data()};
        made.is_hidden = is_hidden;
        return add_symbol(std::move(made));
    }

    symbol_index group(std::string_view function, symbol_list parts, std::string_view label = {}) {
        symbol made{symbol_kind::group, std::string(function), std::string(label), rule_->name.data()};
        made.parts = std::move(parts);
        return add_symbol(std::move(made));
    }

    // A repeat counts as one, and the ways of its own rules are not counted.
    [[nodiscard]] std::size_t ways_of(std::span<const symbol_index> parts,
                                      bool are_alternatives = false) const {
        std::size_t all = are_alternatives ? 0 : 1;
        for (const symbol_index each : parts) {
            const symbol& part = grammar_.symbols[each];
            const bool is_plain =
                part.kind != symbol_kind::group || part.name == "many" || part.name == "some";
            const std::size_t own =
                is_plain ? 1 : ways_of(part.parts, part.name == "one_of") + (part.name == "opt" ? 1 : 0);
            all = std::min<std::size_t>(are_alternatives ? all + own : all * own, 1 << 20);
        }
        return all;
    }

    void add_rule(symbol_index left, symbol_list right) {
        production_count_ += ways_of(right);
        grammar_.rules.push_back({left, std::move(right), {}, rule_->name.data()});
    }

    static bool may_be_empty(const element& given) {
        if (given.is == form::repeat) return given.is_optional || may_be_empty(given.parts[0]);
        if (given.is == form::choice)
            return std::any_of(given.parts.begin(), given.parts.end(), may_be_empty);
        return given.is == form::sequence &&
               std::all_of(given.parts.begin(), given.parts.end(), may_be_empty);
    }

    // With all its groups written out. An alternative that may be empty has no symbol by which `one_of` could
    // rank it.
    static std::size_t ways_of(const element& given) {
        constexpr std::size_t too_many = 1 << 20;
        if (given.is == form::repeat)
            return given.repeats   ? (given.is_optional ? 2 : 1)
                   : given.is_lazy ? too_many
                                   : ways_of(given.parts[0]) + 1;
        if (given.is == form::choice && given.parts.size() > 1 && may_be_empty(given)) return too_many;
        std::size_t all = given.is == form::choice ? 0 : 1;
        for (const element& each : given.parts)
            if (given.is != form::negation)
                all =
                    std::min(given.is == form::choice ? all + ways_of(each) : all * ways_of(each), too_many);
        return all;
    }

    static bool has_loop(const element& given) {
        return given.repeats || std::any_of(given.parts.begin(), given.parts.end(), has_loop);
    }

    static std::string key_of(const element& given) {
        std::string key = std::to_string(static_cast<int>(given.is) * 8 + given.is_optional * 4 +
                                         given.repeats * 2 + given.is_lazy) +
                          '(';
        key.append(given.label)
            .append("=")
            .append(given.is == form::reference || given.is == form::literal ? given.text : "");
        for (const element& each : given.parts) key += key_of(each);
        return key + ')';
    }

    void add_alternatives(symbol_index left, const element& given, bool is_start = false) {
        if (given.label.empty() &&
            (given.is == form::choice ||
             (given.is == form::sequence && given.parts.size() == 1 && given.parts[0].is == form::choice))) {
            for (const element& each : given.parts) add_alternatives(left, each, is_start);
        } else if (given.is == form::repeat && !given.repeats) {
            if (given.is_lazy) add_rule(left, {});
            add_alternatives(left, given.parts[0]);
            if (!given.is_lazy) add_rule(left, {});
        } else {
            std::span<const element> parts =
                given.is == form::sequence ? std::span(given.parts) : std::span(&given, 1);
            const bool has_end = is_start && !parts.empty() && parts.back().is == form::reference &&
                                 parts.back().text == "EOF";
            symbol_list right = symbols_of(has_end && !keeps_end_ ? parts.first(parts.size() - 1) : parts);
            // Where any stack can take EOF the lexer gives it, and then all have to.
            if (is_start && keeps_end_ && !has_end) right.push_back(group("opt", {lexer_.end_token()}));
            add_rule(left, std::move(right));
        }
    }

    // Equal blocks share one.
    symbol_index helper_for(element given) {
        given.label = {};
        const auto [known, is_new] = helpers_.try_emplace(key_of(given), 0);
        if (is_new) add_alternatives(known->second = add_helper(true), given);
        return known->second;
    }

    symbol_list symbols_of(std::span<const element> parts, std::size_t budget = 0) {
        symbol_list all;
        if (budget == 0) budget = most_ways_;
        for (const element& each : parts) append(each, all, budget);
        return all;
    }

    void append(const element& given, symbol_list& to, std::size_t& budget) {
        symbol_list own;
        append_unlabelled(given, given.label.empty() ? to : own, budget);
        if (!own.empty()) to.push_back(group("field", std::move(own), given.label));
    }

    void append_unlabelled(const element& given, symbol_list& to, std::size_t& budget) {
        if (given.is == form::any || given.is == form::negation) return to.push_back(token_set_of(given));
        if (given.is == form::literal || (given.is == form::reference && is_token_name(given.text)))
            return append_token(lexer_.terminal_of(given), to);
        if (given.is == form::reference) {
            const written_rule* const called = written_.find(given.text);
            if (called == nullptr)
                throw problem{given.text.data(), "rule " + std::string(given.text) + " is not defined"};
            return to.push_back(nonterminal_of(*called));
        }
        if (given.repeats) return append_loop(given, to, budget);
        if (given.is == form::sequence || (given.is == form::choice && given.parts.size() == 1) ||
            (given.is == form::repeat && may_be_empty(given.parts[0]))) {
            for (const element& each : given.parts) append(each, to, budget);
            return;
        }
        const std::size_t ways = ways_of(given);
        if (ways > budget && given.is == form::repeat && budget >= 2 && !given.is_lazy)
            return budget /= 2, to.push_back(group("opt", labelled_helper_for(given.parts[0])));
        if (ways > budget || (given.is == form::choice && ways > most_in_choice))
            return to.push_back(helper_for(given));
        budget /= ways;
        symbol_list parts;
        for (const element& each : given.parts) {
            symbol_list own = symbols_of({&each, 1}, ways_of(each));
            if (given.is == form::repeat) return to.push_back(group("opt", std::move(own)));
            parts.push_back(own.size() == 1 ? own[0] : group("seq", std::move(own)));
        }
        to.push_back(group("one_of", std::move(parts)));
    }

    symbol_list labelled_helper_for(const element& given) {
        const symbol_index helper = helper_for(given);
        return {given.label.empty() ? helper : group("field", {helper}, given.label)};
    }

    void append_loop(const element& given, symbol_list& to, std::size_t& budget) {
        const element& item = given.parts[0];
        symbol_list turn =
            has_loop(item) || ways_of(item) > std::min(most_in_choice, most_ways_) || item.text.size() > 300
                ? labelled_helper_for(item)
                : symbols_of({&item, 1});
        if (turn.empty()) return;
        production_count_ += 2 * ways_of(turn);
        if (given.is_lazy && !may_be_empty(item))
            return to.push_back(lazy_loop_of(std::move(turn), given.is_optional));
        if (given.is_optional && (budget < 2 || may_be_empty(item)))
            return to.push_back(group("many", std::move(turn)));
        const symbol_index turns = group("some", std::move(turn));
        if (given.is_optional) budget /= 2;
        to.push_back(given.is_optional ? group("opt", {turns}) : turns);
    }

    // The rule with fewer turns comes first, and so wins.
    symbol_index lazy_loop_of(symbol_list turn, bool is_optional) {
        const symbol_index loop = add_helper(true);
        add_rule(loop, is_optional ? symbol_list{} : turn);
        turn.insert(turn.begin(), loop);
        add_rule(loop, std::move(turn));
        return loop;
    }

    void append_token(symbol_index token, symbol_list& to) {
        if (const std::optional<symbol_index> part = lexer_.parts_before(token)) {
            if (!with_parts_.contains(token)) {
                const symbol_index whole = with_parts_[token] = add_helper(true);
                add_rule(whole, {group("opt", {group("some", {*part})}), token});
            }
            token = with_parts_[token];
        }
        to.push_back(token);
    }

    void erase_members(const element& given, std::set<symbol_index>& members) {
        if (given.is == form::literal || (given.is == form::reference && is_token_name(given.text)))
            return static_cast<void>(given.text != "EOF" && members.erase(lexer_.terminal_of(given)) != 0);
        if (given.is != form::choice && (given.is != form::sequence || given.parts.size() != 1))
            throw problem{given.text.data(), "in a rule of the parser, ~ takes only tokens"};
        for (const element& each : given.parts) erase_members(each, members);
    }

    symbol_index token_set_of(const element& given) {
        std::set<symbol_index> members = lexer_.visible();
        if (given.is == form::negation) erase_members(given.parts[0], members);
        const auto [known, is_new] = token_sets_.try_emplace(members, 0);
        if (is_new) known->second = add_helper(true);
        for (auto each = members.begin(); is_new && each != members.end(); ++each) {
            symbol_list right;
            append_token(*each, right);
            add_rule(known->second, std::move(right));
        }
        return known->second;
    }

    // Each class of expression is a nonterminal, and each set of classes a hidden one. In trees all are of
    // the rule's kind.
    void add_operators() {
        if (rule_->body.parts.size() > 500)
            throw problem{rule_->name.data(), "a left-recursive rule is past the limit of 500 alternatives"};
        const operator_levels levels(*rule_);
        if (levels.classes.empty())
            throw problem{rule_->name.data(),
                          "each alternative of this rule needs the rule itself, so it matches nothing"};
        const symbol_index whole = nonterminal_of(*rule_);
        grammar_.symbols[whole].is_hidden = true;
        std::map<class_set, symbol_index> symbols;
        const auto symbol_of = [&](const class_set& classes) {
            const auto [known, is_new] = symbols.try_emplace(classes, whole);
            if (is_new && (classes != levels.classes || classes.size() == 1))
                known->second = add_helper(classes.size() > 1);
            grammar_.symbols[known->second].kind_of = whole;
            return known->second;
        };
        const auto operand = [&](const class_set& classes, const element& given) {
            return given.label.empty() ? symbol_of(classes)
                                       : group("field", {symbol_of(classes)}, given.label);
        };
        for (const auto& [alternative, made, left, right] : levels.productions) {
            const std::span<const element> parts = rule_->body.parts[alternative].parts;
            const std::size_t first = left.empty() ? 0 : 1;
            symbol_list all =
                symbols_of(parts.subspan(first, parts.size() - first - (right.empty() ? 0 : 1)));
            if (!left.empty()) all.insert(all.begin(), operand(left, parts[0]));
            if (!right.empty()) all.push_back(operand(right, parts.back()));
            add_rule(symbol_of({made}), std::move(all));
        }
        for (const expression_class& each : levels.classes) add_rule(whole, {symbol_of({each})});
        grammar_.symbols[whole].kind_of = whole;
        for (const auto& [classes, left] : symbols)
            for (const expression_class& each : classes)
                if (left != whole && classes.size() > 1) add_rule(left, {symbol_of({each})});
    }

    // A longer list of tokens is shared by all rules that have it.
    static constexpr std::size_t most_in_choice = 12;

    const written_grammar& written_;
    model& grammar_;
    lexer_porting& lexer_;
    std::size_t most_ways_, production_count_ = 0;
    const written_rule *start_ = nullptr, *rule_ = nullptr;
    bool keeps_end_ = false;
    std::deque<const written_rule*> waiting_;
    std::map<const written_rule*, symbol_index> nonterminals_;
    std::map<const written_rule*, int> helper_counts_;
    std::map<std::string, symbol_index> helpers_;
    std::map<symbol_index, symbol_index> with_parts_;
    std::map<std::set<symbol_index>, symbol_index> token_sets_;
};

} // namespace

ported_grammar port(const written_grammar& written, std::string_view start) {
    constexpr std::size_t few_productions = 4000;
    const written_rule& first = start_of(written, start);
    bool keeps_end = false;
    for (std::size_t most_ways = 64;;) {
        ported_grammar made;
        lexer_porting lexer(written, made.grammar, made.rules);
        parser_porting parser(written, made.grammar, lexer, most_ways);
        const std::size_t count = parser.run(first, keeps_end);
        if (parser.needs_end() && !std::exchange(keeps_end, true)) continue;
        if (count > few_productions && std::exchange(most_ways, most_ways / 4) > 4) continue;
        lexer.add_rules_for_end();
        made.grammar.method = lr::glr;
        made.grammar.prefers_earlier = true;
        made.grammar.warnings = written.warnings;
        return made;
    }
}

} // namespace lab::antlr
// NOLINTEND(misc-no-recursion)
