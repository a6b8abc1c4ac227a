// Programs that must not compile, in the form of tests/messages/cases.cpp.
#include <rightmost/stream.hpp>

namespace lr = rightmost;

constexpr lr::token name{"name", "[a-z]+"};
constexpr lr::nonterminal<std::string_view> first{"first"};
constexpr lr::grammar twice{first.is(name), first.is(name)};

#if defined(CASE_view_value)
// says: has a view, which would outlive the text of an lr::stream
lr::stream<lr::parser<twice, lr::glr>> input;

#elif defined(CASE_fixed_stack_with_forks)
// says: lr::fixed_stack cannot be combined with lr::lr_k or lr::glr
const bool is_accepted = lr::parser<twice, lr::glr>::accepts("a", lr::fixed_stack<4>{});

#elif defined(CASE_view_in_state)
// says: the lr::lexer_state of this grammar has a view of the text
constexpr lr::nonterminal<> word{"word"};
constexpr lr::grammar viewing{word.is(name), lr::lexer_state<std::string_view>};
lr::stream<lr::parser<viewing>> input;

#elif defined(CASE_wrong_then)
// says: must take int& and the token
// says: and return nothing
constexpr lr::grammar counting{first.is(name), lr::lexer_state<int>,
                               lr::main_mode.on(name).then([](int&) {})};
const bool is_accepted = lr::parser<counting>::accepts("a");

#elif defined(CASE_ties_without_glr)
// says: lr::try_each_token needs the method lr::glr
constexpr lr::grammar trying{first.is(name), lr::try_each_token};
const bool is_accepted = lr::parser<trying>::accepts("a");

#elif defined(CASE_refused_grammar)
// says: reduce/reduce conflict
// says: a rule is written twice
lr::stream<lr::parser<twice>> input;
const bool is_fed =
    input.feed("a") && input.finish().has_value() && lr::parse_prefix<lr::parser<twice>>("a").length == 1;
#endif
