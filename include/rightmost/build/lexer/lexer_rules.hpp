// What the lexer matches, in which modes, and what wins a tie.
#pragma once

#include <rightmost/build/grammar/notation.hpp>
#include <rightmost/build/grammar/properties.hpp>
#include <rightmost/build/jobs/set_index.hpp>

#include <utility>

namespace rightmost::detail {

// A rule is a terminal, a skip or a spelling, numbered as a scan gives it. What a mode does with one is a
// `mode_move`.
struct lexer_rules : job {
    int terminal_count, rule_count;
    node_id node_of[max_lexer_rules]; // 0 for a number that is not in use
    symbol_id gives[max_lexer_rules]; // a terminal, or `skipped_text`

    token_rank rank[max_lexer_rules];
    int standing[max_lexer_rules]; // on equal length the lower wins

    bool is_modal; // reading has a state, or its rules are not simply terminals
    int mode_count;
    int move[max_modes * max_lexer_rules]; // by mode, then by rule
    symbol_id end_rule[max_modes];         // matches the end of the text
    bool has_end_token, has_state_changes, keeps_skips;
    bool has_user_state, recovers, blocks_in_brackets, tries_each_token;

    symbol_id newline, indent, dedent; // 0 without lr::layout
    short nesting[max_lexer_rules];    // 1 for an opening bracket of the layout, -1 for a closing one

    // A rule that a mode adds overrides the rules that it inherits with `like`: the higher layer wins a tie,
    // before `standing` is compared. Row 0 is all zeros, and row m + 1 is for mode m.
    bool has_layers;
    unsigned char layer[(max_modes + 1) * max_lexer_rules];

    [[nodiscard]] constexpr bool beats(symbol_id one, symbol_id other, int mode = -1) const {
        const int lead = layer[(mode + 1) * rule_count + one] - layer[(mode + 1) * rule_count + other];
        return lead != 0 ? lead > 0 : standing[one] < standing[other];
    }

    [[nodiscard]] constexpr bool is_in(int mode, symbol_id rule) const {
        return !is_modal || move[mode * rule_count + rule] != 0;
    }

    constexpr void write_rule(message_text& out, const notation& write, symbol_id rule) const {
        if (rule < terminal_count) return write.declared(out << "token ", rule);
        if (gives[rule] < terminal_count)
            write.symbol(out << "lr::spelling of ", gives[rule]);
        else
            out << "lr::skip";
        write_origin(out, write.where.of_skip(rule - own_number(terminal_count, 0)));
    }

    // The same, but a terminal is only its name.
    constexpr void write_rival(message_text& out, const notation& write, symbol_id rule) const {
        rule < terminal_count ? write.symbol(out, rule) : write_rule(out, write, rule);
    }

    int modes_of[max_lexer_rules]; // that name it: 1 for the main mode, 2 for any other
    bool is_spelled[max_terminals];
    bool is_kept[max_lexer_rules]; // a skip that trees have
    bool is_conditional[max_lexer_rules];
    int listed[max_lexer_rules], listed_count; // its place in the priorities, from 1
    symbol_id rule_at[max_outline_nodes];      // of a skip or a spelling
    hash_chains<max_skips> by_line;
    raw_text mode_name[max_modes];
    node_id entered_by[max_modes], named_by[max_modes];
    int child_mode[max_modes * max_modes], parent_mode[max_modes * max_modes], like_count; // of each `like`
    int generation[max_modes]; // the length of the longest chain of `like` that starts at the mode
    bool has_inherited;        // in this round
    int settled_rounds;
    node_id action_node[max_outline_nodes]; // from 1
    int action_count;

protected:
    // The passes before the patterns are read.
    constexpr void declare(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const notation& write) {
        if (once()) {
            rule_count = own_number(terminal_count = grammar.terminal_count, grammar.skip_count);
            mode_count = 1;
            mode_name[0] = {"main", 4};
            gives[terminal_count] = terminal_count;
            gives[terminal_count + 1] = terminal_count + 1;
            is_modal = has_user_state = grammar.state_node != 0;
            recovers = grammar.error_terminal != 0;
            blocks_in_brackets = grammar.blocks_in_brackets;
            tries_each_token = grammar.tries_each_token;
        }
        for (enter(); more(grammar.skip_count); ++cursor)
            add_skip(source, symbols, grammar, grammar.skips[cursor]);
        for (enter(); more(grammar.lexer_part_count); ++cursor) {
            const node_id part = grammar.lexer_parts[cursor];
            work += 150 * (source.end[part] - part);
            if (source.entries[part].kind == node_kind::mode) add_to_mode(source, write, part);
            if (source.entries[part].kind == node_kind::priority) add_priority(source, write, part);
            if (source.entries[part].kind == node_kind::layout) add_layout(source, write, part);
        }
        if (once() && blocks_in_brackets && newline == 0)
            refuse() << "lr::blocks_in_brackets needs an lr::layout, which the grammar lacks";
    }

