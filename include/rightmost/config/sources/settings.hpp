// Single settings: environment variables, the lines of a .env file, and arguments.
#pragma once

#include <rightmost/config/binding/shape.hpp>
#include <rightmost/config/sources/variables.hpp>
#include <rightmost/support/suggestions.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// A key, or the index of an item.
struct setting_step {
    std::string key;
    std::size_t index = path_step::by_key;

    [[nodiscard]] bool is_index() const { return index != path_step::by_key; }
    [[nodiscard]] const config_shape& below(const config_shape& shape) const {
        return is_index() ? shape.item(index) : shape.below(key);
    }

    // Turns a key of digits into an index. Returns whether it is an index now.
    bool read_as_index() {
        if (!key.empty() && key.size() <= 9 && key.find_first_not_of("0123456789") == std::string::npos)
            index = std::stoul(std::exchange(key, {}));
        return is_index();
    }

    friend bool operator==(const setting_step&, const setting_step&) = default;
};

using setting_path = std::vector<setting_step>;

struct setting {
    std::string source; // the variable, the argument or the file
    position place;     // in a file; otherwise line 0
    setting_path keys;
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
    variable_map defined; // all that a .env file defines, with the prefix or not

    setting_reader(const config_shape& shape, bool allows_unknown)
        : shape_(shape), allows_unknown_(allows_unknown) {
        for (const shaped_key& each : keys_of(shape))
            if (!each.field->env.empty()) own_variables_.push_back(each);
    }

    void read_environment(std::string_view prefix) {
        // Numbers are sorted by their values, so that item 9 of a list is added before item 10.
        std::multimap<std::string, variable_map::value_type> sorted;
        for (const variable_map::value_type& each : environment_variables())
            sorted.emplace(with_padded_numbers(each.first), each);
        for (const auto& [order, each] : sorted)
            add_variable(prefix, each.first, each.second, each.first, nowhere);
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
            defined[std::string(name)] = value;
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

    static std::string with_padded_numbers(std::string_view name) {
        std::string padded;
        while (!name.empty()) {
            const std::string_view digits = text_forms::take_digits(name);
            if (!digits.empty()) padded.append(digits.size() < 9 ? 9 - digits.size() : 0, '0').append(digits);
            padded += name.substr(0, 1);
            name.remove_prefix(name.empty() ? 0 : 1);
        }
        return padded;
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

    // The steps of a name, with keys as the struct spells them. Returns the shape of the value, or null.
    const config_shape* resolve(std::string_view name, std::string_view separator, setting_path& keys) const {
        using enum config_shape::form;
        const config_shape* shape = &shape_;
        keys.clear();
        do {
            setting_step step;
            if (keys.size() > most_keys || !take_step(name, separator, *shape, step)) return nullptr;
            const std::size_t field = find_field(shape->fields, step.key, true);
            if (shape->is == list) step.read_as_index();
            if (step.is_index() ? shape->is != list && shape->is != any
                                : field == shape->fields.size() &&
                                      (step.key.empty() ||
                                       (shape->is != map && shape->is != any && shape->rest() == field)))
                return nullptr;
            if (field != shape->fields.size()) step.key = shape->fields[field].key;
            shape = &step.below(*shape);
            keys.push_back(std::move(step));
        } while (text_forms::take(name, separator) || name.starts_with('['));
        return name.empty() && keys.size() <= most_keys ? shape : nullptr;
    }

    // An argument has the syntax of a path: `[0]` is an index, and a key may stand in double quotes.
    static bool take_step(std::string_view& name, std::string_view separator, const config_shape& shape,
                          setting_step& step) {
        using enum config_shape::form;
        const bool is_path = separator == ".";
        std::size_t size = 0;
        if (is_path && (name.starts_with('"') || (name.starts_with('[') && shape.is != map))) {
            path_step read;
            if (!read.read(name, size)) return false;
            step = {std::string(read.name()), read.index};
        } else {
            size = name.find(separator);
            const std::string_view word = name.substr(0, (std::min)(size, name.find('[')));
            const config_shape& inner = shape.below(word);
            const bool is_entry = shape.is == map || (shape.is == table && shape.field_for(word) == nullptr);
            if (is_path && is_entry && (inner.is == single || inner.is == flag))
                size = name.size(); // the value has no keys, so the dots are part of this one
            else if (is_path && (inner.is == list || inner.is == any))
                size = word.size();
            step.key = name.substr(0, size);
        }
        name.remove_prefix((std::min)(size, name.size()));
        return true;
    }

    // A word after a secret may be the rest of it, and is not shown.
    [[nodiscard]] std::string stray_argument(std::string_view word, const setting* last,
                                             std::string_view before) const {
        const config_shape* shape = &shape_;
        for (std::size_t at = 0; last != nullptr && at < last->keys.size();
             shape = &last->keys[at++].below(*shape))
            if (const config_field* const field = shape->field_for(last->keys[at].key);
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

    void add(std::string_view source, position place, setting_path keys, std::string_view value,
             bool is_variable) {
        if (end_of_utf8(value) != value.size()) return refuse(source, place, "the value is not UTF-8");
        found.push_back({std::string(source), place, std::move(keys), {std::string(value)}, is_variable});
    }

    // Sets the fields that name the variable as their `env`, and returns whether there are any. These
    // settings come first, so that a variable with the prefix wins.
    bool add_own_variable(std::string_view name, std::string_view value, std::string_view source,
                          position place) {
        bool is_own = false;
        for (const shaped_key& each : own_variables_) {
            if (each.field->env != name) continue;
            is_own = true;
            setting_path keys;
            resolve(each.key, ".", keys);
            const std::size_t before = found.size();
            add(source, place, std::move(keys), value, false);
            if (found.size() != before)
                std::rotate(found.begin() + own_count_++, found.end() - 1, found.end());
        }
        return is_own;
    }

    // Whether a path leads to a key that only a map with `rest` takes.
    [[nodiscard]] bool is_in_rest(const setting_path& keys) const {
        const config_shape* shape = &shape_;
        for (const setting_step& step : keys) {
            if (shape->is == config_shape::form::table && shape->field_for(step.key) == nullptr) return true;
            shape = &step.below(*shape);
        }
        return false;
    }

    void add_variable(std::string_view prefix, std::string_view name, std::string_view value,
                      std::string_view source, position place) {
        const bool is_own = add_own_variable(name, value, source, place);
        if (!name.starts_with(prefix)) return;
        std::string lower(name.substr(
            prefix.size() +
            (!prefix.empty() && !prefix.ends_with('_') && name.substr(prefix.size()).starts_with('_') ? 1
                                                                                                      : 0)));
        for (char& letter : lower) letter = lower_case(letter);
        setting_path keys;
        // Without a prefix, a map with `rest` would take the whole environment.
        if (resolve(lower, "__", keys) != nullptr && !((prefix.empty() || is_own) && is_in_rest(keys)))
            return add(source, place, std::move(keys), value, true);
        if (keys.size() > most_keys) return refuse(source, place, too_many_keys);
        if (prefix.empty() || allows_unknown_ || is_own) return;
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
        setting_path keys;
        const config_shape* shape = name.starts_with("--") ? resolve(name.substr(2), ".", keys) : nullptr;
        const bool is_bare = name.size() == given.size();
        const bool is_negated = (shape == nullptr || is_in_rest(keys)) && is_bare &&
                                name.starts_with("--no-") &&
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
    std::vector<shaped_key> own_variables_;
    std::ptrdiff_t own_count_ = 0;
};

} // namespace rightmost::detail
