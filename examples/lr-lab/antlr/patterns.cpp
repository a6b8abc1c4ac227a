#include "patterns.hpp"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): to `most_depth`
namespace lab::antlr {
namespace {

constexpr int most_depth = 400;

// A text is UTF-8, so it has no surrogates.
std::string members_of(const character_set& set) {
    std::string out;
    const auto write = [&](int value) {
        if (value > ' ' && value < 0x7F)
            out.append(std::string_view("\\[]^-&~|").find(static_cast<char>(value)) != std::string_view::npos
                           ? "\\"
                           : "") += static_cast<char>(value);
        else if (const std::size_t known = std::string_view("\n\r\t").find(static_cast<char>(value));
                 value < ' ' && known < 3)
            out += {'\\', "nrt"[known]};
        else if (value == ' ')
            out += ' ';
        else
            lr::detail::write_number(out += "\\u{", static_cast<unsigned>(value), 16), out += '}';
    };
    for (auto [low, high] : set.ranges) {
        if (low >= 0xD800 && low <= 0xDFFF) low = 0xE000;
        if (high >= 0xD800 && high <= 0xDFFF) high = 0xD7FF;
        if (low <= high) write(low);
        if (low < high) out += '-', write(high);
    }
    for (const std::string& each : set.properties) out += each;
    return out;
}

std::string escaped(char32_t value) {
    if (value <= ' ' || value >= 0x7F) return members_of({{{value, value}}, {}});
    const auto byte = static_cast<char>(value);
    return std::string(std::string_view("\\^$.|?*+()[]{}").find(byte) != std::string_view::npos ? "\\" : "") +
           byte;
}

// A piece of a pattern. ANTLR lets a token match the empty text, and never gives it then, so each piece also
// knows the rest of what it matches.
struct piece {
    std::optional<std::string> whole{}, not_empty{}; // nothing if it cannot match
    bool is_nullable = false, is_choice = false, has_lazy = false;
    std::vector<std::string> branches{}; // of a choice

    static piece atom(const std::string& text) { return {text, text}; }
};

std::string grouped(const std::string& text) { return "(" + text + ")"; }

void add_branch(std::optional<std::string>& all, const std::optional<std::string>& branch) {
    if (branch) all = all ? *all + '|' + *branch : *branch;
}

class pattern_writer {
public:
    bool is_recursive = false;

    pattern_writer(const written_grammar& grammar, const element& body) : grammar_(grammar), open_{&body} {}

    piece write(const element& given, int depth = 0) {
        if (depth > most_depth || ++work_ > 1'000'000)
            throw problem{given.text.data(), "with its fragments written out, the token is too large"};
        if (given.is != form::literal || given.value.size() != 1)
            if (const std::optional<character_set> set = set_of(grammar_, given)) return class_of(*set);
        switch (given.is) {
        case form::choice: return choice_of(given, depth);
        case form::sequence: return sequence_of(given, depth);
        case form::repeat: return repeat_of(given, write(given.parts[0], depth + 1));
        case form::reference:
            return given.text == "EOF" ? piece{"\\z", {}, true}
                                       : call(lexer_rule_called(grammar_, given).body, depth);
        case form::literal: break;
        default: throw problem{given.text.data(), "~ takes only characters, sets, and rules that are such"};
        }
        std::string text;
        for (const char32_t each : given.value) text += escaped(each);
        return std::any_of(given.value.begin(), given.value.end(),
                           [](char32_t each) { return each >= 0xD800 && each <= 0xDFFF; })
                   ? piece{}
                   : piece::atom(text);
    }

private:
    static piece class_of(const character_set& set) {
        const std::string members = members_of(set);
        if (members.empty()) return set.is_negated ? piece::atom("(?s:.)") : piece{};
        if (!set.is_negated && set.properties.empty() && set.ranges.size() == 1 &&
            set.ranges[0].first == set.ranges[0].second)
            return piece::atom(escaped(static_cast<char32_t>(set.ranges[0].first)));
        // A class that starts with one of these could be taken for [:name:].
        return piece::atom((set.is_negated ? "[^" : members[0] == ':' ? "[\\" : "[") + members + ']');
    }

