// Running Graphviz.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lab {

// The graph as an <svg> element, if `dot` is installed and can draw it.
std::optional<std::string> drawn(std::string_view graph);

} // namespace lab
