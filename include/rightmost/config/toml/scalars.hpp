// The values of TOML's strings, numbers and dates.
#pragma once

#include <rightmost/config/document/date_time_reader.hpp>
#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/dsl/as.hpp>
#include <rightmost/support/encoding.hpp>

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace rightmost::detail::toml_syntax {

// Returns 16 for a character that is not a hexadecimal digit.
constexpr unsigned digit_value(char character) {
    const int letter = (character | 0x20) - 'a';
    return static_cast<unsigned>(is_digit(character)         ? character - '0'
                                 : letter >= 0 && letter < 6 ? letter + 10
                                                             : 16);
}

// Each function takes the text of a token.
class scalar_reader {
public:
    document_builder& builder;
    toml_version version;

    constexpr scalar_reader(document_builder& document, toml_version read_as)
        : builder(document), version(read_as) {}

    [[nodiscard]] constexpr config_node bare_key(std::string_view text) const {
        return builder.string_in_source(builder.offset_of(text), text);
    }

    [[nodiscard]] constexpr config_node plain_string(std::string_view text) const {
        return builder.string_in_source(builder.offset_of(text), {text.data() + 1, text.size() - 2});
    }

    constexpr result<config_node> escaped_string(std::string_view text) {
        return decode(text, {text.data() + 1, text.size() - 2});
    }

    constexpr result<config_node> multiline_string(std::string_view text) {
        const std::size_t opening = text[3] == '\n' ? 4 : text[3] == '\r' ? 5 : 3;
        return decode(text, {text.data() + opening, text.size() - opening - 3});
    }

    constexpr result<config_node> decimal_integer(std::string_view text) {
        if (text.size() > 18) [[unlikely]]
            return checked_integer(text);
        std::uint64_t magnitude = 0;
        for (const char *at = text.data(), *end = at + text.size(); at != end; ++at)
            if (*at >= '0' && *at <= '9') magnitude = 10 * magnitude + static_cast<unsigned>(*at - '0');
        return make_node(node_type::integer, builder.offset_of(text),
                         text[0] == '-' ? 0 - magnitude : magnitude);
    }

    // A number too small for a double is zero.
    constexpr result<config_node> floating(std::string_view text) {
        const std::string_view digits = without_underscores(text);
        double number = 0;
        if (read_number(digits, number) == conversion::out_of_range && !is_tiny(digits)) [[unlikely]]
            return fail(number_refusal<double>(text, conversion::out_of_range).view());
        return make_node(node_type::floating, builder.offset_of(text), std::bit_cast<std::uint64_t>(number));
    }

    // Any run of letters and digits that is no decimal number, so that a wrong one is named as a whole.
    constexpr result<config_node> bare_word(std::string_view text) {
        if (text == "true") return make_node(node_type::boolean, builder.offset_of(text), 1);
        if (text == "false") return make_node(node_type::boolean, builder.offset_of(text), 0);
        return rare_word(text);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<config_node> date_or_time(std::string_view text) {
        date_time_reader fields(text);
        const date_time value = fields.read();
        if (!fields.mistake.empty())
            return fail((quoting("", text, " is not a date or time: ") << fields.mistake).view());
        if (fields.omits_seconds && version == toml_version::v1_0)
            return fail("a time without seconds needs TOML 1.1");
        builder.store().times.push_back(value);
        return make_node(node_type::date_time, builder.offset_of(text), builder.store().times.size() - 1);
    }

private:
    constexpr std::string_view without_underscores(std::string_view text) {
        const char* at = text.data();
        const char* const end = at + text.size();
        while (at != end && *at != '_') ++at;
        if (at == end) return text;
        digits_.shrink_to(0);
        for (const char character : text)
            if (character != '_') digits_.push_back(character);
        return {digits_.data(), digits_.size()};
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<config_node> checked_integer(std::string_view text) {
        std::int64_t number = 0;
        if (const conversion outcome = read_number(without_underscores(text), number);
            outcome != conversion::done)
            return fail(number_refusal<std::int64_t>(text, outcome).view());
        return make_node(node_type::integer, builder.offset_of(text), static_cast<std::uint64_t>(number));
    }

    static constexpr bool has_base_prefix(std::string_view text) {
        return text.starts_with("0x") || text.starts_with("0o") || text.starts_with("0b");
    }

    static constexpr bool has_stray_underscore(std::string_view digits, unsigned base) {
        for (std::size_t at = 0; at < digits.size(); ++at)
            if (digits[at] == '_' &&
                (at == 0 || at + 1 == digits.size() || digit_value(digits[at - 1]) >= base ||
                 digit_value(digits[at + 1]) >= base))
                return true;
        return false;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<config_node> rare_word(std::string_view text) {
        std::string_view rest = text;
        const std::uint64_t sign = take_sign(rest) ? std::uint64_t{1} << 63 : 0;
        if (rest == "inf" || rest == "nan")
            return make_node(node_type::floating, builder.offset_of(text),
                             sign | std::uint64_t{rest == "inf" ? 0x7FF0U : 0x7FF8U} << 48);
        if (has_base_prefix(text) && !has_stray_underscore(text.substr(2), 16)) return checked_integer(text);
        return fail(quoting("", text, fault_of(text, rest)).view());
    }

    RIGHTMOST_DETAIL_COLD static constexpr std::string_view fault_of(std::string_view text,
                                                                     std::string_view magnitude) {
        if (magnitude.empty() || (!is_digit(magnitude[0]) && magnitude[0] != '.'))
            return " is not a value; a string needs quotes, and true, false, inf and nan are lower case";
        if (has_base_prefix(magnitude) && magnitude.size() != text.size())
            return " is not a number: only a decimal one can have a sign";
        if (has_stray_underscore(magnitude, 10))
            return " is not a number: an underscore needs a digit on each side";
        if (magnitude.size() > 1 && magnitude[0] == '0' && (is_digit(magnitude[1]) || magnitude[1] == '_'))
            return " is not a number: leading zeros are not allowed";
        if (magnitude[0] == '.' || magnitude.back() == '.')
            return " is not a number: a point needs a digit on each side";
        return " is not a number; a string needs quotes";
    }

    static constexpr const char* find(const char* at, const char* end, char wanted) {
        if (!std::is_constant_evaluated()) {
            const void* const found = std::memchr(at, wanted, static_cast<std::size_t>(end - at));
            return found != nullptr ? static_cast<const char*>(found) : end;
        }
        while (at != end && *at != wanted) ++at;
        return at;
    }

    // Replaces escapes, unless the string is a literal one, and CRLF by LF.
    RIGHTMOST_DETAIL_NOINLINE constexpr result<config_node> decode(std::string_view token,
                                                                   std::string_view content) {
        const char* at = content.data();
        const char* const end = at + content.size();
        const char* escape = token[0] == '"' ? find(at, end, '\\') : end;
        const char* carriage_return = find(at, end, '\r');
        if (escape == end && carriage_return == end)
            return builder.string_in_source(builder.offset_of(token), content);
        heap_array<char>& text = builder.store().text;
        const std::size_t first = text.size();
        while (at != end) {
            if (escape < at) escape = find(at, end, '\\');
            if (carriage_return < at) carriage_return = find(at, end, '\r');
            const char* const stop = escape < carriage_return ? escape : carriage_return;
            text.append(at, static_cast<std::size_t>(stop - at));
            if (stop == end) break;
            at = stop == escape ? append_escape(stop, end) : stop + 1;
            if (at == nullptr) return refuse_escape({stop, static_cast<std::size_t>(end - stop)});
        }
        return builder.string_since(builder.offset_of(token), first);
    }

    static constexpr int digits_after(char letter) {
        return letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    }

    // Gives the end of the escape, or null for a wrong one.
    // The patterns put a character after each backslash.
    constexpr const char* append_escape(const char* at, const char* end) {
        const char letter = *++at;
        if ((letter == 'e' || letter == 'x') && version == toml_version::v1_0) return nullptr;
        for (const char* pair = "n\n\"\"\\\\t\tr\rb\bf\fe\x1B"; *pair != 0; pair += 2) {
            if (*pair != letter) continue;
            builder.store().text.push_back(pair[1]);
            return at + 1;
        }
        if (const int count = digits_after(letter); count != 0) {
            std::uint32_t code_point = 0;
            for (int i = 0; i < count; ++i) {
                if (++at == end || digit_value(*at) == 16) return nullptr;
                code_point = 16 * code_point + digit_value(*at);
            }
            if (code_point > last_code_point ||
                (code_point >= first_surrogate && code_point <= last_surrogate))
                return nullptr;
            append_utf8(builder.store().text, static_cast<int>(code_point));
            return at + 1;
        }
        bool ends_line = false;
        for (; at != end && byte_of(*at) <= ' '; ++at) ends_line = ends_line || *at == '\n';
        return ends_line ? at : nullptr;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_COLD constexpr failure refuse_escape(std::string_view rest) const {
        fixed_text<200> why{};
        const int count = digits_after(rest[1]);
        if ((rest[1] == 'e' || rest[1] == 'x') && version == toml_version::v1_0)
            why << "the escape " << rest.substr(0, 2) << " needs TOML 1.1";
        else if (count != 0)
            why << "the escape " << rest.substr(0, 2) << " needs " << count
                << " hexadecimal digits that give a Unicode scalar value";
        else
            why << "TOML has no such escape";
        why << "; for a backslash itself, write two or use single quotes";
        return fail_at(builder.source(), builder.offset_of(rest), why.view(), 2);
    }

    heap_array<char> digits_;
};

} // namespace rightmost::detail::toml_syntax
