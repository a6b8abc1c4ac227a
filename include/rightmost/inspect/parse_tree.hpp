// A parse tree, and the derivation that it stands for.
#pragma once

#include <cstddef>
#include <vector>

namespace rightmost {

// The nodes are in one array, children before their parent, so no depth of nesting needs recursion.
struct parse_tree {
    struct node {
        int symbol = 0;
        int production = -1; // -1 for a leaf
        // What it covers, from `begin` up to `end`: bytes of a text, or else places in a list of terminals.
        std::size_t begin = 0, end = 0;
        std::vector<std::size_t> children; // places in `nodes`

        friend bool operator==(const node&, const node&) = default;
    };

    std::vector<node> nodes; // the root is the last

    friend bool operator==(const parse_tree&, const parse_tree&) = default;
};

// A line of a rightmost derivation.
struct sentential_form {
    std::vector<int> symbols;
    int production = -1;                          // that made it from the line before; -1 in the first line
    std::size_t handle_begin = 0, handle_end = 0; // the production's right side, as places in `symbols`
};

// From the root's symbol to the leaves. Empty for an empty tree.
[[nodiscard]] inline std::vector<sentential_form> rightmost_derivation(const parse_tree& tree) {
    if (tree.nodes.empty()) return {};
    std::vector<sentential_form> forms{{{tree.nodes.back().symbol}, -1, 0, 0}};
    std::vector<int> finished; // the leaves to the right of all that is open, last first
    for (std::vector<std::size_t> open{tree.nodes.size() - 1}; !open.empty();) {
        const parse_tree::node& last = tree.nodes[open.back()];
        open.pop_back();
        if (last.production < 0) {
            finished.push_back(last.symbol);
            continue;
        }
        sentential_form& form = forms.emplace_back();
        form.production = last.production;
        form.handle_begin = open.size();
        open.insert(open.end(), last.children.begin(), last.children.end());
        form.handle_end = open.size();
        for (const std::size_t place : open) form.symbols.push_back(tree.nodes[place].symbol);
        form.symbols.insert(form.symbols.end(), finished.rbegin(), finished.rend());
    }
    return forms;
}

} // namespace rightmost
