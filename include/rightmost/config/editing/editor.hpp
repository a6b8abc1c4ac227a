// Editing a UTF-8 text: finding the fewest keys that have to change, changing each, and reading that back.
#pragma once

#include <rightmost/config/editing/changes.hpp>
#include <rightmost/config/editing/ini_changes.hpp>
#include <rightmost/config/editing/yaml_changes.hpp>

#include <cstddef>
#include <optional>
#include <string>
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

// A template, so that only an edit builds the parsers.
template <class Options>
class editor {
public:
    std::string text;

    editor(std::string_view original, const Options& options, const unbinder& parts)
        : text(original), options_(options), compare_(parts) {}

    // A missing leaf removes the key. A syntax error has a line, and no other error has.
    result<> edit(const path_steps& steps, const config_value& leaf) {
        const result<config_document> whole = parse_in_format<config_format::by_extension>(text, options_);
        if (!whole) return whole.error();
        const result<route> way = route_in(*whole, steps);
        result<> outcome = !way ? way.error() : edit(*way, leaf);
        if (!outcome) return without_place(fail(outcome.error().message()));
        return outcome;
    }

private:
    // Past so many edits in one list or table, it is written anew if that loses no comment.
    static constexpr std::size_t many_edits = 64;

    [[nodiscard]] bool is(config_format format) const { return options_.format == format; }

    // Each section of Python has only its own keys here.
    result<config_document> parsed(std::string_view source) const {
        if (is(config_format::ini)) return ini_syntax::read(source, options_.ini, options_.limits, false);
        return parse_in_format<config_format::by_extension>(source, options_);
    }

    result<> edit(route way, const config_value& leaf) {
        const bool is_there = way.found == way.steps.size();
        if (is(config_format::ini) && is_index(way.steps.back())) return edit_ini_item(std::move(way), leaf);
        if (leaf.exists()) return update(way.steps, is_there ? way.value : config_value{}, leaf);
        const std::string before = text;
        if (result<> outcome = is_there ? apply(way.steps, edit_kind::remove, {}) : result<>(); !outcome)
            return outcome;
        if (is_there && text == before)
            return fail("the key comes from [DEFAULT], and cannot be removed from one section");
        return {};
    }

    // Changes only the parts of a table or a list that differ.
    result<> update(path_steps& steps, const config_value& old, const config_value& leaf) {
        const bool is_new_section =
            is(config_format::ini) && writing::is_table(leaf) && leaf.size() != 0 && !old.exists();
        if (!is_new_section && (!writing::has_parts(old) || old.kind() != leaf.kind() ||
                                (is(config_format::ini) && !writing::is_table(old))))
            return apply(steps, edit_kind::set, leaf);
        const std::string before = text;
        if (writing::is_table(leaf) ? update_members(steps, old, leaf) : update_items(steps, old, leaf))
            return {};
        text = before;
        if (is(config_format::ini)) return cannot_hold();
        return apply(steps, edit_kind::set, leaf);
    }

    // Counts an edit in a list or a table, and returns whether to go on with single edits.
    bool is_worth_it(std::size_t& edits, const config_value& old) const {
        if (++edits != many_edits || is(config_format::ini)) return true;
        std::size_t last = 0;
        walk_value(
            old,
            [&](const config_value& part) {
                last = (std::max<std::size_t>)(last, value_access::node(part).offset);
            },
            [](const config_value&) {});
        const std::string_view source = value_access::store(old).source();
        const std::size_t first = (std::min<std::size_t>)(value_access::node(old).offset, last);
        return source.substr(first, end_of_line(source, last) - first)
                   .find(is(config_format::json) ? '/' : '#') != none;
    }

    template <class Work>
    static bool below(path_steps& steps, path_step step, const Work& work) {
        steps.push_back(std::move(step));
        const bool is_done = steps.size() <= 2 * 256 && work().has_value();
        steps.pop_back();
        return is_done;
    }

