// From edits to the splices that make them, in any format.
#pragma once

#include <rightmost/config/editing/changes.hpp>
#include <rightmost/config/editing/ini_changes.hpp>
#include <rightmost/config/editing/plan.hpp>
#include <rightmost/config/editing/yaml_changes.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

// The value inside tables and lists for the steps from `first` on.
inline config_document nested(const path_steps& steps, std::size_t first, const config_value& leaf) {
    document_builder builder({}, 0, config_format::json);
    std::vector<std::size_t> opened;
    for (std::size_t at = first; at < steps.size(); ++at) {
        opened.push_back(builder.open(0));
        if (!is_index(steps[at])) builder.add(string_node(builder, steps[at].name()));
    }
    copy_value(builder, leaf, {0, false});
    for (; !opened.empty(); opened.pop_back())
        is_index(steps[first + opened.size() - 1]) ? builder.close_array(opened.back())
                                                   : static_cast<void>(builder.close_table(opened.back()));
    return std::move(builder).finish();
}

// It scans the text once, however many edits there are.
template <class Options>
class splicer {
public:
    // With `follows_layout`, new tables and lists are laid out as the text's own are.
    splicer(std::string_view text, const config_value& root, const Options& options, bool follows_layout)
        : lines_(text, options.format, follows_layout), root_(root), format_(options.format) {
        if (format_ == config_format::yaml) yaml_.emplace(text);
        if (format_ == config_format::ini) ini_.emplace(text, options);
    }

    // The changes that may make an edit, the likeliest first.
    [[nodiscard]] std::vector<change> ways_to(edit_kind kind, const route& way, const config_value& leaf,
                                              sibling_edits& siblings) const {
        const auto by = [&](const auto& changes) {
            if (kind == edit_kind::remove) return changes.to_remove();
            if (way.found == way.steps.size())
                return kind == edit_kind::insert ? changes.to_insert(leaf) : changes.to_set(leaf, leaf);
            if (way.found + 1 == way.steps.size()) return changes.to_set(leaf, leaf);
            return changes.to_set(nested(way.steps, way.found + 1, leaf), leaf);
        };
        if (yaml_) return by(yaml_changer(lines_, *yaml_, way, siblings));
        if (!ini_) return by(changer(lines_, way, siblings));
        const ini_changer changes(lines_, *ini_, way, siblings);
        return kind == edit_kind::remove ? changes.to_remove() : changes.to_set(leaf);
    }

    // Adds the likeliest change for each edit of the table or list at `steps`. Returns false if one has none.
    // Splices at one place stay in this order: those of inner values, of this one's parts, and of its new
    // parts.
    bool add_all(change& all, path_steps& steps, std::span<const edit> edits) const {
        std::vector<std::pair<route, const edit*>> leaves, additions;
        sibling_edits siblings{.is_single = false, .appends = 0};
        for (const edit& each : edits) {
            steps.push_back(each.step);
            const bool is_done = each.parts.empty() ? add_route(steps, each, leaves, additions)
                                                    : add_all(all, steps, each.parts);
            steps.pop_back();
            if (!is_done) return false;
        }
        for (const auto& [way, each] : leaves)
            if (each->kind == edit_kind::remove) siblings.removed.insert(identity_of(way));
        siblings.appends = additions.size();
        leaves.insert(leaves.end(), additions.begin(), additions.end());
        for (const auto& [way, each] : leaves) {
            const std::vector<change> ways = ways_to(each->kind, way, each->value, siblings);
            if (ways.empty()) return false;
            all.insert(all.end(), ways[0].begin(), ways[0].end());
            if (way.found != way.steps.size()) ++siblings.appended;
        }
        return true;
    }

    // The edits that give a copy of their own to the values that `edits` lead into through an alias or a
    // merge.
    [[nodiscard]] std::vector<edit> to_unshare(const config_value& outer, std::span<const edit> edits) const {
        std::vector<edit> copies;
        for (const edit& each : edits) {
            const config_member part = is_index(each.step) ? config_member{{}, outer[each.step.index], {}}
                                                           : exact_member(outer, each.step.name());
            if (each.parts.empty() || !part.value.exists()) continue;
            if (yaml_->is_shared(outer, part, each.step.index))
                copies.push_back({each.step, edit_kind::set, part.value, {}, true});
            else if (std::vector<edit> inner = to_unshare(part.value, each.parts); !inner.empty())
                copies.push_back({each.step, edit_kind::set, {}, std::move(inner)});
        }
        return copies;
    }

private:
    bool add_route(const path_steps& steps, const edit& each, auto& leaves, auto& additions) const {
        result<route> way = route_in(root_, steps);
        if (!way) return false;
        const bool is_there = way->found == steps.size();
        if (is_there || each.kind != edit_kind::remove)
            (is_there ? leaves : additions).emplace_back(*std::move(way), &each);
        return true;
    }

    text_lines lines_;
    config_value root_;
    config_format format_;
    std::optional<yaml_outline> yaml_;
    std::optional<ini_outline> ini_;
};

} // namespace rightmost::detail::editing
