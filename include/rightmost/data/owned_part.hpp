// A part of a parser's data that was built at run time, with its arrays on the heap.
#pragma once

#include <rightmost/data/pools.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstddef>

namespace rightmost::detail {

template <class Element>
constexpr const Element* start_of_pool(const heap_array<Element>& pool) {
    return pool.data();
}

// The archive that copies to the heap.
template <class List>
struct heap_pools;

template <class... Element>
struct heap_pools<pool_list<Element...>> : heap_array<Element>... {
    constexpr void numbers(const auto&... each) {
        (heap_array<bit_block>::push_back(static_cast<bit_block>(each)), ...);
    }

    template <class Own>
    constexpr void array(const Own* from, int count) {
        heap_array<Own>::append(from, static_cast<std::size_t>(count));
    }
};

template <data_part Part>
class owned_part {
public:
    constexpr explicit owned_part(Part part) : part_((part.transfer(stored_), part_in<Part>(stored_))) {}
    constexpr owned_part(const owned_part& other) : owned_part(other.part_) {}
    constexpr owned_part(owned_part&&) noexcept = default;
    constexpr owned_part& operator=(const owned_part& other) { return *this = owned_part(other); }
    constexpr owned_part& operator=(owned_part&&) noexcept = default;
    constexpr ~owned_part() = default;

    constexpr const Part& operator*() const { return part_; }

private:
    heap_pools<pools> stored_;
    Part part_;
};

} // namespace rightmost::detail
