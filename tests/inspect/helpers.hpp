// What the tests of inspect/ share.
#pragma once

#include <common/grammar_text.hpp>
#include <common/random_grammar.hpp>
#include <common/run_time_tables.hpp>
#include <common/textbook.hpp>
#include <rightmost/inspect.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace testing {

inline lr::inspection inspect(std::string_view text, lr::method how = lr::minimal_lr1) {
    return lr::inspection(grammar_text{text}, how);
}

inline std::string random_text(std::uint64_t seed) { return std::string(draw_grammar(seed).text().view()); }

inline std::vector<std::string_view> words(std::string_view text) {
    std::vector<std::string_view> found;
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) found.push_back(word);
    return found;
}

inline bool has(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

// Whether the tree derives the sentence from the start symbol, with spans that count terminals.
inline bool derives(const lr::grammar_view& grammar, const lr::parse_tree& tree,
                    const std::vector<int>& sentence) {
    std::vector<std::size_t> stack;
    std::vector<int> leaves;
    for (std::size_t place = 0; place < tree.nodes.size(); stack.push_back(place++)) {
        const lr::parse_tree::node& node = tree.nodes[place];
        std::size_t begin = leaves.size();
        if (node.production < 0) {
            if (!grammar.is_terminal(node.symbol) || !node.children.empty()) return false;
            leaves.push_back(node.symbol);
        } else {
            const auto right = grammar.right(node.production);
            if (grammar.left(node.production) != node.symbol || right.size() != node.children.size())
                return false;
            for (std::size_t i = right.size(); i-- > 0; stack.pop_back()) {
                if (stack.empty() || stack.back() != node.children[i]) return false;
                if (tree.nodes[stack.back()].symbol != right[i]) return false;
                begin = tree.nodes[stack.back()].begin;
            }
        }
        if (node.begin != begin || node.end != leaves.size()) return false;
    }
    return stack.size() == 1 && tree.nodes.back().symbol == grammar.right(0)[0] && leaves == sentence;
}

} // namespace testing
