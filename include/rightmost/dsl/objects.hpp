// The typed object of the DSL behind each node of a grammar's outline.
#pragma once

#include <rightmost/dsl/stages.hpp>

#include <type_traits>

namespace rightmost::detail {

// Each node's place among its parent's children.
struct node_places : job {
    int place[max_outline_nodes];
    int children[max_outline_nodes];

    constexpr void advance(const outline& source) {
        for (enter(); more(source.count - 1); ++cursor)
            place[cursor + 1] = children[source.parent[cursor + 1]]++;
    }
};

template <const auto& Grammar, node_id Node, class Source = typename grammar_stages<Grammar>::source,
          int Count = constant_of<Source, &outline::count>>
inline constexpr node_id parent_of = frozen<Source, narrowest<Count>, Count, &outline::parent>.elements[Node];

template <const auto& Grammar, node_id Node, class Source = typename grammar_stages<Grammar>::source,
          int Count = constant_of<Source, &outline::count>>
inline constexpr int place_of =
    frozen<staged<node_places, Source>, narrowest<Count>, Count, &node_places::place>.elements[Node];

// The object of the DSL that wrote a node of the outline.
template <const auto& Grammar, node_id Node>
constexpr const auto& object_at() {
    if constexpr (Node == 0) {
        return Grammar;
    } else {
        constexpr node_id parent = parent_of<Grammar, Node>;
        constexpr int place = place_of<Grammar, Node>;
        // Not part_at, which would be one more function with the types of all the rules in its name.
        return hana::at_impl<hana::basic_tuple_tag>::apply(
            object_at<Grammar, parent>().parts, std::integral_constant<std::size_t, std::size_t{place}>{});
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