    bool update_members(path_steps& steps, const config_value& old, const config_value& leaf) {
        std::set<std::string_view> kept;
        std::size_t edits = 0;
        for (const config_member each : leaf.members()) {
            const config_member own = compare_.counterpart(old, each, steps.size());
            if (own.value.exists()) kept.insert(own.key);
            if (own.value.exists() ? compare_.is_same(own.value, each.value, own.key, steps.size() + 1)
                                   : comparer::may_be_absent(each))
                continue;
            if (!is_worth_it(edits, old) || !below(steps, exact_step(own.value.exists() ? own.key : each.key),
                                                   [&] { return update(steps, own.value, each.value); }))
                return false;
        }
        for (const config_member each : old.members())
            if (!kept.contains(each.key) &&
                (!is_worth_it(edits, old) ||
                 !below(steps, exact_step(each.key), [&] { return apply(steps, edit_kind::remove, {}); })))
                return false;
        return true;
    }

    // An item that is found again a little later shows that those before it were added or removed.
    bool update_items(path_steps& steps, const config_value& old, const config_value& leaf) {
        const auto is_same = [&](std::size_t from, std::size_t to) {
            return to < leaf.size() && compare_.is_same(old[from], leaf[to], {}, steps.size() + 1);
        };
        for (std::size_t from = 0, to = 0, edits = 0; from < old.size() || to < leaf.size();) {
            edit_kind kind = to == leaf.size() ? edit_kind::remove : edit_kind::set;
            const bool is_kept = is_same(from, to);
            const std::size_t old_left = from < old.size() ? old.size() - from : 0,
                              new_left = leaf.size() - to;
            for (std::size_t ahead = 1;
                 !is_kept && kind == edit_kind::set && old_left != 0 && ahead <= many_edits; ++ahead) {
                if (old_left == new_left && is_same(from + 1, to + 1)) break;
                if (ahead + old_left <= new_left + 1 && is_same(from, to + ahead))
                    kind = edit_kind::insert;
                else if (ahead + new_left <= old_left + 1 && is_same(from + ahead, to))
                    kind = edit_kind::remove;
            }
            const auto work = [&] {
                return kind == edit_kind::set ? update(steps, old[from], leaf[to])
                                              : apply(steps, kind, leaf[to]);
            };
            if (!is_kept && (!is_worth_it(edits, old) || !below(steps, {{}, to}, work))) return false;
            if (kind != edit_kind::insert) ++from;
            if (kind != edit_kind::remove) ++to;
        }
        return true;
    }

    // An index counts the lines of a repeated key, or else the items of a value.
    result<> edit_ini_item(route way, const config_value& leaf) {
        const std::size_t index = way.steps.back().index;
        way.steps.pop_back();
        if (way.steps.empty() || is_index(way.steps.back())) return fail("there is no such item to change");
        const config_value old = way.found == way.steps.size() ? way.value : config_value{};
        const std::string_view key = way.steps.back().name();
        std::vector<std::vector<std::string>> lines;
        const std::vector<std::string> items = items_of(old, key);
        if (ini_syntax::collects_repeats(options_.ini.dialect))
            for (std::size_t at = first_live_line(old); at < line_count(old); ++at)
                lines.push_back(items_of(line_of(old, at), key));
        else
            for (const std::string& each : items) lines.push_back({each});
        if (index > lines.size() && index != items.size() && index != line_count(old))
            return fail("there is no such item to change");
        if (index >= lines.size() && !leaf.exists()) return {};
        document_builder builder({}, 0, config_format::json);
        const std::size_t first = builder.open(0);
        for (std::size_t at = 0; at <= lines.size(); ++at)
            if (at == (std::min)(index, lines.size()) && leaf.exists())
                copy_value(builder, leaf, {0, false});
            else if (at != index && at != lines.size())
                for (const std::string& each : lines[at]) builder.add(string_node(builder, each));
        builder.close_array(first);
        return apply(way.steps, edit_kind::set, std::move(builder).finish());
    }

