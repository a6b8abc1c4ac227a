// A document whose every edit is held against a fresh parse.
#pragma once

#include <common/dice.hpp>

#include <rightmost/document.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace testing {

namespace lr = rightmost;
using node = lr::syntax_tree::node;

inline auto facts_of(const lr::syntax_tree& tree) {
    std::vector<std::tuple<std::string_view, std::string_view, std::size_t, std::string_view,
                           std::string_view, std::size_t>>
        all;
    tree.walk([&](node each) {
        all.emplace_back(each.name(), each.field_name(), each.span().offset, each.text(), each.skipped(),
                         each.children().size());
    });
    all.emplace_back("", "", 0, "", tree.skipped(), 0);
    return all;
}

// The first thing that is wrong with a tree of a text, or nothing.
inline std::string_view fault_in(const lr::syntax_tree& tree, std::string_view text) {
    std::string_view fault;
    std::string given_back;
    tree.walk([&](node each) {
        std::optional<node> previous;
        for (const node child : each.children()) {
            if (child.parent() != each || child.previous_sibling() != previous ||
                (previous && previous->next_sibling() != child))
                fault = "a link between nodes";
            previous = child;
        }
        if (!each.is_token()) return;
        given_back.append(each.skipped()).append(each.text());
        if (!each.text().empty() && tree.node_at(each.span().offset) != each) fault = "node_at";
    });
    return given_back.append(tree.skipped()) != text ? "it does not give the text back" : fault;
}

template <class Parser>
class checked_document {
public:
    std::string text;
    lr::document<Parser> document{text};

    explicit checked_document(std::string_view first) : text(first), paths_(paths_of(document.tree())) {}

    // Returns the first thing that is wrong afterwards, or nothing.
    std::string_view edit(std::size_t offset, std::size_t length, const std::string& replacement) {
        if (!document.edit(offset, length, replacement)) return "the edit is refused";
        text.replace(offset, length, replacement);
        // First, so that only a part of the tree and of the text has been asked for.
        if (const lr::span near = document.tree().node_at(offset).span();
            near.text != text.substr(near.offset, near.text.size()))
            return "the text of a node";
        if (document.text() != text) return "the text";
        if (const std::string_view fault = fault_in(document.tree(), text); !fault.empty()) return fault;
        const auto fresh = lr::tree<Parser>(text);
        if (fresh.has_value() != document.errors().empty()) return "whether there are errors";
        if (fresh && facts_of(*fresh) != facts_of(document.tree()))
            return "the tree differs from a fresh one";
        for (const lr::parse_error& each : document.errors())
            if (const lr::position place = lr::locate(text, each.offset);
                place.line != each.line || place.column != each.column ||
                each.offset + each.length > text.size() ||
                !std::string_view(text).substr(each.offset).starts_with(each.found()))
                return "the place of an error";
        return has_told_changes(offset, length, replacement.size()) ? "" : "a change is not listed";
    }

    // Drops, adds or moves a few bytes or lines, or takes the last such edit back. So the text is often a
    // sentence again.
    std::string_view edit_at_random(dice& random, std::span<const std::string_view> pieces) {
        const auto place = [&] {
            return static_cast<std::size_t>(random.below(static_cast<int>(text.size()) + 1));
        };
        const auto line_after = [&](std::size_t at) {
            return std::min(text.find('\n', at), text.size() - 1) + 1;
        };
        if (document.errors().empty() && text.size() > 1000 && random.one_in(2)) undo_.clear();
        if (undo_.size() > static_cast<std::size_t>(random.below(3))) {
            const auto [offset, length, replacement] = undo_.back();
            undo_.pop_back();
            return edit(offset, length, replacement);
        }
        std::size_t offset = place(), length = 0;
        std::string replacement;
        if (const int kind = random.below(6); kind < 2) {
            length = std::min(text.size() - offset,
                              static_cast<std::size_t>(random.between(1, random.one_in(20) ? 1500 : 2)));
        } else if (kind < 4) {
            replacement = pieces[static_cast<std::size_t>(random.below(static_cast<int>(pieces.size())))];
        } else {
            const std::size_t first = line_after(place());
            offset = line_after(offset);
            replacement = text.substr(first, line_after(first) - first);
            length = kind == 4 ? line_after(offset) - offset : 0;
        }
        undo_.emplace_back(offset, replacement.size(), text.substr(offset, length));
        return edit(offset, length, replacement);
    }

private:
    // By the offset of each token, a hash of its kind and of those of the nodes around it.
    static std::map<std::size_t, std::size_t> paths_of(const lr::syntax_tree& tree) {
        std::map<std::size_t, std::size_t> all;
        std::vector<std::size_t> open{0};
        tree.walk(
            [&](node each) {
                open.push_back(open.back() * 31 + std::hash<std::string_view>{}(each.name()));
                if (each.is_token() && !each.text().empty() && each.name() != "comment" && !each.is_error())
                    all.emplace_hint(all.end(), each.span().offset, open.back());
            },
            [&](node) { open.pop_back(); });
        return all;
    }

    bool has_told_changes(std::size_t offset, std::size_t length, std::size_t size) {
        auto old = std::exchange(paths_, paths_of(document.tree()));
        const std::span<const lr::span> changed = document.changed();
        return std::ranges::all_of(paths_, [&](const auto& token) {
            const std::size_t at = token.first;
            const auto has_it = [&](lr::span each) { return at - each.offset < each.text.size(); };
            return at - offset <= size || std::ranges::any_of(changed, has_it) ||
                   old[at < offset ? at : at - size + length] == token.second;
        });
    }

    std::map<std::size_t, std::size_t> paths_;
    std::vector<std::tuple<std::size_t, std::size_t, std::string>> undo_;
};

} // namespace testing
