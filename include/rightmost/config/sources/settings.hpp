// Single settings: environment variables, the lines of a .env file, and arguments.
#pragma once

#include <rightmost/config/binding/shape.hpp>
#include <rightmost/config/sources/file_text.hpp>
#include <rightmost/support/suggestions.hpp>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#if !defined(_WIN32)
extern "C" char** environ; // NOLINT(readability-redundant-declaration)
#endif

namespace rightmost::detail {

struct setting {
    std::string source; // the variable, the argument or the file
    position place;     // in a file; otherwise line 0
    std::vector<std::string> keys;
    std::vector<std::string> values; // several for a list that is given more than once
    bool is_variable = false;        // so its keys have lost their case and their hyphens
};

inline parse_error setting_error(std::string_view source, position place, const std::string& why) {
    parse_error problem(fail(why).at({place.offset, {}}));
    problem.line = place.line;
    problem.column = place.column;
    problem.set_file(source);
    return problem;
}

// Finds the keys that the names of settings stand for.
class setting_reader {
public:
    std::vector<setting> found;
    result<> errors;
    bool wants_help = false;

    setting_reader(const config_shape& shape, bool allows_unknown)
        : shape_(shape), allows_unknown_(allows_unknown) {}

    void read_environment(std::string_view prefix) {
        std::vector<std::string> all = environment();
        std::sort(all.begin(), all.end());
        for (const std::string_view each : all)
            if (const std::size_t equals = each.find('=', 1); equals != std::string_view::npos)
                add_variable(prefix, each.substr(0, equals), each.substr(equals + 1), each.substr(0, equals),
                             nowhere);
    }

    // NAME=value, perhaps after `export`. In double quotes \n, \t, \r, \" and \\ are escapes. Nothing is
    // expanded.
    void read_env_file(std::string_view prefix, std::string_view text, std::string_view file) {
        position place;
        for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != std::string_view::npos;
             at = text.find_first_of("\r\n", at)) {
            if (text[at] == '#') continue;
            if (const std::size_t next = (std::min)(text.find_first_not_of(" \t", at + 6), text.size());
                word_at(text, at) == "export" && next != at + 6 && !text.substr(next).starts_with('=')) {
                // A name with no value is only marked for export.
                for (at = next; at < text.size() && !word_at(text, at).empty();) {
                    const std::size_t after =
                        (std::min)(text.find_first_not_of(" \t", at + word_at(text, at).size()), text.size());
                    if (text.substr(after).starts_with('=')) break;
                    at = after;
                }
                if (at != next &&
                    (at == text.size() || text[at] == '#' || text[at] == '\r' || text[at] == '\n'))
                    continue;
            }
            place = locate(text, at, place);
            const std::string_view name = word_at(text, at);
            at = text.find_first_not_of(" \t", at + name.size());
            if (name.empty() || at == std::string_view::npos || text[at] != '=')
                return refuse(file, place, "expected NAME=value");
            std::string value;
            if (!read_value(text, ++at, value))
                return refuse(file, place,
                              "the quotes around the value are not closed, or more follows them");
            add_variable(prefix, name, value, file, place);
        }
    }

    void read_arguments(std::span<const char* const> arguments, std::vector<std::string>* rest) {
        const std::size_t first = found.size();
        for (std::size_t at = 0, count = arguments.size(), has_ended = 0; at < count; ++at) {
            const std::string_view given = arguments[at], name = given.substr(0, given.find('='));
            if (has_ended == 0 && given == "--") {
                has_ended = 1;
            } else if (has_ended == 0 && (given == "--help" || given == "-h")) {
                wants_help = true;
            } else if (has_ended == 0 && given.size() > 1 && given[0] == '-') {
                at += add_argument(name, given, at + 1 < count ? arguments[at + 1] : nullptr, first);
            } else if (rest != nullptr) {
                rest->emplace_back(given);
            } else {
                refuse("argument " + std::to_string(at + 1), nowhere,
                       stray_argument(given, found.size() > first ? &found.back() : nullptr,
                                      at > 0 ? arguments[at - 1] : ""));
            }
        }
    }

private:
    static constexpr position nowhere{0, 0, 0};
    static constexpr std::size_t most_keys = 63;
    static constexpr const char* too_many_keys = "the name is past the limit of 63 keys";

