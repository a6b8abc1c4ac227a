#include "contest.hpp"
#include "json/contenders.hpp"

namespace {

std::vector<std::string> faulty() {
    return {"",
            "[1,]",
            "[01]",
            "[1.]",
            "{\"a\"}",
            "[1]]",
            "[tru]",
            "[\"\x01\"]",
            R"(["\x"])",
            R"(["\u12"])",
            "[\"\xC0\x80\"]",
            "[\"\xED\xA0\x80\"]",
            "[\"\xF4\x90\x80\x80\"]",
            "[\"\xE2\x82\"]"};
}

contest validation() {
    return {"json_validation",
            {{"rightmost", json_by_rightmost},
             {"bison+flex", json_by_flex},
             {"bison+re2c", json_by_re2c},
             {"pegtl", json_by_pegtl},
             {"simdjson", value_by_simdjson}},
            json_files(),
            faulty()};
}

contest value() {
    return {"json_value",
            {{"rightmost", value_by_rightmost},
             {"rapidjson", value_by_rapidjson},
             {"nlohmann", value_by_nlohmann},
             {"simdjson", value_by_simdjson}},
            json_files(),
            faulty()};
}

contest small_config() {
    const std::string text = R"({
  "name": "inventory",
  "server": {"host": "localhost", "port": 8080, "tls": false},
  "timeout": 2.5,
  "retries": 3,
  "log": {"level": "info", "file": "app.log"},
  "tags": ["eu", "blue"]
}
)";
    return {"json_small",
            {{"rightmost", value_by_rightmost}, {"nlohmann", value_by_nlohmann}},
            {{"200_bytes", text}},
            faulty()};
}

// Texts of a usual size, and of 10 and 100 times that.
contest growth() {
    contest match{
        "json_growth", {{"rightmost", value_by_rightmost}, {"nlohmann", value_by_nlohmann}}, {}, faulty()};
    for (const std::string shape : {"keys", "tables", "string"}) {
        for (const int times : {1, 10, 100}) {
            std::string text = shape == "string" ? R"({"text": ")" : "{\n";
            for (int i = 0; i < 200 * times; ++i) {
                const std::string number = std::to_string(i);
                if (shape == "string")
                    text.append("line ").append(number).append(" of a long text\\n");
                else
                    text.append("  \"setting_")
                        .append(number)
                        .append(shape == "keys" ? "\": " : R"(": {"size": )")
                        .append(number)
                        .append(shape == "keys" ? ",\n" : "},\n");
            }
            match.inputs.push_back({shape + "_x" + std::to_string(times),
                                    text + (shape == "string" ? "\"}" : "  \"end\": true\n}")});
        }
    }
    return match;
}

const bool entered = enter(validation) && enter(value) && enter(small_config) && enter(growth);

} // namespace
