// The one value type of all formats.
#pragma once

#include <rightmost/config/document/key_path.hpp>
#include <rightmost/config/document/store.hpp>

#include <bit>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost {

enum class value_kind { missing, null, boolean, integer, floating, string, date_time, array, table };

namespace detail {
struct value_access;
template <class Item>
class part_range;
} // namespace detail

struct config_member;

// A view of a value in a config_document. It stays valid as long as the document does, even if that is moved.
// Looking up an absent key or item gives a missing value, so look-ups can be chained.
class config_value {
    // These are defined before their uses, or Clang cannot evaluate them.
    template <class T>
    static constexpr std::optional<T> only(bool fits, T value) {
        return fits ? std::optional(value) : std::nullopt;
    }

public:
    constexpr config_value() = default;

    [[nodiscard]] constexpr value_kind kind() const {
        using enum value_kind;
        constexpr value_kind kinds[]{missing,  null,   boolean,   integer, integer, floating,
                                     floating, string, date_time, array,   table};
        return kinds[static_cast<int>(node_.type)];
    }

    [[nodiscard]] constexpr bool exists() const { return !is(type::missing); }

    // Where it starts in the text.
    [[nodiscard]] constexpr rightmost::position position() const {
        return exists() ? store_->position_of(node_.offset) : rightmost::position{};
    }

    // The full name of its YAML tag, such as "!Ref" or "tag:yaml.org,2002:binary". It is empty if there is
    // none.
    [[nodiscard]] constexpr std::string_view tag() const {
        return exists() ? store_->tag_of(node_) : std::string_view();
    }

    // Each is empty if the value is of another kind or does not fit. An integer is also a double.
    [[nodiscard]] constexpr std::optional<bool> as_bool() const {
        return only(is(type::boolean), node_.payload != 0);
    }
    [[nodiscard]] constexpr std::optional<std::int64_t> as_integer() const {
        return only(is(type::integer), signed_payload());
    }

    [[nodiscard]] constexpr std::optional<std::uint64_t> as_unsigned() const {
        return only(is(type::large_integer) || (is(type::integer) && signed_payload() >= 0), node_.payload);
    }

    [[nodiscard]] constexpr std::optional<double> as_double() const {
        if (is(type::integer)) return static_cast<double>(signed_payload());
        if (is(type::large_integer)) return static_cast<double>(node_.payload);
        return only(is(type::floating) || is(type::huge_integer), std::bit_cast<double>(node_.payload));
    }

    [[nodiscard]] constexpr std::optional<std::string_view> as_string() const {
        return is(type::string) ? std::optional(store_->string_of(node_)) : std::nullopt;
    }

    [[nodiscard]] constexpr std::optional<date_time> as_date_time() const {
        return is(type::date_time) ? std::optional(store_->times[node_.first()]) : std::nullopt;
    }

    // The number of items or members; 0 for anything else.
    [[nodiscard]] constexpr std::size_t size() const {
        return is(type::array) || is(type::table) ? node_.count() : 0;
    }

    template <std::integral Index>
    [[nodiscard]] constexpr config_value operator[](Index index) const {
        const auto at = static_cast<std::uint64_t>(index);
        return is(type::array) && at < node_.count() ? part(static_cast<std::size_t>(at)) : config_value{};
    }

    [[nodiscard]] constexpr config_value operator[](std::string_view key) const {
        const std::size_t member = is(type::table) ? store_->find(node_, key) : detail::config_store::none;
        return member != detail::config_store::none ? part(2 * member + 1) : config_value{};
    }

    // Follows a path such as `servers[0].host`. A key with a dot or a bracket in it goes in double quotes.
    [[nodiscard]] constexpr config_value at_path(std::string_view path) const;

    // The items of an array; the members of a table, in the order of the text.
    [[nodiscard]] constexpr detail::part_range<config_value> items() const;
    [[nodiscard]] constexpr detail::part_range<config_member> members() const;

    // Positions and the order of keys do not count, and NaN equals NaN.
    friend constexpr bool operator==(const config_value& one, const config_value& other) {
        return one.equals(other);
    }

private:
    friend struct detail::value_access;
    friend class config_document;
    template <class>
    friend class detail::part_range;
    using type = detail::node_type;

    constexpr config_value(const detail::config_store* store, detail::config_node node)
        : store_(store), node_(node) {}

    [[nodiscard]] constexpr bool is(type wanted) const { return node_.type == wanted; }
    [[nodiscard]] constexpr std::int64_t signed_payload() const {
        return static_cast<std::int64_t>(node_.payload);
    }
    [[nodiscard]] constexpr config_value part(std::size_t at) const {
        return {store_, store_->nodes[node_.first() + at]};
    }

    // Does not compare the items or the members.
    [[nodiscard]] constexpr bool looks_like(const config_value& other) const {
        if (kind() != other.kind() || size() != other.size()) return false;
        if (is(type::string)) return as_string() == other.as_string();
        if (is(type::date_time)) return as_date_time() == other.as_date_time();
        if (kind() != value_kind::floating)
            return is(type::array) || is(type::table) ||
                   (is(other.node_.type) && node_.payload == other.node_.payload);
        const auto is_nan = [](std::uint64_t bits) { return bits << 1 > std::uint64_t{0x7FF} << 53; };
        return node_.payload == other.node_.payload || (node_.payload | other.node_.payload) << 1 == 0 ||
               (is_nan(node_.payload) && is_nan(other.node_.payload));
    }

