// Evaluates each argument, or else each line of standard input.
#include "calculator.hpp"

#include <iostream>
#include <string>
#include <string_view>

static_assert(*calculator::parser::parse("2 * (3 + 4) - 1 / 2") == 13.5);

namespace {

bool evaluate(std::string_view text) {
    const auto result = calculator::parser::parse(text);
    if (result)
        std::cout << *result << '\n';
    else
        std::cerr << "column " << result.error().column << ": " << result.error().message() << '\n';
    return result.has_value();
}

} // namespace

int main(int argc, char** argv) {
    std::cout.precision(15);
    bool all_good = true;
    for (int i = 1; i < argc; ++i) all_good = evaluate(argv[i]) && all_good;
    for (std::string line; argc == 1 && std::getline(std::cin, line);) all_good = evaluate(line) && all_good;
    return all_good ? 0 : 1;
}
