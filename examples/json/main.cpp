// Parses JSON files into trees and says what they hold.
#include "json.hpp"

#include <read_file.hpp>

#include <array>
#include <cstddef>
#include <iostream>

namespace {

constexpr std::array kinds{"null", "boolean", "number", "string", "array", "object"};
using census = std::array<std::size_t, kinds.size()>;

void count(const json::node& node, census& counts) {
    ++counts[node.content.index()];
    if (const auto* items = std::get_if<json::array>(&node.content))
        for (const json::node& item : *items) count(item, counts);
    if (const auto* members = std::get_if<json::object>(&node.content))
        for (const json::member& member : *members) count(member.value, counts);
}

bool describe(const char* path) {
    const auto text = read_file(path);
    if (!text) return false;
    // The tree is walked and destroyed by recursion, so it may not be as deep as the parser would allow.
    const auto tree = json::parser::parse(*text, rightmost::limits{.depth = 2000});
    if (!tree) {
        std::cerr << path << ':' << tree.error().line << ':' << tree.error().column << ": "
                  << tree.error().message() << '\n';
        return false;
    }
    census counts{};
    count(*tree, counts);
    for (std::size_t kind = 0; kind < kinds.size(); ++kind)
        if (counts[kind] != 0) std::cout << kinds[kind] << ": " << counts[kind] << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) std::cerr << "usage: json-tree FILE...\n";
    bool all_good = argc > 1;
    for (int i = 1; i < argc; ++i) all_good = describe(argv[i]) && all_good;
    return all_good ? 0 : 1;
}
