// Thompson's construction: a nondeterministic automaton over bytes, put together from fragments.
#pragma once

#include <rightmost/data/lexer_tables.hpp>
#include <rightmost/support/byte_set.hpp>
#include <rightmost/support/utf8.hpp>

namespace rightmost::detail {

// `next` of the last state is still open. A fragment with no first state is the empty one.
struct fragment {
    int first, last;
    bool matches_empty;
    int spellings; // how many texts it matches, case aside; `countless` for that many or more
};

inline constexpr int countless = 513;

constexpr int at_most_countless(int count) { return count < countless ? count : countless; }

inline constexpr int unbounded = -1;

// A state reads a byte and goes to `next`, or accepts, or goes to `next` and `other` without reading; of
// those `next` is preferred. One that reads and has `other` takes the value of that assertion, not a byte of
// the text. States count from 1. Callers check `has_room` before each step.
struct nfa {
    int count, count_before_token;
    bool reads[max_nfa_states];
    byte_set on[max_nfa_states];
    int next[max_nfa_states];
    int other[max_nfa_states];
    int accepts[max_nfa_states];

    // In an alternative with a lazy repeat: its last state. Reaching that ends all less preferred paths.
    int lazy_end[max_nfa_states];
    bool has_lazy, has_assertions;
    bool is_copy[max_nfa_states]; // it was made by writing out a counted repeat

    // The start states of lookaheads, and of the scans that find where a trailing context begins.
    int lookahead_entry[max_lookaheads];
    int lookahead_count;

    [[nodiscard]] constexpr bool has_room(int states) const {
        return count + states + 16 < max_nfa_states &&
               count - count_before_token + states + 16 < max_token_states;
    }

    constexpr int add_choice(int one = 0, int another = 0) {
        reads[++count] = false;
        next[count] = one;
        other[count] = another;
        return count;
    }

    constexpr int add_reader(const byte_set& bytes, int then = 0) {
        reads[++count] = true;
        on[count] = bytes;
        next[count] = then;
        return count;
    }

    constexpr int add_assertion(symbol_id assertion_id, bit_block answers, int then = 0) {
        has_assertions = true;
        other[add_reader({{answers, 0, 0, 0}}, then)] = assertion_id;
        return count;
    }

    constexpr fragment assertion(symbol_id assertion_id, bit_block answers) {
        add_assertion(assertion_id, answers);
        return {count, count, true, 1};
    }

    // Returns the number of the entry.
    constexpr int add_lookahead(const fragment& whole, symbol_id outcome) {
        accepts[add_choice()] = outcome;
        if (whole.first != 0) next[whole.last] = count;
        lookahead_entry[lookahead_count] = whole.first != 0 ? whole.first : count;
        return lookahead_count++;
    }

    [[nodiscard]] constexpr bool has_assertion(int begin) const {
        for (int state = begin; has_assertions && state <= count; ++state)
            if (reads[state] && other[state] > kind_assertion) return true;
        return false;
    }

    // Searches the states that can be reached without reading a byte. Clang can evaluate a member template
    // only if it is defined before its callers.
    constexpr bool reaches(int first, bool passes_assertions, int& work, const auto& is_wanted) {
        open[0] = first;
        ++search;
        for (int size = 1; size > 0; work += 12) {
            const int state = open[--size];
            if (state == 0 || seen_in[state] == search) continue;
            seen_in[state] = search;
            if (is_wanted(state)) return true;
            if (!reads[state]) open[size++] = other[state];
            if (!reads[state] || passes_assertions) open[size++] = next[state];
        }
        return false;
    }

    // Whether some way through a fragment meets neither a byte nor an assertion.
    constexpr bool is_always_empty(const fragment& whole, int& work) {
        return whole.first == 0 || reaches(whole.first, false, work,
                                           [&](int state) { return state == whole.last && !reads[state]; });
    }

    // Whether some way from a state on reads a byte.
    constexpr bool can_read(int first, int& work) {
        return reaches(first, true, work, [&](int state) { return reads[state] && other[state] == 0; });
    }

    // Closes an alternative that is made of the states from `begin` on.
    constexpr fragment end_lazily(const fragment& branch, int begin) {
        const int last = add_choice();
        for (int state = begin; state <= last; ++state) lazy_end[state] = last;
        has_lazy = true;
        return sequence(branch, {last, last, true, 1});
    }

    constexpr fragment sequence(const fragment& left, const fragment& right) {
        if (left.first == 0) return right;
        if (right.first == 0) return left;
        next[left.last] = right.first;
        return {left.first, right.last, left.matches_empty && right.matches_empty,
                at_most_countless(left.spellings * right.spellings)};
    }

    // Adds a branch to a fragment of alternatives, which starts as the empty one.
    constexpr void add_alternative(fragment& all, const fragment& branch) {
        if (all.last == 0) all = {0, add_choice(), false, 0};
        if (branch.first != 0) next[branch.last] = all.last;
        add_entry(all, branch.first != 0 ? branch.first : all.last);
        all.matches_empty = all.matches_empty || branch.first == 0 || branch.matches_empty;
        all.spellings = at_most_countless(all.spellings + (branch.first == 0 ? 1 : branch.spellings));
    }

