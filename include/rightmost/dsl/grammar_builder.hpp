// Writing a grammar at run time.
#pragma once

#include <rightmost/dsl/builder_symbol.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {
struct parser_building;
}

// A grammar without values or actions, for lr::make_parser or lr::inspection, which report its mistakes. Each
// call has the meaning of the DSL's function of the same name. The builder copies all the text that it is
// given.
class grammar_builder {
public:
    // Symbols of one kind and one name are the same symbol.
    using symbol = detail::builder_symbol;
    using symbols = std::vector<symbol>;

    [[nodiscard]] static symbol token(std::string_view name) { return token(name, external); }
    template <detail::pattern_like Pattern>
    [[nodiscard]] static symbol token(std::string_view name, const Pattern& pattern) {
        return with_pattern(kind::token, name, pattern);
    }
    // A hand-written token. The function takes the rest of the text, and gives the length of its match or 0.
    [[nodiscard]] static symbol token(std::string_view name, std::string_view first_bytes,
                                      detail::token_function function) {
        return make({kind::token,
                     detail::hand_written,
                     std::string(name),
                     std::string(first_bytes),
                     {},
                     std::move(function)});
    }
    [[nodiscard]] static symbol literal(std::string_view text) { return named(kind::literal, text); }
    [[nodiscard]] static symbol ignore_case(std::string_view text) {
        return named(kind::literal, text, detail::ignores_case);
    }
    [[nodiscard]] static symbol nonterminal(std::string_view name) { return named(kind::nonterminal, name); }
    [[nodiscard]] static symbol error() { return named(kind::error, "error"); }

    [[nodiscard]] static symbol opt(symbols parts) { return group(kind::optional, "opt", std::move(parts)); }
    [[nodiscard]] static symbol one_of(symbols parts) {
        return group(kind::choice, "one_of", std::move(parts));
    }
    [[nodiscard]] static symbol seq(symbols parts) { return group(kind::sequence, "seq", std::move(parts)); }
    [[nodiscard]] static symbol field(std::string_view label, symbols parts) {
        return group(kind::sequence, "field", std::move(parts), label);
    }
    [[nodiscard]] static symbol many(const symbols& parts) {
        return repetition("many", 0, {own_rule({})}, parts);
    }
    [[nodiscard]] static symbol some(const symbols& parts) {
        return repetition("some", 0, {own_rule(parts)}, parts);
    }
    [[nodiscard]] static symbol repeat(int least, int most, const symbols& parts) {
        if (least < 0 || least > most || most < 1 || most > detail::max_repeat_count)
            return named(kind::mistake, "repeat needs 0 <= least <= most, and most from 1 to 1000");
        symbols rules{own_rule({named(kind::itself, {})}), own_rule(parts)};
        if (least == 0) rules.push_back(own_rule({}));
        return repetition("repeat", detail::repeat_bounds(least, most), std::move(rules), parts);
    }

    // Rules of the lexer, for `has`, `push`, `pop`, `go` and `priority`. Trees keep a skip that is made of a
    // token.
    template <detail::pattern_like Pattern>
    [[nodiscard]] static symbol skipped(const Pattern& pattern) {
        return with_pattern(kind::skip, {}, pattern);
    }
    [[nodiscard]] static symbol skipped(const symbol& kept) {
        return with_matcher_of(kept, kind::skip, access::node_of(kept).name, {});
    }
    template <detail::pattern_like Pattern>
    [[nodiscard]] static symbol spelling(const symbol& terminal, const Pattern& pattern) {
        return spelling(terminal, token({}, pattern));
    }
    [[nodiscard]] static symbol spelling(const symbol& terminal, const symbol& like) {
        return with_matcher_of(like, kind::spelling, {}, {terminal});
    }

    // `left` names a nonterminal. `prec` is what the DSL's `.prec` takes.
    grammar_builder& rule(std::string_view left, symbols right, std::optional<symbol> prec = std::nullopt) {
        right = checked_for_rule(std::move(right));
        if (prec) right.push_back(make({kind::rule_level, 0, {}, {}, checked_operators({*std::move(prec)})}));
        return add({kind::rule, 0, std::string(left), {}, std::move(right)});
    }

    // For the rule that was added last.
    grammar_builder& prefer(int preference) {
        for (std::size_t at = parts_.size(); at-- > 0;)
            if (access::node changed = access::node_of(parts_[at]); changed.kind == kind::rule) {
                changed.number = preference * detail::one_preference;
                parts_[at] = make(std::move(changed));
                break;
            }
        return *this;
    }

    // Each of these four functions declares one level of precedence. Later levels bind more tightly.
    grammar_builder& left(symbols operators) { return level(binding::left, std::move(operators)); }
    grammar_builder& right(symbols operators) { return level(binding::right, std::move(operators)); }
    grammar_builder& nonassoc(symbols operators) { return level(binding::nonassoc, std::move(operators)); }
    grammar_builder& precedence(symbols operators) { return level(binding::none, std::move(operators)); }

    grammar_builder& start(std::string_view name) { return add({kind::start, 0, std::string(name)}); }
    grammar_builder& hidden(std::string_view name) { return add({kind::hidden, 0, std::string(name)}); }
    grammar_builder& same_kind(symbols nonterminals) {
        return add({kind::same_kind,
                    0,
                    {},
                    {},
                    checked(std::move(nonterminals), {kind::nonterminal}, "same_kind takes nonterminals")});
    }
    grammar_builder& described_as(std::string_view name, std::string_view words) {
        return add({kind::description, 0, std::string(name), std::string(words)});
    }
    grammar_builder& expect(int shift_reduce, int reduce_reduce = 0) {
        return add({kind::expected, shift_reduce, "shift/reduce"})
            .add({kind::expected, reduce_reduce, "reduce/reduce"});
    }

