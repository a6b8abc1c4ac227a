// Making edits in a UTF-8 text, and reading each result back.
#pragma once

#include <rightmost/config/editing/checking.hpp>
#include <rightmost/config/editing/splicing.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

// The edits without their removals, or else only the removals, with the indices that they have afterwards.
inline std::vector<edit> phase_of(std::span<const edit> edits, bool takes_removals) {
    std::vector<edit> taken;
    std::size_t inserted = 0;
    for (const edit& each : edits) {
        edit own{each.step, each.kind, each.value, phase_of(each.parts, takes_removals), each.is_copy};
        if (takes_removals && is_index(own.step)) own.step.index += inserted;
        inserted += each.kind == edit_kind::insert ? 1 : 0;
        if (each.parts.empty() ? (each.kind == edit_kind::remove) == takes_removals : !own.parts.empty())
            taken.push_back(std::move(own));
    }
    return taken;
}

// A template, so that only an edit builds the parsers.
template <class Options>
class editor {
public:
    std::string text;
    std::string failed_path; // of the last edit that could not be made

    // An update follows the layout of the text, and may write out YAML's aliases and merges.
    editor(std::string_view original, const Options& options, const unbinder& parts, bool is_update = false)
        : text(original), options_(options), parts_(parts), check_(parts, options.format),
          is_update_(is_update) {}

    // A missing leaf removes the key. A syntax error has a line, and no other error has.
    result<> set(const path_steps& steps, const config_value& leaf) {
        const result<config_document> whole = parse_in_format<config_format::by_extension>(text, options_);
        if (!whole) return whole.error();
        const result<route> way = route_in(*whole, steps);
        result<> outcome = !way ? way.error() : set(*way, leaf);
        if (!outcome) return without_place(fail(outcome.error().message()));
        return outcome;
    }

    // Makes an edit of the root.
    result<> make(const edit& whole) {
        path_steps steps;
        // A copy may have aliases in it, and each round goes at least one step deeper.
        for (std::size_t round = 0; may_share() && round < 256; ++round) {
            const result<config_document> before = parsed(text);
            if (!before) return before.error();
            const std::vector<edit> copies = splicer_for(*before).to_unshare(*before, whole.parts);
            if (copies.empty()) break;
            if (result<> outcome = make_all(steps, copies); !outcome) return outcome;
        }
        return make(steps, whole);
    }

private:
    [[nodiscard]] bool is(config_format format) const { return options_.format == format; }
    [[nodiscard]] bool may_share() const {
        return is_update_ && is(config_format::yaml) && text.find('*') != none;
    }

    // Each section of Python has only its own keys here.
    result<config_document> parsed(std::string_view source) const {
        if (is(config_format::ini)) return ini_syntax::read(source, options_.ini, options_.limits, false);
        return parse_in_format<config_format::by_extension>(source, options_);
    }

    [[nodiscard]] splicer<Options> splicer_for(const config_value& root) const {
        return {value_access::store(root).source(), root, options_, is_update_};
    }

    result<> set(route way, const config_value& leaf) {
        const bool is_there = way.found == way.steps.size();
        if (is(config_format::ini) && is_index(way.steps.back())) return edit_ini_item(std::move(way), leaf);
        if (leaf.exists()) return set(way.steps, is_there ? way.value : config_value{}, leaf);
        const std::string before = text;
        if (result<> outcome = is_there ? apply(way.steps, {{}, edit_kind::remove}) : result<>(); !outcome)
            return outcome;
        if (is_there && text == before)
            return fail("the key comes from [DEFAULT], and cannot be removed from one section");
        return {};
    }

    result<> set(path_steps& steps, const config_value& old, const config_value& leaf) {
        std::vector<edit> edits;
        planner(parts_, options_.format).change(edits, {}, {old}, {{}, leaf, {}}, steps.size());
        return edits.empty() ? result<>() : make(steps, edits[0]);
    }

    // Makes the edit of the value at `steps`. If it cannot, it sets the edit's value, where there is one.
    result<> make(path_steps& steps, const edit& whole) {
        const std::string before = text;
        result<> outcome = whole.parts.empty() ? apply(steps, whole) : make_all(steps, whole.parts);
        if (outcome || (whole.parts.empty() && whole.kind != edit_kind::remove)) return outcome;
        text = before;
        if (!whole.value.exists()) return outcome;
        if (is(config_format::ini) && !whole.parts.empty()) return cannot_hold();
        return apply(steps, {{}, edit_kind::set, whole.value});
    }

    // All at once, if that reads back as it should. Otherwise it looks, by halves, for the edits that need
    // another way. The later items of a list come first, so that the indices of the others stay.
    result<> make_all(path_steps& steps, std::span<const edit> edits) {
        if (edits.size() == 1) {
            steps.push_back(edits[0].step);
            result<> outcome = make(steps, edits[0]);
            steps.pop_back();
            return outcome;
        }
        if (make_at_once(steps, edits)) return {};
        std::span<const edit> first = edits.first(edits.size() / 2), second = edits.subspan(edits.size() / 2);
        if (is_index(edits[0].step)) std::swap(first, second);
        const result<> outcome = make_all(steps, first);
        return outcome ? make_all(steps, second) : outcome;
    }

