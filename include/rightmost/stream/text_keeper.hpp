// The part of a stream's text that is still needed.
#pragma once

#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/small_stack.hpp>

#include <cstddef>
#include <span>
#include <string_view>

namespace rightmost::detail {

// The window lies in a block of memory. When the block is full, the end of the window moves to the start of a
// block. That is the same block, unless values still have views into it; then the old block is kept until
// they are gone. Of the dropped text, only landmarks remain, for the places where an error may yet be
// reported. With a fixed stack there are two blocks, which are the halves of the user's buffer.
template <parse_limits Limits>
class text_keeper {
public:
    static constexpr bool grows = storage<Limits>::grows;

    constexpr explicit text_keeper(std::span<char> buffer) : buffer_(buffer) {
        current_ = {buffer.data(), buffer.size() / 2, 0, {}, false};
        if constexpr (grows) current_ = {allocate(first_size), first_size, 0, {}, false};
    }

    text_keeper(const text_keeper&) = delete;
    text_keeper& operator=(const text_keeper&) = delete;

    constexpr ~text_keeper() {
        release(current_);
        for (; kept_.size() != 0; kept_.pop()) release(kept_.peek());
    }

    [[nodiscard]] constexpr text_window window() const {
        return {{current_.bytes, current_.size}, current_.first.offset};
    }
    [[nodiscard]] constexpr std::size_t end() const { return current_.end(); }
    [[nodiscard]] constexpr std::size_t room() const { return current_.capacity - current_.size; }
    [[nodiscard]] constexpr std::size_t most_in_window() const { return buffer_.size() / 2 - look_behind(); }

    // It must fit.
    constexpr void append(std::string_view text) {
        std::char_traits<char>::copy(current_.bytes + current_.size, text.data(), text.size());
        current_.size += text.size();
    }

    // Before `move_on`: some value has a view into that part.
    constexpr void pin(std::size_t begin, std::size_t end) {
        if (begin >= end) return;
        current_.is_pinned = current_.is_pinned || end > current_.first.offset;
        std::size_t low = 0;
        for (std::size_t high = kept_.size(); low < high;)
            if (const std::size_t middle = (low + high) / 2; kept_.data()[middle].end() > begin)
                high = middle;
            else
                low = middle + 1;
        for (; low < kept_.size() && kept_.data()[low].first.offset < end; ++low)
            kept_.data()[low].is_pinned = true;
    }

    // Before `move_on`: an error may be reported there. Offsets of one kind come in order.
    constexpr void mark(std::size_t offset) {
        auto& marks = marks_[1 - side_];
        if (marks.size() != 0 && marks.peek().where.offset == offset) return;
        if (!grows && marks.size() == most_marks) return;
        landmark made{position_of(offset), {}, 0};
        for (const char byte : text_from(offset)) {
            if (static_cast<std::size_t>(made.size) == sizeof made.bytes) break;
            made.bytes[made.size++] = byte;
        }
        marks.push(std::move(made));
    }

    // Keeps the text from an offset on. Returns whether there is room for more.
    constexpr bool move_on(std::size_t needed_from, std::size_t entries) {
        const std::string_view text = window().text;
        const std::size_t needed =
            needed_from > current_.first.offset ? needed_from - current_.first.offset : 0;
        std::size_t from = needed > look_behind() ? needed - look_behind() : 0;
        for (int back = 0; back < 3 && from != 0 && (byte_of(text[from]) & 0xC0) == 0x80; ++back) --from;
        block next{current_.bytes, current_.capacity, text.size() - from,
                   position_of(current_.first.offset + from), false};
        drop_unpinned();
        if constexpr (grows) {
            // Each move visits the whole stack, so it waits until there is enough text to make that
            // worthwhile.
            const std::size_t wanted =
                2 * next.size + 64 * (entries + kept_.size()) + (end() < usual_size ? end() : usual_size);
            if (current_.is_pinned || wanted > next.capacity || wanted < next.capacity / 4)
                next.bytes = allocate(next.capacity = wanted + wanted / 8);
        } else if (current_.is_pinned) {
            if (kept_.size() != 0) return false;
            next.bytes = buffer_.data() + (current_.bytes == buffer_.data() ? current_.capacity : 0);
        }
        std::char_traits<char>::move(next.bytes, text.data() + from, next.size);
        if (std::exchange(current_.is_pinned, false))
            kept_.push(block{current_});
        else if (next.bytes != current_.bytes)
            release(current_);
        current_ = next;
        for (; marks_[side_].size() != 0;) marks_[side_].pop();
        side_ = 1 - side_;
        return room() != 0;
    }

