// The stages from an outline to a plain grammar, and what follows from that whatever the method.
#pragma once

#include <rightmost/build/grammar/checks.hpp>
#include <rightmost/build/grammar/first_follow.hpp>
#include <rightmost/build/grammar/symbol_names.hpp>
#include <rightmost/build/jobs/stored.hpp>

RIGHTMOST_DETAIL_BEGIN_STAGES
namespace rightmost::detail {

template <class Outline>
struct grammar_stages {
    using source = Outline;
    struct symbols : staged<symbol_table, source> {};
    struct plain : staged<plain_grammar, source, symbols> {};
    struct properties : staged<grammar_properties, plain> {};
    struct checks : staged<grammar_checks, symbols, plain, properties> {};
    struct first_and_follow : staged<first_follow, plain, properties> {};
    struct where : staged<places, source, symbols, plain> {};
    struct names : staged<symbol_names, symbols, plain> {};
    struct name_data : stored<vocabulary, vocabulary_of, names> {};
};

} // namespace rightmost::detail
RIGHTMOST_DETAIL_END_STAGES
