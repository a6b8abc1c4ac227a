// The automaton and a parse tree in Graphviz's DOT language.
#pragma once

#include <rightmost/inspect/listings.hpp>
#include <rightmost/inspect/trace_listings.hpp>
#include <rightmost/support/dot_text.hpp>

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost {
namespace detail {

inline constexpr std::string_view dot_fonts = "  node [fontname=\"monospace\", fontsize=11];\n"
                                              "  edge [fontname=\"monospace\", fontsize=11];\n";

inline std::string state_label(int state, const std::vector<state_item>& items, spelling& spell) {
    std::string label = std::to_string(state) + "\\n";
    const std::string text = items_text(items, spell);
    for (std::size_t begin = 0, end = 0; (end = text.find('\n', begin)) != std::string::npos; begin = end + 1)
        label += dot_escaped(std::string_view(text).substr(begin, end - begin)) + "\\l";
    return label;
}

inline std::string tree_graph(const grammar_view& grammar, const parse_tree& tree,
                              const std::vector<std::string>& texts) {
    spelling spell(grammar);
    std::string out = "digraph tree {\n  ordering=out;\n";
    (out += dot_fonts) += "  edge [arrowhead=none];\n";
    for (std::size_t place = 0; place < tree.nodes.size(); ++place) {
        const parse_tree::node& node = tree.nodes[place];
        const std::string name = "n" + std::to_string(place);
        out += "  " + name + " [label=\"" + dot_escaped(spell.symbol(node.symbol));
        if (!texts.empty() && !texts[place].empty()) out += "\\n" + dot_escaped(texts[place]);
        if (node.production >= 0 && node.children.empty()) out += "\\n(empty)";
        out += node.production < 0 ? "\", shape=box];\n" : "\"];\n";
        for (const std::size_t child : node.children)
            out += "  " + name + " -> n" + std::to_string(child) + ";\n";
    }
    return out + "}\n";
}

} // namespace detail

// State N is the node sN. The accepting state has two borders, a state with a conflict is red, and
// transitions on nonterminals are dashed.
// A refused inspection gives its reason as the label of an empty graph.
[[nodiscard]] inline std::string automaton_dot(const inspection& of) {
    const table_view table = of.table();
    detail::spelling spell(table.grammar());
    std::set<int> in_conflict;
    for (const conflict& found : of.conflicts()) in_conflict.insert(found.state);

    std::string out = "digraph automaton {\n  rankdir=LR;\n";
    if (!of) out += "  label=\"" + detail::dot_escaped(of.refusal()) + "\";\n";
    (out += detail::dot_fonts) += "  node [shape=box];\n";
    for (int state = 0; state < of.state_count(); ++state) {
        const std::vector<state_item> items = of.items(state);
        const std::string name = "s" + std::to_string(state);
        out += "  " + name + " [label=\"" + detail::state_label(state, items, spell) + "\"";
        if (state == detail::automaton::accepting_state) out += ", peripheries=2";
        if (in_conflict.contains(state)) out += ", color=red, penwidth=2";
        out += "];\n";
        for (const auto& [symbol, target] : detail::transitions(table, state, items)) {
            out += "  " + name + " -> s" + std::to_string(target) + " [label=\"";
            out += detail::dot_escaped(spell.symbol(symbol));
            out += table.grammar().is_terminal(symbol) ? "\"];\n" : "\", style=dashed];\n";
        }
    }
    return out + "}\n";
}

[[nodiscard]] inline std::string tree_dot(const grammar_view& grammar, const parse_tree& tree) {
    return detail::tree_graph(grammar, tree, {});
}

// The same, with the tokens' text.
[[nodiscard]] inline std::string tree_dot(const parse_trace& of) {
    return detail::tree_graph(of.source.grammar(), of.tree, detail::leaf_texts(of));
}

} // namespace rightmost
