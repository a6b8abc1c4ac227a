// What save_config keeps of the file that it replaces.
#include <common/folder.hpp>

#include <rightmost/config/editing/saving.hpp>

#include <doctest/doctest.h>

#include <filesystem>
#include <iterator>
#include <string>

namespace lr = rightmost;
namespace fs = std::filesystem;

namespace {

std::string text_of(const fs::path& path) { return *lr::detail::read_bytes(path, {}); }

auto files_in(const fs::path& folder) {
    return std::distance(fs::directory_iterator(folder), fs::directory_iterator());
}

} // namespace

TEST_CASE("a read-only file stays as it is") {
    const testing::folder here;
    const fs::path file = fs::path(here.path) / "a";
    REQUIRE(lr::save_config(file, "old"));
    fs::permissions(file, fs::perms::owner_read);
    CHECK(lr::save_config(file, "new").error().message() == "the file is read-only");
    CHECK((text_of(file) == "old" && files_in(here.path) == 1));
    fs::permissions(file, fs::perms::owner_all);
}

#if !defined(_WIN32)
TEST_CASE("links stay links, and a name may have the full length") {
    const testing::folder here;
    const fs::path folder = here.path, file = folder / std::string(253, 'x');
    fs::create_symlink(file.filename(), folder / "soft");
    fs::create_symlink("loop", folder / "loop");
    REQUIRE(lr::save_config(folder / "soft", "a long text"));
    CHECK((fs::is_symlink(folder / "soft") && text_of(file) == "a long text"));
    fs::create_hard_link(file, folder / "hard");
    REQUIRE(lr::save_config(file, "short"));
    CHECK((text_of(folder / "hard") == "short" && fs::hard_link_count(file) == 2));
    CHECK(!lr::save_config(folder / "loop", "x"));
    CHECK(files_in(folder) == 4);
}

TEST_CASE("the new file is closed to others from the start") {
    const testing::folder here;
    const fs::path file = fs::path(here.path) / "a";
    std::FILE* const fresh =
        lr::detail::saving::create_file(file, fs::file_status(fs::file_type::regular, fs::perms::all));
    REQUIRE(fresh != nullptr);
    CHECK((fs::status(file).permissions() & (fs::perms::group_all | fs::perms::others_all)) ==
          fs::perms::none);
    CHECK(std::fclose(fresh) == 0);
}
#endif

#if defined(__linux__)
namespace {

std::string attribute_of(const fs::path& path, const char* name) {
    std::string value(200, '\0');
    const ssize_t size = ::getxattr(path.c_str(), name, value.data(), value.size());
    return value.substr(0, size < 0 ? 0 : static_cast<std::size_t>(size));
}

bool set_attribute(const fs::path& path, const char* name, const std::string& value) {
    return ::setxattr(path.c_str(), name, value.data(), value.size(), 0) == 0;
}

// The owner and user 1 may read and write, and the group and others may not.
const std::string acl("\2\0\0\0"
                      "\1\0\6\0\377\377\377\377"
                      "\2\0\6\0\1\0\0\0"
                      "\4\0\0\0\377\377\377\377"
                      "\20\0\6\0\377\377\377\377"
                      "\40\0\0\0\377\377\377\377",
                      44);

bool has_acls() {
    // This runs before `main`, where no assertion may be made.
    std::string path = (fs::temp_directory_path() / "rightmost-XXXXXX").string();
    const bool has = mkdtemp(path.data()) != nullptr &&
                     set_attribute(path, "system.posix_acl_default", acl) &&
                     set_attribute(path, "user.note", "x");
    fs::remove(path);
    return has;
}

} // namespace

TEST_CASE("an ACL and extended attributes stay, and none is added" * doctest::skip(!has_acls())) {
    const testing::folder here;
    const fs::path file = fs::path(here.path) / "a", plain = fs::path(here.path) / "b";
    REQUIRE((lr::save_config(file, "old") && lr::save_config(plain, "old")));
    REQUIRE(
        (set_attribute(file, "system.posix_acl_access", acl) && set_attribute(file, "user.note", "kept")));
    REQUIRE(lr::save_config(file, "new"));
    CHECK(
        (attribute_of(file, "system.posix_acl_access") == acl && attribute_of(file, "user.note") == "kept"));
    REQUIRE(set_attribute(here.path, "system.posix_acl_default", acl));
    REQUIRE(lr::save_config(plain, "new"));
    CHECK(attribute_of(plain, "system.posix_acl_access").empty());
}
#endif
