// A parser as a value, built at run time from a grammar_builder or from ABNF.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/tree.hpp>

#include <rightmost/runtime_parser/building.hpp>
#include <rightmost/runtime_parser/running.hpp>

#include <string>
#include <string_view>

namespace rightmost {

// Copies share one set of tables, which never changes, so threads may share a parser. Trees, errors, queries
// and documents keep the tables alive.
class runtime_parser {
public:
    template <std::same_as<limits> Limits = limits>
    [[nodiscard]] bool accepts(std::string_view text, const Limits& bounds = {}) const {
        return detail::runtime_handle{*tables_}.accepts(text, bounds);
    }

    // The tree refers to the text, which must outlive it.
    template <std::same_as<limits> Limits = limits>
    result<syntax_tree> tree(std::string_view text, const Limits& bounds = {}) const {
        return detail::runtime_handle{*tables_}.tree(text, bounds);
    }

    [[nodiscard]] rightmost::method method() const { return tables_->method; }

private:
    friend detail::parser_access<runtime_parser>;

    explicit runtime_parser(const detail::runtime_tables* tables) : tables_(tables), owner_(tables) {}

    const detail::runtime_tables* tables_;
    detail::keep_alive owner_;
};

template <>
struct detail::parser_access<runtime_parser> {
    static runtime_handle handle_of(const runtime_parser& parser) { return {*parser.tables_}; }

    static result<runtime_parser> make(parser_building building) {
        if (const std::string why = building.refusal(); !why.empty()) return parser_building::error_of(why);
        return runtime_parser(new runtime_tables(building.built, building.functions));
    }
};

// A grammar that lr::parser would refuse with a static_assert gives an error here.
inline result<runtime_parser> make_parser(const grammar_builder& grammar, method how = minimal_lr1) {
    return detail::parser_access<runtime_parser>::make({grammar, how});
}

// Builds a GLR parser for the grammar that lr::abnf would make of the text. If `start` is empty, the start
// symbol is the first rule.
inline result<runtime_parser> read_abnf(std::string_view text, std::string_view start = {}) {
    const result<detail::abnf_at_run_time> grammar = detail::read_abnf_grammar(text, start);
    if (!grammar) return grammar.error();
    return detail::parser_access<runtime_parser>::make({*grammar, glr});
}

} // namespace rightmost
