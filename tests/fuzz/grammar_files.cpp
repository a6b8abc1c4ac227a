// lr-lab's readers of grammar files. Parts: bnf, bison, flex.
#include <lr-lab/readers/readers.hpp>

#include <rightmost/support/encoding.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(reinterpret_cast<const char*>(data), size);
    // lr-lab has seen to these by then.
    if (lr::detail::end_of_utf8(text) != size ||
        text.find_first_of(std::string("\r\0", 2)) != std::string::npos)
        return 0;
    static const lab::model tokens = lab::read_yacc("%token A B\n%%\ns: A B '+';");
    for (const std::string_view reader : {"bnf", "bison", "flex"}) try {
            if (!is_chosen(reader)) continue;
            if (reader == "flex") {
                static_cast<void>(lab::read_flex(text, tokens));
                continue;
            }
            lab::model grammar = reader == "bnf" ? lab::read_bnf(text) : lab::read_yacc(text);
            lab::reduce(grammar);
        } catch (const lab::problem& found) {
            require(found.place >= text.data() && found.place <= text.data() + size && !found.message.empty(),
                    "a problem has its place in the text");
        }
    return 0;
}
