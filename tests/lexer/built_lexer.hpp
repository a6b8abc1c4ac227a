// A lexer built at run time, by the jobs that the compiler runs otherwise.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/lexer/lexer_data.hpp>
#include <rightmost/build/lexer/minimal_dfa.hpp>
#include <rightmost/runtime/lexer/assertions.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace detail = rightmost::detail;

struct lexer_entry {
    std::string text;
    int flags = 0;
    detail::node_kind kind = detail::node_kind::token;
};

struct longest_match {
    int token = 0; // from 1, in the order of the entries; 0 for none
    std::size_t length = 0;

    bool operator==(const longest_match&) const = default;
    friend std::ostream& operator<<(std::ostream& out, const longest_match& found) {
        return out << "token " << found.token << " of length " << found.length;
    }
};

inline int next_state(const detail::dfa& states, int state, int byte) {
    for (int edge = states.first_edge[state]; edge < states.first_edge[state + 1]; ++edge)
        if (states.on[edge].contains(byte)) return states.target[edge];
    return 0;
}

// The lexer of S -> t1 | t2 | ... Skips come last among the entries.
class built_lexer {
public:
    explicit built_lexer(const std::vector<lexer_entry>& entries, bool looks_keywords_up = false) {
        using namespace detail;
        std::vector<std::string> names;
        names.reserve(entries.size());
        const auto source = make_zeroed<outline>();
        const char* const untyped = &type_tag<void>;
        source->open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        for (const auto& [text, flags, kind] : entries) {
            names.push_back(kind == node_kind::literal ? text : "t" + std::to_string(names.size() + 1));
            if (kind != node_kind::skip) source->open({node_kind::rule, 0, raw("S"), {}, untyped, nullptr});
            source->add({kind, flags, kind == node_kind::skip ? raw_text{} : raw(names.back()), raw(text),
                         untyped, nullptr});
            if (kind != node_kind::skip) source->close();
        }
        source->close();

        const auto symbols = run<symbol_table>(*source);
        const auto grammar = run<plain_grammar>(*source, *symbols);
        const auto& tokens = tokens_ =
            run<token_nfa>(*source, *symbols, *grammar, *run<grammar_properties>(*grammar));
        starts_ = run<single_start>(*grammar);
        starts_->sets_keywords_aside = looks_keywords_up;
        const auto subsets = run<subset_construction>(*symbols, *grammar, *tokens, *starts_);
        if (subsets->refused && !tokens->refused) largest = subsets->largest_owner(*tokens);
        states_ = run<minimal_dfa>(*subsets);
        cells_ = run<scan_table>(*tokens, *states_);
        names_ = run<symbol_names>(*symbols, *grammar);
        loops_ = run<wasteful_loops>(*tokens, *states_);
        keywords_ = run<keyword_slots>(*names_, *states_);
        data_ = lexer_tables_of(*names_, *tokens, *starts_, *states_, *cells_, *loops_, *keywords_);
    }

    int largest = 0; // of a lexer that is too large

    explicit built_lexer(std::string_view pattern, int flags = 0)
        : built_lexer(std::vector<lexer_entry>{{std::string(pattern), flags}}) {}

    const detail::dfa& states() const { return *states_; }
    const detail::lexer_tables& data() const { return data_; }
    std::string_view refusal() const { return states_->refusal.view(); }

    longest_match longest(std::string_view text, std::size_t from = 0) const {
        const char* const begin = text.data() + from;
        detail::match search{begin, text.data() + text.size(), begin, 0, 0};
        detail::assertion_evaluator<8, true> assertions(data_, text);
        detail::scan_by_table(data_, search, assertions);
        return {search.token, static_cast<std::size_t>(search.token_end - begin)};
    }

    bool matches(std::string_view text) const { return longest(text) == longest_match{1, text.size()}; }

private:
    detail::boxed<detail::symbol_names> names_;
    detail::boxed<detail::token_nfa> tokens_;
    detail::boxed<detail::single_start> starts_;
    detail::boxed<detail::minimal_dfa> states_;
    detail::boxed<detail::scan_table> cells_;
    detail::boxed<detail::wasteful_loops> loops_;
    detail::boxed<detail::keyword_slots> keywords_;
    detail::lexer_tables data_{};
};
