// UTF-8, escaping and fixed text.
#include <common/both_ways.hpp>
#include <rightmost/support/text.hpp>

#include <climits>
#include <ostream>

using namespace rightmost::detail;
using namespace std::string_view_literals;

namespace {

using line = fixed_text<64>;

constexpr bool decodes_to(std::string_view text, int code_point, int size) {
    const decoded found = decode_utf8(text);
    return found.valid && found.code_point == code_point && found.size == size;
}

constexpr bool is_malformed(std::string_view text) {
    const decoded found = decode_utf8(text);
    return !found.valid && found.code_point == byte_of(text[0]) && found.size == 1;
}

constexpr bool round_trips(int code_point) {
    const encoded form = encode_utf8(code_point);
    fixed_text<4> text{};
    for (int i = 0; i < form.size; ++i) text.push_back(static_cast<char>(form.bytes[i]));
    return decodes_to(text.view(), code_point, encoded_size(code_point));
}

constexpr line escaped(std::string_view text) {
    line out{};
    write_escaped(out, text);
    return out;
}

constexpr line quoted(std::string_view text) {
    line out{};
    write_quoted(out, text);
    return out;
}

constexpr line digits(std::uint64_t number, unsigned base, int width) {
    line out{};
    write_number(out, number, base, width);
    return out;
}

} // namespace

TEST_CASE("the first and last code point of each length") {
    CHECK_BOTH_WAYS(decodes_to("\0"sv, 0, 1) && decodes_to("\x7Fz", 0x7F, 1));
    CHECK_BOTH_WAYS(decodes_to("\xC2\x80", 0x80, 2) && decodes_to("\xDF\xBF", 0x7FF, 2));
    CHECK_BOTH_WAYS(decodes_to("\xE0\xA0\x80", 0x800, 3) && decodes_to("\xEF\xBF\xBF", 0xFFFF, 3));
    CHECK_BOTH_WAYS(decodes_to("\xF0\x90\x80\x80", 0x10000, 4) &&
                    decodes_to("\xF4\x8F\xBF\xBF", last_code_point, 4));
}

TEST_CASE("malformed UTF-8 is one byte that is not valid") {
    CHECK_BOTH_WAYS(is_malformed("\x80") && is_malformed("\xFF\x80\x80\x80"));
    CHECK_BOTH_WAYS(is_malformed("\xC1\xBF") && is_malformed("\xE0\x9F\xBF") &&
                    is_malformed("\xF0\x8F\xBF\xBF"));
    CHECK_BOTH_WAYS(is_malformed("\xED\xA0\x80") && is_malformed("\xED\xBF\xBF"));
    CHECK_BOTH_WAYS(is_malformed("\xF4\x90\x80\x80"));
    CHECK_BOTH_WAYS(is_malformed("\xE2\x82z") && is_malformed("\xE2\x82\xAC"sv.substr(0, 2)));
}

TEST_CASE("every code point but the surrogates survives encoding and decoding") {
    static_assert(round_trips('a') && round_trips(0xE9) && round_trips(0x20AC) && round_trips(0x1F600));
    int wrong = 0;
    for (int code_point = 0; code_point <= last_code_point; ++code_point)
        if (round_trips(code_point) == (code_point >= first_surrogate && code_point <= last_surrogate))
            ++wrong;
    CHECK(wrong == 0);
}

TEST_CASE("escaping hides nothing and lets no control character through") {
    CHECK_BOTH_WAYS(escaped("caf\xC3\xA9 \\ '").view() == "caf\xC3\xA9 \\ '");
    CHECK_BOTH_WAYS(escaped("a\n\r\tb").view() == R"(a\n\r\tb)");
    CHECK_BOTH_WAYS(escaped("\0\x1B\x7F"sv).view() == R"(\x00\x1B\x7F)");
    CHECK_BOTH_WAYS(escaped("\xC2\x85\xE2\x80\xA8\xEF\xBB\xBF").view() == R"(\u{85}\u{2028}\u{FEFF})");
    CHECK_BOTH_WAYS(escaped("\xE2\x82z\xFF").view() == R"(\xE2\x82z\xFF)");
    CHECK_BOTH_WAYS(quoted(R"(it's "\")").view() == R"('it\'s "\\"')");
}

TEST_CASE("numbers") {
    CHECK_BOTH_WAYS(digits(0, 10, 1).view() == "0" && digits(0xAB, 16, 4).view() == "00AB");
    CHECK_BOTH_WAYS(digits(UINT64_MAX, 10, 1).view() == "18446744073709551615");
    CHECK_BOTH_WAYS((line{} << INT_MIN << " " << 7).view() == "-2147483648 7");
}

TEST_CASE("the start of a text cuts no code point") {
    CHECK_BOTH_WAYS(start_of("abc", 3) == "abc" && start_of("abc", 2) == "ab");
    CHECK_BOTH_WAYS(start_of("a\xF0\x9F\x98\x80z", 4) == "a");
    CHECK_BOTH_WAYS(start_of("a\xF0\x9F\x98\x80z", 5).size() == 5);
}

TEST_CASE("fixed text shows that it was cut") {
    CHECK_BOTH_WAYS((fixed_text<6>{} << "abcdef").view() == "abcdef");
    CHECK_BOTH_WAYS((fixed_text<6>{} << "abcdefgh").view() == "abc...");
}
