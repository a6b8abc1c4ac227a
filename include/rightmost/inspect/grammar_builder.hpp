// Writing a grammar at run time.
#pragma once

#include <rightmost/build/grammar/outline.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {

// A grammar without patterns, values or actions, for lr::inspection. Each call means what the DSL's part of
// the same name means. It keeps copies of all names, and checks nothing: the inspection does.
class grammar_builder {
public:
    // Symbols of one kind and one name are the same symbol.
    class symbol {
        friend class grammar_builder;

        symbol(detail::node_kind kind, std::string_view name) : kind_(kind), name_(name) {}

        detail::node_kind kind_;
        std::string name_;
    };

    [[nodiscard]] static symbol token(std::string_view name) { return {kind::token, name}; }
    [[nodiscard]] static symbol literal(std::string_view text) { return {kind::literal, text}; }
    [[nodiscard]] static symbol nonterminal(std::string_view name) { return {kind::nonterminal, name}; }
    [[nodiscard]] static symbol error() { return {kind::error, "error"}; }

    // `left` names a nonterminal. `prec` is what the DSL's `.prec` takes.
    grammar_builder& rule(std::string_view left, std::vector<symbol> right,
                          std::optional<symbol> prec = std::nullopt) {
        return add({kind::rule, 0, std::string(left), std::move(right), std::move(prec)});
    }

    // For the rule that was added last.
    grammar_builder& prefer(int preference) {
        for (std::size_t at = parts_.size(); at-- > 0;)
            if (parts_[at].is == kind::rule) {
                parts_[at].number = preference * detail::one_preference;
                break;
            }
        return *this;
    }

    // Each of these four is one level of precedence; the loosest comes first.
    grammar_builder& left(std::vector<symbol> operators) {
        return level(binding::left, std::move(operators));
    }
    grammar_builder& right(std::vector<symbol> operators) {
        return level(binding::right, std::move(operators));
    }
    grammar_builder& nonassoc(std::vector<symbol> operators) {
        return level(binding::nonassoc, std::move(operators));
    }
    grammar_builder& precedence(std::vector<symbol> operators) {
        return level(binding::none, std::move(operators));
    }

    grammar_builder& start(std::string_view name) { return add({kind::start, 0, std::string(name), {}, {}}); }

    grammar_builder& expect(int shift_reduce, int reduce_reduce = 0) {
        add({kind::expected, shift_reduce, "shift/reduce", {}, {}});
        return add({kind::expected, reduce_reduce, "reduce/reduce", {}, {}});
    }

private:
    friend class inspection;

    using kind = detail::node_kind;
    using binding = detail::associativity;

    struct part {
        kind is;
        int number;
        std::string name;
        std::vector<symbol> symbols;
        std::optional<symbol> prec;
    };

    grammar_builder& add(part added) {
        parts_.push_back(std::move(added));
        return *this;
    }

    grammar_builder& level(binding how, std::vector<symbol> operators) {
        return add({kind::level, static_cast<int>(how), {}, std::move(operators), {}});
    }

    static detail::outline_entry entry(kind is, std::string_view name = {}, int number = 0) {
        return {is, number, detail::raw(name), {}, &detail::type_tag<void>, nullptr};
    }

    void describe(detail::outline& out) const {
        out.open(entry(kind::group));
        for (const part& written : parts_) {
            out.open(entry(written.is, written.name, written.number));
            for (const symbol& child : written.symbols) out.add(entry(child.kind_, child.name_));
            if (written.prec) {
                out.open(entry(kind::rule_level));
                out.add(entry(written.prec->kind_, written.prec->name_));
                out.close();
            }
            out.close();
        }
        out.close();
    }

    std::vector<part> parts_;
};

} // namespace rightmost
