#include "checking.hpp"

#include "building.hpp"
#include "files.hpp"
#include "outputs/outputs.hpp"
#include "readers/sentence.hpp"

#include <rightmost/runtime_parser.hpp>
#include <rightmost/support/encoding.hpp>

namespace lab {
namespace {

// Right recursion is common in grammars that were written for other parsers, and takes depth.
constexpr lr::limits bounds{.depth = 100'000, .errors = 20};

scanner scanner_of_names(const model& grammar) {
    std::map<std::string, std::string> patterns;
    for (const sentence_reader reader(grammar); const auto& [spelling, name] : reader.spellings()) {
        std::string& pattern = patterns[name];
        if (!pattern.empty()) pattern += '|';
        for (const char each : spelling)
            lr::detail::write_number(pattern += "\\x", static_cast<unsigned char>(each), 16, 2);
    }
    scanner made;
    const auto add = [&](const std::string& text, scanner_action action) {
        made.rules.push_back({{0}, {text, true}, action, nullptr, 0, {}});
    };
    for (symbol_index at = 0; at < grammar.symbols.size(); ++at)
        if (const symbol& each = grammar.symbols[at];
            (each.kind == symbol_kind::token || each.kind == symbol_kind::literal) &&
            patterns.contains(each.name))
            add(patterns.extract(each.name).mapped(), {outcome::token, at});
    add(R"([ \t\r\n])", {});
    return made;
}

bool check_text(const lr::runtime_parser& parser, const std::string& name, std::string_view text,
                bool shows_tree) {
    const lr::result<lr::syntax_tree> tree = parser.tree(text, bounds);
    if (tree && shows_tree) print(lr::to_sexp(*tree) + '\n');
    if (!tree && tree.error().kind == lr::error_kind::ambiguous && !shows_tree)
        return parser.accepts(text, bounds) || (complain(name + ": it is no sentence\n"), false);
    for (lr::parse_error each : tree.errors()) {
        each.set_file(name);
        complain(each.to_string() + '\n');
    }
    return tree.has_value();
}

// A grammar over characters takes a file in any encoding that can be recognised. One over bytes takes it as
// it is.
bool check_file(const lr::runtime_parser& parser, const std::string& path, bool decodes,
                bool shows_tree) try {
    const std::string bytes = read_bytes(path);
    if (!decodes) return check_text(parser, path, bytes, shows_tree);
    const auto [text, problem] = lr::detail::to_utf8(bytes);
    if (problem.empty()) return check_text(parser, path, text, shows_tree);
    const lr::position at = lr::locate(text, text.size());
    complain(path + ':' + std::to_string(at.line) + ':' + std::to_string(at.column) + ": " + problem + '\n');
    return false;
} catch (const file_error& error) {
    complain(std::string(error.what()) + '\n');
    return false;
}

bool check_all(const options& chosen, const lr::runtime_parser& parser, bool decodes, bool parses_text) {
    bool are_sentences =
        !parses_text || !chosen.tokens || check_text(parser, "--parse", *chosen.tokens, true);
    for (const std::string& path : chosen.checked)
        are_sentences = check_file(parser, path, decodes, chosen.shows_trees) && are_sentences;
    return are_sentences;
}

} // namespace

bool check_files(const options& chosen, const model& grammar, const scanner* rules) {
    lr::grammar_builder written = builder_of(grammar, rules != nullptr ? *rules : scanner_of_names(grammar));
    // Conflicts are settled as yacc does.
    if (grammar.method != lr::glr) {
        const lr::inspection built(written, grammar.method);
        written.expect(built.shift_reduce(), built.reduce_reduce());
    }
    const lr::result<lr::runtime_parser> parser = lr::make_parser(written, grammar.method);
    if (!parser) throw problem{grammar.symbols[grammar.starts[0]].place, parser.error().message()};
    return check_all(chosen, *parser, rules == nullptr || grammar.prefers_earlier, grammar.prefers_earlier);
}

bool check_files(const options& chosen, std::string_view abnf) {
    const lr::result<lr::runtime_parser> parser = lr::read_abnf(abnf, chosen.start);
    if (!parser) throw problem{abnf.data() + parser.error().offset, parser.error().message()};
    return check_all(chosen, *parser, false, true);
}

lr::inspection inspect_abnf(std::string_view text, const options& chosen) {
    const auto grammar = lr::detail::read_abnf_grammar(text, chosen.start);
    if (!grammar) throw problem{text.data() + grammar.error().offset, grammar.error().message()};
    lr::inspection built(*grammar, chosen.method.value_or(lr::glr));
    if (!built) throw problem{text.data(), std::string(built.refusal())};
    return built;
}

} // namespace lab
