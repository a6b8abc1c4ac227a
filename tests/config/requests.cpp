// Answers the requests of peers_test.py: a line of JSON for each.
#include <rightmost/config.hpp>

#include <iostream>
#include <optional>
#include <string>

namespace lr = rightmost;

namespace {

enum class job { read, write, set, remove };

struct request {
    lr::required<job> what;
    lr::required<lr::config_format> format;
    lr::ini_options ini;
    std::string text, path;
    lr::config_document value;
};

lr::result<std::string> answer(const request& asked) {
    const lr::config_options options{.format = *asked.format, .ini = asked.ini};
    switch (*asked.what) {
    case job::write: return lr::write_config(asked.value, options.format);
    case job::set: return lr::edit_config(asked.text, options, asked.path, asked.value);
    case job::remove: return lr::edit_config(asked.text, options, asked.path, lr::removed);
    default:
        const lr::result<lr::config_document> read = lr::read_config(asked.text, options);
        return read ? lr::json::write(*read) : read.error();
    }
}

} // namespace

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        const lr::result<std::string> text = answer(*lr::read_config<request>(line, lr::config_format::json));
        std::string out = text ? "{\"text\": " : "{\"error\": ";
        lr::detail::writing::append_string(out, text ? *text : text.error().to_string());
        std::cout << out << "}" << std::endl; // NOLINT(performance-avoid-endl)
    }
}
