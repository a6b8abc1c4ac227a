// Following a path to the key that is to change.
#pragma once

#include <rightmost/config/editing/write.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

using path_steps = std::vector<path_step>;

// `insert` puts an item before the one that the path names.
enum class edit_kind { set, insert, remove };

// How far a path leads in a document.
struct route {
    path_steps steps;      // those that were found have the document's spelling
    std::size_t found = 0; // steps
    config_value outer;    // the array or table in which the last of those was found, or the next was not
    config_value key, value;
};

inline bool is_index(const path_step& step) { return step.index != path_step::by_key; }

inline path_step exact_step(std::string_view key) {
    path_step step;
    step.key.append(key.data(), key.size());
    step.is_quoted = true;
    return step;
}

inline result<path_steps> steps_of(std::string_view path) {
    path_steps steps;
    for (std::size_t at = 0; at < path.size();) {
        if (steps.size() == 256) return fail("the path is past the limit of 256 steps");
        if (!steps.emplace_back().read(path, at)) return fail("this is not a valid path");
    }
    if (path.empty()) return fail("the path is empty");
    return steps;
}

inline std::string text_of_path(const path_steps& steps) {
    std::string path;
    for (const path_step& step : steps)
        is_index(step) ? write_index_step(path, step.index) : write_key_step(path, step.name(), path.empty());
    return path;
}

// Whether the program that owns the format takes this member's name in any case.
inline bool ignores_case(const config_member& member, std::size_t depth) {
    const bool is_section = writing::is_table(member.value);
    switch (value_access::store(member.value).dialect) {
    case ini_dialect::git: return !is_section || depth == 0;
    case ini_dialect::python:
    case ini_dialect::editorconfig: return !is_section;
    case ini_dialect::windows:
    case ini_dialect::samba: return true;
    default: return false;
    }
}

inline config_member exact_member(const config_value& table, std::string_view key) {
    const std::size_t at = writing::is_table(table)
                               ? value_access::store(table).find(value_access::node(table), key)
                               : config_store::none;
    return at != config_store::none ? table.members()[at] : config_member{};
}

// The member with that key. Failing that, the one that has it in another case, where the format ignores case;
// or, for a step with no quotes, in another style. A missing one if there is none.
inline result<config_member> member_for(const config_value& table, const path_step& step, std::size_t depth) {
    const config_member exact = exact_member(table, step.name());
    if (exact.value.exists() || table.size() == 0 ||
        (step.is_quoted && value_access::store(table).dialect == ini_dialect::common))
        return exact;
    std::vector<config_member> alike;
    for (const config_member each : table.members()) {
        const config_store& store = value_access::store(table);
        // git's names are in lower case in the document, and its subsections are the user's own words.
        const bool is_git = store.dialect == ini_dialect::git;
        const std::string_view written =
            is_git ? store.source().substr(value_access::node(each.key_value).offset, each.key.size())
                   : each.key;
        if ((ignores_case(each, depth) && equal_in_any_case(each.key, step.name())) ||
            (!step.is_quoted && (!is_git || ignores_case(each, depth)) &&
             differ_in_style(written, step.name())))
            alike.push_back(each);
    }
    if (alike.size() < 2) return alike.empty() ? config_member{} : alike[0];
    std::string why = "the path fits two keys, ";
    write_quoted_start(why, alike[0].key, 60);
    write_quoted_start(why += " and ", alike[1].key, 60);
    return fail(why + "; spell one exactly");
}

// It stops at a null, which can become a table or a list, and at the value of an INI key, which can be a
// list.
inline result<route> route_in(const config_value& root, path_steps steps) {
    route way{std::move(steps), 0, {}, {}, root};
    for (; way.found < way.steps.size(); ++way.found) {
        path_step& step = way.steps[way.found];
        const bool is_ini_value =
            value_access::store(root).format == config_format::ini && !writing::is_table(way.value);
        if (is_ini_value && is_index(step) && way.found + 1 == way.steps.size()) return way;
        if (way.value.kind() == value_kind::null && (!is_index(step) || step.index == 0)) break;
        if ((way.outer = way.value).kind() != (is_index(step) ? value_kind::array : value_kind::table) ||
            (is_index(step) && step.index > way.outer.size()))
            return fail(is_index(step) ? "there is no such item to change"
                                       : "the path leads through a value that is not a table");
        const result<config_member> member = is_index(step) ? config_member{{}, way.outer[step.index], {}}
                                                            : member_for(way.outer, step, way.found);
        if (!member) return member.error();
        if (!(way.value = member->value).exists()) break;
        way.key = member->key_value;
        if (!is_index(step)) step = exact_step(member->key);
    }
    for (std::size_t at = way.found; at < way.steps.size(); ++at) {
        way.steps[at].is_quoted = true;
        if (at != way.found && is_index(way.steps[at]) && way.steps[at].index != 0)
            return fail("there is no such item to change");
    }
    return way;
}

} // namespace rightmost::detail::editing
