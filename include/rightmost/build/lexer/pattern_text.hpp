// The small pieces of a pattern's text: characters, escapes, named classes and counts.
#pragma once

#include <rightmost/build/lexer/code_point_set.hpp>
#include <rightmost/build/lexer/nfa.hpp>
#include <rightmost/support/text.hpp>
#include <rightmost/support/unicode.hpp>

#include <string_view>

namespace rightmost::detail {

struct pattern_text {
    static constexpr int whole_class = -1;

    raw_text text;
    int at;
    bool byte_mode, ignores_case, dot_takes_all;
    raw_text mistake; // empty while all is well
    int mistake_at;

    [[nodiscard]] constexpr int peek(int ahead = 0) const {
        return at + ahead < text.size ? static_cast<unsigned char>(text.data[at + ahead]) : -1;
    }

    constexpr bool take(char expected) { return at < text.size && text.data[at] == expected && ++at != 0; }

    constexpr int reject(int offset, std::string_view cause) {
        if (mistake.size == 0) {
            mistake = raw(cause);
            mistake_at = offset;
        }
        return whole_class;
    }

    [[nodiscard]] constexpr int last_member() const { return byte_mode ? 0xFF : last_code_point; }

    // Reads one character, or an escape. One that stands for a whole class is added to `members`.
    constexpr int read_member(code_point_set& members) {
        return text.data[at] == '\\' ? read_escape(members) : read_character();
    }

    constexpr int read_character() {
        if (byte_mode || peek() < 0x80) return static_cast<unsigned char>(text.data[at++]);
        const decoded found = decode_utf8(text.data + at, static_cast<std::size_t>(text.size - at));
        if (!found.valid) return reject(at, "the pattern is not UTF-8; lr::bytes makes a pattern over bytes");
        at += found.size;
        return found.code_point;
    }

    // Reads [:name:] inside a class.
    constexpr void read_named_class(code_point_set& members) {
        constexpr std::string_view known[][2]{
            {"[:alpha:]", "AZaz"},     {"[:digit:]", "09"},      {"[:alnum:]", "09AZaz"},
            {"[:upper:]", "AZ"},       {"[:lower:]", "az"},      {"[:space:]", "\t\r  "},
            {"[:blank:]", "\t\t  "},   {"[:xdigit:]", "09AFaf"}, {"[:print:]", " ~"},
            {"[:punct:]", "!/:@[`{~"}, {"[:graph:]", "!~"},      {"[:cntrl:]", {"\0\x1F\x7F\x7F", 4}}};
        for (const auto& [name, ranges] : known) {
            if (!text.view().substr(static_cast<std::size_t>(at)).starts_with(name)) continue;
            at += static_cast<int>(name.size());
            return add_ranges(members, ranges, false);
        }
        reject(at, "unknown class name; write a literal '[' as \\[");
    }

    // Refuses syntax that has a meaning inside a class in other dialects, and is hardly ever meant literally.
    constexpr void reject_class_syntax() {
        const int first = peek(), second = peek(1), third = peek(2);
        if (first == '[' && (second == '=' || second == '.') && third > 0 && closes_with(second))
            reject(at, "equivalence classes and collating symbols are not supported; list the characters");
        else if (first == second && (first == '&' || first == '-' || first == '~' || first == '|') &&
                 (third == '[' || third == '\\' || third == '^' || is_word_byte(third)) &&
                 text.data[at - 1] != '[')
            reject(at,
                   "set operations in a class are not supported; list what remains, or escape the character");
    }

    // `[:alpha:]`, where `[[:alpha:]]` was meant.
    [[nodiscard]] constexpr bool is_bare_named_class() const {
        int ahead = 2;
        while (peek(ahead) >= 'a' && peek(ahead) <= 'z') ++ahead;
        return peek(1) == ':' && ahead > 5 && peek(ahead) == ':' && peek(ahead + 1) == ']';
    }

    // In GNU's patterns `\<` and `\>` are the ends of a word. Where no word can be next to them, as in `\<=`,
    // they can only be the characters.
    [[nodiscard]] constexpr bool is_word_anchor() const {
        if (peek(1) == '<')
            return is_word_byte(peek(2)) || peek(2) == '[' || peek(2) == '(' ||
                   (peek(2) == '\\' && is_word_byte(peek(3)));
        if (peek(1) != '>' || at == 0) return false;
        const char before = text.data[at - 1];
        return is_word_byte(byte_of(before)) ||
               ((at < 2 || text.data[at - 2] != '\\') && (before == ']' || before == ')' || before == '*' ||
                                                          before == '+' || before == '?' || before == '}'));
    }

