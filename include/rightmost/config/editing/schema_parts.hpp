// The keywords of a JSON Schema that do not depend on a C++ type.
#pragma once

#include <rightmost/config/binding/shape.hpp>
#include <rightmost/config/editing/trimming.hpp>

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// A regular expression for a name, or with `is_loose` for all that have the same words.
inline std::string pattern_of(std::string_view name, bool is_loose) {
    std::string pattern = is_loose ? "[-_]*" : "";
    for (std::size_t at = 0; at < name.size(); ++at) {
        const char byte = name[at];
        if (is_loose && (byte == '_' || byte == '-')) continue;
        if (is_loose && is_letter(byte))
            pattern += {'[', lower_case(byte), static_cast<char>(byte & ~0x20), ']'};
        else
            pattern.append(std::string_view("^$\\.*+?()[]{}|/").find(byte) != std::string_view::npos ? "\\"
                                                                                                     : "") +=
                byte;
        if (is_loose && (at + 1 == name.size() || byte_of(name[at + 1]) >> 6 != 2)) pattern += "[-_]*";
    }
    return pattern;
}

class schema_parts {
public:
    schema_parts(const config_options& options, key_style keys) : options_(options), keys_(keys) {}

protected:
    struct property {
        std::string key;
        std::string pattern; // of all its spellings; empty if the key is the only one
        bool is_required;
    };

    static constexpr std::string_view integer_pattern =
        "^[-+]?(0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+|[0-9]+)$";

    // The key is for a member of a table.
    void open_table(std::optional<std::string_view> key = {}) { open(key, false); }
    void open_array(std::string_view key) { open(key, true); }

    void close() {
        open_.back().is_array ? builder_.close_array(open_.back().first)
                              : static_cast<void>(builder_.close_table(open_.back().first, true));
        open_.pop_back();
    }

    std::string finish() {
        close();
        return *writing::json_text(std::move(builder_).finish(), {});
    }

    void add_member(std::string_view key, std::string_view text) {
        add_string(key);
        add_string(text);
    }

    void add_number(std::string_view key, auto number) {
        add_string(key);
        copy_value(builder_, unbinder().document(number), {0, false});
    }

    // JSON has no inf or nan.
    void add_default(const config_value& value) {
        if (value.kind() <= value_kind::null || !writing::json_text(value, {})) return;
        add_string("default");
        copy_value(builder_, value, {0, false});
    }

    static bool holds_secret(const config_shape& shape) {
        for (const shaped_key& each : keys_of(shape, true))
            if (each.is_secret) return true;
        return false;
    }

    std::string free_name(std::string_view wanted) {
        std::string name;
        for (const char byte : wanted) name += is_letter(byte) || is_digit(byte) ? byte : '_';
        const std::size_t size = name.size();
        for (int number = 2; !names_.insert(name).second; ++number)
            name.replace(size, name.npos, std::to_string(number));
        return name;
    }

    // In YAML, a key with nothing after it is an empty list or table.
    void add_type(std::string_view type, bool may_be_empty = true) {
        if (!is_yaml() || !may_be_empty) return add_member("type", type);
        add_strings("type", std::vector<std::string_view>{type, "null"});
    }

    // In YAML, a plain scalar is text if its field wants that.
    void add_text() {
        if (!is_yaml()) return add_member("type", "string");
        add_strings("type", std::vector<std::string_view>{"string", "number", "boolean", "null"});
    }

    // A schema counts characters, of which a text has no more than bytes.
    void add_length(std::size_t bytes) {
        if (!options_.expand_variables) add_number("maxLength", bytes);
    }

    void add_boolean() {
        if (!is_yaml() && !options_.expand_variables) return add_member("type", "boolean");
        open_array("anyOf");
        add_form("boolean");
        if (is_yaml()) add_form("string", "^([yY][eE][sS]|[nN][oO]|[oO][nN]|[oO][fF][fF])$");
        close_forms();
    }

    void add_names(std::span<const std::string_view> names, bool is_loose) {
        if (!is_loose && !options_.expand_variables) return add_strings("enum", names);
        open_array("anyOf");
        open_table();
        add_strings("enum", names);
        close();
        std::string pattern;
        for (const std::string_view each : names)
            pattern.append(pattern.empty() ? "" : "|").append(pattern_of(each, true));
        if (is_loose) add_form("string", "^(" + pattern + ")$");
        close_forms();
    }

    void add_duration() {
        open_array("anyOf");
        add_form("string",
                 "^[-+]?(0|([0-9]+(\\.[0-9]+)?\\s*(ns|us|\xC2\xB5s|\xCE\xBCs|ms|s|min|m|h|d)\\s*)+)$");
        if (is_yaml()) {
            open_table();
            add_number("const", 0);
            close();
        }
        close_forms();
    }

    void add_size() {
        open_array("anyOf");
        open_table();
        add_member("type", "integer");
        add_number("minimum", 0);
        close();
        add_form("string", R"(^[0-9]+(\.[0-9]+)?\s*([kKmMgGtTpPeE][iI]?)?[bB]?\s*$)");
        close_forms();
    }

