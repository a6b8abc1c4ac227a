// Replacing a file so that a reader finds all of the old text or all of the new.
#pragma once

#include <rightmost/config/sources/file_text.hpp>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

#if defined(_WIN32)
#include <io.h>
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif
#if defined(__linux__)
#include <sys/xattr.h>
#endif

namespace rightmost {
namespace detail::saving {

namespace fs = std::filesystem;

// The file that symbolic links lead to, whether or not it exists.
inline fs::path final_target(fs::path path, std::error_code& failed) {
    std::error_code absent;
    for (int links = 0; !failed && fs::is_symlink(fs::symlink_status(path, absent)); ++links) {
        if (links == 40)
            failed = std::make_error_code(std::errc::too_many_symbolic_link_levels);
        else
            path = path.parent_path() / fs::read_symlink(path, failed);
    }
    return path;
}

// The functions here return false, or null, with the reason in errno.
#if defined(_WIN32)

inline bool may_write(const fs::path&) { return true; }

inline std::FILE* create_file(const fs::path& path, const fs::file_status&) {
    if (std::error_code ignored; !fs::exists(path, ignored)) return ::_wfopen(path.c_str(), L"wb");
    errno = EEXIST;
    return nullptr;
}

inline std::FILE* open_in_place(const fs::path& path) { return ::_wfopen(path.c_str(), L"r+b"); }
inline bool cut_at(std::FILE* file, std::size_t size) {
    return ::_chsize_s(::_fileno(file), static_cast<long long>(size)) == 0;
}
inline bool sync(std::FILE* file) { return ::_commit(::_fileno(file)) == 0; }
inline bool copy_metadata(const fs::path&, std::FILE*) { return true; }
inline void sync_folder(const fs::path&) {}

#else

inline bool may_write(const fs::path& path) {
    return ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

inline std::FILE* open_to_write(const fs::path& path, int flags, mode_t mode) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, mode);
    std::FILE* const file = descriptor < 0 ? nullptr : ::fdopen(descriptor, "wb");
    if (descriptor >= 0 && file == nullptr) ::close(descriptor);
    return file;
}

// In place of an old file, only its owner can open it at first.
inline std::FILE* create_file(const fs::path& path, const fs::file_status& old) {
    return open_to_write(path, O_CREAT | O_EXCL,
                         fs::exists(old) ? static_cast<mode_t>(old.permissions()) & 0600 : 0666);
}

inline std::FILE* open_in_place(const fs::path& path) { return open_to_write(path, 0, 0); }
inline bool cut_at(std::FILE* file, std::size_t size) {
    return ::ftruncate(::fileno(file), static_cast<off_t>(size)) == 0;
}
inline bool sync(std::FILE* file) { return ::fsync(::fileno(file)) == 0; }

// The ACL is one of them, and the folder may have given the new file one that the old file lacks.
inline bool copy_attributes([[maybe_unused]] const fs::path& from, [[maybe_unused]] int to) {
#if defined(__linux__)
    static_cast<void>(::fremovexattr(to, "system.posix_acl_access"));
    if (::fgetxattr(to, "system.posix_acl_access", nullptr, 0) > 0) return false;
    constexpr std::size_t most = 1 << 16; // the kernel's limit for a list and for a value
    std::string names(most, '\0'), value(most, '\0');
    const ssize_t size = ::listxattr(from.c_str(), names.data(), most);
    if (size < 0) return errno == ENOTSUP;
    for (const char* name = names.data(); name < names.data() + size;
         name += std::string_view(name).size() + 1) {
        // These vouch for the old content.
        if (text_forms::is_among(name, "security.ima security.evm security.capability ")) continue;
        const ssize_t length = ::getxattr(from.c_str(), name, value.data(), most);
        if (length < 0 || ::fsetxattr(to, name, value.data(), static_cast<std::size_t>(length), 0) != 0)
            return false;
    }
#endif
    return true;
}

// The mode comes last: with an ACL, its bits for the group are the ACL's mask.
inline bool copy_metadata(const fs::path& from, std::FILE* to) {
    struct stat old{};
    return ::stat(from.c_str(), &old) == 0 && ::fchown(::fileno(to), old.st_uid, old.st_gid) == 0 &&
           copy_attributes(from, ::fileno(to)) && ::fchmod(::fileno(to), old.st_mode & 07777) == 0;
}

// The new name lasts only once the folder is on the disk too. Some file systems cannot sync one.
inline void sync_folder(const fs::path& folder) {
    const int descriptor = ::open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return;
    static_cast<void>(::fsync(descriptor));
    ::close(descriptor);
}

#endif

inline bool write_all(std::FILE* file, std::string_view bytes) {
    return (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
           std::fflush(file) == 0;
}

inline bool close_synced(std::FILE* file, bool is_written) {
    is_written = is_written && sync(file);
    const int cause = errno;
    const bool is_closed = std::fclose(file) == 0;
    if (!is_written) errno = cause;
    return is_written && is_closed;
}

// `fresh` has the same bytes, and stays if the old text is damaged.
inline result<> overwrite(const fs::path& target, std::string_view bytes, const fs::path& fresh) {
    std::FILE* const file = open_in_place(target);
    const parse_error unopened = system_failure();
    if (file != nullptr && !close_synced(file, write_all(file, bytes) && cut_at(file, bytes.size())))
        return without_place(fail(system_failure().message() +
                                  "; the file may be damaged, and the new text is in " +
                                  name_of_file(fresh)));
    std::error_code ignored;
    fs::remove(fresh, ignored);
    return file != nullptr ? result<>() : unopened;
}

inline result<> save(const fs::path& path, std::string_view bytes) {
    std::error_code failed, absent;
    const fs::path target = final_target(path, failed);
    if (failed) return without_place(fail(failed.message()));
    const fs::file_status old = fs::status(target, absent);
    const bool is_new = !fs::exists(old);
    if (!is_new && !fs::is_regular_file(old)) return without_place(fail("it is not a regular file"));
    constexpr fs::perms writing = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if (!is_new && ((old.permissions() & writing) == fs::perms::none || !may_write(target)))
        return without_place(fail("the file is read-only"));
    fs::path fresh;
    std::FILE* file = nullptr;
    for (int number = 0; file == nullptr; ++number) {
        file = create_file(fresh = target.parent_path() / (".saving-" + std::to_string(number)), old);
        if (file == nullptr && (errno != EEXIST || number == 1000)) return system_failure();
    }
    const bool is_written = write_all(file, bytes);
    const bool may_replace =
        is_written && (is_new || (fs::hard_link_count(target, absent) == 1 && copy_metadata(target, file)));
    if (!close_synced(file, is_written)) {
        const parse_error cause = system_failure();
        fs::remove(fresh, absent);
        return cause;
    }
    if (may_replace) fs::rename(fresh, target, failed);
    // A file that is mounted by itself cannot be renamed over.
    if (!may_replace || failed == std::errc::device_or_resource_busy) return overwrite(target, bytes, fresh);
    if (failed) return fs::remove(fresh, absent), without_place(fail(failed.message()));
    sync_folder(target.parent_path());
    return {};
}

} // namespace detail::saving

// Writes a new file beside the old one, with its owner, permissions and attributes, and renames it. Where
// that would lose one of those, or a hard link, it then writes into the old file. It follows symbolic links.
inline result<> save_config(const std::filesystem::path& path, std::string_view bytes) {
    if (const result<> outcome = detail::saving::save(path, bytes); !outcome)
        return detail::in_file(outcome.error(), path);
    return {};
}

} // namespace rightmost
