// The cheapest edits after which a parser accepts a text.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/tree.hpp>

#include <rightmost/repair/repairer.hpp>
#include <rightmost/repair/tree_moving.hpp>

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

namespace rightmost {

class repaired;

namespace detail {

struct repairing;

struct repair_wish {};

} // namespace detail

class [[nodiscard]] repaired {
public:
    // The errors, in the order of the text. The offsets of their `edits()` refer to the input.
    [[nodiscard]] constexpr std::span<const parse_error> errors() const {
        return errors_.view<std::span<const parse_error>>();
    }

    // The input with all those edits made.
    [[nodiscard]] constexpr std::string_view text() const { return {text_.data(), text_.size()}; }

    // Whether the parser accepts the repaired text.
    [[nodiscard]] constexpr bool whole() const { return is_whole_; }

private:
    friend detail::repairing;

    detail::error_list errors_;
    detail::heap_array<char> text_;
    bool is_whole_ = true;
};

namespace detail {

// Trial parses accept a text that the parser refuses because it is ambiguous or just past a limit. Adds such
// an error of the repaired text, at its position in the input.
constexpr void add_refusal(error_list& errors, std::string_view input, parse_error cause) {
    const input_offsets offsets(errors);
    const std::size_t begin = offsets.of(cause.offset, false),
                      end = offsets.of(cause.offset + cause.length, true);
    error_access::place(cause, input, locate(input, begin), end > begin ? end - begin : 0);
    errors.add_in_order(std::move(cause));
}

// These functions take the handle of a compiled parser or of a run-time parser.
struct repairing {
    static constexpr repaired unchanged(std::string_view text) {
        repaired made;
        made.text_.append(text.data(), text.size());
        return made;
    }

    template <class Handle>
    static constexpr repaired text_of(const Handle& parser, std::string_view text, const limits& bounds) {
        if (parser.accepts(text, bounds)) return unchanged(text);
        repaired made;
        const auto rules = parser.lexer_rules();
        repairer mending(parser.view(), rules, text, bounds, false);
        const bool has_ended = mending.run();
        made.errors_.take_all(mending.errors);
        made.text_ = std::move(mending).text();
        made.is_whole_ = has_ended && parser.accepts(made.text(), bounds);
        if (!has_ended || made.is_whole_) return made;
        parse_error cause = error_access::too_deep(bounds.depth);
        cause.offset = made.text().size();
        if constexpr (Handle::may_be_ambiguous)
            if (const auto again = parser.tree(made.text(), bounds); !again) cause = again.error();
        add_refusal(made.errors_, text, std::move(cause));
        return made;
    }

    static constexpr result<syntax_tree> tree_of(const auto& parser, std::string_view text,
                                                 const limits& bounds) {
        result<syntax_tree> outcome = parser.tree(text, bounds);
        if (outcome || outcome.error().kind == error_kind::limit ||
            outcome.error().kind == error_kind::ambiguous)
            return outcome;
        const repaired mended = text_of(parser, text, bounds);
        outcome = result_access::empty<syntax_tree>();
        for (const parse_error& error : mended.errors()) outcome.add_error(error);
        if (!mended.whole()) return outcome;
        result<syntax_tree> again = parser.tree(mended.text(), bounds);
        if (!again)
            add_refusal(result_access::errors(outcome), text, again.error());
        else
            move_onto_input(tree_access::storage_of(outcome.partial().emplace(*std::move(again))), text,
                            result_access::errors(outcome));
        return outcome;
    }
};

template <class Parser, class Context>
constexpr repaired repair_of(std::string_view text, Context& context, const limits& bounds) {
    if constexpr (built_parser<Parser>)
        return repairing::text_of(parser_handle<Parser, Context>{context}, text, bounds);
    else
        return repairing::unchanged(text);
}

template <class Parser, class Context>
constexpr result<syntax_tree> repaired_tree_of(std::string_view text, Context& context,
                                               const limits& bounds) {
    if constexpr (built_parser<Parser>)
        return repairing::tree_of(parser_handle<Parser, Context>{context}, text, bounds);
    else
        return result_access::empty<syntax_tree>();
}

} // namespace detail

// Repairs a text. It runs no actions, and needs no lr::error rule.
template <detail::any_parser Parser>
constexpr repaired repair(std::string_view text, const limits& bounds = {}) {
    detail::no_context none;
    return detail::repair_of<Parser>(text, none, bounds);
}

// The same for a grammar whose hand-written tokens ask the context.
template <detail::any_parser Parser, detail::given_context Context>
constexpr repaired repair(std::string_view text, Context& context, const limits& bounds = {}) {
    return detail::repair_of<Parser>(text, context, bounds);
}

template <detail::parser_value Parser>
repaired repair(const Parser& parser, std::string_view text, const limits& bounds = {}) {
    return detail::repairing::text_of(detail::parser_access<Parser>::handle_of(parser), text, bounds);
}

// An option for lr::tree. The errors are then those of lr::repair, and the partial value is the tree of the
// repaired text, with the input's offsets.
inline constexpr detail::repair_wish with_repair{};

template <detail::any_parser Parser>
constexpr result<syntax_tree> tree(detail::repair_wish, std::string_view text, const limits& bounds = {}) {
    detail::no_context none;
    return detail::repaired_tree_of<Parser>(text, none, bounds);
}

template <detail::any_parser Parser, detail::given_context Context>
constexpr result<syntax_tree> tree(detail::repair_wish, std::string_view text, Context& context,
                                   const limits& bounds = {}) {
    return detail::repaired_tree_of<Parser>(text, context, bounds);
}

template <detail::parser_value Parser>
result<syntax_tree> tree(detail::repair_wish, const Parser& parser, std::string_view text,
                         const limits& bounds = {}) {
    return detail::repairing::tree_of(detail::parser_access<Parser>::handle_of(parser), text, bounds);
}

} // namespace rightmost
