// A grammar, its sets, its states and its table as aligned text.
#pragma once

#include <rightmost/inspect/columns.hpp>
#include <rightmost/inspect/item_sets.hpp>
#include <rightmost/inspect/lookahead_strings.hpp>
#include <rightmost/inspect/methods.hpp>
#include <rightmost/inspect/spelling.hpp>

#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

// The textbook's order: the terminals, the end of input, the nonterminals but for the augmented one.
inline std::vector<int> table_columns(const grammar_view& grammar) {
    std::vector<int> symbols;
    for (int symbol = 1; symbol < grammar.symbol_count(); ++symbol)
        symbols.push_back(symbol == grammar.terminal_count() ? end_of_input : symbol);
    return symbols;
}

inline std::string cell_text(const std::vector<action>& actions) {
    std::string text;
    for (const action& one : actions) append_word(text, show_action(one), "/");
    return text;
}

inline std::string string_text(const std::vector<int>& terminals, spelling& spell) {
    std::string text;
    for (const int terminal : terminals) append_word(text, spell.symbol(terminal));
    return text;
}

inline std::string target_text(int state) { return state < 0 ? "" : std::to_string(state); }

// The terminals that a state reduces on are the same for all its reductions, so one cell says what it does.
inline std::vector<std::string> lr0_row(const inspection& of, int state, const std::vector<int>& symbols) {
    const table_view table = of.table();
    std::vector<std::string> row{std::to_string(state), {}};
    std::set<std::pair<action_kind, int>> does;
    std::vector<std::size_t> refused;
    bool reduces = false;
    for (const int symbol : symbols) {
        row.push_back(target_text(table.go_to(state, symbol)));
        if (!table.grammar().is_terminal(symbol)) continue;
        const std::vector<action> actions = of.actions(state, symbol);
        if (actions.size() > 1 && actions[0].kind != action_kind::reduce) row.back() = cell_text(actions);
        if (actions.empty() && table.grammar().reachable(symbol)) refused.push_back(row.size() - 1);
        for (const action& one : actions) {
            reduces = reduces || one.kind == action_kind::reduce;
            does.emplace(one.kind, one.kind == action_kind::shift ? 0 : one.number);
        }
    }
    // In a state that reduces, an empty cell would read as the reduction; lr::nonassoc made these errors.
    if (reduces)
        for (const std::size_t place : refused) row[place] = "err";
    for (const auto& [kind, number] : does)
        append_word(row[1], kind == action_kind::shift ? "s" : show_action({kind, number}), "/");
    return row;
}

// Pairs of a symbol and a target, in the order in which the symbols first follow a dot.
inline std::vector<std::pair<int, int>> transitions(const table_view& table, int state,
                                                    const std::vector<state_item>& items) {
    std::vector<std::pair<int, int>> found;
    std::set<int> seen;
    for (const state_item& member : items)
        if (const int next = symbol_after_dot(table.grammar(), member.item);
            next >= 0 && seen.insert(next).second)
            if (const int target = table.go_to(state, next); target >= 0) found.emplace_back(next, target);
    return found;
}

// An item a line, with a star for the kernel.
inline std::string items_text(const std::vector<state_item>& items, spelling& spell,
                              std::string_view indent = {}) {
    columns lines;
    for (const state_item& member : items)
        lines.add(
            {(member.is_kernel ? "* " : "  ") + spell.item(member.item), spell.bracketed(member.lookaheads)});
    return lines.text(indent);
}

} // namespace detail

// The productions by number. Where `opt` has made that differ from the rule's number, the rule is named too.
[[nodiscard]] inline std::string show_grammar(const grammar_view& grammar) {
    detail::spelling spell(grammar);
    detail::columns lines("r");
    for (int production = 0; production < grammar.production_count(); ++production) {
        const int rule = grammar.rule(production);
        const std::string written(detail::view_access::written(grammar, production));
        lines.add({std::to_string(production), spell.production(production),
                   rule == production && written.empty()
                       ? ""
                       : "(rule " + std::to_string(rule) + (written.empty() ? "" : ":") + written + ")"});
    }
    return lines.text();
}

[[nodiscard]] inline std::string show_sets(const grammar_view& grammar) {
    detail::spelling spell(grammar);
    detail::columns lines;
    lines.add({"symbol", "nullable", "FIRST", "FOLLOW"});
    for (int symbol = grammar.terminal_count() + 1; symbol < grammar.symbol_count(); ++symbol)
        lines.add({spell.symbol(symbol), grammar.nullable(symbol) ? "yes" : "no",
                   spell.terminals(grammar.first(symbol)), spell.terminals(grammar.follow(symbol))});
    return lines.text();
}

