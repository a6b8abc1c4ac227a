// The edits that turn a value of a text into a wanted one.
#pragma once

#include <rightmost/config/editing/comparing.hpp>

#include <cstddef>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

// An edit of a key or an item. An index counts the items that the list has before any edit, and the edits of
// a list are in its order.
struct edit {
    path_step step;
    edit_kind kind = edit_kind::set;
    // For a removal, or an edit with parts, this is what to set if the edit cannot be made. It may be
    // missing.
    config_value value = {};
    std::vector<edit> parts = {}; // if there are any, they are made and the value around them stays
    bool is_copy = false;         // the value is from the text, and its offsets are no hints
};

// The items of a list. Those of a set come in the order that `model` has them in, and the others after them.
inline std::vector<config_value> items_like(const config_value& list, const config_value& model) {
    std::vector<config_value> items;
    if (!is_from(list, container_hint::from_set)) {
        for (const config_value each : list.items()) items.push_back(each);
        return items;
    }
    std::map<std::string, std::size_t> places;
    for (std::size_t at = 0; at < model.items().size(); ++at) places.emplace(inline_text(model[at]), at);
    std::multimap<std::size_t, config_value> sorted;
    for (const config_value each : list.items()) {
        const auto found = places.find(inline_text(each));
        sorted.emplace(found != places.end() ? found->second : model.size(), each);
    }
    for (const auto& [place, item] : sorted) items.push_back(item);
    return items;
}

// What a text loads to, for an update. A text may say the same in many ways, or leave a default out, so the
// wanted object is compared with this and not with the text.
struct loaded_text {
    unbinder parts;
    config_document values;
    result<> errors;
    bool lacks_checks = false;            // a `validate` could not run without a secret
    std::set<std::size_t> faulty;         // the offsets of the text's values that have an error in them
    std::set<std::size_t> absent_secrets; // the numbers of fields in `parts`

    // Secrets that the text lacks do not count, nor does the order of a set.
    [[nodiscard]] bool is_same(const config_value& had, const config_value& wanted) const {
        if (!writing::has_parts(wanted) || had.kind() != wanted.kind() || had.size() != wanted.size())
            return had == wanted;
        const std::vector<config_value> items = items_like(wanted, had);
        for (std::size_t at = 0; at < items.size(); ++at)
            if (!is_same(had[at], items[at])) return false;
        for (const config_member each : had.members())
            if (!is_same(each, wanted)) return false;
        return true;
    }

    [[nodiscard]] bool is_same(const config_member& had, const config_value& table) const {
        return absent_secrets.contains(value_access::node(had.key_value).offset) ||
               is_same(had.value, table[had.key]);
    }
};

// A value of the text, and what it loads to, if that is known.
struct old_value {
    config_value written, loaded = {};
    std::string_view key = {};
};

class planner {
public:
    bool removes_defaults = false; // a key that changes to its default is removed

    // For an update, `trim` makes the values that are written, and `loaded` is set too.
    planner(const unbinder& parts, config_format format, const trimmer* trim = nullptr,
            const loaded_text* loaded = nullptr)
        : compare_(parts), format_(format), trim_(trim), loaded_(loaded) {}

    // Adds an edit that changes only the parts of a table or a list that differ, or none if none does.
    void change(std::vector<edit>& edits, path_step step, const old_value& old, const config_member& wanted,
                std::size_t depth) {
        if (!is_changed_in_parts(old.written, wanted.value, depth) || depth >= deepest) {
            edits.push_back({std::move(step), edit_kind::set, written(wanted)});
            return;
        }
        edit whole{std::move(step), edit_kind::set, trim_ == nullptr ? wanted.value : config_value{}};
        writing::is_table(wanted.value) ? change_members(whole.parts, old, wanted.value, depth)
                                        : change_items(whole.parts, old, wanted.value, depth);
        // A new section of INI may have no key.
        if (whole.parts.empty() && !old.written.exists()) whole.value = written(wanted);
        if (!whole.parts.empty() || !old.written.exists()) edits.push_back(std::move(whole));
    }

    [[nodiscard]] bool is_kept(const old_value& old, const config_value& wanted, std::size_t depth) const {
        if (old.loaded.exists() && !is_faulty(old.written)) return loaded_->is_same(old.loaded, wanted);
        return compare_.is_same(old.written, wanted, old.key, depth);
    }

private:
    static constexpr std::size_t deepest = 512;
    static constexpr std::size_t lookahead = 64; // items, for one that is found again

    [[nodiscard]] bool is_faulty(const config_value& value) const {
        return loaded_ != nullptr && value.exists() &&
               loaded_->faulty.contains(value_access::node(value).offset);
    }

    config_value written(const config_member& wanted) {
        return trim_ == nullptr ? wanted.value : config_value(written_.emplace_back(trim_->document(wanted)));
    }

    [[nodiscard]] bool is_changed_in_parts(const config_value& old, const config_value& wanted,
                                           std::size_t depth) const {
        if (format_ == config_format::ini)
            return writing::is_table(wanted) && (old.exists() ? writing::is_table(old) : wanted.size() != 0);
        if (!writing::has_parts(old) || old.kind() != wanted.kind()) return false;
        if (trim_ == nullptr) return true;
        // An update writes `key: []` on one line, and fills JSON's `{}` with lines.
        if (format_ == config_format::yaml)
            return depth == 0 || wanted.size() != 0 || is_from(wanted, container_hint::from_struct);
        const std::string_view brackets =
            value_access::store(old).source().substr(value_access::node(old).offset, 2);
        if (format_ == config_format::json) return brackets != "{}" && brackets != "[]";
        // A list with headers holds only tables.
        for (const config_value each : wanted.items())
            if (!writing::is_table(each)) return brackets.starts_with('[');
        return true;
    }

