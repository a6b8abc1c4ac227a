// Putting a document together from the bottom up.
#pragma once

#include <rightmost/config/value.hpp>
#include <rightmost/driver/result.hpp>

#include <bit>
#include <string_view>

namespace rightmost::detail {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// Values wait on a stack until the array or table that holds them is closed; a table's come as key, value,
// key...
class document_builder {
public:
    // `source` must outlive the builder. Offsets count from its start; `skipped` bytes came before that.
    constexpr document_builder(std::string_view source, std::size_t skipped, config_format format)
        : source_(source), store_(value_access::begin(document_)) {
        store_.format = format;
        store_.source_size = source.size();
        store_.skipped = skipped;
        store_.text.reserve(source.size() + source.size() / 32 + 32);
        store_.text.append(source.data(), source.size());
        store_.nodes.reserve(source.size() / 12 + 32);
        waiting_.reserve(60);
    }

    [[nodiscard]] constexpr std::string_view source() const { return source_; }
    [[nodiscard]] constexpr config_store& store() { return store_; }
    [[nodiscard]] constexpr std::size_t waiting_count() const { return waiting_.size(); }

    // Of a view into the source.
    [[nodiscard]] constexpr std::size_t offset_of(std::string_view part) const {
        return static_cast<std::size_t>(part.data() - source_.data());
    }

    RIGHTMOST_DETAIL_INLINE constexpr void add(const config_node& node) { waiting_.push_back(node); }

    // A string that stands in the source as it is.
    [[nodiscard]] constexpr config_node string_in_source(std::size_t offset, std::string_view content) const {
        return make_node(node_type::string, offset, offset_of(content), content.size());
    }

    // A string that has been appended to store().text since that had the size `first`.
    [[nodiscard]] constexpr config_node string_since(std::size_t offset, std::size_t first) const {
        return make_node(node_type::string, offset, first, store_.text.size() - first);
    }

    constexpr void append_code_point(int code_point) {
        const encoded character = encode_utf8(code_point);
        for (int i = 0; i < character.size; ++i) store_.text.push_back(static_cast<char>(character.bytes[i]));
    }

    // These two take all that waits from `first` on.
    constexpr void close_array(std::size_t first, std::size_t offset) {
        close(node_type::array, first, waiting_.size() - first, offset);
    }

    // Unless the last of equal keys wins, the second of them is a failure that names both places.
    constexpr result<> close_table(std::size_t first, std::size_t offset, bool last_wins = false) {
        const std::size_t count = (waiting_.size() - first) / 2;
        if (count <= config_store::small_table && !may_repeat(waiting_.data() + first, count)) [[likely]] {
            close(node_type::table, first, count, offset);
            return {};
        }
        return close_indexed(first, count, offset, last_wins);
    }

    // The one value that still waits is the whole.
    constexpr config_document finish() && {
        value_access::set_root(document_, waiting_[0]);
        if (source_.size() >= config_store::mark_distance) add_marks();
        return std::move(document_);
    }

private:
    constexpr void close(node_type type, std::size_t first, std::size_t count, std::size_t offset) {
        const config_node whole = make_node(type, offset, store_.nodes.size(), count);
        store_.nodes.append(waiting_.data() + first, waiting_.size() - first);
        waiting_.shrink_to(first);
        add(whole);
    }