    // The passes after the patterns are read.
    constexpr void settle(const outline& source, const grammar_properties& properties,
                          const notation& write) {
        for (enter(); more(rule_count); ++cursor) {
            if (node_of[cursor] == 0) rank[cursor] = token_rank::skip;
            standing[cursor] = standing_of(rank[cursor], is_conditional[cursor] ? 1 : 2, cursor);
            if (is_modal && modes_of[cursor] == 0) move[cursor] = plain_move;
        }
        for (enter(); during(like_count != 0 && settled_rounds < mode_count); next_like()) inherit();
        for (enter(); more(like_count != 0 ? mode_count : 0); ++cursor) raise_rules(cursor);
        for (enter(); during(like_count != 0 && settled_rounds < mode_count); next_like())
            lower_inherited_rules();
        for (enter(); more(like_count != 0 ? mode_count : 0); ++cursor, work += 4 * rule_count)
            for (symbol_id rule = 1; rule < rule_count; ++rule)
                if (layer[(cursor + 1) * rule_count + rule] != 0) has_layers = true;
        for (enter(); more(listed_count != 0 ? write.grammar.lexer_part_count : 0); ++cursor)
            if (const node_id part = write.grammar.lexer_parts[cursor];
                source.entries[part].kind == node_kind::priority)
                rank_in_order(source, write, part);
        for (enter(); more(has_layers && listed_count != 0 ? mode_count * write.grammar.lexer_part_count : 0);
             ++cursor)
            if (const node_id part = write.grammar.lexer_parts[cursor / mode_count];
                source.entries[part].kind == node_kind::priority)
                layer_in_order(source, write, part, (cursor % mode_count + 1) * rule_count);
        for (enter(); more(is_modal ? mode_count : 0); ++cursor, work += 30 * rule_count)
            check_mode(source, properties, write, cursor);
    }

    // `\z` alone is no text, so it is not in the DFA.
    static constexpr bool is_end(const outline_entry& token) {
        return token.pattern.size == 2 && token.pattern.data[0] == '\\' && token.pattern.data[1] == 'z' &&
               (token.number & hand_written) == 0;
    }

private:
    static constexpr int standing_of(token_rank of, int tier, int place) {
        return (4 * static_cast<int>(of) + tier) * (max_lexer_rules + 1) + place;
    }

    [[nodiscard]] constexpr symbol_id rule_of(const notation& write, node_id node) const {
        return rule_at[node] != 0 ? rule_at[node] : write.grammar.number_of[write.symbols.symbol_at[node]];
    }

    // Copies of one object are one rule.
    constexpr void add_skip(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                            node_id node) {
        const outline_entry& entry = source.entries[node];
        const bool is_skip = entry.kind == node_kind::skip;
        const symbol_id outcome =
            is_skip ? skipped_text(terminal_count) : grammar.number_of[symbols.symbol_at[node + 1]];
        const auto line = static_cast<bit_block>(entry.place().line);
        work += 40;
        for (int known = by_line.first(line); known >= 0; known = by_line.chain[known], work += 40) {
            const symbol_id rule = rule_at[node] = own_number(terminal_count, known);
            const outline_entry& first = source.entries[node_of[rule]];
            if (gives[rule] == outcome && first.place().line == entry.place().line &&
                first.name.view() == entry.name.view() && same_token(first, entry))
                return;
        }
        by_line.add(cursor, line);
        node_of[rule_at[node] = own_number(terminal_count, cursor)] = node;
        gives[rule_at[node]] = outcome;
        if (!is_skip) is_spelled[outcome] = is_modal = true;
        if (entry.name.size != 0) keeps_skips = is_kept[rule_at[node]] = is_modal = true;
    }