    static std::vector<std::string> environment() {
        std::vector<std::string> all;
#if defined(_WIN32)
        // The wide environment exists once it has been asked for.
        static_cast<void>(::_wgetenv(L"PATH"));
        for (wchar_t** each = _wenviron; each != nullptr && *each != nullptr; ++each)
            all.push_back(name_of_file(*each));
#else
        for (char** each = environ; each != nullptr && *each != nullptr; ++each) all.emplace_back(*each);
#endif
        return all;
    }

    static bool read_value(std::string_view text, std::size_t& at, std::string& value) {
        const std::size_t end = (std::min)(text.find_first_of("\r\n", at), text.size());
        const std::string_view line = text_forms::trimmed(text.substr(at, end - at));
        if (!line.starts_with('"') && !line.starts_with('\'')) {
            const std::string_view whole = text.substr(at, end - at);
            value = text_forms::trimmed(whole.substr(0, (std::min)(whole.find(" #"), whole.find("\t#"))));
            return true;
        }
        for (at = static_cast<std::size_t>(line.data() - text.data()) + 1;
             at < text.size() && text[at] != line[0]; ++at)
            if (const std::size_t escape = line[0] == '"' && text[at] == '\\' && at + 1 < text.size()
                                               ? std::string_view("ntr\"\\").find(text[at + 1])
                                               : 5;
                escape < 5) {
                value += "\n\t\r\"\\"[escape];
                ++at;
            } else if (!text.substr(at).starts_with("\r\n")) {
                value += text[at];
            }
        if (at == text.size()) return false;
        const std::size_t next = text.find_first_not_of(" \t", ++at);
        return next == std::string_view::npos || text[next] == '#' || text[next] == '\r' ||
               text[next] == '\n';
    }

    void refuse(std::string_view source, position place, const std::string& why) {
        errors.add_error(setting_error(source, place, why));
    }

    // The keys of a name, as the struct spells them. Returns the shape of the value, or null.
    const config_shape* resolve(std::string_view name, std::string_view separator,
                                std::vector<std::string>& keys) const {
        const config_shape* shape = &shape_;
        keys.clear();
        for (std::size_t at = 0, end = 0; end != std::string_view::npos && keys.size() <= most_keys;
             at = end + separator.size()) {
            std::string_view key = name.substr(at, (end = name.find(separator, at)) - at);
            if (shape->is == config_shape::form::table) {
                const std::size_t field = find_field(shape->fields, key, true);
                if (field == shape->fields.size()) return nullptr;
                key = shape->fields[field].key;
            } else if (key.empty() ||
                       (shape->is != config_shape::form::map && shape->is != config_shape::form::any)) {
                return nullptr;
            }
            keys.emplace_back(key);
            shape = &shape->below(key);
        }
        return keys.size() <= most_keys ? shape : nullptr;
    }

    // A word behind a secret may be the rest of it, and is not shown.
    [[nodiscard]] std::string stray_argument(std::string_view word, const setting* last,
                                             std::string_view before) const {
        const config_shape* shape = &shape_;
        for (std::size_t at = 0; last != nullptr && at < last->keys.size();
             shape = &shape->below(last->keys[at++]))
            if (const config_field* const field = shape->field_for(last->keys[at]);
                field != nullptr && field->secret)
                return "expected --key=value; a value with blanks needs quotes";
        std::string why = "unexpected ";
        write_quoted_start(why, word, 40);
        if (shape->is != config_shape::form::flag || last == nullptr || before != last->source ||
            !text_forms::read_bool(word))
            return why + "; expected --key=value";
        const std::string_view flag =
            before.substr(before.starts_with("--no-") && last->values[0] == "false" ? 5 : 2);
        return why.append("; a flag takes a value only as --").append(flag).append("=").append(word);
    }

