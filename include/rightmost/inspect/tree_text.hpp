// A parse tree as an outline, a node a line.
#pragma once

#include <rightmost/inspect/parse_tree.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace rightmost::detail {

// Calls `line(guides, node)` for each node from `root` down, parents first; it returns whether to go on to
// the children. Below a certain depth a number replaces the guides, which would grow with its square.
inline void walk_outline(const parse_tree& tree, std::size_t root, const auto& line) {
    constexpr std::size_t deepest_drawn = 64;
    struct place {
        std::size_t node, depth;
        bool is_last;
    };
    std::vector<char> goes_on; // for each depth, whether the node there has a later sibling
    for (std::vector<place> open{{root, 0, true}}; !open.empty();) {
        const place at = open.back();
        open.pop_back();
        goes_on.resize(at.depth);
        goes_on.push_back(at.is_last ? 0 : 1);
        std::string guides;
        for (std::size_t depth = 1; depth < at.depth && depth < deepest_drawn; ++depth)
            guides += goes_on[depth] != 0 ? "|  " : "   ";
        if (at.depth > deepest_drawn) guides += "(" + std::to_string(at.depth) + ") ";
        if (at.depth > 0) guides += at.is_last ? "`- " : "|- ";
        if (!line(guides, at.node)) continue;
        const std::vector<std::size_t>& children = tree.nodes[at.node].children;
        for (std::size_t i = children.size(); i > 0; --i)
            open.push_back({children[i - 1], at.depth + 1, i == children.size()});
    }
}

} // namespace rightmost::detail
