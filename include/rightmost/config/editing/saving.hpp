// Replacing a file so that a reader finds all of the old text or all of the new.
#pragma once

#include <rightmost/config/sources/file_text.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

#if defined(_WIN32)
#include <io.h>
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace rightmost {
namespace detail {

// Fails if there is such a file.
inline std::FILE* create_file(const std::filesystem::path& path) {
#if defined(_WIN32)
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) return ::_wfopen(path.c_str(), L"wb");
    errno = EEXIST;
    return nullptr;
#else
    return std::fopen(path.c_str(), "wbx");
#endif
}

// The permissions come first, since the text may have secrets. Only a privileged user can keep another's
// ownership.
inline bool fill_like(std::FILE* file, std::string_view bytes,
                      [[maybe_unused]] const std::filesystem::path& old) {
#if defined(_WIN32)
    return std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0 &&
           ::_commit(::_fileno(file)) == 0;
#else
    if (struct stat known{}; ::stat(old.c_str(), &known) == 0) {
        if (::fchown(::fileno(file), known.st_uid, known.st_gid) != 0 &&
            ::fchown(::fileno(file), static_cast<uid_t>(-1), known.st_gid) != 0)
            known.st_mode &= ~static_cast<mode_t>(S_IRWXG);
        if (::fchmod(::fileno(file), known.st_mode & 07777) != 0) return false;
    }
    return std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0 &&
           ::fsync(::fileno(file)) == 0;
#endif
}

} // namespace detail

// Writes a new file beside the old one, with its permissions, and renames it. It follows symbolic links.
inline result<> save_config(const std::filesystem::path& path, std::string_view bytes) {
    std::error_code failed;
    const std::filesystem::path target = std::filesystem::weakly_canonical(path, failed);
    if (std::error_code absent; !failed && std::filesystem::exists(target, absent) &&
                                !std::filesystem::is_regular_file(target, absent))
        return detail::in_file(detail::without_place(fail("it is not a regular file")), path);
    std::filesystem::path fresh;
    std::FILE* file = nullptr;
    for (int number = 0; !failed && file == nullptr; ++number) {
        fresh = target;
        file = detail::create_file(fresh += ".new" + std::to_string(number));
        if (file == nullptr && (errno != EEXIST || number == 1000))
            failed.assign(errno, std::generic_category());
    }
    if (file != nullptr) {
        if (!detail::fill_like(file, bytes, target)) failed.assign(errno, std::generic_category());
        if (std::fclose(file) != 0 && !failed) failed.assign(errno, std::generic_category());
        if (!failed) std::filesystem::rename(fresh, target, failed);
        if (std::error_code ignored; failed) std::filesystem::remove(fresh, ignored);
    }
    if (failed) return detail::in_file(detail::without_place(fail(failed.message())), path);
    return {};
}

} // namespace rightmost
