// How the programs that own an INI dialect read a value: its booleans, numbers, sizes, durations and lists.
#pragma once

#include <rightmost/config/binding/text_forms.hpp>
#include <rightmost/config/document/options.hpp>
#include <rightmost/support/encoding.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace rightmost::detail::text_forms {

// Each of the words has a blank after it. One that starts with `*` stands for all that end in the rest.
constexpr bool is_among(std::string_view key, std::string_view words) {
    for (std::size_t end = 0; (end = words.find(' ')) != std::string_view::npos; words.remove_prefix(end + 1))
        if (words[0] == '*' ? key.ends_with(words.substr(1, end - 1)) : key == words.substr(0, end))
            return true;
    return false;
}

// systemd never resets these by an empty value.
constexpr bool is_dependency(std::string_view key) {
    return is_among(
        key, "After Before BindsTo Conflicts JoinsNamespaceOf OnFailure OnSuccess PartOf PropagatesReloadTo "
             "PropagatesStopTo ReloadPropagatedFrom Requires Requisite StopPropagatedFrom Upholds Wants "
             "*MountsFor ");
}

// The settings of systemd whose lines hold several items. A line of any other is one item.
constexpr bool is_word_list(std::string_view key) {
    return is_dependency(key) ||
           is_among(key, "Alias Also WantedBy RequiredBy UpheldBy Documentation *Environment *Paths "
                         "*Directories CacheDirectory "
                         "ConfigurationDirectory LogsDirectory RuntimeDirectory StateDirectory "
                         "SupplementaryGroups AmbientCapabilities "
                         "CapabilityBoundingSet SecureBits *ExitStatus SystemCallFilter SystemCallLog "
                         "SystemCallArchitectures "
                         "RestrictAddressFamilies RestrictFileSystems RestrictNamespaces "
                         "RestrictNetworkInterfaces IPAddressAllow "
                         "IPAddressDeny TemporaryFileSystem MountImages ExtensionImages LogExtraFields "
                         "Sockets Symlinks CPUAffinity "
                         "*AllowedCPUs *AllowedMemoryNodes Delegate DisableControllers *DNS *NTP Domains ");
}

// File permissions are octal even with no 0 before them.
constexpr bool is_octal_setting(ini_dialect dialect, std::string_view key) {
    if (dialect == ini_dialect::systemd) return is_among(key, "UMask *DirectoryMode SocketMode ");
    const std::string_view last = key.substr(key.size() < 4 ? 0 : key.size() - 4);
    return dialect == ini_dialect::samba &&
           (equal_in_any_case(last, "mask") || equal_in_any_case(last, "mode"));
}

// What K, M and G count in.
constexpr std::uint64_t base_of_sizes(ini_dialect dialect, std::string_view key) {
    return dialect == ini_dialect::systemd &&
                   is_among(key, "*Bandwidth *BandwidthMax *IOPSMax *PerSecond *Rate ")
               ? 1000
               : 1024;
}

// Reads a size as systemd's parse_size does: a sum of parts such as "1G 512M", without fractions of a byte.
constexpr std::optional<std::uint64_t> read_systemd_size(std::string_view text, std::uint64_t base) {
    if (text == "infinity") return ~std::uint64_t{0};
    std::uint64_t total = 0;
    std::string_view units = "BKMGTPE";
    do {
        std::uint64_t count = 0, unit = 1;
        if (read_number(take_digits(text = trimmed(text)), count) != conversion::done) return std::nullopt;
        const std::string_view fraction = take(text, ".") ? take_digits(text) : "";
        const std::size_t power = (text = trimmed(text)).empty() ? 0 : units.find(text[0]);
        if (power >= units.size()) return std::nullopt;
        text.remove_prefix(text.empty() ? 0 : 1);
        units = units.substr(0, power);
        for (std::size_t at = 0; at < power; ++at) unit *= base;
        std::uint64_t part = 0;
        for (std::size_t at = fraction.size(); at-- > 0;)
            part = (part + unit * static_cast<unsigned>(fraction[at] - '0')) / 10;
        if (part > ~total || count > (~total - part) / unit) return std::nullopt;
        total += count * unit + part;
    } while (!text.empty());
    return total;
}

