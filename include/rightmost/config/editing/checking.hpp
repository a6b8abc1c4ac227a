// Whether a changed text has had its edits, and no other change.
#pragma once

#include <rightmost/config/editing/plan.hpp>

#include <cstddef>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

// The edit of the root that makes an edit at the end of a path.
inline edit from_root(const path_steps& steps, edit inner) {
    for (std::size_t at = steps.size(); at-- > 0;) {
        inner.step = steps[at];
        edit outer;
        outer.parts.push_back(std::move(inner));
        inner = std::move(outer);
    }
    return inner;
}

class edit_checker {
public:
    edit_checker(const unbinder& parts, config_format format)
        : compare_(parts), is_ini_(format == config_format::ini) {}

    // In YAML, an edit at an anchor also changes the values that share it. If `repairs` is set, such changes
    // are no failure, and it gets the edits of `now`'s parts that undo them.
    bool is_made(const config_value& old, const config_value& now, const edit& wanted, std::size_t depth,
                 std::vector<edit>* repairs = nullptr) const {
        if (wanted.parts.empty()) return is_leaf_made(now, wanted, depth);
        // No table on the way may be lost, but git has no section around its subsections.
        if (!now.exists() && old.exists() && value_access::store(old).dialect != ini_dialect::git)
            return false;
        return is_index(wanted.parts[0].step) ? are_items_made(old, now, wanted.parts, depth, repairs)
                                              : are_members_made(old, now, wanted.parts, depth, repairs);
    }

private:
    [[nodiscard]] bool is_leaf_made(const config_value& now, const edit& wanted, std::size_t depth) const {
        const config_value& leaf = wanted.value;
        if (wanted.kind == edit_kind::remove) return !now.exists();
        // In git an empty list is no line at all.
        if (!now.exists()) return is_ini_ && leaf.kind() == value_kind::array && leaf.size() == 0;
        if (is_ini_ || leaf.as_date_time()) return compare_.is_same(now, leaf, wanted.step.name(), depth);
        return now == leaf ||
               (!wanted.is_copy && writing::has_parts(leaf) && compare_.is_same(now, leaf, {}, depth));
    }

    // Checks a part, which has the edit `wanted` or none. `step` leads to it in the changed text.
    bool is_part_made(const config_value& old, const config_value& now, const edit* wanted,
                      const path_step& step, std::size_t depth, std::vector<edit>* repairs) const {
        if (wanted == nullptr && old == now) return true;
        if (repairs == nullptr) return wanted != nullptr && is_made(old, now, *wanted, depth + 1);
        edit repair{step, old.exists() ? edit_kind::set : edit_kind::remove};
        if (wanted != nullptr) {
            if (!is_made(old, now, *wanted, depth + 1, &repair.parts)) return false;
        } else if (writing::is_table(old) && writing::is_table(now) && depth < 256) {
            if (!are_members_made(old, now, {}, depth + 1, &repair.parts)) return false;
        } else {
            repair.value = old;
            repair.is_copy = true;
        }
        if (wanted == nullptr || !repair.parts.empty()) repairs->push_back(std::move(repair));
        return true;
    }

    bool are_items_made(const config_value& old, const config_value& now, std::span<const edit> edits,
                        std::size_t depth, std::vector<edit>* repairs) const {
        std::size_t from = 0, to = 0;
        const auto take = [&](const config_value& item, const edit* wanted) {
            ++to;
            return is_part_made(item, now[to - 1], wanted, {{}, to - 1}, depth, repairs);
        };
        for (const edit& each : edits) {
            while (from < each.step.index)
                if (!take(old[from++], nullptr)) return false;
            const config_value item = each.kind == edit_kind::insert ? config_value{} : old[from++];
            if (each.kind != edit_kind::remove && !take(item, &each)) return false;
        }
        while (from < old.size())
            if (!take(old[from++], nullptr)) return false;
        return to == now.size();
    }

    bool are_members_made(const config_value& old, const config_value& now, std::span<const edit> edits,
                          std::size_t depth, std::vector<edit>* repairs) const {
        std::set<std::string_view> edited;
        for (const edit& each : edits) {
            config_member member = member_for(now, each.step, depth).value_or(config_member{});
            // Another key that differs only in case is not the one that was removed.
            if (member.key != each.step.name() && old[member.key].exists()) member = {};
            if (!is_part_made(old[each.step.name()], member.value, &each, each.step, depth, repairs))
                return false;
            edited.insert(each.step.name());
            if (member.value.exists()) edited.insert(member.key);
        }
        const auto is_unchanged = [&](std::string_view key) {
            return edited.contains(key) || old[key] == now[key] ||
                   is_part_made(old[key], now[key], nullptr, exact_step(key), depth, repairs);
        };
        for (const config_member each : old.members())
            if (!is_unchanged(each.key)) return false;
        for (const config_member each : now.members())
            if (!old[each.key].exists() && !is_unchanged(each.key)) return false;
        return true;
    }

    comparer compare_;
    bool is_ini_;
};

} // namespace rightmost::detail::editing
