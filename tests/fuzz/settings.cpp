// .env files, and edit_config and update_config in each format. Parts: env, edit.
#include <rightmost/config.hpp>

#include "properties.hpp"

#include <cstdint>

namespace {

void check_env_file(std::string_view text) {
    lr::detail::setting_reader variables(lr::detail::shape_of<lr::config_document>(), false);
    variables.read_env_file("", text, ".env");
    for (const lr::parse_error& problem : variables.errors.errors())
        require(problem.offset <= text.size(), "an error is inside the text");
}

// Drops, doubles or replaces about every third part, so that an update has many edits to make at once.
void add_changed(lr::detail::document_builder& out, const lr::config_value& value, std::size_t& turn) {
    if (value.size() == 0) {
        if (++turn % 3 == 0) return out.add(lr::detail::string_node(out, "new"));
        return lr::detail::copy_value(out, value, {0, false});
    }
    const std::size_t first = out.open(0);
    const bool is_table = value.kind() == lr::value_kind::table;
    for (std::size_t at = 0; at < value.size(); ++at) {
        const std::size_t choice = ++turn % 7;
        for (std::size_t copy = 0; copy < (choice == 0 ? 0 : choice == 1 ? 2 : 1); ++copy) {
            if (is_table)
                out.add(lr::detail::string_node(out, std::string(value.members()[at].key).append(copy, 'x')));
            const lr::config_value part = is_table ? value.members()[at].value : value[at];
            copy == 0 ? add_changed(out, part, turn) : lr::detail::copy_value(out, part, {0, false});
        }
    }
    is_table ? static_cast<void>(out.close_table(first, true)) : out.close_array(first);
}

void check_update(std::string_view text, const lr::config_options& options,
                  const lr::config_document& before) {
    lr::detail::document_builder changed({}, 0, lr::config_format::json);
    std::size_t turn = text.size();
    add_changed(changed, before, turn);
    const lr::config_document wanted = std::move(changed).finish();
    if (const lr::result<std::string> updated = lr::update_config(text, options, wanted)) {
        const lr::result<lr::config_document> after = lr::read_config(*updated, options);
        require(after && *after == wanted, "an update reads back");
    }
}

// In systemd an empty value resets a key, so only the lines after it count.
std::size_t reset_lines(const lr::config_value& value) {
    return value.kind() == lr::value_kind::array ? lr::detail::editing::first_live_line(value) : 0;
}

bool is_just(const lr::config_value& value, std::string_view wanted) {
    const std::size_t first = reset_lines(value);
    return first == 0 ? value.as_string() == wanted
                      : value.size() == first + 1 && value[first].as_string() == wanted;
}

void check_edits(std::string_view text, const lr::config_options& options) {
    const lr::result<lr::config_document> before = lr::read_config(text, options);
    if (!before) return;
    // Down the members that the text's size chooses.
    std::string path;
    lr::config_value at = *before;
    for (int depth = 0; depth < 3 && at.size() != 0 && reset_lines(at) == 0; ++depth) {
        const std::size_t part = text.size() % at.size();
        if (at.kind() == lr::value_kind::array)
            lr::detail::write_index_step(path, part);
        else
            lr::detail::write_key_step(path, at.members()[part].key, path.empty());
        at = at.kind() == lr::value_kind::array ? at[part] : at.members()[part].value;
        for (const std::string& key : {path, path + ".new"})
            if (const lr::result<std::string> edited = lr::edit_config(text, options, key, "a: #b")) {
                const lr::result<lr::config_document> after = lr::read_config(*edited, options);
                require(after && is_just(after->at_path(key), "a: #b"), "an edit reads back");
            }
        if (const lr::result<std::string> edited = lr::edit_config(text, options, path, lr::removed))
            require(lr::read_config(*edited, options).has_value(), "a text without a key can be read");
    }
    check_update(text, options, *before);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    if (is_chosen("env")) check_env_file(text);
    if (!is_chosen("edit")) return 0;
    using enum lr::config_format;
    using enum lr::ini_dialect;
    for (const lr::config_format format : {json, toml, yaml})
        check_edits(text, {.format = format, .limits = {.size = 1 << 16}});
    for (const lr::ini_dialect dialect :
         {common, python, git, systemd, windows, desktop, samba, editorconfig})
        check_edits(text, {.format = ini, .ini = {.dialect = dialect}});
    return 0;
}
