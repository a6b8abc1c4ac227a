#include "json/contenders.hpp"

#include <nlohmann/json.hpp>

bool value_by_nlohmann(padded_text& text) {
    return !nlohmann::json::parse(text.view(), nullptr, false).is_discarded();
}
