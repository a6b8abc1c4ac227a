// A syntax tree for any grammar. No action runs, and none is needed.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/rightmost.hpp>

RIGHTMOST_DETAIL_BEGIN_STRING_CODE
#include <rightmost/tree/line_index.hpp>
#include <rightmost/tree/parser_handle.hpp>
#include <rightmost/tree/tree_listings.hpp>
RIGHTMOST_DETAIL_END_STRING_CODE

namespace rightmost {
namespace detail {

// After a static_assert has refused a grammar, this keeps further errors from following.
template <class Parser, class Context, class Limits>
constexpr result<syntax_tree> tree_of(std::string_view text, Context& context, const Limits& bounds) {
    if constexpr (built_parser<Parser>)
        return parser_handle<Parser, Context>{context}.tree(text, bounds);
    else
        return result_access::empty<syntax_tree>();
}

} // namespace detail

// It recovers from errors as `parse` does, and the tree is then the partial value.
template <detail::any_parser Parser, detail::parse_limits Limits = limits>
constexpr result<syntax_tree> tree(std::string_view text, const Limits& bounds = {}) {
    detail::no_context none;
    return detail::tree_of<Parser>(text, none, bounds);
}

// The same for a grammar whose hand-written tokens ask the context.
template <detail::any_parser Parser, detail::given_context Context, detail::parse_limits Limits = limits>
constexpr result<syntax_tree> tree(std::string_view text, Context& context, const Limits& bounds = {}) {
    return detail::tree_of<Parser>(text, context, bounds);
}

template <detail::parser_value Parser>
result<syntax_tree> tree(const Parser& parser, std::string_view text, const limits& bounds = {}) {
    return parser.tree(text, bounds);
}

} // namespace rightmost
