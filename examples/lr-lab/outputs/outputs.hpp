// All that lr-lab writes.
#pragma once

#include <lr-lab/options.hpp>
#include <lr-lab/scanner.hpp>

#include <rightmost/inspect.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace lab {

std::string summary_of(const model& grammar, const lr::inspection& built);
std::string sets_of(const lr::inspection& built);
std::string text_of(listing which, const model& grammar, const lr::inspection& built);
std::string text_of(const lr::parse_trace& trace);

// `input` is the real text of the trace, if it has one.
std::string page_of(std::string_view title, const model& grammar, const lr::inspection& built,
                    const std::optional<lr::parse_trace>& trace, std::optional<std::string_view> input);

// With control characters and stray bytes as escapes. Tabs and line ends stay.
inline std::string printable(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of("\t\n\r"), text.size());
        lr::detail::write_escaped(out, text.substr(0, end));
        text.remove_prefix(end);
        if (text.empty()) break;
        out += text[0] == '\r' && !text.starts_with("\r\n") ? "\\r" : text.substr(0, 1);
        text.remove_prefix(1);
    }
    return out;
}

inline void complain(const std::string& line) {
    static_cast<void>(std::fputs(printable(line).c_str(), stderr));
}

inline std::string line_ended(std::string text) {
    return text.ends_with('\n') ? std::move(text) : text + '\n';
}

} // namespace lab