    // How many members of an item stay as they are.
    [[nodiscard]] std::size_t likeness(const config_value& had, const config_value& wanted) const {
        std::size_t same = 0;
        for (const config_member each : had.members()) same += loaded_->is_same(each, wanted) ? 1U : 0U;
        return same;
    }

    void change_members(std::vector<edit>& edits, const old_value& old, const config_value& wanted,
                        std::size_t depth) {
        std::set<std::string_view> kept;
        for (const config_member each : wanted.members()) {
            const config_value had = old.loaded[each.key];
            config_member own = compare_.counterpart(old.written, each, depth);
            // The key of a map may be an enum in another spelling.
            if (!own.value.exists() && had.exists() && !is_from(wanted, container_hint::from_struct))
                own = member_like(old.written, each.key);
            if (!own.value.exists()) {
                if (!may_stay_absent(old, each))
                    change(edits, exact_step(trim_ != nullptr ? trim_->key_of(each) : each.key), {}, each,
                           depth + 1);
                continue;
            }
            kept.insert(own.key);
            if (is_kept({own.value, had, own.key}, each.value, depth + 1)) continue;
            if (is_said_by_absence(each))
                edits.push_back({exact_step(own.key), edit_kind::remove,
                                 trim_->has_null() || each.value.kind() != value_kind::null
                                     ? written(each)
                                     : config_value{}});
            else
                change(edits, exact_step(own.key), {own.value, had, own.key}, each, depth + 1);
        }
        // A key that the struct did not load is not the object's to remove.
        std::set<std::string_view> known;
        const bool is_struct =
            is_from(old.loaded, container_hint::from_struct) ||
            (trim_ != nullptr && !old.loaded.exists() && is_from(wanted, container_hint::from_struct));
        for (const config_member each : is_struct ? old.loaded.members() : config_value{}.members())
            known.insert(comparer(loaded_->parts).counterpart(old.written, each, depth).key);
        for (const config_member each : old.written.members())
            if (!kept.contains(each.key) && (!is_struct || known.contains(each.key)))
                edits.push_back({exact_step(each.key), edit_kind::remove});
    }

    [[nodiscard]] bool may_stay_absent(const old_value& table, const config_member& wanted) const {
        if (trim_ == nullptr) return comparer::may_be_absent(wanted);
        const config_value had = table.loaded[wanted.key];
        return trim_->leaves_out(wanted) ||
               (had.exists() && !is_faulty(table.written) && loaded_->is_same(had, wanted.value));
    }

    [[nodiscard]] bool is_said_by_absence(const config_member& wanted) const {
        if (trim_ == nullptr) return false;
        if (wanted.value.kind() == value_kind::null) return trim_->is_default(wanted) || !trim_->has_null();
        return removes_defaults && trim_->is_default(wanted);
    }

    // An item that is found again a little later shows that those before it were added or removed.
    void change_items(std::vector<edit>& edits, const old_value& old, const config_value& list,
                      std::size_t depth) {
        const std::vector<config_value> wanted = items_like(list, old.written);
        const std::size_t count = old.written.size();
        const bool is_in_step =
            old.loaded.items().size() == count && !is_from(list, container_hint::from_set);
        const auto old_item = [&](std::size_t at) {
            return old_value{old.written[at], is_in_step ? old.loaded[at] : config_value{}};
        };
        const auto is_same = [&](std::size_t from, std::size_t to) {
            return to < wanted.size() && is_kept(old_item(from), wanted[to], depth + 1);
        };
        for (std::size_t from = 0, to = 0; from < count || to < wanted.size();) {
            const std::size_t old_left = count - from, new_left = wanted.size() - to;
            edit_kind kind = new_left == 0   ? edit_kind::remove
                             : old_left == 0 ? edit_kind::insert
                                             : edit_kind::set;
            const bool is_equal = is_same(from, to);
            for (std::size_t ahead = 1; !is_equal && kind == edit_kind::set && ahead <= lookahead; ++ahead) {
                if (old_left == new_left && is_same(from + 1, to + 1)) break;
                if (ahead + old_left <= new_left + 1 && is_same(from, to + ahead))
                    kind = edit_kind::insert;
                else if (ahead + new_left <= old_left + 1 && is_same(from + ahead, to))
                    kind = edit_kind::remove;
            }
            // An item that has changed and moved keeps its comments and its secrets, too.
            const bool shrinks = old_left > new_left;
            const std::size_t surplus =
                (std::min)(lookahead, shrinks ? old_left - new_left : new_left - old_left);
            for (std::size_t ahead = 1; is_in_step && !is_equal && kind == edit_kind::set && ahead <= surplus;
                 ++ahead)
                if (likeness(old.loaded[shrinks ? from + ahead : from], wanted[shrinks ? to : to + ahead]) >
                    likeness(old.loaded[from], wanted[to]))
                    kind = shrinks ? edit_kind::remove : edit_kind::insert;
            path_step step{{}, from};
            if (kind != edit_kind::set)
                edits.push_back({std::move(step), kind});
            else if (!is_equal)
                change(edits, std::move(step), old_item(from), {{}, wanted[to], {}}, depth + 1);
            if (kind == edit_kind::insert) edits.back().value = written({{}, wanted[to], {}});
            if (kind != edit_kind::insert) ++from;
            if (kind != edit_kind::remove) ++to;
        }
    }

    comparer compare_;
    config_format format_;
    const trimmer* trim_;
    const loaded_text* loaded_;
    std::deque<config_document> written_; // the values of the edits
};

} // namespace rightmost::detail::editing
