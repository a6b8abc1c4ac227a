// The items of a list, however its format writes them.
#pragma once

#include <rightmost/config/binding/problems.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Goes through the items of a list. In INI, lines or else commas part them, and so do the repeats of a key.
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
            if (!item.is_text || whole.type != node_type::string || is_quoted(store, whole)) {
                ++count;
                return true;
            }
            rest_ = text_forms::without_brackets(store.string_of(whole));
            has_lines_ = rest_.size() == whole.count() && rest_.find('\n') != std::string_view::npos;
        }
        const std::string_view text = has_lines_ ? take_line() : text_forms::take_item(rest_);
        const auto first = static_cast<std::size_t>(text.data() - store.text.data());
        item.value = value_access::view(
            store, make_node(node_type::string, first < store.source_size ? first : item.node().offset, first,
                             text.size()));
        ++count;
        return true;
    }

private:
    // A value that is wholly in quotes is one item.
    static constexpr bool is_quoted(const config_store& store, const config_node& value) {
        const std::string_view written = store.source().substr(value.offset);
        return value.count() != 0 && value.first() != value.offset && written.size() > value.count() + 1 &&
               (written[0] == '"' || written[0] == '\'') && written[value.count() + 1] == written[0];
    }

    constexpr std::string_view take_line() {
        rest_ = text_forms::trimmed(rest_);
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(line.size());
        return line.ends_with(',') ? line.substr(0, line.size() - 1) : line;
    }

    bool has_lines_ = false;
    std::size_t taken_ = 0;
    std::string_view rest_;
};

} // namespace rightmost::detail
