// lr::edit_config: setting or removing one key, and leaving every other byte alone.
#pragma once

#include <rightmost/config/editing/editor.hpp>
#include <rightmost/config/editing/encoding.hpp>
#include <rightmost/config/editing/saving.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail::editing {

struct removal {};

template <class Options>
result<std::string> edited_bytes(std::string_view bytes, const Options& options, std::string_view path,
                                 const config_value& leaf, const unbinder& parts) {
    return in_same_encoding(bytes, options, path, [&](std::string_view text) -> result<std::string> {
        editor<Options> edits(text, options, parts);
        const result<path_steps> steps = steps_of(path);
        const result<> outcome =
            steps ? edits.set(*steps, leaf) : without_place(fail(steps.error().message()));
        if (outcome) return std::move(edits.text);
        return outcome.error().line != 0 || outcome.error().kind != error_kind::refused
                   ? outcome.error()
                   : cannot_write(path, outcome.error().message());
    });
}

#ifdef RIGHTMOST_COMPILED_CONFIG
extern template result<std::string> edited_bytes(std::string_view, const options_for_fields&,
                                                 std::string_view, const config_value&, const unbinder&);
#endif

} // namespace detail::editing

// In place of a value, for edit_config.
inline constexpr detail::editing::removal removed{};

// The text with the key set, added or removed, and with every other byte as it was.
template <class Value>
result<std::string> edit_config(std::string_view text, const config_options& options, std::string_view path,
                                const Value& value) {
    detail::unbinder parts;
    parts.omits_unset_fields = options.format == config_format::toml || options.format == config_format::ini;
    config_document leaf;
    if constexpr (!std::same_as<Value, detail::editing::removal>) leaf = parts.document(value);
    if (!parts.objection.empty()) return detail::cannot_write(path, parts.objection);
    if (options.all_documents && options.format != config_format::yaml)
        return detail::cannot_write(path, "only YAML can be edited with the option all_documents");
    return detail::editing::edited_bytes<detail::options_for<Value*>>(text, options, path, leaf, parts);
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
    if (options.format == config_format::by_extension)
        text = detail::unknown_format(detail::name_of_file(file));
    if (text) text = edit_config(*text, options, path, value);
    if (!text) return detail::in_file(text.error(), file);
    return save_config(file, *text);
}

} // namespace rightmost
