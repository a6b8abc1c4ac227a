// Making an error of the reason for which a driver has stopped.
#pragma once

#include <rightmost/data/lr_tables.hpp>
#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/match.hpp>
#include <rightmost/runtime/stack/parse_stack.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// A driver that has stopped, without the types of its grammar.
class stopped_parser {
public:
    driver_state& driver;
    const lr_tables& table;
    const stack_view& stack;
    const stack_view& stack_when_read; // as it was when the lookahead was read
    bool (*would_shift)(const lr_tables&, const stack_view&, std::size_t top, symbol_id);
    const bit_block*
        expected_by_forks; // if all stacks of a fork have failed at the token, what some would have taken
    error_list& failures;  // of the action or the converter that has refused its input
    bool recovers, reads_again, skips_nothing;

    // Returns the lexer's own error for text that is not a token. If there is none, it determines which token
    // the text is.
    constexpr virtual std::optional<parse_error> lexer_failure() = 0;
    constexpr virtual void put_back() = 0;
    // Whether the lexer, in the mode that it is in, could have given a terminal.
    [[nodiscard]] constexpr virtual bool can_occur(symbol_id terminal) const = 0;
    // Recovery has dropped the text from an offset on. Returns where to read again from, or null.
    constexpr virtual const char* abandon_modes(std::size_t offset, bool is_rejected) = 0;
    // Destroys the value of the symbol that led to a state.
    constexpr virtual void discard(int state) = 0;
    // Gives a syntax error the wording of the rule that it lies in.
    constexpr virtual void reword(parse_error& error) = 0;
    // A stream places errors itself, and returns true.
    constexpr virtual bool place(parse_error& error, std::size_t offset, std::size_t length) = 0;

protected:
    template <class Driver>
    constexpr stopped_parser(Driver& running, const stack_view& now, const stack_view& then,
                             decltype(would_shift) trial, const bit_block* expected)
        : driver(running), table(*running.table), stack(now), stack_when_read(then), would_shift(trial),
          expected_by_forks(expected), failures(running.values.failures()),
          recovers(Driver::recovers && table.error_terminal != 0), reads_again(running.lexer.reads_again),
          skips_nothing(running.lexer.skips_nothing()) {}
};

