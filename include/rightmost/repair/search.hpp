// The search for the cheapest edits at one error.
#pragma once

#include <rightmost/repair/ending.hpp>
#include <rightmost/repair/proposals.hpp>
#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// After Diekmann and Tratt's CPCT+: insertions and deletions cost 1, a repair has to take three more tokens,
// drafts that come to the same stacks merge, and of the cheapest the one that gets furthest wins. It departs
// from that in three ways. An edit is made in the text and read by the real lexer, so modes, layout and
// tokens that run together need no thought. Edits may lie a few tokens before the error. And if the best
// repair soon meets another error, one that costs 1 more and does not is taken in its place.
class RIGHTMOST_DETAIL_BY_EXCEPTIONS repair_search {
public:
    using place = draft::place;

    // Any edit may lie up to `near_back` tokens before the error. Up to `far_back`, only a single token may
    // be inserted, deleted or replaced.
    static constexpr std::size_t near_back = 4, far_back = 40;

    edit_drafts drafts;

    constexpr repair_search(recogniser& trial, table_rules rules, edited_text& text)
        : trial_(trial), text_(text), proposals_(trial, rules, text, drafts) {}

    [[nodiscard]] constexpr std::size_t work() const {
        return work_ + trial_.graph.work() + proposals_.work();
    }

    // The cursors stand one token further back than those distances.
    constexpr void begin(const text_cursor& nearby, const text_cursor& distant) {
        roots_[0] = {&nearby, text_.place_of(nearby.token.end)};
        roots_[1] = {&distant, text_.place_of(distant.token.end)};
        extent_ = trial_.graph.size();
        drafts.reset(text_.settled() > roots_[1].at ? text_.settled() : roots_[1].at);
        proposals_.seen.clear();
        tried_.clear();
        const outcome unedited = try_draft(0, text_.size() + 1);
        horizon_ = (error_place_ = unedited.reach) + near_bytes;
        nesting_ = unedited.nesting;
    }

    [[nodiscard]] constexpr terminal_set expected() {
        return trial_.expected(sites_.back().before, sites_.back().mode);
    }
    [[nodiscard]] constexpr bool is_at_end() { return proposals_.is_at_end(sites_.back()); }

    // The last draft of the best repair; 0 if none is found with so much work.
    constexpr std::size_t cheapest(std::size_t budget) {
        const std::size_t limit = work() + budget;
        std::size_t best = 0;
        for (std::size_t first = 0, end = 1; first < end && work() < limit;
             first = std::exchange(end, drafts.size())) {
            good_.shrink_to(0);
            for (std::size_t at = first; at < end && work() < limit; ++at)
                if (!drafts[at].is_far_back) extend(at, false);
            for (std::size_t at = first; at < end && drafts[at].cost < 2 && !has_far() && work() < limit;
                 ++at)
                if (at == 0 || (drafts[at].is_far_back && drafts[at].kind == edit_kind::deletion))
                    extend(at, true);
            if (good_.size() == 0 && best == 0) continue;
            const outcome found = good_.size() == 0 ? outcome{} : furthest(limit);
            if (found.is_far) return first_repair_in(found.draft);
            if (best != 0) break;
            best = found.draft;
        }
        return best;
    }

    // The fallback after the search has failed. A token that is only cut off by the end of the text is
    // closed, and open rules are finished if that helps. Otherwise it skips the token at the error, and at
    // least `least` bytes.
    constexpr std::size_t skip(std::size_t least) {
        try_draft(0, horizon_);
        if (const std::size_t closed = proposals_.close_last_token(sites_.back());
            closed != 0 && try_draft(closed, horizon_).reach == text_.size())
            return closed;
        if (const std::size_t ended = end_open_rules()) return ended;
        try_draft(0, horizon_);
        return proposals_.skip(0, sites_.back(), least);
    }

    // At the end of the text, closes whatever is open. A layout may have given tokens there, and the ending
    // takes their place.
    constexpr std::size_t close() {
        try_draft(0, horizon_);
        text_cursor cursor = *roots_[0].cursor;
        const char* const first = sites_[0].previous.end;
        cursor.lexer.move_to({text_.view()});
        cursor.token = {cursor.token.terminal, first, first};
        text_cursor next = cursor;
        while (trial_.step(next) && next.token.begin != text_.end()) cursor = next;
        if (const std::size_t last = proposals_.close_skipped_modes(cursor.lexer, next.lexer)) return last;
        return proposals_.append({cursor.now, cursor.token, next.token, 0}, cursor.lexer,
                                 ending().after(cursor.now));
    }

private:
    static constexpr int enough_tokens = 3, near_tokens = 12;
    static constexpr place near_bytes = 160, far_bytes = 16'000;

