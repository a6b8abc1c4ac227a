// Checks the syntax of preprocessed C11 files.
#include "c11.hpp"

#include <read_file.hpp>

#include <iostream>

namespace {

bool check(const char* path) {
    const auto source = read_file(path);
    if (!source) return false;
    const auto error = c11::find_error(*source);
    if (error)
        std::cerr << path << ':' << error->line << ':' << error->column << ": " << error->message << '\n';
    else
        std::cout << path << ": ok\n";
    return !error;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) std::cerr << "usage: c11-check FILE...\n";
    bool all_good = argc > 1;
    for (int i = 1; i < argc; ++i) all_good = check(argv[i]) && all_good;
    return all_good ? 0 : 1;
}
