// Prints a JSON, TOML or INI file as JSON.
#include <rightmost/config.hpp>

#include <cmath>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lr = rightmost;

namespace {

constexpr const char* usage =
    "usage: config-dump [--format json|toml|ini] [--strict] [--toml-version 1.0|1.1] [--tagged]\n"
    "                   [--windows-1252] FILE\n";

constexpr const char* help = R"(
Prints the value of a config file as JSON. INI values, dates, inf and nan become strings.

  --format F        in place of the extension: .json, .jsonc, .toml, .ini, .cfg or .conf
  --strict          hold to the standard: UTF-8 alone; in JSON no comments or trailing
                    commas, and the last of equal keys wins
  --toml-version V  1.1 unless given
  --tagged          each scalar as {"type": ..., "value": ...}, as toml-test has it
  --windows-1252    read text that is not UTF-8 as Windows-1252
  --help            print this

The exit status is 0; or 1, with FILE:LINE:COLUMN: message on standard error; or 2 for wrong arguments.
)";

struct request {
    lr::config_options options;
    std::optional<std::string_view> file;
    bool tagged = false;
    bool wants_help = false;
};

lr::result<> choose(lr::config_options& options, std::string_view option, std::string_view choice) {
    if (option == "--toml-version") {
        if (choice != "1.0" && choice != "1.1") return lr::fail("--toml-version takes 1.0 or 1.1");
        options.toml = choice == "1.0" ? lr::toml_version::v1_0 : lr::toml_version::v1_1;
    } else if (choice == "json") {
        options.format = lr::config_format::json;
    } else if (choice == "toml") {
        options.format = lr::config_format::toml;
    } else if (choice == "ini") {
        options.format = lr::config_format::ini;
    } else {
        return lr::fail("--format takes json, toml or ini");
    }
    return {};
}

lr::result<request> read_arguments(std::span<char*> arguments) {
    request asked;
    bool options_ended = false;
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        const std::string_view argument = arguments[i];
        const std::string_view name = argument.substr(0, argument.find('='));
        if (options_ended || !argument.starts_with('-')) {
            if (asked.file) return lr::fail("give one file");
            asked.file = argument;
        } else if (name == "--format" || name == "--toml-version") {
            const std::string_view choice = name != argument         ? argument.substr(name.size() + 1)
                                            : ++i < arguments.size() ? arguments[i]
                                                                     : "";
            if (const lr::result<> chosen = choose(asked.options, name, choice); !chosen)
                return chosen.error();
        } else if (argument == "--strict") {
            asked.options.strict = true;
        } else if (argument == "--windows-1252") {
            asked.options.windows_1252 = true;
        } else if (argument == "--tagged") {
            asked.tagged = true;
        } else if (argument == "--help" || argument == "-h") {
            asked.wants_help = true;
        } else if (argument == "--") {
            options_ended = true;
        } else {
            return lr::fail("there is no option " + std::string(argument));
        }
    }
    if (!asked.file && !asked.wants_help) return lr::fail("give a file");
    return asked;
}

std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

std::string as_json(lr::config_value scalar) {
    if (const std::optional<lr::date_time> moment = scalar.as_date_time())
        return in_quotes(lr::to_string(*moment));
    if (const double number = scalar.as_double().value_or(0); !std::isfinite(number))
        return in_quotes(std::isnan(number) ? "nan" : number < 0 ? "-inf" : "inf");
    std::string text = *lr::json::write(scalar);
    if (text.ends_with('\n')) text.pop_back();
    return text;
}

std::string tag_of(lr::config_value scalar) {
    if (const std::optional<lr::date_time> moment = scalar.as_date_time()) {
        if (moment->offset_minutes) return "datetime";
        return !moment->time ? "date-local" : moment->date ? "datetime-local" : "time-local";
    }
    switch (scalar.kind()) {
    case lr::value_kind::boolean: return "bool";
    case lr::value_kind::integer: return "integer";
    case lr::value_kind::floating: return "float";
    case lr::value_kind::string: return "string";
    default: return "null";
    }
}

// It recurses no deeper than the default nesting limit.
void print(std::string& out, lr::config_value value, bool tagged, std::size_t depth) {
    const bool is_table = value.kind() == lr::value_kind::table;
    if (!is_table && value.kind() != lr::value_kind::array) {
        const std::string text = as_json(value);
        out += !tagged ? text
                       : R"({"type": )" + in_quotes(tag_of(value)) + R"(, "value": )" +
                             (text.starts_with('"') ? text : in_quotes(text)) + '}';
        return;
    }
    out += is_table ? '{' : '[';
    for (std::size_t i = 0; i < value.size(); ++i) {
        out.append(i == 0 ? "\n" : ",\n").append(2 * depth + 2, ' ');
        if (is_table) out += as_json(value.members()[i].key_value) + ": ";
        print(out, is_table ? value.members()[i].value : value[i], tagged, depth + 1);
    }
    if (value.size() != 0) out.append("\n").append(2 * depth, ' ');
    out += is_table ? '}' : ']';
}

} // namespace

int main(int count, char** arguments) {
    const lr::result<request> asked = read_arguments({arguments, static_cast<std::size_t>(count)});
    if (!asked) {
        std::fprintf(stderr, "config-dump: %s\n%s", asked.error().message().c_str(), usage);
        return 2;
    }
    if (asked->wants_help) {
        std::printf("%s%s", usage, help);
        return 0;
    }
    const lr::result<lr::config_document> document = lr::load(*asked->file, asked->options);
    if (!document) {
        std::fprintf(stderr, "%s\n", document.error().to_string().c_str());
        return 1;
    }
    std::string text;
    print(text, *document, asked->tagged, 0);
    if (std::puts(text.c_str()) < 0 || std::fflush(stdout) != 0) {
        std::perror("config-dump: standard output");
        return 1;
    }
}
