// From the tree of a query's text to its program.
#pragma once

#include <rightmost/query/notation.hpp>
#include <rightmost/query/program.hpp>
#include <rightmost/query/text_pattern.hpp>
#include <rightmost/support/suggestions.hpp>
#include <rightmost/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// NOLINTBEGIN(misc-no-recursion): as deep as the query, which the parser limits
class RIGHTMOST_DETAIL_BY_EXCEPTIONS query_compiler {
public:
    query_program program;
    std::optional<parse_error> mistake; // the first

    constexpr query_compiler(const tree_tables& shape, const rule_tables& rules, std::string_view text)
        : program{&shape}, shape_(shape), rules_(rules), text_(text) {
        program.patterns_of_kind.append_zeros(static_cast<std::size_t>(shape.kinds.size));
    }

    constexpr void add_patterns(tree_node all) {
        for (const tree_node each : all.children()) {
            if (each.is(query_notation::element))
                add_pattern(each);
            else if (program.patterns.size() == 0)
                refuse(each, "a predicate must follow the pattern that it is about");
            else
                add_predicate(each);
            if (mistake) return;
        }
    }

private:
    using form = query_step::form;

    // The matcher recurses for each step.
    static constexpr std::size_t most_steps = 1000;

    constexpr void refuse(tree_node where, std::string_view why) {
        if (mistake) return;
        error_access::place(mistake.emplace(fail(why)), text_, locate(text_, where.span().offset),
                            where.text().size());
    }

    constexpr void add_pattern(tree_node element) {
        const std::size_t first = program.steps.size(), number = program.patterns.size();
        program.patterns.push_back({first});
        own_captures_.shrink_to(0);
        predicates_.shrink_to(0);
        has_anchor_ = false;
        add_element(element, {});
        for (const tree_node each : predicates_) add_predicate(each);
        for (std::size_t at = program.steps.size(); at-- > first;) {
            query_step& step = program.steps[at];
            step.needs_each_match = has_anchor_ || step.captures.size() != 0;
            for (std::size_t inner = at + 1; inner < step.end; inner = program.steps[inner].end)
                step.needs_each_match = step.needs_each_match || program.steps[inner].needs_each_match;
            if (has_anchor_ || step.is_optional || step.repeats || step.is == form::choice)
                program.patterns[number].may_overlap = true;
        }
        if (mistake) return;
        if (is_one_node(first))
            list_by_kind(first, number);
        else
            program.rows.push_back(number);
    }

    [[nodiscard]] constexpr bool is_one_node(std::size_t at) const {
        const query_step& step = program.steps[at];
        if (step.is_optional || step.repeats || step.is_anchored ||
            (step.is == form::group && program.steps[at + 1].end != step.end))
            return false;
        for (std::size_t inner = at + 1; step.is != form::node && inner < step.end;
             inner = program.steps[inner].end)
            if (!is_one_node(inner)) return false;
        return true;
    }

    constexpr void list_by_kind(std::size_t at, std::size_t number) {
        const query_step& step = program.steps[at];
        for (std::size_t inner = at + 1; step.is != form::node && inner < step.end;
             inner = program.steps[inner].end)
            list_by_kind(inner, number);
        if (step.is != form::node) return;
        const query_pattern& pattern = program.patterns[number];
        const bool asks_no_more = step.kind >= 0 && step.end == at + 1 &&
                                  step.field == tree_tables::no_field && !step.is_missing &&
                                  step.absent_fields.size() == 0;
        for (symbol_id kind = 0; kind < shape_.kinds.size; ++kind) {
            if (step.kind >= 0 && step.kind != kind) continue;
            if (auto& listed = program.patterns_of_kind.data()[kind];
                listed.size() != 0 && listed.back().pattern == number)
                listed.back() = {number, pattern.step};
            else
                listed.push_back({number, at, asks_no_more});
        }
    }

