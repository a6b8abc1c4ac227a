// Values that a config spells inside a string: booleans, durations, sizes, dates and lists.
#pragma once

#include <rightmost/config/document/date_time_reader.hpp>
#include <rightmost/support/numbers.hpp>

#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <string_view>

namespace rightmost::detail::text_forms {

constexpr std::string_view trimmed(std::string_view text) {
    while (!text.empty() && (text.front() == ' ' || text.front() == '\t' || text.front() == '\n'))
        text.remove_prefix(1);
    while (!text.empty() && (text.back() == ' ' || text.back() == '\t' || text.back() == '\n'))
        text.remove_suffix(1);
    return text;
}

constexpr bool take(std::string_view& text, std::string_view start) {
    if (!text.starts_with(start)) return false;
    text.remove_prefix(start.size());
    return true;
}

constexpr std::string_view take_digits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) ++count;
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

constexpr std::optional<bool> read_bool(std::string_view text) {
    constexpr std::string_view words[]{"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (std::size_t i = 0; i < std::size(words); ++i)
        if (equal_in_any_case(text, words[i])) return i % 2 == 1;
    return std::nullopt;
}

// Takes what comes before the next comma. An item in quotes may hold commas and outer blanks.
constexpr std::string_view take_item(std::string_view& list) {
    list = trimmed(list);
    const bool is_quoted = list.starts_with('"') || list.starts_with('\'');
    std::size_t closing = is_quoted ? 1 : 0;
    while (is_quoted && closing < list.size() && list[closing] != list[0]) ++closing;
    std::size_t end = closing < list.size() ? closing : 0;
    while (end < list.size() && list[end] != ',') ++end;
    const std::string_view item = trimmed(list.substr(0, end));
    list.remove_prefix(end < list.size() ? end + 1 : end);
    return is_quoted && item.size() == closing + 1 ? item.substr(1, closing - 1) : item;
}

inline constexpr std::uint64_t billion = 1'000'000'000;

// Two integers, because nanoseconds alone reach only 584 years, and floats are not exact.
struct time_span {
    bool negative = false, too_long = false, too_fine = false, is_infinite = false;
    std::uint64_t seconds = 0, nanoseconds = 0;

    constexpr bool operator==(const time_span&) const = default;

    // `unit` is in nanoseconds.
    constexpr void add(std::string_view whole, std::string_view fraction, std::uint64_t unit) {
        std::uint64_t count = 0;
        too_long = too_long || read_number(whole, count) != conversion::done;
        if (unit < billion) nanoseconds += count % (billion / unit) * unit;
        add_seconds(unit < billion ? count / (billion / unit) : count, unit < billion ? 1 : unit / billion);

        while (fraction.ends_with('0')) fraction.remove_suffix(1);
        std::uint64_t numerator = 0, denominator = 1;
        for (const char digit : fraction.substr(0, 18)) {
            numerator = 10 * numerator + static_cast<unsigned>(digit - '0');
            denominator *= 10;
        }
        const std::uint64_t common = std::gcd(unit, denominator);
        too_fine = too_fine || fraction.size() > 18 || numerator % (denominator / common) != 0;
        nanoseconds += numerator / (denominator / common) * (unit / common);
        add_seconds(nanoseconds / billion, 1);
        nanoseconds %= billion;
    }

private:
    constexpr void add_seconds(std::uint64_t count, std::uint64_t each) {
        too_long = too_long || count > (~std::uint64_t{0} - seconds) / each;
        seconds += count * each;
    }
};

// The length of a unit in nanoseconds, or 0 if the word is not a unit.
constexpr std::uint64_t take_unit(std::string_view& text) {
    if (take(text, "ns")) return 1;
    if (take(text, "us") || take(text, "\xC2\xB5s") || take(text, "\xCE\xBCs")) return 1'000;
    if (take(text, "ms")) return 1'000'000;
    if (take(text, "s")) return billion;
    if (take(text, "min") || take(text, "m")) return 60 * billion;
    if (take(text, "h")) return 3'600 * billion;
    return take(text, "d") ? 86'400 * billion : 0;
}

constexpr std::optional<time_span> read_time_span(std::string_view text) {
    time_span total{.negative = take_sign(text)};
    if (text == "0") return total;
    do {
        const std::string_view whole = take_digits(text);
        const std::string_view fraction = take(text, ".") ? take_digits(text) : "0";
        const std::uint64_t unit = take_unit(text = trimmed(text));
        if (whole.empty() || fraction.empty() || unit == 0) return std::nullopt;
        total.add(whole, fraction, unit);
    } while (!(text = trimmed(text)).empty());
    return total;
}

// K, M and so on count in thousands, and Ki, Mi in 1,024s; a B may follow.
constexpr std::optional<std::uint64_t> read_size(std::string_view text) {
    const std::string_view whole = take_digits(text);
    std::string_view fraction = take(text, ".") ? take_digits(text) : "0";
    text = trimmed(text);
    const std::size_t power = text.empty() ? 0 : std::string_view("kmgtpe").find(lower_case(text[0])) + 1;
    text.remove_prefix(power != 0 ? 1 : 0);
    const std::uint64_t base = power != 0 && (take(text, "i") || take(text, "I")) ? 1024 : 1000;
    std::uint64_t unit = 1, count = 0, numerator = 0, denominator = 1;
    for (std::size_t at = 0; at < power; ++at) unit *= base;
    if (fraction.empty() || fraction.size() > 18 || read_number(whole, count) != conversion::done ||
        !(text.empty() || text == "B" || text == "b"))
        return std::nullopt;
    for (const char digit : fraction) {
        numerator = 10 * numerator + static_cast<unsigned>(digit - '0');
        denominator *= 10;
    }
    const std::uint64_t common = std::gcd(unit, denominator),
                        part = numerator / (denominator / common) * (unit / common);
    if (numerator % (denominator / common) != 0 || count > (~std::uint64_t{0} - part) / unit)
        return std::nullopt;
    return count * unit + part;
}

// A list may stand in brackets as in JSON, but an IPv6 address does too.
constexpr std::string_view without_brackets(std::string_view list) {
    if (!list.starts_with('[') || !list.ends_with(']')) return list;
    std::string_view inside = trimmed(list.substr(1, list.size() - 2)), rest = inside;
    take_digits(rest);
    const bool is_list =
        rest.empty() || inside[0] == '"' || inside[0] == '\'' ||
        (inside.find(',') != std::string_view::npos && inside.find(']') == std::string_view::npos);
    return is_list ? inside : list;
}

enum class fit { exact, inexact, out_of_range };

template <class Duration>
constexpr fit convert(const time_span& span, Duration& duration) {
    using rep = typename Duration::rep;
    constexpr auto num = static_cast<std::uint64_t>(Duration::period::num);
    constexpr auto den = static_cast<std::uint64_t>(Duration::period::den);
    if (span.is_infinite) return duration = (Duration::max)(), fit::exact;
    if (span.too_long) return fit::out_of_range;
    if (span.too_fine) return fit::inexact;
    if constexpr (std::floating_point<rep>) {
        const long double ticks = (static_cast<long double>(span.seconds) * billion + span.nanoseconds) *
                                  den / (static_cast<long double>(num) * billion);
        duration = Duration(static_cast<rep>(span.negative ? -ticks : ticks));
    } else {
        constexpr std::uint64_t common = std::gcd(den, billion);
        const std::uint64_t part = span.nanoseconds / (billion / common) * (den / common);
        if (span.seconds > (~std::uint64_t{0} - part) / den) return fit::out_of_range;
        const std::uint64_t scaled = span.seconds * den + part;
        if (span.nanoseconds % (billion / common) != 0 || scaled % num != 0) return fit::inexact;
        rep ticks = 0;
        if (!narrow(span.negative, scaled / num, ticks)) return fit::out_of_range;
        duration = Duration(ticks);
    }
    return fit::exact;
}

constexpr std::optional<date_time> read_date_time(std::string_view text) {
    date_time_reader fields(text);
    const date_time value = fields.read();
    if (!fields.mistake.empty()) return std::nullopt;
    return value;
}

} // namespace rightmost::detail::text_forms