    // Removals come in a pass of their own, since a new part is placed beside an old one.
    bool make_at_once(path_steps& steps, std::span<const edit> edits) {
        const std::string original = text;
        for (const bool takes_removals : {false, true}) {
            edit phase{.step = {}, .parts = phase_of(edits, takes_removals)};
            if (phase.parts.empty()) continue;
            const result<config_document> before = parsed(text);
            change all;
            if (before && splicer_for(*before).add_all(all, steps, phase.parts) &&
                take_if_right(changed(text, std::move(all)), *before, from_root(steps, std::move(phase))))
                continue;
            text = original;
            return false;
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
        return apply(way.steps, {{}, edit_kind::set, std::move(builder).finish()});
    }

    // One edit at an exact path. The first way to make it that reads back as it should is taken.
    result<> apply(const path_steps& steps, const edit& wanted) {
        failed_path = text_of_path(steps);
        const result<config_document> before = parsed(text);
        result<route> way = before ? route_in(*before, steps) : before.error();
        if (!way) return way.error();
        const bool is_there = way->found == way->steps.size();
        if (wanted.kind == edit_kind::remove && !is_there) return {};
        edit own{{}, is_there ? wanted.kind : edit_kind::set, wanted.value, {}, wanted.is_copy};
        const config_document filling = nested(way->steps, way->found, wanted.value);
        if (way->value.exists() && !is_there) {
            // A null on the way becomes a table or a list.
            way->steps.resize(way->found);
            own.value = filling;
        }
        if (way->steps.empty() && !is(config_format::yaml) && !(is_update_ && is(config_format::json)))
            return fail("the path leads through a value that is not a table");
        const edit whole = from_root(way->steps, own);
        sibling_edits alone;
        for (const change& each : splicer_for(*before).ways_to(own.kind, *way, own.value, alone))
            if (take_if_right(changed(text, each), *before, whole)) return {};
        if (is(config_format::yaml))
            return fail("the key cannot be changed on its own: an alias or a merge shares it, or it has an "
                        "unusual form");
        if (own.kind != edit_kind::insert && is(config_format::toml) && is_there &&
            put_back(*before, *way, own))
            return {};
        // A section goes before a value comes in its place, and the reverse.
        if (own.kind == edit_kind::set && is(config_format::ini) && way->value.exists() &&
            writing::is_table(way->value) != writing::is_table(own.value)) {
            const std::string original = text;
            if (apply(way->steps, {{}, edit_kind::remove}) && text != original && is_missing(way->steps) &&
                set(way->steps, {}, own.value))
                return {};
            text = original;
        }
        return own.kind == edit_kind::remove ? fail("the key cannot be removed on its own") : cannot_hold();
    }

    // Whether the path could be added to the text, but is not in it. A removal does not ensure that, because
    // the path may then find a name that differs only in case.
    [[nodiscard]] bool is_missing(const path_steps& steps) const {
        const result<config_document> whole = parsed(text);
        const result<route> way = whole ? route_in(*whole, steps) : whole.error();
        return way && way->found != steps.size();
    }

    static failure cannot_hold() { return fail("the format cannot hold this value here"); }

    // Values that shared an anchor with an edited one are given their old values back. Those may be anchors
    // too, but the chain is finite, since an alias always comes after its anchor.
    bool take_if_right(std::string tried, const config_value& before, const edit& whole) {
        const result<config_document> after = parsed(tried);
        edit repair;
        if (!after || !check_.is_made(before, *after, whole, 0,
                                      may_share() && repair_depth_ < 8 ? &repair.parts : nullptr))
            return false;
        std::swap(text, tried);
        if (repair.parts.empty()) return true;
        ++repair_depth_;
        const bool is_repaired = make(repair).has_value();
        --repair_depth_;
        if (!is_repaired) text = std::move(tried);
        return is_repaired;
    }

    // In TOML a table of several lines goes before a value comes in its place, and the tables around it may
    // go with their last line. What should be there is then added again.
    bool put_back(const config_value& before, const route& way, const edit& wanted) {
        const std::string original = text;
        const bool is_removal = wanted.kind == edit_kind::remove;
        sibling_edits alone;
        for (const change& each : splicer_for(before).ways_to(edit_kind::remove, way, {}, alone)) {
            text = changed(original, each);
            path_steps steps = way.steps;
            if (is_removal) steps.pop_back();
            if (!is_missing(steps)) continue;
            document_builder builder({}, 0, config_format::json);
            is_index(way.steps.back()) ? builder.close_array(builder.open(0))
                                       : static_cast<void>(builder.close_table(builder.open(0)));
            const config_document empty = std::move(builder).finish();
            if (apply(steps, {{}, edit_kind::set, is_removal ? empty : wanted.value}) &&
                take_if_right(text, before, from_root(way.steps, wanted)))
                return true;
        }
        text = original;
        return false;
    }

    Options options_;
    const unbinder& parts_;
    edit_checker check_;
    bool is_update_;
    int repair_depth_ = 0;
};

} // namespace rightmost::detail::editing
