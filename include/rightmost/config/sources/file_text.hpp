// From a file as people save it to UTF-8 text.
#pragma once

#include <rightmost/config/binding/dialect_forms.hpp>
#include <rightmost/config/document/failures.hpp>
#include <rightmost/support/encoding.hpp>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace rightmost::detail {

// Sets the format and the INI dialect from the file's name, unless the options have chosen them.
inline void choose_by_name(std::string name, config_options& options) {
    using enum config_format;
    using enum ini_dialect;
    constexpr struct {
        std::string_view endings;
        config_format format;
        ini_dialect dialect = common;
    } known[]{{"/setup.cfg /tox.ini /pytest.ini /.flake8 /.coveragerc /.pypirc ", ini, python},
              {".gitconfig /gitconfig /.gitmodules /.lfsconfig .git/config /git/config /config.worktree ",
               ini, git},
              {".service .socket .timer .target .mount .automount .swap .path .slice .scope .device .network "
               ".netdev .link .nspawn ",
               ini, systemd},
              {".desktop .directory /mimeapps.list ", ini, desktop},
              {"/smb.conf ", ini, samba},
              {"/.editorconfig ", ini, editorconfig},
              {".ini .cfg .conf ", ini},
              {".json .jsonc ", json},
              {".toml ", toml},
              {".yaml .yml ", yaml}};
    for (char& letter : name.insert(0, "/")) letter = letter == '\\' ? '/' : lower_case(letter);
    // A drop-in, such as x.service.d/override.conf, is like the file that its folder is named for.
    if (const std::size_t slash = name.rfind('/');
        name.ends_with(".conf") && name.substr(0, slash).ends_with(".d")) {
        std::string named = name.substr(0, slash - 2);
        if (named.find('.', named.rfind('/')) == std::string::npos) named[named.rfind('/')] = '.';
        if (named.ends_with(".conf") ||
            text_forms::is_among(named, "*.service *.socket *.timer *.target *.mount *.automount *.swap "
                                        "*.path *.slice *.scope *.device *.network *.netdev *.link "))
            name = named;
    }
    if (name.ends_with(".conf") && name.substr(0, name.rfind('/')).ends_with("/systemd")) name += ".service";
    if (name.ends_with("/config") && name.find("/.git/modules/") != std::string::npos) name += ".gitconfig";
    for (const auto& [endings, format, dialect] : known)
        for (std::size_t at = 0, end = 0; (end = endings.find(' ', at)) != std::string_view::npos;
             at = end + 1)
            if (name.ends_with(endings.substr(at, end - at))) {
                if (options.format == by_extension) options.format = format;
                if (options.ini.dialect == common) options.ini.dialect = dialect;
                return;
            }
}

inline parse_error unknown_format(std::string_view name) {
    const std::string_view own = name.substr(name.find_last_of("/\\") + 1);
    return without_place(
        fail(own.ends_with(".env") || own.starts_with(".env.")
                 ? "a .env file holds variables: lr::env_file reads one, and it cannot be edited"
                 : "the name does not end in .json, .jsonc, .toml, .yaml, .yml, .ini, .cfg or .conf; set the "
                   "option format"));
}

inline std::string name_of_file(const std::filesystem::path& path) {
    const std::u8string spelled = path.u8string();
    return {spelled.begin(), spelled.end()};
}

// A file that exists but cannot be accessed does not count as absent.
inline bool is_absent(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::symlink_status(path, ignored).type() == std::filesystem::file_type::not_found;
}

inline parse_error system_failure() {
    return without_place(fail(std::generic_category().message(errno != 0 ? errno : EIO)));
}

// On Windows a narrow name holds only the characters of one code page.
inline std::FILE* open_to_read(const std::filesystem::path& path) {
#ifdef _WIN32
    if (std::error_code ignored; !std::filesystem::is_directory(path, ignored))
        return ::_wfopen(path.c_str(), L"rb");
    errno = EISDIR;
    return nullptr;
#else
    return std::fopen(path.c_str(), "rb");
#endif
}