// Without the heap it keeps one error.
template <bool UsesHeap>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS error_reporter {
public:
    constexpr error_reporter(const vocabulary& terminals, std::size_t error_limit, error_list& errors)
        : errors_(errors), error_limit_(error_limit), terminals_(terminals) {}

    // Returns whether the parse could continue after recovery. A syntax error is recorded only if `aloud` is
    // set.
    RIGHTMOST_DETAIL_COLD constexpr bool report(stopped_parser& parser, stop why, bool aloud = true) {
        const driver_state& driver = parser.driver;
        if (why == stop::rejected) return reject(parser, aloud);
        if (why == stop::too_deep)
            add(parser, error_access::too_deep(driver.depth_limit), token_span(driver));
        if (why == stop::aborted)
            add(parser, parse_error(fail("an action has aborted the parse")), driver.refused_rule);
        if (why == stop::too_deep || why == stop::aborted) return false;
        for (std::size_t at = 0;
             at < parser.failures.size() && (errors_.empty() || errors_.size() < error_limit_); ++at)
            add(parser, std::move(parser.failures[at]),
                why == stop::token_refused ? token_span(driver) : driver.refused_rule);
        return true;
    }

protected:
    static constexpr stretch token_span(const driver_state& driver) {
        return {driver.offset_of(driver.ahead.begin), driver.offset_of(driver.ahead.end)};
    }

    error_list& errors_;
    std::size_t error_limit_;

private:
    constexpr bool reject(stopped_parser& parser, bool aloud) {
        lookahead& ahead = parser.driver.ahead;
        std::optional<parse_error> from_lexer = parser.lexer_failure();
        const bool is_unknown = ahead.terminal == no_token(parser.table.terminal_count);

        // What matched may end inside a character, which is then the one that does not fit.
        const std::string_view rest(ahead.begin, parser.driver.text_end());
        if (is_unknown)
            ahead.end =
                ahead.begin + whole_characters(rest, static_cast<std::size_t>(ahead.end - ahead.begin));
        const bool is_cut_off = is_unknown && ahead.end != ahead.begin;
        if (is_unknown && !is_cut_off && !rest.empty()) ahead.end += decode_utf8(rest).size;
        const stretch where = token_span(parser.driver);

        // A hand-written token may have read far to fail. Counting each failure keeps the whole linear.
        if (from_lexer) {
            const bool is_final =
                from_lexer->kind == error_kind::limit || from_lexer->kind == error_kind::ambiguous;
            // A token that recovery has put back fails again.
            if (std::exchange(failed_at_, where.begin + 1) != where.begin + 1 || !parser.reads_again)
                add(parser, std::move(*from_lexer), where, true);
            return !is_final;
        }
        if (!aloud) return true;

        parse_error error = error_access::unexpected(ahead.terminal, expected(parser));
        if (is_unknown) error.kind = error_kind::unknown_text;
        if (is_cut_off)
            error_access::cut_off(error, {ahead.end, parser.driver.text_end()});
        else if (is_unknown && parser.skips_nothing && !rest.empty() &&
                 (rest[0] == ' ' || (rest[0] >= '\t' && rest[0] <= '\r')))
            error_access::blame_lack_of_skip(error);
        parser.reword(error);
        add(parser, std::move(error), where);
        return true;
    }

    static constexpr std::size_t whole_characters(std::string_view text, std::size_t size) {
        std::size_t lead = size;
        while (lead > 0 && size - lead < 3 && (byte_of(text[lead - 1]) & 0xC0) == 0x80) --lead;
        if (lead == 0 || byte_of(text[lead - 1]) < 0xC0) return size;
        return decode_utf8(text.data() + lead - 1, size - lead + 1).valid ? size : lead - 1;
    }

    // The terminals with which the parser could have continued. Those that the lexer's mode lacks are left
    // out, unless it lacks them all.
    [[nodiscard]] constexpr terminal_set expected(const stopped_parser& parser) const {
        terminal_set taken = terminal_set_access::none_of(terminals_, parser.table.terminal_count),
                     occurring = taken;
        for (symbol_id terminal = 0; terminal < parser.table.terminal_count; ++terminal) {
            if ((terminal != end_of_input && terminal == parser.table.error_terminal) ||
                !(parser.expected_by_forks != nullptr
                      ? has_bit(parser.expected_by_forks, terminal)
                      : parser.would_shift(parser.table, parser.stack_when_read, parser.driver.top_when_read,
                                           terminal)))
                continue;
            terminal_set_access::insert(taken, terminal);
            if (parser.can_occur(terminal)) terminal_set_access::insert(occurring, terminal);
        }
        return occurring.empty() ? taken : occurring;
    }

    // An opening token that is never closed is detected after the errors that follow it. So an error of the
    // lexer is inserted `in_order`.
    RIGHTMOST_DETAIL_COLD constexpr void add(stopped_parser& parser, parse_error&& error, stretch where,
                                             [[maybe_unused]] bool in_order = false) {
        const bool own_place = error.kind == error_kind::refused && error.has_own_place();
        const std::size_t offset = own_place ? error.offset : where.begin;
        const std::size_t length = own_place ? error.length : where.end - where.begin;
        if (!parser.place(error, offset, length))
            error_access::place(error, parser.driver.text, position_of(parser.driver.text, offset), length);
        if constexpr (UsesHeap)
            in_order ? errors_.add_in_order(std::move(error)) : errors_.add(std::move(error));
        else
            errors_.set_first(std::move(error));
    }

    // A refused rule may start before any number of earlier errors.
    constexpr position position_of(std::string_view text, std::size_t offset) {
        if constexpr (UsesHeap)
            if (!errors_.empty()) return positions_.find(text, offset);
        return locate(text, offset);
    }

    vocabulary terminals_;
    position_index positions_;
    std::size_t failed_at_ = 0; // the offset at which the lexer last failed, plus 1
};

} // namespace rightmost::detail
