// lr::edit_config: setting or removing one key, and leaving every other byte alone.
#pragma once

#include <rightmost/config/editing/changes.hpp>
#include <rightmost/config/editing/saving.hpp>
#include <rightmost/config/editing/yaml_changes.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail::editing {

struct removal {};

// Unless the path is exact, a key in it finds another spelling of itself too.
inline result<route> route_in(const config_value& root, std::string_view path, bool is_exact) {
    route way;
    for (std::size_t at = 0; at < path.size();) {
        if (way.steps.size() == 256) return cannot_write(path, "the path is past the limit of 256 steps");
        if (!way.steps.emplace_back().read(path, at)) return cannot_write(path, "this is no path of keys");
    }
    if (path.empty()) return cannot_write(path, "the path is empty");
    for (way.value = root; way.found < way.steps.size(); ++way.found) {
        path_step& step = way.steps[way.found];
        const bool is_item = step.index != step.by_key;
        if (way.value.kind() == value_kind::null && !is_item) break;
        if ((way.outer = way.value).kind() != (is_item ? value_kind::array : value_kind::table) ||
            (is_item && step.index > way.outer.size()))
            return cannot_write(path, is_item ? "there is no such item to change"
                                              : "the path leads through a value that is no table");
        const config_member member =
            is_item ? config_member{{}, way.outer[step.index], {}} : member_like(way.outer, step.name());
        way.value = is_exact && member.key != step.name() ? config_value{} : member.value;
        if (!way.value.exists()) break;
        way.key = member.key_value;
        step.key.shrink_to(0);
        step.key.append(member.key.data(), member.key.size());
    }
    for (std::size_t at = way.found + 1; at < way.steps.size(); ++at)
        if (way.steps[at].index != path_step::by_key)
            return cannot_write(path, "there is no such item to change");
    return way;
}

// The value inside tables for the steps from `first` on.
inline config_document nested(const route& way, std::size_t first, const config_value& leaf) {
    document_builder builder({}, 0, config_format::json);
    std::vector<std::size_t> opened;
    for (; first < way.steps.size(); ++first) {
        opened.push_back(builder.open(0));
        builder.add(string_node(builder, way.steps[first].name()));
    }
    copy_value(builder, leaf, {0, false});
    for (; !opened.empty(); opened.pop_back()) static_cast<void>(builder.close_table(opened.back()));
    return std::move(builder).finish();
}

// Whether `read` is what the format makes of a value that was written.
inline bool reads_as(const config_value& read, const config_value& leaf, config_format format) {
    if (format != config_format::ini) return read == leaf || (leaf.as_date_time() && read.as_string());
    if (!writing::is_table(leaf)) {
        std::string text;
        if (!writing::append_ini_value(text, leaf).empty()) return false;
        return read.as_string() == (leaf.as_string() ? *leaf.as_string() : text) ||
               (leaf.size() == 1 && read == leaf[0]);
    }
    for (const config_member each : leaf.members())
        if (!reads_as(read[each.key], each.value, format)) return false;
    return read.size() == leaf.size();
}

// Whether two documents differ in just that key. A missing `leaf` has been removed.
inline bool is_just_that(config_value before, config_value after, const route& way, const config_value& leaf,
                         config_format format) {
    for (const path_step& step : way.steps) {
        const bool is_item = step.index != step.by_key,
                   is_gone = !leaf.exists() && &step == &way.steps.back();
        for (const config_member each : before.members())
            if (each.key != step.name() && !(after[each.key] == each.value)) return false;
        for (std::size_t at = 0; is_item && at < before.size(); ++at)
            if (at != step.index && !(after[at - (is_gone && at > step.index ? 1 : 0)] == before[at]))
                return false;
        const config_value old = is_item ? before[step.index] : before[step.name()];
        const config_value now = is_item && is_gone ? config_value{}
                                 : is_item          ? after[step.index]
                                                    : after[step.name()];
        if (after.size() - (now.exists() ? 1 : 0) != before.size() - (old.exists() ? 1 : 0)) return false;
        before = old;
        after = now;
    }
    return leaf.exists() ? reads_as(after, leaf, format) : !after.exists();
}

