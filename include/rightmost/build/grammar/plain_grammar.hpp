// The augmented grammar as numbers.
#pragma once

#include <rightmost/build/grammar/outline.hpp>
#include <rightmost/build/grammar/symbols.hpp>
#include <rightmost/build/jobs/job.hpp>

namespace rightmost::detail {

// Terminals come first, from the end of input; then the nonterminals, from the augmented start symbol.
// Production 0 is S' -> S. The items of a production are consecutive, so moving the dot adds 1.
struct plain_grammar : job {
    int terminal_count;
    int symbol_count;
    symbol_id error_terminal; // 0 if the grammar has none
    int level[max_symbols];
    associativity binding[max_symbols];
    int table_symbol[max_symbols]; // its number in the symbol table
    symbol_id number_of[max_symbols];
    symbol_id shared_kind[max_symbols]; // by lr::same_kind; 0 for none

    int written_rule_count; // the rules of repetitions come after these
    int production_count;
    symbol_id left[max_productions];
    item_id first_item[max_productions + 1];
    int production_level[max_productions];
    int preference[max_productions];
    int rule_number[max_productions];
    node_id rule_node[max_productions];

    int expansion_index[max_productions]; // in which the rule is written out

    symbol_id after_dot[max_items]; // ~production where the dot is at the end
    production_id production_of[max_items];

    int expected_shift_reduce, expected_reduce_reduce;
    bool has_expectation;
    bool contextual, splits_words, tries_each_token, corrects_lookahead, blocks_in_brackets;
    bool prefers_earlier, reads_characters;
    bool has_wording, has_preferences, has_precedence;
    node_id descriptions[max_descriptions];
    int description_count;
    node_id context_node, state_node; // 0 if none
    node_id starts_node;              // of an lr::start with several symbols; 0 if none
    node_id skips[max_skips];         // and spellings
    int skip_count;
    node_id lexer_parts[max_outline_nodes]; // modes, priorities and the layout
    int lexer_part_count;

    constexpr void advance(const outline& source, const symbol_table& symbols) {
        if (once()) number_symbols(symbols);
        for (enter(); more(source.count); cursor = read_part(source, symbols, cursor)) {
        }
        for (enter(); more(symbols.count); ++cursor) add_repetition(source, symbols, cursor);
        if (once()) augment(symbols);
        // `next_expansion` holds its place while a rule is expanded.
        for (enter(); more(rule_count); cursor += next_expansion == 0 ? 1 : 0) {
            add_production(source, symbols);
            if (refused)
                write_origin(refusal << "\n  in rule " << cursor + 1, source.place_of(rules[cursor]));
        }
    }

    [[nodiscard]] constexpr int length(production_id production) const {
        return first_item[production + 1] - first_item[production] - 1;
    }
    [[nodiscard]] constexpr bool is_written(production_id production) const {
        return rule_number[production] <= written_rule_count;
    }

    // If this holds, every conflict is a fork under GLR, and no text is ambiguous. So LALR's states are
    // enough, and an iteration of a repetition may be empty.
    [[nodiscard]] constexpr bool settles_all_by_order() const { return prefers_earlier && !has_precedence; }

    [[nodiscard]] constexpr int item_count() const { return first_item[production_count]; }
    [[nodiscard]] constexpr symbol_id start() const { return after_dot[0]; }

    node_id rules[max_productions];
    int rule_count, next_expansion, expansion_count;
    symbol_id declared_start;

    // A rule of a repetition with bounds is copied for several counts of iterations.
    struct rule_copies {
        int more;         // than the first
        int left, itself; // the counts in the first copy; 0 is the whole repetition
    } copies;

private:
    constexpr void number_symbols(const symbol_table& symbols) {
        symbol_count = 1;
        for (int symbol = 0; symbol < symbols.count; ++symbol) {
            const node_kind kind = symbols.kind[symbol];
            if (kind == node_kind::error) error_terminal = symbol_count;
            if (kind != node_kind::literal && kind != node_kind::token && kind != node_kind::error &&
                kind != node_kind::marker)
                continue;
            level[symbol_count] = symbols.level[symbol];
            binding[symbol_count] = symbols.binding[symbol];
            table_symbol[number_of[symbol] = symbol_count++] = symbol;
        }
        terminal_count = symbol_count++;
        if (terminal_count > max_terminals) return refuse_over(max_terminals - 1, "terminals");
        for (int symbol = 0; symbol < symbols.count; ++symbol)
            if (symbols.kind[symbol] == node_kind::nonterminal ||
                symbols.kind[symbol] == node_kind::repetition || symbols.kind[symbol] == node_kind::action)
                table_symbol[number_of[symbol] = symbol_count++] = symbol;
        work += 16 * symbols.count;
    }

