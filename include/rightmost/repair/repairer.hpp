// Going through a text from error to error, and repairing each.
#pragma once

#include <rightmost/repair/search.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

class RIGHTMOST_DETAIL_BY_EXCEPTIONS repairer {
public:
    recogniser trial;
    text_cursor cursor;
    error_list errors;

    // The steps of the graph of stacks that repair has spent, and how many it may spend in all, in addition
    // to an allowance for each byte.
    std::size_t spent = 0;
    static constexpr std::size_t work_for_all = 2'000'000, work_per_byte = 40;

    // If the text `goes_on`, the repairer stops before the first token that more text could change.
    constexpr repairer(const parser_data& data, table_rules rules, std::string_view input,
                       const limits& bounds, bool goes_on)
        : trial(data), cursor(trial.start(rules, input, bounds)), input_(input), bounds_(bounds),
          text_(input), search_(trial, rules, text_), wording_(input, data.names),
          older_{cursor, trial.graph.size(), 0, 0}, goes_on_(goes_on) {}

    // Before `run`: the parser has this stack at an offset, where the cursor's lexer has been given its
    // state.
    constexpr void resume(std::size_t offset, const auto& states) {
        const auto place = static_cast<edited_text::place>(offset);
        cursor.now = trial.start_with(states);
        text_.commit(place, place, {});
        older_ = {cursor, trial.graph.size(), 0, place};
    }

    // Returns whether it came to the end.
    constexpr bool run() {
        for (;;) {
            const std::size_t taken = read_on();
            if (limit_passed_) {
                finish_error();
                error_access::place(*limit_passed_, input_,
                                    positions_.find(input_, offset_of(cursor.token.begin)), 0);
                errors.add(std::move(*limit_passed_));
                return false;
            }
            const bool is_done = cursor.token.terminal == lookahead::not_read ||
                                 (cursor.token.terminal == end_of_input && is_taken_);
            if (is_done || passed_ >= 3) finish_error();
            if (is_done) return true;
            if (errors.size() >= bounds_.errors && !errors.empty()) return false;
            if (const auto cause = cursor.lexer.take_failure();
                cause && wording_.empty() && cursor.token.begin != text_.end() &&
                cursor.lexer.data->calls_function(cursor.lexer.mode(), *cursor.token.begin))
                wording_.begin_with(*cause);
            if (mend(taken)) continue;
            finish_error();
            return false;
        }
    }

    [[nodiscard]] constexpr std::size_t offset_of(const char* byte) const {
        return static_cast<std::size_t>(text_.place_of(byte) > text_.settled() ? text_.place_of(byte)
                                                                               : text_.settled());
    }

    // The text that the cursor is in, once `run` has come to the end.
    [[nodiscard]] constexpr std::string_view view() const { return text_.view(); }

    constexpr heap_array<char> text() && { return std::move(text_).whole(); }

private:
    static constexpr std::size_t most_work = 250'000, least_work = 3'000; // for one error

    static constexpr std::size_t checkpoint_distance =
        48; // tokens; more than an edit may lie before its error

    // A place to read from again, in the edited text.
    struct checkpoint {
        text_cursor cursor;
        graph_extent graph;
        std::size_t taken; // tokens, since the graph was last freed
        edited_text::place offset;
    };

    // Nothing backtracks past `older_`, so the graph up to there can become frames. No stack is ever copied.
    constexpr void go_back() {
        trial.graph.restore(older_.graph);
        if (trial.settle(older_.cursor.now)) {
            older_.graph = trial.graph.size();
            older_.taken = 0;
        }
        text_.begin(text_.settled());
        const char* const first = text_.finish(text_.first() + older_.offset);
        cursor = older_.cursor;
        cursor.lexer.move_to({text_.view()});
        cursor.lexer.set_open(goes_on_);
        cursor.token = {cursor.token.terminal, first, first};
    }

