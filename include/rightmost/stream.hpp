// Parsing a text that arrives in chunks, and parsing a prefix of a text.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/rightmost.hpp>

#include <rightmost/stream/basic_stream.hpp>
#include <rightmost/stream/prefix.hpp>

namespace rightmost {

// A push parser. It takes a context and limits as `parse` does, and cannot be copied or moved.
template <detail::any_parser Parser, detail::parse_limits Limits = limits>
using stream = std::conditional_t<detail::built_parser<Parser>, detail::basic_stream<Parser, Limits>,
                                  detail::refused_stream<Parser>>;

template <class T>
struct prefix {
    rightmost::result<T> result; // if no prefix is a sentence, the error of `parse` for the whole text
    std::size_t length = 0;      // to the end of the sentence's last token
};

namespace detail {

template <class Parser, class Context>
constexpr prefix<typename Parser::value_type> prefix_of(std::string_view text, Context& context,
                                                        const auto& bounds) {
    std::optional<std::size_t> length;
    if constexpr (built_parser<Parser>)
        length = longest_sentence(parser_access<Parser>::view(),
                                  parser_access<Parser>::rules_as_tables(context), text, {bounds.depth});
    if constexpr (std::same_as<Context, no_context>)
        return {Parser::parse(text.substr(0, length.value_or(text.size())), bounds), length.value_or(0)};
    else
        return {Parser::parse(text.substr(0, length.value_or(text.size())), context, bounds),
                length.value_or(0)};
}

} // namespace detail

// Parses the longest prefix of the text that is a sentence. Actions run only for that prefix.
template <detail::any_parser Parser, detail::parse_limits Limits = limits>
constexpr prefix<typename Parser::value_type> parse_prefix(std::string_view text, const Limits& bounds = {}) {
    detail::no_context none;
    return detail::prefix_of<Parser>(text, none, bounds);
}

template <detail::any_parser Parser, detail::given_context Context, detail::parse_limits Limits = limits>
constexpr prefix<typename Parser::value_type> parse_prefix(std::string_view text, Context& context,
                                                           const Limits& bounds = {}) {
    return detail::prefix_of<Parser>(text, context, bounds);
}

} // namespace rightmost
