// Parsers that the compiler builds for random grammars over a given pool of tokens.
// -DRIGHTMOST_SEED=N draws other grammars.
#pragma once

#include <common/random_grammar.hpp>

#include <rightmost/rightmost.hpp>

#include <string_view>
#include <utility>

#ifndef RIGHTMOST_SEED
#define RIGHTMOST_SEED 1
#endif

namespace testing {

namespace lr = rightmost;
namespace detail = rightmost::detail;

// Pool has `size`, and `describe(number, outline)` for each of its terminals.
template <class Pool>
struct drawn_rules {
    using is_part = void;

    std::uint64_t seed;
    bool contextual;

    constexpr void describe(detail::outline& out) const {
        const random_grammar drawn = draw_grammar(seed);
        dice random(seed);
        int order[Pool::size]{};
        for (int i = 0; i < Pool::size; ++i) {
            order[i] = i;
            std::swap(order[i], order[random.below(i + 1)]);
        }
        out.open(entry(kind::group));
        out.add(entry(kind::start, "list"));
        if (contextual) out.add(entry(kind::contextual));
        for (int i = 0; i < drawn.rule_count; ++i) {
            out.open(entry(kind::rule, name_of(drawn.rules[i].left)));
            for (int place = 0; place < drawn.rules[i].length; ++place) {
                if (const int symbol = drawn.rules[i].right[place]; symbol < 0)
                    out.add(entry(kind::nonterminal, name_of(symbol)));
                else
                    Pool::describe(order[symbol % Pool::size], out);
            }
            out.close();
        }
        out.close();
    }

private:
    using kind = detail::node_kind;

    static constexpr std::string_view name_of(int nonterminal) {
        return std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")
            .substr(static_cast<unsigned>(~nonterminal), 1);
    }

    static constexpr detail::outline_entry entry(kind of, std::string_view name = {}) {
        return {of, 0, detail::raw(name), {}, &detail::type_tag<void>, nullptr};
    }
};

inline constexpr lr::nonterminal<> drawn_list{"list"}, drawn_start{"A"};

// The drawn rules come after Pool::frame, which makes a `drawn_list` of `drawn_start`. Conflicts are
// declared.
template <class Pool, int Number, bool Contextual>
struct drawn_parser {
    static constexpr std::uint64_t seed = 1000 * RIGHTMOST_SEED + Number;
    static constexpr lr::grammar bare{Pool::frame, drawn_rules<Pool>{seed, Contextual}};
    using table = typename detail::stages_of<bare, lr::lalr>::table;
    static constexpr lr::grammar grammar{bare,
                                         lr::expect(table::get().shift_reduce, table::get().reduce_reduce)};

    // The library refuses some, for a cycle or for a token that can never win.
    static constexpr bool builds = std::is_void_v<detail::reason_against<grammar, lr::lalr, true>>;
};

} // namespace testing
