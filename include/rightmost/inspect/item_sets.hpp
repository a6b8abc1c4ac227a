// CLOSURE and GOTO as the textbook defines them, on sets of LR(0) or LR(1) items that the user gives.
#pragma once

#include <rightmost/explain/grammar_view.hpp>
#include <rightmost/support/heap_array.hpp>

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>

namespace rightmost {

struct lr1_item {
    int production = 0;
    int dot = 0;
    int lookahead = 0; // a terminal's number; 0 is the end of input

    friend constexpr bool operator==(const lr1_item&, const lr1_item&) = default;
};

namespace detail {

template <class T>
concept lr_item = std::same_as<T, item> || std::same_as<T, lr1_item>;

template <lr_item Item>
class closing;

} // namespace detail

// It keeps the order in which items were added; equality does not depend on that. It allocates, so it can be
// used within a constant expression but cannot be a constexpr variable.
template <detail::lr_item Item>
class item_set {
public:
    constexpr item_set() = default;

    constexpr item_set(std::initializer_list<Item> items) {
        for (const Item& added : items) insert(added);
    }

    constexpr void insert(const Item& added) {
        if (!contains(added)) items_.push_back(added);
    }

    [[nodiscard]] constexpr bool contains(const Item& wanted) const {
        for (const Item& member : *this)
            if (member == wanted) return true;
        return false;
    }

    [[nodiscard]] constexpr const Item* begin() const { return items_.data(); }
    [[nodiscard]] constexpr const Item* end() const { return items_.data() + items_.size(); }
    [[nodiscard]] constexpr std::size_t size() const { return items_.size(); }
    [[nodiscard]] constexpr bool empty() const { return items_.size() == 0; }

    friend constexpr bool operator==(const item_set& one, const item_set& other) {
        for (const Item& member : one)
            if (!other.contains(member)) return false;
        return one.size() == other.size();
    }

private:
    friend class detail::closing<Item>;

    detail::heap_array<Item> items_;
};

namespace detail {

// The symbol after the dot, or -1. It checks all the item's numbers.
template <lr_item Item>
constexpr int symbol_after_dot(const grammar_view& grammar, const Item& of) {
    if constexpr (std::same_as<Item, lr1_item>) checked_index(of.lookahead, grammar.terminal_count());
    const std::span<const int> right = grammar.right(of.production);
    const auto dot = static_cast<std::size_t>(checked_index(of.dot, static_cast<int>(right.size()) + 1));
    return dot < right.size() ? right[dot] : -1;
}

// Each nonterminal is expanded once for each lookahead, so a new item can repeat only a given one.
template <lr_item Item>
class closing {
public:
    constexpr closing(const grammar_view& grammar, const item_set<Item>& given)
        : grammar_(grammar), given_(given), closed_(given) {
        for (int symbol = 0; symbol < grammar.symbol_count(); ++symbol) expanded_.push_back({});
    }

    constexpr item_set<Item> result() && {
        for (std::size_t i = 0; i < closed_.size(); ++i) {
            const Item at = closed_.begin()[i];
            if (const int next = symbol_after_dot(grammar_, at); next >= grammar_.terminal_count())
                expand(next, lookaheads_after(at));
        }
        return static_cast<item_set<Item>&&>(closed_);
    }

private:
    static constexpr bool is_lr1 = std::same_as<Item, lr1_item>;

    // FIRST(beta a) for [A -> alpha . B beta, a]. All LR(0) items count as having one and the same.
    [[nodiscard]] constexpr terminal_set lookaheads_after([[maybe_unused]] const Item& at) const {
        terminal_set found = view_access::no_terminals(grammar_);
        if constexpr (is_lr1) {
            for (const int symbol :
                 grammar_.right(at.production).subspan(static_cast<std::size_t>(at.dot) + 1)) {
                const terminal_set first = grammar_.first(symbol);
                for (auto member = first.begin(); member != first.end(); ++member)
                    terminal_set_access::insert(found, member.number());
                if (!grammar_.nullable(symbol)) return found;
            }
            terminal_set_access::insert(found, at.lookahead);
        } else {
            terminal_set_access::insert(found, end_of_input);
        }
        return found;
    }

    constexpr void expand(int nonterminal, const terminal_set& lookaheads) {
        heap_array<int> fresh;
        terminal_set& done = expanded_.data()[nonterminal];
        for (auto at = lookaheads.begin(); at != lookaheads.end(); ++at) {
            if (!done.has(at.number())) fresh.push_back(at.number());
            terminal_set_access::insert(done, at.number());
        }
        for (int production = 0; fresh.size() > 0 && production < grammar_.production_count(); ++production) {
            if (grammar_.left(production) != nonterminal) continue;
            for (std::size_t i = 0; i < fresh.size(); ++i) {
                Item added{production, 0};
                if constexpr (is_lr1) added.lookahead = fresh.data()[i];
                if (!given_.contains(added)) closed_.items_.push_back(added);
            }
        }
    }

    const grammar_view& grammar_;
    const item_set<Item>& given_;
    item_set<Item> closed_;
    heap_array<terminal_set> expanded_;
};

} // namespace detail

// The given items first, then those that they bring in.
template <detail::lr_item Item>
[[nodiscard]] constexpr item_set<Item> closure(const grammar_view& grammar, const item_set<Item>& items) {
    return detail::closing<Item>(grammar, items).result();
}

// The closure of the given items that have the symbol after the dot, with the dot moved over it.
template <detail::lr_item Item>
[[nodiscard]] constexpr item_set<Item> go_to(const grammar_view& grammar, const item_set<Item>& items,
                                             symbol_key symbol) {
    const int over = grammar.number(symbol);
    item_set<Item> kernel;
    for (Item moved : items) {
        if (detail::symbol_after_dot(grammar, moved) != over) continue;
        ++moved.dot;
        kernel.insert(moved);
    }
    return closure(grammar, kernel);
}

} // namespace rightmost