struct signed_magnitude {
    bool is_negative = false;
    std::uint64_t magnitude = 0;
    conversion outcome = conversion::malformed;
};

// For git, systemd and Samba. A 0 starts an octal number, as in C, and a unit of size may follow.
constexpr signed_magnitude read_owned_integer(std::string_view text, ini_dialect dialect,
                                              std::string_view key) {
    signed_magnitude found{.is_negative = take_sign(text = trimmed(text))};
    if (text.empty() || text[0] == '-' || text[0] == '+') return found;
    const std::size_t power =
        dialect == ini_dialect::git ? std::string_view("kmg").find(lower_case(text.back())) + 1 : 0;
    std::string_view digits = text.substr(0, text.size() - (power != 0 ? 1 : 0));
    heap_array<char> marked;
    if (is_octal_setting(dialect, key) || (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1]))) {
        write_text(marked, "0o");
        write_text(marked, digits);
        digits = {marked.data(), marked.size()};
    }
    found.outcome = read_number(digits, found.magnitude);
    if (power != 0 && found.magnitude >> (64 - 10 * power) != 0) found.outcome = conversion::out_of_range;
    found.magnitude <<= 10 * power;
    if (found.outcome == conversion::malformed && dialect == ini_dialect::systemd && !is_digit(text.back()))
        if (const std::optional<std::uint64_t> size = read_systemd_size(text, base_of_sizes(dialect, key)))
            return {found.is_negative, *size, conversion::done};
    return found;
}

constexpr bool has_own_integers(ini_dialect dialect) {
    return dialect == ini_dialect::git || dialect == ini_dialect::systemd || dialect == ini_dialect::samba;
}

constexpr std::optional<bool> read_bool(std::string_view text, ini_dialect dialect) {
    if (const std::optional<bool> usual = read_bool(text)) return usual;
    if (dialect == ini_dialect::git && text.empty()) return false;
    if (dialect == ini_dialect::git)
        if (const signed_magnitude number = read_owned_integer(text, dialect, {});
            number.outcome == conversion::done)
            return number.magnitude != 0;
    if (const std::size_t letter = text.size() == 1 ? std::string_view("nyft").find(lower_case(text[0])) : 4;
        dialect == ini_dialect::systemd && letter < 4)
        return letter % 2 == 1;
    return std::nullopt;
}

// A unit that is written out, such as MiB or MB, means what it says in every dialect.
constexpr std::optional<std::uint64_t> read_size(std::string_view text, ini_dialect dialect,
                                                 std::string_view key) {
    if (dialect == ini_dialect::systemd)
        if (const std::optional<std::uint64_t> size = read_systemd_size(text, base_of_sizes(dialect, key)))
            return size;
    if (dialect == ini_dialect::git)
        if (const signed_magnitude number = read_owned_integer(text, dialect, key);
            number.outcome == conversion::done && !number.is_negative)
            return number.magnitude;
    if (dialect == ini_dialect::samba && !text.empty() && is_digit(text[0])) {
        heap_array<char> upper;
        for (const char byte : text)
            upper.push_back(is_letter(byte) ? static_cast<char>(byte & ~0x20) : byte);
        if (const std::optional<std::uint64_t> size = read_systemd_size({upper.data(), upper.size()}, 1024))
            return size;
    }
    if (has_own_integers(dialect) && !text.ends_with('B') && !text.ends_with('i')) return std::nullopt;
    return read_size(text);
}

