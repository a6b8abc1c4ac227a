// Sharing an object that was made at run time, in types that also exist in constant evaluation.
#pragma once

#include <utility>

namespace rightmost::detail {

// It counts its users, and deletes itself after the last.
class shared_owner {
public:
    virtual void retain() const noexcept = 0;
    virtual void release() const noexcept = 0;

protected:
    ~shared_owner() = default;
};

// Tables that the compiler has built have no owner, and then this does nothing.
class keep_alive {
public:
    constexpr keep_alive() = default;
    constexpr explicit keep_alive(const shared_owner* owner) noexcept : owner_(owner) {
        if (owner_ != nullptr) owner_->retain();
    }
    constexpr keep_alive(const keep_alive& other) noexcept : keep_alive(other.owner_) {}
    constexpr keep_alive& operator=(keep_alive other) noexcept {
        return std::swap(owner_, other.owner_), *this;
    }
    constexpr ~keep_alive() {
        if (owner_ != nullptr) owner_->release();
    }

private:
    const shared_owner* owner_ = nullptr;
};

} // namespace rightmost::detail
