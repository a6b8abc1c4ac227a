// TOML's four kinds of date and time.
#pragma once

#include <rightmost/support/text.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace rightmost {

struct date {
    int year = 0, month = 1, day = 1;

    friend constexpr bool operator==(const date&, const date&) = default;
};

struct time_of_day {
    int hour = 0, minute = 0, second = 0, nanosecond = 0;

    friend constexpr bool operator==(const time_of_day&, const time_of_day&) = default;
};

// A date, a time, both, or both with an offset from UTC.
struct date_time {
    std::optional<rightmost::date> date;
    std::optional<time_of_day> time;
    std::optional<int> offset_minutes;

    friend constexpr bool operator==(const date_time&, const date_time&) = default;
};

// In the form of RFC 3339, without the parts that it lacks: 1979-05-27T07:32:00.5-07:00.
inline std::string to_string(const date_time& value) {
    std::string out;
    const auto field = [&out](std::string_view before, int number, int width = 2) {
        detail::write_number(out += before, static_cast<unsigned>(number), 10, width);
    };
    if (value.date) {
        field("", value.date->year, 4);
        field("-", value.date->month);
        field("-", value.date->day);
    }
    if (!value.time) return out;
    field(value.date ? "T" : "", value.time->hour);
    field(":", value.time->minute);
    field(":", value.time->second);
    if (value.time->nanosecond != 0) {
        field(".", value.time->nanosecond, 9);
        while (out.back() == '0') out.pop_back();
    }
    if (!value.offset_minutes) return out;
    const int minutes = *value.offset_minutes;
    if (minutes == 0) return out + 'Z';
    field(minutes < 0 ? "-" : "+", (minutes < 0 ? -1 : 1) * (minutes / 60));
    field(":", (minutes < 0 ? -1 : 1) * (minutes % 60));
    return out;
}

} // namespace rightmost
