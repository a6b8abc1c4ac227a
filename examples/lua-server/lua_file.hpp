// A Lua file that an editor has open. Its answers are JSON in the forms of the Language Server Protocol.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

// Both count from 0, and characters are UTF-16 code units.
struct place {
    std::size_t line, character;
};

std::string quoted(std::string_view text);

class lua_file {
public:
    explicit lua_file(std::string_view text);
    ~lua_file();

    // Returns false, and changes nothing, if the range ends before it starts.
    bool replace(place start, place end, std::string_view text);

    static std::string token_types();

    [[nodiscard]] std::string diagnostics() const;
    [[nodiscard]] std::string semantic_tokens(place start, place end) const;
    [[nodiscard]] std::string symbols(std::string_view uri) const;
    [[nodiscard]] std::string completions(place cursor) const;

private:
    struct parsed;
    std::unique_ptr<parsed> parsed_;
};