    piece call(const element& body, int depth) {
        const auto inside = std::count(open_.begin(), open_.end(), &body);
        is_recursive = is_recursive || inside != 0;
        if (inside != 0 && repeated_ == grammar_.unrolled_depth) return {};
        open_.push_back(&body);
        repeated_ += inside != 0 ? 1 : 0;
        piece made = write(body, depth + 1);
        repeated_ -= inside != 0 ? 1 : 0;
        open_.pop_back();
        return made;
    }

    piece choice_of(const element& given, int depth) {
        if (given.parts.size() == 1) return write(given.parts[0], depth + 1);
        piece all{.is_choice = true};
        for (const element& each : given.parts) {
            const piece branch = write(each, depth + 1);
            add_branch(all.whole, branch.whole);
            add_branch(all.not_empty, branch.not_empty);
            all.is_nullable = all.is_nullable || branch.is_nullable;
            all.has_lazy = all.has_lazy || branch.has_lazy;
            all.branches.insert(all.branches.end(), branch.branches.begin(), branch.branches.end());
            if (branch.whole && !branch.is_choice) all.branches.push_back(*branch.whole);
        }
        return all;
    }

    // In a pattern, an alternative that has a lazy repeat ends at its first match, even one that did not go
    // through the repeat. In ANTLR it does not. So a choice
    // that has a lazy repeat is multiplied out, up to a limit.
    static void multiply(std::vector<std::string>& branches, const piece& next, const std::string& text) {
        const bool splits = next.is_choice && next.has_lazy && branches.size() * next.branches.size() <= 32;
        for (const std::string& start : std::exchange(branches, {}))
            for (const std::string& end : splits ? next.branches : std::vector{text})
                branches.push_back(start + end);
    }

    piece sequence_of(const element& given, int depth) {
        if (given.parts.size() == 1) return write(given.parts[0], depth + 1);
        piece all{"", {}, true};
        std::vector<std::string> branches{""};
        for (const element& each : given.parts) {
            const piece next = write(each, depth + 1);
            if (!next.whole) return {};
            const std::string text = next.is_choice ? grouped(*next.whole) : *next.whole;
            *all.whole += text;
            all.has_lazy = all.has_lazy || next.has_lazy;
            multiply(branches, next, text);
            if (all.not_empty) *all.not_empty += text;
            if (all.is_nullable && next.not_empty)
                add_branch(all.not_empty, next.not_empty), all.not_empty = grouped(*all.not_empty);
            if (!(all.is_nullable = all.is_nullable && next.is_nullable)) all.not_empty = all.whole;
            if (all.not_empty && all.not_empty->size() > 1'000'000)
                throw problem{given.text.data(), "with its fragments written out, the token is too large"};
        }
        if (branches.size() == 1 || all.is_nullable) return all;
        piece split{.is_choice = true, .has_lazy = true, .branches = branches};
        for (const std::string& each : branches) add_branch(split.whole, each);
        split.not_empty = split.whole;
        return split;
    }

    static piece repeat_of(const element& given, const piece& item) {
        const bool is_nullable = given.is_optional || item.is_nullable;
        if (!item.not_empty)
            return is_nullable ? piece{given.is_optional ? "" : item.whole, {}, true} : piece{};
        const auto operand = [&](const std::string& text) {
            const bool is_class = text[0] == '[' && text.find(']') == text.size() - 1;
            return text.size() == 1 || is_class || text == "(?s:.)" ? text : grouped(text);
        };
        const std::string lazily = given.is_lazy ? "?" : "", turn = operand(*item.not_empty);
        const bool has_lazy = given.is_lazy || item.has_lazy;
        if (!given.repeats) return {operand(*item.whole) + '?' + lazily, turn, true, false, has_lazy};
        return {turn + (is_nullable ? '*' : '+') + lazily, turn + '+' + lazily, is_nullable, false, has_lazy};
    }

