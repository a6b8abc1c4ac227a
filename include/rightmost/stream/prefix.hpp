// Finding the longest sentence at the start of a text.
#pragma once

#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace rightmost::detail {

// Whether the text could end behind the cursor's token. A layout or a token for the end then gives some more.
constexpr bool could_end(auto& trial, const auto& cursor, const char* text) {
    using lexer = typename decltype(cursor.source)::lexer;
    if constexpr (!lexer::is_modal) {
        return trial.takes(cursor.now, end_of_input);
    } else {
        if (lexer::newline == 0 && !lexer::has_end_token && !trial.takes(cursor.now, end_of_input))
            return false;
        const auto before = trial.graph.size();
        auto last = cursor;
        last.source.move_to({{text, cursor.token.end}});
        bool is_taken = true;
        while ((is_taken = trial.step(last, cursor.token.end)) && last.token.terminal != end_of_input) {
        }
        trial.graph.restore(before);
        return is_taken;
    }
}

// Its length, up to the end of its last token. There is none past a limit either.
template <class Parser>
constexpr std::optional<std::size_t> longest_sentence(std::string_view text, auto& context,
                                                      const limits& bounds) {
    auto trial = recogniser_of<Parser>();
    auto cursor =
        trial.start(trial_source<Parser>(text, context, bounds), text, parser_access<Parser>::marker);
    std::optional<std::size_t> found;
    for (std::size_t count = 0;; ++count) {
        const lookahead last = cursor.token;
        const bool is_text =
            last.begin != last.end && last.terminal != decltype(cursor.source)::lexer::newline;
        if ((count == 0 || is_text) && could_end(trial, cursor, text.data()))
            found = static_cast<std::size_t>(last.end - text.data());
        if (!trial.step(cursor, text.data() + text.size()) || cursor.token.terminal == end_of_input)
            return found;
        if (trial.limit_passed(bounds, cursor.now, count)) return std::nullopt;
        if (count % 32 == 0) trial.settle(cursor.now);
    }
}

} // namespace rightmost::detail
