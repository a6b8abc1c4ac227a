// A value, or the errors that kept a parse from giving one.
#pragma once

#include <rightmost/runtime/errors/demand.hpp>

#include <concepts>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

namespace rightmost {

namespace detail {

// The first error needs no allocation.
class error_list {
public:
    // Not defaulted: value-initialisation would then clear the storage of `first_` in every action.
    constexpr error_list() noexcept : none_() {}

    constexpr error_list(const error_list& other) : none_(), all_(other.all_) {
        if (other.any_) set_first(other.first_);
    }

    constexpr error_list(error_list&& other) noexcept : none_() { take(other); }

    constexpr error_list& operator=(error_list other) noexcept {
        take_all(other);
        return *this;
    }

    constexpr ~error_list() {
        if (any_) first_.~parse_error();
    }

    [[nodiscard]] constexpr bool empty() const { return !any_; }
    [[nodiscard]] constexpr std::size_t size() const { return all_.size() != 0 ? all_.size() : any_ ? 1 : 0; }
    [[nodiscard]] constexpr const parse_error& operator[](std::size_t at) const {
        return all_.size() != 0 ? all_.data()[at] : first_;
    }

    constexpr parse_error& operator[](std::size_t at) { return all_.size() != 0 ? all_[at] : first_; }

    // A template, since a span takes long to instantiate.
    template <class Span>
    [[nodiscard]] constexpr Span view() const {
        if (all_.size() != 0) return {all_.data(), all_.size()};
        return any_ ? Span(&first_, 1) : Span();
    }

    constexpr void set_first(parse_error error) {
        memory_for<parse_error>::construct(&first_, std::move(error));
        any_ = true;
    }

    RIGHTMOST_DETAIL_COLD constexpr void set_only(failure why) {
        clear();
        set_first(parse_error(std::move(why)));
    }

    RIGHTMOST_DETAIL_COLD constexpr void take_all(error_list& other) noexcept {
        clear();
        take(other);
    }

    constexpr parse_error take_first() { return std::move(first_); }

    RIGHTMOST_DETAIL_COLD constexpr void add(parse_error error) {
        if (!any_) return set_first(std::move(error));
        if (all_.size() == 0) all_.push_back(first_);
        all_.push_back(std::move(error));
    }

    // Inserts the error before those that lie further on in the text.
    RIGHTMOST_DETAIL_COLD constexpr void add_in_order(parse_error error) {
        add(std::move(error));
        std::size_t at = size() - 1;
        for (; at > 0 && all_[at - 1].offset > all_[at].offset; --at) std::swap(all_[at - 1], all_[at]);
    }

private:
    constexpr void clear() noexcept {
        if (any_) first_.~parse_error();
        any_ = false;
        all_ = {};
        memory_for<char>::construct(&none_);
    }

    constexpr void take(error_list& other) noexcept {
        if (!other.any_) return;
        set_first(std::move(other.first_));
        all_ = std::move(other.all_);
    }

    bool any_ = false;
    union {
        char none_;
        parse_error first_;
    };
    heap_array<parse_error> all_; // once there are two
};

struct no_value {};
struct result_access;

template <class T>
inline constexpr bool is_result = false;

} // namespace detail

// Shaped like std::expected. It is true only if the input had no error, even where the parser recovered.
template <class T = void>
    requires std::is_void_v<T> || std::move_constructible<T>
class [[nodiscard]] result {
    static constexpr bool has_type = !std::is_void_v<T>;
    using stored = std::conditional_t<has_type, T, detail::no_value>;
    // It depends on T, so that a file without results does not instantiate it.
    using errors_view = std::span<const std::conditional_t<has_type, parse_error, parse_error>>;

public:
    using value_type = T;

    constexpr result()
        requires std::default_initializable<stored>
        : value_(std::in_place) {}

