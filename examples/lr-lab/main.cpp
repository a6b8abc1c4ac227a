// lr-lab: the sets, items, tables, conflicts and traces of a grammar in a file.
#include "files.hpp"
#include "inspecting.hpp"
#include "options.hpp"
#include "outputs/cpp.hpp"
#include "outputs/outputs.hpp"
#include "readers/source.hpp"
#include "repairing.hpp"

#include <algorithm>

namespace lab {
namespace {

void complain(const std::string& line) { static_cast<void>(std::fputs(printable(line).c_str(), stderr)); }

struct sources {
    source grammar;
    std::optional<source> lexer;

    [[nodiscard]] std::string describe(const problem& found, std::string_view severity = {}) const {
        return (lexer && lexer->holds(found.place) ? *lexer : grammar).describe(found, severity);
    }
};

// Returns whether the input, if there is one, is a sentence.
bool show(const options& chosen, const sources& files) {
    const source& file = files.grammar;
    const auto warn = [&](const std::vector<problem>& warnings) {
        for (const problem& each : warnings) complain(files.describe(each, "warning: "));
    };
    model grammar = file.read();
    warn(grammar.warnings);
    grammar.method = chosen.method.value_or(grammar.method);
    const lr::inspection built = inspect(grammar);
    const std::vector<problem> mistakes = mistakes_in(grammar, built);
    if (chosen.emit_cpp && !mistakes.empty())
        throw problem{mistakes[0].place, mistakes[0].message + "; lr::parser would refuse it"};
    warn(mistakes);
    warn(unmet_expectations(grammar, built));

    std::optional<scanner> rules;
    std::optional<built_scanner> scanning;
    if (files.lexer) {
        scanning.emplace(rules.emplace(read_flex(files.lexer->text(), grammar)));
        warn(rules->warnings);
        warn(never_returned(grammar, *rules));
    }

    std::optional<lr::parse_trace> trace;
    std::vector<std::size_t> offsets;
    if (chosen.tokens) {
        traced made = trace_of(grammar, built, *chosen.tokens, scanning ? &*scanning : nullptr);
        trace = std::move(made.trace);
        offsets = std::move(made.offsets);
    }

    const char* gap = "";
    const auto print_part = [&](std::string text) {
        print(std::exchange(gap, "\n") + line_ended(std::move(text)));
    };
    for (const listing each : chosen.listings)
        print_part(each == listing::tokens ? hidden_tokens_of(grammar, built, *scanning)
                                           : text_of(each, grammar, built));
    if (trace && !chosen.dot && !chosen.page) print_part(text_of(*trace));
    if (chosen.dot && !trace) print_part(lr::automaton_dot(built));
    if (chosen.dot && trace && trace->accepted()) print_part(lr::tree_dot(*trace));
    if (chosen.emit_cpp)
        print_part(
            cpp_of(grammar, rules,
                   {file.name().substr(0, file.name().rfind('.')), files.lexer ? files.lexer->name() : "",
                    built.shift_reduce(), built.reduce_reduce()}));
    if (chosen.page)
        write_file(*chosen.page,
                   page_of(file.name(), grammar, built, trace,
                           rules && trace ? std::optional<std::string_view>(*chosen.tokens) : std::nullopt));

    if (!trace || trace->accepted()) return true;
    const auto place_of = [&](std::size_t token) {
        const lr::position at = lr::locate(*chosen.tokens, offsets.at(token));
        return "--parse:" + std::to_string(at.line) + ':' + std::to_string(at.column) + ": ";
    };
    complain(place_of(trace->steps.back().position) + trace->error + '\n');
    for (const auto& [token, message] : repairs_of(*trace))
        complain(place_of(token) + "repair: " + message + '\n');
    return false;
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
    if (!chosen.lexer && std::ranges::count(chosen.listings, listing::tokens) != 0)
        throw usage_error("--show tokens needs the patterns of a --lexer");
    sources files{{chosen.file, read_bytes(chosen.file)}, {}};
    if (chosen.lexer) files.lexer.emplace(*chosen.lexer, read_bytes(*chosen.lexer));
    try {
        return show(chosen, files);
    } catch (const problem& found) {
        complain(files.describe(found));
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
