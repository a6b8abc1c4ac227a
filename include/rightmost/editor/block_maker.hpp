// Making the next block of a document: parse up to a checkpoint, and repair the text where the parser refuses
// it.
#pragma once

#include <rightmost/editor/block_run.hpp>
#include <rightmost/editor/edited_view.hpp>
#include <rightmost/repair/repairer.hpp>
#include <rightmost/repair/tree_moving.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

struct block_request {
    const checkpoint& from;
    std::size_t start, past; // it has to end after the second
    std::size_t window_end, errors_before;
    bool may_go_back;
};

// The parser is shown a window of the text, and told that more may come. So whatever it does depends on no
// byte past the window, however far a token or a fork looks ahead. If it stops at no checkpoint, it starts
// again with a larger one.
class RIGHTMOST_DETAIL_BY_EXCEPTIONS block_maker {
public:
    // How far a token may look back.
    const std::size_t behind;

    constexpr block_maker(const document_rules& rules, table_rules functions, const block_runner& runner,
                          edited_view& text)
        : behind(functions.data->by_hand_count != 0 ? look_behind : 4), rules_(rules), functions_(functions),
          runner_(runner), text_(text) {}

    // Repair cannot reach back past a checkpoint. So if an error comes right after the checkpoint, and
    // `may_go_back` is set, no block is made.
    constexpr std::optional<text_block> make(const block_request& asked) {
        const auto& [from, start, past, first_window_end, errors_before, may_go_back] = asked;
        std::size_t window_end = first_window_end;
        end_ = text_.size;
        start_ = start;
        origin_ = start - (std::min)(start, behind);
        errors_ = {};
        repaired_to_ = start;
        most_errors_ = 0;
        is_repaired_to_end_ = false;
        for (std::optional<parse_error> ambiguity;;) {
            const std::size_t last_edit_end = end_of_edits();
            window_end = (std::min)(end_, (std::max)(window_end, last_edit_end));
            events_.shrink_to(0);
            const std::string_view window = repaired_text(window_end);
            run_outcome outcome = runner_.run(
                {from, {window, origin_}, start - origin_, window_end < end_, ambiguity.has_value()},
                events_);
            const std::size_t reached = origin_ + input_offsets(errors_).of(outcome.offset, false);
            if (outcome.why == stop::accepted) return finish(text_.size, block_totals::no_end, {}, ambiguity);
            if (outcome.why == stop::starved) {
                const bool is_past_edits = window.size() - outcome.offset <= window_end - last_edit_end;
                if (outcome.after && is_past_edits && reached > past && can_cut_at(reached))
                    return finish(reached, window_end + 1 - start, *std::move(outcome.after), ambiguity);
                window_end += window_end - start;
            } else if (outcome.refusal) {
                outcome.refusal->offset = reached - origin_;
                if (outcome.refusal->kind != error_kind::ambiguous)
                    return give_up(std::move(outcome.refusal));
                ambiguity = std::move(outcome.refusal);
            } else if (may_go_back && reached - start < too_soon) {
                return std::nullopt;
            } else if (is_repaired_to_end_) {
                return give_up(std::move(ambiguity));
            } else {
                if (errors_before + errors_.size() >= rules_.bounds.errors && end_ == text_.size)
                    end_ = window_end = (std::max)(reached, start);
                repair(from, window_end);
            }
        }
    }

private:
    static constexpr std::size_t too_soon = 96, repair_view = 2048;

    // Lines and columns are counted for each block alone.
    constexpr bool can_cut_at(std::size_t offset) {
        const std::string_view pair = text_.of(offset - 1, offset + 1);
        return pair != "\r\n" && (byte_of(pair[1]) & 0xC0) != 0x80;
    }

    // Each call repairs twice as many errors as the last, starting from the checkpoint, and sees twice as
    // much text.
    constexpr void repair(const checkpoint& from, std::size_t window_end) {
        repaired_to_ = (std::min)(end_, (std::max)(window_end + repair_view, 2 * repaired_to_ - start_));
        limits bounds = rules_.bounds;
        bounds.errors = most_errors_ = 2 * most_errors_ + 1;
        repairer mending(rules_.data, functions_, text_.of(origin_, repaired_to_), bounds,
                         repaired_to_ < end_);
        if (from.stack.size() != 0) {
            from.restore(mending.cursor.lexer.memory.state);
            mending.resume(start_ - origin_, from.stack);
        }
        mending.spent = spent_;
        const bool has_ended = mending.run();
        spent_ = mending.spent;
        is_repaired_to_end_ = repaired_to_ == end_ && (has_ended || mending.errors.size() < most_errors_);
        errors_ = {};
        for (std::size_t at = 0; at < mending.errors.size(); ++at)
            if (mending.errors[at].kind != error_kind::limit) errors_.add(std::move(mending.errors[at]));
    }

    constexpr void for_edits(const auto& visit) const {
        for (std::size_t at = 0; at < errors_.size(); ++at)
            for (const text_edit& edit : errors_[at].edits()) visit(edit);
    }

    [[nodiscard]] constexpr std::size_t end_of_edits() const {
        std::size_t end = start_;
        for_edits([&](const text_edit& edit) { end = origin_ + edit.offset + edit.length; });
        return end;
    }

