// The names and the patterns of an ABNF grammar's terminals, and the pool that keeps them.
#pragma once

#include <rightmost/abnf/alphabet.hpp>

#include <string_view>

namespace rightmost::detail {

struct pooled_text {
    int first, size;
};

struct abnf_symbol {
    node_kind kind;
    int number;
    pooled_text name, pattern;
};

struct abnf_terminals : job {
    fixed_text<max_name_bytes> pool;
    abnf_symbol terminals[abnf_alphabet::max_intervals + 8];

    constexpr pooled_text keep(std::string_view text) {
        const int first = pool.size;
        work += 10 + 8 * (pool << text).size - 8 * first;
        return since(first);
    }

    int first_interval[abnf_alphabet::max_intervals + 8],
        next_interval[abnf_alphabet::max_intervals + 8]; // from 1

protected:
    [[nodiscard]] constexpr pooled_text since(int first) const { return {first, pool.size - first}; }

    constexpr void write_range(int low, int high) {
        write_number(pool << "%x", static_cast<unsigned>(low), 16, 2);
        if (high != low) write_number(pool << "-", static_cast<unsigned>(high), 16, 2);
        work += 400;
    }

    constexpr void add_terminals(const abnf_reader& tree, const abnf_alphabet& alphabet) {
        for (enter(); more(alphabet.interval_count); ++cursor) {
            const int at = alphabet.interval_count - cursor;
            next_interval[at] = std::exchange(first_interval[alphabet.terminal_of[at - 1]], at);
        }
        for (enter(); more(alphabet.terminal_count); ++cursor)
            terminals[cursor + 1] = symbol_for(alphabet, first_interval[cursor + 1], tree.has_code_points);
    }

private:
    constexpr void write_member(int value, bool is_code_point) {
        write_number(pool << (is_code_point ? "\\u{" : "\\x"), static_cast<unsigned>(value), 16, 2);
        if (is_code_point) pool << "}";
        work += 200;
    }

    // One character, perhaps in both cases, is a literal. Any other set is named by its first ranges.
    constexpr abnf_symbol symbol_for(const abnf_alphabet& alphabet, int first, bool has_code_points) {
        const auto low = [&](int at) { return alphabet.first_value[at - 1]; };
        const auto high = [&](int at) { return alphabet.first_value[at] - 1; };
        const int second = next_interval[first];
        const auto only = static_cast<char>(low(second != 0 ? second : first) & 0x7F);
        const bool is_pair = second != 0 && next_interval[second] == 0 && is_letter(only) &&
                             high(second) == only && low(first) == (only ^ 0x20);
        if (low(first) == high(first) && low(first) < 0x80 && (second == 0 || is_pair))
            return {node_kind::literal, is_pair ? ignores_case : 0, keep({&only, 1}), {}};
        const int name = pool.size;
        for (int at = first, shown = 0; at != 0 && shown <= 3; at = next_interval[at], ++shown) {
            if (shown != 0) pool << " / ";
            shown < 3 ? write_range(low(at), high(at)) : write_text(pool, "...");
        }
        const pooled_text named = since(name);
        const int pattern = pool.size;
        pool << "[";
        for (int at = first; at != 0; at = next_interval[at]) {
            write_member(low(at), has_code_points);
            pool << "-";
            write_member(high(at), has_code_points);
        }
        pool << "]";
        return {node_kind::token, anonymous | gives_nothing | (has_code_points ? 0 : matches_bytes), named,
                since(pattern)};
    }
};

} // namespace rightmost::detail
