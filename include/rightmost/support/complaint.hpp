// Getting a computed text into the compiler's output, a line at a time, with a failed static_assert.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// Compilers would show each quote with a backslash, and Clang a string with one byte over 127 as numbers.
constexpr char printable(char character, char before) {
#if defined(__clang__)
    if (byte_of(character) >= 0x80) return '?';
#endif
    return character == '\'' && before != '\\' ? '`' : character;
}

// Compilers print it as a string where it is the argument of a template or of a call.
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

// Takes as much text as fits, up to punctuation or else a blank. Clang abbreviates any longer string.
using short_piece = _<36>;

constexpr short_piece take_piece(std::string_view& text) {
    std::size_t blank = sizeof(short_piece) - 1;
    std::size_t stop = text.size() < sizeof(short_piece) ? text.size() : 0;
    for (std::size_t at = 2; at < sizeof(short_piece) && stop != text.size(); ++at) {
        if (text[at] != ' ') continue;
        blank = at;
        if (at > 8 && (text[at - 1] == ':' || text[at - 1] == ',' || text[at - 1] == ';')) stop = at;
    }
    const std::string_view piece = text.substr(0, stop != 0 ? stop : blank);
    text.remove_prefix(piece.size());
    if (text.starts_with(' ')) text.remove_prefix(1);
    return piece_of<sizeof(short_piece)>(piece, ' ');
}

constexpr short_piece piece_number(std::string_view text, int number) {
    while (number-- > 0) take_piece(text);
    return take_piece(text);
}

template <auto... Pieces>
struct in {};

// A type whose name shows Source::text, which is short.
template <class Source>
auto text_in_type() {
#if defined(__clang__)
    return []<int... Number>(std::integer_sequence<int, Number...>) {
        return in<piece_number(Source::text.view(), Number)...>{};
    }(std::make_integer_sequence<int, Source::text.size / 24 + 1>{});
#else
    constexpr auto whole = piece_of<Source::text.view().size() + 1>(Source::text.view());
    return in<whole>{};
#endif
}

// Where the lines of a text start. The last one has all that is left.
struct line_list {
    static constexpr int most = 20;

    std::size_t count = 0;
    std::size_t start[most + 1]{};

    constexpr explicit line_list(std::string_view text) {
        for (std::size_t at = 0; at < text.size(); ++at)
            if (text[at] == '\n' && count + 1 < most) start[++count] = at + 1;
        start[++count] = text.size() + 1;
    }
};

// Reason::text is a message_text.
template <class Reason>
inline constexpr line_list lines_of{Reason::text.view()};

template <class Reason, std::size_t Number>
inline constexpr auto line_of = piece_of<lines_of<Reason>.start[Number + 1] - lines_of<Reason>.start[Number]>(
    Reason::text.view().substr(lines_of<Reason>.start[Number]));

template <class Reason>
inline constexpr std::make_index_sequence<lines_of<Reason>.count> in_lines{};

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wc++26-extensions"
#elif __GNUC__ >= 14
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wc++26-extensions"
#endif

// The deduced return type makes the compiler instantiate `complain<Reason>(in_lines<Reason>)` at once. Each
// call on the way to it would put three lines before the cause.
#if (__cpp_static_assert >= 202306L || __GNUC__ >= 14) && !defined(RIGHTMOST_PORTABLE)

template <class Reason, std::size_t... Number>
constexpr auto complain(std::index_sequence<Number...>) {
    static_assert(Reason::text.size == 0, Reason::text.view());
}

#elif defined(__clang__) || !defined(__GNUC__)

// Clang cuts strings short, except in the note that it gives each operand of a constraint.
template <auto Line>
inline constexpr bool says = false;

template <auto... Lines>
concept is_fine = (says<Lines> || ...);

template <class Reason, std::size_t... Number>
constexpr auto complain(std::index_sequence<Number...>) {
    static_assert(is_fine<line_of<Reason, Number>...>, "rightmost refuses this grammar");
}

#else

// GCC prints a line for each concept on the way to one that fails, the innermost first. So the chain of
// concepts starts at the last line of the text, and ends above the first.
struct the_lines_above {
    static constexpr bool is_fine = false;
};

// GCC would print the whole type of the grammar on each line, so a line finds its text by a number.
template <std::uint32_t Hash>
struct text_number {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-template-friend"
    friend auto reason_for(text_number);
#pragma GCC diagnostic pop
};

template <message_text Text>
struct numbered_text {
    static constexpr message_text text = Text;
    static constexpr std::uint32_t hash = [] {
        std::uint32_t sum = 0;
        for (const char character : Text.view()) sum = sum * 131 + static_cast<unsigned char>(character);
        return sum;
    }();

    friend auto reason_for(text_number<hash>) { return numbered_text{}; }
};

template <auto Line, std::size_t Number, std::uint32_t Hash>
struct says {
    static constexpr bool is_fine = true;

    static auto before() {
        if constexpr (Number == 0)
            return the_lines_above{};
        else
            return says<line_of<decltype(reason_for(text_number<Hash>{})), Number - 1>, Number - 1, Hash>{};
    }
    using up = decltype(before());
};

// A concept cannot name itself. There is one for each line, and one more.
template <class T>
concept l0 = T::is_fine;
// clang-format off
template <class T> concept l1 = T::is_fine && l0<typename T::up>;
template <class T> concept l2 = T::is_fine && l1<typename T::up>;
template <class T> concept l3 = T::is_fine && l2<typename T::up>;
template <class T> concept l4 = T::is_fine && l3<typename T::up>;
template <class T> concept l5 = T::is_fine && l4<typename T::up>;
template <class T> concept l6 = T::is_fine && l5<typename T::up>;
template <class T> concept l7 = T::is_fine && l6<typename T::up>;
template <class T> concept l8 = T::is_fine && l7<typename T::up>;
template <class T> concept l9 = T::is_fine && l8<typename T::up>;
template <class T> concept l10 = T::is_fine && l9<typename T::up>;
template <class T> concept l11 = T::is_fine && l10<typename T::up>;
template <class T> concept l12 = T::is_fine && l11<typename T::up>;
template <class T> concept l13 = T::is_fine && l12<typename T::up>;
template <class T> concept l14 = T::is_fine && l13<typename T::up>;
template <class T> concept l15 = T::is_fine && l14<typename T::up>;
template <class T> concept l16 = T::is_fine && l15<typename T::up>;
template <class T> concept l17 = T::is_fine && l16<typename T::up>;
template <class T> concept l18 = T::is_fine && l17<typename T::up>;
template <class T> concept l19 = T::is_fine && l18<typename T::up>;
template <class T> concept l20 = T::is_fine && l19<typename T::up>;
// clang-format on

template <class Reason, std::size_t... Number>
constexpr auto complain(std::index_sequence<Number...>) {
    constexpr std::size_t last = sizeof...(Number) - 1;
    using lines = says<line_of<Reason, last>, last, numbered_text<Reason::text>::hash>;
    static_assert(l20<lines>, "rightmost refuses this grammar");
}

#endif

#if defined(__clang__) || __GNUC__ >= 14
#pragma GCC diagnostic pop
#endif

} // namespace rightmost::detail