    struct outcome {
        std::size_t draft;
        place reach;         // of the token at which it has stopped
        int passed;          // tokens, behind the error and the last edit
        bool is_far;         // it has met no error
        std::size_t nesting; // the least behind the last edit; with no edit, that at the error
        std::uint64_t signature;
    };

    struct root {
        const text_cursor* cursor;
        place at;
    };

    constexpr shortest_ending& ending() {
        if (ending_.size() == 0)
            ending_.push_back({trial_, [&](symbol_id terminal) { return proposals_.can_append(terminal); }});
        return ending_[0];
    }

    // As in Röhrich's method, adds the first few tokens of the shortest ending, if the text can then go on.
    constexpr std::size_t end_open_rules() {
        constexpr std::size_t most_added = 6, deepest = 256;
        std::size_t last = 0;
        for (std::size_t added = 0;; ++added) {
            const outcome tried = try_draft(last, horizon_);
            if (last != 0 && is_good(tried)) return last;
            if (added == most_added || tried.reach != error_place_ || sites_.size() == 0 ||
                trial_.graph.depth_of(sites_.back().before) > deepest)
                return 0;
            const heap_array<symbol_id> terminals = ending().after(sites_.back().before);
            if (terminals.size() == 0 ||
                (last = proposals_.insert_after(last, sites_.back(), terminals[0])) == 0)
                return 0;
        }
    }

    static constexpr std::size_t nesting_of(const lexer_state<growing_room>& state) {
        return state.modes.depth() + static_cast<std::size_t>(state.line.open_brackets);
    }

    // Equal for two lexers at one place that will most likely give the same tokens.
    static constexpr std::uint64_t signature_of(const lexer_state<growing_room>& state) {
        return mixed(mixed(mixed(state.modes.depth(), state.modes.current.number), state.levels.size()),
                     state.line.open_brackets + state.line.bracket);
    }

    // Reads from a root, through the edits, to an error or past a place. It goes on while a bracket or a mode
    // that the edits may have opened hides errors.
    constexpr outcome try_draft(std::size_t which, place until, bool from_far = false) {
        const root from = roots_[from_far || drafts[which].is_far_back ? 1 : 0];
        outcome made{which, 0, 0, false, ~std::size_t{0}, 0};
        std::size_t inserted = 0;
        for (std::size_t at = which; at != 0; at = drafts[at].earlier) inserted += drafts[at].size;
        sites_.shrink_to(0);
        if (!text_.has_room(inserted, from.at)) return made;
        text_.begin(drafts[which].to);
        for (std::size_t at = which; at != 0; at = drafts[at].earlier)
            text_.prepend(drafts[at].from, drafts[at].to, drafts.text_of(drafts[at]));
        const char* const first = text_.finish(from.at);
        text_cursor cursor = *from.cursor;
        cursor.lexer.move_to({text_.view()});
        cursor.token = {cursor.token.terminal, first, first};
        trial_.graph.restore(extent_);
        for (bool is_taken = true; is_taken && !made.is_far;) {
            const lookahead previous = cursor.token;
            trial_.read(cursor);
            sites_.push_back(
                {cursor.now, previous, {}, cursor.lexer.mode(), cursor.lexer.memory.state.modes.user});
            is_taken = trial_.take(cursor);
            // A contextual lexer does not look for a token that cannot stand here.
            if (cursor.token.terminal == no_token(trial_.table.terminal_count) &&
                !cursor.lexer.memory.failure)
                cursor.lexer.identify(cursor.token);
            sites_.back().token = cursor.token;
            made.reach = text_.place_of(cursor.token.begin);
            if (made.reach >= drafts[which].to &&
                (which == 0 || nesting_of(cursor.lexer.memory.state) < made.nesting))
                made.nesting = nesting_of(cursor.lexer.memory.state);
            if (is_taken && made.reach >= drafts[which].to && made.reach >= error_place_ &&
                cursor.token.begin != cursor.token.end)
                ++made.passed;
            made.is_far = cursor.token.terminal == lookahead::not_read ||
                          (is_taken && (cursor.token.terminal == end_of_input ||
                                        (made.reach >= until && made.passed >= near_tokens &&
                                         (made.nesting <= nesting_ || made.reach >= horizon_ + far_bytes))));
        }
        // A function that fails may have read to the end.
        const char* const seen =
            cursor.lexer.memory.failure && !is_at_end() &&
                    cursor.lexer.data->calls_function(cursor.lexer.mode(), *cursor.token.begin)
                ? text_.end()
                : cursor.token.end;
        work_ += 8 + 2 * sites_.size() + static_cast<std::size_t>(seen - first) / 16 +
                 static_cast<std::size_t>(drafts[which].cost);
        made.signature = mixed(mixed(trial_.graph.hash_of(cursor.now), made.reach),
                               signature_of(cursor.lexer.memory.state));
        return made;
    }

