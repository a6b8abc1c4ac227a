// YAML 1.2, over the tokens of scanner.hpp.
#pragma once

#include <rightmost/config/yaml/composer.hpp>
#include <rightmost/dsl/parser.hpp>

#include <string_view>

namespace rightmost::detail::yaml_syntax {

// In the order of `sign`.
inline constexpr std::string_view sign_names[]{
    "",  "",    "directive",      "---",      "document",     "...",    "list",  "table", "end", "-", "?",
    ":", "key", "key's property", "property", "plain scalar", "scalar", "alias", "[",     "]",   "{", "}",
    ",", "pair"};

template <sign Is>
inline constexpr token the{sign_names[static_cast<int>(Is)]};

template <sign Is>
inline constexpr token bare{sign_names[static_cast<int>(Is)], rightmost::external, drop};

inline constexpr nonterminal<> documents{"documents"}, document_start{"start"}, directive_line{"directives"},
    slot{"value or nothing"}, node{"value"}, content{"content"}, decoration{"properties"}, key{"whole key"},
    key_decoration{"key's properties"}, items{"items"}, dash{"dash"}, members{"members"},
    question{"question"}, colon{"colon"}, flow_list{"open list"}, filled_list{"filled list"},
    flow_table{"open table"}, filled_table{"filled table"}, pair_start{"pair start"};

inline constexpr grammar yaml_grammar{
    documents.is(),
    documents.is(documents, document_start, slot).then(&composer::end_document),
    documents.is(documents, bare<sign::document_end>),
    document_start.is(opt(directive_line), the<sign::document>).then(&composer::begin_document),
    document_start.is(the<sign::bare_document>).then(&composer::begin_document),
    directive_line.is(opt(directive_line), the<sign::directive>).then(&composer::add_directive),

    slot.is().then(&composer::add_empty),
    slot.is(node),
    node.is(opt(decoration), content),
    node.is(decoration).then(&composer::add_empty),
    decoration.is(opt(decoration), the<sign::property>).then(&composer::add_property),
    content.is(the<sign::plain>).then(&composer::add_plain),
    content.is(the<sign::scalar>).then(&composer::add_scalar),
    content.is(the<sign::alias>).then(&composer::add_alias),
    key.is(opt(key_decoration), the<sign::key>).then(&composer::add_key),
    key_decoration.is(opt(key_decoration), the<sign::key_property>).then(&composer::add_property),

    content.is(items, bare<sign::end>).then(&composer::close),
    items.is(the<sign::list>).then(&composer::open<true>),
    items.is(items, dash, slot),
    dash.is(the<sign::dash>).then(&composer::pass),

    content.is(members, bare<sign::end>).then(&composer::close),
    members.is(the<sign::table>).then(&composer::open<false>),
    members.is(members, key, slot),
    members.is(members, question, slot).then(&composer::add_empty),
    members.is(members, question, slot, colon, slot),
    question.is(the<sign::question>).then(&composer::begin_explicit_key),
    colon.is(the<sign::colon>).then(&composer::pass),

    content.is(one_of(flow_list, filled_list), bare<sign::right_bracket>).then(&composer::close),
    flow_list.is(the<sign::left_bracket>).then(&composer::open<true>),
    flow_list.is(filled_list, bare<sign::comma>),
    filled_list.is(flow_list, node),
    filled_list.is(flow_list, pair_start, key, slot).then(&composer::close),
    pair_start.is(the<sign::pair>).then(&composer::open<false>),

    content.is(one_of(flow_table, filled_table), bare<sign::right_brace>).then(&composer::close),
    flow_table.is(the<sign::left_brace>).then(&composer::open<false>),
    flow_table.is(filled_table, bare<sign::comma>),
    filled_table.is(flow_table, key, slot),

    context<composer>,
};

} // namespace rightmost::detail::yaml_syntax
