// Reading a date or a time in TOML's forms.
#pragma once

#include <rightmost/config/document/date_time.hpp>
#include <rightmost/support/utf8.hpp>

#include <optional>
#include <string_view>

namespace rightmost::detail {

// Reads the fields of a date or a time, and keeps the first error.
class date_time_reader {
public:
    std::string_view mistake;
    bool omits_seconds = false;

    constexpr explicit date_time_reader(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

    constexpr date_time read() {
        const bool has_date = end_ - at_ < 3 || at_[2] != ':';
        const date day = has_date ? read_date() : date{};
        if (has_date && at_ == end_) return {day, {}, {}};
        if (has_date) insist(take('T') || take('t') || take(' '), "a 'T' or a space must follow the date");
        const time_of_day time = read_time();
        if (at_ == end_) return {has_date ? std::optional(day) : std::nullopt, time, {}};
        insist(has_date, "nothing can follow a time that has no date");
        const int offset = read_offset();
        insist(at_ == end_, offset_form);
        return {day, time, offset};
    }

private:
    static constexpr const char* offset_form = "an offset is written Z, +HH:MM or -HH:MM";

    constexpr void insist(bool holds, const char* otherwise) {
        if (!holds && mistake.empty()) mistake = otherwise;
    }

    constexpr bool take(char wanted) {
        if (at_ == end_ || *at_ != wanted) return false;
        ++at_;
        return true;
    }

    // `after` is the character that must follow, if any.
    constexpr int field(int width, const char* form, char after = 0) {
        int number = 0;
        for (; at_ != end_ && is_digit(*at_) && width > 0; --width) number = 10 * number + (*at_++ - '0');
        insist(width == 0 && (after == 0 ? at_ == end_ || !is_digit(*at_) : take(after)), form);
        return number;
    }

    constexpr date read_date() {
        const char* const form = "a date is written YYYY-MM-DD, and a time HH:MM:SS";
        const date day{field(4, form, '-'), field(2, form, '-'), field(2, form)};
        const bool is_leap = day.year % 4 == 0 && (day.year % 100 != 0 || day.year % 400 == 0);
        const int days = day.month == 2 ? (is_leap ? 29 : 28) : 30 + (day.month + day.month / 8) % 2;
        insist(day.month >= 1 && day.month <= 12, "the month must be 01 to 12");
        insist(day.day >= 1 && day.day <= days, "that month has no such day");
        return day;
    }

    // Digits beyond nanoseconds are dropped, as the standard asks.
    constexpr time_of_day read_time() {
        const char* const form = "a time is written HH:MM:SS";
        time_of_day time{field(2, form, ':'), field(2, form)};
        omits_seconds = !take(':');
        if (!omits_seconds) time.second = field(2, form);
        if (!omits_seconds && take('.')) {
            insist(at_ != end_ && is_digit(*at_), "digits must follow the point");
            for (int unit = 100'000'000; at_ != end_ && is_digit(*at_); unit /= 10)
                time.nanosecond += unit * (*at_++ - '0');
        }
        insist(time.hour < 24, "the hour must be 00 to 23");
        insist(time.minute < 60, "the minute must be 00 to 59");
        insist(time.second <= 60, "the second must be 00 to 60");
        return time;
    }

    constexpr int read_offset() {
        if (take('Z') || take('z')) return 0;
        const bool is_behind = take('-');
        insist(is_behind || take('+'), offset_form);
        const int hours = field(2, offset_form, ':');
        const int minutes = field(2, offset_form);
        insist(hours < 24 && minutes < 60, "the offset can be at most 23:59");
        return (is_behind ? -1 : 1) * (60 * hours + minutes);
    }

    const char* at_;
    const char* end_;
};

} // namespace rightmost::detail
