// What a parser keeps for each symbol on its stack: the state, and more only where the grammar needs it.
#pragma once

#include <rightmost/runtime/stack/stack_walk.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

struct bare_frame {
    int state;
};

struct memo_frame {
    int state;
    std::uint32_t last_entry; // of the stack_walk_memo
};

// The expected tokens are those that the stack would have taken before it reduced on the wrong token. So each
// frame remembers the state that it had when the lookahead was read. `before` is that state, plus the number
// of the lookahead times `one_token`.
struct remembering_frame : memo_frame {
    std::uint64_t before;
};

inline constexpr std::uint64_t one_token = 1 << 16;

template <class Frame>
struct spanning_frame : Frame {
    std::size_t begin;
};

// `end` is that of the last token with text up to this symbol, but never before `begin`.
template <class Frame>
struct ending_frame : spanning_frame<Frame> {
    std::size_t end;
};

template <class Frame>
class frame_view final : public stack_view {
public:
    // Given the count of tokens read, it shows the stack as it was when the last of them was read.
    constexpr frame_view(Frame* frames, stack_walk_memo* entries,
                         std::uint64_t tokens_read = ~std::uint64_t{0})
        : stack_view(entries), frames_(frames), tokens_read_(tokens_read) {}

    [[nodiscard]] constexpr int state_at(std::size_t depth) const override {
        if constexpr (remembers)
            if (frames_[depth].before >= tokens_read_)
                return static_cast<int>(frames_[depth].before % one_token);
        return frames_[depth].state;
    }

    [[nodiscard]] constexpr std::size_t begin_at([[maybe_unused]] std::size_t depth) const override {
        if constexpr (requires { frames_->begin; })
            return frames_[depth].begin;
        else
            return no_text;
    }

    // The entries of a frame that has changed since are about another stack.
    [[nodiscard]] constexpr std::uint32_t* memo_at([[maybe_unused]] std::size_t depth) const override {
        if constexpr (remembers)
            if (frames_[depth].before >= tokens_read_) return nullptr;
        if constexpr (std::derived_from<Frame, memo_frame>)
            return &frames_[depth].last_entry;
        else
            return nullptr;
    }

private:
    static constexpr bool remembers = std::derived_from<Frame, remembering_frame>;

    Frame* frames_;
    std::uint64_t tokens_read_;
};

} // namespace rightmost::detail