    template <class From = stored>
        requires(has_type && !std::same_as<std::remove_cvref_t<From>, result> &&
                 !(std::same_as<T, bool> && detail::is_result<std::remove_cvref_t<From>>) &&
                 !std::same_as<std::remove_cvref_t<From>, failure> &&
                 !std::same_as<std::remove_cvref_t<From>, parse_error> &&
                 std::is_constructible_v<stored, From>)
    constexpr explicit(!std::is_convertible_v<From, stored>) result(From&& value)
        : value_(std::in_place, static_cast<From&&>(value)) {}

    constexpr result(failure why) { errors_.set_only(std::move(why)); }
    constexpr result(parse_error error) { errors_.set_first(std::move(error)); }

    [[nodiscard]] constexpr bool has_value() const { return errors_.empty(); }
    constexpr explicit operator bool() const { return has_value(); }

    // These throw bad_result if there are errors, or abort where exceptions are off.
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) value() & { return demand(*this); }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) value() const& { return demand(*this); }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) value() && { return demand(std::move(*this)); }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) operator*() & { return demand(*this); }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) operator*() const& { return demand(*this); }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr decltype(auto) operator*() && {
        return demand(std::move(*this));
    }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr T* operator->()
        requires has_type
    {
        static_cast<void>(demand(*this));
        return value_.operator->();
    }
    RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr const T* operator->() const
        requires has_type
    {
        static_cast<void>(demand(*this));
        return value_.operator->();
    }

    template <std::convertible_to<stored> Other>
    [[nodiscard]] constexpr stored value_or(Other&& other) const&
        requires has_type
    {
        return has_value() ? *value_ : static_cast<stored>(static_cast<Other&&>(other));
    }
    template <std::convertible_to<stored> Other>
    [[nodiscard]] constexpr stored value_or(Other&& other) &&
        requires has_type
    {
        return has_value() ? std::move(*value_) : static_cast<stored>(static_cast<Other&&>(other));
    }

    // The value if the parser reached the end, with or without recovering from errors.
    [[nodiscard]] constexpr std::optional<stored>& partial()
        requires has_type
    {
        return value_;
    }
    [[nodiscard]] constexpr const std::optional<stored>& partial() const
        requires has_type
    {
        return value_;
    }

    // The first error. Without one it aborts.
    [[nodiscard]] constexpr const parse_error& error() const {
        if (has_value()) detail::this_result_has_no_error();
        return errors_[0];
    }
    [[nodiscard]] constexpr errors_view errors() const { return errors_.template view<errors_view>(); }

    // Adds a further error. If the result has a value, that becomes the partial value.
    constexpr void add_error(parse_error error) { errors_.add(std::move(error)); }
    constexpr void add_error(failure why) { add_error(parse_error(std::move(why))); }

    friend constexpr bool operator==(const result& one, const stored& other)
        requires has_type && std::equality_comparable<stored>
    {
        return one.has_value() && *one.value_ == other;
    }

private:
    friend struct detail::result_access;

    constexpr result(std::nullopt_t, detail::no_value) {}

    template <class Self>
    RIGHTMOST_DETAIL_BY_EXCEPTIONS static constexpr decltype(auto) demand(Self&& self) {
        if (!self.has_value()) detail::value_was_demanded(self.error());
        if constexpr (has_type) return *static_cast<Self&&>(self).value_;
    }

    std::optional<stored> value_;
    detail::error_list errors_;
};

namespace detail {

template <class T>
inline constexpr bool is_result<result<T>> = true;

template <class T>
struct unwrapped {
    using type = T;
};
template <class T>
struct unwrapped<result<T>> {
    using type = T;
};

// The value that a function gives, whether or not it can fail.
template <class Returned>
using value_in = typename unwrapped<std::remove_cvref_t<Returned>>::type;

struct result_access {
    template <class T>
    static constexpr result<T> empty() {
        return {std::nullopt, no_value{}};
    }

    template <class T>
    static constexpr auto& value(result<T>& from) {
        return from.value_;
    }

    template <class T>
    static constexpr error_list& errors(result<T>& from) {
        return from.errors_;
    }
};

} // namespace detail
} // namespace rightmost
