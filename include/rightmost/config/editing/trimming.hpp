// From the document of an object to the one that is written: which fields it keeps, and how keys are spelled.
#pragma once

#include <rightmost/config/binding/unbinding.hpp>
#include <rightmost/config/json/writer.hpp>

#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace rightmost::detail {

inline std::string inline_text(const config_value& value) {
    std::string text;
    writing::append_inline(text, value);
    return text;
}

inline std::string in_style(std::string_view name, key_style style) {
    if (style == key_style::as_written) return std::string(name);
    const bool is_camel = name.find_first_of("_-") == std::string_view::npos;
    std::string key;
    while (!name.empty()) {
        const std::string_view word = take_word(name, is_camel);
        const bool is_later = !key.empty() && !word.empty();
        if (is_later && style != key_style::camel) key += style == key_style::snake ? '_' : '-';
        const std::size_t first = key.size();
        for (const char letter : word) key += lower_case(letter);
        if (is_later && style == key_style::camel && is_letter(key[first]))
            key[first] = static_cast<char>(key[first] & ~0x20);
    }
    return key;
}

// The secrets that a file has, by field and value, as they are written there.
using known_secrets = std::map<std::pair<const config_field*, std::string>, config_value>;

// The copies keep the offsets that `parts` has given. It recurses no deeper than the object.
struct trimmer {
    const unbinder& parts;
    config_format format = config_format::json;
    write_options style = {};
    bool doubles_dollars = false;           // for a text that is read with expand_variables
    const known_secrets* secrets = nullptr; // if it is set, no other secret is written

    [[nodiscard]] bool has_null() const {
        return format != config_format::toml && format != config_format::ini;
    }

    [[nodiscard]] bool is_default(const config_member& member) const {
        const unbinder::known_field* const known = parts.field_of(member);
        return known != nullptr && known->fallback.exists() && member.value == known->fallback;
    }

    [[nodiscard]] bool is_secret(const config_member& member) const {
        return parts.field_of(member) != nullptr && parts.field_of(member)->is_secret;
    }

    // Whether a table is written without the member. That goes for a struct that keeps no field, too.
    [[nodiscard]] bool leaves_out(const config_member& member) const {
        if ((!has_null() && member.value.kind() == value_kind::null) ||
            (style.omit_defaults && is_default(member)))
            return true;
        if (secrets != nullptr && is_secret(member) && !as_in_file(member).exists()) return true;
        const unbinder::known_field* const known = parts.field_of(member);
        if (!style.omit_defaults || known == nullptr || !writing::is_table(known->fallback) ||
            !is_from(member.value, container_hint::from_struct))
            return false;
        for (const config_member each : member.value.members())
            if (!leaves_out(each)) return false;
        // Another alternative of a variant would be lost.
        return member.value.size() == known->fallback.size() && secrets != nullptr;
    }

    // Keys that the traits give, and those of a struct that Hana reflects, have one spelling.
    [[nodiscard]] std::string key_of(const config_member& member) const {
        const unbinder::known_field* const known = parts.field_of(member);
        const bool is_free = known != nullptr && known->is_loose && known->field->key == known->field->name;
        return in_style(member.key, is_free ? style.keys : key_style::as_written);
    }

    [[nodiscard]] config_document document(const config_member& member) const {
        document_builder builder({}, 0, config_format::json);
        add(builder, member);
        return std::move(builder).finish();
    }

    [[nodiscard]] config_document document(const config_value& value) const {
        return document({{}, value, {}});
    }

private:
    [[nodiscard]] config_value as_in_file(const config_member& member) const {
        if (secrets == nullptr || !is_secret(member)) return {};
        const auto found = secrets->find({parts.field_of(member)->field, inline_text(member.value)});
        return found != secrets->end() ? found->second : config_value{};
    }

    void add(document_builder& builder, const config_member& member) const {
        const config_value& value = member.value;
        const std::size_t hint = value_access::node(value).offset;
        // A secret that moves keeps its ${NAME}.
        if (const config_value written = doubles_dollars ? as_in_file(member) : config_value{};
            written.exists())
            return copy_value(builder, written, {0, false});
        if (doubles_dollars && value.as_string())
            return builder.add(string_node(builder, escaped(*value.as_string()), hint));
        if (!writing::has_parts(value)) return copy_value(builder, value, {hint, false});
        const std::size_t first = builder.open(hint);
        for (const config_value item : value.items()) add(builder, {{}, item, {}});
        for (const config_member each : value.members()) {
            if (leaves_out(each)) continue;
            builder.add(string_node(builder, key_of(each), value_access::node(each.key_value).offset));
            add(builder, each);
        }
        writing::is_table(value) ? static_cast<void>(builder.close_table(first, true))
                                 : builder.close_array(first);
    }

    static std::string escaped(std::string_view text) {
        std::string out;
        for (const char byte : text) out.append(byte == '$' ? 2 : 1, byte);
        return out;
    }
};

} // namespace rightmost::detail