    // Reads {m}, {m,} or {m,n} after its brace.
    constexpr void read_counts(int& least, int& most) {
        const int start = at - 1;
        most = least = read_number(10, 1, 9);
        if (take(',')) most = peek() == '}' ? unbounded : read_number(10, 1, 9);
        if (least < 0 || most < unbounded || !take('}'))
            reject(start, "a repeat is {m}, {m,} or {m,n}; write a literal '{' as \\{");
        else if (least > max_repeat_count || most > max_repeat_count)
            reject(start, "the repeat is past the limit of 1000");
        else if (most != unbounded && most < least)
            reject(start, "the counts of the repeat are out of order");
    }

private:
    [[nodiscard]] constexpr bool closes_with(int mark) const {
        int ahead = 3;
        while (peek(ahead) >= 0 && peek(ahead) != ']') ++ahead;
        return peek(ahead) == ']' && peek(ahead - 1) == mark && ahead > 3;
    }

    // Returns -2 if there are too few digits.
    constexpr int read_number(int base, int fewest, int most) {
        int number = 0;
        int digits = 0;
        for (; digits < most; ++digits, ++at) {
            const int next = peek();
            const int lower = next | 0x20;
            const int digit = next >= '0' && next <= '9'     ? next - '0'
                              : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10
                                                             : base;
            if (digit >= base) break;
            number = number * base + digit;
        }
        return digits < fewest ? -2 : number;
    }

    // `ranges` is pairs of a first and a last character, in order.
    constexpr void add_ranges(code_point_set& members, std::string_view ranges, bool negated) const {
        int from = 0;
        for (; !ranges.empty(); ranges.remove_prefix(2)) {
            if (negated)
                members.insert(from, ranges[0] - 1);
            else
                members.insert(ranges[0], ranges[1]);
            from = ranges[1] + 1;
        }
        if (negated) members.insert(from, last_member());
    }

    constexpr int read_code_point(int start) {
        const bool braces = take('{');
        const int code_point = braces ? read_number(16, 1, 6) : read_number(16, 4, 4);
        if (code_point < 0 || (braces && !take('}')))
            return reject(start, "\\u needs {1 to 6 hex digits} or 4 hex digits");
        if (byte_mode && code_point > 0x7F)
            return reject(start, "a pattern over bytes has no code points; use \\xHH");
        if (code_point > last_code_point || (code_point >= first_surrogate && code_point <= last_surrogate))
            return reject(start, "not a Unicode scalar value");
        return code_point;
    }

    // Reads L, {L} or {^L}.
    constexpr int read_property(code_point_set& members, int start, bool negated) {
        if (byte_mode) return reject(start, "a pattern over bytes has no Unicode properties");
        const bool braces = take('{');
        if (braces && take('^')) negated = !negated;
        const int first = at;
        while (peek() >= 0 && (braces ? peek() != '}' : at == first)) ++at;
        bit_block kinds = kinds_with(raw_text{text.data + first, at - first}.view());
        members.work += 3000;
        if (braces && !take('}')) return reject(start, "the '{' is never closed");
        if (kinds == 0)
            return reject(start, "unknown property; known are the general categories, XID_Start, "
                                 "XID_Continue, ID_Start, ID_Continue, Alphabetic and White_Space");
        if (ignores_case && (kinds & ~kinds_with("LC")) == 0) kinds = kinds_with("LC");
        if (negated) kinds = all_kinds & ~kinds;
        members.kinds |= kinds;
        for (int run = 0; first_of_run(run) < 0x80; ++run)
            if ((kinds >> kind_of_run(run) & 1) != 0)
                members.insert(first_of_run(run),
                               first_of_run(run + 1) > 0x80 ? 0x7F : first_of_run(run + 1) - 1);
        return whole_class;
    }

    constexpr int read_escape(code_point_set& members) {
        const int start = at++;
        const int letter = peek();
        if (letter < 0) return reject(start, "the pattern ends in a backslash");
        ++at;
        switch (letter) {
        case 'a': return '\a';
        case 'e': return 0x1B;
        case 'f': return '\f';
        case 'n': return '\n';
        case 'r': return '\r';
        case 't': return '\t';
        case 'v': return '\v';
        case '0':
            return peek() >= '0' && peek() <= '9'
                       ? reject(start, "octal escapes are not supported; use \\xHH")
                       : 0;
        case 'u': return read_code_point(start);
        case 'x': {
            const int code = read_number(16, 2, 2);
            return code < 0 ? reject(start, "\\x needs 2 hex digits") : code;
        }
        case 'd':
        case 'D': add_ranges(members, "09", letter == 'D'); return whole_class;
        case 's':
        case 'S': add_ranges(members, "\t\r  ", letter == 'S'); return whole_class;
        case 'w':
        case 'W': add_ranges(members, "09AZ__az", letter == 'W'); return whole_class;
        case 'b':
        case 'B': return reject(start, "a class cannot hold a word boundary; write a backspace as \\x08");
        case 'p':
        case 'P': return read_property(members, start, letter == 'P');
        default: break;
        }
        if (letter >= '1' && letter <= '9') return reject(start, "backreferences are not supported");
        return is_letter(static_cast<char>(letter)) || letter >= 0x80 ? reject(start, "unknown escape")
                                                                      : letter;
    }
};

} // namespace rightmost::detail
