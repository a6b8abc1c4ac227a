// An error in the input.
#pragma once

#include <rightmost/data/terminal_set.hpp>
#include <rightmost/runtime/errors/failure.hpp>
#include <rightmost/support/characters.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace rightmost {

enum class error_kind {
    unexpected_token,
    unknown_text, // no token matches
    refused,      // by lr::fail
    limit,        // of lr::limits or lr::config_limits
    ambiguous,    // under lr::glr
    help,         // was asked for by --help; the message is that text, on several lines
};

namespace detail {

struct error_access;

// "FILE:LINE:COLUMN: ", or as much of it as there is.
RIGHTMOST_DETAIL_COLD constexpr void write_place(text_sink auto& out, std::string_view file, std::size_t line,
                                                 std::size_t column) {
    write_escaped(out, file);
    if (line != 0) {
        if (!file.empty()) out.push_back(':');
        write_number(out, line);
        out.push_back(':');
        write_number(out, column);
    }
    if (line != 0 || !file.empty()) write_text(out, ": ");
}

} // namespace detail

// A step of a repair: replace the `length` bytes at `offset` with `text()`.
struct text_edit {
    std::size_t offset = 0;
    std::size_t length = 0;

    constexpr text_edit(std::size_t at, std::size_t removed, std::string_view inserted)
        : offset(at), length(removed), text_(inserted) {}

    [[nodiscard]] constexpr std::string_view text() const { return text_.view(); }

private:
    detail::owned_text text_;
};

// It holds no view of the input, so it may outlive the text.
struct parse_error {
    std::size_t line = 1;   // from 1
    std::size_t column = 1; // from 1, in code points
    std::size_t offset = 0; // in bytes, from 0
    std::size_t length = 0; // in bytes
    error_kind kind = error_kind::refused;

    constexpr parse_error() = default;

    // Out of line, since every action that can fail would get a copy of them.
    RIGHTMOST_DETAIL_COLD constexpr parse_error(const parse_error&) = default;
    RIGHTMOST_DETAIL_COLD constexpr parse_error(parse_error&&) noexcept = default;
    RIGHTMOST_DETAIL_COLD constexpr parse_error& operator=(const parse_error&) = default;
    RIGHTMOST_DETAIL_COLD constexpr parse_error& operator=(parse_error&&) noexcept = default;
    RIGHTMOST_DETAIL_COLD constexpr ~parse_error() = default;

    RIGHTMOST_DETAIL_COLD constexpr explicit parse_error(failure why)
        : offset(why.where_.offset), length(why.where_.text.size()), reason_(std::move(why.why_)),
          placed_(why.placed_) {}

    // The text at the error: at most its first 40 bytes, and none at the end of input.
    [[nodiscard]] constexpr std::string_view found() const { return found_.view(); }

    // The terminals that could have been shifted instead.
    [[nodiscard]] constexpr const terminal_set& expected() const { return expected_; }

    // Whether its offset was chosen explicitly, as with `lr::fail(why).at(span)`, and no parse has reported
    // it since.
    [[nodiscard]] constexpr bool has_own_place() const { return placed_; }

    // For an error from lr::repair, the edits that fix it, in the order of the text.
    template <class Span = std::span<const text_edit>>
    [[nodiscard]] constexpr Span edits() const {
        return {edits_.data(), edits_.size()};
    }

    // For an error in a config, the file and the path of the key. Otherwise they are empty.
    [[nodiscard]] constexpr std::string_view file() const { return {file_.data(), file_.size()}; }
    [[nodiscard]] constexpr std::string_view key_path() const { return {key_path_.data(), key_path_.size()}; }
    constexpr void set_file(std::string_view name) { detail::write_text(file_ = {}, name); }
    constexpr void set_key_path(std::string_view path) { detail::write_text(key_path_ = {}, path); }

    // FILE:LINE:COLUMN: message. There is no line or column where `line` is 0, as for a file that cannot be
    // read.
    template <std::same_as<std::string> String = std::string>
    [[nodiscard]] constexpr String to_string() const {
        String text;
        detail::write_place(text, file(), line, column);
        write_message(text);
        return text;
    }

    // The cause on one line, without the place. A template, since std::string is constexpr only in some
    // libraries.
    template <std::same_as<std::string> String = std::string>
    [[nodiscard]] constexpr String message() const {
        String text;
        write_message(text);
        return text;
    }

    // The same, appended to anything that has push_back(char).
    RIGHTMOST_DETAIL_COLD constexpr void write_message(detail::text_sink auto& out) const {
        if (kind == error_kind::help) return detail::write_text(out, reason_.view());
        detail::write_escaped(out, key_path());
        if (!key_path().empty()) detail::write_text(out, ": ");
        detail::write_escaped(out, reason_.view());
        if (kind != error_kind::unexpected_token && kind != error_kind::unknown_text) return;
        if (is_repaired_) return;
        if (!reason_.view().empty()) detail::write_text(out, ": ");
        write_found(out);
        detail::terminal_set_access::write_expected(out, expected_, descriptions_, described_);
        if (lacks_skip_) detail::write_text(out, "; the grammar skips nothing");
    }

private:
    friend struct detail::error_access;

    static constexpr int found_size = 40;

