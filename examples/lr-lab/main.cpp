// lr-lab: the sets, items, tables, conflicts and traces of a grammar in a file.
#include "antlr/antlr.hpp"
#include "checking.hpp"
#include "files.hpp"
#include "inspecting.hpp"
#include "options.hpp"
#include "outputs/cpp.hpp"
#include "outputs/cpp_abnf.hpp"
#include "outputs/outputs.hpp"
#include "readers/source.hpp"
#include "repairing.hpp"

#include <algorithm>
#include <deque>
#include <exception>
#include <utility>

namespace lab {
namespace {

// The grammar's file is the first.
class sources {
public:
    const source& add(const std::string& path) { return all_.emplace_back(path, read_bytes(path)); }
    [[nodiscard]] const source& grammar() const { return all_.front(); }

    [[nodiscard]] const source& with(const char* place) const {
        const auto found = std::ranges::find_if(all_, [&](const source& each) { return each.holds(place); });
        return found != all_.end() ? *found : grammar();
    }

    void warn(const std::vector<problem>& warnings) const {
        for (const problem& each : warnings) complain(with(each.place).describe(each, "warning: "));
    }

private:
    std::deque<source> all_;
};

class printer {
public:
    void operator()(std::string text) { print(std::exchange(gap_, "\n") + line_ended(std::move(text))); }

private:
    const char* gap_ = "";
};

bool report_trace(const options& chosen, const traced& made) {
    if (made.trace.accepted()) return true;
    const auto place_of = [&](std::size_t token) {
        const lr::position at = lr::locate(*chosen.tokens, made.offsets.at(token));
        return "--parse:" + std::to_string(at.line) + ':' + std::to_string(at.column) + ": ";
    };
    complain(place_of(made.trace.steps.back().position) + made.trace.error + '\n');
    for (const auto& [token, message] : repairs_of(made.trace))
        complain(place_of(token) + "repair: " + message + '\n');
    return false;
}

// Returns whether the text that it traces, if there is one, is a sentence.
bool show(const options& chosen, const source& file, const model& grammar, const lr::inspection& built,
          built_scanner* scanning, printer& print_part, bool traces) {
    std::optional<traced> made;
    if (chosen.tokens && traces) made = trace_of(grammar, built, *chosen.tokens, scanning);
    const std::optional<lr::parse_trace> trace = made ? std::optional(made->trace) : std::nullopt;
    for (const listing each : chosen.listings)
        print_part(each == listing::tokens ? hidden_tokens_of(grammar, built, *scanning)
                                           : text_of(each, grammar, built));
    if (trace && !chosen.dot && !chosen.page) print_part(text_of(*trace));
    if (chosen.dot && !trace) print_part(lr::automaton_dot(built));
    if (chosen.dot && trace && trace->accepted()) print_part(lr::tree_dot(*trace));
    if (chosen.page)
        write_file(*chosen.page,
                   page_of(file.name(), grammar, built, trace,
                           scanning != nullptr && trace ? std::optional<std::string_view>(*chosen.tokens)
                                                        : std::nullopt));
    return !made || report_trace(chosen, *made);
}

bool run_bnf_or_yacc(const options& chosen, sources& files) {
    const source& file = files.grammar();
    const source* const lexer = chosen.lexer ? &files.add(*chosen.lexer) : nullptr;
    model grammar = file.read(chosen.start);
    files.warn(grammar.warnings);
    grammar.method = chosen.method.value_or(grammar.method);
    const lr::inspection built = inspect(grammar);
    const std::vector<problem> mistakes = mistakes_in(grammar, built);
    if (chosen.emit_cpp && !mistakes.empty())
        throw problem{mistakes[0].place, mistakes[0].message + "; lr::parser would refuse it"};
    files.warn(mistakes);
    files.warn(unmet_expectations(grammar, built));
    std::optional<scanner> rules;
    std::optional<built_scanner> scanning;
    if (lexer != nullptr) {
        scanning.emplace(rules.emplace(read_flex(lexer->text(), grammar)));
        for (scanner_rule& each : rules->rules) each.file = lexer->name();
        files.warn(rules->warnings);
        files.warn(never_returned(grammar, *rules));
    }
    printer print_part;
    const bool is_sentence =
        show(chosen, file, grammar, built, scanning ? &*scanning : nullptr, print_part, true);
    if (chosen.emit_cpp)
        print_part(cpp_of(grammar, rules,
                          {file.stem(), lexer != nullptr ? lexer->name() : "", built.shift_reduce(),
                           built.reduce_reduce()}));
    return (chosen.checked.empty() || check_files(chosen, grammar, rules ? &*rules : nullptr)) && is_sentence;
}

// C++ gets a pattern for each recursive token. It nests as deep as the limits of the lexer allow.
void choose_unrolled_depth(antlr::written_grammar& written, const std::string& start) {
    for (written.unrolled_depth = 4; written.unrolled_depth > 0; --written.unrolled_depth) try {
            scanner rules = antlr::port(written, start).rules;
            for (scanner_rule& each : rules.rules) each.pattern.by_hand.reset();
            if (built_scanner(rules).lexer().stage<built_lexer::stages::subsets>().state_count < 4000) return;
        } catch (const problem&) {
            continue;
        }
}

bool run_antlr(const options& chosen, sources& files) {
    const source& file = files.grammar();
    const auto text_of_import = [&](std::string_view name) {
        try {
            return files.add(files.with(name.data()).folder().append(name) + ".g4").text();
        } catch (const file_error& error) {
            throw problem{name.data(), error.what()};
        }
    };
    const auto lexer = chosen.lexer ? std::optional(files.add(*chosen.lexer).text()) : std::nullopt;
    antlr::written_grammar written = antlr::read_files(file.text(), lexer, text_of_import);
    if (chosen.emit_cpp) choose_unrolled_depth(written, chosen.start);
    auto [grammar, rules] = antlr::port(written, chosen.start);
    grammar.method = chosen.method.value_or(grammar.method);
    for (scanner_rule& each : rules.rules) {
        each.file = files.with(each.place).name();
        each.line = each.pattern.is_end() ? 0 : files.with(each.place).position_of(each.place).line;
    }
    for (rule& each : grammar.rules)
        if (const source& own = files.with(each.place); !each.doubt.empty())
            each.doubt =
                own.name() + ':' + std::to_string(own.position_of(each.place).line) + ": " + each.doubt;
    files.warn(grammar.warnings);
    built_scanner scanning(rules);
    files.warn(rules.warnings);
    files.warn(never_returned(grammar, rules));
    printer print_part;
    if (chosen.needs_table()) show(chosen, file, grammar, inspect(grammar), &scanning, print_part, false);
    const bool are_sentences = (chosen.checked.empty() && !chosen.tokens && !chosen.emit_cpp) ||
                               check_files(chosen, grammar, &rules);
    if (chosen.emit_cpp) print_part(cpp_of(grammar, rules, {file.stem(), "the lexer", 0, 0}));
    return are_sentences;
}

// ABNF ignores the case of a name, and the DSL does not.
std::string start_as_defined(const source& file, const options& chosen) {
    if (chosen.start.empty()) return {};
    const lr::inspection built = inspect_abnf(file.text(), chosen);
    return std::string(built.grammar().name(built.grammar().right(0)[0]));
}

bool run_abnf(const options& chosen, const source& file) {
    if (chosen.lexer) throw usage_error("an ABNF grammar has no --lexer");
    printer print_part;
    if (chosen.needs_table())
        show(chosen, file, {}, inspect_abnf(file.text(), chosen), nullptr, print_part, false);
    const bool are_sentences =
        (chosen.checked.empty() && !chosen.tokens && !chosen.emit_cpp) || check_files(chosen, file.text());
    if (chosen.emit_cpp) print_part(cpp_of_abnf(file.stem(), file.text(), start_as_defined(file, chosen)));
    return are_sentences;
}

bool run(const options& chosen) {
    if (chosen.help) {
        print(usage);
        return true;
    }
    if (chosen.page && is_same_file(*chosen.page, chosen.file))
        throw usage_error("--html would overwrite the grammar file " + chosen.file);
    if (chosen.page && chosen.lexer && is_same_file(*chosen.page, *chosen.lexer))
        throw usage_error("--html would overwrite the scanner " + *chosen.lexer);
    for (const std::string& each : chosen.checked)
        if (chosen.page && is_same_file(*chosen.page, each))
            throw usage_error("--html would overwrite the file to check " + each);
    const bool is_antlr = in_lower_case(chosen.file).ends_with(".g4"),
               is_abnf = in_lower_case(chosen.file).ends_with(".abnf");
    if (!chosen.lexer && !is_antlr && std::ranges::count(chosen.listings, listing::tokens) != 0)
        throw usage_error("--show tokens needs the patterns of a --lexer");
    sources files;
    const source& file = files.add(chosen.file);
    try {
        return is_antlr  ? run_antlr(chosen, files)
               : is_abnf ? run_abnf(chosen, file)
                         : run_bnf_or_yacc(chosen, files);
    } catch (const problem& found) {
        complain(files.with(found.place).describe(found));
        return false;
    }
}

} // namespace
} // namespace lab

int main(int argc, char** argv) {
    try {
        return lab::run(lab::read_options({argv + 1, argv + argc})) ? 0 : 1;
    } catch (const lab::usage_error& error) {
        lab::complain(std::string("lr-lab: ") + error.what() + "\nSee lr-lab --help.\n");
    } catch (const std::exception& error) {
        lab::complain(std::string(error.what()) + '\n');
    }
    return 1;
}
