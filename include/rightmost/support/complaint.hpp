// Getting a computed text into the compiler's output, with a failed static_assert.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

#if !RIGHTMOST_DETAIL_GNU
#include <source_location>
#endif

namespace rightmost::detail {

template <class T>
constexpr std::string_view signature_with() {
#if RIGHTMOST_DETAIL_GNU
    return __PRETTY_FUNCTION__;
#elif defined(__cpp_lib_source_location)
    return std::source_location::current().function_name();
#else
    return {};
#endif
}

// As the compiler spells it, cut from between what surrounds `double` in the same signature.
template <class T>
constexpr std::string_view type_name() {
    if (std::is_same_v<T, std::string_view>) return "std::string_view";
    const std::string_view model = signature_with<double>();
    const std::string_view signature = signature_with<T>();
    for (std::size_t at = 0; at < model.size(); ++at)
        if (model.substr(at, 6) == "double")
            return signature.substr(at, signature.size() - (model.size() - 6));
    return "a type";
}

// Where static_assert takes only a string literal, the text goes into the arguments of a template, which
// compilers print as strings: GCC whole, and Clang if they are short and ASCII.
#if defined(__clang__)
inline constexpr int piece_size = 35;
#else
inline constexpr int piece_size = 400;
#endif

// How much of the text goes into its first piece: a line, or as much as fits, up to punctuation or else a
// blank.
constexpr std::size_t first_piece(std::string_view text) {
    std::size_t blank = piece_size;
    std::size_t stop = 0;
    for (std::size_t at = 0; at <= piece_size; ++at) {
        if (at == text.size() || text[at] == '\n') return at;
        if (at < 2 || text[at] != ' ' || text[at - 1] == ' ') continue;
        blank = at;
        if (at > 8 && (text[at - 1] == ':' || text[at - 1] == ',' || text[at - 1] == ';')) stop = at;
    }
    return stop != 0 ? stop : blank;
}

constexpr std::string_view after_piece(std::string_view text) {
    const std::size_t size = first_piece(text);
    return text.substr(size < text.size() && (text[size] == '\n' || text[size] == ' ') ? size + 1 : size);
}

// Compilers would show each quote with a backslash, and Clang a string with one byte over 127 as numbers.
constexpr char printable(char character, char before) {
#if defined(__clang__)
    if (byte_of(character) >= 0x80) return '?';
#endif
    return character == '\'' && before != '\\' ? '`' : character;
}

template <std::size_t Size>
struct _ { // NOLINT(*-reserved-identifier, *-identifier-naming): the shortest name keeps the output readable
    char text[Size];
};

template <std::size_t Size>
constexpr _<Size> piece_of(std::string_view text, char padding = '\0') {
    _<Size> piece{};
    for (std::size_t i = 0; i < Size; ++i)
        piece.text[i] = i + 1 == Size     ? '\0'
                        : i < text.size() ? printable(text[i], i > 0 ? text[i - 1] : ' ')
                                          : padding;
    return piece;
}

template <auto... Pieces>
struct because {
    static constexpr bool is_fine = false;
};

struct piece_list {
    static constexpr int most = 160;

    int count;
    std::size_t offset[most], size[most];
};

constexpr piece_list pieces_of(std::string_view text) {
    piece_list pieces{};
    for (std::string_view rest = text; !rest.empty() && pieces.count < piece_list::most;
         rest = after_piece(rest)) {
        pieces.offset[pieces.count] = text.size() - rest.size();
        pieces.size[pieces.count++] = first_piece(rest);
    }
    return pieces;
}

// Reason::text is a message_text.
template <class Reason>
struct complaint {
    static constexpr piece_list pieces = pieces_of(Reason::text.view());

    template <std::size_t... Index>
    static auto spell(std::index_sequence<Index...>)
        -> because<piece_of<pieces.size[Index] + 1>(Reason::text.view().substr(pieces.offset[Index]))...>;

    using spelled = decltype(spell(std::make_index_sequence<static_cast<std::size_t>(pieces.count)>{}));
};

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wc++26-extensions"
#endif

// The deduced return type makes the compiler instantiate it at once.
template <class Reason>
constexpr auto complain() {
#if __cpp_static_assert >= 202306L && !defined(RIGHTMOST_PORTABLE)
    static_assert(Reason::text.size == 0, Reason::text.view());
#else
    static_assert(complaint<Reason>::spelled::is_fine, "rightmost refuses this grammar");
#endif
}

#if defined(__clang__)
#pragma clang diagnostic pop
#endif

} // namespace rightmost::detail
