// INI, over the tokens of scanner.hpp.
#pragma once

#include <rightmost/config/ini/sections.hpp>
#include <rightmost/dsl/parser.hpp>

#include <string_view>

namespace rightmost::detail::ini_syntax {

// In the order of `sign`.
inline constexpr std::string_view sign_names[]{"",           "", "section", "key", "value", "quoted value",
                                               "coded value"};

inline constexpr token header{sign_names[2]}, key{sign_names[3]}, value{sign_names[4]}, quoted{sign_names[5]},
    coded{sign_names[6]};

inline constexpr nonterminal<> document{"document"}, statement{"statement"};

inline constexpr grammar ini_grammar{
    document.is(),
    document.is(document, statement),
    statement.is(header).then(&reader::begin_section),
    statement.is(key, value).then(&reader::add_plain),
    statement.is(key, quoted).then(&reader::add_quoted),
    statement.is(key, coded).then(&reader::add_coded),
    statement.is(key).then(&reader::add_alone),
    context<reader>,
};

} // namespace rightmost::detail::ini_syntax