    // Most keys of a table differ in their size or their last byte, and need no comparison.
    [[nodiscard]] constexpr bool may_repeat(const config_node* members, std::size_t count) const {
        std::uint64_t seen = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const std::string_view key = store_.string_of(members[2 * i]);
            const std::uint64_t bit =
                std::uint64_t{1} << (key.empty() ? 0
                                                 : 5 * key.size() + static_cast<unsigned char>(key.back())) %
                                        64;
            for (std::size_t earlier = 0; (seen & bit) != 0 && earlier < i; ++earlier)
                if (store_.string_of(members[2 * earlier]) == key) return true;
            seen |= bit;
        }
        return false;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> close_indexed(std::size_t first, std::size_t count,
                                                               std::size_t offset, bool last_wins) {
        config_node* const members = waiting_.data() + first;
        const config_node index =
            make_node(node_type::null, offset, store_.slots.size(), std::bit_ceil(2 * count));
        store_.slots.reserve(index.count());
        for (std::size_t i = 0; i < index.count(); ++i) store_.slots.push_back(0);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < count; ++i) {
            std::uint32_t& slot =
                store_.slots[store_.slot_for(index, members, store_.string_of(members[2 * i]))];
            if (slot == 0) {
                members[2 * kept] = members[2 * i];
                slot = static_cast<std::uint32_t>(++kept);
            } else if (!last_wins) {
                return repeated(members[2 * i], members[2 * (slot - std::size_t{1})].offset);
            }
            members[2 * std::size_t{slot} - 1] = members[2 * i + 1];
        }
        waiting_.shrink_to(first + 2 * kept);
        add(index);
        close(node_type::table, first, kept, offset);
        return {};
    }

public:
    // "the key 'n' is repeated; the first is at line 1, column 2", placed at `key`.
    RIGHTMOST_DETAIL_COLD constexpr failure repeated(const config_node& key, std::size_t first_offset) const {
        fixed_text<600> why{};
        const std::string_view name = store_.string_of(key);
        write_quoted(why << "the key ", start_of(name, 100));
        const position earlier = locate(source_, first_offset);
        write_number(why << (name.size() > 100 ? "..." : "") << " is repeated; the first is at line ",
                     earlier.line);
        write_number(why << ", column ", earlier.column);
        return fail(why.view()).at({key.offset, source_.substr(key.offset, 1)});
    }

private:
    // The source is valid UTF-8 by now, and these loops are ones that compilers vectorise.
    constexpr void add_marks() {
        if (std::is_constant_evaluated()) return;
        constexpr std::size_t distance = config_store::mark_distance;
        constexpr std::size_t piece = 128;
        position now;
        for (const char* block = source_.data(); now.offset + distance < source_.size(); block += distance) {
            std::size_t line_ends = 0;
            for (const char* at = block; at != block + distance; at += piece) {
                unsigned char count = 0;
                for (std::size_t i = 0; i < piece; ++i)
                    count = static_cast<unsigned char>(count + ends_line(at + i));
                line_ends += count;
            }
            const char* line = line_ends == 0 ? block : block + distance;
            while (line_ends != 0 && ends_line(line - 1) == 0) --line;
            now = {now.line + line_ends,
                   (line_ends == 0 ? now.column : 1) + code_points(line, block + distance),
                   now.offset + distance};
            position mark = now;
            while (mark.offset < source_.size() && (byte_of(source_[mark.offset]) & 0xC0) == 0x80)
                ++mark.offset;
            store_.marks.push_back(mark);
        }
    }

    RIGHTMOST_DETAIL_INLINE static constexpr int ends_line(const char* at) {
        return static_cast<int>(at[0] == '\n') |
               (static_cast<int>(at[0] == '\r') & static_cast<int>(at[1] != '\n'));
    }

    static constexpr std::size_t code_points(const char* at, const char* end) {
        constexpr std::ptrdiff_t piece = 64;
        std::size_t total = 0;
        for (; end - at >= piece; at += piece) {
            unsigned char count = 0;
            for (std::ptrdiff_t i = 0; i < piece; ++i)
                count = static_cast<unsigned char>(count + (static_cast<signed char>(at[i]) >= -64 ? 1 : 0));
            total += count;
        }
        for (; at != end; ++at) total += static_cast<signed char>(*at) >= -64 ? 1 : 0;
        return total;
    }

    std::string_view source_;
    config_document document_;
    config_store& store_;
    flat_buffer<config_node> waiting_;
};

RIGHTMOST_DETAIL_COLD constexpr failure over_limit(std::string_view before, std::size_t limit,
                                                   std::string_view after) {
    fixed_text<100> why{};
    write_number(why << before, limit);
    return fail((why << after).view());
}

constexpr failure too_deep(const config_limits& bounds) {
    return over_limit("the value nests deeper than the limit of ", bounds.nesting, "");
}

// Offsets have 32 bits, and the strings with escapes may take as much room again as the source.
constexpr std::size_t size_limit(const config_limits& bounds) {
    return bounds.size < std::size_t{1} << 30 ? bounds.size : std::size_t{1} << 30;
}

constexpr failure too_large(const config_limits& bounds) {
    return over_limit("the text is larger than the limit of ", size_limit(bounds), " bytes");
}

// What all formats do around their grammar. `read(builder)` gives a result<>, and on success leaves one value
// waiting.
constexpr result<config_document> read_document(std::string_view text, config_format format,
                                                const config_limits& bounds, const auto& read) {
    if (text.size() > size_limit(bounds)) return too_large(bounds);
    const std::size_t skipped = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    document_builder builder(text.substr(skipped), skipped, format);
    const result<> outcome = read(builder);
    if (outcome) return std::move(builder).finish();
    // The error of a failure that did not pass through a parser has only its offset.
    parse_error problem = outcome.error();
    const position place = locate(builder.source(), problem.offset);
    problem.line = place.line;
    problem.column = place.column;
    problem.offset += skipped;
    return problem;
}

} // namespace rightmost::detail
