// Values as the programs that own an INI dialect read them, and the files that `load` knows by name.
#include <common/both_ways.hpp>
#include <common/folder.hpp>

#include <rightmost/config.hpp>

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lr = rightmost;
using enum lr::ini_dialect;
using namespace std::chrono_literals;

namespace {

using strings = std::vector<std::string>;

// The value of the only key of a section, or nothing if it is refused.
template <class T>
std::optional<T> read(lr::ini_dialect dialect, const std::string& lines) {
    const auto all = lr::read_config<std::map<std::string, std::map<std::string, T>>>(
        "[s]\n" + lines, {.format = lr::config_format::ini, .ini = {.dialect = dialect}});
    return all ? std::optional(all->begin()->second.begin()->second) : std::nullopt;
}

struct service {
    int nice = 5, u_mask = 0;
    lr::byte_size memory_max;
    std::array<lr::fixed_string<8>, 2> environment;
};

struct unit {
    ::service service;
};

constexpr lr::config_options as_systemd{.format = lr::config_format::ini, .ini = {.dialect = systemd}};
constexpr std::string_view unit_text =
    "[Service]\nNice=1\nNice=\nUMask=27\nMemoryMax=1K\nEnvironment=A=\"1 2\" B=3";

} // namespace

TEST_CASE("systemd's lists") {
    CHECK(read<strings>(systemd, "ExecStart=a\nExecStart=\nExecStart=b c,d") == strings{"b c,d"});
    CHECK(read<strings>(systemd, "After=a.service b.service\nAfter=\nAfter=c") ==
          strings{"a.service", "b.service", "c"});
    CHECK(read<strings>(systemd, R"(Environment="A=1 2" B='"' C=\x41\s,)") ==
          strings{"A=1 2", "B=\"", "C=A ,"});
    CHECK(read<strings>(systemd, "Environment=A=1\nEnvironment=") == strings{});
    CHECK(read<std::vector<strings>>(systemd, "ExecStart=a 'b c'\nExecStart=d") ==
          std::vector<strings>{{"a", "b c"}, {"d"}});
}

TEST_CASE("systemd's numbers, sizes, durations and booleans") {
    CHECK(read<lr::byte_size>(systemd, "MemoryMax=1G") == lr::byte_size{1 << 30});
    CHECK(read<std::uint64_t>(systemd, "MemoryMax=1G 1.5K") == (1U << 30) + 1536);
    CHECK(read<lr::byte_size>(systemd, "MemoryMax=infinity") == lr::byte_size{~std::uint64_t{0}});
    CHECK(read<lr::byte_size>(systemd, "BitsPerSecond=1G") == lr::byte_size{1'000'000'000});
    CHECK(!read<lr::byte_size>(systemd, "MemoryMax=1g"));
    CHECK((read<int>(systemd, "UMask=0027") == 23 && read<int>(systemd, "SocketMode=660") == 0660 &&
           !read<int>(systemd, "UMask=9")));
    CHECK((read<int>(systemd, "Nice=-010") == -8 && read<int>(systemd, "Nice=0") == 0));
    for (const auto& [text, wanted] : {std::pair{"90", 90'000ms},
                                       {"5sec", 5'000ms},
                                       {"1h 30", 3'630'000ms},
                                       {".5s", 500ms},
                                       {"1 M", 2'629'800'000ms},
                                       {"1.5 weeks", 907'200'000ms},
                                       {"infinity", std::chrono::milliseconds::max()}})
        CHECK(read<std::chrono::milliseconds>(systemd, std::string("TimeoutSec=") + text) == wanted);
    for (const char* text : {"3.", "12.34.56", "5hrs"})
        CHECK(!read<std::chrono::milliseconds>(systemd, std::string("TimeoutSec=") + text));
    CHECK(read<std::chrono::nanoseconds>(systemd, "TimerSlackNSec=50") == 50ns);
    CHECK((read<bool>(systemd, "PrivateTmp=y") == true && read<bool>(systemd, "PrivateTmp=F") == false &&
           !read<bool>(common, "a=y")));
}

TEST_CASE("an empty value of systemd means the default, also in constant evaluation") {
    CHECK_BOTH_WAYS([] {
        const service read = lr::bind<unit>(lr::ini::parse(unit_text, as_systemd.ini))->service;
        return read.nice == 5 && read.u_mask == 027 && read.memory_max.bytes == 1024 &&
               read.environment[0] == "A=1 2";
    }());
}

TEST_CASE("git's values") {
    CHECK(read<strings>(git, "k = a,b") == strings{"a,b"});
    CHECK(read<strings>(git, "k = a,b\nk =\nk = [c]") == strings{"a,b", "", "[c]"});
    CHECK((read<int>(git, "k = 1k") == 1024 && read<lr::byte_size>(git, "k = 2M") == lr::byte_size{2 << 20} &&
           read<int>(git, "k = -1K") == -1024));
    CHECK((read<int>(git, "k = 010") == 8 && read<int>(git, "k = 0x10") == 16 && !read<int>(git, "k = 08") &&
           !read<int>(git, "k = 2g")));
    CHECK((read<bool>(git, "k =") == false && read<bool>(git, "k = 2") == true &&
           read<bool>(git, "k") == true));
    CHECK(*read<std::optional<bool>>(git, "k =") == false);
    CHECK(read<std::string>(git, "k = 1\r2 # a\rk = 3") == "1 2");
}

TEST_CASE("desktop entries, Samba, EditorConfig and Python") {
    CHECK((read<std::string>(desktop, "Comment=C:\\\nName=x") == "C:\\" &&
           read<std::string>(desktop, R"(Name=\sa\\n\n)") == " a\\n\n"));
    CHECK(read<strings>(desktop, R"(Keywords=a b;c\;d;e\\;f,g;)") == strings{"a b", "c;d", "e\\", "f,g"});
    CHECK(read<std::string>(samba, "comment = a   b \\\n   c\\\nd \\\n# x") == "a b cd # x");
    CHECK(read<strings>(samba, "Valid Users = x\nvalid users = a, \"b c\" d;e") ==
          strings{"a", "b c", "d", "e"});
    CHECK(read<int>(samba, "create mask = 644") == 0644);
    CHECK(read<std::string>(editorconfig, "a = 1\nA = \"2\" \\\n b = 3") == "\"2\" \\");
    CHECK(read<std::string>(python, "\f\na = 1\f\n \v\n\f b") == "1\n\nb");
}

TEST_CASE("files that are known by their names and folders") {
    const testing::folder here;
    const auto value_in = [&](const std::string& name, std::string_view text) {
        const std::filesystem::path path = here.path + "/" + name;
        std::filesystem::create_directories(path.parent_path());
        REQUIRE(lr::save_config(path, text));
        const auto loaded = lr::load<std::map<std::string, std::map<std::string, std::string>>>(path);
        return loaded ? loaded->at("s").at("a") : loaded.error().message();
    };
    for (const char* name : {"x.service.d/override.conf", "service.d/10.conf", "systemd/journald.conf",
                             "systemd/system.conf.d/a.conf"})
        CHECK(value_in(name, "[s]\na=\na=b ; \\\nc") == "b ;  c");
    CHECK(value_in("conf.d/a.conf", "[s]\na = b ; c") == "b");
    CHECK(value_in("x.desktop", "[s]\na=C:\\\nb=1") == "C:\\");
    CHECK(value_in("smb.conf", "[s]\na = b \\\n c") == "b c");
    CHECK(value_in(".editorconfig", "[s]\na = 1\na = 2") == "2");
}