    // `step` already has the anchor before it, and the field and the captures that it inherits from a group
    // or a choice.
    constexpr void add_element(tree_node element, query_step step) {
        if (program.steps.size() - program.patterns.back().step >= most_steps)
            return refuse(element, "a pattern has more than the limit of 1000 parts");
        if (const auto label = element.field("label"))
            step.field = find(*label, shape_.fields, false, "field");
        for (const tree_node suffix : element.children()) {
            if (suffix.is(query_notation::capture))
                step.captures.push_back(add_capture(suffix.text().substr(1)));
            step.is_optional = step.is_optional || suffix.text() == "?" || suffix.text() == "*";
            step.repeats = step.repeats || suffix.text() == "+" || suffix.text() == "*";
        }
        const std::size_t own = program.steps.size();
        program.steps.push_back(std::move(step));
        if (const tree_node subject = *element.field("subject"); subject.is(query_notation::parentheses)) {
            add_parentheses(subject, own);
        } else if (subject.is(query_notation::brackets)) {
            program.steps[own].is = form::choice;
            for (const tree_node each : subject.children())
                if (!each.is_token()) add_element(each, handed_down(own));
        } else if (subject.is(query_notation::string)) {
            program.steps[own].kind = find(subject, shape_.kinds, true, "literal");
        } else if (subject.text() != "_") {
            refuse(subject, "the kind of a node stands in parentheses, and a literal in quotes");
        }
        program.steps[own].end = program.steps.size();
    }

    [[nodiscard]] constexpr query_step handed_down(std::size_t from) const {
        return {.field = program.steps[from].field, .captures = program.steps[from].captures};
    }

    // The only token of an element that has nothing else.
    static constexpr std::optional<tree_node> bare(tree_node part) {
        if (!part.is(query_notation::element) || part.children().size() != 1 ||
            !part.children()[0].is_token())
            return std::nullopt;
        return part.children()[0];
    }

    // A node if they start with a name, and otherwise a group of siblings.
    constexpr void add_parentheses(tree_node subject, std::size_t own) {
        const child_range parts = subject.children();
        std::size_t at = 1;
        if (auto name = bare(parts[at]); name && name->is(query_notation::word)) {
            if ((program.steps[own].is_missing = name->text() == "MISSING") && (name = bare(parts[at + 1])))
                ++at;
            if (++at; name) program.steps[own].kind = kind_called(*name);
        } else {
            program.steps[own].is = form::group;
        }
        const bool is_group = program.steps[own].is == form::group;
        bool is_anchored = false;
        for (; at + 1 < parts.size(); ++at) {
            if (const tree_node part = parts[at]; part.is(query_notation::element)) {
                query_step inner =
                    is_group && program.steps.size() == own + 1 ? handed_down(own) : query_step{};
                inner.is_anchored = std::exchange(is_anchored, false);
                add_element(part, std::move(inner));
            } else if (part.is(query_notation::predicate)) {
                predicates_.push_back(part);
            } else if (part.is_token()) {
                is_anchored = has_anchor_ = true;
            } else if (is_group) {
                refuse(
                    part,
                    "a negated field needs a node, but these parentheses do not start with the name of one");
            } else {
                program.steps[own].absent_fields.push_back(
                    find(part.children()[1], shape_.fields, false, "field"));
            }
        }
        if (is_group && program.steps.size() == own + 1) refuse(subject, "these parentheses have no pattern");
        if (is_anchored) program.steps.push_back({.is = form::last_anchor, .end = program.steps.size() + 1});
    }

    constexpr symbol_id kind_called(tree_node name) {
        if (name.is(query_notation::string)) return find(name, shape_.kinds, true, "literal");
        if (name.text() == "_") return query_step::named_node;
        if (name.text() == "ERROR") return shape_.error_kind;
        const symbol_id kind = find(name, shape_.kinds, false, "kind of node");
        bool has_rule = false, has_node = kind == rules_.after_dot[0];
        for (production_id each = 1; each < shape_.production_count; ++each) {
            has_rule = has_rule || rules_.left[each] == kind;
            has_node = has_node ||
                       (shape_.kind_of[each] == kind && (shape_.flags[each] & tree_tables::makes_node) != 0);
        }
        if (has_rule && !has_node) refuse(name, "this nonterminal is hidden, so no node is of its kind");
        return kind;
    }

    // In a query, `_` stands for each character that a name cannot have there.
    static constexpr heap_array<char> spelled(std::string_view name) {
        heap_array<char> out;
        for (const char each : name)
            out.push_back((is_word_byte(byte_of(each)) && each != '$') || each == '-' || each == '.' ? each
                                                                                                     : '_');
        return out;
    }

