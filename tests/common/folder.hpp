// For tests of config files: a folder that removes itself, and errors as lines.
#pragma once

#include <rightmost/driver/result.hpp>

#include <cstdlib>
#include <doctest/doctest.h>
#include <filesystem>
#include <fstream>
#include <string>

namespace testing {

struct folder {
    std::string path = (std::filesystem::temp_directory_path() / "rightmost-XXXXXX").string();

    folder() { REQUIRE(mkdtemp(path.data()) != nullptr); }
    ~folder() { std::filesystem::remove_all(path); }

    std::string save(const std::string& name, std::string_view bytes) const {
        std::ofstream(path + '/' + name, std::ios::binary) << bytes;
        return path + '/' + name;
    }
};

template <class T>
std::string problems(const rightmost::result<T>& outcome) {
    std::string lines;
    for (const rightmost::parse_error& problem : outcome.errors())
        lines += (lines.empty() ? "" : "\n") + problem.to_string();
    return lines;
}

} // namespace testing
