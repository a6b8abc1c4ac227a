// Running the machine to the end: reporting errors, and recovering from them as yacc does.
#pragma once

#include <rightmost/driver/parse_stack.hpp>
#include <rightmost/driver/result.hpp>
#include <rightmost/lexer/match.hpp>

#include <optional>

namespace rightmost::detail {

template <class Machine>
class recovering_run {
public:
    constexpr recovering_run(Machine& running, const vocabulary& terminals, std::size_t error_limit,
                             error_list& errors)
        : machine_(running), terminals_(terminals), error_limit_(error_limit), errors_(errors) {}

    // Whether the machine accepted in the end.
    constexpr bool to_end() { return go_on() == stop::accepted; }

    constexpr stop go_on() {
        for (;;)
            if (const stop why = machine_.run();
                why == stop::accepted || (Machine::is_streamed && why == stop::starved) || !handle(why))
                return why;
    }

private:
    static constexpr bool recovers = Machine::recovers;

    static constexpr bool is_steered = takes_requests<std::remove_cvref_t<decltype(Machine::values)>>;

    // After a recovery, syntax errors go unreported until so many tokens have been shifted.
    static constexpr std::uint64_t quiet_tokens = 3;

    RIGHTMOST_DETAIL_COLD constexpr bool handle(stop why) {
        lookahead& ahead = machine_.ahead;
        if (why == stop::too_deep) {
            report(error_access::too_deep(machine_.depth_limit), span_of(ahead));
            return false;
        }
        if (why == stop::aborted) {
            report(parse_error(fail("an action has aborted the parse")), machine_.refused_rule);
            return false;
        }
        if (is_cut_off_ && why == stop::rejected) return false;
        if constexpr (is_steered) machine_.obey(ahead);
        const progress made = since_recovery();
        if (why == stop::rejected)
            reject(made.is_alert || made.shifted >= quiet_tokens);
        else
            report_all(machine_.values.failures(),
                       why == stop::token_refused ? span_of(ahead) : machine_.refused_rule);
        if constexpr (is_steered)
            if (std::exchange(machine_.steered.asked, {}).abort) return false;
        if constexpr (recovers) {
            if (made.shifted != 0 || made.has_cleared) resumed_ = {};
            const bool discard =
                why == stop::token_refused || (why == stop::rejected && made.shifted == 0 && !made.is_alert);
            return !is_cut_off_ && recover(discard, why == stop::rule_refused ? machine_.refused_rule.begin
                                                                              : span_of(ahead).begin);
        } else {
            return false;
        }
    }

    struct progress {
        std::uint64_t shifted;
        bool is_alert, has_cleared;
    };

    [[nodiscard]] constexpr progress since_recovery() const {
        if (!recovered_) return {quiet_tokens, false, false};
        const std::uint64_t taken = (machine_.tokens_read - read_at_recovery_) / Machine::one_token -
                                    (machine_.ahead.terminal != lookahead::not_read ? 1 : 0);
        if constexpr (is_steered)
            return {taken - machine_.steered.cleared, machine_.steered.is_alert,
                    machine_.steered.cleared != 0};
        else
            return {taken, false, false};
    }

    constexpr void report_all(error_list& failures, stretch where) {
        if constexpr (Machine::room::grows) {
            for (std::size_t at = 0; at < failures.size(); ++at)
                if (errors_.empty() || errors_.size() < error_limit_) report(failures[at], where);
        } else {
            report(failures.take_first(), where);
        }
    }

    [[nodiscard]] constexpr stretch span_of(const lookahead& token) const {
        return {machine_.offset_of(token.begin), machine_.offset_of(token.end)};
    }

    constexpr void reject(bool aloud) {
        lookahead& ahead = machine_.ahead;
        const char* const text_end = machine_.text.data() + machine_.text.size();
        const symbol_id unknown = no_token(machine_.table.terminal_count);
        std::optional<parse_error> from_source = machine_.source.take_failure();
        if (ahead.terminal == unknown && !from_source) machine_.source.identify(ahead, text_end);
        // What matched may end inside a character, which is then the one that does not fit.
        const std::string_view rest(ahead.begin, static_cast<std::size_t>(text_end - ahead.begin));
        if (ahead.terminal == unknown)
            ahead.end =
                ahead.begin + whole_characters(rest, static_cast<std::size_t>(ahead.end - ahead.begin));
        const bool cut_off = ahead.terminal == unknown && ahead.end != ahead.begin;
        if (ahead.terminal == unknown && !cut_off && !rest.empty()) ahead.end += decode_utf8(rest).size;

        // A hand-written token may have read far to fail. Counting each failure keeps the whole linear.
        if (from_source) {
            is_cut_off_ =
                from_source->kind == error_kind::limit || from_source->kind == error_kind::ambiguous;
            // A token that recovery has put back fails again.
            const bool is_new = std::exchange(failed_at_, machine_.offset_of(ahead.begin) + 1) !=
                                machine_.offset_of(ahead.begin) + 1;
            if (is_new || !machine_.source.reads_again) report(std::move(*from_source), span_of(ahead));
            return;
        }
        if (!aloud) return;
        parse_error error = error_access::unexpected(ahead.terminal, expected());
        if (ahead.terminal == unknown) error.kind = error_kind::unknown_text;
        if (cut_off)
            error_access::cut_off(error, {ahead.end, static_cast<std::size_t>(text_end - ahead.end)});
        else if (ahead.terminal == unknown && machine_.source.skips_nothing && !rest.empty() &&
                 (rest[0] == ' ' || (rest[0] >= '\t' && rest[0] <= '\r')))
            error_access::blame_lack_of_skip(error);
        if (!machine_.has_stayed_behind()) machine_.values.reword(error, machine_);
        report(std::move(error), span_of(ahead));
    }