inline result<std::string> read_bytes(const std::filesystem::path& path, const config_limits& bounds) {
    const auto close = [](std::FILE* open) { static_cast<void>(std::fclose(open)); };
    const std::unique_ptr<std::FILE, decltype(close)> file(open_to_read(path), close);
    if (!file) return system_failure();

    // A pipe has no size, and a file may grow, so the limit holds while reading too.
    const std::size_t limit = size_limit(bounds);
    std::error_code has_no_size;
    const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
    if (!has_no_size && size > limit) return too_large(bounds);
    std::string bytes;
    for (std::size_t room = has_no_size ? 4096 : static_cast<std::size_t>(size) + 1, filled = 0;; room *= 2) {
        bytes.resize(room <= limit ? room : limit + 1);
        filled += std::fread(bytes.data() + filled, 1, bytes.size() - filled, file.get());
        if (std::ferror(file.get()) != 0) return system_failure();
        if (filled > limit) return too_large(bounds);
        if (filled < bytes.size()) {
            bytes.resize(filled);
            return bytes;
        }
    }
}

inline decoded_text from_windows_1252(std::string_view bytes) {
    // The characters in which Windows-1252 differs from Latin-1, with 0 for its five undefined bytes.
    constexpr int from_0x80[32]{0x20AC, 0,      0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0,      0x17D,  0,
                                0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0,      0x17E,  0x178};
    decoded_text converted;
    for (const char byte : bytes) {
        const int code_point = byte_of(byte) >> 5 == 4 ? from_0x80[byte_of(byte) - 0x80] : byte_of(byte);
        if (code_point == 0 && byte != 0) {
            converted.problem =
                byte_problem(byte, " is neither UTF-8 nor Windows-1252; save the text as UTF-8");
            break;
        }
        append_utf8(converted.text, code_point);
    }
    return converted;
}

// The error is positioned at the end of the text that could be decoded.
inline parse_error encoding_failure(std::string_view readable, std::string_view why) {
    parse_error problem(fail(why).at({readable.size(), {}}));
    if (readable.starts_with(byte_order_mark)) readable.remove_prefix(byte_order_mark.size());
    const position place = locate(readable, readable.size());
    problem.line = place.line;
    problem.column = place.column;
    return problem;
}

// Decodes bytes that are not UTF-8.
inline result<std::string> converted_to_utf8(std::string_view bytes, const config_options& options) {
    decoded_text converted;
    if (const encoding found = encoding_of(bytes); found != encoding::utf8) {
        if (options.strict && found != encoding::utf32)
            return encoding_failure({},
                                    "the text is UTF-16; save it as UTF-8, or do not set the option strict");
        converted = to_utf8(bytes);
    } else if (const std::size_t valid = end_of_utf8(bytes); bytes.starts_with(byte_order_mark)) {
        return encoding_failure(bytes.substr(0, valid),
                                byte_problem(bytes[valid],
                                             " is not UTF-8, though the byte-order mark says that "
                                             "the text is; save it as UTF-8"));
    } else if (!options.windows_1252) {
        return encoding_failure(bytes.substr(0, valid),
                                byte_problem(bytes[valid],
                                             " is not UTF-8; save the text as UTF-8, or set the "
                                             "option windows_1252 to read it as Windows-1252"));
    } else {
        converted = from_windows_1252(bytes);
    }
    if (!converted.problem.empty()) return encoding_failure(converted.text, converted.problem);
    return std::move(converted.text);
}

inline parse_error in_file(parse_error problem, const std::filesystem::path& path) {
    problem.set_file(name_of_file(path));
    return problem;
}

// A file's text in UTF-8, without a byte-order mark.
inline result<std::string> read_text(const std::filesystem::path& path, const config_options& options) {
    result<std::string> text = read_bytes(path, options.limits);
    if (text && (encoding_of(*text) != encoding::utf8 || end_of_utf8(*text) != text->size()))
        text = converted_to_utf8(*text, options);
    if (!text) return in_file(text.error(), path);
    if (text->starts_with(byte_order_mark)) text->erase(0, byte_order_mark.size());
    return text;
}

} // namespace rightmost::detail
