#include "config/samples.hpp"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <vector>

namespace {

// Words and numbers from a fixed seed, the same with every standard library.
class author {
public:
    std::string text;

    unsigned below(std::size_t bound) {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return static_cast<unsigned>((state_ >> 33) % bound);
    }

    std::string word() {
        static constexpr const char* words[]{
            "cache", "timeout", "server", "max",  "retry",  "path",    "log",  "level", "connection", "pool",
            "size",  "enable",  "worker", "port", "buffer", "default", "user", "queue", "interval",   "tls"};
        return words[below(std::size(words))];
    }

    std::string number(unsigned least, unsigned most) {
        return std::to_string(least + below(most - least + 1));
    }

    // The operands of + are evaluated in no fixed order, so random pieces are joined from a list.
    static std::string join(std::initializer_list<std::string> pieces) {
        std::string whole;
        for (const std::string& piece : pieces) whole += piece;
        return whole;
    }

    void line(std::initializer_list<std::string> pieces) { text += join(pieces) + '\n'; }

    std::string new_name() { return join({word(), "_", word(), std::to_string(++names_)}); }

    std::string prose(std::size_t least) {
        std::string words = word();
        while (words.size() < least)
            words += join({below(9) == 0 ? ", " : " ", below(60) == 0 ? "café" : word()});
        return words;
    }

private:
    std::uint64_t state_ = 1;
    unsigned names_ = 0;
};

std::string toml_value(author& pen) {
    switch (pen.below(12)) {
    case 0:
    case 1:
    case 2: return pen.number(0, 65535);
    case 3: return author::join({pen.number(0, 99), ".", pen.number(0, 999)});
    case 4: return "true";
    case 5: return "false";
    case 6: return author::join({"[\"", pen.word(), "\", \"", pen.word(), "\", \"", pen.word(), "\"]"});
    case 7: return author::join({"2024-", pen.number(10, 12), "-", pen.number(10, 28), "T08:30:00Z"});
    case 8: return author::join({"'/var/lib/", pen.word(), "/", pen.word(), "'"});
    default: return '"' + pen.prose(pen.below(24)) + '"';
    }
}

void toml_key(author& pen) {
    if (pen.below(6) == 0) pen.line({"# ", pen.prose(40)});
    pen.line({pen.new_name(), " = ", toml_value(pen)});
}

void toml_tables(author& pen) {
    pen.line({"[services.", pen.new_name(), "]"});
    pen.line({"host = \"", pen.word(), ".example.org\""});
    pen.line({"port = ", pen.number(1024, 65535)});
    pen.line({"limits = { cpu = 0.", pen.number(1, 9), ", memory = ", pen.number(64, 4096), " }"});
    pen.line({"log.", pen.word(), " = ", toml_value(pen), "\n"});
    pen.line({"[[package]]\nname = \"", pen.new_name(), "\""});
    pen.line({"version = \"", pen.number(0, 9), ".", pen.number(0, 30), ".0\""});
    pen.line({"dependencies = [\n  \"", pen.word(), "\",\n  \"", pen.word(), "\",\n]\n"});
}

void toml_strings(author& pen) {
    pen.line({pen.new_name(), " = \"", pen.prose(300), "\""});
    pen.line({pen.new_name(), " = \"", pen.prose(100), R"(\n\")", pen.prose(60), R"(\"")"});
    pen.line({pen.new_name(), " = ", R"(""")"});
    for (int i = 0; i < 8; ++i) pen.line({pen.prose(70)});
    pen.line({R"(""")"});
}

std::string ini_value(author& pen) {
    switch (pen.below(6)) {
    case 0:
    case 1: return pen.number(0, 65535);
    case 2: return pen.below(2) == 0 ? "on" : "off";
    case 3: return author::join({"/var/lib/", pen.word(), "/", pen.word()});
    case 4: return author::join({pen.word(), " ; ", pen.prose(16)});
    default: return pen.prose(pen.below(24));
    }
}

void ini_key(author& pen) {
    if (pen.below(6) == 0) pen.line({"; ", pen.prose(40)});
    pen.line({pen.new_name(), " = ", ini_value(pen)});
}

void ini_section(author& pen) {
    pen.line({"[", pen.new_name(), "]"});
    for (const char* key : {"host", "port", "user", "log_level", "timeout"})
        pen.line({key, " = ", ini_value(pen)});
    pen.line({});
}

// inih reads lines of at most 200 bytes.
void ini_string(author& pen) { pen.line({pen.new_name(), " = ", pen.prose(140)}); }

// In short tables, since libfyaml's time grows with the square of a table's size.
void yaml_key(author& pen) {
    pen.line({"- # ", pen.prose(40)});
    for (int i = 0; i < 12; ++i)
        pen.line(
            {"  ", pen.new_name(), ": ", pen.below(2) == 0 ? toml_value(pen) : pen.prose(pen.below(24))});
}

void yaml_tables(author& pen) {
    pen.line({"- name: ", pen.new_name(), "\n  labels: {tier: ", pen.word(), ", zone: ", pen.word(), "}"});
    pen.line({"  containers:\n    - image: ", pen.word(), ":1.", pen.number(0, 30)});
    pen.line({"      ports:\n        - port: ", pen.number(1024, 65535), "\n          public: false"});
    pen.line({"      args:\n        - --", pen.word(), "\n        - ", toml_value(pen)});
}

void yaml_strings(author& pen) {
    pen.line({"- plain: ", pen.prose(70), "\n    ", pen.prose(70)});
    pen.line({"  quoted: \"", pen.prose(100), R"(\n\")", pen.prose(60), R"(\"")"});
    pen.line({pen.below(2) == 0 ? "  block: |" : "  block: >-"});
    for (int i = 0; i < 8; ++i) pen.line({"    ", pen.prose(70)});
}

struct shape {
    const char* name;
    void (*add)(author&);
};

std::vector<input> samples(std::initializer_list<shape> shapes) {
    std::vector<input> all;
    for (const shape& each : shapes) {
        for (const std::size_t kilobytes : {6U, 60U, 600U}) {
            author pen;
            while (pen.text.size() < 1000 * kilobytes) each.add(pen);
            all.push_back({author::join({each.name, "_", std::to_string(kilobytes), "k"}), pen.text});
        }
    }
    return all;
}

} // namespace

std::vector<input> toml_samples() {
    return samples({{"keys", toml_key}, {"tables", toml_tables}, {"strings", toml_strings}});
}

std::vector<input> ini_samples() {
    return samples({{"keys", ini_key}, {"tables", ini_section}, {"strings", ini_string}});
}

std::vector<input> yaml_samples() {
    return samples({{"keys", yaml_key}, {"tables", yaml_tables}, {"strings", yaml_strings}});
}
