// Evaluates each argument, or else each line of standard input. An unfinished line goes on in the next.
#include "calculator.hpp"

#include <rightmost/stream.hpp>

#include <iostream>
#include <string>
#include <string_view>

static_assert(*calculator::parser::parse("2 * (3 + 4) - 1 / 2") == 13.5);

namespace {

bool print(const rightmost::result<double>& result) {
    if (result)
        std::cout << *result << '\n';
    else
        std::cerr << (result.error().line > 1 ? "line " + std::to_string(result.error().line) + ", " : "")
                  << "column " << result.error().column << ": " << result.error().message() << '\n';
    return result.has_value();
}

bool evaluate_from(std::string line) {
    rightmost::stream<calculator::parser> input;
    const bool is_blank = line.find_first_not_of(" \t\r") == std::string::npos;
    for (input.feed(line);
         !is_blank && input.status() == rightmost::stream_status::unfinished && std::getline(std::cin, line);)
        input.feed("\n" + line);
    return print(input.finish());
}

} // namespace

int main(int argc, char** argv) {
    std::cout.precision(15);
    bool all_good = true;
    for (int i = 1; i < argc; ++i) all_good = print(calculator::parser::parse(argv[i])) && all_good;
    for (std::string line; argc == 1 && std::getline(std::cin, line);)
        all_good = evaluate_from(line) && all_good;
    return all_good ? 0 : 1;
}