    // The text from an offset on, as far as it is known.
    constexpr std::string_view text_from(std::size_t offset) {
        if (offset < current_.first.offset)
            if (const landmark* const known = landmark_at(offset)) return {known->bytes, known->size};
        const block* const holder = block_of(offset);
        if (holder == nullptr) return {};
        // Not `substr`, which can throw and so links a heap.
        return {holder->bytes + (offset - holder->first.offset),
                holder->size - (offset - holder->first.offset)};
    }

    constexpr void place(parse_error& error, std::size_t offset, std::size_t length) {
        if (offset > end()) offset = end();
        error_access::place_before(error, text_from(offset), position_of(offset),
                                   length < end() - offset ? length : end() - offset);
    }

private:
    static constexpr std::size_t first_size = 1 << 12, usual_size = 1 << 16;
    static constexpr std::size_t most_marks = grows ? 2 : storage<Limits>::frames + 2;

    struct block {
        char* bytes;
        std::size_t capacity, size;
        position first;
        bool is_pinned;

        [[nodiscard]] constexpr std::size_t end() const { return first.offset + size; }
        [[nodiscard]] constexpr std::string_view text() const { return {bytes, size}; }
    };

    struct landmark {
        position where;
        char bytes[error_access::shown_size];
        unsigned char size;
    };

    // For `^` and `\b`, and so that a landmark that has left the window has all its bytes.
    [[nodiscard]] constexpr std::size_t look_behind() const {
        return grows ? detail::look_behind : buffer_.size() >= 512 ? 48 : buffer_.size() >= 32 ? 4 : 0;
    }

    static constexpr char* allocate(std::size_t size) {
        char* const bytes = memory_for<char>::allocate(size);
        for (std::size_t at = 0; std::is_constant_evaluated() && at < size; ++at)
            memory_for<char>::construct(bytes + at);
        return bytes;
    }

    static constexpr void release([[maybe_unused]] const block& used) {
        if constexpr (grows) memory_for<char>::deallocate(used.bytes, used.capacity);
    }

    constexpr void drop_unpinned() {
        std::size_t count = 0;
        for (std::size_t at = 0; at < kept_.size(); ++at)
            if (block& each = kept_.data()[at]; std::exchange(each.is_pinned, false))
                kept_.data()[count++] = each;
            else
                release(each);
        while (kept_.size() > count) kept_.pop();
    }

    constexpr const block* block_of(std::size_t offset) {
        if (offset >= current_.first.offset) return &current_;
        for (std::size_t at = kept_.size(); at-- > 0;)
            if (const block& each = kept_.data()[at]; offset >= each.first.offset && offset <= each.end())
                return &each;
        return nullptr;
    }

    // The next search starts where this one ends, so going through them in order is linear.
    constexpr const landmark* landmark_at(std::size_t offset) {
        auto& marks = marks_[side_];
        for (std::size_t tried = 0; tried < marks.size(); ++tried, ++next_mark_)
            if (const landmark& each = marks.data()[next_mark_ %= marks.size()]; each.where.offset == offset)
                return &each;
        return nullptr;
    }

    constexpr position position_of(std::size_t offset) {
        if (offset < current_.first.offset)
            if (const landmark* const known = landmark_at(offset)) return known->where;
        const block* const holder = block_of(offset);
        // The user has kept a span past its time.
        if (holder == nullptr) return {0, 0, offset};
        const position& from =
            holder == &current_ && last_.offset >= holder->first.offset && last_.offset <= offset
                ? last_
                : holder->first;
        position found = locate_from<true>(holder->text(), offset - holder->first.offset,
                                           {from.line, from.column, from.offset - holder->first.offset});
        found.offset = offset;
        if (holder == &current_ && offset < end() && (byte_of(text_from(offset)[0]) & 0xC0) != 0x80)
            last_ = found;
        return found;
    }

    std::span<char> buffer_;
    block current_{};
    small_stack<block, 1, grows> kept_;
    small_stack<landmark, most_marks, grows> marks_[2];
    std::size_t side_ = 0, next_mark_ = 0;
    position last_;
};

} // namespace rightmost::detail