    constexpr int mode_called(raw_text name) {
        for (int mode = 0; mode < mode_count; ++mode, work += 20)
            if (mode_name[mode].size == name.size && mode_name[mode].view() == name.view()) return mode;
        if (mode_count == max_modes) return refuse_over(max_modes, "modes"), 0;
        mode_name[mode_count] = name;
        return mode_count++;
    }

    constexpr void add_to_mode(const outline& source, const notation& write, node_id part) {
        const outline_entry& entry = source.entries[part];
        const auto change = static_cast<mode_change>(entry.number % has_then);
        const bool leads = change == mode_change::push || change == mode_change::go;
        const int mode = mode_called(entry.name),
                  target = leads || change == mode_change::absent ? mode_called(entry.pattern) : 0;
        const int action = entry.number >= has_then ? ++action_count : 0;
        if (action != 0) action_node[action] = part;
        if (action != 0 && !has_user_state)
            refuse_mode(source, mode, part)
                << " has a .then, but the grammar has no lr::lexer_state for it to change";
        is_modal = true;
        has_state_changes = has_state_changes || change > mode_change::stay || action != 0;
        named_by[mode] = part;
        if (change == mode_change::absent && like_count < max_modes * max_modes) {
            child_mode[like_count] = mode;
            parent_mode[like_count++] = target;
        }
        if (leads && mode != target) entered_by[target] = part;
        for (node_id node = part + 1; node < source.end[part]; node = source.end[node]) {
            const symbol_id rule = rule_of(write, node);
            int& known = move[mode * rule_count + rule];
            modes_of[rule] |= mode == 0 ? 1 : 2;
            // One declaration may give the change of mode, and another the function. Copies of one
            // declaration are recognised by their line.
            const int earlier = action_in(known);
            const bool keeps_change = change == mode_change::stay && known != 0;
            if (action != 0 && earlier != 0 &&
                source.place_of(action_node[earlier]).line != source.place_of(part).line)
                write_rule(refuse_mode(source, mode, part) << " has two .then for ", write, rule);
            else if (!keeps_change && change_in(known) > mode_change::stay &&
                     known != mode_move(change, target, earlier))
                write_rule(refuse_mode(source, mode, part) << " has two different changes after ", write,
                           rule);
            known = mode_move(keeps_change ? change_in(known) : change,
                              keeps_change ? target_in(known) : target, earlier != 0 ? earlier : action);
        }
    }

    // The declarations may come in any order, so they are applied in rounds until one changes nothing.
    constexpr void next_like() {
        if (++cursor < like_count) return;
        cursor = 0;
        settled_rounds = std::exchange(has_inherited, false) ? settled_rounds + 1 : mode_count;
    }

    constexpr void inherit() {
        const int mode = child_mode[cursor], from = parent_mode[cursor];
        if (generation[mode] <= generation[from]) {
            generation[mode] = generation[from] < max_modes ? generation[from] + 1 : max_modes;
            has_inherited = true;
        }
        for (symbol_id rule = 1; rule < rule_count; ++rule, work += 6)
            if (move[mode * rule_count + rule] == 0 && move[from * rule_count + rule] != 0) {
                move[mode * rule_count + rule] = move[from * rule_count + rule];
                has_inherited = true;
            }
    }

    constexpr void raise_rules(int mode) {
        settled_rounds = 0;
        for (symbol_id rule = 1; generation[mode] != 0 && rule < rule_count; ++rule, work += 10)
            if (is_in(mode, rule))
                layer[(mode + 1) * rule_count + rule] = static_cast<unsigned char>(generation[mode]);
    }

