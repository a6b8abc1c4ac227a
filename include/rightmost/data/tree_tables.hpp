// What a grammar says of its trees: which rules make nodes, which children are fields, and which skips are
// kept.
#pragma once

#include <rightmost/data/vocabulary.hpp>

#include <cstdint>

namespace rightmost::detail {

struct tree_tables {
    // A node with `no_field` inherits the field of the list or hidden rule that contains it. Separators and
    // comments have `never_a_field`, and inherit none.
    static constexpr std::uint16_t no_field = 0, never_a_field = 1;

    enum production_flags : std::uint8_t { is_written = 1, makes_node = 2, has_fields = 4 };

    vocabulary kinds;  // the symbols; then `error` and the kept skips, unless they are symbols
    vocabulary fields; // the first two have no name
    int production_count, item_count, skip_count;
    symbol_id error_kind;
    bool any_fields;

    const std::uint8_t* flags;     // by production
    const std::uint16_t* kind_of;  // by production
    const std::uint16_t* field_of; // by item, of the symbol after its dot
    const symbol_id* kind_of_skip; // 0 for one that trees leave out

    constexpr void transfer(auto& archive) {
        kinds.transfer(archive);
        fields.transfer(archive);
        archive.numbers(production_count, item_count, skip_count, error_kind, any_fields);
        archive.array(flags, production_count);
        archive.array(kind_of, production_count);
        archive.array(field_of, any_fields ? item_count : 0);
        archive.array(kind_of_skip, skip_count);
    }
};

} // namespace rightmost::detail
