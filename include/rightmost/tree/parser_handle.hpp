// One interface to a parser that the compiler has built and to one that is a value, for the code that takes
// either.
#pragma once

#include <rightmost/tree/tree_builder.hpp>

#include <concepts>
#include <string_view>

namespace rightmost::detail {

// What `tree_builder` needs of a parser.
template <class Parser, class Limits>
struct compiled_tree_facts
    : explaining_values<parser_access<Parser>::grammar, parser_access<Parser>::method, Limits> {
    using data = typename parser_access<Parser>::data;

    static constexpr const lr_tables& table = data::unskipped_table();
    static constexpr const rule_tables& rules = data::rules();
    static constexpr const tree_tables& shape = data::trees();
    static constexpr bool has_comments = data::lexer().keeps_skips;
    static constexpr symbol_id marker = parser_access<Parser>::marker;
};

// `runtime_handle` is the other kind.
template <class Parser, class Context>
struct parser_handle {
    using access = parser_access<Parser>;

    Context& context;

    template <bool SeesEveryReduction = false>
    static constexpr parser_data view() {
        return access::template view<SeesEveryReduction>();
    }
    static constexpr const tree_tables& shape() { return access::data::trees(); }

    // These are for repair, completion and documents, in which the text moves in memory.
    [[nodiscard]] constexpr auto lexer_rules() const {
        return access::check_state_owns_text(), access::rules_as_tables(context);
    }

    [[nodiscard]] constexpr bool accepts(std::string_view text, const limits& bounds) const {
        if constexpr (std::same_as<Context, no_context>)
            return Parser::accepts(text, bounds);
        else
            return Parser::accepts(text, context, bounds);
    }

    template <class Limits>
    [[nodiscard]] constexpr result<syntax_tree> tree(std::string_view text, const Limits& bounds) const {
        return tree_builder<compiled_tree_facts<Parser, Limits>>::build(
            {}, text, [&](auto& builder, error_list& errors) {
                return access::template run_on_text<false, true>(text, builder, context, bounds, &errors);
            });
    }

    static constexpr bool may_be_ambiguous = access::method == glr;
};

} // namespace rightmost::detail
