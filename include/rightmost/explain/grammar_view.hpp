// A grammar's symbols, productions and sets, as users see them.
#pragma once

#include <rightmost/build/grammar/grammar_stages.hpp>
#include <rightmost/data/terminal_set.hpp>

#include <concepts>
#include <cstdlib>
#include <span>
#include <string_view>

namespace rightmost {
namespace detail {

// Not constexpr, so that the compiler shows its name.
[[noreturn]] inline void the_grammar_has_no_such_symbol_state_or_production() { std::abort(); }

constexpr int checked_index(int index, int count) {
    if (index < 0 || index >= count) the_grammar_has_no_such_symbol_state_or_production();
    return index;
}

// What a grammar_view shows.
struct grammar_arrays {
    vocabulary names;
    int terminal_count, production_count;
    const symbol_id* left;
    const item_id* first_item;
    const symbol_id* after_dot;
    const int* rule_number;
    const bool* nullable;
    const bool* reachable;
    const bit_block* sets; // FIRST of each symbol, then FOLLOW

    // The right sides that have groups, as written.
    int written_bytes;
    const char* written;
    const int *first_written, *written_size;

    constexpr void transfer(auto& archive) {
        names.transfer(archive);
        archive.numbers(terminal_count, production_count, written_bytes);
        archive.array(left, production_count);
        archive.array(first_item, production_count + 1);
        archive.array(after_dot, first_item[production_count]);
        archive.array(rule_number, production_count);
        archive.array(nullable, names.size);
        archive.array(reachable, names.size);
        archive.array(sets, 2 * names.size * blocks_for(terminal_count));
        archive.array(written, written_bytes);
        archive.array(first_written, production_count);
        archive.array(written_size, production_count);
    }
};

constexpr grammar_arrays grammar_arrays_of(const symbol_names& names, const plain_grammar& grammar,
                                           const grammar_properties& properties, const first_follow& known,
                                           const places& where) {
    if (known.refused) return {};
    return {vocabulary_of(names),     grammar.terminal_count,
            grammar.production_count, grammar.left,
            grammar.first_item,       grammar.after_dot,
            grammar.rule_number,      properties.nullable,
            properties.reachable,     known.sets.blocks,
            where.text.size,          where.text.characters,
            where.first_character,    where.size};
}

template <class Stages>
using grammar_view_stage =
    stored<grammar_arrays, grammar_arrays_of, typename Stages::names, typename Stages::plain,
           typename Stages::properties, typename Stages::first_and_follow, typename Stages::where>;

struct view_access;

} // namespace detail

// A symbol of some grammar: its number, its name, or the token or nonterminal itself. A name means a literal
// before any other symbol. The end of input is 0, and "$" too unless that is a literal.
class symbol_key {
public:
    constexpr symbol_key(int number) : number_(number) {}
    constexpr symbol_key(std::string_view name) : name_(name) {}
    constexpr symbol_key(const char* name) : name_(name) {}

    template <class Symbol>
        requires std::derived_from<Symbol, detail::named_symbol>
    constexpr symbol_key(const Symbol& symbol) : name_(symbol.name.view()), literals_(false) {}

private:
    friend class grammar_view;

    int number_ = -1;
    std::string_view name_;
    bool literals_ = true;
};

// A production, with a dot after `dot` of its symbols.
struct item {
    int production = 0;
    int dot = 0;

    friend constexpr bool operator==(const item&, const item&) = default;
};

// Terminals are numbered first, from the end of input; then the nonterminals, from the augmented start
// symbol. Production 0 is S' -> S; the others are the rules in order, one for each way to take a rule's
// `opt`s. Asking about what the grammar lacks is a compile error in constant evaluation, and aborts at run
// time.
class grammar_view {
public:
    constexpr explicit grammar_view(const detail::grammar_arrays& arrays) : arrays_(arrays) {}

    [[nodiscard]] constexpr int terminal_count() const { return arrays_.terminal_count; }
    [[nodiscard]] constexpr int symbol_count() const { return arrays_.names.size; }
    [[nodiscard]] constexpr int production_count() const { return arrays_.production_count; }

    // The symbol's number, or -1.
    [[nodiscard]] constexpr int find(symbol_key symbol) const {
        if (!symbol.name_.empty()) return arrays_.names.find(symbol.name_, symbol.literals_);
        return symbol.number_ >= 0 && symbol.number_ < symbol_count() ? symbol.number_ : -1;
    }

    [[nodiscard]] constexpr int number(symbol_key symbol) const {
        return detail::checked_index(find(symbol), symbol_count());
    }
    [[nodiscard]] constexpr std::string_view name(symbol_key symbol) const {
        return arrays_.names.name(number(symbol));
    }
    [[nodiscard]] constexpr bool is_terminal(symbol_key symbol) const {
        return number(symbol) < terminal_count();
    }
    [[nodiscard]] constexpr bool is_literal(symbol_key symbol) const {
        return arrays_.names.is_literal[number(symbol)];
    }
    [[nodiscard]] constexpr bool reachable(symbol_key symbol) const {
        return arrays_.reachable[number(symbol)];
    }
    [[nodiscard]] constexpr bool nullable(symbol_key symbol) const {
        return arrays_.nullable[number(symbol)];
    }
    [[nodiscard]] constexpr terminal_set first(symbol_key symbol) const { return set(number(symbol)); }
    [[nodiscard]] constexpr terminal_set follow(symbol_key symbol) const {
        return set(symbol_count() + number(symbol));
    }

    [[nodiscard]] constexpr int left(int production) const { return arrays_.left[checked(production)]; }

    // A template, since a span takes long to instantiate.
    template <std::same_as<int> Symbol = int>
    [[nodiscard]] constexpr std::span<const Symbol> right(int production) const {
        return {arrays_.after_dot + arrays_.first_item[checked(production)],
                arrays_.after_dot + arrays_.first_item[production + 1] - 1};
    }

    // The number of the rule as written.
    [[nodiscard]] constexpr int rule(int production) const {
        return arrays_.rule_number[checked(production)];
    }

private:
    friend class table_view;
    friend struct detail::view_access;

    [[nodiscard]] constexpr int checked(int production) const {
        return detail::checked_index(production, production_count());
    }

    [[nodiscard]] constexpr terminal_set no_terminals() const {
        return detail::terminal_set_access::none_of(arrays_.names, terminal_count());
    }

    [[nodiscard]] constexpr terminal_set set_of(const detail::bit_block* words) const {
        terminal_set members = no_terminals();
        for (int terminal = 0; terminal < terminal_count(); ++terminal)
            if (detail::has_bit(words, terminal)) detail::terminal_set_access::insert(members, terminal);
        return members;
    }

    [[nodiscard]] constexpr terminal_set set(int index) const {
        return set_of(arrays_.sets +
                      static_cast<std::ptrdiff_t>(index) * detail::blocks_for(terminal_count()));
    }

    detail::grammar_arrays arrays_;
};

namespace detail {

struct view_access {
    static constexpr terminal_set no_terminals(const grammar_view& grammar) { return grammar.no_terminals(); }

    static std::string_view written(const grammar_view& grammar, int production) {
        const grammar_arrays& arrays = grammar.arrays_;
        return raw_text{arrays.written + arrays.first_written[production], arrays.written_size[production]}
            .view();
    }

    static constexpr terminal_set set_of(const grammar_view& grammar, const bit_block* words) {
        return grammar.set_of(words);
    }
};

} // namespace detail
} // namespace rightmost
