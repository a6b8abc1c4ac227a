// Reading and writing files, and running Graphviz.
#pragma once

#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>

extern char** environ;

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

// Graphviz can take hours to lay out a dense automaton.
inline bool succeeds_in_time(pid_t child) {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 10s;
    int status = -1;
    for (; waitpid(child, &status, WNOHANG) == 0; std::this_thread::sleep_for(5ms))
        if (std::chrono::steady_clock::now() > deadline) kill(child, SIGKILL);
    return status == 0;
}

// The graph as an <svg> element, if `dot` is installed and can draw it.
inline std::optional<std::string> drawn(std::string_view graph) {
    const open_file input(std::tmpfile()), output(std::tmpfile());
    if (!input || !output) return std::nullopt;
    write_all(input.get(), "temporary file", graph);
    if (std::fseek(input.get(), 0, SEEK_SET) != 0) return std::nullopt;

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(input.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(output.get()), STDOUT_FILENO);
    char program[] = "dot", format[] = "-Tsvg";
    char* const arguments[]{program, format, nullptr};
    pid_t child = 0;
    const bool started = posix_spawnp(&child, program, &streams, nullptr, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&streams);
    if (!started || !succeeds_in_time(child) || std::fseek(output.get(), 0, SEEK_SET) != 0)
        return std::nullopt;

    const std::string picture = read_all(output.get(), "temporary file");
    const std::size_t start = picture.find("<svg");
    return start == std::string::npos ? std::nullopt : std::optional(picture.substr(start));
}

} // namespace lab
