// Checks the syntax of HCL 2 files, such as Terraform's, and prints the outline of each.
#include "grammar.hpp"

#include <read_file.hpp>
#include <rightmost/repair.hpp>

#include <cstddef>
#include <iostream>
#include <string>

namespace {

// NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth
void print(const hcl::items& items, std::size_t depth) {
    for (const hcl::item& each : items) {
        std::string line = each.name;
        for (const std::string& label : each.labels) line.append(" ").append(label);
        // A label may hold any character, and none may act on the terminal.
        std::erase_if(line, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; });
        std::cout << std::string(2 * depth, ' ') << line << (each.value.empty() ? "\n" : " =\n");
        print(each.items, depth + 1);
    }
}

bool check(const char* path) {
    const auto source = read_file(path);
    if (!source) return false;
    const auto outline = hcl::parser::parse(*source);
    if (outline) {
        print(*outline, 0);
        return true;
    }
    std::cerr << render(outline.error(), *source, path);
    const rightmost::repaired mended = rightmost::repair<hcl::parser>(*source);
    for (const rightmost::parse_error& error : mended.errors())
        std::cerr << "repair: " << render(error, *source, path);
    return false;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) std::cerr << "usage: hcl-parse FILE...\n";
    bool all_good = argc > 1;
    for (int i = 1; i < argc; ++i) all_good = check(argv[i]) && all_good;
    return all_good ? 0 : 1;
}
