// Reading and writing files.
#pragma once

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lab {

struct file_closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using open_file = std::unique_ptr<std::FILE, file_closer>;

struct file_error : std::runtime_error {
    explicit file_error(const std::string& path) : runtime_error(path + ": " + std::strerror(errno)) {}
};

inline std::string read_all(std::FILE* file, const std::string& path) {
    if (file == nullptr) throw file_error(path);
    std::string bytes;
    for (char block[1 << 16]; std::feof(file) == 0;) {
        bytes.append(block, std::fread(block, 1, sizeof block, file));
        if (std::ferror(file) != 0) throw file_error(path);
    }
    return bytes;
}

inline std::string read_bytes(const std::string& path) {
    return read_all(path == "-" ? stdin : open_file(std::fopen(path.c_str(), "rb")).get(), path);
}

inline void write_all(std::FILE* file, const std::string& path, std::string_view text) {
    if (file == nullptr || std::fwrite(text.data(), 1, text.size(), file) != text.size() ||
        std::fflush(file) != 0)
        throw file_error(path);
}

inline void print(std::string_view text) { write_all(stdout, "standard output", text); }

inline void write_file(const std::string& path, std::string_view text) {
    write_all(path == "-" ? stdout : open_file(std::fopen(path.c_str(), "wb")).get(), path, text);
}

inline bool is_same_file(const std::string& one, const std::string& other) {
    struct stat first{}, second{};
    return stat(one.c_str(), &first) == 0 && stat(other.c_str(), &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

} // namespace lab
