// The actions of the INI grammar: sections, their keys, and repeated keys.
#pragma once

#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/config/document/table_builder.hpp>
#include <rightmost/config/ini/values.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail::ini_syntax {

class reader {
public:
    constexpr reader(document_builder& builder, const ini_options& options, const config_limits& bounds)
        : builder_(builder), store_(builder.store()), bounds_(bounds), tables_(builder), options_(options) {
        store_.dialect = options.dialect;
        options_.repeated = repeats_in(options);
    }

    constexpr result<> begin_section(std::string_view name) {
        if (bounds_.nesting < 2) return builder_.too_deep(bounds_);
        if (is(ini_dialect::git)) return begin_git_section(name);
        const std::size_t offset = builder_.offset_of(name) - 1;
        while (!is(ini_dialect::python) && !name.empty() && is_blank(name.front())) name.remove_prefix(1);
        while (!is(ini_dialect::python) && !name.empty() && is_blank(name.back())) name.remove_suffix(1);
        if (name.empty()) return fail_at(builder_.source(), offset, "the section has no name");
        return enter(table_builder::root,
                     is(ini_dialect::samba) ? first_spelling(table_builder::root, name) : as_it_is(name));
    }

    constexpr result<> add_plain(std::string_view key, std::string_view value) {
        if (const std::size_t at = no_break_space_around(value);
            at != none && !collects_repeats(options_.dialect) && !is(ini_dialect::desktop)) [[unlikely]]
            return unexpected_character(builder_.source(), at, "; use a blank, or put the value in quotes");
        return add(key, as_it_is(value));
    }

