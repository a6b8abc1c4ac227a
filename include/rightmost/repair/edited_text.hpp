// A text with the accepted edits applied, and with further edits on trial.
#pragma once

#include <rightmost/runtime/lexer/lookahead.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// A lexer needs the text in one piece from where it stands to the end. So the end stays where it is, in a
// buffer with room in front, and only the part from the lexer to the last edit is written again.
//
// A place counts back from the end of the input, so that past the last edit it is the input's own offset.
class edited_text {
public:
    using place = std::ptrdiff_t;

    constexpr explicit edited_text(std::string_view input)
        : input_(input), size_(static_cast<place>(input.size())) {
        buffer_.reserve_more(input.size() + spare);
        buffer_.append_zeros(spare);
        buffer_.append(input.data(), input.size());
    }

    [[nodiscard]] constexpr const char* end() const { return buffer_.end(); }
    [[nodiscard]] constexpr place size() const { return size_; }
    [[nodiscard]] constexpr place first() const { return settled_ - static_cast<place>(done_.size()); }
    [[nodiscard]] constexpr place settled() const { return settled_; } // no edit may begin before it
    [[nodiscard]] constexpr place place_of(const char* byte) const { return size_ - (end() - byte); }

    // A trial calls `begin`, then `prepend` for its edits from the last, then `finish`.
    constexpr void begin(place last_end) {
        if (last_end < settled_) last_end = settled_;
        front_ = static_cast<place>(buffer_.size()) - (size_ - (changed_ > last_end ? changed_ : last_end));
        copied_ = changed_ > last_end ? changed_ : last_end;
        changed_ = last_end;
    }

    constexpr void prepend(place from, place to, std::string_view text) {
        copy_from(to);
        write(text);
        copied_ = from;
    }

    // Returns the byte at the place where the lexer starts.
    constexpr const char* finish(place from) {
        const place behind = from - first() < place{look_behind} ? from - first() : place{look_behind};
        copy_from(from - behind);
        front_ += from - behind - copied_;
        return buffer_.data() + front_ + behind;
    }

    // The text of the latest trial, which begins up to `look_behind` bytes before the lexer's start.
    [[nodiscard]] constexpr std::string_view view() const { return {buffer_.data() + front_, end()}; }

    // Whether this many more bytes can be inserted, before any place.
    [[nodiscard]] constexpr bool has_room(std::size_t more, place from) const {
        return static_cast<std::size_t>(size_ - from) + more + look_behind <= buffer_.size();
    }

    // Makes room for this many more bytes permanently. Earlier pointers into the buffer stay valid, but their
    // content is meaningless.
    constexpr void make_room(std::size_t more) {
        if (has_room(more + 256, first())) return;
        heap_array<char> larger;
        larger.append_zeros(buffer_.size() + more);
        larger.append(buffer_.data(), buffer_.size());
        outgrown_.push_back(std::exchange(buffer_, std::move(larger)));
    }

    constexpr void commit(place from, place to, std::string_view text) {
        done_.append(input_.data() + settled_, static_cast<std::size_t>(from - settled_));
        done_.append(text.data(), text.size());
        settled_ = to;
    }

    constexpr heap_array<char> whole() && {
        commit(size_, size_, {});
        return std::move(done_);
    }

private:
    static constexpr std::size_t spare = 512 + look_behind;

    constexpr void write(std::string_view text) {
        front_ -= static_cast<place>(text.size());
        if (!text.empty()) std::char_traits<char>::copy(buffer_.data() + front_, text.data(), text.size());
    }

    constexpr void copy_from(place from) {
        if (const place own = from > settled_ ? from : settled_; own < copied_)
            write({input_.data() + own, input_.data() + std::exchange(copied_, own)});
        if (from < copied_)
            write({done_.end() - (settled_ - from), done_.end() - (settled_ - std::exchange(copied_, from))});
    }

    std::string_view input_;
    place size_;
    heap_array<char> buffer_, done_;        // `done_` is the edited text up to `settled_`
    heap_array<heap_array<char>> outgrown_; // an open mode may still point into one
    place settled_ = 0;
    place changed_ = 0; // from here on the buffer has the input
    place front_ = 0, copied_ = 0;
};

} // namespace rightmost::detail
