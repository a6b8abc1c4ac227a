// A command parser for a microcontroller: a fixed stack, no heap, no exceptions.
// docs/installing.md builds it.
#include <rightmost/stream.hpp>

#include <cstdint>

namespace {

namespace lr = rightmost;

struct board {
    std::uint32_t outputs = 0;

    constexpr lr::result<> set(std::uint8_t pin, bool high) {
        if (pin >= 32) return lr::fail("there is no such pin");
        outputs = high ? outputs | 1U << pin : outputs & ~(1U << pin);
        return {};
    }
};

constexpr lr::token pin{"pin", "[0-9]+", lr::as<std::uint8_t>};
constexpr lr::nonterminal<> script{"script"}, command{"command"};
constexpr lr::nonterminal<bool> level{"level"};

constexpr lr::grammar commands{
    script.is(lr::list(command, ";")),
    command.is("set", pin, level).then(&board::set),
    level.is("high").then([] { return true; }),
    level.is("low").then([] { return false; }),
    lr::context<board>,
    lr::skip(" +"),
};

// Stands for a serial port: the optimiser cannot see through it.
const char* volatile received = "set 3 high; set 4 high; set 3 low";

} // namespace

int main() {
    board pins;
    char buffer[64];
    lr::stream<lr::parser<commands>, lr::fixed_stack<8>> port(pins, buffer);
    // Each command runs as soon as its last byte has come.
    for (const char* next = received; *next != '\0' && port.feed({next, 1});) ++next;
    const auto result = port.finish();
    if (!result) return static_cast<int>(result.error().column);
    return pins.outputs == 1U << 4 ? 0 : 255;
}
