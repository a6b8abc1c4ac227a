// Ten small grammars whose tables are known from the standard treatment of LR parsing.
#pragma once

#include <rightmost/rightmost.hpp>

namespace textbook {

namespace lr = rightmost;

using short_text = lr::detail::fixed_text<200>;

// The numbers of the rules that were reduced, in order.
struct right_parse {
    short_text numbers{};
};

struct note {
    int rule;

    constexpr void operator()(right_parse& so_far) const {
        so_far.numbers << (so_far.numbers.size == 0 ? "" : " ") << rule;
    }
};

inline constexpr lr::rules noting{lr::context<right_parse>, lr::skip(" +")};

inline constexpr lr::nonterminal<> a{"A"}, b{"B"}, d{"D"}, e{"E"}, f{"F"}, k{"K"}, l{"L"}, r{"R"}, s{"S"},
    t{"T"};

inline constexpr lr::grammar expression{
    e.is(e, "+", t).then(note{1}),
    e.is(t).then(note{2}),
    t.is(t, "*", f).then(note{3}),
    t.is(f).then(note{4}),
    f.is("(", e, ")").then(note{5}),
    f.is("id").then(note{6}),
    noting,
};

inline constexpr lr::grammar one_operator{
    s.is(s, "o", a).then(note{1}),
    s.is(a).then(note{2}),
    a.is("i").then(note{3}),
    a.is("(", s, ")").then(note{4}),
    noting,
};

inline constexpr lr::grammar pairs{
    s.is(a, a).then(note{1}),
    a.is("a", a).then(note{2}),
    a.is("b").then(note{3}),
    noting,
};

inline constexpr lr::grammar handles{
    s.is("f", a, b, "e").then(note{1}),
    a.is(a, "g", "c").then(note{2}),
    a.is("g").then(note{3}),
    b.is("d").then(note{4}),
    noting,
};

inline constexpr lr::grammar lists{
    s.is("(", l, ")").then(note{1}),
    s.is("id").then(note{2}),
    l.is(l, ",", s).then(note{3}),
    l.is(s).then(note{4}),
    noting,
};

inline constexpr lr::grammar ambiguous{e.is(e, "+", e), e.is(e, "*", e), e.is("(", e, ")"), e.is("id")};

inline constexpr lr::grammar assignment{s.is(l, "=", r), s.is(r), l.is("*", r), l.is("id"), r.is(l)};

// LR(1), but not after its two states for `id` are merged.
inline constexpr lr::grammar merged{
    s.is("get", k, "!"), s.is("get", t, "?"), s.is("put", k, "?"),
    s.is("put", t, "!"), k.is("id"),          t.is("id"),
};

// Unambiguous, yet no amount of lookahead makes it LR.
inline constexpr lr::grammar unbounded{
    s.is(a), s.is(b), a.is("(", a, ")"), a.is("(", ")"), b.is("(", b, ")", ")"), b.is("(", ")", ")"),
};

inline constexpr lr::grammar optional{d.is(a, b, "fn"), a.is(), a.is("@"), b.is(), b.is("pub")};

} // namespace textbook
