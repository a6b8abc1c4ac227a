#include <rightmost/json.hpp>

#include <common/both_ways.hpp>

#include <string>

namespace lr = rightmost;

namespace {

constexpr lr::config_document document(std::string_view text) { return *lr::json::parse(text); }

constexpr std::string_view sample = R"({"zone": 2, "area": [{"host": "a"}, null], "a.b": true})";

constexpr bool copy_outlives_original() {
    lr::config_document copy;
    {
        const lr::config_document original = document(sample);
        copy = original;
    }
    const lr::config_value view = copy["zone"];
    const lr::config_document moved = std::move(copy);
    return view.as_integer() == 2 && moved == document(sample);
}

// A leak is no constant expression.
constexpr bool survives_assignment_as_a_value() {
    lr::config_document emptied = document(sample), borrowing;
    const lr::config_document other = document(R"(["text"])");
    lr::config_value &one = emptied, &two = borrowing;
    one = one["absent"];
    two = other[0];
    return !lr::config_document(emptied).exists() && lr::config_document(borrowing).as_string() == "text";
}

} // namespace

TEST_CASE("keys come back in the order of the text") {
    CHECK_BOTH_WAYS(document(sample).members()[0].key == "zone" &&
                    document(sample).members()[1].key == "area");
}

TEST_CASE("look-ups chain through what is missing") {
    CHECK_BOTH_WAYS(document(sample).at_path("area[0].host").as_string() == "a");
    CHECK_BOTH_WAYS(document(sample).at_path(R"("a.b")").as_bool() == true);
    const lr::config_document whole = document(sample);
    CHECK(whole["area"][1].kind() == lr::value_kind::null);
    CHECK_FALSE(whole["none"][3]["deeper"].exists());
    CHECK_FALSE(whole["area"][-1].exists());
    for (const char* path : {"area[2]", "area[", "area[]", "area.", "zone.x", "\"zone", "area[0]host"})
        CHECK_FALSE(whole.at_path(path).exists());
}

TEST_CASE("a copy owns its text, and views survive a move") { CHECK_BOTH_WAYS(copy_outlives_original()); }

TEST_CASE("a document can be assigned to as a value") { CHECK_BOTH_WAYS(survives_assignment_as_a_value()); }

TEST_CASE("equality leaves out the order of keys, but not of items") {
    CHECK_BOTH_WAYS(document(R"({"a":1,"b":[2]})") == document(R"({ "b":[2], "a":1 })"));
    CHECK(document("[1,2]") != document("[2,1]"));
    CHECK(document(R"({"a":1})") != document(R"({"b":1})"));
    CHECK(document("1") != document("1.0"));
}

TEST_CASE("each member of a large table is found, at its position") {
    for (const char* line_end : {"\n", "\r\n", "\r"}) {
        std::string text = "{";
        for (int i = 0; i < 2000; ++i)
            text += (i == 0 ? "" : ",") + (line_end + ("\"é" + std::to_string(1000 + i))) +
                    "\": " + std::to_string(i);
        const lr::config_document table = document(text + "}");
        int wrong = 0;
        for (int i = 0; i < 2000; ++i) {
            const lr::config_value value = table["é" + std::to_string(1000 + i)];
            const lr::position place = value.position();
            if (value.as_integer() != i || place.line != static_cast<std::size_t>(i) + 2 ||
                place.column != 10)
                ++wrong;
        }
        CHECK(wrong == 0);
        CHECK_FALSE(table["é"].exists());
    }
}

TEST_CASE("a value nested to the limit is copied, compared, written and destroyed") {
    const std::string deepest = std::string(512, '[') + std::string(512, ']');
    const lr::config_document original = document(deepest);
    lr::config_document copy;
    copy = original;
    CHECK(copy == original);
    CHECK(document(*lr::json::write(copy)) == original);
    CHECK(lr::json::parse('[' + deepest + ']').error().message() ==
          "the value nests deeper than the limit of 512");
}