    // To the next error or the end. Returns how many tokens with text lie between `older_` and there.
    constexpr std::size_t read_on() {
        go_back();
        passed_ = 0;
        edited_text::place counted_until = text_.settled();
        checkpoint newer = older_;
        for (std::size_t since_older = 0, since_newer = 0;;) {
            is_taken_ = trial.step(cursor);
            if (!is_taken_ || cursor.token.terminal == end_of_input) return since_older;
            if ((limit_passed_ = trial.limit_passed(bounds_, cursor.now, older_.taken + since_older)))
                return since_older;
            if (cursor.token.begin == cursor.token.end) continue;
            if (text_.place_of(cursor.token.begin) >= counted_until) {
                counted_until = text_.place_of(cursor.token.end);
                ++passed_;
            }
            ++since_older;
            // It waits a little for a point with only one stack, which makes a cheaper checkpoint.
            if (++since_newer < (trial.graph.is_settled(cursor.now) ? 1 : 2) * checkpoint_distance) continue;
            older_ = std::exchange(newer, {cursor, trial.graph.size(), older_.taken + since_older,
                                           text_.place_of(cursor.token.end) - text_.first()});
            since_older = std::exchange(since_newer, 0);
            if (older_.taken < 16 * checkpoint_distance || !trial.graph.is_settled(older_.cursor.now))
                continue;
            go_back();
            newer = older_;
            since_older = 0;
        }
    }

    constexpr bool mend(std::size_t taken) {
        go_back();
        std::size_t count = 0;
        const auto come_to = [&](std::size_t back) {
            while (count + back + 1 < taken && trial.step(cursor))
                if (cursor.token.begin != cursor.token.end) ++count;
            return cursor;
        };
        const text_cursor distant = come_to(search_.far_back), nearby = come_to(search_.near_back);
        search_.begin(nearby, distant);
        if (wording_.empty()) wording_.expect(search_.expected());
        if (passed_ >= 3) failures_ = skipped_ = 0;

        const std::size_t allowed = work_for_all + work_per_byte * offset_of(cursor.token.end),
                          before = search_.work();
        const std::size_t left = allowed > spent + least_work ? allowed - spent : least_work;
        const bool is_at_end = search_.is_at_end();
        if (is_at_end && ++closings_ > 16) return give_up();
        std::size_t last = search_.cheapest(failures_ != 0     ? least_work
                                            : left < most_work ? left
                                                               : most_work);
        spent += search_.work() - before;
        if (last == 0) {
            ++failures_;
            last = is_at_end ? search_.close() : search_.skip(1 + skipped_ / 4);
        }
        return commit(last);
    }

    constexpr bool commit(std::size_t last) {
        const heap_array<std::size_t> order = search_.drafts.in_order(last);
        std::size_t inserted = 0;
        for (const std::size_t at : order) inserted += search_.drafts[at].size;
        if (last == 0) return give_up();
        text_.make_room(inserted);
        for (const std::size_t at : order) {
            const draft& edit = search_.drafts[at];
            text_.commit(edit.from, edit.to, search_.drafts.text_of(edit));
            wording_.add(edit, search_.drafts.text_of(edit));
            skipped_ += static_cast<std::size_t>(edit.to - edit.from);
        }
        return true;
    }

    // Only the end of the text cannot be skipped.
    constexpr bool give_up() {
        if (!wording_.empty()) return false;
        parse_error error = error_access::unexpected(end_of_input, search_.expected());
        error_access::place(error, input_, positions_.find(input_, input_.size()), 0);
        errors.add(std::move(error));
        return false;
    }

    constexpr void finish_error() {
        if (!wording_.empty()) errors.add(wording_.take(positions_));
    }

    std::string_view input_;
    limits bounds_;
    edited_text text_;
    repair_search search_;
    repair_wording wording_;
    position_index positions_;
    checkpoint older_;
    std::optional<parse_error> limit_passed_;
    bool goes_on_, is_taken_ = false;
    std::size_t passed_ = 0;                 // tokens since the last edit
    std::size_t failures_ = 0, skipped_ = 0; // searches and bytes, since the text last made sense
    std::size_t closings_ = 0;
};

} // namespace rightmost::detail
