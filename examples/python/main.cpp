// Checks the syntax of Python 3.11 files. With --tree, it prints each one's tree.
#include "grammar.hpp"

#include <read_file.hpp>
#include <rightmost/repair.hpp>

#include <iostream>

namespace {

bool check(const char* path, bool prints) {
    const auto source = read_file(path);
    if (!source) return false;
    const auto tree = rightmost::tree<python::parser>(rightmost::with_repair, *source);
    for (const rightmost::parse_error& error : tree.errors()) std::cerr << render(error, *source, path);
    if (tree && prints) std::cout << to_sexp(*tree) << '\n';
    return tree.has_value();
}

} // namespace

int main(int argc, char** argv) {
    const bool prints = argc > 1 && std::string_view(argv[1]) == "--tree";
    const int first = prints ? 2 : 1;
    if (argc <= first) std::cerr << "usage: python-parse [--tree] FILE...\n";
    bool all_good = argc > first;
    for (int i = first; i < argc; ++i) all_good = check(argv[i], prints) && all_good;
    return all_good ? 0 : 1;
}
