// Reading a pattern into an NFA, a small piece at a time.
#pragma once

#include <rightmost/build/lexer/pattern_class.hpp>

#include <utility>

namespace rightmost::detail {

struct pattern_reader : class_reader {
    enum class group_kind { plain, lookahead, negative_lookahead, trailing };

    struct group {
        int offset;
        int begin; // its first state
        group_kind kind;
        bool ignored_case, dot_took_all; // outside it
        fragment alternatives, branch;
    };

    bool out_of_room;
    fragment result;
    bool is_conditional; // it has an assertion
    bool has_trailing;
    bool cuts_trailing; // this is the second reading, with the trailing context as a lookahead

    group groups[max_pattern_depth + 1];
    int depth;
    int atom_begin;
    bool repeated, looks_ahead;
    bool is_lazy; // the alternative of the whole pattern

    constexpr void begin(const nfa& states, raw_text pattern, bool over_bytes, bool any_case,
                         bool verbatim = false) {
        is_verbatim = verbatim;
        has_blank = ends_in_letter = is_conditional = has_trailing = cuts_trailing = false;
        inner_bracket = 0;
        source = {pattern, 0, over_bytes, any_case, false, {}, 0};
        groups[depth = 0] = {0, states.count + 1, {}, false, false, {}, {}};
        atom = {};
        now = doing::pieces;
    }

    // Returns the work.
    constexpr int step(nfa& states) {
        switch (now) {
        case doing::pieces: read_piece(states); break;
        case doing::class_members: read_class_member(states); break;
        case doing::folding: fold(); break;
        default: encode(states);
        }
        if (members.overflowed) source.reject(class_offset, "the class is past the limit of 2048 ranges");
        const int work = members.work + 90;
        members.work = 0;
        return work;
    }

private:
    constexpr void begin_atom(nfa& states) {
        groups[depth].branch = states.sequence(groups[depth].branch, atom);
        atom = {};
        atom_begin = states.count + 1;
        repeated = false;
    }

    constexpr void end_branch(nfa& states) {
        begin_atom(states);
        if (depth != 0) return;
        if (is_lazy) {
            members.work += 4 * (states.count - groups[0].begin);
            groups[0].branch = states.end_lazily(groups[0].branch, groups[0].begin);
        }
        is_lazy = false;
    }

    constexpr fragment all_branches(nfa& states) {
        end_branch(states);
        group& closed = groups[depth];
        if (closed.alternatives.last == 0 && closed.branch.first != 0) return closed.branch;
        states.add_alternative(closed.alternatives, closed.branch);
        return closed.alternatives;
    }

    constexpr void read_piece(nfa& states) {
        const int offset = source.at;
        const int next = source.peek();
        switch (is_verbatim && next >= 0 ? 0 : next) {
        case -1:
            if (depth > 0) source.reject(groups[depth].offset, "the '(' is never closed");
            result = all_branches(states);
            now = doing::nothing;
            return;
        case '(': return open_group(states);
        case ')': return close_group(states);
        case '|':
            ++source.at;
            end_branch(states);
            states.add_alternative(groups[depth].alternatives, groups[depth].branch);
            groups[depth].branch = {};
            if (depth == 0) groups[0].begin = states.count + 1;
            return;
        case '*':
        case '+':
        case '?':
        case '{': return read_repeat(states);
        case '^': return read_place(states, 1, at_line_start, true);
        case '$': return read_place(states, 1, at_line_end, true);
        case ']':
            if (inner_bracket != 0)
                source.reject(inner_bracket - 1, "classes do not nest; write a literal '[' as \\[");
            break;
        case '\\':
            if (const int letter = source.peek(1); letter == 'b' || letter == 'B')
                return read_place(states, 2, at_word_edge, letter == 'b');
            else if (letter == 'A' || letter == 'z')
                return read_place(states, 2, letter == 'A' ? at_text_start : at_text_end, true);
            if (source.is_word_anchor())
                source.reject(
                    offset,
                    R"(the word anchors \< and \> are not supported; write \b, or the characters as < and >)");
            break;
        default: break;
        }
        begin_atom(states);
        begin_class(states);
    }

    constexpr void assert_that(nfa& states, symbol_id assertion, bit_block answers) {
        atom = states.assertion(assertion, answers);
        is_conditional = true;
        ends_in_letter = false;
    }

