#include "config/contenders.hpp"

#include <INIReader.h>
#include <libfyaml.h>
#include <toml++/toml.h>
#include <yaml-cpp/yaml.h>
#include <yaml.h>

// Header-only, so that it is compiled with the same flags as rightmost.
bool toml_by_tomlplusplus(padded_text& text) {
    try {
        return !toml::parse(text.view()).empty();
    } catch (const toml::parse_error&) {
        return false;
    }
}

bool ini_by_inih(padded_text& text) { return INIReader(text.data(), text.size()).ParseError() == 0; }

bool yaml_by_yaml_cpp(padded_text& text) {
    try {
        return YAML::Load(text.data()).size() > 0;
    } catch (const YAML::Exception&) {
        return false;
    }
}

bool yaml_by_libyaml(padded_text& text) {
    yaml_parser_t parser;
    yaml_document_t document;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(text.data()), text.size());
    const bool is_good = yaml_parser_load(&parser, &document) != 0;
    if (is_good) yaml_document_delete(&document);
    yaml_parser_delete(&parser);
    return is_good;
}

bool yaml_by_libfyaml(padded_text& text) {
    fy_parse_cfg options{};
    options.flags = static_cast<fy_parse_cfg_flags>(FYPCF_QUIET | FYPCF_COLLECT_DIAG);
    fy_document* const document = fy_document_build_from_string(&options, text.data(), text.size());
    const bool is_good = document != nullptr;
    fy_document_destroy(document);
    return is_good;
}
