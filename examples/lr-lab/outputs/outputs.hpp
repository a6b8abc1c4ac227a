// All that lr-lab writes.
#pragma once

#include <lr-lab/options.hpp>
#include <lr-lab/scanner.hpp>

#include <rightmost/inspect.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace lab {

std::string summary_of(const lr::inspection& built);
std::string sets_of(const lr::inspection& built);
std::string text_of(listing which, const lr::inspection& built);
std::string text_of(const lr::parse_trace& trace);

// `input` is the real text of the trace, if it has one.
std::string page_of(std::string_view title, const lr::inspection& built,
                    const std::optional<lr::parse_trace>& trace, std::optional<std::string_view> input);

inline std::string line_ended(std::string text) {
    return text.ends_with('\n') ? std::move(text) : text + '\n';
}

} // namespace lab