    // A pattern, a token, or what `skipped` has made.
    template <class Given>
        requires detail::pattern_like<Given> || std::same_as<Given, symbol>
    grammar_builder& skip(const Given& given) {
        if constexpr (std::same_as<Given, symbol>)
            if (access::node_of(given).kind == kind::skip) return parts_.push_back(given), *this;
        return parts_.push_back(skipped(given)), *this;
    }

    // Modes are given by their names. The lexer starts in "main".
    grammar_builder& has(std::string_view mode, symbols rules) {
        return in_mode(mode, std::move(rules), change::stay);
    }
    grammar_builder& push(std::string_view mode, symbols rules, std::string_view inner) {
        return in_mode(mode, std::move(rules), change::push, inner);
    }
    grammar_builder& pop(std::string_view mode, symbols rules) {
        return in_mode(mode, std::move(rules), change::pop);
    }
    grammar_builder& go(std::string_view mode, symbols rules, std::string_view next) {
        return in_mode(mode, std::move(rules), change::go, next);
    }
    grammar_builder& like(std::string_view mode, std::string_view other) {
        return in_mode(mode, {}, change::absent, other);
    }
    grammar_builder& priority(symbols rules) {
        return add({kind::priority, 0, {}, {}, checked_for_lexer(std::move(rules))});
    }

    grammar_builder& contextual_lexer() { return add({kind::contextual}); }
    grammar_builder& split_words() { return add({kind::split_words}); }
    grammar_builder& try_each_token() { return add({kind::try_each_token}); }
    grammar_builder& prefer_earlier() { return add({kind::prefer_earlier}); }

private:
    friend class inspection;
    friend struct detail::parser_building;

    using access = detail::builder_access;
    using kind = detail::node_kind;
    using binding = detail::associativity;
    using change = detail::mode_change;

    static symbol make(access::node made) { return access::make(std::move(made)); }
    static symbol named(kind is, std::string_view name, int number = 0) {
        return make({is, number, std::string(name)});
    }

    static symbol with_pattern(kind is, std::string_view name, const auto& given) {
        const detail::pattern pattern = detail::matcher_of(given);
        return make({is, pattern.flags, std::string(name), std::string(pattern.text.view())});
    }

    static symbol with_matcher_of(const symbol& token, kind is, std::string name, symbols children) {
        const access::node& given = access::node_of(token);
        if (given.kind != kind::token)
            return named(kind::mistake, "a skip or a spelling takes a pattern or a token");
        return make({is, given.number, std::move(name), given.pattern,
                     checked(std::move(children), {kind::token, kind::literal},
                             "a spelling gives a token or a literal"),
                     given.function});
    }

    // A misuse that the DSL's types would refuse at compile time is recorded as a mistake of the builder.
    static symbols checked(symbols given, std::initializer_list<kind> allowed, std::string_view complaint) {
        for (symbol& each : given) {
            bool fits = access::node_of(each).kind == kind::mistake;
            for (const kind is : allowed) fits = fits || access::node_of(each).kind == is;
            if (!fits) each = named(kind::mistake, complaint);
        }
        return given;
    }

    static symbols checked_for_lexer(symbols rules) {
        return checked(std::move(rules), {kind::token, kind::literal, kind::skip, kind::spelling},
                       "a mode or a priority takes tokens, literals, skips and spellings");
    }

    static symbols checked_operators(symbols given) {
        return checked(std::move(given), {kind::token, kind::literal, kind::nonterminal, kind::error},
                       "a precedence belongs to a token, a literal or a name");
    }

    static symbols checked_for_rule(symbols parts) {
        for (symbol& each : parts)
            if (const kind is = access::node_of(each).kind; is == kind::skip || is == kind::spelling)
                each = named(kind::mistake, "a rule cannot have a skip or a spelling");
        return parts;
    }

    static symbol group(kind is, std::string_view name, symbols parts, std::string_view label = {}) {
        if (parts.empty()) return named(kind::mistake, std::string(name) + " needs at least one symbol");
        return make({is, 0, std::string(name), std::string(label), checked_for_rule(std::move(parts))});
    }

    static symbol own_rule(symbols parts) {
        return make({kind::rule, detail::own_repetition, {}, {}, checked_for_rule(std::move(parts))});
    }

    static symbol repetition(std::string_view name, int bounds, symbols rules, symbols parts) {
        if (parts.empty()) return group(kind::sequence, name, {});
        parts.insert(parts.begin(), named(kind::itself, {}));
        rules.push_back(own_rule(std::move(parts)));
        return make({kind::repetition, bounds, std::string(name), {}, std::move(rules)});
    }

    grammar_builder& add(access::node added) { return parts_.push_back(make(std::move(added))), *this; }

    grammar_builder& level(binding how, symbols operators) {
        return add({kind::level, static_cast<int>(how), {}, {}, checked_operators(std::move(operators))});
    }

    grammar_builder& in_mode(std::string_view mode, symbols rules, change how, std::string_view target = {}) {
        return add({kind::mode, static_cast<int>(how), std::string(mode), std::string(target),
                    checked_for_lexer(std::move(rules))});
    }

    void describe(detail::outline& out) const { static_cast<void>(detail::builder_writer(out, parts_)); }

    symbols parts_;
};

} // namespace rightmost
