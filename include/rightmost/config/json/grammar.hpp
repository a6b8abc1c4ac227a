// JSON by RFC 8259, and with the comments and trailing commas that people write.
#pragma once

#include <rightmost/config/document/builder.hpp>
#include <rightmost/dsl/parser.hpp>
#include <rightmost/support/encoding.hpp>

#include <bit>
#include <string_view>

namespace rightmost::detail::json_syntax {

// Where the parts of an array or a table start on the builder's stack.
using opening = std::size_t;

struct reader {
    document_builder& builder;
    config_limits bounds;
    bool last_key_wins;
    std::size_t depth = 0;

    constexpr result<opening> open(std::string_view bracket) {
        if (++depth > bounds.nesting) [[unlikely]]
            return builder.too_deep(bounds);
        return builder.open(builder.offset_of(bracket), bracket[0] == '[');
    }

    constexpr void close_array(opening start) {
        --depth;
        builder.close_array(start);
    }

    constexpr result<> close_table(opening start) {
        --depth;
        return builder.close_table(start, last_key_wins);
    }

    constexpr void add_word(span word) {
        builder.add(make_node(word.text[0] == 'n' ? node_type::null : node_type::boolean, word.offset,
                              word.text[0] == 't' ? 1 : 0));
    }

    constexpr void add_plain_string(std::string_view quoted) {
        builder.add(
            builder.string_in_source(builder.offset_of(quoted), {quoted.data() + 1, quoted.size() - 2}));
    }

    // The pattern has checked the form of each escape.
    RIGHTMOST_DETAIL_NOINLINE constexpr result<> add_escaped_string(std::string_view quoted) {
        heap_array<char>& text = builder.store().text;
        const std::size_t first = text.size();
        for (const char *at = quoted.data() + 1, *end = at + quoted.size() - 2; at != end;) {
            const char* const plain = at;
            while (at != end && *at != '\\') ++at;
            text.append(plain, static_cast<std::size_t>(at - plain));
            if (at == end) break;
            const std::string_view escape(at, at[1] == 'u' ? 6 : 2);
            at += escape.size();
            int code_point = escape[1] == 'u' ? code_unit(escape.data()) : escaped_character(escape[1]);
            if (code_point >> 10 == first_surrogate >> 10 && at[0] == '\\' && at[1] == 'u' &&
                code_unit(at) >> 10 == last_surrogate >> 10) {
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (code_unit(at) & 0x3FF));
                at += 6;
            } else if (code_point >= first_surrogate && code_point <= last_surrogate) {
                return fail("the escape is half of a surrogate pair").at({builder.offset_of(escape), escape});
            }
            append_utf8(text, code_point);
        }
        builder.add(builder.string_since(builder.offset_of(quoted), first));
        return {};
    }

    constexpr result<> add_integer(std::string_view digits) {
        if (digits.size() > 18) [[unlikely]]
            return add_long_integer(digits);
        const bool negative = digits[0] == '-';
        std::uint64_t magnitude = 0;
        for (const char *at = digits.data() + (negative ? 1 : 0), *end = digits.data() + digits.size();
             at != end; ++at)
            magnitude = 10 * magnitude + static_cast<unsigned>(*at - '0');
        builder.add(
            make_node(node_type::integer, builder.offset_of(digits), negative ? 0 - magnitude : magnitude));
        return {};
    }

    // A number too small for a double is zero.
    constexpr result<> add_float(std::string_view digits, node_type type = node_type::floating) {
        double number = 0;
        if (read_number(digits, number) == conversion::out_of_range && !is_tiny(digits)) [[unlikely]]
            return fail(number_refusal<double>(digits, conversion::out_of_range).view());
        builder.add(make_node(type, builder.offset_of(digits), std::bit_cast<std::uint64_t>(number)));
        return {};
    }

private:
    static constexpr int code_unit(const char* escape) {
        int unit = 0;
        for (int i = 2; i < 6; ++i)
            unit = 16 * unit + (escape[i] <= '9' ? escape[i] - '0' : (escape[i] | 0x20) - 'a' + 10);
        return unit;
    }

    static constexpr int escaped_character(char letter) {
        return letter == 'n'   ? '\n'
               : letter == 't' ? '\t'
               : letter == 'r' ? '\r'
               : letter == 'b' ? '\b'
               : letter == 'f' ? '\f'
                               : letter;
    }

    RIGHTMOST_DETAIL_COLD constexpr result<> add_long_integer(std::string_view digits) {
        std::int64_t as_signed = 0;
        std::uint64_t as_unsigned = 0;
        if (read_number(digits, as_signed) == conversion::done)
            builder.add(make_node(node_type::integer, builder.offset_of(digits),
                                  static_cast<std::uint64_t>(as_signed)));
        else if (read_number(digits, as_unsigned) == conversion::done)
            builder.add(make_node(node_type::large_integer, builder.offset_of(digits), as_unsigned));
        else
            return add_float(digits, node_type::huge_integer);
        return {};
    }
};

// Strings and numbers are two tokens each, so that the lexer's single pass also tells which conversion they
// need. If both match, the token that the grammar uses first wins.
inline constexpr token plain_string{"string", R"("[^"\\\x00-\x1F]*")"};
inline constexpr token escaped_string{"string with escapes",
                                      R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re"};
inline constexpr token integer{"integer", "-?(0|[1-9][0-9]*)"};
inline constexpr token fraction{"number", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)"};

inline constexpr nonterminal<> value{"value"}, string{"key or string"}, items{"items"}, members{"members"};
inline constexpr nonterminal<opening> array_start{"array"}, table_start{"object"};

inline constexpr auto opens = [](reader& state, span bracket) { return state.open(bracket.text); };

inline constexpr rules common{
    value.is(string),
    value.is(integer).then(&reader::add_integer),
    value.is(fraction).then([](reader& state, std::string_view digits) { return state.add_float(digits); }),
    value.is("true").then(&reader::add_word),
    value.is("false").then(&reader::add_word),
    value.is("null").then(&reader::add_word),
    value.is(array_start, opt(items), "]").then(&reader::close_array),
    value.is(table_start, opt(members), "}").then(&reader::close_table),
    array_start.is("[").then(opens),
    table_start.is("{").then(opens),
    items.is(value),
    items.is(items, ",", value),
    members.is(string, ":", value),
    members.is(members, ",", string, ":", value),
    string.is(plain_string).then(&reader::add_plain_string),
    string.is(escaped_string).then(&reader::add_escaped_string),
    skip("[ \t\r\n]+"),
    context<reader>,
};

inline constexpr grammar strict{common};

inline constexpr grammar relaxed{
    common,
    value.is(array_start, items, ",", "]").then(&reader::close_array),
    value.is(table_start, members, ",", "}").then(&reader::close_table),
    skip(R"(//[^\r\n]*|/\*([^*]|\*+[^*/])*\*+/)"),
};

} // namespace rightmost::detail::json_syntax
