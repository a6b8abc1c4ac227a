#include "contest.hpp"
#include "lua/contenders.hpp"

#include <read_file.hpp>

#include <filesystem>
#include <map>
#include <set>

namespace {

// All files under a folder, each as a block of one chunk. Those that are no Lua 5.4 are left out.
input chunk_of(const std::filesystem::path& folder) {
    std::set<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder))
        if (entry.path().extension() == ".lua") files.insert(entry.path());
    std::string text;
    for (const auto& file : files) {
        const std::string block = "do\n" + read_file(file.c_str()).value_or("") + "\nend\n";
        if (padded_text padded(block); lua_by_re2c(padded)) text += block;
    }
    return {folder.filename(), text};
}

// Debian's lua-penlight, and the scripts of its nmap-common.
contest on_real_files(std::string name, std::vector<contender> contenders) {
    return {std::move(name),
            std::move(contenders),
            {chunk_of("/usr/share/lua/5.1/pl"), chunk_of("/usr/share/nmap/nselib")},
            {"x", "x = ", "x = 1x", "x = [[", "x = '\\q'", "if x then", "--[[", "return; x = 1"}};
}

contest recognition() {
    return on_real_files(
        "lua",
        {{"rightmost", lua_by_rightmost}, {"bison+re2c", lua_by_re2c}, {"lr::tree", lua_tree_by_rightmost}});
}

arena nodes;
std::map<std::size_t, std::size_t> node_counts; // by the size of the text

// The first contender to parse a text tells how many nodes the others must make.
template <bool (*Parse)(padded_text&, arena&)>
bool in_arena(padded_text& text) {
    nodes.clear(text.size());
    return Parse(text, nodes) &&
           node_counts.try_emplace(text.size(), nodes.count).first->second == nodes.count;
}

contest building() {
    return on_real_files("lua_arena", {{"rightmost", in_arena<lua_arena_by_rightmost>},
                                       {"bison+re2c", in_arena<lua_arena_by_re2c>}});
}

const bool entered = enter(recognition) && enter(building);

} // namespace