// Of UTF-8 text with no byte-order mark.
template <class Options>
result<std::string> edited(std::string_view text, const Options& options, std::string_view path,
                           const config_value& leaf, bool is_exact = false) {
    const result<config_document> before = parse_in_format<config_format::by_extension>(text, options);
    if (!before) return before.error();
    result<route> way = route_in(*before, path, is_exact);
    if (!way) return way.error();
    if (!leaf.exists() && way->found != way->steps.size()) return std::string(text);
    // A null on the way becomes a table.
    const config_document table = nested(*way, way->found, leaf);
    const bool fills_null = way->value.exists() && way->found != way->steps.size();
    if (fills_null) way->steps.resize(way->found);
    if (way->steps.empty() && options.format != config_format::yaml)
        return cannot_write(path, "the path leads through a value that is no table");
    const config_value given = fills_null ? config_value(table) : leaf;
    const auto ways_by = [&](const auto& changes) {
        return leaf.exists() ? changes.to_set(nested(*way, way->found + 1, given), given)
                             : changes.to_remove();
    };
    const std::vector<change> ways = options.format == config_format::yaml
                                         ? ways_by(yaml_changer(text, *way))
                                         : ways_by(changer(text, options, *way));
    for (const change& each : ways) {
        std::string tried = changed(text, each);
        if (const result<config_document> after =
                parse_in_format<config_format::by_extension>(tried, options);
            after && is_just_that(*before, *after, *way, given, options.format))
            return tried;
    }
    // A table of several lines goes before a value comes in its place.
    if (leaf.exists() && ways.empty() && options.format != config_format::yaml && way->key.exists() &&
        way->value.exists())
        if (const result<std::string> without = edited(text, options, path, {})) {
            std::string spelled;
            for (const path_step& step : way->steps)
                step.index != step.by_key ? write_index_step(spelled, step.index)
                                          : write_key_step(spelled, step.name(), spelled.empty());
            return edited(*without, options, spelled, leaf, true);
        }
    if (options.format == config_format::yaml)
        return cannot_write(
            path,
            "the key cannot be changed on its own: an alias or a merge shares it, or it has an unusual form");
    return cannot_write(path, leaf.exists() ? "the format cannot hold this value here"
                                            : "the key cannot be removed on its own");
}

inline std::string in_encoding(std::string_view text, encoding form) {
    std::string bytes;
    const auto add_unit = [&](int unit) {
        bytes += static_cast<char>(form == encoding::utf16_big ? unit >> 8 : unit);
        bytes += static_cast<char>(form == encoding::utf16_big ? unit : unit >> 8);
    };
    for (decoded next{}; !text.empty(); text.remove_prefix(static_cast<std::size_t>(next.size))) {
        const int code_point = (next = decode_utf8(text)).code_point;
        if (form == encoding::utf8) {
            int byte = 0;
            while (byte < 256 && from_windows_1252(std::string(1, static_cast<char>(byte))).text !=
                                     text.substr(0, static_cast<std::size_t>(next.size)))
                byte = code_point < 0x80 && byte < code_point ? code_point : byte + 1;
            if (byte == 256) return {};
            bytes += static_cast<char>(byte);
        } else {
            if (code_point >= 0x10000) add_unit(first_surrogate + ((code_point - 0x10000) >> 10));
            add_unit(code_point >= 0x10000 ? 0xDC00 + (code_point & 0x3FF) : code_point);
        }
    }
    return bytes;
}

template <class Options>
result<std::string> edited_bytes(std::string_view bytes, const Options& options, std::string_view path,
                                 const config_value& leaf) {
    const encoding form = encoding_of(bytes);
    const bool is_utf8 = form == encoding::utf8 && end_of_utf8(bytes) == bytes.size();
    const std::size_t mark = bytes.starts_with(byte_order_mark)                               ? 3
                             : bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? 2
                                                                                              : 0;
    result<std::string> text = is_utf8 ? std::string(bytes.substr(mark)) : converted_to_utf8(bytes, options);
    if (text && text->starts_with(byte_order_mark))
        return cannot_write(path, "the text starts with two byte-order marks");
    if (text) text = edited(*text, options, path, leaf);
    if (!text) return text;
    const std::string encoded = is_utf8 ? *text : in_encoding(*text, form);
    if (encoded.empty() && !text->empty())
        return cannot_write(path, "the text is Windows-1252, which lacks a character of the value");
    if (mark == 0 && !encoded.empty() && encoding_of(encoded) != form)
        return cannot_write(
            path, "the text is UTF-16 with no byte-order mark, and would no longer be known as that");
    return std::string(bytes.substr(0, mark)) + encoded;
}

} // namespace detail::editing

// In place of a value, for edit_config.
inline constexpr detail::editing::removal removed{};

// The text with the key set, added or removed, and with every other byte as it was.
template <class Value>
result<std::string> edit_config(std::string_view text, const config_options& options, std::string_view path,
                                const Value& value) {
    detail::unbinder parts;
    config_document leaf;
    if constexpr (!std::same_as<Value, detail::editing::removal>) leaf = parts.document(value);
    if (!parts.objection.empty()) return detail::cannot_write(path, parts.objection);
    if (options.all_documents && options.format != config_format::yaml)
        return detail::cannot_write(path, "only YAML can be edited with the option all_documents");
    return detail::editing::edited_bytes<detail::options_for<Value>>(text, options, path, leaf);
}

template <class Value>
result<std::string> edit_config(std::string_view text, config_format format, std::string_view path,
                                const Value& value) {
    return edit_config(text, config_options{.format = format}, path, value);
}

// The same for a file, which is replaced as by save_config.
template <class Value>
result<> edit_config_file(const std::filesystem::path& file, std::string_view path, const Value& value,
                          config_options options = {}) {
    detail::choose_by_name(detail::name_of_file(file), options);
    result<std::string> text = detail::read_bytes(file, options.limits);
    if (text) text = edit_config(*text, options, path, value);
    if (!text) return detail::in_file(text.error(), file);
    return save_config(file, *text);
}

} // namespace rightmost