    constexpr void write_found_text(detail::text_sink auto& out) const {
        detail::write_quoted(out, found());
        if (is_found_shortened_) detail::write_text(out, "...");
    }

    constexpr void write_found(detail::text_sink auto& out) const {
        if (kind == error_kind::unknown_text && is_cut_off_) {
            detail::write_text(out, "incomplete token ");
            write_found_text(out);
            detail::write_text(out, " before ");
            return detail::write_character(out, after_.view());
        }
        detail::write_text(out, "unexpected ");
        if (kind == error_kind::unknown_text || (descriptions_ != nullptr && descriptions_->reads_characters))
            return detail::write_character(out, found());
        expected_.names_.write(out, terminal_);
        if (found().empty() || expected_.names_.is_literal[terminal_]) return;
        out.push_back(' ');
        write_found_text(out);
    }

    detail::owned_text reason_; // a failure's text, or a rule's wording
    detail::heap_array<char> file_, key_path_;
    detail::heap_array<text_edit> edits_;
    terminal_set expected_;
    const detail::description_tables* descriptions_ = nullptr;
    detail::description_set described_; // those that the message has
    detail::fixed_text<found_size> found_{};
    detail::fixed_text<4> after_{}; // the character at which a token broke off
    detail::symbol_id terminal_ = 0;
    bool is_cut_off_ = false;
    bool lacks_skip_ = false, is_repaired_ = false;
    bool is_found_shortened_ = false;
    bool placed_ = true; // by its maker, in the text of the parse that it is given to
};

namespace detail {

// How the library fills in an error.
struct error_access {
    // For an error that goes on to a parse of the same text.
    static constexpr void keep_place(parse_error& error) { error.placed_ = true; }

    // Sets the place and what was found there.
    static constexpr void place(parse_error& error, std::string_view text, const position& known,
                                std::size_t length) {
        const std::string_view rest(text.data() + known.offset, text.size() - known.offset);
        place_before(error, rest, known, length < rest.size() ? length : rest.size());
    }

    // `rest` is the text from the error on. Only its first `shown_size` bytes are needed.
    static constexpr std::size_t shown_size = parse_error::found_size + 1;

    RIGHTMOST_DETAIL_COLD static constexpr void place_before(parse_error& error, std::string_view rest,
                                                             const position& known, std::size_t length) {
        error.line = known.line;
        error.column = known.column;
        error.offset = known.offset;
        error.length = length;
        // An action may pass on the error of another parse, whose message tells what that one found.
        const bool is_passed_on = !std::exchange(error.placed_, false) && error.kind != error_kind::refused;
        if (is_passed_on) return;
        error.found_ = {};
        error.found_ << start_of({rest.data(), length < rest.size() ? length : rest.size()},
                                 parse_error::found_size);
        error.is_found_shortened_ = error.length > error.found().size();
    }

    RIGHTMOST_DETAIL_COLD static constexpr parse_error unexpected(symbol_id terminal,
                                                                  const terminal_set& expected) {
        parse_error error;
        error.kind = error_kind::unexpected_token;
        error.terminal_ = terminal;
        error.expected_ = expected;
        return error;
    }

    // The text at the error is the start of a token, which `rest` cannot continue.
    static constexpr void cut_off(parse_error& error, std::string_view rest) {
        error.is_cut_off_ = true;
        if (!rest.empty())
            error.after_ << std::string_view(rest.data(), static_cast<std::size_t>(decode_utf8(rest).size));
    }

    // The wording of an error that has edits is its whole message.
    static constexpr void add_edit(parse_error& error, const auto& edit) {
        error.edits_.push_back(edit);
        error.is_repaired_ = true;
    }

    static constexpr const heap_array<text_edit>& edits(const parse_error& error) { return error.edits_; }

    // Moves the error to another text. The offsets of its edits grow by `shift`, modulo the size of the type.
    static constexpr void move(parse_error& error, const position& known, std::size_t shift) {
        error.line = known.line;
        error.column = known.column;
        error.offset = known.offset;
        for (text_edit& edit : error.edits_) edit.offset += shift;
    }

    static constexpr void describe(parse_error& error, const description_tables& all,
                                   const description_set& chosen) {
        if (all.reads_characters) error.lacks_skip_ = false;
        error.descriptions_ = &all;
        error.described_ = chosen;
    }

    static constexpr void blame_lack_of_skip(parse_error& error) { error.lacks_skip_ = true; }

    static constexpr void reword(parse_error& error, owned_text wording) {
        error.reason_ = std::move(wording);
    }

    RIGHTMOST_DETAIL_COLD static constexpr parse_error over_limit(std::string_view before, std::size_t limit,
                                                                  std::string_view after = {}) {
        fixed_text<owned_text::inline_size> text{};
        write_number(text << before, limit);
        parse_error error;
        error.kind = error_kind::limit;
        error.reason_ = owned_text::brief((text << after).view());
        return error;
    }

    static constexpr parse_error too_deep(std::size_t depth_limit) {
        return over_limit("the input nests deeper than the limit of ", depth_limit);
    }

    static constexpr parse_error too_many_readings(std::size_t depth_limit) {
        return over_limit("the text has too many possible parses for a depth limit of ", depth_limit);
    }
};

} // namespace detail
} // namespace rightmost