// An item a line. LR(1) items that differ only in their lookaheads share one.
template <detail::lr_item Item>
[[nodiscard]] std::string show_items(const grammar_view& grammar, const item_set<Item>& items) {
    std::vector<state_item> cores;
    for (const Item& member : items) {
        const item core{member.production, member.dot};
        std::size_t place = 0;
        while (place < cores.size() && cores[place].item != core) ++place;
        if (place == cores.size()) cores.push_back({core, false, detail::view_access::no_terminals(grammar)});
        if constexpr (std::same_as<Item, lr1_item>)
            detail::terminal_set_access::insert(
                cores[place].lookaheads, detail::checked_index(member.lookahead, grammar.terminal_count()));
    }
    detail::spelling spell(grammar);
    detail::columns lines;
    for (const state_item& core : cores) lines.add({spell.item(core.item), spell.bracketed(core.lookaheads)});
    return lines.text();
}

// The canonical collection: each state's items, with a star for the kernel, and its transitions.
[[nodiscard]] inline std::string show_states(const inspection& of) {
    if (!of) return detail::refusal_line(of);
    const table_view table = of.table();
    detail::spelling spell(table.grammar());
    std::string text;
    for (int state = 0; state < of.state_count(); ++state) {
        const std::vector<state_item> items = of.items(state);
        detail::columns moves;
        for (const auto& [symbol, target] : detail::transitions(table, state, items))
            moves.add({"on " + spell.symbol(symbol), "go to " + std::to_string(target)});
        text += (state == 0 ? "state " : "\nstate ") + std::to_string(state) + "\n";
        text += detail::items_text(items, spell, "  ") + moves.text("  ");
    }
    return text;
}

// ACTION and GOTO; a conflict shows as "s7/r2".
// Under LR(0) a state has one action, and a target for each symbol.
[[nodiscard]] inline std::string show_table(const inspection& of) {
    if (!of) return detail::refusal_line(of);
    const table_view table = of.table();
    const std::vector<int> symbols = detail::table_columns(table.grammar());
    detail::columns lines("r");
    std::vector<std::string> heads{"state"};
    if (of.method() == lr0) heads.emplace_back("action");
    for (const int symbol : symbols) heads.push_back(show_symbol(table.grammar(), symbol));
    lines.add(std::move(heads));
    for (int state = 0; state < of.state_count(); ++state) {
        if (of.method() == lr0) {
            lines.add(detail::lr0_row(of, state, symbols));
            continue;
        }
        std::vector<std::string> row{std::to_string(state)};
        for (const int symbol : symbols)
            row.push_back(table.grammar().is_terminal(symbol)
                              ? detail::cell_text(of.actions(state, symbol))
                              : detail::target_text(table.go_to(state, symbol)));
        lines.add(std::move(row));
    }
    return lines.text();
}

// FIRST_k of each nonterminal.
[[nodiscard]] inline std::string show_first(const grammar_view& grammar, int k) {
    detail::spelling spell(grammar);
    detail::columns lines;
    lines.add({"symbol", "FIRST_" + std::to_string(k)});
    const std::vector<string_set> sets = first_k(grammar, k);
    for (int symbol = grammar.terminal_count() + 1; symbol < grammar.symbol_count(); ++symbol) {
        const auto& [strings, is_whole] = sets.data()[symbol];
        std::string text;
        for (const std::vector<int>& each : strings)
            detail::append_word(text, each.empty() ? "%empty" : detail::string_text(each, spell), " | ");
        lines.add({spell.symbol(symbol), is_whole ? text : text + " | ..."});
    }
    return lines.text();
}

// The deeper table of LR(k); empty if no cell needs one.
[[nodiscard]] inline std::string show_lookahead(const inspection& of) {
    const std::vector<deep_action> entries = deep_actions(of);
    if (entries.empty()) return {};
    detail::spelling spell(of.grammar());
    detail::columns lines("r");
    lines.add({"state", "lookahead", "action"});
    for (const auto& [state, lookahead, actions] : entries)
        lines.add({std::to_string(state), detail::string_text(lookahead, spell), detail::cell_text(actions),
                   actions.size() > 1 ? "by what is on the stack" : ""});
    return lines.text();
}

// Each method's counts, and the weakest that has no conflict; failing those, the least LR(k).
[[nodiscard]] inline std::string show_methods(const inspection& of) {
    detail::columns lines("lrrr");
    lines.add({"method", "states", "shift/reduce", "reduce/reduce"});
    std::string weakest;
    bool any_refused = false;
    for (const method_counts& row : compare_methods(of)) {
        const std::string name(name_of(row.method));
        if (!row.refusal.empty()) {
            any_refused = true;
            lines.add({name, "-", "-", "-", row.refusal});
            continue;
        }
        lines.add({name, std::to_string(row.state_count), std::to_string(row.shift_reduce),
                   std::to_string(row.reduce_reduce)});
        if (weakest.empty() && row.shift_reduce + row.reduce_reduce == 0) weakest = name;
    }
    if (const std::optional<method> deeper =
            weakest.empty() ? detail::method_with_lookahead(of, detail::max_lookahead) : std::nullopt) {
        weakest = name_of(*deeper);
        lines.add({weakest, std::to_string(of.with(minimal_lr1).state_count()), "0", "0"});
    }
    if (!weakest.empty()) return lines.text() + "the weakest method with no conflict is " + weakest + "\n";
    return lines.text() + (any_refused ? "no method gives a table without conflicts within the limits\n"
                                       : "every method has a conflict\n");
}

} // namespace rightmost
