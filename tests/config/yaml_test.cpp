#include <common/both_ways.hpp>
#include <rightmost/json.hpp>
#include <rightmost/yaml.hpp>

#include <rightmost/config/binding/bind.hpp>

#include <map>
#include <string>
#include <vector>

namespace lr = rightmost;

namespace {

constexpr bool reads_as(std::string_view yaml, std::string_view json) {
    const lr::result<lr::config_document> read = lr::yaml::parse(yaml), wanted = lr::json::parse(json);
    return read && *read == *wanted;
}

std::string problem(std::string_view text) {
    const lr::result<lr::config_document> read = lr::yaml::parse_relaxed(text);
    return read ? "none" : read.error().to_string();
}

} // namespace

TEST_CASE("block and flow collections") {
    CHECK_BOTH_WAYS(reads_as("a:\n- 1\n- - x\n  - k: v\n    l:\nb: [p, q: r, {s}]\n? c\n: - d\n? e",
                             R"({"a": [1, ["x", {"k": "v", "l": null}]], "b": ["p", {"q": "r"}, {"s": null}],
                                 "c": ["d"], "e": null})"));
    CHECK_BOTH_WAYS(reads_as("\xEF\xBB\xBF# c\r\n---\r\na: [\r\n  1, # c\r\n]\r\n...\r\n", R"({"a": [1]})"));
    CHECK_BOTH_WAYS(reads_as("# nothing", "null"));
    CHECK(reads_as("{\"a\":1, b\n c: http://x, ? d, : e}",
                   R"({"a": 1, "b c": "http://x", "d": null, "": "e"})"));
}

TEST_CASE("every style of scalar") {
    CHECK_BOTH_WAYS(
        reads_as("- a\n  b\n\n  c\n- 'it''s \n  so'\n- \"\\x41\\\n  \\u00e9\\ud83d\\ude00 \\t\n  z\"",
                 R"(["a b\nc", "it's so", "Aé😀 \t z"])"));
    CHECK_BOTH_WAYS(
        reads_as("- |\n a\n  b\n\n- >-\n a\n b\n\n c\n  d\n e\n- |+\n a\n\n- |2\n   a\n- >\n- |\n z",
                 R"(["a\n b\n", "a b\nc\n d\ne", "a\n\n", " a\n", "", "z\n"])"));
    CHECK(reads_as("a: >\r\n  x\r\n  y\r\n\r\n  z\r\nb: 'p\r\n\r\n  q'\r\n",
                   R"({"a": "x y\nz\n", "b": "p\nq"})"));
}

TEST_CASE("the core schema") {
    CHECK_BOTH_WAYS(reads_as(
        "[~, Null, TRUE, tRUE, no, 010, 0o10, 0x1F, -0x1, 1_0, +1, 1., .5, 1e3, 1e, 1.2.3, '1', ., 12:30]",
        R"([null, null, true, "tRUE", "no", 10, 8, 31, "-0x1", "1_0", 1, 1.0, 0.5, 1000.0, "1e",
                                 "1.2.3", "1", ".", "12:30"])"));
    CHECK(*lr::yaml::write(*lr::yaml::parse("[-.INF, .NaN, 1e20]")) == "- -.inf\n- .nan\n- 1.0e+20\n");
    CHECK(reads_as("{1.10: a, ~: b, 0x1: c}", R"({"1.10": "a", "~": "b", "0x1": "c"})"));
}

TEST_CASE("anchors, merges and tags") {
    CHECK_BOTH_WAYS(
        reads_as("- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 3, <<: [*a, *b]}\n- {&k '<<': *k }",
                 R"([{"x": 1, "y": 1}, {"y": 2, "z": 2}, {"x": 3, "y": 1, "z": 2}, {"<<": "<<"}])"));
    CHECK_BOTH_WAYS(reads_as("[!!str 1, !!int '2', !!float 3, ! 4, !x 5]", R"(["1", 2, 3.0, "4", 5])"));
    const lr::config_document tagged =
        *lr::yaml::parse("%TAG !e! tag:e,1:\n--- !Top\n!k a: !e!b%21 c\nd: !Ref [e]");
    CHECK((tagged.tag() == "!Top" && tagged["a"].tag() == "tag:e,1:b!" && tagged["d"][0].tag().empty()));
    CHECK(*lr::yaml::write(tagged) == "!Top\na: !<tag:e,1:b%21> c\nd: !Ref\n  - e\n");
    CHECK(lr::bind<lr::config_document>(tagged["d"])->tag() == "!Ref");
}

TEST_CASE("several documents") {
    CHECK_BOTH_WAYS(*lr::yaml::parse_all("a\n---\n--- [b]\n...\nc") ==
                    *lr::json::parse(R"(["a", null, ["b"], "c"])"));
    CHECK(!lr::yaml::parse_all("&a 1\n--- *a"));
    CHECK(lr::yaml::parse_all("1\n---\n- {k: 1, k: 2}")
              .error()
              .message()
              .starts_with("the key '[0].k' is repeated"));
}

TEST_CASE("only the relaxed reader takes brackets and quotes without indentation") {
    for (const char* text : {"a: [\nb]", "a: 'b\nc'"})
        CHECK((!lr::yaml::parse(text) && lr::yaml::parse_relaxed(text)));
}

TEST_CASE("the usual slips are named") {
    for (const auto& [text, start] : std::initializer_list<std::pair<const char*, const char*>>{
             {"a:\n\tb: 1", "2:2: a tab in the indentation"},
             {"a:\n  b: 1\n\tc: 1", "3:2: a tab in the indentation"},
             {"a: 1\nb:2", "2:2: a blank is missing after ':'"},
             {"a:1\nb: 2", "1:2: a blank is missing after ':'"},
             {"- a\n-b", "2:1: a blank is missing after '-'"},
             {"a: 1\n  b: 2", "2:3: the line is indented too far"},
             {"a: '1'\n  b: 2", "2:3: the line is indented too far"},
             {"a:\n    b: 1\n  c: 2", "3:3: the indentation does not match that of any enclosing level"},
             {"a: *.txt",
              "1:4: the alias '*.txt' has no anchor before it; put a value that starts with '*' in quotes"},
             {"a: {{ b }}", "1:4: '{{' starts a table inside a table; put a template in quotes"},
             {"a: b: c", "1:4: a table starts on a line of its own"},
             {"a: 1\n---\nb: 2", "2:1: a second document starts here"},
             {"a: \"x\nb: \"y\"", "1:4: the string is not closed"},
             {"a: \"C:\\dir\"", "1:7: this is not a valid escape"},
             {"a: [1,\nb: 2", "1:4: the bracket is never closed"},
             {"a: [1,,]", "1:7: unexpected character ','; expected a value"},
             {"a:\n  b: 1\n  b: 2", "3:3: the key 'a.b' is repeated; the first is at line 2"},
             {"[a]: 1", "1:4: a key that is a list or a table is not supported"},
             {"? - a\n: 1", "1:3: a key that is a list or a table is not supported"},
             {"&a [*a]", "1:5: the alias is inside the value that it stands for"},
             {"<<: 1", "1:1: '<<' takes a table"},
             {"a: !!int x", "1:10: the value is not what its tag !!int says"},
             {"a: 1e999", "1:4: the number '1e999' is out of range"},
             {"a:\n\u00A0\u00A0b: 1", "2:1: a no-break space"},
             {"a: \x1B", "1:4: unexpected character"},
             {"```yaml\na: 1\n```", "1:1: this is a Markdown code fence"},
             {"a: 1\n<<<<<<< HEAD\nb: 1", "2:1: this marks a merge conflict"}}) {
        const std::string said = problem(text);
        CHECK_MESSAGE(said.starts_with(start), said);
    }
}

TEST_CASE("aliases count against the limits") {
    std::string bomb = "- &a0 [x]\n", deep = bomb;
    for (int level = 1; level < 600; ++level) {
        const std::string own = "- &a" + std::to_string(level), earlier = "*a" + std::to_string(level - 1);
        bomb.append(own).append(" [").append(earlier).append(", ").append(earlier).append("]\n");
        deep.append(own).append(" [").append(earlier).append("]\n");
    }
    for (const std::string& text : {bomb, deep, std::string(513, '[')})
        CHECK(lr::yaml::parse(text).error().kind == lr::error_kind::limit);
    CHECK(lr::yaml::parse(deep, {.nesting = 601}));
    CHECK(lr::yaml::parse("[&a abcdefghij, *a]", {.size = 29}));
    CHECK(!lr::yaml::parse("[&a abcdefghij, *a]", {.size = 28}));
    CHECK(lr::yaml::parse("<<: {a: 1, b: 2}", {.size = 16 + 2 * 64}));
    CHECK(lr::yaml::parse("<<: {a: 1, b: 2}", {.size = 15 + 2 * 64}).error().kind == lr::error_kind::limit);
}

namespace {

struct release {
    std::string country, version, note = "none";
    bool stable = false, beta = true;
    std::vector<std::string> older;
    std::vector<int> ports{1};
    std::variant<std::string, int> id;
};

} // namespace

TEST_CASE("a scalar is what its field wants") {
    const lr::result<release> read = lr::bind<release>(lr::yaml::parse(
        "country: NO\nversion: 1.10\nnote:\nstable: yes\nbeta: off\nolder: [1.0, true, 0x1]\nports:\nid: 7"));
    REQUIRE(read);
    CHECK((read->country == "NO" && read->version == "1.10" && read->note.empty() && read->stable &&
           !read->beta));
    CHECK((read->older == std::vector<std::string>{"1.0", "true", "0x1"} && read->ports.empty() &&
           read->id.index() == 1));
    CHECK(lr::bind<release>(lr::yaml::parse(""))->note == "none");
    CHECK(lr::bind<release>(lr::yaml::parse("note: null")).error().message() ==
          "note: wanted a string and found null");
    CHECK(!lr::bind<release>(lr::yaml::parse("stable: 'yes'")));
    CHECK_BOTH_WAYS(*lr::bind<lr::fixed_string<8>>(lr::yaml::parse("1.10")) == "1.10");
}
