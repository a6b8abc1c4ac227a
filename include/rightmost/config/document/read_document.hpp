// From a text to a document or an error, in any format.
#pragma once

#include <rightmost/config/document/builder.hpp>
#include <rightmost/config/document/foreign_text.hpp>
#include <rightmost/support/encoding.hpp>

#include <string_view>
#include <utility>

namespace rightmost::detail {

// `read(builder)` returns a result<>, and on success leaves one value on the builder's stack.
constexpr result<config_document> read_document(std::string_view text, config_format format,
                                                const config_limits& bounds, const auto& read) {
    if (text.size() > size_limit(bounds)) return too_large(bounds);
    const std::size_t skipped = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    document_builder builder(text.substr(skipped), skipped, format);
    const result<> outcome = read(builder);
    if (outcome) return std::move(builder).finish();
    // The error of a failure that did not pass through a parser has only its offset.
    parse_error problem = outcome.error();
    if (const std::string_view cause = foreign_cause(builder.source(), problem.offset); !cause.empty())
        problem = parse_error(fail_at(builder.source(), problem.offset, cause));
    const position place = locate(builder.source(), problem.offset);
    problem.line = place.line;
    problem.column = place.column;
    problem.offset += skipped;
    if (builder.is_past_limit()) problem.kind = error_kind::limit;
    return problem;
}

} // namespace rightmost::detail
