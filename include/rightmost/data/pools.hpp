// Where the arrays of a parser's data lie: in one pool of the exact size for each type of element.
//
// Each part of the data is a struct of numbers and pointers, with a member `transfer(archive)` that lists
// them. That one list serves to measure the part, to copy it into pools, and to point a new struct at those
// pools.
#pragma once

#include <rightmost/data/lexer_tables.hpp>

#include <concepts>
#include <cstdint>

namespace rightmost::detail {

template <class Element, int Size>
struct frozen_array {
    Element elements[static_cast<unsigned>(Size > 0 ? Size : 1)];
};

template <class... Element>
struct pool_list {
    static constexpr int count = sizeof...(Element);

    template <class T>
    static constexpr int number_of = [] {
        int number = 0;
        static_cast<void>(((std::same_as<T, Element> || ++number == 0) || ...));
        return number;
    }();

    template <int... Size>
    struct of_sizes : frozen_array<Element, Size>... {};
};

// The numbers of a part go into the first pool.
using pools = pool_list<bit_block, byte_set, int, short, std::uint16_t, std::uint8_t, token_rank, bool, char>;

template <class Element, int Size>
constexpr const Element* start_of_pool(const frozen_array<Element, Size>& pool) {
    return pool.elements;
}

// The archive that measures. The others keep their place in each pool with it.
struct pool_sizes {
    int of[pools::count]{};

    // Reserves `count` more elements, and returns the index of the first.
    template <class Element>
    constexpr int take(int count) {
        return (of[pools::number_of<Element>] += count) - count;
    }

    constexpr void numbers(const auto&... each) { take<bit_block>(sizeof...(each)); }

    template <class Element>
    constexpr void array(const Element*, int count) {
        take<Element>(count);
    }
};

template <class Pools>
struct pool_reader {
    const Pools& from;
    pool_sizes used{};

    template <class... Number>
    constexpr void numbers(Number&... each) {
        ((each = static_cast<Number>(start_of_pool<bit_block>(from)[used.take<bit_block>(1)])), ...);
    }

    template <class Element>
    constexpr void array(const Element*& first, int count) {
        first = start_of_pool<Element>(from) + used.take<Element>(count);
    }
};

// The simplest part.
template <class Element>
struct stored_array {
    int size;
    const Element* items;

    constexpr void transfer(auto& archive) {
        archive.numbers(size);
        archive.array(items, size);
    }
};

template <class Part>
concept data_part = requires(Part part, pool_sizes& archive) { part.transfer(archive); };

// The pools must outlive the part.
template <data_part Part, class Pools>
constexpr Part part_in(const Pools& stored) {
    Part part{};
    pool_reader<Pools> reader{stored};
    part.transfer(reader);
    return part;
}

} // namespace rightmost::detail
