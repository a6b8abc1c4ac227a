// A DFA of any size, run from a table.
#pragma once

#include <rightmost/lexer/dfa.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/staged.hpp>

namespace rightmost::detail {

// The stretches of bytes that no edge divides: the columns of the table.
struct byte_classes : job {
    int count;
    int of[256];
    byte_set firsts;

    constexpr void advance(const dfa& source) {
        for (enter(); more(source.first_edge[source.state_count]); ++cursor)
            firsts = firsts | source.on[cursor].boundaries();
        if (!once()) return;
        firsts.insert(0, 0);
        for (int byte = 0; byte < 256; ++byte) of[byte] = (count += firsts.contains(byte) ? 1 : 0) - 1;
        if (source.state_count > max_array / count) refuse_over(max_array, "cells in the lexer's table");
    }
};

template <class Element, int Size>
struct scan_cells : job {
    frozen_array<Element, Size> next;

    constexpr void advance(const dfa& source, const byte_classes& classes) {
        for (enter(); more(source.state_count); ++cursor)
            for (int edge = source.first_edge[cursor]; edge < source.first_edge[cursor + 1]; ++edge)
                fill(source.on[edge], classes, static_cast<Element>(source.target[edge]));
    }

private:
    // Goes by ranges of bytes, each of which is a range of columns.
    constexpr void fill(const byte_set& bytes, const byte_classes& classes, Element target) {
        const int row = cursor * classes.count;
        for (int at = 0; at < 4; ++at, work += 4) {
            for (word rest = bytes.words[at]; rest != 0;) {
                const word lowest = rest & (~rest + 1);
                const int first = 64 * at + std::countr_zero(rest);
                const int last =
                    (rest & lowest << 1) == 0 ? first : 64 * at + std::countr_zero(rest + lowest) - 1;
                for (int cell = row + classes.of[first], end = row + classes.of[last]; cell <= end; ++cell)
                    next.elements[cell] = target;
                work += 24 + 2 * (last - first);
                rest &= rest + lowest;
            }
        }
    }
};

template <stage Dfa>
struct table_scanner {
    using classes = staged<byte_classes, Dfa>;
    static constexpr int state_count = Dfa::get().state_count;
    static constexpr int class_count = classes::get().count;
    using state = narrowest<state_count>;

    static constexpr auto next =
        staged<scan_cells<state, state_count * class_count>, Dfa, classes>::get().next;
    static constexpr auto& class_of = frozen<classes, unsigned char, 256, &byte_classes::of>.elements;
    static constexpr auto& accepts =
        frozen<Dfa, narrowest<max_outcomes>, state_count, &dfa::accepts>.elements;
    static constexpr auto& start = frozen<Dfa, state, Dfa::get().start_count, &dfa::start>.elements;

    RIGHTMOST_DETAIL_INLINE static constexpr std::size_t step(std::size_t from, char byte) {
        return next.elements[from * class_count + class_of[static_cast<unsigned char>(byte)]];
    }

    // The state after all questions about the place.
    template <class Oracle>
    RIGHTMOST_DETAIL_INLINE static constexpr std::size_t
    answered(std::size_t now, [[maybe_unused]] const char* at, [[maybe_unused]] Oracle& asked) {
        if constexpr (Oracle::is_asked)
            while (accepts[now] >= kind_question) [[unlikely]]
                now = step(now, asked.answer(accepts[now], at));
        return now;
    }

    template <class Oracle>
    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search, [[maybe_unused]] Oracle& asked) {
        std::size_t now = start[search.start];
        if constexpr (Oracle::is_asked) now = answered(now, search.at, asked);
        while (search.at != search.end) {
            now = step(now, *search.at);
            if (now == 0) return;
            ++search.at;
            if constexpr (Oracle::is_asked) now = answered(now, search.at, asked);
            if (accepts[now] == 0) continue;
            search.token = accepts[now];
            search.token_end = search.at;
        }
    }
};

} // namespace rightmost::detail
