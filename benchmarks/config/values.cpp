#include "config/contenders.hpp"
#include "config/samples.hpp"
#include "contest.hpp"

namespace {

contest toml_values() {
    return {"toml_value",
            {{"rightmost", toml_by_rightmost}, {"toml++", toml_by_tomlplusplus}},
            toml_samples(),
            {"a = 1\na = 2", "[a]\n[a]", "a = 01", "a = 2023-02-29", "a = 9223372036854775808", R"(a = "\q")",
             "a = \"\xC0\x80\"", "a = 1 # \x01", "a = {b = 1}\na.c = 2"}};
}

contest ini_values() {
    return {"ini_value",
            {{"rightmost", ini_by_rightmost}, {"inih", ini_by_inih}},
            ini_samples(),
            {"[a\nb = 1", "[a]\nb"}};
}

contest yaml_values() {
    return {"yaml_value",
            {{"rightmost", yaml_by_rightmost},
             {"yaml-cpp", yaml_by_yaml_cpp},
             {"libyaml", yaml_by_libyaml},
             {"libfyaml", yaml_by_libfyaml}},
            yaml_samples(),
            {"a: [1", "a: b: c", R"(a: "\q")"}};
}

contest toml_small() {
    contest match = toml_values();
    match.name = "toml_small";
    match.inputs = {{"200_bytes", R"(name = "inventory"
timeout = 2.5
retries = 3
tags = ["eu", "blue"]

[server]
host = "localhost"
port = 8080
tls = false

[log] # rotated daily
level = "info"
file = "/var/log/inventory/app.log"
)"}};
    return match;
}

const bool entered = enter(toml_small) && enter(toml_values) && enter(ini_values) && enter(yaml_values);

} // namespace