    // `spell(path)` gives the name for a key, without the prefix that all names have.
    [[nodiscard]] std::string suggestion(std::string_view name, std::size_t prefix_size,
                                         const auto& spell) const {
        std::vector<shaped_key> keys = keys_of(shape_);
        for (shaped_key& each : keys) each.key = spell(each.key);
        const nearest_name best = nearest(name.substr(prefix_size), keys);
        if (!best.is_near) return {};
        return std::string(best.opening())
            .append(name.substr(0, prefix_size))
            .append(keys[best.index].key)
            .append(best.closing());
    }

    void add(std::string_view source, position place, std::vector<std::string> keys, std::string_view value,
             bool is_variable) {
        if (end_of_utf8(value) != value.size()) return refuse(source, place, "the value is not UTF-8");
        found.push_back({std::string(source), place, std::move(keys), {std::string(value)}, is_variable});
    }

    void add_variable(std::string_view prefix, std::string_view name, std::string_view value,
                      std::string_view source, position place) {
        if (!name.starts_with(prefix)) return;
        std::string lower(name.substr(
            prefix.size() +
            (!prefix.empty() && !prefix.ends_with('_') && name.substr(prefix.size()).starts_with('_') ? 1
                                                                                                      : 0)));
        for (char& letter : lower) letter = lower_case(letter);
        std::vector<std::string> keys;
        if (resolve(lower, "__", keys) != nullptr) return add(source, place, std::move(keys), value, true);
        if (keys.size() > most_keys) return refuse(source, place, too_many_keys);
        if (prefix.empty() || allows_unknown_) return;
        refuse(source, place,
               "unknown variable" + (place.line != 0 ? " " + std::string(name) : "") +
                   suggestion(name, name.size() - lower.size(), [&](const std::string& path) {
                       std::string spelled;
                       for (const char letter : path)
                           spelled += letter == '.' ? "__"
                                                    : std::string(1, letter == '-' ? '_'
                                                                     : is_letter(letter)
                                                                         ? static_cast<char>(letter & ~0x20)
                                                                         : letter);
                       return spelled;
                   }));
    }

    // Returns 1 if it has taken the next argument as its value.
    std::size_t add_argument(std::string_view name, std::string_view given, const char* next,
                             std::size_t first) {
        std::vector<std::string> keys;
        const config_shape* shape = name.starts_with("--") ? resolve(name.substr(2), ".", keys) : nullptr;
        const bool is_bare = name.size() == given.size();
        const bool is_negated = shape == nullptr && is_bare && name.starts_with("--no-") &&
                                (shape = resolve(name.substr(5), ".", keys)) != nullptr;
        const bool is_flag = shape != nullptr && shape->is == config_shape::form::flag;
        const bool takes_next =
            is_bare && !is_flag && next != nullptr && !std::string_view(next).starts_with("--");
        if (keys.size() > most_keys) {
            refuse(name, nowhere, too_many_keys);
        } else if (shape == nullptr || (is_negated && !is_flag)) {
            refuse(name, nowhere,
                   "unknown argument" +
                       suggestion(name.starts_with("--") ? std::string(name) : std::string("-").append(name),
                                  2, [](const std::string& path) { return argument_for(path).substr(2); }));
        } else if (is_bare && !is_flag && !takes_next) {
            refuse(name, nowhere, "the argument needs a value");
        } else {
            const std::string_view value = !is_bare     ? given.substr(name.size() + 1)
                                           : takes_next ? next
                                           : is_negated ? "false"
                                                        : "true";
            auto earlier =
                found.begin() + static_cast<std::ptrdiff_t>(shape->takes_list() ? first : found.size());
            while (earlier != found.end() && earlier->keys != keys) ++earlier;
            if (earlier != found.end() && end_of_utf8(value) == value.size())
                earlier->values.emplace_back(value);
            else
                add(name, nowhere, std::move(keys), value, false);
        }
        return takes_next ? 1 : 0;
    }

public:
    static std::string argument_for(std::string path) {
        std::replace(path.begin(), path.end(), '_', '-');
        return path.insert(0, "--");
    }

private:
    const config_shape& shape_;
    bool allows_unknown_;
};

} // namespace rightmost::detail