    static constexpr std::size_t whole_characters(std::string_view text, std::size_t size) {
        std::size_t lead = size;
        while (lead > 0 && size - lead < 3 && (byte_of(text[lead - 1]) & 0xC0) == 0x80) --lead;
        if (lead == 0 || byte_of(text[lead - 1]) < 0xC0) return size;
        return decode_utf8(text.data() + lead - 1, size - lead + 1).valid ? size : lead - 1;
    }

    constexpr terminal_set expected() {
        terminal_set set = terminal_set_access::none_of(terminals_, terminals_.size);
        for (symbol_id terminal = 0; terminal < machine_.table.terminal_count; ++terminal)
            if ((terminal == end_of_input || terminal != machine_.table.error_terminal) &&
                machine_.expects(terminal))
                terminal_set_access::insert(set, terminal);
        return set;
    }

    RIGHTMOST_DETAIL_COLD constexpr void report(parse_error error, stretch where) {
        const bool own_place = error.kind == error_kind::refused && error.has_own_place();
        const std::size_t offset = own_place ? error.offset : where.begin;
        const std::size_t length = own_place ? error.length : where.end - where.begin;
        if constexpr (Machine::is_streamed)
            machine_.values.place(error, offset, length);
        else
            error_access::place(error, machine_.text, position_of(offset), length);
        if constexpr (Machine::room::grows)
            errors_.add(std::move(error));
        else
            errors_.set_first(std::move(error));
    }

    // A refused rule may start before any number of earlier errors.
    constexpr position position_of(std::size_t offset) {
        if constexpr (recovers)
            if (!errors_.empty()) return positions_.find(machine_.text, offset);
        return locate(machine_.text, offset);
    }

    // Pops to a state that shifts `error`, and makes that the lookahead.
    constexpr bool recover(bool discard, std::size_t faulty_from) {
        lookahead& ahead = machine_.ahead;
        if (errors_.size() >= error_limit_) return false;
        std::size_t depth = machine_.top;
        while (depth > 0 && !shifts_error(machine_.frames.data()[depth].state)) --depth;
        if (!shifts_error(machine_.frames.data()[depth].state)) return end_early();
        discard = is_going_round({machine_.frames.data()[depth].state, depth}) || discard;
        const bool holds_token = ahead.terminal != lookahead::not_read;
        if (discard && (!holds_token || ahead.terminal == end_of_input)) return end_early();
        while (machine_.top > depth) pop(faulty_from);

        const bool puts_back = holds_token && !discard;
        if (puts_back) machine_.source.put_back(ahead);
        if constexpr (is_steered)
            machine_.steered = {{},
                                false,
                                0,
                                puts_back     ? machine_.tokens_read + 1
                                : holds_token ? 0
                                              : machine_.steered.put_back_when,
                                puts_back ? ahead.end : machine_.steered.put_back_end};
        ahead = {machine_.table.error_terminal, machine_.place_of(machine_.error_begin = faulty_from),
                 puts_back ? ahead.begin : ahead.end};
        recovered_ = true;
        read_at_recovery_ = machine_.tokens_read;
        return true;
    }

    constexpr void pop([[maybe_unused]] std::size_t& faulty_from) {
        const auto& popped = machine_.frames.data()[machine_.top--];
        machine_.values.discard(popped.state);
        if constexpr (requires { popped.begin; })
            if (popped.begin != Machine::nowhere) faulty_from = popped.begin;
    }

    // Where the text has ended too soon to recover, the longest part of it that is whole gives the partial
    // value.
    constexpr bool end_early() {
        if (machine_.ahead.terminal != end_of_input) return false;
        std::size_t whole_until = machine_.shifted_end;
        for (; !would_shift<limits>(machine_.table, machine_.view(), machine_.top, end_of_input);
             pop(whole_until))
            if (machine_.top == 0) return false;
        machine_.shifted_end = whole_until;
        return is_cut_off_ = true;
    }

    struct resumption {
        int state;
        std::size_t depth;
    };

    // In yacc an `error` rule that always fails, or asks for errok, may never end. It is going round
    // if, with no token shifted, recovery comes to a state again and no lower on the stack.
    constexpr bool is_going_round(const resumption& now) {
        for (std::size_t at = 0; at < resumed_.size(); ++at) {
            resumption& earlier = resumed_.data()[at];
            if (earlier.state != now.state) continue;
            if (earlier.depth <= now.depth) return true;
            earlier = now;
            return false;
        }
        resumed_.push_back(now);
        return false;
    }

    [[nodiscard]] constexpr bool shifts_error(int state) const {
        const auto& table = machine_.table;
        const int move = action_move(table, state, table.error_terminal);
        return move != 0 && move < table.first_reduce;
    }

    Machine& machine_;
    const vocabulary& terminals_;
    std::size_t error_limit_;
    error_list& errors_;
    position_index positions_;
    heap_array<resumption> resumed_; // since the last token was shifted
    bool recovered_ = false, is_cut_off_ = false;
    std::uint64_t read_at_recovery_ = 0;
    std::size_t failed_at_ = 0; // the offset at which the source last failed, plus 1
};

} // namespace rightmost::detail
