// The items of a list, however its format writes them.
#pragma once

#include <rightmost/config/binding/dialect_forms.hpp>
#include <rightmost/config/binding/problems.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Iterates over the items of a list. In INI they are separated by lines or else by commas, and each repeat of
// a key adds more. Some dialects follow the rules of their own programs instead.
class item_cursor {
public:
    config_place item;
    std::size_t count = 0;

    // git and systemd have no list of a fixed size, so commas separate the items of one there too.
    constexpr explicit item_cursor(const config_place& list, bool has_fixed_size = false)
        : item{{}, &list, {}, 0, list.is_text} {
        const ini_dialect dialect = item.dialect = list.dialect;
        const bool is_systemd = dialect == ini_dialect::systemd;
        if (dialect == ini_dialect::desktop || dialect == ini_dialect::samba ||
            (is_systemd && (list.index != config_place::by_key || text_forms::is_word_list(list.key))))
            parting_ = parting::by_owner;
        else if ((is_systemd || dialect == ini_dialect::git) && (!has_fixed_size || list.value.size() != 0))
            parting_ = parting::none;
        // An empty value drops those before it.
        for (std::size_t at = 0; is_systemd && !text_forms::is_dependency(list.key) && at < line_count();
             ++at)
            if (line(at).as_string() == "") taken_ = at + 1;
    }

    item_cursor(const item_cursor&) = delete;
    item_cursor& operator=(const item_cursor&) = delete;
    constexpr ~item_cursor() = default;

    constexpr bool advance() {
        const config_store& store = value_access::store(item.outer->value);
        item.index = count;
        while (text_forms::trimmed(rest_).empty()) {
            if (taken_ == line_count()) return false;
            item.value = line(taken_++);
            item.decoded = nullptr;
            const config_node whole = item.node();
            if (!item.outer->is_text) take_format_of_item(store);
            const bool is_expanded = store.is_expanded(whole);
            // In INI, an expanded value is split by its mask, so that what a variable gave stays in one item.
            mask_shift_ = is_expanded ? whole.count() : 0;
            if (!item.outer->is_text || whole.type != node_type::string || parting_ == parting::none ||
                (is_expanded && store.part_at(whole.offset).format != config_format::ini) ||
                (item.dialect != ini_dialect::systemd && item.dialect != ini_dialect::desktop &&
                 is_quoted(store, whole))) {
                ++count;
                return true;
            }
            // `\;` and `\\;` differ only as they are written.
            rest_ = is_expanded
                        ? std::string_view(store.text.data() + whole.first() + mask_shift_, whole.count())
                    : item.dialect == ini_dialect::desktop && whole.first() != whole.offset
                        ? text_forms::trimmed(store.source().substr(
                              whole.offset, end_of_line(store.source(), whole.offset) - whole.offset))
                        : store.string_of(whole);
            if (parting_ == parting::usual) rest_ = text_forms::without_brackets(rest_);
            has_lines_ = rest_.size() == whole.count() && rest_.find('\n') != std::string_view::npos;
        }
        decoded_.shrink_to(0);
        if (parting_ == parting::by_owner) item.decoded = &decoded_;
        const std::string_view text = parting_ == parting::by_owner
                                          ? text_forms::take_owned_item(rest_, item.dialect, decoded_)
                                      : has_lines_ ? take_line()
                                                   : text_forms::take_item(rest_);
        const auto first = static_cast<std::size_t>(text.data() - store.text.data()) - mask_shift_;
        if (mask_shift_ != 0) unmask_decoded(text);
        item.value = value_access::view(
            store, make_node(node_type::string, first < store.source_size ? first : item.node().offset, first,
                             text.size()));
        ++count;
        return true;
    }

private:
    enum class parting { usual, by_owner, none };

    [[nodiscard]] constexpr bool is_array() const { return item.outer->value.kind() == value_kind::array; }
    [[nodiscard]] constexpr std::size_t line_count() const {
        return is_array() ? item.outer->value.size() : 1;
    }
    [[nodiscard]] constexpr config_value line(std::size_t at) const {
        return is_array() ? item.outer->value[at] : item.outer->value;
    }

    // An item may come from another layer than its list.
    constexpr void take_format_of_item(const config_store& store) {
        const bool is_yaml_list = store.part_at(item.outer->node().offset).format == config_format::yaml;
        item = placed(item);
        if (is_yaml_list) item.is_yaml = item.outer->is_yaml;
    }

    // Puts the bytes that variables gave back into the decoded form of an item of a mask.
    constexpr void unmask_decoded(std::string_view mask) {
        std::size_t next = 0;
        for (char& byte : decoded_)
            if (byte == config_store::masked && (next = mask.find(config_store::masked, next)) != mask.npos)
                byte = *(mask.data() + next++ - mask_shift_);
    }

    // A value that is wholly in quotes is one item.
    static constexpr bool is_quoted(const config_store& store, const config_node& value) {
        const std::string_view written = store.source().substr(value.offset);
        if (store.is_expanded(value))
            return (written.starts_with('"') || written.starts_with('\'')) &&
                   !store.string_of(value).starts_with(written[0]);
        return value.count() != 0 && value.first() != value.offset && written.size() > value.count() + 1 &&
               (written[0] == '"' || written[0] == '\'') && written[value.count() + 1] == written[0];
    }

    constexpr std::string_view take_line() {
        rest_ = text_forms::trimmed(rest_);
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(line.size());
        return line.ends_with(',') ? line.substr(0, line.size() - 1) : line;
    }

    parting parting_ = parting::usual;
    heap_array<char> decoded_;
    bool has_lines_ = false;
    std::size_t taken_ = 0, mask_shift_ = 0;
    std::string_view rest_;
};

} // namespace rightmost::detail