    void add_date(bool takes_date, bool takes_time) {
        const std::string day = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
                          time = "([01][0-9]|2[0-3]):[0-5][0-9](:([0-5][0-9]|60)(\\.[0-9]+)?)?";
        const std::string both = day + "([Tt ]" + time + "([Zz]|[-+][0-9]{2}:[0-9]{2})?)?|" + time;
        open_array("anyOf");
        add_form("string", "^(" + (!takes_time ? day : !takes_date ? time : both) + ")$");
        close_forms();
    }

    // Around the keywords of a number, which a variable may give.
    void open_unless_expanded() {
        if (!options_.expand_variables) return;
        open_array("anyOf");
        open_table();
    }

    void close_unless_expanded() {
        if (!options_.expand_variables) return;
        close();
        close_forms();
    }

    // The schema of the property stays open.
    property open_property(const config_field& field, bool is_loose, bool is_required) {
        property made{
            in_style(field.key, is_loose && field.key == field.name ? keys_ : key_style::as_written),
            {},
            is_required};
        if (is_loose || !field.aliases.empty())
            any_key(field, [&](std::string_view key) {
                made.pattern.append(made.pattern.empty() ? "" : "|").append(pattern_of(key, is_loose));
                return false;
            });
        open_table(made.key);
        if (!field.help.empty()) add_member("description", field.help);
        if (field.secret) add_number("writeOnly", true);
        return made;
    }

    property add_tag(std::string_view tag, std::string_view name) {
        open_table(tag);
        add_names({&name, 1}, true);
        close();
        return {std::string(tag), pattern_of(tag, true), true};
    }

    // An editor completes the keys of `properties`. Their other spellings refer to those.
    void add_spellings(std::span<const property> properties) {
        const std::string here = pointer();
        std::vector<std::string_view> exact;
        std::vector<const property*> loose, loose_and_required;
        for (const property& each : properties) {
            if (!each.pattern.empty()) loose.push_back(&each);
            if (each.is_required && each.pattern.empty()) exact.push_back(each.key);
            if (each.is_required && !each.pattern.empty()) loose_and_required.push_back(&each);
        }
        if (!loose.empty()) open_table("patternProperties");
        for (const property* const each : loose) {
            // The key itself is left out, so that a validator does not check its value twice.
            open_table("^(?!" + pattern_of(each->key, false) + "$)(" + each->pattern + ")$");
            add_member("$ref", here + "/properties/" + escaped(each->key));
            close();
        }
        if (!loose.empty()) close();
        if (!exact.empty()) add_strings("required", exact);
        if (!loose_and_required.empty()) open_array("allOf");
        for (const property* const each : loose_and_required) require_some_spelling(*each);
        if (!loose_and_required.empty()) close();
    }

    void refuse_other_keys() {
        if (!options_.unknown_keys) add_number("additionalProperties", false);
    }

private:
    struct open_value {
        std::size_t first;
        std::string step; // of a JSON pointer
        bool is_array;
        std::size_t opened = 0; // tables in it
    };

    [[nodiscard]] bool is_yaml() const { return options_.format == config_format::yaml; }

    void add_string(std::string_view text) { builder_.add(string_node(builder_, text)); }

    void add_strings(std::string_view key, std::span<const std::string_view> texts) {
        open_array(key);
        for (const std::string_view each : texts) add_string(each);
        close();
    }

    void open(std::optional<std::string_view> key, bool is_array) {
        if (key) add_string(*key);
        std::string step = key ? escaped(*key) : open_.empty() ? "#" : std::to_string(open_.back().opened++);
        open_.push_back({builder_.open(0), std::move(step), is_array});
    }

    // For a JSON pointer in a URI.
    static std::string escaped(std::string_view key) {
        std::string out;
        for (const char byte : key)
            if (byte == '~' || byte == '/')
                out += byte == '~' ? "~0" : "~1";
            else if (is_word_character(byte) || byte == '$')
                out += byte;
            else
                write_number(out += '%', static_cast<unsigned>(byte_of(byte)), 16, 2);
        return out;
    }

    [[nodiscard]] std::string pointer() const {
        std::string path;
        for (const open_value& each : open_) path.append(path.empty() ? "" : "/").append(each.step);
        return path;
    }

    // An alternative of `anyOf`.
    void add_form(std::string_view type, std::string_view pattern = {}) {
        open_table();
        add_member("type", type);
        if (!pattern.empty()) add_member("pattern", pattern);
        close();
    }

    void close_forms() {
        if (options_.expand_variables) add_form("string", "\\$\\{");
        close();
    }

    // The key is there, or it is not true that no key matches the pattern.
    void require_some_spelling(const property& wanted) {
        open_table();
        open_array("anyOf");
        open_table();
        add_member("type", "object");
        add_strings("required", std::vector<std::string_view>{wanted.key});
        close();
        open_table();
        for (const char* const keyword : {"not", "propertyNames", "not"}) open_table(keyword);
        add_member("pattern", "^(" + wanted.pattern + ")$");
        for (int level = 0; level < 6; ++level) close();
    }

    config_options options_;
    key_style keys_;
    document_builder builder_{{}, 0, config_format::json};
    std::vector<open_value> open_;
    std::set<std::string> names_; // of definitions
};

} // namespace rightmost::detail