    [[nodiscard]] constexpr bool equals(const config_value& other) const {
        if (!looks_like(other)) return false;
        detail::heap_array<detail::config_node> waiting; // pairs of arrays or tables
        const auto wait = [&waiting](const config_value& left, const config_value& right) {
            if (left.size() == 0) return;
            waiting.push_back(left.node_);
            waiting.push_back(right.node_);
        };
        for (wait(*this, other); waiting.size() > 0;) {
            const config_value left{store_, waiting[waiting.size() - 2]};
            const config_value right{other.store_, waiting.back()};
            waiting.shrink_to(waiting.size() - 2);
            for (std::size_t i = 0; i < left.size(); ++i) {
                const config_value mine = left.part(left.is(type::array) ? i : 2 * i + 1);
                const config_value theirs =
                    left.is(type::array) ? right.part(i) : right[*left.part(2 * i).as_string()];
                if (!mine.looks_like(theirs)) return false;
                wait(mine, theirs);
            }
        }
        return true;
    }

    const detail::config_store* store_ = nullptr;
    detail::config_node node_{};
};

struct config_member {
    std::string_view key;
    config_value value;
    config_value key_value; // the key as a string, which has its position
};

// Owns the storage of its values, including a copy of the text, and is itself the root value.
class config_document : public config_value {
public:
    constexpr config_document() = default;

    constexpr config_document(const config_document& other) : config_value(other) {
        if (exists()) own(new detail::config_store(*other.store_));
    }

    constexpr config_document(config_document&& other) noexcept : config_value() { swap(other); }

    constexpr config_document& operator=(config_document other) noexcept {
        swap(other);
        return *this;
    }

    constexpr ~config_document() { delete owned_; }

private:
    friend struct detail::value_access;

    constexpr void own(detail::config_store* store) { store_ = owned_ = store; }

    constexpr void swap(config_document& other) noexcept {
        std::swap(store_, other.store_);
        std::swap(node_, other.node_);
        std::swap(owned_, other.owned_);
    }

    // This is separate from the value, which can be assigned to through a reference to the base.
    detail::config_store* owned_ = nullptr;
};

namespace detail {

template <class Item>
class part_range {
public:
    class iterator {
    public:
        using value_type = Item;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;
        constexpr iterator(const config_value& whole, std::size_t at) : whole_(whole), at_(at) {}

        constexpr Item operator*() const { return part_range{whole_, 0}[at_]; }
        constexpr iterator& operator++() {
            ++at_;
            return *this;
        }
        constexpr iterator operator++(int) { return {whole_, at_++}; }
        constexpr bool operator==(const iterator& other) const { return at_ == other.at_; }

    private:
        config_value whole_;
        std::size_t at_ = 0;
    };

    constexpr part_range(const config_value& whole, std::size_t size) : whole_(whole), size_(size) {}

    [[nodiscard]] constexpr iterator begin() const { return {whole_, 0}; }
    [[nodiscard]] constexpr iterator end() const { return {whole_, size_}; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }

    constexpr Item operator[](std::size_t at) const {
        if constexpr (std::same_as<Item, config_value>)
            return whole_.part(at);
        else
            return {*whole_.part(2 * at).as_string(), whole_.part(2 * at + 1), whole_.part(2 * at)};
    }

private:
    config_value whole_;
    std::size_t size_;
};

// Gives the readers and the binder access to a value's node and store.
struct value_access {
    static constexpr const config_store& store(const config_value& value) { return *value.store_; }
    static constexpr config_store& owned_store(config_document& document) { return *document.owned_; }
    static constexpr const config_node& node(const config_value& value) { return value.node_; }

    static constexpr config_value view(const config_store& store, const config_node& node) {
        return {&store, node};
    }

    static constexpr void set_file(config_document& document, std::string_view name) {
        document.owned_->file.append(name.data(), name.size());
    }

    static constexpr void wrap_in_array(config_document& document) {
        document.owned_->nodes.push_back(document.node_);
        document.node_ = make_node(node_type::array, 0, document.owned_->nodes.size() - 1, 1);
    }

    // A null that owns a new store.
    static constexpr config_store& begin(config_document& document) {
        document.own(new config_store);
        document.node_.type = node_type::null;
        return *document.owned_;
    }

    static constexpr void set_root(config_document& document, const config_node& root) {
        document.node_ = root;
    }
};

} // namespace detail

constexpr detail::part_range<config_value> config_value::items() const {
    return {*this, is(type::array) ? size() : 0};
}
constexpr detail::part_range<config_member> config_value::members() const {
    return {*this, is(type::table) ? size() : 0};
}

constexpr config_value config_value::at_path(std::string_view path) const {
    config_value found = *this;
    for (std::size_t at = 0; at < path.size() && found.exists();) {
        detail::path_step step;
        if (!step.read(path, at)) return {};
        found = step.index != step.by_key ? found[step.index] : found[step.name()];
    }
    return found;
}

namespace detail {

// Finds the member with that key, or else the first whose key is the same words in another style. Returns a
// missing value if there is none.
constexpr config_member member_like(const config_value& table, std::string_view key) {
    config_member found;
    for (const config_member each : table.members())
        if (each.key == key || (!found.value.exists() && same_words(each.key, key))) found = each;
    return found;
}

} // namespace detail
} // namespace rightmost
