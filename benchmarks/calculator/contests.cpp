#include "calculator/contenders.hpp"
#include "contest.hpp"

#include <random>

namespace {

// A million bytes of random operators, numbers and parentheses. It divides only by numbers, and none is zero.
std::string long_expression() {
    std::minstd_rand random(1);
    std::string text;
    for (int open = 0;;) {
        const bool divides = text.ends_with("/ ");
        for (; !divides && open < 20 && random() % 6 == 0; ++open) text += random() % 4 == 0 ? "-(" : "(";
        text += std::to_string(1 + random() % 999);
        if (random() % 4 == 0) text += "." + std::to_string(random() % 100);
        for (; open > 0 && random() % 5 == 0; --open) text += ')';
        if (text.size() > 1'000'000) return text.append(static_cast<std::size_t>(open), ')');
        text.append({' ', "+-*/"[random() % 4], ' '});
    }
}

// Each must get what the other gets.
template <auto Calculate, auto Other>
bool gives_the_value(padded_text& text) {
    static const std::optional<double> expected = Other(text);
    return Calculate(text).value_or(0) == expected;
}

contest calculation() {
    return {"calculator",
            {{"rightmost", gives_the_value<calculate_by_rightmost, calculate_by_re2c>},
             {"bison+re2c", gives_the_value<calculate_by_re2c, calculate_by_rightmost>}},
            {{"long_expression", long_expression()}},
            {"", "1 +", "1 / 0", "(1", "1e999"}};
}

const bool entered = enter(calculation);

} // namespace
