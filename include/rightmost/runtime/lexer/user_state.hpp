// The value of a grammar's lr::lexer_state, for code that does not know its type.
#pragma once

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// Copies share one value until one of them changes it, so a copy takes constant time.
class user_state {
public:
    constexpr user_state() = default;
    constexpr user_state(const user_state& other) : held_(other.held_) {
        if (held_ != nullptr) ++held_->owners;
    }
    constexpr ~user_state() {
        if (held_ != nullptr && --held_->owners == 0) held_->destroy(held_);
    }

    constexpr user_state& operator=(user_state other) noexcept {
        std::swap(held_, other.held_);
        return *this;
    }

    template <class S>
    static constexpr user_state of(S value) {
        user_state made;
        made.held_ = new box<S>{{1, box<S>::destroy_box, box<S>::are_equal}, std::move(value)};
        return made;
    }

    [[nodiscard]] constexpr bool has_value() const { return held_ != nullptr; }

    template <class S>
    [[nodiscard]] constexpr const S& get() const {
        return box<S>::value_in(held_);
    }

    template <class S>
    constexpr S& to_change() {
        if (held_->owners > 1) *this = of(get<S>());
        return static_cast<box<S>*>(held_)->value;
    }

    constexpr bool operator==(const user_state& other) const {
        return held_ == other.held_ || (has_value() && other.has_value() && held_->equal(held_, other.held_));
    }

private:
    struct any_box {
        std::size_t owners;
        void (*destroy)(any_box*);
        bool (*equal)(const any_box*, const any_box*);
    };

    template <class S>
    struct box : any_box {
        S value;

        static constexpr const S& value_in(const any_box* which) {
            return static_cast<const box*>(which)->value;
        }
        static constexpr void destroy_box(any_box* which) { delete static_cast<box*>(which); }
        static constexpr bool are_equal(const any_box* one, const any_box* other) {
            return value_in(one) == value_in(other);
        }
    };

    any_box* held_ = nullptr;
};

} // namespace rightmost::detail
