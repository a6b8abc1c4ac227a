// usage: repair-benchmark LUA-FOLDER PYTHON-FOLDER
// Breaks each file by dropping, adding or replacing one token, and prints how lr::repair does.
#include <lua/grammar.hpp>
#include <python/grammar.hpp>
#include <read_file.hpp>
#include <rightmost/repair.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <random>
#include <set>
#include <vector>

namespace {

namespace lr = rightmost;

double milliseconds(const auto& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

std::string without_blanks(std::string_view text) {
    std::string rest(text);
    std::erase_if(rest, [](char each) { return each == ' ' || each == '\n'; });
    return rest;
}

template <class Parser>
std::string broken(const std::string& text, std::minstd_rand& random) {
    std::vector<lr::lexeme> tokens;
    for (auto next = Parser::lexer(text);;) {
        const lr::lexeme token = *next();
        if (token.terminal == lr::terminal_id::end_of_input) break;
        if (token.length != 0 && text[token.offset] != '\n') tokens.push_back(token);
    }
    if (tokens.empty()) return text;
    const lr::lexeme at = tokens[random() % tokens.size()], other = tokens[random() % tokens.size()];
    const auto kind = random() % 3;
    const std::string added = kind == 0 ? "" : text.substr(other.offset, other.length) + " ";
    return std::string(text).replace(at.offset, kind == 1 ? 0 : at.length, added);
}

template <class Parser>
void measure(const char* language, const char* folder, const char* extension, int rounds) {
    std::set<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (entry.path().extension() == extension) paths.insert(entry.path());
    std::minstd_rand random(1);
    std::vector<double> times;
    double whole = 0, errors = 0, restored = 0, by_rules = 0, ended_by_rules = 0;
    for (const auto& path : paths) {
        const std::string text = read_file(path.c_str()).value_or("");
        bool is_sentence = false;
        const double clean = milliseconds([&] { is_sentence = Parser::accepts(text); });
        for (int round = 0; is_sentence && round < rounds; ++round) {
            const std::string input = broken<Parser>(text, random);
            if (Parser::accepts(input)) continue;
            lr::repaired made;
            times.push_back(milliseconds([&] { made = lr::repair<Parser>(input); }) - clean);
            whole += made.whole();
            errors += static_cast<double>(made.errors().size());
            restored += without_blanks(made.text()) == without_blanks(text);
            const auto tree = lr::tree<Parser>(input);
            by_rules += static_cast<double>(tree.errors().size());
            ended_by_rules += tree.partial().has_value();
        }
    }
    std::ranges::sort(times);
    const auto count = static_cast<double>(times.size());
    std::printf("| %s | %zu | %.1f%% | %.2f | %.0f%% | %.1f ms | %.1f ms | %.0f%%, %.2f |\n", language,
                times.size(), 100 * whole / count, errors / count, 100 * restored / count,
                times[times.size() / 2], times[times.size() * 99 / 100], 100 * ended_by_rules / count,
                by_rules / count);
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) return 1;
    std::puts("| | Broken files | Whole | Errors in each | Original again | Median time | 99% within | By "
              "lr::error rules: to the end, errors |\n"
              "|---|--:|--:|--:|--:|--:|--:|--:|");
    measure<lr::parser<lua::grammar>>("Lua", argv[1], ".lua", 60);
    measure<python::parser>("Python", argv[2], ".py", 12);
}