    constexpr void add_rule(node_id node) {
        if (rule_count + 1 == max_productions) return refuse_over(max_productions - 1, "rules");
        rules[rule_count++] = node;
    }

    // Returns the next part.
    constexpr node_id read_part(const outline& source, const symbol_table& symbols, node_id node) {
        const outline_entry& entry = source.entries[node];
        work += 16;
        switch (entry.kind) {
        case node_kind::group: return node + 1;
        case node_kind::rule:
            add_rule(node);
            ++written_rule_count;
            has_wording = has_wording || entry.pattern.size != 0;
            break;
        case node_kind::contextual: contextual = true; break;
        case node_kind::split_words: splits_words = true; break;
        case node_kind::try_each_token: tries_each_token = contextual = true; break;
        case node_kind::prefer_earlier: prefers_earlier = true; break;
        case node_kind::reads_characters: reads_characters = true; break;
        case node_kind::level: has_precedence = true; break;
        case node_kind::same_kind:
            for (node_id each = node + 1; each < source.end[node]; ++each, work += 4)
                shared_kind[number_of[symbols.symbol_at[each]]] = number_of[symbols.symbol_at[node + 1]];
            break;
        case node_kind::lookahead_correction: corrects_lookahead = true; break;
        case node_kind::blocks_in_brackets: blocks_in_brackets = true; break;
        case node_kind::description:
            if (entry.pattern.size > max_name_length)
                refuse_over(max_name_length, "bytes in one .described_as");
            else if (description_count == max_descriptions)
                refuse_over(max_descriptions, "uses of .described_as");
            else
                descriptions[description_count++] = node;
            break;
        case node_kind::expected: read_expectation(entry); break;
        case node_kind::mode:
        case node_kind::priority:
        case node_kind::layout: lexer_parts[lexer_part_count++] = node; return node + 1;
        case node_kind::spelling:
        case node_kind::skip:
            if (skip_count == max_skips)
                refuse_over(max_skips, "uses of skips and spellings");
            else
                skips[skip_count++] = node;
            break;
        case node_kind::repetition: starts_node = node; [[fallthrough]];
        case node_kind::start:
            if (declared_start != 0 && declared_start != number_of[symbols.symbol_at[node]])
                write_origin(refuse() << "lr::start names two different symbols", entry.place());
            declared_start = number_of[symbols.symbol_at[node]];
            break;
        case node_kind::context: read_type(source, node, context_node, "lr::context"); break;
        case node_kind::lexer_state: read_type(source, node, state_node, "lr::lexer_state"); break;
        default: break;
        }
        return source.end[node];
    }

    constexpr void read_type(const outline& source, node_id node, node_id& known, std::string_view what) {
        if (known != 0 && !same_address(source.entries[known].type, source.entries[node].type))
            refuse() << what << " names two different types";
        known = node;
    }

    // Expectations add up, so that a shared group can declare its own conflicts.
    constexpr void read_expectation(const outline_entry& entry) {
        has_expectation = true;
        (entry.name.data[0] == 's' ? expected_shift_reduce : expected_reduce_reduce) += entry.number;
    }

    constexpr void add_repetition(const outline& source, const symbol_table& symbols, int symbol) {
        const node_id node = symbols.first_node[symbol];
        if (symbols.kind[symbol] == node_kind::action && symbols.symbol_at[node] == symbol) add_rule(node);
        if (symbols.kind[symbol] != node_kind::repetition || symbols.symbol_at[node] != symbol) return;
        for (node_id rule = node + 1; rule < source.end[node]; rule = source.end[rule])
            if (copies_of(source, rule).more >= 0) add_rule(rule);
    }

