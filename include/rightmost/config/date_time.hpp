// TOML's four kinds of date and time.
#pragma once

#include <optional>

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

} // namespace rightmost
