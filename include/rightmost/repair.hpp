// The cheapest edits that make a text a sentence.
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

template <class Parser>
constexpr repaired repair_of(std::string_view text, auto& context, const limits& bounds);

struct repair_wish {};

} // namespace detail

class [[nodiscard]] repaired {
public:
    // One for each place, in order. Each has its `edits()`, with the input's offsets.
    [[nodiscard]] constexpr std::span<const parse_error> errors() const {
        return errors_.view<std::span<const parse_error>>();
    }

    // The input with all those edits made.
    [[nodiscard]] constexpr std::string_view text() const { return {text_.data(), text_.size()}; }

    // Whether the parser accepts that.
    [[nodiscard]] constexpr bool whole() const { return is_whole_; }

private:
    template <class Parser>
    friend constexpr repaired detail::repair_of(std::string_view, auto&, const limits&);

    detail::error_list errors_;
    detail::heap_array<char> text_;
    bool is_whole_ = true;
};

namespace detail {

template <class Parser>
constexpr bool is_sentence(std::string_view text, auto& context, const limits& bounds) {
    if constexpr (std::same_as<decltype(context), no_context&>)
        return Parser::accepts(text, bounds);
    else
        return Parser::accepts(text, context, bounds);
}

// Trials take a text that the parser refuses if it is ambiguous or just past a limit. Adds such an error of
// the repaired text, at its place in the input.
constexpr void add_refusal(error_list& errors, std::string_view input, parse_error cause) {
    const input_offsets offsets(errors);
    const std::size_t begin = offsets.of(cause.offset, false),
                      end = offsets.of(cause.offset + cause.length, true);
    error_access::place(cause, input, locate(input, begin), end > begin ? end - begin : 0);
    errors.add_in_order(std::move(cause));
}

template <class Parser>
constexpr repaired repair_of(std::string_view text, auto& context, const limits& bounds) {
    repaired made;
    if constexpr (built_parser<Parser>) {
        if (!is_sentence<Parser>(text, context, bounds)) {
            parser_access<Parser>::check_state_owns_text();
            const auto rules = parser_access<Parser>::rules_as_tables(context);
            repairer mending(parser_access<Parser>::view(), rules, text, bounds, false);
            const bool has_ended = mending.run();
            made.errors_.take_all(mending.errors);
            made.text_ = std::move(mending).text();
            made.is_whole_ = has_ended && is_sentence<Parser>(made.text(), context, bounds);
            if (!has_ended || made.is_whole_) return made;
            parse_error cause = error_access::too_deep(bounds.depth);
            cause.offset = made.text().size();
            if constexpr (parser_access<Parser>::method == glr)
                if (const auto again = tree_of<Parser>(made.text(), context, bounds); !again)
                    cause = again.error();
            add_refusal(made.errors_, text, std::move(cause));
            return made;
        }
    }
    made.text_.append(text.data(), text.size());
    return made;
}

template <class Parser>
constexpr result<syntax_tree> repaired_tree_of(std::string_view text, auto& context, const limits& bounds) {
    result<syntax_tree> outcome = tree_of<Parser>(text, context, bounds);
    if (outcome || outcome.error().kind == error_kind::limit || outcome.error().kind == error_kind::ambiguous)
        return outcome;
    const repaired mended = repair_of<Parser>(text, context, bounds);
    outcome = result_access::empty<syntax_tree>();
    for (const parse_error& error : mended.errors()) outcome.add_error(error);
    if (!mended.whole()) return outcome;
    result<syntax_tree> again = tree_of<Parser>(mended.text(), context, bounds);
    if (!again)
        add_refusal(result_access::errors(outcome), text, again.error());
    else
        move_onto_input(tree_access::storage_of(outcome.partial().emplace(*std::move(again))), text,
                        result_access::errors(outcome));
    return outcome;
}

} // namespace detail

// It runs no actions, and needs no lr::error rule.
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

// For lr::tree: the errors are those of lr::repair, and the partial value is the tree of the repaired text,
// with the input's offsets.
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

} // namespace rightmost
