// Prints a JSON, TOML, YAML or INI file as JSON.
#include <rightmost/config.hpp>

#include <cmath>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lr = rightmost;

namespace {

constexpr const char* usage = "usage: config-dump [OPTION...] FILE\n";

constexpr const char* help = R"(
Prints the value of a config file as JSON. INI values, dates, inf and nan become strings.

  --format F             json, toml, yaml or ini, where the file's name does not tell
  --strict               hold to the standard: UTF-8 alone; in JSON no comments or trailing commas,
                         and the last of equal keys wins; in YAML brackets and quotes are indented
  --all                  a line for each document of a YAML file
  --toml-version V       1.0 or 1.1, which is the default
  --ini-dialect D        common, python, git, systemd, windows, desktop, samba or editorconfig
  --keys-without-values  an INI key alone is null
  --repeated R           for an INI key: error, first-wins, last-wins or collect
  --tagged               each scalar as {"type": ..., "value": ...}, as toml-test has it
  --windows-1252         read text that is not UTF-8 as Windows-1252
  --help                 print this

The exit status is 0; or 1, with FILE:LINE:COLUMN: message on standard error; or 2 for wrong arguments.
)";

struct request {
    lr::config_options options;
    std::optional<std::string_view> file;
    bool tagged = false;
    bool wants_help = false;
};

// The names are in the order of the enumerators.
template <class Enum>
lr::result<> choose(Enum& target, std::string_view choice, std::initializer_list<std::string_view> names) {
    std::string all;
    for (int number = 0; const std::string_view name : names) {
        target = static_cast<Enum>(number++);
        if (name == choice && !name.empty()) return {};
        all.append(all.empty() ? "" : ", ").append(name);
    }
    return lr::fail("expected one of " + all);
}

lr::result<> choose(lr::config_options& options, std::string_view option, std::string_view choice) {
    if (option == "--toml-version") return choose(options.toml, choice, {"1.0", "1.1"});
    if (option == "--format") return choose(options.format, choice, {"", "json", "toml", "ini", "yaml"});
    if (option == "--repeated")
        return choose(options.ini.repeated, choice, {"error", "first-wins", "last-wins", "collect"});
    return choose(options.ini.dialect, choice,
                  {"common", "python", "git", "systemd", "windows", "desktop", "samba", "editorconfig"});
}

// The library's messages name its options.
std::string with_flags(std::string message) {
    for (const auto& [option, flag] :
         {std::pair<std::string_view, const char*>{"the option keys_without_values", "--keys-without-values"},
          {"the option repeated", "--repeated"},
          {"the option ini.dialect", "--ini-dialect"},
          {"the option format", "--format"},
          {"the option strict", "--strict"},
          {"the option windows_1252", "--windows-1252"},
          {"the option all_documents", "--all"}})
        if (const std::size_t at = message.rfind(option); at != std::string::npos)
            message.replace(at, option.size(), flag);
    return message;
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
        } else if (name == "--format" || name == "--toml-version" || name == "--ini-dialect" ||
                   name == "--repeated") {
            const std::string_view choice = name != argument         ? argument.substr(name.size() + 1)
                                            : ++i < arguments.size() ? arguments[i]
                                                                     : "";
            if (const lr::result<> chosen = choose(asked.options, name, choice); !chosen)
                return lr::fail(std::string(name) + ": " + chosen.error().message());
        } else if (argument == "--strict") {
            asked.options.strict = true;
        } else if (argument == "--windows-1252") {
            asked.options.windows_1252 = true;
        } else if (argument == "--all") {
            asked.options.all_documents = true;
        } else if (argument == "--keys-without-values") {
            asked.options.ini.keys_without_values = true;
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
void print(std::string& out, lr::config_value value, const request& asked, std::size_t depth) {
    const bool is_table = value.kind() == lr::value_kind::table;
    const auto break_line = [&](std::size_t level) {
        if (!asked.options.all_documents) out.append("\n").append(2 * level, ' ');
    };
    if (is_table || value.kind() == lr::value_kind::array) {
        out += is_table ? '{' : '[';
        for (std::size_t i = 0; i < value.size(); ++i) {
            if (i != 0) out += ',';
            break_line(depth + 1);
            if (is_table) out += as_json(value.members()[i].key_value) + ": ";
            print(out, is_table ? value.members()[i].value : value[i], asked, depth + 1);
        }
        if (value.size() != 0) break_line(depth);
        out += is_table ? '}' : ']';
    } else if (const std::string text = as_json(value); asked.tagged) {
        out += R"({"type": )" + in_quotes(tag_of(value)) + R"(, "value": )" +
               (text.starts_with('"') ? text : in_quotes(text)) + '}';
    } else {
        out += text;
    }
    if (depth == 0) out += '\n';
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
        std::fprintf(stderr, "%s\n", with_flags(document.error().to_string()).c_str());
        return 1;
    }
    std::string text;
    if (!asked->options.all_documents) print(text, *document, *asked, 0);
    for (std::size_t i = 0; asked->options.all_documents && i < document->size(); ++i)
        print(text, (*document)[i], *asked, 0);
    if (std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
        std::perror("config-dump: standard output");
        return 1;
    }
}
