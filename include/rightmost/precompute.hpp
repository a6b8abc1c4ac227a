// The program of a build step, which builds a parser's data at the speed of native code and writes it as a
// header. Include this before the grammar.
#pragma once

#define RIGHTMOST_DETAIL_PRECOMPUTING

#include <rightmost/rightmost.hpp>

#include <rightmost/dsl/data_writer.hpp>

#include <cstdio>
#include <string>

namespace rightmost {

// Writes the file, unless it already has that text. Returns the exit status for `main`.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
int precompute(const char* path) {
    const std::string text = detail::precomputed_text(detail::plain_outline_in<Grammar>(), Method);
    std::string old(text.size() + 1, '\0');
    if (std::FILE* const file = std::fopen(path, "rb")) {
        old.resize(std::fread(old.data(), 1, old.size(), file));
        if (std::fclose(file) == 0 && old == text) return 0;
    }
    std::FILE* const file = std::fopen(path, "wb");
    const bool is_written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (file != nullptr && std::fclose(file) == 0 && is_written) return 0;
    std::perror(path);
    return 1;
}

} // namespace rightmost
