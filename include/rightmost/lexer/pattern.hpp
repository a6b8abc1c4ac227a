// Reading a pattern into an NFA, a small piece at a time.
#pragma once

#include <rightmost/lexer/pattern_text.hpp>

namespace rightmost::detail {

struct pattern_reader {
    enum class doing { nothing, pieces, class_members, folding, encoding };

    struct group {
        int offset;
        int begin; // its first state
        fragment alternatives, branch;
    };

    doing now;
    pattern_text source;
    bool ignores_case;
    bool is_verbatim; // each character stands for itself
    bool out_of_room;
    fragment result;
    bool has_blank;      // where no letter can stand, so between words
    bool ends_in_letter; // as it is written

    group groups[max_pattern_depth + 1];
    int depth;
    fragment atom; // the last piece, which a repeat may still apply to
    int atom_begin;
    bool repeated;

    code_point_set members;
    int class_offset;
    bool negated;
    int inner_bracket; // the offset of a `[` in a class, from 1
    int class_size;
    int progress; // folding: the run. encoding: the next code point
    nfa::class_builder built;

    constexpr void begin(raw_text pattern, bool over_bytes, bool any_case, bool verbatim = false) {
        is_verbatim = verbatim;
        has_blank = ends_in_letter = false;
        inner_bracket = 0;
        source = {pattern, 0, over_bytes, {}, 0};
        ignores_case = any_case;
        groups[depth = 0] = {};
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

    constexpr fragment close_group(nfa& states) {
        begin_atom(states);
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
            result = close_group(states);
            now = doing::nothing;
            return;
        case '(': return open_group(states);
        case ')':
            if (depth == 0) return static_cast<void>(source.reject(offset, "the ')' closes no group"));
            ++source.at;
            atom = close_group(states);
            atom_begin = groups[depth--].begin;
            return;
        case '|':
            ++source.at;
            begin_atom(states);
            states.add_alternative(groups[depth].alternatives, groups[depth].branch);
            groups[depth].branch = {};
            return;
        case '*':
        case '+':
        case '?':
        case '{': return read_repeat(states);
        case '^':
        case '$': source.reject(offset, "anchors are not supported; write a literal as \\^ or \\$"); return;
        case ']':
            if (inner_bracket != 0)
                source.reject(inner_bracket - 1, "classes do not nest; write a literal '[' as \\[");
            return begin_class(states);
        case '\\':
            if (source.is_word_anchor())
                source.reject(
                    offset,
                    "the word anchors \\< and \\> are not supported; write the characters as < and >");
            return begin_class(states);
        default: return begin_class(states);
        }
    }

    constexpr void open_group(nfa& states) {
        const int offset = source.at++;
        if (source.take('?') && !source.take(':')) {
            const int kind = source.peek(source.peek() == '<' ? 1 : 0);
            source.reject(offset, kind == '=' || kind == '!' ? "lookahead and lookbehind are not supported"
                                  : kind == 'i' ? "inline flags are not supported; use lr::ignore_case"
                                                : "this kind of group is not supported");
        }
        if (depth == max_pattern_depth)
            return static_cast<void>(source.reject(offset, "groups nest past the limit of 256"));
        begin_atom(states);
        groups[++depth] = {offset, atom_begin, {}, {}};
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
            source.reject(offset, mark == '?'
                                      ? "lazy repeats are not supported: a token is always its longest match"
                                  : mark == '+' ? "possessive repeats are not supported"
                                                : "a repeat of a repeat needs a group");
        if (source.mistake.size != 0) return;
        const int added = ((most > least ? most : least) + 1) * (states.count + 2 - atom_begin);
        if ((out_of_room = !states.has_room(added - (states.count + 1 - atom_begin)))) return;
        atom = states.repeat(atom, atom_begin, least, most);
        repeated = true;
        members.work += 8 * added;
    }

    constexpr void begin_class(nfa& states) {
        begin_atom(states);
        class_offset = source.at;
        members.count = 0;
        negated = false;
        ends_in_letter = false;
        if (!is_verbatim && source.peek() == '[') {
            if (source.is_bare_named_class())
                source.reject(class_offset, "a named class stands inside a class, as in [[:alpha:]]");
            ++source.at;
            negated = source.take('^');
            if (source.peek() == ']')
                source.reject(class_offset, "the class is empty; write a literal ']' as \\]");
            now = doing::class_members;
            return;
        }
        if (source.byte_mode && source.peek() >= 0xC0 && read_encoded(states)) return;
        negated = !is_verbatim && source.take('.');
        const int member = negated       ? '\n'
                           : is_verbatim ? source.read_character()
                                         : source.read_member(members);
        ends_in_letter = member >= 0 && is_letter(static_cast<char>(member < 0x80 ? member : 'a'));
        if (member >= 0 && member < 0x80 && !negated) {
            byte_set bytes = byte_range(member, member);
            if (ignores_case && ends_in_letter) bytes.words[1] |= word{1} << (member ^ 0x20) % 64;
            atom.first = atom.last = states.add_reader(bytes);
            atom.spellings = 1;
            has_blank = has_blank || member == ' ';
            return;
        }
        if (member >= 0) members.insert(member, member);
        end_class();
    }

