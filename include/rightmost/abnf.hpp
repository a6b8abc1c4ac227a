// A grammar from the text of an RFC, built by the compiler.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/rightmost.hpp>

#include <rightmost/abnf/writer.hpp>

#include <cstddef>

namespace rightmost {
namespace detail {

template <std::size_t Size>
struct abnf_text {
    char characters[Size]{};

    constexpr abnf_text(const char (&literal)[Size]) {
        // GCC limits the iterations of one loop in constant evaluation.
        for (std::size_t first = 0; first < Size; first += 4096)
            for (std::size_t at = first, end = first + 4096 < Size ? first + 4096 : Size; at < end; ++at)
                characters[at] = literal[at];
    }
};

template <abnf_text Text>
struct abnf_grammar {
    using is_part = void;

    bool is_readable = true;

    static constexpr void describe(outline& out) {
        if constexpr (constant_of<written, &job::refused>)
            out.add({node_kind::mistake, 0, {mistake.characters, mistake.size}, {}, nullptr, nullptr});
        else
            frozen<stored<abnf_outline, abnf_outline_of, written>>::value.describe(out);
    }

private:
    struct text {
        using type = raw_text;
        static constexpr bool is_constant = true;
        static constexpr raw_text get() { return {Text.characters, sizeof Text.characters - 1}; }
    };
    struct tree : staged<abnf_reader, text> {};
    struct written : staged<abnf_writer, tree, staged<abnf_alphabet, tree>> {};

    static constexpr message_text explain() {
        message_text out{};
        if (tree::get().refused) {
            const position place =
                locate(text::get().view(), static_cast<std::size_t>(tree::get().mistake_offset));
            out << "in the ABNF at line " << static_cast<int>(place.line) << ", column "
                << static_cast<int>(place.column) << ": ";
        }
        return out << written::get().refusal.view();
    }
    static constexpr message_text mistake = explain();
};

template <abnf_text Text>
inline constexpr bool is_grammar<abnf_grammar<Text>> = true;

} // namespace detail

// A grammar as RFC 5234 and RFC 7405 write one. It starts at its first rule. It can also be a part of an
// lr::grammar.
template <detail::abnf_text Text>
inline constexpr detail::abnf_grammar<Text> abnf{};

} // namespace rightmost