    constexpr std::string_view repaired_text(std::size_t end) {
        const std::string_view input = text_.of(origin_, end);
        if (errors_.empty()) return input;
        repaired_.shrink_to(0);
        std::size_t copied = 0;
        for_edits([&](const text_edit& edit) {
            repaired_.append(input.data() + copied, edit.offset - copied);
            repaired_.append(edit.text().data(), edit.text().size());
            copied = edit.offset + edit.length;
        });
        repaired_.append(input.data() + copied, input.size() - copied);
        return {repaired_.data(), repaired_.size()};
    }

    // What repair has inserted becomes empty, and what it has deleted between two tokens becomes an error
    // token.
    constexpr void move_events_onto_input() {
        const input_offsets offsets(errors_);
        heap_array<parse_event> deleted, moved;
        for_edits([&](const text_edit& edit) {
            const auto begin = static_cast<std::uint32_t>(edit.offset),
                       end = static_cast<std::uint32_t>(edit.offset + edit.length);
            if (text_.of(origin_ + begin, origin_ + end).find_first_not_of(" \t\f\r\n") !=
                std::string_view::npos)
                deleted.push_back({parse_event::no_depth, begin, end,
                                   static_cast<std::uint16_t>(rules_.shape->error_kind), extra_marks});
        });
        std::size_t next = 0, last_end = 0;
        const auto add_deleted = [&](std::size_t before) {
            for (; next < deleted.size() && deleted[next].end <= before; ++next)
                if (deleted[next].begin >= last_end) moved.push_back(deleted[next]);
        };
        for (parse_event event : events_) {
            if (!event.is_reduction()) {
                offsets.move(event);
                if (event.is_extra() && !event.has_text()) continue;
                add_deleted(event.begin);
                last_end = event.end;
            }
            moved.push_back(event);
        }
        add_deleted(block_totals::no_end);
        events_ = std::move(moved);
    }

    // What repair has said of the end of the text is not about the real one.
    constexpr void add_rest_as_error() {
        const auto begin = static_cast<std::uint32_t>(end_ - origin_),
                   end = static_cast<std::uint32_t>(text_.size - origin_);
        events_.push_back({parse_event::no_depth, begin, end,
                           static_cast<std::uint16_t>(rules_.shape->error_kind), extra_marks});
        const error_list all = std::exchange(errors_, {});
        for (std::size_t at = 0; at < all.size() && all[at].offset < begin; ++at) errors_.add(all[at]);
        parse_error last = error_access::over_limit("there are more errors than the limit of ",
                                                    rules_.bounds.errors, ", so the rest is not parsed");
        error_access::place(last, text_.of(origin_, text_.size), {0, 0, begin}, end - begin);
        errors_.add(std::move(last));
    }

    constexpr text_block give_up(std::optional<parse_error> cause) {
        events_.shrink_to(0);
        text_block made = finish(text_.size, block_totals::no_end, {}, cause);
        made.has_given_up = true;
        return made;
    }

    constexpr text_block finish(std::size_t end, std::size_t reach, checkpoint after,
                                std::optional<parse_error>& refusal) {
        if (!errors_.empty()) move_events_onto_input();
        if (end_ != text_.size) add_rest_as_error();
        text_block made{{}, {}, {}, std::move(after), {1, events_.size(), 0, {}, reach}, end_ != text_.size};
        const std::string_view own = text_.of(start_, end);
        made.text.reserve_exactly(own.size());
        made.text.append(own.data(), own.size());
        made.own.end = locate_from<true>(own, own.size(), {});
        for (parse_event& event : events_) {
            const auto shift = static_cast<std::uint32_t>(event.is_reduction() ? 0 : start_ - origin_);
            event.begin -= shift;
            event.end -= shift;
            made.own.least_depth = (std::min)(made.own.least_depth, event.depth);
        }
        made.events.reserve_exactly(events_.size());
        made.events.append(events_.data(), events_.size());
        if (refusal) {
            const std::string_view rest = text_.of(
                origin_, origin_ + (std::min)(refusal->offset + refusal->length, text_.size - origin_));
            error_access::place(*refusal, rest, {0, 0, refusal->offset}, refusal->length);
            errors_.add_in_order(*std::move(refusal));
        }
        keep_errors(made);

        return made;
    }

    constexpr void keep_errors(text_block& made) {
        made.errors.reserve_exactly(made.own.errors = errors_.size());
        position last;
        for (std::size_t at = 0; at < errors_.size(); ++at) {
            parse_error& error = errors_[at];
            const std::size_t offset = (std::max)(origin_ + error.offset, start_),
                              end = (std::min)(offset + error.length + 1, text_.size);
            last = locate(text_.of(start_, end), offset - start_, last);
            error_access::move(error, last, origin_ - start_);
            made.own.reach = (std::max)(made.own.reach, end - start_);
            made.errors.push_back(std::move(error));
        }
    }

    const document_rules& rules_;
    table_rules functions_;
    const block_runner& runner_;
    edited_view& text_;
    std::size_t spent_ = repairer::work_for_all * 3 /
                         4; // by repair, which has one allowance for all blocks, and less than for a file

    // Of the current block. The offsets of its events and errors count from `origin_`.
    std::size_t start_ = 0, origin_ = 0, repaired_to_ = 0, most_errors_ = 0;
    std::size_t end_ = 0; // of the text, or of as much of it as is parsed
    bool is_repaired_to_end_ = false;
    error_list errors_;
    heap_array<char> repaired_;
    heap_array<parse_event> events_;
};

} // namespace rightmost::detail