    // In a pattern over bytes a character beyond ASCII is its bytes, and a repeat takes them all.
    constexpr bool read_encoded(nfa& states) {
        const decoded found = decode_utf8(source.text.view().substr(static_cast<std::size_t>(source.at)));
        if (!found.valid) return false;
        if (now == doing::class_members || ignores_case)
            source.reject(
                source.at,
                now == doing::class_members
                    ? "a class over bytes cannot hold a character of several bytes; write it outside, with |"
                    : "a pattern over bytes cannot ignore the case of a character beyond ASCII");
        for (int i = 0; i < found.size; ++i, ++source.at) {
            const int reader = states.add_reader(byte_range(source.peek(), source.peek()));
            atom = states.sequence(atom, {reader, reader, false, 1});
        }
        return true;
    }

    constexpr void read_class_member(nfa& states) {
        const int offset = source.at;
        if (source.peek() < 0)
            return static_cast<void>(source.reject(class_offset, "the '[' is never closed"));
        if (source.take(']')) return end_class();
        if (source.peek() == '[' && source.peek(1) == ':') return source.read_named_class(members);
        if (source.byte_mode && source.peek() >= 0xC0 && read_encoded(states)) return;
        source.reject_class_syntax();
        if (source.peek() == '[' && (source.peek(1) == '^' || is_word_byte(source.peek(1))))
            inner_bracket = offset + 1;
        const int low = source.read_member(members);
        int high = low;
        if (source.peek() == '-' && source.peek(1) != ']' && source.peek(1) >= 0) {
            ++source.at;
            high = source.read_member(members);
            if (low < 0 || high < 0) source.reject(offset, "a range needs a single character at each end");
            if (high < low) source.reject(offset, "the range is out of order");
        }
        if (low >= 0 && low <= high) members.insert(low, high);
    }

    // A letter in both cases counts once. A class of more than the ten digits is as good as open-ended.
    constexpr void count_class() {
        class_size = negated || members.count > 20 ? countless : 0;
        byte_set ascii{};
        for (int i = 0; i < members.count && class_size < countless; ++i, members.work += 12) {
            if (members.low[i] < 0x80)
                ascii.insert(members.low[i], members.high[i] < 0x80 ? members.high[i] : 0x7F);
            class_size += members.high[i] - members.low[i] + 1;
        }
        class_size -= std::popcount(ascii.words[1] >> 32 & ascii.words[1] & 0x7FFFFFE);
        if (class_size > 10) class_size = countless;
        has_blank = has_blank || (!negated && ascii.contains(' ') && !ascii.contains('a'));
    }

    constexpr void end_class() {
        count_class();
        progress = 0;
        now = doing::folding;
        if (!ignores_case) return begin_encoding();
        members.fold({'A', 'Z', 'a' - 'A', 1});
        members.unfold({'A', 'Z', 'a' - 'A', 1});
        if (source.byte_mode || members.find(0x80) == members.count) begin_encoding();
    }

    // First each member's folded form, then all that folds to a member.
    constexpr void fold() {
        if (progress < folding_run_count)
            members.fold(folding_runs[progress]);
        else
            members.unfold(folding_runs[progress - folding_run_count]);
        if (++progress == 2 * folding_run_count) begin_encoding();
    }

    constexpr void begin_encoding() {
        if (negated) members.negate(source.last_member());
        progress = source.byte_mode ? 0x100 : 0x80;
        built = {};
        now = doing::encoding;
    }

    constexpr void encode(nfa& states) {
        members.work += 200;
        if (const int range = members.find(progress); range < members.count) {
            progress = states.add_utf8_run(
                built, progress > members.low[range] ? progress : members.low[range], members.high[range]);
            return;
        }
        const int last = source.byte_mode ? 0xFF : 0x7F;
        byte_set single_bytes{};
        for (int i = 0; i < members.count && members.low[i] <= last; ++i, members.work += 12)
            single_bytes.insert(members.low[i], members.high[i] < last ? members.high[i] : last);
        atom = states.finish_class(built, single_bytes);
        atom.spellings = class_size;
        if (atom.first == 0) source.reject(class_offset, "the class matches no character");
        now = doing::pieces;
    }
};

} // namespace rightmost::detail
