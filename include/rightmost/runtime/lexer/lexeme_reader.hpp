// A grammar's own lexer, for a user's function to wrap.
#pragma once

#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/runtime/lexer/external_lexer.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// There is no parser to ask, so all tokens of the mode compete.
template <class Rules, token_source Lexer, class Result = result<lexeme>>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS lexeme_reader {
public:
    constexpr lexeme_reader(const Rules& rules, std::string_view text, std::size_t depth_limit)
        : lexer_(rules, text, depth_limit), text_(text) {
        if constexpr (Lexer::asks_parser) lexer_.memory.has_parser = false;
    }

    constexpr Result operator()() {
        if constexpr (Rules::data->contextual)
            lexer_.read_among(token_, terminal_test_by(all_terminals{}));
        else
            lexer_.read(token_, text_.data() + text_.size(), 0, all_terminals{});
        const auto offset = static_cast<std::size_t>(token_.begin - text_.data());
        if (token_.terminal != no_token(Rules::data->terminal_count))
            return lexeme{static_cast<terminal_id>(token_.terminal), offset,
                          static_cast<std::size_t>(token_.end - token_.begin)};
        auto failed = lexer_.take_failure();
        if (offset != text_.size() && (!failed || token_.begin == token_.end))
            token_.end = token_.begin + decode_utf8(text_.substr(offset)).size;
        const auto length = static_cast<std::size_t>(token_.end - token_.begin);
        if (!failed) return lexeme{terminal_id::unknown, offset, length};
        const bool own_place = failed->kind == error_kind::refused && failed->has_own_place();
        error_access::place(*failed, text_, positions_.find(text_, own_place ? failed->offset : offset),
                            own_place ? failed->length : length);
        error_access::keep_place(*failed);
        return std::move(*failed);
    }

private:
    Lexer lexer_;
    std::string_view text_;
    lookahead token_{lookahead::not_read, text_.data(), text_.data()};
    position_index positions_;
};

} // namespace rightmost::detail
