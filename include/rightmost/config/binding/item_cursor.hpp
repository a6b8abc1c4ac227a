// The items of a list, however its format writes them.
#pragma once

#include <rightmost/config/binding/problems.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Goes through the items of a list. In INI, commas part them, and so do the repeats of a key.
class item_cursor {
public:
    config_place item;
    std::size_t count = 0;

    constexpr explicit item_cursor(const config_place& list) : item{{}, &list, {}, 0, list.is_text} {}

    constexpr bool advance() {
        const config_value& list = item.outer->value;
        const config_store& store = value_access::store(list);
        const bool is_array = list.kind() == value_kind::array;
        item.index = count;
        while (text_forms::trimmed(rest_).empty()) {
            if (taken_ == (is_array ? list.size() : 1)) return false;
            item.value = is_array ? list[taken_] : list;
            ++taken_;
            const config_node whole = item.node();
            // The content of a value in quotes starts after the value does. It is one item.
            if (!item.is_text || whole.type != node_type::string ||
                (whole.count() != 0 && whole.first() != whole.offset)) {
                ++count;
                return true;
            }
            rest_ = text_forms::without_brackets(store.string_of(whole));
        }
        const std::string_view text = text_forms::take_item(rest_);
        const auto first = static_cast<std::size_t>(text.data() - store.text.data());
        item.value = value_access::view(store, make_node(node_type::string, first, first, text.size()));
        ++count;
        return true;
    }

private:
    std::size_t taken_ = 0;
    std::string_view rest_;
};

} // namespace rightmost::detail
