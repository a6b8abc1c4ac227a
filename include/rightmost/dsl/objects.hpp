// The typed object of the DSL behind each node of a grammar's outline.
#pragma once

#include <rightmost/dsl/stages.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost::detail {

// Each node's parent, and its place among that one's children.
struct outline_shape {
    int count;
    const node_id* parent;
    const int* place;

    constexpr void transfer(auto& archive) {
        archive.numbers(count);
        archive.array(parent, count);
        archive.array(place, count);
    }
};

struct node_places : job {
    int place[max_outline_nodes];
    int children[max_outline_nodes];

    constexpr void advance(const outline& source) {
        for (enter(); more(source.count - 1); ++cursor)
            place[cursor + 1] = children[source.parent[cursor + 1]]++;
    }
};

constexpr outline_shape shape_of_outline(const outline& source, const node_places& places) {
    return {source.count, source.parent, places.place};
}

template <const auto& Grammar>
inline constexpr const outline_shape& shape_in =
    frozen<stored<outline_shape, shape_of_outline, outline_of<Grammar>,
                  staged<node_places, outline_of<Grammar>>>>::value;

template <const auto& Grammar, node_id Node>
inline constexpr node_id parent_of = shape_in<Grammar>.parent[Node];

template <const auto& Grammar, node_id Node>
inline constexpr int place_of = shape_in<Grammar>.place[Node];

// The object of the DSL that wrote a node of the outline.
template <const auto& Grammar, node_id Node>
constexpr const auto& object_at() {
    if constexpr (Node == 0) {
        return Grammar;
    } else {
        // Not part_at, which would be one more function with the types of all the rules in its name.
        return hana::at_impl<hana::basic_tuple_tag>::apply(
            object_at<Grammar, parent_of<Grammar, Node>>().parts,
            std::integral_constant<std::size_t, std::size_t{place_of<Grammar, Node>}>{});
    }
}

template <const auto& Grammar, node_id Node>
using object_type = std::remove_cvref_t<decltype(object_at<Grammar, Node>())>;

// The type of a node's value; the root stands for none.
template <const auto& Grammar, node_id Node>
auto type_at() {
    if constexpr (Node == 0)
        return std::type_identity<void>{};
    else
        return std::type_identity<typename object_type<Grammar, Node>::value_type>{};
}

} // namespace rightmost::detail
