// A set of a grammar's terminals, as users see it.
#pragma once

#include <rightmost/data/descriptions.hpp>
#include <rightmost/support/bit_sets.hpp>

#include <bit>
#include <cstddef>
#include <string_view>

namespace rightmost {

struct parse_error;

namespace detail {
struct terminal_set_access;
} // namespace detail

// A range of names, in the order of first use; the end of input, "$", is last.
class terminal_set {
public:
    class iterator {
    public:
        using value_type = std::string_view;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;

        constexpr std::string_view operator*() const { return set_->names_.name(number()); }
        // The terminal's number in the grammar.
        [[nodiscard]] constexpr int number() const { return place_ % set_->names_.size; }

        constexpr iterator& operator++() {
            ++place_;
            settle();
            return *this;
        }
        constexpr iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }
        constexpr bool operator==(const iterator& other) const { return place_ == other.place_; }

    private:
        friend terminal_set;

        constexpr iterator(const terminal_set& set, int place) : set_(&set), place_(place) { settle(); }

        constexpr void settle() {
            while (place_ <= set_->names_.size && !set_->has(number())) ++place_;
        }

        const terminal_set* set_ = nullptr;
        int place_ = 0;
    };

    [[nodiscard]] constexpr iterator begin() const { return {*this, 1}; }
    [[nodiscard]] constexpr iterator end() const { return {*this, names_.size + 1}; }
    [[nodiscard]] constexpr bool empty() const { return size() == 0; }

    [[nodiscard]] constexpr std::size_t size() const {
        std::size_t count = 0;
        for (const detail::bit_block bits : words_) count += static_cast<std::size_t>(std::popcount(bits));
        return count;
    }

    [[nodiscard]] constexpr bool contains(std::string_view name) const {
        for (const std::string_view member : *this)
            if (member == name) return true;
        return false;
    }

    // By the terminal's number in the grammar.
    [[nodiscard]] constexpr bool has(int terminal) const {
        return terminal >= 0 && terminal < detail::max_terminals && detail::has_bit(words_, terminal);
    }

private:
    friend struct parse_error;
    friend struct detail::terminal_set_access;

    detail::vocabulary names_{};
    detail::keep_alive owner_;
    detail::bit_block words_[detail::blocks_for(detail::max_terminals)]{};
};

namespace detail {

// How the library makes a set.
struct terminal_set_access {
    // The terminals are the first `count` names.
    static constexpr terminal_set none_of(const vocabulary& names, int count) {
        terminal_set set;
        set.names_ = names.first(count);
        set.owner_ = keep_alive(names.owner);
        return set;
    }

    static constexpr void write_terminal(text_sink auto& out, const terminal_set& of, symbol_id terminal) {
        of.names_.write(out, terminal);
    }

    // "; expected a, b or c", or nothing. The `chosen` descriptions come first, in place of their terminals.
    static constexpr void write_expected(text_sink auto& out, terminal_set set,
                                         const description_tables* descriptions = nullptr,
                                         const description_set& chosen = {}) {
        const int description_count = descriptions != nullptr ? descriptions->words.size : 0;
        std::size_t left = 0;
        for (int each = 0; each < description_count; ++each) {
            if (!chosen.has(each)) continue;
            ++left;
            for (int i = 0; i < descriptions->set_width; ++i)
                set.words_[i] &= ~descriptions->first_of(each)[i];
        }
        auto at = set.begin();
        int next = 0;
        for (const std::size_t count = left += set.size(); left > 0; --left) {
            while (next < description_count && !chosen.has(next)) ++next;
            write_text(out, left == count ? "; expected " : left == 1 ? " or " : ", ");
            if (next < description_count)
                write_escaped(out, descriptions->words.name(next++));
            else if (descriptions != nullptr && descriptions->reads_characters && (*at).size() > 1)
                write_text(out, *at++); // ranges of values
            else
                set.names_.write(out, at++.number());
        }
    }

    static constexpr void insert(terminal_set& set, symbol_id terminal) {
        set.words_[terminal / 64] |= bit_block{1} << terminal % 64;
    }
};

} // namespace detail
} // namespace rightmost
