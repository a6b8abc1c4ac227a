// For tests of config files: a folder that removes itself, the environment, and errors as lines.
#pragma once

#include <rightmost/runtime/errors/result.hpp>

#include <cstdlib>
#include <doctest/doctest.h>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>

namespace testing {

struct folder {
    std::string path = (std::filesystem::temp_directory_path() / "rightmost-").string() +
                       std::to_string(std::random_device()());

    folder() { REQUIRE(std::filesystem::create_directory(path)); }
    ~folder() { std::filesystem::remove_all(path); }

    std::string save(const std::string& name, std::string_view bytes) const {
        std::ofstream(path + '/' + name, std::ios::binary) << bytes;
        return path + '/' + name;
    }
};

inline void set_variable(const std::filesystem::path& name, const std::filesystem::path& value) {
#if defined(_WIN32)
    REQUIRE(_wputenv_s(name.c_str(), value.c_str()) == 0);
#else
    REQUIRE(setenv(name.c_str(), value.c_str(), 1) == 0);
#endif
}

template <class T>
std::string problems(const rightmost::result<T>& outcome) {
    std::string lines;
    for (const rightmost::parse_error& problem : outcome.errors())
        lines += (lines.empty() ? "" : "\n") + problem.to_string();
    return lines;
}

} // namespace testing
