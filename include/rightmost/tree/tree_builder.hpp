// What a parser does in place of actions, to make a tree.
#pragma once

#include <rightmost/dsl/parser.hpp>
#include <rightmost/tree/syntax_tree.hpp>

#include <cstdint>

namespace rightmost::detail {

// Each production makes a node, except those of repetitions and of lr::act, whose children go to the rule
// around them. Nodes wait until their parent is made, and then move to the tree side by side.
template <class Parser, class Limits>
class tree_builder
    : public explaining_values<parser_access<Parser>::grammar, parser_access<Parser>::method, Limits> {
    using access = parser_access<Parser>;
    using data = typename access::data;

    static constexpr const lr_tables& table = data::unskipped_table();
    static constexpr const rule_tables& rules = data::rules();

public:
    static constexpr result<syntax_tree> build(std::string_view text, auto& context, const Limits& bounds) {
        if (text.size() > largest)
            return error_access::over_limit("the text is larger than a tree's limit of ", largest, " bytes");
        result<syntax_tree> outcome = result_access::empty<syntax_tree>();
        tree_builder builder(text);
        if (!access::template run_on_text<false, true>(text, builder, context, bounds,
                                                       &result_access::errors(outcome)))
            return outcome;
        builder.tree_.nodes_.push_back(builder.waiting_.back());
        if (builder.tree_.nodes_.size() > largest)
            return error_access::over_limit("the tree has more nodes than the limit of ", largest);
        result_access::value(outcome).emplace(std::move(builder.tree_));
        return outcome;
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool shift(symbol_id terminal, const char* begin, const char* end) {
        firsts_.push_back(static_cast<std::uint32_t>(waiting_.size()));
        if (access::marker != 0 && terminal == access::marker) return true;
        std::uint32_t from = offset_of(begin);
        // `error` has the text of all that recovery has discarded.
        if (table.error_terminal != 0 && terminal == table.error_terminal) [[unlikely]] {
            if (discarded_from_ < from) from = discarded_from_;
            discarded_from_ = largest;
        }
        waiting_.push_back({from, offset_of(end), last_end_, 0, static_cast<std::uint16_t>(terminal), true});
        last_end_ = offset_of(end);
        if (from != last_end_) text_end_ = last_end_;
        return true;
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(production_id production, const auto&) {
        if (const std::size_t length = table.pop_count[production]; length == 0)
            firsts_.push_back(static_cast<std::uint32_t>(waiting_.size()));
        else
            firsts_.shrink_to(firsts_.size() + 1 - length);
        if (!rules.is_written(production)) return true;
        const auto symbol = static_cast<std::uint16_t>(rules.left[production]);

        const std::size_t first = firsts_.back();
        const auto count = static_cast<std::uint32_t>(waiting_.size() - first);
        const auto moved_to = static_cast<std::uint32_t>(tree_.nodes_.size());
        std::uint32_t begin = nowhere;
        for (std::size_t at = waiting_.size(); at-- > first;)
            if (waiting_[at].begin != waiting_[at].end) begin = waiting_[at].begin;
        for (std::size_t at = first; at < first + count; ++at) tree_.nodes_.push_back(waiting_[at]);
        waiting_.shrink_to(first);
        waiting_.push_back({begin != nowhere ? begin : last_end_, begin != nowhere ? text_end_ : last_end_,
                            moved_to, count, symbol, false});
        return true;
    }

    constexpr void discard(int) {
        for (; waiting_.size() > firsts_.back(); waiting_.shrink_to(waiting_.size() - 1))
            if (waiting_.back().begin != waiting_.back().end) discarded_from_ = waiting_.back().begin;
        firsts_.shrink_to(firsts_.size() - 1);
        last_end_ = text_end_ = 0;
        if (waiting_.size() != 0) last_end_ = tree_.end_of_last_token(waiting_.back());
        for (std::size_t at = waiting_.size(); at-- > 0 && text_end_ == 0;)
            if (waiting_[at].begin != waiting_[at].end) text_end_ = waiting_[at].end;
    }

    // Nothing is ever refused.
    constexpr error_list& failures() { return none_; }

private:
    static constexpr std::uint32_t largest = ~std::uint32_t{0}, nowhere = largest;

    constexpr explicit tree_builder(std::string_view text) : tree_(text, data::names()) {
        tree_.nodes_.reserve_more(text.size() < 1 << 22 ? text.size() / 2 + 16 : 1 << 21);
    }

    [[nodiscard]] constexpr std::uint32_t offset_of(const char* place) const {
        return static_cast<std::uint32_t>(place - tree_.text_.data());
    }

    syntax_tree tree_;
    heap_array<stored_node> waiting_;
    heap_array<std::uint32_t> firsts_; // for each symbol on the parser's stack, its first waiting node
    std::uint32_t last_end_ = 0, text_end_ = 0; // of the last token; of the last one that has text
    std::uint32_t discarded_from_ = largest;
    error_list none_;
};

} // namespace rightmost::detail
