// A syntax tree as an S-expression and as DOT.
#pragma once

#include <rightmost/support/dot_text.hpp>
#include <rightmost/tree/syntax_tree.hpp>

#include <string>
#include <vector>

namespace rightmost {

// On one line: (sum (number "1") "+" (number "2")). A literal is only its text.
template <std::same_as<std::string> String = std::string>
[[nodiscard]] constexpr String to_sexp(const syntax_tree& tree) {
    String out;
    tree.walk(
        [&out](syntax_tree::node entered) {
            if (!out.empty()) out += ' ';
            if (!entered.is_literal()) detail::write_escaped(out += '(', entered.name(), " ()\"\\");
            if (!entered.is_token()) return;
            detail::write_escaped(out += entered.is_literal() ? "\"" : " \"", entered.text(), "\"\\");
            out += '"';
        },
        [&out](syntax_tree::node left) {
            if (!left.is_literal()) out += ')';
        });
    return out;
}

// For Graphviz: tokens in boxes, with their text.
[[nodiscard]] inline std::string to_dot(const syntax_tree& tree) {
    std::string out = "digraph tree {\n  ordering=out;\n  node [fontname=\"monospace\", shape=plaintext];\n";
    std::vector<std::string> above;
    std::size_t count = 0;
    tree.walk(
        [&](syntax_tree::node entered) {
            std::string label;
            if (!entered.is_literal()) detail::write_escaped(label, entered.name());
            if (entered.is_token())
                detail::write_quoted_start(label += label.empty() ? "" : " ", entered.text(), 60);
            const std::string name = "n" + std::to_string(count++);
            out += "  " + name + " [label=\"" + detail::dot_escaped(label) +
                   (entered.is_token() ? "\", shape=box];\n" : "\"];\n");
            if (!above.empty()) out += "  " + above.back() + " -> " + name + ";\n";
            above.push_back(name);
        },
        [&](syntax_tree::node) { above.pop_back(); });
    return out + "}\n";
}

} // namespace rightmost