    [[nodiscard]] constexpr bool is_good(const outcome& tried) const {
        return tried.is_far || (tried.passed >= enough_tokens && tried.nesting <= nesting_);
    }

    [[nodiscard]] constexpr bool has_far() const {
        for (const outcome& each : good_)
            if (each.is_far) return true;
        return false;
    }

    // Adds the drafts that go on from one: at its own error and a little before, and where its last edit
    // ends.
    constexpr void extend(std::size_t which, bool is_far_back) {
        const outcome own = try_draft(which, horizon_, is_far_back);
        if (own.is_far || sites_.size() == 0 ||
            (!is_far_back && std::exchange(tried_[mixed(own.signature, drafts[which].to)], true)))
            return;
        const std::size_t first = drafts.size();
        // The first site has no token before it, unless the text begins there.
        const std::size_t lowest = roots_[is_far_back ? 1 : 0].at == text_.first() ? 0 : 1;
        std::size_t past_edit = lowest;
        for (; which != 0 && past_edit < sites_.size() &&
               text_.place_of(sites_[past_edit].previous.end) <= drafts[which].to;
             ++past_edit)
            proposals_.propose(which, sites_[past_edit], is_far_back);
        for (std::size_t at = sites_.size(), back = 0; at-- > past_edit;) {
            if (which == 0 ? is_far_back == (back > near_back) : !is_far_back && back <= 1)
                proposals_.propose(which, sites_[at], is_far_back);
            if (sites_[at].token.begin != sites_[at].token.end || back == 0) ++back;
        }
        for (std::size_t at = first, end = drafts.size(); at < end; ++at)
            if (drafts[at].is_hopeful)
                if (const outcome tried = try_draft(at, horizon_);
                    is_far_back ? tried.is_far : is_good(tried))
                    good_.push_back(tried);
    }

    // Continues the drafts that meet no error nearby. Of those that have reached the same stacks, only one is
    // continued.
    constexpr outcome furthest(std::size_t limit) {
        heap_array<outcome> distant;
        outcome best = good_[0];
        for (const outcome& each : good_) {
            bool is_new = each.is_far && distant.size() < 8;
            for (const outcome& other : distant) is_new = is_new && other.signature != each.signature;
            if (is_new) distant.push_back(each);
            if (each.reach > best.reach) best = each;
        }
        if (distant.size() == 0) return best;
        best = distant[0];
        place reach = 0;
        for (std::size_t at = 0; distant.size() > 1 && at < distant.size() && work() < limit; ++at) {
            const outcome tried = try_draft(distant[at].draft, horizon_ + far_bytes);
            if (tried.is_far) return distant[at];
            if (tried.reach <= reach) continue;
            reach = tried.reach;
            best = distant[at];
        }
        return best;
    }

    // Edits that come after three good tokens belong to another error.
    constexpr std::size_t first_repair_in(std::size_t last) {
        const heap_array<std::size_t> order = drafts.in_order(last);
        for (std::size_t at = 0; at + 1 < order.size(); ++at) {
            if (!is_good(try_draft(order[at], horizon_))) continue;
            int between = 0;
            for (const auto& [before, previous, token, mode, state] : sites_)
                between += token.begin != token.end && text_.place_of(token.begin) >= drafts[order[at]].to &&
                                   text_.place_of(token.end) <= drafts[order[at + 1]].from
                               ? 1
                               : 0;
            if (between >= enough_tokens) return order[at];
        }
        return last;
    }

    recogniser& trial_;
    edited_text& text_;
    proposer proposals_;
    root roots_[2]{};
    place error_place_ = 0, horizon_ = 0;
    std::size_t nesting_ = 0; // of the lexer, at the error
    graph_extent extent_{};
    heap_array<site> sites_; // of the last trial
    heap_array<outcome> good_;
    heap_array<shortest_ending> ending_; // made when it is first needed
    number_map<bool> tried_;
    std::size_t work_ = 0;
};

} // namespace rightmost::detail
