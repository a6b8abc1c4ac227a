// What a user can choose when reading or writing a config text.
#pragma once

#include <cstddef>

namespace rightmost {

enum class config_format { by_extension, json, toml, ini, yaml };

enum class toml_version { v1_0, v1_1 };

// What happens when a table repeats a key.
enum class repeated_key { error, first_wins, last_wins, collect };

enum class ini_dialect { common, python, git, systemd, windows, desktop, samba, editorconfig };

struct config_limits {
    std::size_t nesting = 512;                 // arrays and tables inside each other
    std::size_t size = std::size_t{256} << 20; // bytes; no more than 1 GiB can be allowed
};

struct ini_options {
    bool keys_without_values = false;
    repeated_key repeated = repeated_key::error;
    ini_dialect dialect = ini_dialect::common; // `load` knows some files by their names
};

struct config_options {
    config_format format = config_format::by_extension;
    bool strict = false;       // hold to the standard, on UTF-8 text
    bool windows_1252 = false; // read text that is not UTF-8 as Windows-1252
    bool unknown_keys = false; // allow keys that the struct has no field for
    toml_version toml = toml_version::v1_1;
    ini_options ini{};
    config_limits limits{};
    bool all_documents = false;      // read an array of the documents in the text; only YAML has several
    bool expand_variables = false;   // replace ${NAME}, ${NAME:-default} and $$ in values
    bool repeated_yaml_keys = false; // a YAML table may repeat a key, and the last value wins
};

// The spelling of a field's key: the member's name, max_size, max-size or maxSize.
enum class key_style { as_written, snake, kebab, camel };

struct write_options {
    bool omit_defaults = false; // leave out fields that have their defaults, and write 3000 ms as "3s"
    key_style keys = key_style::as_written;
    bool comments = true; // write the help of each field above its key
};

} // namespace rightmost
