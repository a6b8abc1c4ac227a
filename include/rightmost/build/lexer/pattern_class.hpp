// Reading one character or class of a pattern into an NFA, a small piece at a time.
#pragma once

#include <rightmost/build/lexer/pattern_text.hpp>

namespace rightmost::detail {

struct class_reader {
    enum class doing { nothing, pieces, class_members, folding, encoding };

    doing now;
    pattern_text source;
    bool is_verbatim;    // each character stands for itself
    bool has_blank;      // where no letter can stand, so between words
    bool ends_in_letter; // as it is written
    fragment atom;       // the last piece, which a repeat may still apply to

    code_point_set members;
    int class_offset;
    bool negated;
    int inner_bracket; // the offset of a `[` in a class, from 1
    int class_size;
    int progress; // folding: the run. encoding: the next code point
    nfa::class_builder built;

protected:
    constexpr void begin_class(nfa& states) {
        class_offset = source.at;
        members.count = 0;
        members.kinds = 0;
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
        const int member = negated       ? (source.dot_takes_all ? pattern_text::whole_class : '\n')
                           : is_verbatim ? source.read_character()
                                         : source.read_member(members);
        ends_in_letter = member >= 0 && is_letter(static_cast<char>(member < 0x80 ? member : 'a'));
        if (member >= 0 && member < 0x80 && !negated) {
            byte_set bytes = byte_range(member, member);
            if (source.ignores_case && ends_in_letter)
                bytes.blocks[1] |= bit_block{1} << (member ^ 0x20) % 64;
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
        if (now == doing::class_members || source.ignores_case)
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

    // A letter in both cases counts once. A class of more than ten characters counts as unlimited.
    constexpr void count_class() {
        class_size = negated || members.kinds != 0 || members.count > 20 ? countless : 0;
        byte_set ascii{};
        for (int i = 0; i < members.count && class_size < countless; ++i, members.work += 12) {
            if (members.low[i] < 0x80)
                ascii.insert(members.low[i], members.high[i] < 0x80 ? members.high[i] : 0x7F);
            class_size += members.high[i] - members.low[i] + 1;
        }
        class_size -= std::popcount(ascii.blocks[1] >> 32 & ascii.blocks[1] & 0x7FFFFFE);
        if (class_size > 10) class_size = countless;
        has_blank = has_blank || (!negated && ascii.contains(' ') && !ascii.contains('a'));
    }

    constexpr void end_class() {
        count_class();
        progress = 0;
        now = doing::folding;
        if (!source.ignores_case) return begin_encoding();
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
        // A negated class has what is outside both its ranges and its kinds.
        const bit_block others = negated && members.kinds != 0 ? all_kinds & ~members.kinds : 0;
        if (const int range = members.find(progress);
            range < members.count && !(negated && members.kinds == all_kinds)) {
            const int low = progress > members.low[range] ? progress : members.low[range];
            if (others == 0 || low != 0x80 || members.high[range] != last_code_point) {
                progress = states.add_utf8_run(built, low, members.high[range], others);
                return;
            }
            states.add_kinds(built, others);
        }
        if (!negated && members.kinds != 0) states.add_kinds(built, members.kinds);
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
