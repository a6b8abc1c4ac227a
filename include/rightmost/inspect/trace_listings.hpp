// A trace, its right parse, its derivation and its tree as text.
#pragma once

#include <rightmost/inspect/columns.hpp>
#include <rightmost/inspect/spelling.hpp>
#include <rightmost/inspect/trace.hpp>
#include <rightmost/inspect/tree_text.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace rightmost {
namespace detail {

// This many symbols of the stack and of the input are shown; more would make a trace quadratic in size.
inline constexpr std::size_t trace_window = 24;

inline std::string stack_text(const parse_trace& of, std::size_t step, spelling& spell) {
    const std::vector<parse_trace::stack_entry> top = of.stack(step, trace_window + 1);
    std::string text = top[0].symbol < 0 ? "" : "... ";
    text += std::to_string(top[0].state);
    for (std::size_t i = 1; i < top.size(); ++i)
        text += " " + spell.symbol(top[i].symbol) + " " + std::to_string(top[i].state);
    return text;
}

inline std::string input_text(const parse_trace& of, std::size_t position, spelling& spell) {
    std::string text;
    for (std::size_t at = position; at < of.tokens.size(); ++at) {
        if (at == position + trace_window) return text + " ...";
        const parse_trace::token& token = of.tokens[at];
        append_word(text, token.terminal < 0 ? quoted_start(token.text) : spell.symbol(token.terminal));
    }
    return text;
}

inline std::string split_text(const parse_trace& of, std::size_t step) {
    const auto split = of.splits.find(step);
    if (split == of.splits.end()) return {};
    std::string text;
    for (const action& other : split->second) append_word(text, show_action(other), ", ");
    return "  (split; not " + text + ")";
}

// For each node, the text of a token that differs from its name, in quotes.
inline std::vector<std::string> leaf_texts(const parse_trace& of) {
    const grammar_view grammar = of.source.grammar();
    std::vector<std::string> texts;
    std::size_t next = 0;
    for (const parse_tree::node& node : of.tree.nodes) {
        std::string& shown = texts.emplace_back();
        if (node.production >= 0) continue;
        if (const std::string& text = of.tokens.at(next++).text; text != grammar.name(node.symbol))
            shown = quoted_start(text);
    }
    return texts;
}

inline std::string tree_listing(const grammar_view& grammar, const parse_tree& tree,
                                const std::vector<std::string>& texts) {
    if (tree.nodes.empty()) return {};
    spelling spell(grammar);
    columns lines;
    walk_outline(tree, tree.nodes.size() - 1, [&](const std::string& guides, std::size_t place) {
        const parse_tree::node& node = tree.nodes[place];
        lines.add({guides + spell.symbol(node.symbol),
                   std::to_string(node.begin) + ".." + std::to_string(node.end),
                   node.production >= 0 ? show_action({action_kind::reduce, node.production})
                   : texts.empty()      ? ""
                                        : texts[place]});
        return true;
    });
    return lines.text();
}

} // namespace detail

// A step a line: the stack of states and symbols, the remaining input and the action.
[[nodiscard]] inline std::string show_trace(const parse_trace& of) {
    if (of.steps.empty()) return of.error + "\n";
    detail::spelling spell(of.source.grammar());
    detail::columns lines("lr");
    lines.add({"stack", "input", "action"});
    for (std::size_t step = 0; step < of.steps.size(); ++step) {
        const action move = of.steps[step].action;
        std::string text = move.kind == action_kind::error ? "error: " + of.error : show_action(move);
        if (move.kind == action_kind::reduce) text += "  " + spell.production(move.number);
        text += detail::split_text(of, step);
        lines.add({detail::stack_text(of, step, spell),
                   detail::input_text(of, of.steps[step].position, spell), text});
    }
    return lines.text();
}

// One line of numbers with spaces between.
[[nodiscard]] inline std::string show_right_parse(const parse_trace& of) {
    std::string text;
    for (const int production : of.right_parse()) detail::append_word(text, std::to_string(production));
    return text + "\n";
}

// The rightmost derivation, with each handle in brackets and its production beside it.
[[nodiscard]] inline std::string show_derivation(const parse_trace& of) {
    detail::spelling spell(of.source.grammar());
    detail::columns lines;
    for (const sentential_form& form : rightmost_derivation(of.tree)) {
        const auto words = [&](std::size_t begin, std::size_t end) {
            std::string text;
            for (; begin < end; ++begin) detail::append_word(text, spell.symbol(form.symbols[begin]));
            return text;
        };
        if (form.production < 0) {
            lines.add({"   " + words(0, 1)});
            continue;
        }
        std::string text = words(0, form.handle_begin);
        detail::append_word(text, "[" + words(form.handle_begin, form.handle_end) + "]");
        if (form.handle_end < form.symbols.size()) text += " " + words(form.handle_end, form.symbols.size());
        lines.add({"=> " + text, show_action({action_kind::reduce, form.production}),
                   spell.production(form.production)});
    }
    return lines.text();
}

// A node a line, with its span and its production.
[[nodiscard]] inline std::string show_tree(const grammar_view& grammar, const parse_tree& tree) {
    return detail::tree_listing(grammar, tree, {});
}

// The same, with the tokens' text.
[[nodiscard]] inline std::string show_tree(const parse_trace& of) {
    return detail::tree_listing(of.source.grammar(), of.tree, detail::leaf_texts(of));
}

} // namespace rightmost
