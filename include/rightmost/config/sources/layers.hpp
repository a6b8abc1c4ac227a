// A config from files, the environment and the command line together.
#pragma once

#include <rightmost/config/sources/listings.hpp>
#include <rightmost/config/sources/load.hpp>
#include <rightmost/config/sources/merging.hpp>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

struct file_layer {
    std::filesystem::path path;
    std::optional<config_options> options;
    bool may_be_absent;
};

struct environment_layer {
    std::string prefix;
    std::optional<std::filesystem::path> file;
};

struct arguments_layer {
    std::span<const char* const> arguments;
    std::vector<std::string>* rest;
};

template <class T>
concept layer = std::same_as<std::remove_cvref_t<T>, file_layer> ||
                std::same_as<std::remove_cvref_t<T>, environment_layer> ||
                std::same_as<std::remove_cvref_t<T>, arguments_layer> ||
                std::same_as<std::remove_cvref_t<T>, config_options> || std::same_as<T, config_origins&>;

template <class T>
class layer_loader {
public:
    void note(const config_options& options) { options_ = options; }
    void note(const auto&) {}

    void add(const config_options&) {}
    void add(const config_origins&) {}

    void add(const file_layer& layer) {
        if (layer.may_be_absent && is_absent(layer.path)) return;
        const config_options options = layer.options.value_or(options_);
        result<config_document> parsed =
            parse_file<config_format::by_extension, options_for<T>>(layer.path, options, shape);
        if (!parsed) return errors_.add_error(parsed.error());
        // An empty YAML file has no table.
        if (parsed->kind() != value_kind::null)
            layers_.push_back({*std::move(parsed), options.expand_variables});
    }

    void add(const environment_layer& layer) {
        setting_reader reader(shape(), options_.unknown_keys);
        if (!layer.file) {
            reader.read_environment(layer.prefix);
        } else if (const result<std::string> text =
                       is_absent(*layer.file) ? std::string() : read_text(*layer.file, options_)) {
            reader.read_env_file(layer.prefix, *text, name_of_file(*layer.file));
        } else {
            errors_.add_error(text.error());
        }
        take(reader);
    }

    void add(const arguments_layer& layer) {
        setting_reader reader(shape(), false);
        reader.read_arguments(layer.arguments, layer.rest);
        take(reader);
    }

    result<T> finish() {
        if constexpr (struct_field<T>)
            if (wants_help_) return without_place(fail(config_help<T>()), error_kind::help);
        std::vector<config_value> spelled;
        for (const config_layer& each : layers_)
            if (each.document.exists()) spelled.push_back(each.document);
        for (auto& [number, variable] : variables_) {
            if (const result<> adopted = adopt_spellings(variable, spelled, &shape()); !adopted)
                errors_.add_error(adopted.error());
            layers_[number].document = document_of(variable);
        }
        if (!errors_) return errors_of<T>(errors_);
        result<config_document> merged = merger::merged(layers_, shape());
        if (!merged) return errors_of<T>(merged);
        merged_ = *std::move(merged);
        if (const result<> outcome = expand(); !outcome) return errors_of<T>(outcome);
        return rightmost::bind<T>(merged_, options_);
    }

    void tell(const result<T>&, const auto&) {}

    template <std::same_as<config_origins> Origins>
    void tell(const result<T>& loaded, Origins& origins) {
        origins.shape_ = &shape();
        origins.merged_ = merged_;
        origins.values_ = loaded ? unbinder().document(*loaded) : config_document();
    }

private:
    static constexpr config_shape::link shape = shape_of<T, true>;

    // This runs after merging, so that a value that is overridden needs no variable. The environment wins
    // over .env files.
    result<> expand() {
        if (std::none_of(layers_.begin(), layers_.end(),
                         [](const config_layer& each) { return each.expands; }))
            return {};
        variable_map variables = environment_variables();
        variables.merge(defined_);
        return variable_expander(merged_, variables, options_.limits).expand();
    }

    void take(const setting_reader& reader) {
        for (const auto& [name, value] : reader.defined) defined_[name] = value;
        wants_help_ = wants_help_ || reader.wants_help;
        for (const parse_error& problem : reader.errors.errors()) errors_.add_error(problem);
        for (const setting& each : reader.found) {
            if (each.is_variable) variables_.emplace_back(layers_.size(), each);
            layers_.push_back({each.is_variable ? config_document() : document_of(each)});
        }
    }

    config_options options_;
    std::vector<config_layer> layers_;
    variable_map defined_;                                   // by .env files
    std::vector<std::pair<std::size_t, setting>> variables_; // whose layers are made last
    config_document merged_;
    result<> errors_;
    bool wants_help_ = false;
};

} // namespace detail

// The options are for this file alone.
inline detail::file_layer file(std::filesystem::path path, std::optional<config_options> options = {}) {
    return {std::move(path), options, false};
}

inline detail::file_layer file_if_present(std::filesystem::path path,
                                          std::optional<config_options> options = {}) {
    return {std::move(path), options, true};
}

// With the prefix APP_, the variable APP_POOL__MAX_SIZE sets pool.max_size.
inline detail::environment_layer environment(std::string prefix) { return {std::move(prefix), {}}; }

// The same from a .env file, if there is one.
inline detail::environment_layer env_file(std::filesystem::path path, std::string prefix) {
    return {std::move(prefix), std::move(path)};
}

// A layer of the arguments of `main`. --pool.max-size=4 sets pool.max_size.
inline detail::arguments_layer arguments(int count, const char* const* values) {
    return {count > 1 ? std::span(values + 1, values + count) : std::span<const char* const>(), nullptr};
}

// The same, but arguments that are not options are allowed, and go to `rest`.
inline detail::arguments_layer arguments(int count, const char* const* values,
                                         std::vector<std::string>& rest) {
    return {arguments(count, values).arguments, &rest};
}

// A later layer wins, key by key. The arguments may include a config_options with the default options of all
// layers, and a config_origins to be filled.
template <detail::bindable T, detail::layer... Layers>
result<T> load_layers(Layers&&... layers) {
    detail::layer_loader<T> loader;
    (loader.note(layers), ...);
    (loader.add(layers), ...);
    result<T> loaded = loader.finish();
    (loader.tell(loaded, layers), ...);
    return loaded;
}

} // namespace rightmost
