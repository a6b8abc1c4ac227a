// What a parser does in place of actions, to make a tree.
#pragma once

#include <rightmost/dsl/parser.hpp>
#include <rightmost/tree/syntax_tree.hpp>

#include <cstdint>
#include <utility>

namespace rightmost::detail {

// Each production makes a node, except those of repetitions, of lr::act and of hidden nonterminals, whose
// children go to the rule around them. Nodes wait until their parent is made, and then move to the tree side
// by side.
//
// A comment stands right before the next child that has text, in the lowest node that has text before it too.
//
// Facts has the parser's tables, as constants or as references, and says how it explains errors.
template <class Facts>
class tree_builder : public Facts {
    using Facts::table, Facts::rules, Facts::shape, Facts::has_comments;

public:
    skip_list skips;

    // `run(builder, errors)` runs the parser, and returns whether it has reached the end.
    static constexpr result<syntax_tree> build(const Facts& facts, std::string_view text, const auto& run) {
        if (text.size() > largest)
            return error_access::over_limit("the text is larger than a tree's limit of ", largest, " bytes");
        result<syntax_tree> outcome = result_access::empty<syntax_tree>();
        tree_builder builder(facts, text);
        if (!run(builder, result_access::errors(outcome))) return outcome;
        builder.place_root();
        if (builder.tree_.nodes.size() > largest)
            return error_access::over_limit("the tree has more nodes than the limit of ", largest);
        result_access::value(outcome).emplace(tree_access::make<syntax_tree>(std::move(builder.tree_)));
        return outcome;
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool shift(symbol_id terminal, const char* begin, const char* end) {
        if (Facts::marker != 0 && terminal == Facts::marker) return push_symbol(), true;
        std::uint32_t from = offset_of(begin);
        const std::uint32_t to = offset_of(end);
        // `error` has the text of all that recovery has discarded.
        if (table.error_terminal != 0 && terminal == table.error_terminal) [[unlikely]] {
            if (discarded_from_ < from) from = discarded_from_;
            discarded_from_ = largest;
        }
        if (has_comments && from != to) {
            if (next_skip_ < skips.size()) [[unlikely]]
                add_comments(from);
            placed_before_gap_ = tree_.nodes.size();
        }
        push_symbol();
        waiting_.push_back(
            {from, to, last_end_, 0, 0, static_cast<std::uint16_t>(terminal), stored_node::is_token});
        last_end_ = to;
        if (from != to) text_end_ = to;
        return true;
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(production_id production, const auto&) {
        const int flags = shape.flags[production];
        if (shape.any_fields && (flags & tree_tables::has_fields) != 0) label_children(production);
        if (const std::size_t length = table.pop_count[production]; length == 0)
            push_symbol();
        else
            firsts_.shrink_to(firsts_.size() + 1 - length);
        if ((flags & tree_tables::is_written) == 0) return true;
        last_written_ = production;
        if ((flags & tree_tables::makes_node) != 0) make_node(firsts_.back(), shape.kind_of[production]);
        return true;
    }

    constexpr void discard(int) {
        for (; waiting_.size() > firsts_.back(); waiting_.shrink_to(waiting_.size() - 1))
            if (waiting_.back().has_text()) discarded_from_ = waiting_.back().begin;
        firsts_.shrink_to(firsts_.size() - 1);
        while (waiting_.size() != 0 && waiting_.back().has(stored_node::is_extra))
            waiting_.shrink_to(waiting_.size() - 1);
        last_end_ = text_end_ = 0;
        if (waiting_.size() != 0) last_end_ = end_of_last_token(waiting_.back());
        for (std::size_t at = waiting_.size(); at-- > 0 && text_end_ == 0;)
            if (waiting_[at].has_text()) text_end_ = waiting_[at].end;
        if (next_skip_ > skips.size()) next_skip_ = skips.size();
        while (next_skip_ > 0 && offset_of(skips[next_skip_ - 1].begin) >= text_end_) --next_skip_;
    }

    // Nothing is ever refused.
    constexpr error_list& failures() { return none_; }

private:
    static constexpr std::uint32_t largest = ~std::uint32_t{0}, nowhere = largest;

    constexpr tree_builder(const Facts& facts, std::string_view text)
        : Facts(facts), tree_{&shape, text.data(), static_cast<std::uint32_t>(text.size())} {
        tree_.nodes.reserve_more(text.size() < 1 << 22 ? text.size() / 2 + 16 : 1 << 21);
    }

    [[nodiscard]] constexpr std::uint32_t offset_of(const char* place) const {
        return static_cast<std::uint32_t>(place - tree_.text);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void push_symbol() {
        firsts_.push_back(static_cast<std::uint32_t>(waiting_.size()));
    }

    // Makes a node whose children are the waiting nodes from `first` on. With `LeavesComments`, leading
    // comments stay outside it.
    template <bool LeavesComments = has_comments>
    RIGHTMOST_DETAIL_INLINE constexpr void make_node(std::uint32_t& first, symbol_id symbol) {
        if constexpr (LeavesComments)
            if (const std::size_t lead = first_with_text(first);
                lead != waiting_.size() && waiting_[lead].has(stored_node::is_extra)) [[unlikely]]
                first = leave_comments(first, lead);
        const auto count = static_cast<std::uint32_t>(waiting_.size() - first);
        const auto moved_to = static_cast<node_index>(tree_.nodes.size());
        std::uint32_t begin = nowhere;
        // Backwards, so that the first with text is the last to be seen.
        stored_node* const children = tree_.nodes.extend(count);
        const stored_node* const from = waiting_.data() + first;
        for (std::uint32_t at = count; at-- > 0;) {
            if (from[at].has_text()) begin = from[at].begin;
            if (from[at].count != 0) tree_.nodes[from[at].first].link = moved_to + at;
            children[at] = from[at];
            children[at].link = moved_to;
        }
        waiting_.shrink_to(first);
        waiting_.push_back({begin != nowhere ? begin : last_end_, begin != nowhere ? text_end_ : last_end_,
                            moved_to, count, 0, static_cast<std::uint16_t>(symbol), 0});
    }

    // The root is a node even if its nonterminal is hidden, and it has the comments around it.
    constexpr void place_root() {
        const bool is_made = (shape.flags[last_written_] & tree_tables::makes_node) != 0;
        if (!is_made || (has_comments && skips.size() != 0)) {
            if (is_made) take_root_apart();
            add_comments(tree_.text_size);
            std::uint32_t first = 0;
            make_node<false>(first, shape.kind_of[last_written_]);
        }
        tree_.root = static_cast<node_index>(tree_.nodes.size());
        if (waiting_.back().count != 0) tree_.nodes[waiting_.back().first].link = tree_.root;
        tree_.nodes.push_back(waiting_.back());
        tree_.tokens_end = last_end_;
    }

    constexpr void take_root_apart() {
        const stored_node root = waiting_.back();
        waiting_.shrink_to(waiting_.size() - 1);
        const std::size_t comment_count = waiting_.size();
        waiting_.append(tree_.nodes.data() + root.first, root.count);
        tree_.nodes.shrink_to(root.first);
        swap_runs(0, comment_count, first_with_text(comment_count));
    }

    // Until a node is placed, its `link` may record that the nodes from index `link - 1` up to this one
    // already have labels.
    constexpr void label_children(production_id production) {
        const int length = table.pop_count[production];
        for (int place = 0; place < length; ++place) {
            const std::uint32_t* const first = firsts_.end() - length + place;
            const std::size_t last = place + 1 < length ? first[1] : waiting_.size();
            const int field = shape.field_of[rules.first_item[production] + place];
            if (field == tree_tables::no_field || last == *first) continue;
            for (std::size_t at = last; at > *first;)
                if (stored_node& child = waiting_[--at]; child.link != 0)
                    at = child.link - 1;
                else
                    child.label(field);
            waiting_[last - 1].link = *first + 1;
        }
    }

    [[nodiscard]] constexpr symbol_id kind_of(const lookahead& skip) const {
        return offset_of(skip.begin) < text_end_
                   ? 0
                   : shape.kind_of_skip[skip.terminal - own_number(table.terminal_count, 0)];
    }

    // Moves the empty nodes since the last token with text back to the end of that token, so that none stands
    // between comments.
    constexpr void close_gap() {
        const auto move_back = [&](stored_node& node) {
            if (node.has_text() || node.end <= text_end_) return;
            node.begin = node.end = text_end_;
            if (node.has(stored_node::is_token)) node.first = text_end_;
        };
        for (std::size_t at = placed_before_gap_; at < tree_.nodes.size(); ++at) move_back(tree_.nodes[at]);
        for (std::size_t at = waiting_.size(); at > 0 && !waiting_[at - 1].has_text();)
            move_back(waiting_[--at]);
        last_end_ = text_end_;
    }

    constexpr void add_comments(std::uint32_t before) {
        for (; next_skip_ < skips.size() && offset_of(skips[next_skip_].end) <= before; ++next_skip_)
            if (const lookahead& skip = skips[next_skip_]; kind_of(skip) != 0) {
                if (last_end_ != text_end_) close_gap();
                waiting_.push_back({offset_of(skip.begin), offset_of(skip.end), last_end_, 0, 0,
                                    static_cast<std::uint16_t>(kind_of(skip)), extra_marks});
                last_end_ = text_end_ = offset_of(skip.end);
            }
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t first_with_text(std::size_t from) const {
        while (from < waiting_.size() && !waiting_[from].has_text()) ++from;
        return from;
    }

    // Moves the comments at `lead` before the empty nodes at `first`, and returns where those now begin.
    RIGHTMOST_DETAIL_NOINLINE constexpr std::uint32_t leave_comments(std::size_t first, std::size_t lead) {
        std::size_t last = lead;
        for (; waiting_[last].has(stored_node::is_extra); ++last) waiting_[last].link = 0;
        swap_runs(first, lead, last);
        return static_cast<std::uint32_t>(first + (last - lead));
    }

    constexpr void swap_runs(std::size_t first, std::size_t middle, std::size_t last) {
        const auto reverse = [&](std::size_t from, std::size_t to) {
            while (from + 1 < to) std::swap(waiting_[from++], waiting_[--to]);
        };
        reverse(first, middle);
        reverse(middle, last);
        reverse(first, last);
    }

    // A token with no text may stand behind the end of the nodes that it is in.
    [[nodiscard]] constexpr std::uint32_t end_of_last_token(stored_node last) const {
        while (last.count != 0) last = tree_.nodes[last.first + last.count - 1];
        return last.end;
    }

    tree_storage tree_;
    heap_array<stored_node> waiting_;
    heap_array<std::uint32_t> firsts_; // for each symbol on the parser's stack, its first waiting node
    std::uint32_t last_end_ = 0, text_end_ = 0; // of the last token; of the last one that has text
    std::uint32_t discarded_from_ = largest;
    std::size_t next_skip_ = 0, placed_before_gap_ = 0;
    production_id last_written_ = 0;
    error_list none_;
};

} // namespace rightmost::detail
