// A syntax tree as a compiler keeps one: nodes of a few bytes, which are freed all at once.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <new>
#include <string_view>
#include <vector>

// The pointers to its children follow it. A leaf has its text instead.
struct arena_node {
    char kind;
    std::uint32_t size; // of those
    const char* text;
};

class arena {
public:
    std::size_t count = 0; // of nodes

    const arena_node* leaf(std::string_view text) { return add('t', text.size(), text.data(), 0); }

    const arena_node* make(char kind, std::same_as<const arena_node*> auto... children) {
        arena_node* const node = add(kind, sizeof...(children), nullptr, sizeof...(children));
        [[maybe_unused]] auto* child = reinterpret_cast<const arena_node**>(node + 1);
        ((*child++ = children), ...);
        return node;
    }

    // It keeps its memory, so that page faults are not what is measured.
    void clear(std::size_t text_size) {
        if (memory_.size() < 8 * text_size + 8) memory_.resize(8 * text_size + 8);
        used_ = count = 0;
    }

private:
    arena_node* add(char kind, std::size_t size, const char* text, std::size_t children) {
        void* const place = memory_.data() + used_;
        used_ += sizeof(arena_node) / sizeof(void*) + children;
        ++count;
        return new (place) arena_node{kind, static_cast<std::uint32_t>(size), text};
    }

    std::vector<const arena_node*> memory_; // no byte of Lua makes more than 8 of these
    std::size_t used_ = 0;
};
