// A grammar, and the declarations that go into one beside its rules.
#pragma once

#include <rightmost/dsl/nonterminal.hpp>
#include <rightmost/dsl/repetition.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class T>
concept grammar_part = requires { typename T::is_part; };

template <class Given>
using part_type = std::conditional_t<grammar_part<Given>, Given, not_a_part<Given>>;

template <class... Parts>
struct part_group {
    using is_part = void;

    hana::basic_tuple<Parts...> parts;

    constexpr void describe(outline& out) const {
        out.open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class T>
inline constexpr bool is_grammar = false;

template <class T>
concept grammar_object = is_grammar<std::remove_cvref_t<T>>;

// The first of a level's operators, which brings the place of the call with it.
struct first_operator : operator_name {
    origin place;

    template <class Given, class = checked_operator<Given>>
    constexpr first_operator(const Given& given, call_site where = {})
        : operator_name(operator_of(given)), place(where) {}
};

template <std::size_t Count>
struct precedence_level {
    using is_part = void;

    associativity binding;
    origin place;
    operator_name names[Count];

    constexpr void describe(outline& out) const {
        out.open({node_kind::level, static_cast<int>(binding), {}, {}, nullptr, &place});
        for (const operator_name& name : names) name.describe(out);
        out.close();
    }
};

template <class... Rest>
using level_with = precedence_level<1 + count_true({std::is_class_v<checked_operator<Rest>>...})>;

struct expectation {
    using is_part = void;

    int shift_reduce, reduce_reduce;

    constexpr void describe(outline& out) const {
        out.open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        out.add({node_kind::expected, shift_reduce, raw("shift/reduce"), {}, nullptr, nullptr});
        out.add({node_kind::expected, reduce_reduce, raw("reduce/reduce"), {}, nullptr, nullptr});
        out.close();
    }
};

template <class Matcher>
struct skip_part : typed_token {
    using is_part = void;
    using is_lexer_rule = void;

    Matcher matcher;

    static constexpr bool compare([[maybe_unused]] const typed_token& one,
                                  [[maybe_unused]] const typed_token& other) {
        if constexpr (is_scanning_function<Matcher>)
            return same_function(static_cast<const skip_part&>(one).matcher.function,
                                 static_cast<const skip_part&>(other).matcher.function);
        else
            return true;
    }

    [[nodiscard]] constexpr outline_entry entry(node_kind kind) const {
        return {kind, matcher.flags | has_twin_test, name, matcher.text, nullptr, this};
    }

    constexpr void describe(outline& out) const { out.add(entry(node_kind::skip)); }
};

template <node_kind Kind, class T = void>
struct declaration {
    using is_part = void;
    using value_type = T;

    raw_text name;
    origin place;

    constexpr void describe(outline& out) const { out.add({Kind, 0, name, {}, &type_tag<T>, &place}); }
};

template <std::size_t Count>
struct kind_sharing {
    using is_part = void;

    struct {
        named_symbol symbol;
        const char* type;
    } members[Count];

    constexpr void describe(outline& out) const {
        out.open({node_kind::same_kind, 0, {}, {}, nullptr, nullptr});
        for (const auto& [symbol, type] : members)
            out.add({node_kind::nonterminal, 0, symbol.name, {}, type, &symbol});
        out.close();
    }
};

struct start_marker {
    using value_type = void;

    raw_text name;

    constexpr void describe(outline& out) const {
        out.add({node_kind::marker, 0, name, {}, &type_tag<void>, nullptr});
    }
};

// start(a, b) -> <a> a | <b> b
template <class... Symbols>
struct several_starts : repetition<void, rule<void, no_action_given, start_marker, Symbols>...> {
    using is_part = void;
};

} // namespace detail

// Rules and declarations, to share between grammars.
template <class... Parts>
struct rules : detail::part_group<detail::part_type<Parts>...> {
    constexpr rules(const Parts&... given)
        : detail::part_group<detail::part_type<Parts>...>{
              boost::hana::basic_tuple<detail::part_type<Parts>...>{given...}} {}
};

template <class... Parts>
struct grammar : detail::part_group<detail::part_type<Parts>...> {
    bool is_readable = true; // at compile time, if the grammar is a constant
    constexpr grammar(const Parts&... given)
        : detail::part_group<detail::part_type<Parts>...>{
              boost::hana::basic_tuple<detail::part_type<Parts>...>{given...}} {}
};

template <class... Parts>
inline constexpr bool detail::is_grammar<grammar<Parts...>> = true;

// Each of these four functions declares one level of precedence. Later levels bind more tightly.
template <class... Rest>
constexpr detail::level_with<Rest...> left(const detail::first_operator& first, const Rest&... rest) {
    return {detail::associativity::left, first.place, {first, detail::operator_of(rest)...}};
}

template <class... Rest>
constexpr detail::level_with<Rest...> right(const detail::first_operator& first, const Rest&... rest) {
    return {detail::associativity::right, first.place, {first, detail::operator_of(rest)...}};
}

template <class... Rest>
constexpr detail::level_with<Rest...> nonassoc(const detail::first_operator& first, const Rest&... rest) {
    return {detail::associativity::nonassoc, first.place, {first, detail::operator_of(rest)...}};
}

template <class... Rest>
constexpr detail::level_with<Rest...> precedence(const detail::first_operator& first, const Rest&... rest) {
    return {detail::associativity::none, first.place, {first, detail::operator_of(rest)...}};
}

// Declares that exactly this many conflicts are intended.
constexpr detail::expectation expect(int shift_reduce, int reduce_reduce = 0) {
    return {shift_reduce, reduce_reduce};
}

// Text between tokens: a pattern or a hand-written function.
template <detail::matcher_like Given>
constexpr detail::skip_part<detail::matcher_type<Given>> skip(const Given& text,
                                                              detail::call_site where = {}) {
    return {{{where, {}}, &detail::skip_part<detail::matcher_type<Given>>::compare},
            detail::matcher_of(text)};
}

// Skips a token, which trees then keep. Several skips of the same token count as one.
template <class Matcher, class Converter>
    requires(!std::same_as<Matcher, detail::stand_in>)
constexpr detail::skip_part<Matcher> skip(const token<Matcher, Converter>& kept) {
    return {{static_cast<const detail::named_symbol&>(kept), &detail::skip_part<Matcher>::compare},
            kept.matcher};
}

template <class Given>
    requires(!detail::matcher_like<Given> && !requires { &Given::converter; })
constexpr auto skip(const Given&) {
    return detail::missing_part{decltype(detail::stand_in_for<detail::wanted::matcher, Given>()){}};
}

template <class T>
constexpr detail::declaration<detail::node_kind::start, T> start(const nonterminal<T>& symbol,
                                                                 detail::call_site where = {}) {
    return {symbol.name, where};
}

// Several start symbols that share one set of tables. A parser starts at the first, and `from<n>` at any
// other.
template <class First, class Second, class... Rest>
constexpr auto start(const nonterminal<First>& first, const nonterminal<Second>& second,
                     const nonterminal<Rest>&... rest) {
    const auto rule_for = [](const auto& symbol) {
        return detail::rule_of<void>({symbol, {}, detail::own_repetition}, detail::start_marker{symbol.name},
                                     symbol);
    };
    using made = detail::several_starts<nonterminal<First>, nonterminal<Second>, nonterminal<Rest>...>;
    return made{
        {detail::raw("start"), decltype(made::parts){rule_for(first), rule_for(second), rule_for(rest)...}}};
}

template <class Given>
    requires(!detail::is_nonterminal<Given>)
constexpr auto start(const Given&) {
    return detail::missing_part{decltype(detail::stand_in_for<detail::wanted::start, Given>()){}};
}

// In trees, the children of these nonterminals stand in their place.
template <class... T>
constexpr auto hidden(const nonterminal<T>&... symbols) {
    return rules<detail::declaration<detail::node_kind::hidden, T>...>{{symbols.name, symbols}...};
}

// In trees, the nodes of all these nonterminals get the name and kind of the first. Use it for operators that
// are written as one nonterminal for each level.
template <class First, class... Rest>
constexpr detail::kind_sharing<1 + sizeof...(Rest)> same_kind(const nonterminal<First>& first,
                                                              const nonterminal<Rest>&... rest) {
    return {{{first, &detail::type_tag<First>}, {rest, &detail::type_tag<Rest>}...}};
}

// Only the tokens that the parser can take next are matched.
inline constexpr detail::declaration<detail::node_kind::contextual> contextual_lexer{};

// A token may end inside a word, even one that another token matches whole.
inline constexpr detail::declaration<detail::node_kind::split_words> split_words{};

// Under lr::glr, each of the tokens that the parser can take and that match the same text is tried. It
// implies lr::contextual_lexer.
inline constexpr detail::declaration<detail::node_kind::try_each_token> try_each_token{};

// Under lr::glr, resolves every ambiguity: the earlier alternative and the longer repetition win.
inline constexpr detail::declaration<detail::node_kind::prefer_earlier> prefer_earlier{};

// The parser detects a wrong token before it makes default reductions, so recovery starts from the unchanged
// stack.
inline constexpr detail::declaration<detail::node_kind::lookahead_correction> lookahead_correction{};

// `parse` takes a T&, which actions and hand-written tokens may take as their first parameter.
template <class T>
    requires std::is_object_v<T>
inline constexpr detail::declaration<detail::node_kind::context, T> context{};

} // namespace rightmost
