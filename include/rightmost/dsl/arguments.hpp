// The values of a production's right side: where they lie on the stacks, and how those of groups are made.
#pragma once

#include <rightmost/dsl/groups.hpp>
#include <rightmost/support/compiler.hpp>

#include <type_traits>
#include <utility>

namespace rightmost::detail {

// Each kind of argument has a `type`, knows how many values it has on the stack of T, and can `get` and `pop`
// them. This kind is a single value that lies under `Depth` others on its stack.
template <class Value, int Depth>
struct stacked {
    using type = Value;
    static constexpr bool is_made = false, has_span = false;

    template <class T>
    static constexpr int count_on = std::same_as<Value, T> ? 1 : 0;

    // Whether it is the lowest of the rule's Count values on the stack of T.
    template <class T, int Count>
    static constexpr bool is_lowest = std::same_as<Value, T> && Depth == Count - 1;

    template <bool Moves = true>
    RIGHTMOST_DETAIL_INLINE static constexpr std::conditional_t<Moves, Value&&, Value&> get(auto& stacks,
                                                                                            const auto&) {
        return static_cast<std::conditional_t<Moves, Value&&, Value&>>(
            stacks.template of<Value>().peek(Depth));
    }

    RIGHTMOST_DETAIL_INLINE static constexpr bool pop(auto& stacks) {
        stacks.template of<Value>().pop();
        return true;
    }
};

// The value of a group. If it needs its text, that is the text of the handle's symbols from First up to Last.
template <class Value, grouping How, int First, int Last, class... Inner>
struct made {
    using type = Value;
    static constexpr bool is_made = true;
    static constexpr bool has_span =
        How == grouping::located ||
        (How == grouping::choice && sizeof...(Inner) == 0 && std::same_as<Value, std::string_view>) ||
        (Inner::has_span || ...);

    template <class T>
    static constexpr int count_on = (0 + ... + Inner::template count_on<T>);

    template <bool Moves = true>
    RIGHTMOST_DETAIL_INLINE static constexpr Value get([[maybe_unused]] auto& stacks,
                                                       [[maybe_unused]] const auto& where) {
        if constexpr (std::same_as<Value, no_common_type> ||
                      (How == grouping::optional && sizeof...(Inner) == 0))
            return {};
        else if constexpr (How == grouping::optional)
            return Value(std::in_place, Inner::template get<Moves>(stacks, where)...);
        else if constexpr (How == grouping::located && sizeof...(Inner) == 0)
            return where.part(First, Last);
        else if constexpr (How == grouping::located)
            return {decltype(Value::value)(Inner::template get<Moves>(stacks, where)...),
                    where.part(First, Last)};
        else if constexpr (sizeof...(Inner) == 0)
            return where.part(First, Last).text;
        else
            return Value(Inner::template get<Moves>(stacks, where)...);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr bool pop([[maybe_unused]] auto& stacks) {
        return (Inner::pop(stacks) && ...);
    }
};

// What an action in mid-rule sees of a value to its left: the value itself, or a copy of a group's.
template <class Argument>
struct borrowed {
    using type =
        std::conditional_t<Argument::is_made, const typename Argument::type, typename Argument::type&>;
    static constexpr bool is_made = true, has_span = Argument::has_span;

    template <class T>
    static constexpr int count_on = 0;

    RIGHTMOST_DETAIL_INLINE static constexpr decltype(auto) get(auto& stacks, const auto& where) {
        return Argument::template get<false>(stacks, where);
    }

    static constexpr bool pop(auto&) { return true; }
};

// A node of a rule's right side, in one expansion of the rule. The nodes are in preorder.
struct laid_out_part {
    const char* type; // of a symbol that is there
    bool is_there, has_value;
    int depth, first, last, end;
};

struct layout_writer {
    laid_out_part* nodes;
    int count = 0;
    int symbols = 0;

    // These follow outline::write_out.
    template <class Part>
    constexpr bool add(const Part*, int, bool is_there) {
        constexpr bool has_value = !std::is_void_v<typename Part::value_type>;
        for (int below = 0; has_value && is_there && below < count; ++below)
            if (same_address(nodes[below].type, &type_tag<typename Part::value_type>)) ++nodes[below].depth;
        nodes[count] = {is_there ? &type_tag<typename Part::value_type> : &type_tag<void>,
                        is_there,
                        has_value,
                        0,
                        0,
                        0,
                        count + 1};
        ++count;
        symbols += is_there ? 1 : 0;
        return true;
    }