    static constexpr rule_copies copies_of(const outline& source, node_id rule) {
        const outline_entry& above = source.entries[source.parent[rule]];
        if (above.kind != node_kind::repetition || above.number == 0 || source.end[rule] == rule + 1)
            return {};
        if (source.entries[rule + 1].kind != node_kind::itself) return {0, 1, 0};
        const int least = least_turns(above.number) > 0 ? least_turns(above.number) : 1,
                  most = most_turns(above.number);
        return source.end[rule] == rule + 2 ? rule_copies{most - least, 0, least}
                                            : rule_copies{most - 2, 2, 1};
    }

    constexpr void augment(const symbol_table& symbols) {
        if (rule_count == 0) refuse() << "the grammar has no rules";
        left[0] = terminal_count;
        after_dot[0] = declared_start != 0 ? declared_start : number_of[symbols.symbol_at[rules[0]]];
        after_dot[1] = ~0;
        first_item[production_count = 1] = 2;
    }

    // Adds the production of the current rule for its expansion `next_expansion`.
    constexpr void add_production(const outline& source, const symbol_table& symbols) {
        if (production_count == max_productions) return refuse_over(max_productions - 1, "rules");
        const production_id production = production_count++;
        const node_id rule = rule_node[production] = rules[cursor];
        const bool is_action = source.entries[rule].kind == node_kind::action;
        if (next_expansion == 0) {
            expansion_count =
                is_action ? source.expansions_before(rule) : source.expansions(rule + 1, source.end[rule]);
            if (cursor >= written_rule_count) copies = copies_of(source, rule);
        }
        const int expansion = next_expansion % expansion_count, copy = next_expansion / expansion_count;
        left[production] = number_of[symbols.symbol_at[rule] + (is_action          ? expansion
                                                                : copies.left != 0 ? copies.left + copy
                                                                                   : 0)];
        rule_number[production] = cursor + 1;
        expansion_index[production] = expansion;
        if (const int preferred = source.entries[rule].number >> 2; preferred != 0)
            has_preferences = (preference[production] = preferred) != 0;
        if (expansion_count > outline::most_expansions) {
            refuse_over(max_optionals, "uses of opt in one rule, or ");
            refusal << outline::most_expansions << " ways to write one out";
            return;
        }
        item_id item = first_item[production];
        source.write_out(rule + 1, source.end[rule], expansion, [&](node_id node, int before) {
            const node_kind kind = source.entries[node].kind;
            if (kind == node_kind::rule_level)
                take_level(symbols, symbols.symbol_at[node + 1], production);
            else
                add_symbol(number_of[symbols.symbol_at[node] +
                                     (kind == node_kind::itself ? copies.itself + copy
                                      : kind == node_kind::action && source.sees_left(node) ? before
                                                                                            : 0)],
                           item++, production);
        });
        work += (expansion_count > 1 ? 60 : 30) * (source.end[rule] - rule);
        add_symbol(~production, item, production);
        first_item[production + 1] = item + 1;
        next_expansion = (next_expansion + 1) % (expansion_count * (copies.more + 1));
        work += 30;
    }

    constexpr void add_symbol(symbol_id symbol, item_id item, production_id production) {
        if (item >= max_items) return refuse_over(max_items, "items");
        if (item - first_item[production] > max_rule_length)
            return refuse_over(max_rule_length, "symbols in one rule");
        after_dot[item] = symbol;
        production_of[item] = production;
        if (symbol >= 0 && symbol < terminal_count) production_level[production] = level[symbol];
    }

    constexpr void take_level(const symbol_table& symbols, int symbol, production_id production) {
        production_level[production] = symbols.level[symbol];
        if (symbols.level[symbol] != 0 || symbols.name(symbol).empty()) return;
        symbols.write_name(refuse() << "rule " << rule_number[production] << " of ",
                           table_symbol[left[production]]);
        write_quoted(refusal << " has .prec(", symbols.name(symbol));
        refusal << "), which is unknown: no lr::left, lr::right, lr::nonassoc or lr::precedence names it";
    }
};

} // namespace rightmost::detail
