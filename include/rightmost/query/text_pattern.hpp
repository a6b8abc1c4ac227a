// The pattern of a `#match?`: a lexer with one token, built at run time.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/parser_stages.hpp>
#include <rightmost/data/owned_part.hpp>
#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/assertions.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace rightmost::detail {

// A token must start at the lexer's position and must not be empty. So this pattern matches a byte that is
// put before the text, then any part of the text, and then the user's pattern. `^` and `$` are the ends of
// the whole text.
inline std::string searching_pattern(std::string_view given) {
    std::string out = "!(?s:.*)(?:";
    for (std::size_t at = 0, open_classes = 0; at < given.size(); ++at) {
        const char byte = given[at];
        if (byte == '[' && (open_classes == 0 || given.substr(at).starts_with("[:"))) ++open_classes;
        if (byte == ']' && open_classes != 0) --open_classes;
        if (open_classes == 0 && (byte == '^' || byte == '$'))
            out += byte == '^' ? "\\A" : "\\z";
        else
            out += byte == '\\' ? given.substr(at++, 2) : given.substr(at, 1);
    }
    return out += ')';
}

inline result<owned_part<lexer_tables>> build_text_pattern(std::string_view given) {
    const std::string pattern = searching_pattern(given);
    const auto source = make_zeroed<outline>();
    source->open({node_kind::group, 0, {}, {}, nullptr, nullptr});
    source->open({node_kind::rule, 0, raw("text"), {}, &type_tag<void>, nullptr});
    source->add({node_kind::token, 0, raw("pattern"), raw(pattern), &type_tag<void>, nullptr});
    source->close();
    source->close();
    const auto symbols = run<symbol_table>(*source);
    const auto grammar = run<plain_grammar>(*source, *symbols);
    const auto tokens = run<token_nfa>(*source, *symbols, *grammar, *run<grammar_properties>(*grammar));
    const auto starts = run<single_start>(*grammar);
    const auto states = run<minimal_dfa>(*run<subset_construction>(*symbols, *grammar, *tokens, *starts));
    const auto cells = run<scan_table>(*tokens, *states);
    if (const std::string_view mistake = tokens->reader.source.mistake.view(); cells->refused)
        return fail(mistake.empty() ? "the pattern is too large"
                                    : std::string("the pattern is wrong: ").append(mistake));
    const auto names = run<symbol_names>(*symbols, *grammar);
    return owned_part(lexer_tables_of(*names, *tokens, *starts, *states, *cells,
                                      *run<wasteful_loops>(*tokens, *states),
                                      *run<keyword_slots>(*names, *states)));
}

constexpr bool is_found_in(const lexer_tables& pattern, std::string_view text, heap_array<char>& scratch) {
    scratch.shrink_to(0);
    scratch.push_back('!');
    scratch.append(text.data(), text.size());
    assertion_evaluator<8, true> assertions(pattern, {scratch.data() + 1, text.size()});
    match search{scratch.data(), scratch.end(), scratch.data(), 0, 0};
    scan_by_table(pattern, search, assertions);
    return search.token != 0;
}

} // namespace rightmost::detail