// The length of a unit in nanoseconds, or 0 if the word is not a unit of systemd.time(7).
constexpr std::uint64_t systemd_unit(std::string_view word) {
    constexpr struct {
        std::string_view names;
        std::uint64_t length;
    } units[]{{"ns nsec ", 1},
              {"us usec \xC2\xB5s \xCE\xBCs ", 1'000},
              {"ms msec ", 1'000'000},
              {"s sec second seconds ", billion},
              {"m min minute minutes ", 60 * billion},
              {"h hr hour hours ", 3'600 * billion},
              {"d day days ", 86'400 * billion},
              {"w week weeks ", 604'800 * billion},
              {"M month months ", 2'629'800 * billion},
              {"y year years ", 31'557'600 * billion}};
    for (const auto& [names, length] : units)
        if (is_among(word, names)) return length;
    return 0;
}

// A number with no unit counts seconds, or nanoseconds where the key says so.
constexpr std::optional<time_span> read_time_span(std::string_view text, ini_dialect dialect,
                                                  std::string_view key) {
    if (dialect != ini_dialect::systemd) return read_time_span(text);
    if (text == "infinity") return time_span{.is_infinite = true};
    time_span total{.negative = take_sign(text)};
    do {
        const std::string_view whole = take_digits(text);
        const bool has_point = take(text, ".");
        const std::string_view fraction = take_digits(text), rest = trimmed(text);
        std::size_t letters = 0;
        while (letters < rest.size() && (is_letter(rest[letters]) || byte_of(rest[letters]) >= 0x80))
            ++letters;
        const std::uint64_t unit = letters != 0            ? systemd_unit(rest.substr(0, letters))
                                   : key.ends_with("NSec") ? 1
                                                           : billion;
        if (unit == 0 || (has_point ? fraction : whole).empty() || text.starts_with('.')) return std::nullopt;
        total.add(whole.empty() ? "0" : whole, fraction, unit);
        text = trimmed(rest.substr(letters));
    } while (!text.empty());
    return total;
}

// Consumes a C escape from a text that starts after its backslash, and appends what it stands for.
constexpr bool take_c_escape(heap_array<char>& out, std::string_view& text) {
    if (const std::size_t known = text.empty() ? 11 : std::string_view("abfnrtvs\\\"'").find(text[0]);
        known < 11) {
        out.push_back("\a\b\f\n\r\t\v \\\"'"[known]);
        return text.remove_prefix(1), true;
    }
    const std::size_t size = text.starts_with('u') ? 5 : text.starts_with('U') ? 9 : 3;
    const bool is_octal = !text.empty() && is_digit(text[0]);
    if (text.size() < size || (!is_octal && size == 3 && text[0] != 'x')) return false;
    fixed_text<12> number{};
    number << (is_octal ? "0o" : "0x") << text.substr(0, size).substr(is_octal ? 0 : 1);
    int code = 0;
    if (read_number(number.view(), code) != conversion::done || code > (size == 3 ? 0xFF : last_code_point))
        return false;
    size == 3 ? out.push_back(static_cast<char>(code)) : append_utf8(out, code);
    return text.remove_prefix(size), true;
}

// Takes the next item of a list of systemd, Samba or a desktop entry, and appends what it means. Returns it
// as it is written.
constexpr std::string_view take_owned_item(std::string_view& list, ini_dialect dialect,
                                           heap_array<char>& meaning) {
    const bool is_desktop = dialect == ini_dialect::desktop, is_samba = dialect == ini_dialect::samba;
    const std::string_view separators = is_desktop ? ";" : is_samba ? " \t,;" : " \t";
    const std::string_view whole = list;
    for (char quote = 0;
         !list.empty() && (quote != 0 || separators.find(list[0]) == std::string_view::npos);) {
        const char byte = list[0];
        list.remove_prefix(1);
        if (quote != 0 ? byte == quote : !is_desktop && (byte == '"' || (byte == '\'' && !is_samba)))
            quote = quote != 0 ? '\0' : byte;
        else if (byte == '\\' && is_desktop && take(list, ";"))
            meaning.push_back(';');
        else if (byte != '\\' || is_samba || (is_desktop && list.find_first_of("sntr\\") != 0) ||
                 !take_c_escape(meaning, list))
            meaning.push_back(byte);
    }
    const std::string_view item = whole.substr(0, whole.size() - list.size());
    const std::size_t next = is_desktop ? 1 : list.find_first_not_of(separators);
    list.remove_prefix(next < list.size() ? next : list.size());
    return item;
}

} // namespace rightmost::detail::text_forms