    constexpr void read_place(nfa& states, int length, place_bits bit, bool is_set) {
        source.at += length;
        begin_atom(states);
        bit_block answers = 0;
        for (int answer = 0; answer < 2 * at_text_end; ++answer, members.work += 4)
            if (((answer & bit) != 0) == is_set) answers |= bit_block{1} << answer;
        assert_that(states, place_assertion, answers);
    }

    // Reads what follows "(?" in (?i), (?s-i:...) and (?:...). Returns whether a group opens.
    constexpr bool read_flags(int offset) {
        for (bool is_on = true;;) {
            if (source.take('i'))
                source.ignores_case = is_on;
            else if (source.take('s'))
                source.dot_takes_all = is_on;
            else if (is_on && source.take('-'))
                is_on = false;
            else if (!is_on || !source.take('m'))
                break;
        }
        if (source.at > offset + 2 && source.take(')')) return false;
        const bool is_behind = source.peek() == '<' && (source.peek(1) == '=' || source.peek(1) == '!');
        if (!source.take(':'))
            source.reject(offset, is_behind ? "lookbehind is not supported"
                                  : source.peek() >= 'a' && source.peek() <= 'z'
                                      ? "the flags are i and s"
                                      : "this kind of group is not supported");
        return true;
    }

    constexpr void open_group(nfa& states) {
        begin_atom(states);
        group opened{source.at++, atom_begin, group_kind::plain, source.ignores_case, source.dot_takes_all,
                     {},          {}};
        if (source.take('?')) {
            opened.kind = source.take('=')   ? group_kind::lookahead
                          : source.take('!') ? group_kind::negative_lookahead
                          : source.take('/') ? group_kind::trailing
                                             : group_kind::plain;
            if (opened.kind == group_kind::plain && !read_flags(opened.offset)) return;
        }
        if (opened.kind != group_kind::plain && std::exchange(looks_ahead, true))
            source.reject(opened.offset, "lookaheads do not nest");
        if (depth == max_pattern_depth)
            return static_cast<void>(source.reject(opened.offset, "groups nest past the limit of 256"));
        groups[++depth] = opened;
    }

    constexpr void close_group(nfa& states) {
        if (depth == 0) return static_cast<void>(source.reject(source.at, "the ')' closes no group"));
        ++source.at;
        atom = all_branches(states);
        const group& closed = groups[depth--];
        atom_begin = closed.begin;
        source.ignores_case = closed.ignored_case;
        source.dot_takes_all = closed.dot_took_all;
        if (closed.kind == group_kind::plain) return;
        looks_ahead = false;
        if (states.lookahead_count + 2 > max_lookaheads)
            return static_cast<void>(
                source.reject(closed.offset, "the grammar is past the limit of 1023 lookaheads"));
        if (closed.kind == group_kind::trailing) {
            if (depth != 0 || source.peek() >= 0 || groups[0].alternatives.last != 0)
                source.reject(closed.offset, "a trailing context stands at the end of a pattern, and follows "
                                             "all of it; put alternatives in a group");
            has_trailing = true;
            ends_in_letter = false;
            if (!cuts_trailing) return;
        }
        assert_that(states, first_lookahead + states.add_lookahead(atom, lookahead_matched),
                    closed.kind == group_kind::negative_lookahead ? 1 : 2);
    }

    constexpr void read_repeat(nfa& states) {
        const int offset = source.at;
        const char mark = source.text.data[source.at++];
        int least = mark == '+' ? 1 : 0;
        int most = mark == '?' ? 1 : unbounded;
        if (mark == '{') source.read_counts(least, most);
        if (atom.first == 0)
            source.reject(offset, "there is nothing to repeat; a backslash makes the character literal");
        if (repeated)
            source.reject(offset, mark == '+' ? "possessive repeats are not supported"
                                              : "a repeat of a repeat needs a group");
        if (most == unbounded && atom.matches_empty && states.has_assertion(atom_begin))
            source.reject(offset, "the repeated part has an assertion, and may match no character");
        if (source.mistake.size != 0) return;
        const int added = ((most > least ? most : least) + 1) * (states.count + 2 - atom_begin);
        if ((out_of_room = !states.has_room(added - (states.count + 1 - atom_begin)))) return;
        const bool lazily = source.take('?');
        is_lazy = is_lazy || (lazily && !looks_ahead);
        atom = states.repeat(atom, atom_begin, least, most, lazily);
        repeated = true;
        members.work += 8 * added;
    }
};

} // namespace rightmost::detail
