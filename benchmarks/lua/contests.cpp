#include "contest.hpp"
#include "lua/contenders.hpp"

#include <read_file.hpp>

#include <filesystem>
#include <set>

namespace {

// All files of Debian's lua-penlight, each as a block of one chunk.
contest recognition() {
    std::set<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator("/usr/share/lua/5.1/pl"))
        if (entry.path().extension() == ".lua") files.insert(entry.path());
    std::string text;
    for (const auto& file : files)
        text.append("do\n").append(read_file(file.c_str()).value_or("")).append("\nend\n");
    return {
        "lua",
        {{"rightmost", lua_by_rightmost}, {"bison+re2c", lua_by_re2c}, {"lr::tree", lua_tree_by_rightmost}},
        {{"penlight", text}},
        {"x", "x = ", "x = 1x", "x = [[", "x = '\\q'", "if x then", "--[[", "return; x = 1"}};
}

const bool entered = enter(recognition);

} // namespace