    template <grouping How, class... Parts>
    constexpr bool add(const group<How, Parts...>*, int expansion_index, bool is_there) {
        const int own = count++;
        nodes[own] = {&type_tag<void>,
                      is_there,
                      !std::is_void_v<typename group<How, Parts...>::value_type>,
                      0,
                      symbols,
                      0,
                      0};
        if constexpr (How == grouping::choice) {
            [[maybe_unused]] const bool in_order[]{
                (add(static_cast<const Parts*>(nullptr), expansion_index,
                     is_there && expansion_index >= 0 && expansion_index < expansions_of<Parts>),
                 expansion_index -= expansions_of<Parts>, true)...};
        } else {
            add_all<Parts...>(How == grouping::optional ? expansion_index - 1 : expansion_index,
                              is_there && (How != grouping::optional || expansion_index != 0));
        }
        nodes[own].last = symbols;
        nodes[own].end = count;
        return true;
    }

    template <class... Parts>
    constexpr void add_all([[maybe_unused]] int expansion_index, [[maybe_unused]] bool is_there) {
        [[maybe_unused]] const bool in_order[]{
            true, (add(static_cast<const Parts*>(nullptr), expansion_index % expansions_of<Parts>, is_there),
                   expansion_index /= expansions_of<Parts>, true)...};
    }
};

template <int Size>
struct right_side {
    laid_out_part nodes[static_cast<unsigned>(Size)];
    int symbols;

    struct child {
        int place, node;
    };

    // The children of a node, or of the whole for -1, that are there and have values.
    [[nodiscard]] constexpr int valued(int parent, child* found) const {
        int count = 0;
        for (int node = parent + 1, place = 0; node < (parent < 0 ? Size - 1 : nodes[parent].end);
             node = nodes[node].end, ++place)
            if (nodes[node].is_there && nodes[node].has_value) found[count++] = {place, node};
        return count;
    }
};

// The arguments of one expansion of these parts. For an action in mid-rule they lie before its handle.
template <int Expansion, bool AreBefore, class... Parts>
struct arguments_of {
    static constexpr int size = 1 + [] {
        int all = 0;
        for (const int own : {0, nodes_in<Parts>...}) all += own;
        return all;
    }();

    static constexpr right_side<size> whole = [] {
        right_side<size> side{};
        layout_writer writer{side.nodes};
        writer.add_all<Parts...>(Expansion, true);
        side.symbols = writer.symbols;
        return side;
    }();

    struct children {
        typename right_side<size>::child of[static_cast<unsigned>(size)]{};
        int count;

        constexpr explicit children(int parent) : count(whole.valued(parent, of)) {}
    };

    // Result::of<Arguments...> for the children of a node.
    template <class Result, int Parent, class Tuple, int... Index>
    static auto gather(std::integer_sequence<int, Index...>) {
        [[maybe_unused]] constexpr children found(Parent);
        return decltype(Result::of(argument<found.of[Index].node>(
            &part_at<found.of[Index].place>(std::declval<const Tuple&>()))...)){};
    }

    template <class Value, grouping How, int Node>
    struct grouped {
        template <class... Inner>
        static auto of(Inner...) {
            constexpr int shift = AreBefore ? whole.symbols : 0;
            if constexpr (sizeof...(Inner) == 1 && (std::same_as<Value, typename Inner::type> && ...))
                return (Inner{}, ...);
            else
                return made<Value, How, whole.nodes[Node].first - shift, whole.nodes[Node].last - shift,
                            Inner...>{};
        }
    };

    template <int Node, class Part>
    static auto argument(const Part*) -> stacked<typename Part::value_type, whole.nodes[Node].depth>;

    template <int Node, grouping How, class... Inner>
    static auto argument(const group<How, Inner...>*) {
        return gather<grouped<typename group<How, Inner...>::value_type, How, Node>, Node,
                      hana::basic_tuple<Inner...>>(std::make_integer_sequence<int, children(Node).count>{});
    }

    template <class Result>
    using into = decltype(gather<Result, -1, hana::basic_tuple<Parts...>>(
        std::make_integer_sequence<int, children(-1).count>{}));
};

} // namespace rightmost::detail
