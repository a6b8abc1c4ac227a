// Listing a struct's keys for people, with their defaults or with the origins of their values.
#pragma once

#include <rightmost/config/binding/unbinding.hpp>
#include <rightmost/config/json/writer.hpp>
#include <rightmost/config/sources/settings.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace rightmost {
namespace detail {

// Follows a path as the struct spells it, to whichever spelling the document has.
inline config_value value_for(config_value at, const config_shape* shape, std::string_view path) {
    for (std::size_t offset = 0; offset < path.size() && at.exists();) {
        path_step step;
        if (!step.read(path, offset)) return {};
        config_value found = step.index != step.by_key ? at[step.index] : at[step.name()];
        if (const config_field* const field = shape->field_for(step.name()))
            for (const config_member each : at.members())
                if (shape->field_for(each.key) == field) found = each.value;
        at = found;
        shape = step.index != step.by_key ? &shape->item(step.index) : &shape->below(step.name());
    }
    return at;
}

// Whether each step of a path is a field.
inline bool leads_through_fields(const config_shape* shape, std::string_view path) {
    for (std::size_t offset = 0; offset < path.size();) {
        path_step step;
        if (!step.read(path, offset)) return false;
        if (step.index != step.by_key || shape->field_for(step.name()) == nullptr) return false;
        shape = &shape->below(step.name());
    }
    return true;
}

// Formats a value on one line. A value that has a secret in it is not shown.
inline std::string shown_value(const shaped_key& key, const config_value& values) {
    bool is_secret = key.is_secret;
    for (const shaped_key& inner : keys_of(*key.shape, true)) is_secret = is_secret || inner.is_secret;
    const config_value value = values.at_path(key.key);
    if (is_secret || value.kind() <= value_kind::null) return is_secret ? "(secret)" : "none";
    std::string text, shown;
    writing::append_inline(text, value);
    write_escaped(shown, text);
    return shown;
}

inline std::string in_columns(const std::vector<std::pair<std::string, std::string>>& rows) {
    std::size_t width = 0;
    for (const auto& [left, right] : rows)
        width = left.size() > width && left.size() <= 40 ? left.size() : width;
    std::string text;
    for (const auto& [left, right] : rows)
        text.append(left)
            .append(2 + (left.size() < width ? width - left.size() : 0), ' ')
            .append(right)
            .append("\n");
    return text;
}

inline std::string help_for(const config_shape& shape, const config_value& defaults) {
    std::vector<std::pair<std::string, std::string>> rows;
    for (const shaped_key& each : keys_of(shape))
        rows.emplace_back(
            "  " + setting_reader::argument_for(each.key) + " <" + each.shape->type + ">",
            std::string(each.field->help) + (each.field->help.empty() ? "" : " ") +
                (each.is_required ? "(required)"
                 : each.is_secret ? "(secret)"
                                  : "(default: " + shown_value(each, defaults) + ")") +
                (each.field->env.empty() ? "" : " (variable: " + std::string(each.field->env) + ")"));
    return "Options:\n" + in_columns(rows);
}

template <class T>
class layer_loader;

} // namespace detail

// The text for --help: each key with its type, its line of help and its default.
template <detail::struct_field T>
std::string config_help() {
    return detail::help_for(detail::shape_of<T, true>(), detail::unbinder().defaults<T>());
}

// Pass this to load_layers, and it records where each value came from.
class config_origins {
public:
    // "app.toml:3:8", "APP_PORT" or "--port"; "default" if no layer has the key, and "no such key" if the
    // value has none either.
    [[nodiscard]] std::string of(std::string_view path) const {
        const config_value value =
            shape_ == nullptr ? config_value{} : detail::value_for(merged_, shape_, path);
        if (!value.exists())
            return shape_ == nullptr || detail::leads_through_fields(shape_, path) ||
                           detail::value_for(values_, shape_, path).exists()
                       ? "default"
                       : "no such key";
        const detail::config_store& store = detail::value_access::store(value);
        std::string text;
        detail::write_escaped(text, store.name_of(store.part_at(detail::value_access::node(value).offset)));
        // The items of a default list are in the document if a setting has changed one of them.
        if (text.empty() && !path.empty()) return "default";
        const position place = value.position();
        return place.line == 0 ? text
                               : text + ':' + std::to_string(place.line) + ':' + std::to_string(place.column);
    }

    // A line for each key, with its value and its origin.
    [[nodiscard]] std::string listing() const {
        std::vector<std::pair<std::string, std::string>> rows;
        for (const detail::shaped_key& each :
             shape_ == nullptr ? std::vector<detail::shaped_key>() : keys_of(*shape_))
            rows.emplace_back(each.key + " = " + shown_value(each, values_), of(each.key));
        return detail::in_columns(rows);
    }

private:
    template <class>
    friend class detail::layer_loader;

    const detail::config_shape* shape_ = nullptr;
    config_document merged_, values_;
};

} // namespace rightmost
