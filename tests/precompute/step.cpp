// A build step for all of the samples: it writes 0.hpp, 1.hpp and so on, and all.hpp, which includes them.
// statements-data.hpp is for the test of direct code.
#include <rightmost/precompute.hpp>

#include "grammars.hpp"
#include "statements.hpp"

#include <fstream>
#include <string>

int main() {
    namespace lr = rightmost;
    std::ofstream all("all.hpp");
    int count = 0, status = 0;
    const auto write = [&] < const auto & Grammar, lr::method Method > (samples::sample<Grammar, Method>) {
        const std::string name = std::to_string(count++).append(".hpp");
        status |= lr::precompute<Grammar, Method>(name.c_str());
        all << "#include \"" << name << "\"\n";
    };
    samples::for_each_sample(write);
    write(samples::sample<samples::brackets, lr::lr0>{});
    write(samples::sample<samples::pairs, lr::lalr>{});
    std::ofstream("statements-data.hpp")
        << lr::detail::precomputed_text(lr::detail::plain_outline_in<statements::rules>(), lr::minimal_lr1)
        << lr::detail::precomputed_text(lr::detail::plain_outline_in<statements::forked>(), lr::glr)
        << lr::detail::precomputed_text(lr::detail::plain_outline_in<statements::corrected>(),
                                        lr::minimal_lr1);
    return status;
}