    const written_grammar& grammar_;
    std::vector<const element*> open_;
    int repeated_ = 0, work_ = 0;
};

// Keywords are often written as `S E L E C T`, with a fragment `[sS]` for each letter.
struct fixed_text {
    std::u32string text;
    bool has_exact_letter = false, has_free_letter = false;

    bool append(const written_grammar& grammar, const element& given, int depth = 0) {
        if (depth > most_depth || text.size() > 1000) return false;
        if (given.is == form::literal) {
            for (const char32_t each : given.value)
                has_exact_letter =
                    has_exact_letter || each >= 0x80 || lr::detail::is_letter(static_cast<char>(each));
            return text += given.value, true;
        }
        if (given.is == form::sequence || (given.is == form::choice && given.parts.size() == 1))
            return std::all_of(given.parts.begin(), given.parts.end(),
                               [&](const element& each) { return append(grammar, each, depth + 1); });
        if (given.is == form::reference)
            return given.text != "EOF" && append(grammar, lexer_rule_called(grammar, given).body, depth + 1);
        const std::optional<character_set> set = set_of(grammar, given);
        if (!set || set->is_negated || !set->properties.empty() || set->ranges.size() != 2) return false;
        const auto [first, last] = set->ranges[0];
        text += static_cast<char32_t>(first | 0x20);
        return has_free_letter = first == last && first < 0x80 &&
                                 lr::detail::is_letter(static_cast<char>(first)) &&
                                 set->ranges[1] == std::pair(first ^ 0x20, first ^ 0x20);
    }
};

} // namespace

const written_rule& lexer_rule_called(const written_grammar& grammar, const element& reference) {
    const written_rule* const found = grammar.find(reference.text);
    if (found == nullptr || !found->is_lexical)
        throw problem{reference.text.data(), "the lexer has no rule " + std::string(reference.text)};
    return *found;
}

std::optional<character_set> set_of(const written_grammar& grammar, const element& given, int depth) {
    if (depth > 40) return std::nullopt;
    if (given.is == form::characters) return given.set;
    if (given.is == form::any) return character_set{{}, {}, true};
    if (given.is == form::literal && given.value.size() == 1)
        return character_set{{{given.value[0], given.value[0]}}, {}};
    if (given.is == form::reference && given.text != "EOF")
        return set_of(grammar, lexer_rule_called(grammar, given).body, depth + 1);
    if (given.is != form::choice && given.is != form::negation &&
        !(given.is == form::sequence && given.parts.size() == 1))
        return std::nullopt;
    character_set all;
    for (const element& each : given.parts) {
        const std::optional<character_set> own = set_of(grammar, each, depth + 1);
        if (!own || (own->is_negated && given.parts.size() > 1) || all.ranges.size() > 100'000)
            return std::nullopt;
        all.ranges.insert(all.ranges.end(), own->ranges.begin(), own->ranges.end());
        all.properties.insert(all.properties.end(), own->properties.begin(), own->properties.end());
        all.is_negated = own->is_negated != (given.is == form::negation);
    }
    return all;
}

std::optional<scanner_pattern> pattern_of(const written_grammar& grammar, const element& body,
                                          bool ignores_case) {
    pattern_writer writer(grammar, body);
    const piece written = writer.write(body);
    if (!written.not_empty) return std::nullopt;
    scanner_pattern made;
    made.text = (ignores_case ? "(?i)" : "") + *(written.is_nullable ? written.not_empty : written.whole);
    if (writer.is_recursive) {
        made.by_hand = function_of(grammar, body, ignores_case);
    } else if (fixed_text fixed; fixed.append(grammar, body) &&
                                 (ignores_case || !fixed.has_exact_letter || !fixed.has_free_letter)) {
        made.fixed = utf8_of(fixed.text);
        made.ignores_case = fixed.has_free_letter || (ignores_case && fixed.has_exact_letter);
    }
    return made;
}

} // namespace lab::antlr
// NOLINTEND(misc-no-recursion)
