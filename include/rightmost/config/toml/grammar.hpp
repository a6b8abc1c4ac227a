// TOML 1.1. Under 1.0, the actions refuse what 1.1 added.
#pragma once

#include <rightmost/config/toml/tables.hpp>
#include <rightmost/dsl/parser.hpp>

namespace rightmost::detail::toml_syntax {

inline constexpr token newline{"line break", R"(\r?\n)", drop};
inline constexpr token bare_key{"bare key", "[A-Za-z0-9_-]+"};

// If two tokens match the same text, the one that is used first wins. The patterns for escapes, dates and
// words match too much, so that their actions can say what is wrong.
inline constexpr token plain_string{
    "string", bytes(R"("[^"\\\x00-\x08\x0A-\x1F\x7F]*"|'[^'\x00-\x08\x0A-\x1F\x7F]*')")};
inline constexpr token escaped_string{
    "string with escapes", bytes(R"("([^"\\\x00-\x08\x0A-\x1F\x7F]|\\[^\x00-\x08\x0A-\x1F\x7F])*")")};
inline constexpr token multiline_string{
    "multi-line string",
    bytes(R"("""("{0,2}([^"\\\x00-\x08\x0B-\x1F\x7F]|\\[^\x00-\x08\x0B-\x1F\x7F]|\\?\r\n))*"{3,5})"
          R"(|'''('{0,2}([^'\x00-\x08\x0B-\x1F\x7F]|\r\n))*'{3,5})")};
inline constexpr token decimal_integer{"integer", "[-+]?(0|[1-9](_?[0-9])*)"};
inline constexpr token floating{"float",
                                R"([-+]?(0|[1-9](_?[0-9])*)(\.[0-9](_?[0-9])*)?([eE][-+]?[0-9](_?[0-9])*)?)"};
inline constexpr token date_or_time{"date or time", R"([0-9]+[-:][-+.:\w]*( [0-9][-+.:\w]*)?)"};
inline constexpr token word{"word", R"([-+.\w]+)"};

// These are tokens and not literals, because their actions need their positions.
inline constexpr token left_bracket{"[", R"(\[)"}, left_brace{"{", R"(\{)"}, right_brace{"}", R"(\})"};

inline constexpr nonterminal<> document{"document"}, lines{"lines"}, header{"header"}, dotted{"dotted key"},
    table_header{"table header"}, array_header{"array header"}, inline_break{"inline break"};
inline constexpr nonterminal<number> assignment{"assignment"};
inline constexpr nonterminal<config_node> quoted_key{"quoted key"}, value{"value"};

// An open array or inline table can take an item. A filled one needs a comma first.
inline constexpr nonterminal<opening> open_array{"open array"}, filled_array{"filled array"},
    open_table{"open table"}, filled_table{"filled table"};

// left -> before key after, for both kinds of key.
// A nonterminal for keys would cost each bare one a reduction.
template <auto Action>
constexpr auto with_key(const auto& left, const auto& before, const auto& after) {
    return rules{
        left.is(before, bare_key, after).then([](reader& state, std::string_view key) {
            return (state.*Action)(state.bare_key(key));
        }),
        left.is(before, quoted_key, after).then(Action),
    };
}

// Every rule but the document's is complete at its own last token, so the contextual lexer never has to try a
// token on the stack.
inline constexpr grammar toml_grammar{
    document.is(lines, opt(header)),
    document.is(lines, assignment, value).then(&reader::end_pair),
    lines.is(),
    lines.is(lines, opt(header), newline),
    lines.is(lines, assignment, value, newline).then(&reader::end_pair),

    with_key<&reader::end_table_header>(header, table_header, "]"),
    with_key<&reader::end_array_header>(header, array_header, "]]"),
    table_header.is(left_bracket).then([](reader& state, std::string_view) { state.begin_header(); }),
    array_header.is("[[").then(&reader::begin_header),
    with_key<&reader::follow_header>(table_header, table_header, "."),
    with_key<&reader::follow_header>(array_header, array_header, "."),

    with_key<&reader::begin_pair>(assignment, opt(dotted), "="),
    with_key<&reader::follow_dotted>(dotted, opt(dotted), "."),
    quoted_key.is(plain_string).then(&reader::plain_string),
    quoted_key.is(escaped_string).then(&reader::escaped_string),

    value.is(plain_string).then(&reader::plain_string),
    value.is(escaped_string).then(&reader::escaped_string),
    value.is(multiline_string).then(&reader::multiline_string),
    value.is(decimal_integer).then(&reader::decimal_integer),
    value.is(floating).then(&reader::floating),
    value.is(date_or_time).then(&reader::date_or_time),
    value.is(word).then(&reader::bare_word),

    value.is(open_array, "]").then(&reader::end_array),
    value.is(filled_array, "]").then(&reader::end_array),
    open_array.is(left_bracket).then(&reader::begin_array),
    open_array.is(open_array, newline),
    open_array.is(filled_array, ","),
    filled_array.is(open_array, value).then(&reader::add_item),
    filled_array.is(filled_array, newline),

    value.is(open_table, right_brace).then(&reader::end_inline_table_early),
    value.is(filled_table, right_brace).then([](reader& state, opening table, std::string_view) {
        return state.end_inline_table(table);
    }),
    open_table.is(left_brace).then(&reader::begin_inline_table),
    open_table.is(open_table, inline_break),
    open_table.is(filled_table, ","),
    filled_table.is(open_table, assignment, value).then(&reader::add_member),
    filled_table.is(filled_table, inline_break),
    inline_break.is(newline).then(&reader::break_inline_table),

    skip("[ \t]+"),
    skip(bytes(R"(#[^\x00-\x08\x0A-\x1F\x7F]*)")),
    contextual_lexer,
    split_words,
    context<reader>,
};

} // namespace rightmost::detail::toml_syntax