    static constexpr heap_array<char> value_of(tree_node token) {
        const std::string_view text = token.text();
        heap_array<char> out;
        if (!token.is(query_notation::string)) return out.append(text.data(), text.size()), out;
        for (std::size_t at = 1; at + 1 < text.size(); ++at) {
            const std::size_t escape =
                text[at] == '\\' ? std::string_view("nrt0").find(text[++at]) : std::string_view::npos;
            out.push_back(escape < 4 ? "\n\r\t"[escape] : text[at]);
        }
        return out;
    }

    constexpr int find(tree_node token, const vocabulary& names, bool is_literal, std::string_view what) {
        struct candidate {
            heap_array<char> text;
            std::string_view key = as_view(text);
        };
        const heap_array<char> wanted = value_of(token);
        if (const int exact = names.find(as_view(wanted), is_literal);
            exact > 0 && names.is_literal[exact] == is_literal)
            return exact;
        heap_array<candidate> known;
        for (int each = 1; each < names.size; ++each) {
            if (names.is_literal[each] != is_literal || names.name(each).empty()) continue;
            known.push_back({spelled(names.name(each))});
            if (is_literal) known.back().key = names.name(each);
            if (known.back().key == as_view(wanted)) return each;
        }
        heap_array<char> why;
        write_text(why, "the grammar has no ");
        write_text(why, what);
        why.push_back(' ');
        write_quoted_start(why, as_view(wanted), 60);
        if (const nearest_name found = nearest(as_view(wanted), known); found.is_near) {
            write_text(why, found.opening());
            write_quoted(why, known[found.index].key);
            write_text(why, found.closing());
        }
        refuse(token, as_view(why));
        return 0;
    }

    constexpr std::size_t add_capture(std::string_view name) {
        auto& names = program.capture_names;
        std::size_t number = 0;
        while (number < names.size() && as_view(names[number]) != name) ++number;
        if (number == names.size()) {
            names.push_back({});
            names.back().append(name.data(), name.size());
        }
        own_captures_.push_back(number);
        return number;
    }

    constexpr std::size_t known_capture(tree_node token) {
        for (const std::size_t each : own_captures_)
            if (as_view(program.capture_names[each]) == token.text().substr(1)) return each;
        return refuse(token, "the pattern has no such capture"), 0;
    }

    // A directive, such as `#set!`, is for the program that the query was written for.
    constexpr void add_predicate(tree_node call) {
        const child_range parts = call.children();
        std::string_view name = parts[1].text().substr(1);
        if (name.ends_with('!')) return;
        const auto take = [&](std::string_view start) {
            return name.starts_with(start) && (name.remove_prefix(start.size()), true);
        };
        query_predicate made{.is_any = name != "any-of?" && take("any-")};
        made.is_negated = take("not-");
        if (name != "eq?" && name != "match?" && name != "any-of?")
            return refuse(parts[1], "this predicate is unknown; there are #eq?, #any-of? and #match?, each "
                                    "also with not- before its name");
        if (parts.size() < 5 || !parts[2].is(query_notation::capture) ||
            (parts.size() > 5 && name != "any-of?"))
            return refuse(call, name == "any-of?" ? "this predicate takes a capture and some strings"
                                                  : "this predicate takes a capture and one more argument");
        made.capture = known_capture(parts[2]);
        for (std::size_t at = 3; at + 1 < parts.size(); ++at) {
            if (!parts[at].is(query_notation::capture))
                made.texts.push_back(value_of(parts[at]));
            else if (name == "eq?")
                made.other_capture = known_capture(parts[at]);
            else
                return refuse(parts[at], "only #eq? compares two captures");
        }
        if (name == "match?") add_text_pattern_at_run_time(made, parts[3]);
        program.patterns.back().predicates.push_back(std::move(made));
    }

    void add_text_pattern_at_run_time(query_predicate& predicate, tree_node where) {
        auto built = build_text_pattern(as_view(predicate.texts[0]));
        built ? predicate.pattern.push_back(*std::move(built)) : refuse(where, built.error().message());
    }

    const tree_tables& shape_;
    const rule_tables& rules_;
    std::string_view text_;

    // The captures of the current pattern.
    heap_array<std::size_t> own_captures_;
    heap_array<tree_node> predicates_;
    bool has_anchor_ = false;
};
// NOLINTEND(misc-no-recursion)

} // namespace rightmost::detail
