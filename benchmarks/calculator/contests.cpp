#include "calculator/contenders.hpp"
#include "contest.hpp"

#include <random>
#include <stdexcept>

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

template <auto Calculate>
bool gives_a_value(padded_text& text) {
    return Calculate(text).has_value();
}

contest calculation() {
    const std::string expression = long_expression();
    padded_text text(expression);
    if (calculate_by_rightmost(text) != calculate_by_re2c(text))
        throw std::logic_error("the calculators give different values");
    return {"calculator",
            {{"rightmost", gives_a_value<calculate_by_rightmost>},
             {"bison+re2c", gives_a_value<calculate_by_re2c>}},
            {{"long_expression", expression}},
            {"", "1 +", "1 / 0", "(1", "1e999"}};
}

const bool entered = enter(calculation);

} // namespace