    // A rule keeps the layer that it has in the mode that it comes from.
    constexpr void lower_inherited_rules() {
        const int own = (child_mode[cursor] + 1) * rule_count, from = (parent_mode[cursor] + 1) * rule_count;
        for (symbol_id rule = 1; rule < rule_count; ++rule, work += 10)
            if (layer[from + rule] < layer[own + rule] && is_in(parent_mode[cursor], rule)) {
                layer[own + rule] = layer[from + rule];
                has_inherited = true;
            }
    }

    constexpr void add_priority(const outline& source, const notation& write, node_id part) {
        for (node_id node = part + 1; node < source.end[part]; node = source.end[node]) {
            const symbol_id rule = rule_of(write, node);
            if (listed[rule] != 0) {
                write_origin(refuse() << "lr::priority", source.place_of(part));
                write_rule(
                    refusal
                        << " names a token that has a priority already; put all that compete in one list: ",
                    write, rule);
            }
            listed[rule] = ++listed_count;
            is_modal = is_modal || rule > terminal_count;
        }
    }

    // Each rule drops to the weakest rank of those before it in the list, and comes first within that rank.
    constexpr void rank_in_order(const outline& source, const notation& write, node_id part) {
        token_rank lowest = token_rank::literal;
        for (node_id node = part + 1; node < source.end[part]; node = source.end[node], work += 30) {
            const symbol_id rule = rule_of(write, node);
            if (rank[rule] > lowest && node_of[rule] != 0)
                lowest = rank[rule] == token_rank::skip ? token_rank::open_pattern : rank[rule];
            standing[rule] = standing_of(lowest, 0, listed[rule]);
        }
    }

    // A priority also holds against the layers: each rule rises to the highest layer of those after it.
    constexpr void layer_in_order(const outline& source, const notation& write, node_id part, int row) {
        unsigned char highest = 0;
        for (node_id node = source.end[part] - 1; node > part; --node, work += 20) {
            if (source.parent[node] != part) continue;
            unsigned char& own = layer[row + rule_of(write, node)];
            own = highest = own > highest ? own : highest;
        }
    }

    constexpr void add_layout(const outline& source, const notation& write, node_id part) {
        is_modal = true;
        newline = rule_of(write, part + 1);
        indent = rule_of(write, part + 2);
        dedent = rule_of(write, part + 3);
        for (node_id node = part + 4; node < source.end[part]; ++node) {
            const symbol_id rule = rule_of(write, node);
            const short change = (node - part) % 2 == 0 ? 1 : -1;
            if (nesting[rule] == -change) {
                write_origin(refuse() << "lr::layout", source.place_of(part));
                write_rule(refusal << " has a bracket that both opens and closes: ", write, rule);
            }
            nesting[rule] = change;
        }
    }

    constexpr message_text& refuse_mode(const outline& source, int mode, node_id part) {
        write_escaped(refuse() << "mode ", mode_name[mode].view());
        write_origin(refusal, source.place_of(part));
        return refusal;
    }

    constexpr void check_mode(const outline& source, const grammar_properties& properties,
                              const notation& write, int mode) {

        if (mode != 0 && named_by[mode] == 0)
            refuse_mode(source, mode, entered_by[mode])
                << " matches nothing: give it tokens with .has or .on";
        // A mode with no line ends of its own leaves them to the main one.
        if (mode == 0 && newline != 0 && move[newline] == 0) move[newline] = plain_move;
        for (symbol_id rule = 1; rule < rule_count && !refused; ++rule) {
            if (node_of[rule] == 0 || !is_in(mode, rule)) continue;
            if (mode != 0 && entered_by[mode] == 0 && modes_of[rule] == 2 && rule < terminal_count &&
                properties.reachable[rule])
                write_rule(refuse_mode(source, mode, named_by[mode])
                               << " is never entered: no .push or .go leads to it, and it has ",
                           write, rule);
            if (!is_end(source.entries[node_of[rule]])) continue;
            if (end_rule[mode] == 0 || beats(rule, end_rule[mode], mode)) end_rule[mode] = rule;
            has_end_token = has_end_token || (mode == 0 && gives[rule] < terminal_count);
        }
    }
};

} // namespace rightmost::detail
