#include <rightmost/support/encoding.hpp>

#include <common/both_ways.hpp>

using namespace rightmost::detail;
using namespace std::string_view_literals;

TEST_CASE("UTF-8 loses its byte-order mark and nothing else") {
    CHECK(to_utf8("\xEF\xBB\xBFx\r\n\xE9").text == "x\r\n\xE9");
    CHECK(to_utf8("one NUL \0 is not UTF-16"sv).text == "one NUL \0 is not UTF-16"sv);
    CHECK(to_utf8("").text.empty());
}

TEST_CASE("UTF-16 is read in either order, with or without a mark") {
    for (const std::string_view bytes :
         {"\xFF\xFEx\0 \0\x92\x21\x3D\xD8\x00\xDE"sv, "x\0 \0\x92\x21\x3D\xD8\x00\xDE"sv,
          "\xFE\xFF\0x\0 \x21\x92\xD8\x3D\xDE\x00"sv, "\0x\0 \x21\x92\xD8\x3D\xDE\x00"sv}) {
        CHECK(to_utf8(bytes).text == "x \u2192\U0001F600");
        CHECK(to_utf8(bytes).problem.empty());
    }
}

TEST_CASE("UTF-16 without a mark may have little ASCII") {
    const auto many = [](char16_t character) { return std::u16string(30, character); };
    // Kana look like ASCII, U+4E00 and U+2500 have their zeros on the other side, and U+4E0A has a line feed.
    for (const std::u16string& text :
         {u"{\"k\":\"" + many(u'日') + u"\"}", u"k=" + many(u'あ') + u"\n", u"k='" + many(u'一') + u"'",
          u"# " + many(u'─'), u"[\"" + many(u'上') + many(u'日') + u"\"]",
          many(u'日') + u"=" + many(u'本')}) {
        std::string little, big;
        for (const char16_t unit : text) {
            little += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
            big += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
        }
        CHECK(encoding_of(little) == encoding::utf16_little);
        CHECK(encoding_of(big) == encoding::utf16_big);
    }
}

TEST_CASE("stray NULs do not make a text UTF-16") {
    for (const std::string_view bytes :
         {"{\"key\": 12}\0"sv, "{\"key\": 12}\0\0\0\0\0\0\0\0\0"sv, "a = 1 \0x\nbb = 2\nc = 3 \0x\nd = 4\n"sv,
          "name = caf\xE9\nkey = 12\n\0"sv})
        CHECK(encoding_of(bytes) == encoding::utf8);
}

TEST_CASE("a problem has a cause, and the text ends at its place") {
    const auto fails = [](std::string_view bytes, std::string_view before, std::string_view cause) {
        const decoded_text result = to_utf8(bytes);
        return result.text == before && result.problem.find(cause) != std::string::npos;
    };
    CHECK(fails("\xFF\xFEx\0\x3D\xD8y\0"sv, "x", "surrogate"));
    CHECK(fails("\xFF\xFEx\0y"sv, "x", "middle of a character"));
    CHECK(fails("\xFF\xFE\0\0x\0\0\0"sv, "", "UTF-32"));
    CHECK(fails("x\0\0\0y\0\0\0"sv, "", "UTF-32"));
}

TEST_CASE("UTF-8 ends at the first wrong byte") {
    CHECK_BOTH_WAYS(end_of_utf8("") == 0 && end_of_utf8("café") == 5 && end_of_utf8("é\xE9 au lait") == 2);
    for (std::size_t before = 0; before < 70; ++before)
        CHECK(end_of_utf8(std::string(before, 'x') + "\xC3" + std::string(40, 'x')) == before);
}

TEST_CASE("UTF-16 of one line in another alphabet is known by its high halves") {
    for (const std::u16string_view line : {u"ключ=значение", u"имя=Иван", u"مفتاح=قيمة", u"ключ"}) {
        std::string little, big;
        for (const char16_t unit : line) {
            little += {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
            big += {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
        }
        CHECK(rightmost::detail::encoding_of(little) == rightmost::detail::encoding::utf16_little);
        CHECK(rightmost::detail::encoding_of(big) == rightmost::detail::encoding::utf16_big);
    }
}
