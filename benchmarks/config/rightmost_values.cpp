#include "config/contenders.hpp"

#include <rightmost/ini.hpp>
#include <rightmost/toml.hpp>

bool toml_by_rightmost(padded_text& text) {
    const auto value = rightmost::toml::parse(text.view(), rightmost::toml_version::v1_0);
    return value && value->size() > 0;
}

bool ini_by_rightmost(padded_text& text) {
    const auto value = rightmost::ini::parse(text.view());
    return value && value->size() > 0;
}
