// Binding single values: numbers, strings, enums, durations, dates and users' own types.
#pragma once

#include <rightmost/config/binding/dialect_forms.hpp>
#include <rightmost/config/binding/enums.hpp>
#include <rightmost/config/binding/problems.hpp>
#include <rightmost/config/document/copying.hpp>

#include <bit>
#include <limits>
#include <string_view>

namespace rightmost::detail {

constexpr void write_given(text_sink auto& out, std::string_view text) {
    constexpr std::size_t longest = 40;
    write_quoted_start(out, text, longest);
    const std::string_view shown = start_of(text, longest);
    // They would be invisible, or look right.
    for (std::size_t at = 0; at < shown.size(); ++at)
        if (const decoded character = decode_utf8(shown.substr(at));
            character.valid && !name_of_lookalike(character.code_point).empty()) {
            write_text(out, ", which has a ");
            return write_character(out, shown.substr(at));
        }
}

constexpr void write_tick(fixed_text<400>& out, std::intmax_t num, std::intmax_t den) {
    constexpr struct {
        std::intmax_t num, den;
        std::string_view name;
    } units[]{{1, 1'000'000, "microseconds"},
              {1, 1'000, "milliseconds"},
              {1, 1, "seconds"},
              {60, 1, "minutes"},
              {3'600, 1, "hours"},
              {86'400, 1, "days"}};
    for (const auto& unit : units)
        if (unit.num == num && unit.den == den) return write_text(out, unit.name);
    write_number(out << "steps of ", static_cast<std::uint64_t>(num));
    if (den != 1) write_number(out << "/", static_cast<std::uint64_t>(den));
    out << " s";
}

// Each `read` sets the field or reports why it cannot.
class scalar_binder {
    // These are defined before their uses, or Clang cannot evaluate them.
    template <class Number>
    constexpr void out_of_range(const config_place& place, std::string_view written) {
        adopt(place, parse_error(fail(number_refusal<Number>(written, conversion::out_of_range).view())));
    }

    template <class Number>
    constexpr void read_text(const config_place& place, Number& field, std::string_view wanted) {
        conversion outcome = conversion::malformed;
        if constexpr (std::floating_point<Number>) {
            outcome = read_number(text_of(place), field);
        } else if (!text_forms::has_own_integers(place.dialect)) {
            outcome = read_number(text_of(place), field);
        } else if (place.dialect == ini_dialect::systemd && text_of(place) == "infinity") {
            field = (std::numeric_limits<Number>::max)();
            return;
        } else {
            const text_forms::signed_magnitude found =
                text_forms::read_owned_integer(text_of(place), place.dialect, place.setting());
            outcome = found.outcome == conversion::done && !narrow(found.is_negative, found.magnitude, field)
                          ? conversion::out_of_range
                          : found.outcome;
        }
        if (outcome == conversion::malformed) wrong_type(place, wanted);
        if (outcome == conversion::out_of_range) out_of_range<Number>(place, text_of(place));
    }

public:
    constexpr explicit scalar_binder(const config_store& document) : store(document), problems(document) {}

    const config_store& store;
    problem_list problems;
    std::size_t wrong_kind_at =
        config_place::by_key; // the least depth of a value of another kind than was wanted

    constexpr void refuse(const config_place& place, std::string_view why) {
        problems.add(place, place.node().offset, why);
    }

    // If a string was wanted but this one is invalid, its text says more than its kind.
    RIGHTMOST_DETAIL_COLD constexpr void wrong_type(const config_place& place, std::string_view wanted,
                                                    bool show_text = false) {
        constexpr std::string_view kinds[]{"nothing",  "null",           "a boolean", "an integer", "a float",
                                           "a string", "a date or time", "an array",  "a table"};
        if (!(show_text && is_string(place)) && place.depth < wrong_kind_at) wrong_kind_at = place.depth;
        fixed_text<700> why{};
        why << "wanted " << wanted << " and found ";
        if (is_string(place) && (show_text || place.is_text))
            write_given(why, text_of(place));
        else if (place.is_text && place.node().type == node_type::null)
            why << "a key without a value";
        else
            why << kinds[static_cast<int>(place.value.kind())];
        refuse(place, why.view());
    }

    static constexpr bool is_string(const config_place& place) {
        return place.node().type == node_type::string;
    }

    [[nodiscard]] constexpr std::string_view text_of(const config_place& place) const {
        return place.decoded != nullptr ? std::string_view(place.decoded->data(), place.decoded->size())
                                        : store.string_of(place.node());
    }

    // To systemd, an empty value at the end means the default.
    [[nodiscard]] static constexpr bool is_reset(const config_place& place) {
        return place.dialect == ini_dialect::systemd &&
               (place.value.kind() == value_kind::array ? place.value[place.value.size() - 1] : place.value)
                       .as_string() == "";
    }

    // YAML takes `!word` for a tag and `&word` for an anchor, and then finds no value. Returns whether it has
    // reported that.
    RIGHTMOST_DETAIL_COLD constexpr bool refuses_lone_property(const config_place& place) {
        const std::size_t end = place.node().offset;
        const std::string_view source = store.source();
        if (end == 0 || store.part_at(end).format != config_format::yaml ||
            !(is_string(place) ? text_of(place).empty() && place.node().first() == end
                               : store.is_left_out(place.node())))
            return false;
        const std::size_t begin = source.find_last_of(" \t\r\n[{,", end - 1) + 1;
        const std::string_view word = source.substr(begin, end - begin);
        if (word.starts_with('&')) {
            heap_array<char> alias;
            write_text(alias, word);
            alias[0] = '*';
            if (source.find(std::string_view(alias.data(), alias.size()), end) != std::string_view::npos)
                return false;
        } else if (!word.starts_with('!') || place.value.tag() == "tag:yaml.org,2002:str" ||
                   place.value.tag() == "tag:yaml.org,2002:null") {
            return false;
        }
        fixed_text<400> why{};
        why << "wanted a value, in quotes if it starts with '" << word.substr(0, 1)
            << "', and found only the " << (word[0] == '!' ? "tag " : "anchor ");
        write_given(why, word);
        problems.add(place, begin, why.view());
        return true;
    }

    // Returns the value that a field of this type takes. For YAML that is the scalar as it is written, and
    // for a repeated key it is the last value.
    template <class T>
    [[nodiscard]] constexpr config_place as_wanted(config_place place) const {
        constexpr bool takes_text =
            string_field<T> || is_fixed_string<T> || path_field<T> || enum_field<T> || duration_field<T>;
        const config_node node = place.node();
        if (place.is_text && node.type == node_type::array && !std::same_as<T, config_document> &&
            (place.dialect == ini_dialect::git || place.dialect == ini_dialect::systemd))
            place.value = place.value[place.value.size() - 1];
        if (!place.is_yaml) return place;
        if (std::same_as<T, bool>)
            place.is_text = is_string(place) && (node.first() == node.offset || store.is_expanded(node));
        if (const std::size_t size =
                node.type == node_type::null ? 0 : word_at(store.source(), node.offset).size();
            takes_text && (size != 0 ? node.type < node_type::string : store.is_left_out(node)))
            place.value =
                value_access::view(store, make_node(node_type::string, node.offset, node.offset, size));
        return place;
    }

    constexpr void read(const config_place& place, bool& field) {
        std::optional<bool> given = place.value.as_bool();
        if (place.is_text && is_string(place)) given = text_forms::read_bool(text_of(place), place.dialect);
        if (place.is_text && place.node().type == node_type::null) given = true;
        if (!given) return wrong_type(place, "a boolean");
        field = *given;
    }

    template <integer_field Integer>
    constexpr void read(const config_place& place, Integer& field) {
        if (place.is_text && is_string(place)) return read_text(place, field, "an integer");
        const auto [type, offset, bits] = place.node();
        if (type != node_type::integer && type != node_type::large_integer && type != node_type::huge_integer)
            return wrong_type(place, "an integer");
        const bool negative = type == node_type::integer && bits >> 63 != 0;
        if (type == node_type::huge_integer || !narrow(negative, negative ? 0 - bits : bits, field))
            out_of_range<Integer>(place, word_at(store.source(), offset));
    }

    template <std::floating_point Float>
    constexpr void read(const config_place& place, Float& field) {
        if (place.is_text && is_string(place)) return read_text(place, field, "a number");
        const std::optional<double> given = place.value.as_double();
        // A plain scalar of YAML is a string if it is too large for a number.
        if (!given && place.is_yaml && is_string(place) && place.node().first() == place.node().offset) {
            Float ignored{};
            if (read_number(text_of(place), ignored) == conversion::out_of_range)
                return out_of_range<Float>(place, text_of(place));
        }
        if (!given) return wrong_type(place, "a number");
        // Converts the digits again, because rounding twice may differ from rounding once, and the document's
        // zero may stand for a number that was too small for a double.
        if (!std::same_as<Float, double> || (*given == 0 && place.node().type == node_type::floating)) {
            const std::string_view written = word_at(store.source(), place.node().offset);
            heap_array<char> digits;
            for (const char character : written)
                if (character != '_') digits.push_back(character);
            const conversion outcome = read_number({digits.data(), digits.size()}, field);
            if (outcome == conversion::out_of_range) out_of_range<Float>(place, written);
            if (outcome != conversion::malformed) return;
        }
        field = static_cast<Float>(*given);
    }

    template <string_field String>
    constexpr void read(const config_place& place, String& field) {
        if (!is_string(place)) return wrong_type(place, "a string");
        field.assign(text_of(place).data(), text_of(place).size());
    }

    template <std::size_t Capacity>
    constexpr void read(const config_place& place, fixed_string<Capacity>& field) {
        if (!is_string(place)) return wrong_type(place, "a string");
        if (!field.assign(text_of(place)))
            wrong_size(place, "at most ", Capacity, " byte", text_of(place).size());
    }

    template <path_field Path>
    void read(const config_place& place, Path& field) {
        if (!is_string(place)) return wrong_type(place, "a path");
        const std::string_view text = text_of(place);
        if (text.find('\0') != std::string_view::npos) return refuse(place, "a path cannot hold a NUL byte");
        field = Path(std::u8string(text.begin(), text.end()));
    }

    template <enum_field Enum>
    constexpr void read(const config_place& place, Enum& field) {
        for (const auto& [name, enumerator] : enum_names<Enum>::names)
            if (is_string(place) && text_of(place) == name) {
                field = enumerator;
                return;
            }
        for (const auto& [name, enumerator] : enum_names<Enum>::names)
            if (!lists_names<Enum> && is_string(place) && same_words(text_of(place), name)) {
                field = enumerator;
                return;
            }
        fixed_text<400> wanted{};
        std::size_t left = std::size(enum_names<Enum>::names);
        for (const auto& [name, enumerator] : enum_names<Enum>::names) {
            write_quoted(wanted, name);
            wanted << (--left > 1 ? ", " : left == 1 ? " or " : "");
        }
        wrong_type(place, wanted.view(), true);
    }

    template <duration_field Duration>
    constexpr void read(const config_place& place, Duration& field) {
        const std::optional<text_forms::time_span> given =
            is_string(place) ? text_forms::read_time_span(text_of(place), place.dialect, place.setting())
                             : std::nullopt;
        if (!given) return wrong_type(place, "a duration such as '250ms' or '1h30m'", true);
        const text_forms::fit outcome = text_forms::convert(*given, field);
        if (outcome == text_forms::fit::exact) return;
        fixed_text<400> why{};
        write_given(why, text_of(place));
        if (outcome == text_forms::fit::out_of_range)
            why << " is out of range for this duration";
        else if (given->too_fine)
            why << " is not a whole number of nanoseconds";
        else
            write_tick(why << " is not a whole number of ", Duration::period::num, Duration::period::den);
        refuse(place, why.view());
    }

    constexpr void read(const config_place& place, byte_size& field) {
        if (place.value.kind() == value_kind::integer) return read(place, field.bytes);
        const std::optional<std::uint64_t> given =
            is_string(place) ? text_forms::read_size(text_of(place), place.dialect, place.setting())
                             : std::nullopt;
        if (!given)
            return wrong_type(place, "a whole number of bytes, such as 512, '64MiB' or '1.5 GB',", true);
        field.bytes = *given;
    }

    constexpr void read(const config_place& place, std::monostate&) {
        if (place.node().type != node_type::null &&
            !(place.is_text && is_string(place) && text_of(place).empty()))
            wrong_type(place, "null");
    }

    template <std::same_as<config_document> Document>
    static constexpr void read(const config_place& place, Document& field) {
        field = document_of(place.value);
    }

    template <date_field Date>
    constexpr void read(const config_place& place, Date& field) {
        const std::optional<date_time> given =
            is_string(place) ? text_forms::read_date_time(text_of(place)) : place.value.as_date_time();
        constexpr bool is_date = std::same_as<Date, date>, is_time = std::same_as<Date, time_of_day>;
        if (!given)
            return wrong_type(place,
                              is_date   ? "a date such as 2024-12-31"
                              : is_time ? "a time such as 23:59:00"
                                        : "a date or time such as 2024-12-31T23:59:00Z",
                              true);
        if (is_date && given->time) return refuse(place, "wanted a date alone and found a time of day");
        if (is_time && given->date) return refuse(place, "wanted a time of day alone and found a date");
        if constexpr (is_date)
            field = *given->date;
        else if constexpr (is_time)
            field = *given->time;
        else
            field = *given;
    }

    // Passes the value to `take` if the user's function gives one.
    template <hooked_field T>
    RIGHTMOST_DETAIL_NOINLINE constexpr void read_hooked(const config_place& place, const auto& take) {
        result<T> given = config_traits<T>::read(place.value);
        for (const parse_error& problem : given.errors()) adopt(place, problem);
        if (given) take(*std::move(given));
    }

    RIGHTMOST_DETAIL_COLD constexpr void wrong_size(const config_place& place, std::string_view bound,
                                                    std::size_t wanted, std::string_view unit,
                                                    std::size_t found) {
        fixed_text<100> why{};
        write_number(why << "wanted " << bound, wanted);
        write_number(why << unit << (wanted == 1 ? "" : "s") << " and found ", found);
        refuse(place, why.view());
    }

protected:
    // An error that lr::bind gave inside a user's function, or that `.at` placed, keeps its position in the
    // document. Any other, such as a parser's error inside a string, is reported at the value.
    RIGHTMOST_DETAIL_COLD constexpr void adopt(const config_place& place, parse_error problem) {
        std::size_t offset = place.node().offset;
        heap_array<char> inner, why;
        write_text(inner, problem.key_path());
        if (!is_string(place) && store.parts.size() == 0 &&
            (inner.size() != 0 || (problem.has_own_place() && problem.offset != 0)) &&
            problem.offset >= store.skipped && problem.offset - store.skipped <= store.source_size)
            offset = problem.offset - store.skipped;
        problem.set_key_path({});
        problem.write_message(why);
        problems.add(place, offset, {why.data(), why.size()},
                     problem.kind == error_kind::limit ? error_kind::limit : error_kind::refused,
                     {inner.data(), inner.size()});
    }
};

} // namespace rightmost::detail