    // Repeats a fragment that is made of the states from `begin` on.
    constexpr fragment repeat(const fragment& atom, int begin, int least, int most, bool lazily) {
        const int size = count + 1 - begin;
        const int copies = most != unbounded ? most : least > 0 ? least : 1;
        for (int i = begin; i < begin + (copies - 1) * size; ++i) {
            reads[++count] = reads[i];
            is_copy[count] = true;
            if (reads[i]) on[count] = on[i];
            next[count] = next[i] != 0 ? next[i] + size : 0;
            other[count] = !reads[i] && other[i] != 0 ? other[i] + size : other[i];
        }
        const int exit = add_choice();
        // Skipping one copy of an optional atom also skips all the later copies. That keeps closures small.
        const bool is_optional =
            most != unbounded && !lazily && !reads[atom.first] && other[atom.first] == atom.last;
        int entry = exit;
        for (int copy = copies - 1; copy >= 0; --copy) {
            const int first = atom.first + copy * size;
            if (is_optional) other[first] = exit;
            const int preferred = lazily ? exit : first, second = lazily ? first : exit;
            next[atom.last + copy * size] =
                most == unbounded && copy == copies - 1 ? add_choice(preferred, second) : entry;
            entry = copy < least ? first : add_choice(preferred, second);
        }
        int spellings = most == unbounded ? countless : 0;
        for (int times = 0, power = 1; times <= most && spellings < countless;
             ++times, power = at_most_countless(power * atom.spellings))
            if (times >= least) spellings = at_most_countless(spellings + power);
        return {entry, exit, least == 0 || atom.matches_empty, spellings};
    }

    // A class is its ASCII part and one branch for each run of code points that differ in one byte, followed
    // by any continuation bytes. tails[k] reads k of those and then leaves.
    struct class_builder {
        fragment all;
        int tails[4];
    };

    // Adds the longest such run from `low`, up to `high` at most; returns the code point after it. With
    // `kinds`, only characters of those count.
    constexpr int add_utf8_run(class_builder& into, int low, int high, bit_block kinds) {
        if (low >= first_surrogate && low <= last_surrogate) return last_surrogate + 1;
        const encoded from = encode_utf8(low);
        const int ceiling = low < 0x800             ? 0x7FF
                            : low < first_surrogate ? first_surrogate - 1
                            : low < 0x10000         ? 0xFFFF
                                                    : high;
        high = high < ceiling ? high : ceiling;
        int free = 0;
        while (free + 1 < from.size && low % (64 << 6 * free) == 0 && high - low + 1 >= 64 << 6 * free)
            ++free;
        int last = (high + 1) / (1 << 6 * free) * (1 << 6 * free) - 1;
        if (free + 1 < from.size && last > (low | ((64 << 6 * free) - 1)))
            last = low | ((64 << 6 * free) - 1);

        add_tails(into, free);
        int place = from.size - 1 - free;
        int entry =
            add_reader(byte_range(from.bytes[place], encode_utf8(last).bytes[place]), into.tails[free]);
        while (--place >= 0) entry = add_reader(byte_range(from.bytes[place], from.bytes[place]), entry);
        if (kinds != 0) next[entry] = add_assertion(kind_assertion, kinds, next[entry]);
        add_entry(into.all, entry);
        return last + 1;
    }

    // Adds all characters beyond ASCII that are of these kinds. The answer also rules out malformed ones.
    constexpr void add_kinds(class_builder& into, bit_block kinds) {
        constexpr int first_lead[]{0xC2, 0xE0, 0xF0, 0xF5};
        add_tails(into, 3);
        for (int i = 0; i < 3; ++i)
            add_entry(into.all, add_reader(byte_range(first_lead[i], first_lead[i + 1] - 1),
                                           add_assertion(kind_assertion, kinds, into.tails[i + 1])));
    }

    // Returns the empty fragment if the class has no member.
    constexpr fragment finish_class(class_builder& built, const byte_set& single_bytes) {
        if (single_bytes.empty()) return built.all;
        const int reader = add_reader(single_bytes, built.all.last);
        if (built.all.last == 0) return {reader, reader, false, 0};
        add_entry(built.all, reader);
        return built.all;
    }

    int open[2 * max_nfa_states], seen_in[max_nfa_states], search;

private:
    constexpr void add_tails(class_builder& into, int longest) {
        if (into.all.last == 0) into.all = {0, into.tails[0] = add_choice(), false, 0};
        for (int k = 1; k <= longest; ++k)
            if (into.tails[k] == 0) into.tails[k] = add_reader(byte_range(0x80, 0xBF), into.tails[k - 1]);
    }

    constexpr void add_entry(fragment& all, int entry) {
        all.first = all.first == 0 ? entry : add_choice(all.first, entry);
    }
};

} // namespace rightmost::detail
