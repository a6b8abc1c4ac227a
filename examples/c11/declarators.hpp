// What the actions know of a declarator, and how declarations enter the scopes.
#pragma once

#include "scopes.hpp"

#include <rightmost/rightmost.hpp>

#include <string_view>
#include <utility>
#include <vector>

namespace c11 {

namespace lr = rightmost;

// What a declarator makes of its name first: in `(*f(int a))(int b)`, a function of `a`.
enum class derivation { none, pointer_or_array, prototype, old_style_function };

struct declared {
    lr::span name;
    derivation first = derivation::none;
    std::vector<std::string_view> parameters = {}; // all that its parameter list declares
};

inline declared just_name(lr::span where, std::string_view) { return {where}; }

inline declared derive(declared inner, derivation how, std::vector<std::string_view> parameters = {}) {
    return inner.first != derivation::none ? std::move(inner)
                                           : declared{inner.name, how, std::move(parameters)};
}

inline declared pointer_or_array(declared inner) {
    return derive(std::move(inner), derivation::pointer_or_array);
}

inline declared prototype(declared inner, std::vector<std::string_view> parameters) {
    return derive(std::move(inner), derivation::prototype, std::move(parameters));
}

// Its parameters are identifiers, so they hide no typedef name.
inline declared old_style_function(declared inner) {
    return derive(std::move(inner), derivation::old_style_function);
}

// A name is in scope from the end of its declarator. Passes `is_typedef` on to the next declarator.
inline bool declare(scopes& names, bool is_typedef, const declared& declarator) {
    names.declare(declarator.name.text, is_typedef);
    return is_typedef;
}

inline void declare_parameter(scopes& names, bool, const declared& declarator) {
    declare(names, false, declarator);
}

inline void declare_enumerator(scopes& names, std::string_view name) { names.declare(name, false); }

// The parameters come back into scope, in the block of the body.
inline declared begin_function(scopes& names, bool, declared declarator) {
    declare(names, false, declarator);
    names.open_block();
    for (const std::string_view parameter : declarator.parameters) names.declare(parameter, false);
    return declarator;
}

inline lr::result<> check_body_follows(const declared& head) {
    if (head.first == derivation::prototype || head.first == derivation::old_style_function) return {};
    return lr::fail("only a function can have a body").at(head.name);
}

// To the grammar alone, a declaration that lacks its `;` begins an old-style definition.
inline lr::result<> check_declaration_follows(const declared& head) {
    if (head.first == derivation::old_style_function) return {};
    return lr::fail("this declaration lacks its ';'").at(head.name);
}

} // namespace c11
