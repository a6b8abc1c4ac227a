// Reading a whole file, for the examples.
#pragma once

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>

// The file's bytes without a UTF-8 byte-order mark. Says on standard error why there are none.
inline std::optional<std::string> read_file(const char* path) {
    std::string text;
    std::FILE* file = std::fopen(path, "rb");
    bool failed = file == nullptr;
    for (char block[1 << 16]; !failed && std::feof(file) == 0; failed = std::ferror(file) != 0)
        text.append(block, std::fread(block, 1, sizeof block, file));
    if (failed) std::cerr << path << ": " << std::strerror(errno) << '\n';
    if (file != nullptr) static_cast<void>(std::fclose(file));
    if (failed) return std::nullopt;

    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    return text;
}
