#include "config/contenders.hpp"

#include <rightmost/ini.hpp>
#include <rightmost/toml.hpp>
#include <rightmost/yaml.hpp>

bool toml_by_rightmost(padded_text& text) {
    const auto value = rightmost::toml::parse(text.view(), rightmost::toml_version::v1_0);
    return value && value->size() > 0;
}

bool ini_by_rightmost(padded_text& text) {
    const auto value = rightmost::ini::parse(text.view());
    return value && value->size() > 0;
}

bool yaml_by_rightmost(padded_text& text) {
    const auto value = rightmost::yaml::parse(text.view());
    return value && value->size() > 0;
}
