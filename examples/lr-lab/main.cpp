// lr-lab: the sets, items, tables, conflicts and traces of a grammar in a file.
#include "emit_cpp.hpp"
#include "files.hpp"
#include "inspecting.hpp"
#include "options.hpp"
#include "page.hpp"
#include "sentence.hpp"
#include "source.hpp"

namespace lab {
namespace {

void complain(const std::string& line) { static_cast<void>(std::fputs(line.c_str(), stderr)); }

std::string line_ended(std::string text) { return text.ends_with('\n') ? std::move(text) : text + '\n'; }

std::string text_of(listing which, const lr::inspection& built) {
    switch (which) {
    case listing::summary: return summary_of(built);
    case listing::sets: return lr::show_grammar(built.grammar()) + '\n' + lr::show_sets(built.grammar());
    case listing::items: return lr::show_states(built);
    case listing::table: return lr::show_table(built);
    case listing::conflicts: return lr::show_conflicts(built);
    case listing::methods: return lr::show_methods(built);
    }
    return {};
}

std::string text_of(const lr::parse_trace& trace) {
    if (!trace.accepted()) return lr::show_trace(trace);
    return lr::show_trace(trace) + "\nRight parse:\n" + line_ended(lr::show_right_parse(trace)) +
           "\nRightmost derivation:\n" + lr::show_derivation(trace) + "\nParse tree:\n" +
           lr::show_tree(trace);
}

// Returns whether the tokens, if there are any, are a sentence.
bool show(const options& chosen, const source& file) {
    const auto warn = [&](const std::vector<problem>& warnings) {
        for (const problem& each : warnings) complain(file.describe(each, "warning: "));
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

    sentence input;
    std::optional<lr::parse_trace> trace;
    if (chosen.tokens) {
        input = sentence_reader(grammar).read(*chosen.tokens);
        trace = lr::trace(built, input.names);
    }

    const char* gap = "";
    const auto print_part = [&](std::string text) {
        print(std::exchange(gap, "\n") + line_ended(std::move(text)));
    };
    for (const listing each : chosen.listings) print_part(text_of(each, built));
    if (trace && !chosen.dot && !chosen.page) print_part(text_of(*trace));
    if (chosen.dot && !trace) print_part(lr::automaton_dot(built));
    if (chosen.dot && trace && trace->accepted()) print_part(lr::tree_dot(*trace));
    if (chosen.emit_cpp)
        print_part(cpp_writer(grammar).write(file.name().substr(0, file.name().rfind('.')), built.method(),
                                             built.shift_reduce(), built.reduce_reduce()));
    if (chosen.page) write_file(*chosen.page, page_writer(built, trace).write(file.name()));

    if (!trace || trace->accepted()) return true;
    const lr::position at = lr::locate(*chosen.tokens, input.offsets[trace->steps.back().position]);
    complain("--parse:" + std::to_string(at.line) + ':' + std::to_string(at.column) + ": " + trace->error +
             '\n');
    return false;
}

bool run(const options& chosen) {
    if (chosen.help) {
        print(usage);
        return true;
    }
    if (chosen.page && is_same_file(*chosen.page, chosen.file))
        throw usage_error("--html would overwrite the grammar file " + chosen.file);
    const source file(chosen.file, read_bytes(chosen.file));
    try {
        return show(chosen, file);
    } catch (const problem& found) {
        complain(file.describe(found));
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
