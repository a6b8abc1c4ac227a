// The names of a grammar's symbols, and sets of its terminals, as users see them.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>
#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/staged.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost {
namespace detail {

// The names in the order of the plain grammar.
struct symbol_names : job {
    char characters[max_name_bytes + max_name_length + 2];
    int first_character[max_symbols + 1];
    bool is_literal[max_symbols];

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar) {
        for (enter(); more(grammar.symbol_count); ++cursor) {
            const bool augmented = cursor == grammar.terminal_count;
            const int symbol = grammar.table_symbol[augmented ? grammar.start() : cursor];
            int end = first_character[cursor];
            for (int i = symbols.first_character[symbol];
                 cursor != end_of_input && i < symbols.first_character[symbol + 1]; ++i)
                characters[end++] = symbols.characters[i];
            if (cursor == end_of_input || augmented) characters[end++] = augmented ? '\'' : '$';
            is_literal[cursor] = cursor != end_of_input && symbols.kind[symbol] == node_kind::literal;
            work += 2 * (end - first_character[cursor]);
            first_character[cursor + 1] = end;
        }
    }
};

struct vocabulary {
    const char* characters;
    const int* first_character;
    const bool* is_literal;
    int size;

    [[nodiscard]] constexpr std::string_view name(symbol_id symbol) const {
        return raw_text{characters + first_character[symbol],
                        first_character[symbol + 1] - first_character[symbol]}
            .view();
    }

    // A literal, if there is one with this text and `literals` allows it; else another symbol; else -1.
    [[nodiscard]] constexpr symbol_id find(std::string_view text, bool literals = true) const {
        symbol_id found = -1;
        for (symbol_id symbol = 0; symbol < size; ++symbol)
            if (name(symbol) == text && (is_literal[symbol] ? literals : found < 0)) found = symbol;
        return found;
    }

    // The name as a run-time message shows it.
    constexpr void write(text_sink auto& out, symbol_id symbol) const {
        if (symbol == end_of_input)
            write_text(out, "end of input");
        else if (is_literal[symbol])
            write_quoted(out, name(symbol));
        else
            write_escaped(out, name(symbol));
    }
};

// The names of the first Count symbols.
template <stage Names, int Count>
inline constexpr vocabulary frozen_vocabulary{
    frozen<Names, char, Names::get().first_character[Count], &symbol_names::characters>.elements,
    frozen<Names, int, Count + 1, &symbol_names::first_character>.elements,
    frozen<Names, bool, Count, &symbol_names::is_literal>.elements, Count};

} // namespace detail

// A set of terminals. It is a range of their names in the order of first use; the end of input, "$", is last.
class terminal_set {
public:
    class iterator {
    public:
        using value_type = std::string_view;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;
        constexpr iterator(const terminal_set& set, int place) : set_(&set), place_(place) { settle(); }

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
        constexpr void settle() {
            while (place_ <= set_->names_.size && !set_->has(number())) ++place_;
        }

        const terminal_set* set_ = nullptr;
        int place_ = 0;
    };

    constexpr terminal_set() = default;
    constexpr explicit terminal_set(const detail::vocabulary& terminals) : names_(terminals) {}

    [[nodiscard]] constexpr iterator begin() const { return {*this, 1}; }
    [[nodiscard]] constexpr iterator end() const { return {*this, names_.size + 1}; }
    [[nodiscard]] constexpr bool empty() const { return size() == 0; }

    [[nodiscard]] constexpr std::size_t size() const {
        std::size_t count = 0;
        for (const detail::word bits : words_) count += static_cast<std::size_t>(std::popcount(bits));
        return count;
    }

    [[nodiscard]] constexpr bool contains(std::string_view name) const {
        for (const std::string_view member : *this)
            if (member == name) return true;
        return false;
    }

    // By the terminals' numbers in the grammar.
    [[nodiscard]] constexpr bool has(int terminal) const {
        return (words_[terminal / 64] >> terminal % 64 & 1) != 0;
    }
    constexpr void insert(int terminal) { words_[terminal / 64] |= detail::word{1} << terminal % 64; }

private:
    friend struct parse_error;

    detail::vocabulary names_{};
    detail::word words_[detail::words_for(detail::max_terminals)]{};
};

} // namespace rightmost