    // One edit at an exact path. The first way to make it that reads back as it should is taken.
    result<> apply(const path_steps& steps, edit_kind kind, config_value leaf) {
        const result<config_document> before = parsed(text);
        result<route> way = before ? route_in(*before, steps) : before.error();
        if (!way) return way.error();
        if (kind == edit_kind::remove && way->found != way->steps.size()) return {};
        const config_document filling = nested(way->steps, way->found, leaf);
        if (way->value.exists() && way->found != way->steps.size()) {
            // A null on the way becomes a table or a list.
            way->steps.resize(way->found);
            leaf = filling;
        }
        if (way->steps.empty() && !is(config_format::yaml))
            return fail("the path leads through a value that is no table");
        const std::vector<change> ways = ways_to(kind, *way, leaf);
        for (const change& each : ways)
            if (take_if_right(changed(text, each), *before, *way, kind, leaf)) return {};
        if (is(config_format::yaml))
            return fail("the key cannot be changed on its own: an alias or a merge shares it, or it has an "
                        "unusual form");
        if (kind != edit_kind::insert && is(config_format::toml) && way->found == way->steps.size() &&
            put_back(*before, *way, kind, leaf))
            return {};
        // A section goes before a value comes in its place, and the reverse.
        if (kind == edit_kind::set && is(config_format::ini) && way->value.exists() &&
            writing::is_table(way->value) != writing::is_table(leaf)) {
            const std::string original = text;
            if (apply(way->steps, edit_kind::remove, {}) && text != original && update(way->steps, {}, leaf))
                return {};
            text = original;
        }
        return kind == edit_kind::remove ? fail("the key cannot be removed on its own") : cannot_hold();
    }

    static failure cannot_hold() { return fail("the format cannot hold this value here"); }

    [[nodiscard]] std::vector<change> ways_to(edit_kind kind, const route& way,
                                              const config_value& leaf) const {
        const auto by = [&](const auto& changes) {
            return kind == edit_kind::remove   ? changes.to_remove()
                   : kind == edit_kind::insert ? changes.to_insert(leaf)
                                               : changes.to_set(nested(way.steps, way.found + 1, leaf), leaf);
        };
        if (is(config_format::yaml)) return by(yaml_changer(text, way));
        if (!is(config_format::ini)) return by(changer(text, options_.format, way));
        const ini_changer<Options> changes(text, options_, way);
        return kind == edit_kind::remove ? changes.to_remove() : changes.to_set(leaf);
    }

    bool take_if_right(std::string tried, const config_value& before, const route& way, edit_kind kind,
                       const config_value& leaf) {
        const result<config_document> after = parsed(tried);
        const std::optional<config_value> now =
            after ? sole_change(before, *after, way.steps, kind) : std::nullopt;
        if (!now) return false;
        // In git an empty list is no line at all.
        const bool is_right =
            kind == edit_kind::remove ? !now->exists()
            : !now->exists() ? is(config_format::ini) && leaf.kind() == value_kind::array && leaf.size() == 0
            : is(config_format::ini) || leaf.as_date_time()
                ? compare_.is_same(*now, leaf, way.steps.back().name(), way.steps.size())
                : *now == leaf ||
                      (writing::has_parts(leaf) && compare_.is_same(*now, leaf, {}, way.steps.size()));
        if (is_right) text = std::move(tried);
        return is_right;
    }

    // In TOML a table of several lines goes before a value comes in its place, and the tables around it may
    // go with their last line. What should be there is then added again.
    bool put_back(const config_value& before, const route& way, edit_kind kind, const config_value& leaf) {
        const std::string original = text;
        for (const change& each : changer(original, options_.format, way).to_remove()) {
            text = changed(original, each);
            path_steps steps = way.steps;
            if (kind == edit_kind::remove) steps.pop_back();
            const result<config_document> without = parsed(text);
            const result<route> left = without ? route_in(*without, steps) : without.error();
            if (!left || left->found == steps.size()) continue;
            document_builder builder({}, 0, config_format::json);
            is_index(way.steps.back()) ? builder.close_array(builder.open(0))
                                       : static_cast<void>(builder.close_table(builder.open(0)));
            const config_document empty = std::move(builder).finish();
            if (apply(steps, edit_kind::set, kind == edit_kind::remove ? empty : leaf) &&
                take_if_right(text, before, way, kind, leaf))
                return true;
        }
        text = original;
        return false;
    }

    Options options_;
    comparer compare_;
};

} // namespace rightmost::detail::editing
