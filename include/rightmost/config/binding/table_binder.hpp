// The parts of binding a table that do not depend on its type: tags, and errors about keys.
#pragma once

#include <rightmost/config/binding/scalar_binder.hpp>
#include <rightmost/support/suggestions.hpp>

#include <cstdint>
#include <span>
#include <string_view>

namespace rightmost::detail {

// The keys of the table that a struct is read from. The structs that are flattened into it share them.
struct table_keys {
    std::span<const config_field> fields;
    std::span<std::uint32_t> misspelt_at; // by field: the offset of a key that is close to it, from 1
    bool is_loose;
    std::string_view tag;

    [[nodiscard]] constexpr std::size_t find(std::string_view key) const {
        return find_field(fields, key, is_loose);
    }

    [[nodiscard]] constexpr bool contains(std::string_view key) const {
        return find(key) != fields.size() || (!tag.empty() && same_words(key, tag));
    }
};

class table_binder : public scalar_binder {
public:
    // This applies whatever nesting the reader allowed, because binding and the struct's destructor recurse.
    static constexpr std::size_t deepest = 1024;

    constexpr explicit table_binder(const config_store& document) : scalar_binder(document) {}

protected:
    // Returns the index of the alternative that the table's tag names, or their count after an error.
    constexpr std::size_t tagged(const config_place& place, std::string_view tag,
                                 std::span<const std::string_view> names) {
        const config_member given = member_like(place.value, tag);
        for (std::size_t at = 0; at < names.size(); ++at)
            if (given.value.as_string() && same_words(*given.value.as_string(), names[at])) {
                tag_ = tag;
                return at;
            }
        fixed_text<400> wanted{};
        for (std::size_t at = 0; at < names.size(); ++at)
            write_quoted(wanted << (at == 0 ? "" : at + 1 < names.size() ? ", " : " or "), names[at]);
        if (place.node().type != node_type::table)
            wrong_type(place, "a table");
        else if (!given.value.exists())
            missing_key(place, tag, 0);
        else
            wrong_type(inside(place, given), wanted.view(), true);
        return names.size();
    }

    // An error with a key path is reported at that key.
    RIGHTMOST_DETAIL_COLD constexpr void refuse_whole(const config_place& place, const result<>& checked) {
        for (parse_error problem : checked.errors()) {
            heap_array<char> inner, why;
            write_text(inner, problem.key_path());
            config_value at = place.value;
            for (std::size_t offset = 0; offset < inner.size();) {
                path_step step;
                if (!step.read({inner.data(), inner.size()}, offset)) break;
                const config_value part =
                    step.index != step.by_key ? at[step.index] : member_like(at, step.name()).value;
                if (!part.exists()) break;
                at = part;
            }
            problem.set_key_path({});
            problem.write_message(why);
            problems.add(place, value_access::node(at).offset, {why.data(), why.size()}, error_kind::refused,
                         {inner.data(), inner.size()});
        }
    }

    RIGHTMOST_DETAIL_COLD constexpr void repeated_key(const config_place& place, const config_value& key,
                                                      std::size_t earlier) {
        fixed_text<100> why{};
        write_number(why << "the key means the same as that at line ", store.position_of(earlier).line);
        problems.add(place, value_access::node(key).offset, why.view());
    }

    RIGHTMOST_DETAIL_COLD constexpr void unknown_key(const config_place& place, const config_value& key,
                                                     std::span<const config_field> names,
                                                     std::span<std::uint32_t> misspelt_at) {
        const std::uint32_t offset = value_access::node(key).offset;
        fixed_text<200> why{};
        why << "unknown key";
        if (!names.empty() && problems.has_room_at(offset)) {
            const nearest_name found = nearest(place.key, names);
            write_quoted(why << found.opening(), names[found.index].key);
            why << found.closing();
            if (found.is_close) misspelt_at[found.index] = offset + 1;
        }
        problems.add(place, offset, why.view());
    }

    // A missing key is reported at its table, or after its likely misspelling, so that the first error is the
    // one that helps.
    RIGHTMOST_DETAIL_COLD constexpr void missing_key(const config_place& table, std::string_view name,
                                                     std::uint32_t misspelt_at) {
        problems.add({{}, &table, name}, misspelt_at != 0 ? misspelt_at - 1 : table.node().offset,
                     "missing key");
    }

    RIGHTMOST_DETAIL_COLD constexpr void too_deep(const config_place& place) {
        fixed_text<100> why{};
        write_number(why << "the value nests deeper than the binding limit of ", deepest);
        problems.add(place, place.node().offset, why.view(), error_kind::limit);
    }

    std::string_view tag_; // the key that has chosen the struct about to be filled
};

} // namespace rightmost::detail
