// The command line.
#pragma once

#include <rightmost/data/method.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

inline constexpr std::string_view usage =
    R"(usage: lr-lab FILE [--method lr0|slr|lalr|minimal|canonical|lr2|...|lr8|glr]
                   [--show summary|sets|items|table|conflicts|methods|tokens]
                   [--lexer SCANNER] [--parse "TOKENS"] [--dot] [--html OUT] [--emit-cpp]
                   [--start RULE] [--tree] [--check FILE...]

Shows how an LR parser is built from the grammar in FILE: BNF, a Bison .y or .yy file,
an ANTLR 4 .g4 file or an .abnf file. A FILE of - is standard input.

  --method M      how to build the table; the default is minimal for BNF, and
                  lalr, the file's lr.type or glr for a Bison file; glr for ANTLR and ABNF
  --show WHAT     may be given more than once, or as a list with commas
      summary     the numbers of rules, states and conflicts (the default)
      sets        the numbered rules, nullable, FIRST and FOLLOW; for lrK, FIRST_K
      items       the items of every state
      table       ACTION and GOTO; for lrK, the lookahead strings too
      conflicts   every conflict, with an example
      methods     each method's counts, and the weakest without a conflict
      tokens      with --lexer, the tokens that hide one another in a state
  --lexer SCANNER the flex file that goes with a Bison file, or an ANTLR parser's lexer
  --start RULE    the rule to start at
  --check FILE... parses each file, and reports those that are no sentences
  --tree          with --check, the tree of each file
  --parse TOKENS  the trace, right parse, derivation and tree of terminals
                  with spaces between them; with --lexer, of real text;
                  for ANTLR and ABNF, the tree of real text
  --dot           the automaton for Graphviz; with --parse, the parse tree
  --html OUT      writes all of this as one page; with --parse, the trace too
  --emit-cpp      the grammar in rightmost's DSL; with --lexer, the scanner too
  --help          this text

The exit status is 1 after an error in the command, a file or TOKENS. A conflict is no error.
)";

enum class listing { summary, sets, items, table, conflicts, methods, tokens };

struct options {
    std::string file;
    std::optional<rightmost::method> method;
    std::vector<listing> listings;
    std::optional<std::string> tokens, page, lexer;
    std::string start;
    std::vector<std::string> checked;
    bool dot = false, emit_cpp = false, shows_trees = false, help = false;

    [[nodiscard]] bool needs_table() const { return !listings.empty() || dot || page; }
};

struct usage_error : std::runtime_error {
    using runtime_error::runtime_error;
};

// The names are in the order of the enumerators.
template <class Enumeration>
Enumeration choose(const std::string& option, std::string_view given,
                   std::initializer_list<std::string_view> names) {
    const auto found = std::find(names.begin(), names.end(), given);
    if (found != names.end()) return static_cast<Enumeration>(found - names.begin());
    std::string message = option + " takes ";
    for (const std::string_view& name : names)
        message.append(&name == names.begin() ? "" : &name == names.end() - 1 ? " or " : ", ").append(name);
    throw usage_error(message.append(", not '").append(given).append("'"));
}

inline void set_value(options& chosen, const std::string& option, std::string_view value) {
    if (option == "--parse") chosen.tokens = value;
    if (option == "--lexer") chosen.lexer = value;
    if (option == "--html") chosen.page = value;
    if (option == "--start") chosen.start = value;
    if (option == "--check") chosen.checked.emplace_back(value);
    if (option == "--method")
        chosen.method = choose<rightmost::method>(option, value,
                                                  {"lr0", "slr", "lalr", "minimal", "canonical", "glr", "lr2",
                                                   "lr3", "lr4", "lr5", "lr6", "lr7", "lr8"});
    for (std::size_t first = 0, comma = 0; option == "--show" && comma != std::string_view::npos;
         first = comma + 1) {
        comma = value.find(',', first);
        chosen.listings.push_back(
            choose<listing>(option, value.substr(first, comma - first),
                            {"summary", "sets", "items", "table", "conflicts", "methods", "tokens"}));
    }
}

inline options read_options(std::span<char* const> arguments) {
    options chosen;
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        const std::string argument = arguments[at], option = argument.substr(0, argument.find('='));
        if (option == "--method" || option == "--show" || option == "--parse" || option == "--html" ||
            option == "--lexer" || option == "--start" || option == "--check") {
            if (option == argument && ++at == arguments.size()) throw usage_error(option + " needs a value");
            set_value(chosen, option,
                      option == argument ? arguments[at] : argument.substr(option.size() + 1));
        } else if (argument == "--tree") {
            chosen.shows_trees = true;
        } else if (argument == "--dot") {
            chosen.dot = true;
        } else if (argument == "--emit-cpp") {
            chosen.emit_cpp = true;
        } else if (argument == "--help" || argument == "-h") {
            chosen.help = true;
            return chosen;
        } else if (argument.starts_with('-') && argument != "-") {
            throw usage_error("unknown option " + argument);
        } else if (!chosen.checked.empty() && !chosen.file.empty()) {
            chosen.checked.push_back(argument);
        } else if (!chosen.file.empty()) {
            throw usage_error("unexpected '" + argument + "': give one FILE, and put TOKENS in quotes");
        } else {
            chosen.file = argument;
        }
    }
    if (chosen.file.empty()) throw usage_error("no FILE is given");
    if (chosen.shows_trees && chosen.checked.empty()) throw usage_error("--tree needs the files of --check");
    if (std::ranges::count(chosen.checked, "-") + (chosen.file == "-" ? 1 : 0) +
            (chosen.lexer == "-" ? 1 : 0) >
        1)
        throw usage_error("only one file can be standard input");
    if (chosen.listings.empty() && !chosen.tokens && !chosen.page && !chosen.dot && !chosen.emit_cpp &&
        chosen.checked.empty())
        chosen.listings.push_back(listing::summary);
    return chosen;
}

} // namespace lab
