#include "flex_pattern.hpp"

#include "c_text.hpp"

#include <algorithm>
#include <cctype>
#include <utility>
#include <vector>

namespace lab::flex {
namespace {

std::string byte_text(std::size_t byte, std::string_view special) {
    const auto character = static_cast<char>(byte);
    if (const std::size_t at = std::string_view("\n\r\t\f\v").find(character); at != nowhere)
        return {'\\', "nrtfv"[at]};
    if (byte < ' ' || byte > '~')
        return {'\\', 'x', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
    return special.find(character) == nowhere ? std::string{character} : std::string{'\\', character};
}

std::string class_text(const byte_set& members) {
    const bool is_negated = members.count() > 128;
    if (members.all()) return "(?s:.)";
    if (members.none()) return "\\x00\\A";
    const byte_set listed = is_negated ? ~members : members;
    std::string text;
    for (std::size_t low = 0, high = 0; low < 256; low = high + 1) {
        for (high = low; listed[low] && high < 255 && listed[high + 1];) ++high;
        if (!listed[low]) continue;
        if (members.count() == 1) return byte_text(low, "\\^$.|?*+()[]{}");
        text += byte_text(low, "\\^-[]") + (high > low + 1 ? "-" : "") +
                (high > low ? byte_text(high, "\\^-[]") : "");
    }
    return is_negated && text == "\\n" ? "." : (is_negated ? "[^" : "[") + text + "]";
}

byte_set in_both_cases(byte_set members) {
    for (std::size_t upper = 'A'; upper <= 'Z'; ++upper)
        if (members[upper] || members[upper + 32]) members.set(upper).set(upper + 32);
    return members;
}

// A part of a pattern.
struct piece {
    std::string text;
    std::string some; // the same without the empty match; none if that is all
    bool matches_empty = true, is_atom = false, has_bar = false, is_one_byte = false;
    byte_set first;
    std::optional<std::string> fixed = "";
    bool some_has_bar = false;

    [[nodiscard]] std::string in_sequence(const std::string& form) const {
        return has_bar || (some_has_bar && &form == &some) ? '(' + form + ')' : form;
    }
};

// These two work in place: a copy of the pattern for each piece would take quadratic time.
void append(piece& left, const piece& right) {
    if (left.some.empty()) {
        left = right;
        return;
    }
    if (right.some.empty()) return;
    if (left.has_bar) left.text.insert(0, 1, '(') += ')';
    if (left.has_bar || left.some_has_bar) left.some.insert(0, 1, '(') += ')';
    const std::string added = right.in_sequence(right.text);
    left.text += added;
    left.some += added;
    if (left.matches_empty) {
        left.first |= right.first;
        if (right.matches_empty)
            left.some += '|' + right.some;
        else
            left.some = left.text;
    }
    left.some_has_bar = left.matches_empty = left.matches_empty && right.matches_empty;
    left.is_atom = left.has_bar = left.is_one_byte = false;
    if (left.fixed && right.fixed)
        *left.fixed += *right.fixed;
    else
        left.fixed.reset();
}

void add_alternative(piece& all, const piece& other) {
    all.text += '|' + other.text;
    all.some += (all.some.empty() || other.some.empty() ? "" : "|") + other.some;
    all.matches_empty = all.matches_empty || other.matches_empty;
    all.is_atom = false;
    all.has_bar = true;
    all.is_one_byte = all.is_one_byte && other.is_one_byte;
    all.first |= other.first;
    all.fixed.reset();
}

piece repeated(const piece& atom, int least, int most) {
    const auto with_counts = [](const std::string& text, int low, int high) {
        const std::string counts = std::to_string(low) + (low == high ? ""
                                                          : high < 0  ? ","
                                                                      : ',' + std::to_string(high));
        return text + (counts == "0,"    ? "*"
                       : counts == "1,"  ? "+"
                       : counts == "0,1" ? "?"
                       : counts == "1"   ? ""
                                         : '{' + counts + '}');
    };
    if (most == 0 || atom.some.empty()) return {};
    const std::string one = atom.is_atom && !atom.matches_empty ? atom.some : '(' + atom.some + ')';
    if (atom.matches_empty) least = 0;
    return {with_counts(one, least, most),
            with_counts(one, std::max(least, 1), most),
            least == 0,
            false,
            false,
            false,
            atom.first,
            std::nullopt};
}

class pattern_reader {
public:
    pattern_reader(std::string_view& text, const pattern_settings& settings)
        : text_(text), start_(text.data()), settings_(settings), flags_{settings.ignores_case} {}

    translated read() {
        prepare();
        const bool at_line_start = take('^');
        const piece head = alternatives();
        std::optional<piece> tail;
        if (take('/')) tail = alternatives();
        if (take('$')) {
            if (tail) fail("a rule has one trailing context at most; write the $ as \\n");
            tail = of_byte('\n');
        }
        if (peek() == '/') fail("a rule has one trailing context at most");
        if (peek() == ')') fail("the ')' closes no group");
        if (tail && tail->some.empty()) tail.reset();

        translated made{{},
                        head.first,
                        head.is_one_byte && !tail && !at_line_start,
                        tail.has_value(),
                        tail && head.matches_empty};
        if (head.some.empty()) return made;
        made.pattern.is_over_bytes = is_over_bytes_;
        made.pattern.ignores_case = settings_.ignores_case && has_letters_;
        made.pattern.text = std::string(made.pattern.ignores_case ? "(?i)" : "") +
                            (at_line_start ? "^" : "") +
                            (at_line_start || tail ? head.in_sequence(head.some) : head.some) +
                            (tail ? "(?/" + tail->text + ')' : "");
        if (!at_line_start && !tail && !is_over_bytes_) made.pattern.fixed = head.fixed;
        return made;
    }

private:
    static constexpr std::size_t longest = 1 << 18;
    static constexpr int deepest = 100;

    struct flags {
        bool ignores_case, dot_takes_all = false, ignores_blanks = false;
    };

    // What definitions have put before the rest of the text, backwards.
    struct pending {
        char character;
        const char* place;
    };

    std::string_view& text_;
    const char* start_;
    const pattern_settings& settings_;
    flags flags_;
    std::vector<pending> pending_;
    std::size_t expanded_ = 0;
    int depth_ = 0;
    bool is_over_bytes_ = false, has_letters_ = false;

    [[nodiscard]] int peek(std::size_t ahead = 0) const {
        if (ahead < pending_.size())
            return lr::detail::byte_of(pending_[pending_.size() - 1 - ahead].character);
        return ahead - pending_.size() < text_.size() ? lr::detail::byte_of(text_[ahead - pending_.size()])
                                                      : -1;
    }

    [[nodiscard]] const char* place() const {
        return pending_.empty() ? text_.data() : pending_.back().place;
    }
    [[noreturn]] void fail(std::string why) const { throw problem{place(), std::move(why)}; }

    int next() {
        const int byte = peek();
        if (!pending_.empty())
            pending_.pop_back();
        else if (byte >= 0)
            text_.remove_prefix(1);
        return byte;
    }

    // In either case.
    bool take(std::string_view wanted) {
        for (std::size_t i = 0; i < wanted.size(); ++i)
            if (std::tolower(peek(i)) != wanted[i]) return false;
        for (std::size_t i = 0; i < wanted.size(); ++i) next();
        return true;
    }

    [[nodiscard]] bool is_traditional() const { return settings_.is_like_lex || settings_.is_like_posix; }

    bool take(char wanted) { return peek() == wanted && next() >= 0; }
    static bool ends_pattern(int byte) { return byte < 0 || byte == ' ' || byte == '\t' || byte == '\n'; }

    int number(int base, int most_digits) {
        int value = -1;
        for (; most_digits > 0 && std::isxdigit(peek()) != 0; --most_digits) {
            const int digit = std::isdigit(peek()) != 0 ? peek() - '0' : (peek() | 0x20) - 'a' + 10;
            if (digit >= base) break;
            value = std::max(value, 0) * base + digit;
            next();
        }
        return value;
    }

    std::size_t character() {
        int byte = next();
        if (byte != '\\') return static_cast<std::size_t>(byte);
        if (peek() < 0 || peek() == '\n') fail("the pattern ends in a backslash");
        if ((byte = number(8, 3)) >= 0) return static_cast<std::size_t>(byte % 256);
        if (peek() == 'x' && std::isxdigit(peek(1)) != 0 && take('x'))
            return static_cast<std::size_t>(number(16, 2));
        const std::size_t at = std::string_view("abfnrtv").find(static_cast<char>(byte = next()));
        return static_cast<std::size_t>(at == nowhere ? byte : "\a\b\f\n\r\t\v"[at]);
    }

    piece of_set(const byte_set& members) {
        is_over_bytes_ = is_over_bytes_ || (members >> 128).any();
        has_letters_ = has_letters_ || has_letter(members);
        std::string text = class_text(members);
        if (settings_.ignores_case && in_both_cases(members) != members) text = "(?-i:" + text + ')';
        return {text, text, false, members.any(), false, true, members, std::nullopt};
    }

    static bool has_letter(const byte_set& members) {
        for (std::size_t upper = 'A'; upper <= 'Z'; ++upper)
            if (members[upper] || members[upper + 32]) return true;
        return false;
    }

    piece of_byte(std::size_t byte) {
        const byte_set alone = byte_set().set(byte);
        piece made = of_set(flags_.ignores_case ? in_both_cases(alone) : alone);
        if (flags_.ignores_case != settings_.ignores_case) return made;
        made.text = made.some = class_text(alone);
        made.fixed = std::string(1, static_cast<char>(byte));
        return made;
    }

    bool take_named_class(byte_set& members) {
        using test = int (*)(int);
        static const std::pair<std::string, test> known[]{
            {"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank}, {"cntrl", iscntrl},
            {"digit", isdigit}, {"graph", isgraph}, {"lower", islower}, {"print", isprint},
            {"punct", ispunct}, {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};
        for (const auto& [name, has] : known) {
            const bool is_negated = take("[:^" + name + ":]");
            if (!is_negated && !take("[:" + name + ":]")) continue;
            byte_set named;
            for (std::size_t byte = 0; byte < 256; ++byte)
                named[byte] = (has(static_cast<int>(byte)) != 0) != is_negated;
            if (!flags_.ignores_case || !is_negated || (name != "upper" && name != "lower"))
                members |= flags_.ignores_case ? in_both_cases(named) : named;
            return true;
        }
        return false;
    }

    byte_set one_class() {
        const char* const opener = place();
        if (!take('[')) fail("expected a class");
        const bool is_negated = take('^');
        byte_set members;
        for (bool is_first = true; std::exchange(is_first, false) || !take(']');) {
            if (peek() < 0 || peek() == '\n') throw problem{opener, "the '[' is never closed"};
            if (take_named_class(members)) continue;
            const std::size_t low = character();
            const std::size_t high =
                peek() == '-' && peek(1) != ']' && peek(1) > 0 && take('-') ? character() : low;
            if (high < low) throw problem{opener, "a range in the class is out of order"};
            const byte_set range = ~byte_set() >> (255 - high + low) << low;
            // flex ignores the case of a range only between two letters of one case.
            const bool folds = flags_.ignores_case && std::isalpha(static_cast<int>(low)) != 0 &&
                               std::isalpha(static_cast<int>(high)) != 0 && (low & 32) == (high & 32);
            members |= folds ? in_both_cases(range) : range;
        }
        return is_negated ? ~members : members;
    }

    piece classes() {
        byte_set members = one_class();
        for (bool adds = false; (adds = take("{+}")) || take("{-}");)
            members = adds ? members | one_class() : members & ~one_class();
        return of_set(members);
    }

    piece quoted() {
        const char* const opener = place();
        piece made;
        for (next(); !take('"'); append(made, of_byte(character())))
            if (peek() < 0 || peek() == '\n') throw problem{opener, "the quote is not closed on its line"};
        return made;
    }

    void expand() {
        const char* const use = place();
        std::string name;
        for (next(); is_name_character(static_cast<char>(peek())) || peek() == '-';)
            name += static_cast<char>(next());
        if (!take('}')) throw problem{use, "the '{' is never closed"};
        const auto found = settings_.definitions.find(name);
        if (found == settings_.definitions.end()) throw problem{use, name + " is not defined"};
        const std::string_view body = found->second;
        if ((expanded_ += body.size() + 2) > longest)
            throw problem{use, name + " is defined by itself, or is too large"};
        const bool is_bare =
            settings_.is_like_lex || body.starts_with('^') || (body.ends_with('$') && !body.ends_with("\\$"));
        if (!is_bare) pending_.push_back({')', use});
        for (std::size_t at = body.size(); at-- > 0;) pending_.push_back({body[at], body.data() + at});
        if (!is_bare) pending_.push_back({'(', use});
    }

    piece group() {
        const char* const opener = place();
        if (++depth_ > deepest)
            fail("groups and definitions nest past the limit of 100; is one defined by itself?");
        const flags outside = flags_;
        next();
        for (bool is_on = true, has_flags = !is_traditional() && take('?'); has_flags && !take(':');) {
            const int flag = std::tolower(next());
            if (flag == '-')
                is_on = false;
            else if (flag == 'i' || flag == 's' || flag == 'x')
                (flag == 'i'   ? flags_.ignores_case
                 : flag == 's' ? flags_.dot_takes_all
                               : flags_.ignores_blanks) = is_on;
            else
                throw problem{opener, "the flags of a group are i, s and x"};
        }
        piece inner = alternatives();
        if (peek() == '/') fail("a trailing context cannot stand in a group or a definition");
        if (!take(')'))
            throw problem{opener, "the '(' is never closed; a blank ends a pattern, unless it is quoted"};
        flags_ = outside;
        --depth_;
        return inner;
    }

    // Passes over comments, and puts definitions in the place of their names.
    void prepare() {
        for (;;) {
            if (peek() == '{' && (std::isalpha(peek(1)) != 0 || peek(1) == '_'))
                expand();
            else if (!is_traditional() && take("(?#"))
                while (peek() >= 0 && next() != ')') {
                }
            else if (flags_.ignores_blanks && take("/*"))
                while (!take("*/") && next() >= 0) {
                }
            else if (flags_.ignores_blanks && peek() >= 0 && ends_pattern(peek()))
                next();
            else
                return;
        }
    }

    piece with_repeats(piece atom, std::string_view marks) {
        int count = 0;
        for (prepare(); peek() > 0 && marks.find(static_cast<char>(peek())) != nowhere; prepare()) {
            if (++count > deepest) fail("repeats nest past the limit of 100");
            const int mark = next();
            const int least = mark == '{' ? number(10, 6) : mark == '+' ? 1 : 0;
            const int most = mark == '?' ? 1 : mark != '{' ? -1 : take(',') ? number(10, 6) : least;
            if (mark == '{' && (least < 0 || !take('}') || (most >= 0 && most < least)))
                fail("a repeat is {m}, {m,} or {m,n}");
            atom = repeated(atom, least, most);
        }
        return atom;
    }

    void check_size(const piece& made) const {
        if (made.some.size() > longest) throw problem{start_, "the pattern is past the limit of 256 KiB"};
    }

    piece branch() {
        piece made;
        for (prepare();;) {
            const int byte = peek();
            if (ends_pattern(byte) || byte == '|' || byte == ')' || byte == '/' ||
                (byte == '$' && depth_ == 0 && ends_pattern(peek(1))))
                return made;
            if (byte == '*' || byte == '+' || byte == '?' || byte == '{')
                fail("there is nothing to repeat; quote the character");
            const byte_set any = flags_.dot_takes_all ? ~byte_set() : ~byte_set().set('\n');
            append(made, with_repeats(byte == '('   ? group()
                                      : byte == '[' ? classes()
                                      : byte == '"' ? quoted()
                                      : take('.')   ? of_set(any)
                                                    : of_byte(character()),
                                      is_traditional() ? "*+?" : "*+?{"));
            if (peek() == '{') made = with_repeats(std::move(made), "{");
            check_size(made);
        }
    }

    piece alternatives() {
        piece made = branch();
        while (take('|')) {
            add_alternative(made, branch());
            check_size(made);
        }
        return made;
    }
};

} // namespace

translated read_pattern(std::string_view& text, const pattern_settings& settings) {
    return pattern_reader(text, settings).read();
}

scanner_pattern starting_with(const translated& whole, const byte_set& bytes) {
    if (bytes == whole.first_bytes) return whole.pattern;
    scanner_pattern made{class_text(bytes), (bytes >> 128).any(), std::nullopt, false};
    if (!whole.is_one_byte) {
        // A trailing context has to stay outside any group.
        const std::string& rest = whole.pattern.text;
        return {"(?=" + made.text + ')' + (whole.has_trailing ? rest : '(' + rest + ')'),
                whole.pattern.is_over_bytes, std::nullopt, false};
    }
    for (std::size_t byte = 0; byte < 128 && bytes.count() == 1; ++byte)
        if (bytes[byte]) made.fixed = std::string(1, static_cast<char>(byte));
    return made;
}

} // namespace lab::flex
