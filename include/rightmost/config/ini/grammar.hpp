// INI, in the dialect of docs/formats.md.
#pragma once

#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/config/document/table_builder.hpp>
#include <rightmost/dsl/parser.hpp>

#include <string_view>

namespace rightmost::detail::ini_syntax {

class reader {
public:
    document_builder& builder;
    config_limits bounds;
    table_builder tables;

    constexpr reader(document_builder& document, const ini_options& options, const config_limits& allowed)
        : builder(document), bounds(allowed), tables(document), options_(options) {}

    constexpr result<> begin_section(std::string_view header) {
        std::string_view name = after_blanks(header);
        name.remove_suffix(1);
        while (!name.empty() && is_blank(name.back())) name.remove_suffix(1);
        if (name.empty()) return fail("the section has no name");
        if (bounds.nesting < 2) return builder.too_deep(bounds);
        const config_node key = as_it_is(name);
        const table_builder::place found = tables.find_or_add(table_builder::root, key);
        table_builder::entry& section = tables.entry_at(found.entry);
        if (found.is_new)
            section.value = tables.open(origin::header, 2, key.offset);
        else if (!table_builder::is_container(section.value) ||
                 tables.container_at(table_builder::number_of(section.value)).made_by == origin::array)
            return builder.clash("the section ", {}, key, " has the name of the key", section.key.offset);
        section_ = table_builder::number_of(section.value);
        section_name_ = key;
        return {};
    }

    constexpr result<> add_plain(std::string_view key, std::string_view rest) {
        const std::string_view value = after_blanks(rest);
        if (const std::size_t at = no_break_space_around(value); at != none) [[unlikely]]
            return unexpected_character(builder.source(), at, "; use a blank, or put the value in quotes");
        return add(as_it_is(key), as_it_is(value));
    }

    constexpr result<> add_quoted(std::string_view key, std::string_view rest) {
        const std::string_view quoted = after_blanks(rest);
        return add(as_it_is(key), builder.string_in_source(builder.offset_of(quoted),
                                                           {quoted.data() + 1, quoted.size() - 2}));
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_alone(std::string_view key) {
        if (options_.keys_without_values)
            return add(as_it_is(key), make_node(node_type::null, builder.offset_of(key)));
        const std::size_t offset = builder.offset_of(key);
        if (!name_of_lookalike(decode_utf8(key).code_point).empty())
            return unexpected_character(builder.source(), offset, "; expected a key or a section");
        if (builder.source().substr(offset + key.size()).starts_with('\0'))
            return unexpected_character(builder.source(), offset + key.size(), "");
        return fail(quoting("expected '=' or ':' after the key ", key,
                            "; the option keys_without_values allows a key alone")
                        .view());
    }

private:
    using origin = table_builder::origin;

    static constexpr bool is_blank(char character) { return character == ' ' || character == '\t'; }

    static constexpr std::size_t none = config_store::none;

    // At either end of a key or a value it looks like a blank, which would not count. Returns its offset.
    [[nodiscard]] constexpr std::size_t no_break_space_around(std::string_view text) const {
        if (text.size() < 2) return none;
        const char* const first = text.data();
        const char* const last = first + text.size() - 2;
        if (first[0] == '\xC2' && first[1] == '\xA0') return builder.offset_of(text);
        return last[0] == '\xC2' && last[1] == '\xA0' ? builder.offset_of(text) + text.size() - 2 : none;
    }

    // A token without its first character, which is a bracket or a separator, and the blanks after that.
    static constexpr std::string_view after_blanks(std::string_view token) {
        const char* at = token.data() + 1;
        const char* const end = token.data() + token.size();
        while (at != end && is_blank(*at)) ++at;
        return {at, static_cast<std::size_t>(end - at)};
    }

    [[nodiscard]] constexpr config_node as_it_is(std::string_view text) const {
        return builder.string_in_source(builder.offset_of(text), text);
    }

    RIGHTMOST_DETAIL_INLINE constexpr result<> add(const config_node& key, const config_node& value) {
        if (const std::size_t at = no_break_space_around(builder.source().substr(key.offset, key.count()));
            at != none) [[unlikely]]
            return unexpected_character(builder.source(), at, "; use a blank");
        const table_builder::place found = tables.find_or_add(section_, key);
        if (!found.is_new) [[unlikely]]
            return add_again(tables.entry_at(found.entry), key, value);
        tables.entry_at(found.entry).value = value;
        return {};
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_again(table_builder::entry& first, config_node key,
                                                           config_node value) {
        if (options_.repeated == repeated_key::error) {
            path_text path{};
            if (section_ != table_builder::root) path.add_key(builder.store().string_of(section_name_));
            return builder.repeated(path, key, first.key.offset);
        }
        if (options_.repeated == repeated_key::last_wins) first.value = value;
        if (options_.repeated != repeated_key::collect) return {};
        const config_node earlier = first.value;
        const bool is_array = table_builder::is_container(earlier);
        const std::size_t depth = tables.container_at(section_).depth + std::size_t{1};
        if (depth > bounds.nesting) return builder.too_deep(bounds);
        if (!is_array) first.value = tables.open(origin::array, depth, earlier.offset);
        // Adding an item may move `first`.
        const table_builder::number array = table_builder::number_of(first.value);
        if (!is_array) tables.add_item(array, earlier);
        tables.add_item(array, value);
        return {};
    }

    ini_options options_;
    table_builder::number section_ = table_builder::root;
    config_node section_name_{};
};

inline constexpr token newline{"line break", R"([\r\n])", drop};
inline constexpr token header{"section", bytes(R"(\[[^\]\r\n\0]*\])")};
inline constexpr token key{"key", bytes(R"([^=:;#\[ \t\r\n\0]([^=: \t\r\n\0]|[ \t]+[^=:;# \t\r\n\0])*)")};

// A value's token starts at its separator, which tells it from a key with no help from the parser. It ends
// before trailing blanks and a comment. Where both match the same text, the quoted one wins.
inline constexpr token quoted_value{"quoted value", bytes(R"([=:][ \t]*("[^"\r\n\0]*"|'[^'\r\n\0]*'))")};
inline constexpr token plain_value{"value", bytes(R"([=:]([^ \t\r\n\0]|[ \t]+[^;# \t\r\n\0])*)")};

inline constexpr nonterminal<> document{"document"}, lines{"lines"}, statement{"statement"};

inline constexpr grammar ini_grammar{
    document.is(lines, opt(statement)),
    lines.is(),
    lines.is(lines, opt(statement), newline),
    statement.is(header).then(&reader::begin_section),
    statement.is(key, quoted_value).then(&reader::add_quoted),
    statement.is(key, plain_value).then(&reader::add_plain),
    statement.is(key).then(&reader::add_alone),
    skip("[ \t]+"),
    skip(bytes(R"([;#][^\r\n\0]*)")),
    context<reader>,
};

} // namespace rightmost::detail::ini_syntax
