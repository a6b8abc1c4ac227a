// Prints the syntax tree of Lua files, a statement on each line, or their errors.
#include "lua.hpp"

#include <read_file.hpp>

#include <iostream>

namespace {

bool print_tree(const char* path) {
    const auto source = read_file(path);
    if (!source) return false;
    const lua::chunk parsed = lua::parse(*source);
    // A repair explains a syntax error best, but runs no actions to find the other kinds.
    const auto repairs = parsed.errors.empty() ? parsed.errors : lua::repairs(*source);
    for (const auto& [line, column, message] : repairs.empty() ? parsed.errors : repairs)
        std::cerr << path << ':' << line << ':' << column << ": " << message << '\n';
    if (!parsed.errors.empty()) return false;
    for (const lua::node& statement : parsed.tree->children) std::cout << to_string(statement) << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) std::cerr << "usage: lua-parse FILE...\n";
    bool all_good = argc > 1;
    for (int i = 1; i < argc; ++i) all_good = print_tree(argv[i]) && all_good;
    return all_good ? 0 : 1;
}
