// lr-lab's readers of grammar files. Parts: bnf, bison, flex, antlr, abnf.
#include <lr-lab/antlr/antlr.hpp>
#include <lr-lab/readers/readers.hpp>

#include <rightmost/runtime_parser.hpp>
#include <rightmost/support/encoding.hpp>

#include "properties.hpp"

#include <cstdint>

namespace {

// The last line of the text is parsed with the grammar before it.
void try_abnf(std::string_view text) {
    const std::size_t last = text.rfind('\n') + 1;
    const lr::result<lr::runtime_parser> parser = lr::read_abnf(text.substr(0, last));
    if (!parser)
        return require(parser.error().offset <= last && !parser.error().message().empty(),
                       "a mistake has its place in the text");
    if (const auto tree = parser->tree(text.substr(last)))
        require(tree->root().text() == text.substr(last), "a tree has all the text");
    else
        require(tree.error().kind != lr::error_kind::ambiguous && !tree.error().message().empty(),
                "no text is ambiguous");
}

void try_antlr(std::string_view text) {
    const auto refuse = [](std::string_view name) -> std::string_view {
        throw lab::problem{name.data(), "no such file"};
    };
    for (const lab::scanner_rule& each :
         lab::antlr::port(lab::antlr::read_files(text, {}, refuse), {}).rules.rules)
        if (each.pattern.by_hand)
            require(each.pattern.by_hand->function(text) <= text.size(), "a token lies inside the text");
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(reinterpret_cast<const char*>(data), size);
    if (is_chosen("abnf")) try_abnf(text);
    // lr-lab has seen to these by then.
    if (lr::detail::end_of_utf8(text) != size ||
        text.find_first_of(std::string("\r\0", 2)) != std::string::npos)
        return 0;
    static const lab::model tokens = lab::read_yacc("%token A B\n%%\ns: A B '+';");
    for (const std::string_view reader : {"bnf", "bison", "flex", "antlr"}) try {
            if (!is_chosen(reader)) continue;
            if (reader == "antlr") {
                try_antlr(text);
                continue;
            }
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
