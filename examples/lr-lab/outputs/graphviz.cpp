#include "graphviz.hpp"

#include <lr-lab/files.hpp>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

extern char** environ;

namespace lab {
namespace {

// Graphviz can take hours to lay out a dense automaton.
bool succeeds_in_time(pid_t child) {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 10s;
    int status = -1;
    for (; waitpid(child, &status, WNOHANG) == 0; std::this_thread::sleep_for(5ms))
        if (std::chrono::steady_clock::now() > deadline) kill(child, SIGKILL);
    return status == 0;
}

} // namespace

std::optional<std::string> drawn(std::string_view graph) {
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