    constexpr result<> add_quoted(std::string_view key, std::string_view quoted) {
        return add(key, builder_.string_in_source(builder_.offset_of(quoted),
                                                  {quoted.data() + 1, quoted.size() - 2}));
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_coded(std::string_view key, std::string_view written) {
        const std::size_t first = store_.text.size();
        if (is(ini_dialect::git))
            append_git_value(store_.text, written);
        else if (is(ini_dialect::systemd))
            append_systemd_value(store_.text, written);
        else if (is(ini_dialect::samba))
            append_samba_value(store_.text, written);
        else if (is(ini_dialect::desktop))
            append_desktop_value(store_.text, written);
        else
            append_lines(store_.text, written, options_.dialect);
        return add(key, builder_.string_since(builder_.offset_of(written), first));
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_alone(std::string_view key) {
        const std::size_t offset = builder_.offset_of(key);
        if (options_.keys_without_values || is(ini_dialect::git))
            return add(key, make_node(node_type::null, offset));
        if (!name_of_lookalike(decode_utf8(key).code_point).empty())
            return unexpected_character(builder_.source(), offset, "; expected a key or a section");
        return fail(quoting(is(ini_dialect::common) || is(ini_dialect::python)
                                ? "expected '=' or ':' after the key "
                                : "expected '=' after the key ",
                            key, "; the option keys_without_values allows a key alone")
                        .view());
    }

    constexpr result<> finish(bool shares_defaults) {
        if (defaults_ != table_builder::root && shares_defaults)
            if (result<> outcome = share_defaults(); !outcome) return outcome;
        tables_.finish();
        return {};
    }

private:
    using origin = table_builder::origin;
    using number = table_builder::number;

    [[nodiscard]] constexpr bool is(ini_dialect dialect) const { return options_.dialect == dialect; }

    // Finds an invisible character at either end of a key or a value, where it looks like a blank but would
    // not be trimmed. Returns its offset.
    [[nodiscard]] constexpr std::size_t no_break_space_around(std::string_view text) const {
        if (text.size() < 2) return none;
        const char* const first = text.data();
        const char* const last = first + text.size() - 2;
        if (first[0] == '\xC2' && first[1] == '\xA0') return builder_.offset_of(text);
        return last[0] == '\xC2' && last[1] == '\xA0' ? builder_.offset_of(text) + text.size() - 2 : none;
    }

    [[nodiscard]] constexpr config_node as_it_is(std::string_view text) const {
        return builder_.string_in_source(builder_.offset_of(text), text);
    }

    // In a case-insensitive dialect, the document keeps a name's first spelling.
    RIGHTMOST_DETAIL_NOINLINE constexpr config_node first_spelling(number table, std::string_view name) {
        std::uint64_t hash = table;
        for (const char byte : name) hash = mixed(hash, byte_of(lower_case(byte)));
        config_node& known = spellings_[hash];
        if (known.type == node_type::missing || !equal_in_any_case(store_.string_of(known), name))
            known = as_it_is(name);
        return known;
    }

    constexpr bool is_section(const config_node& value) {
        return table_builder::is_container(value) &&
               tables_.container_at(table_builder::number_of(value)).made_by != origin::array;
    }

    constexpr result<> enter(number outer, const config_node& name) {
        const std::size_t depth = tables_.container_at(outer).depth + std::size_t{1};
        if (depth > bounds_.nesting) return builder_.too_deep(bounds_);
        const table_builder::place found = tables_.find_or_add(outer, name);
        table_builder::entry& section = tables_.entry_at(found.entry);
        if (found.is_new)
            section.value = tables_.open(origin::header, depth, name.offset);
        else if (!is_section(section.value))
            return outer != table_builder::root
                       ? enter(table_builder::root, joined(name))
                       : builder_.clash("the section ", {}, name, " has the name of the key",
                                        section.key.offset);
        else if (is(ini_dialect::python) && options_.repeated == repeated_key::error &&
                 store_.string_of(name) != "DEFAULT")
            return builder_.clash("the section ", {}, name, " is repeated; the first is", section.key.offset,
                                  allow_repeats);
        section_ = table_builder::number_of(section.value);
        section_name_ = name;
        if (is(ini_dialect::python) && store_.string_of(name) == "DEFAULT") defaults_ = section_;
        return {};
    }

    // In lower case, as far as it is made of git's characters; a key starts with a letter.
    constexpr config_node git_name(std::string_view text) {
        const std::size_t first = store_.text.size();
        for (const char byte : text) {
            if (!is_letter(byte) && !is_digit(byte) && byte != '-') break;
            store_.text.push_back(lower_case(byte));
        }
        return builder_.string_since(builder_.offset_of(text), first);
    }

    // [name], [name "subsection"] or [name.subsection]
    RIGHTMOST_DETAIL_NOINLINE constexpr result<> begin_git_section(std::string_view text) {
        const config_node name = git_name(text);
        const std::size_t first = store_.text.size();
        std::size_t at = name.count();
        for (; at < text.size() && text[at] == '.'; at += 1 + git_name(text.substr(at + 1)).count())
            if (at != name.count()) store_.text.push_back('.');
        if (const std::size_t quote = text.find_first_not_of(" \t", at);
            quote != at && quote != none && text[quote] == '"') {
            if (at != name.count()) store_.text.push_back('.');
            for (at = quote + 1; text[at] != '"'; ++at)
                store_.text.push_back(text[at] == '\\' ? text[++at] : text[at]);
            ++at;
        }
        if (name.count() == 0 || at != text.size())
            return unexpected_character(builder_.source(), name.offset + at,
                                        "; expected [section] or [section \"subsection\"]");
        const config_node subsection = builder_.string_since(name.offset + name.count(), first);
        if (result<> outcome = enter(table_builder::root, name); !outcome || at == name.count())
            return outcome;
        return enter(section_, subsection);
    }

    // Where a key of the open section has the name of a subsection, that is the section "section.subsection".
    constexpr config_node joined(const config_node& subsection) {
        heap_array<char> name;
        write_text(name, store_.string_of(section_name_));
        name.push_back('.');
        write_text(name, store_.string_of(subsection));
        const std::size_t first = store_.text.size();
        store_.text.append(name.data(), name.size());
        return builder_.string_since(subsection.offset, first);
    }

    RIGHTMOST_DETAIL_INLINE constexpr result<> add(std::string_view name, const config_node& value) {
        if (const std::size_t at = no_break_space_around(name); at != none) [[unlikely]]
            return unexpected_character(builder_.source(), at, "; use a blank");
        const config_node key = is(ini_dialect::git)                     ? git_name(name)
                                : options_.dialect >= ini_dialect::samba ? first_spelling(section_, name)
                                                                         : as_it_is(name);
        if (is(ini_dialect::git) && (key.count() != name.size() || !is_letter(name[0])))
            return fail("a key of git starts with a letter, and has only letters, digits and '-'");
        if (is(ini_dialect::python) && section_ == table_builder::root)
            return fail("expected a [section] before the first key");
        const table_builder::place found = tables_.find_or_add(section_, key);
        if (!found.is_new) [[unlikely]]
            return add_again(tables_.entry_at(found.entry), key, value);
        tables_.entry_at(found.entry).value = value;
        return {};
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_again(table_builder::entry& first, config_node key,
                                                           config_node value) {
        if (is_section(first.value)) {
            const config_node subsection = std::exchange(first.value, value),
                              name = joined(std::exchange(first.key, key));
            tables_.entry_at(tables_.find_or_add(table_builder::root, name).entry).value = subsection;
            return {};
        }
        if (options_.repeated == repeated_key::error) {
            path_text path{};
            if (section_ != table_builder::root) path.add_key(store_.string_of(section_name_));
            return builder_.repeated(path, key, first.key.offset, allow_repeats);
        }
        if (options_.repeated == repeated_key::last_wins) first.value = value;
        if (options_.repeated != repeated_key::collect) return {};
        const config_node earlier = first.value;
        const bool is_array = table_builder::is_container(earlier);
        const std::size_t depth = tables_.container_at(section_).depth + std::size_t{1};
        if (depth > bounds_.nesting) return builder_.too_deep(bounds_);
        if (!is_array) first.value = tables_.open(origin::array, depth, earlier.offset);
        // Adding an item may move `first`.
        const number array = table_builder::number_of(first.value);
        if (!is_array) tables_.add_item(array, earlier);
        tables_.add_item(array, value);
        return {};
    }

    // Each section of configparser has the keys of [DEFAULT] too.
    RIGHTMOST_DETAIL_NOINLINE constexpr result<> share_defaults() {
        std::size_t size = builder_.source().size();
        for (number section = tables_.container_at(table_builder::root).head; section != 0;
             section = tables_.entry_at(section).next)
            for (number each = tables_.container_at(defaults_).head; each != 0;
                 each = tables_.entry_at(each).next) {
                const table_builder::entry shared = tables_.entry_at(each);
                const table_builder::place found = tables_.find_or_add(
                    table_builder::number_of(tables_.entry_at(section).value), shared.key);
                if (!found.is_new) continue;
                tables_.entry_at(found.entry).value = shared.value;
                // A key costs more memory than its text.
                if ((size += 64 + shared.key.count() + shared.value.count()) > size_limit(bounds_))
                    return builder_.past_limit(
                        "with the keys of [DEFAULT] in each section, the text is larger than the limit of ",
                        size_limit(bounds_), " bytes");
            }
        return {};
    }

    static constexpr std::string_view allow_repeats = "; the option repeated allows that";

    document_builder& builder_;
    config_store& store_;
    config_limits bounds_;
    table_builder tables_;
    ini_options options_;
    number section_ = table_builder::root, defaults_ = table_builder::root;
    config_node section_name_{};
    number_map<config_node> spellings_;
};

} // namespace rightmost::detail::ini_syntax
