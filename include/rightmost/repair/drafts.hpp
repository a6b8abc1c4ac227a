// Edits that are being tried, and the errors that they become.
#pragma once

#include <rightmost/repair/edited_text.hpp>
#include <rightmost/runtime/glr/graph_stack.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/runtime/lexer/user_state.hpp>

#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// A token of a trial, with what came before it.
struct site {
    frontier before;
    lookahead previous, token;
    int mode;
    user_state state{};
};

enum class edit_kind { insertion, deletion, closing, indentation };

// The last edit of a repair, which has those before it through `earlier`. Draft 0 has none.
struct draft {
    using place = edited_text::place;

    std::size_t earlier;
    edit_kind kind;
    place from, to;
    place shown_from, shown_to;      // the token that is deleted, or that follows
    symbol_id terminal = 0;          // that is inserted
    std::size_t first = 0, size = 0; // of its text
    int cost = 0;
    bool is_hopeful = true; // the next token may fit
    bool is_far_back = false;
};

class edit_drafts {
public:
    using place = draft::place;

    constexpr void reset(place settled) {
        all_.shrink_to(0);
        texts_.shrink_to(0);
        all_.push_back({0, edit_kind::insertion, settled, settled, 0, 0});
    }

    [[nodiscard]] constexpr std::size_t size() const { return all_.size(); }
    constexpr const draft& operator[](std::size_t which) const { return all_[which]; }
    [[nodiscard]] constexpr std::string_view text_of(const draft& edit) const {
        return {texts_.data() + edit.first, edit.size};
    }

    // The pieces must not be the text of a draft.
    constexpr std::size_t add(draft edit, std::initializer_list<std::string_view> pieces) {
        edit.first = texts_.size();
        for (const std::string_view piece : pieces) texts_.append(piece.data(), piece.size());
        edit.size = texts_.size() - edit.first;
        edit.cost = all_[edit.earlier].cost + 1;
        all_.push_back(edit);
        return all_.size() - 1;
    }

    [[nodiscard]] constexpr heap_array<std::size_t> in_order(std::size_t last) const {
        heap_array<std::size_t> order;
        order.append_zeros(static_cast<std::size_t>(all_[last].cost));
        for (; last != 0; last = all_[last].earlier)
            order[static_cast<std::size_t>(all_[last].cost - 1)] = last;
        return order;
    }

private:
    heap_array<draft> all_;
    heap_array<char> texts_;
};

// Gathers the edits of one place.
class repair_wording {
public:
    constexpr repair_wording(std::string_view input, const vocabulary& names)
        : input_(input), names_(names) {}

    [[nodiscard]] constexpr bool empty() const { return count_ == 0; }

    constexpr void add(const draft& edit, std::string_view text) {
        const bool goes_on = count_++ != 0 && edit.kind == last_.kind && edit.kind != edit_kind::closing &&
                             (edit.kind == edit_kind::deletion ? is_blank(last_.shown_to, edit.shown_from)
                                                               : edit.shown_from == last_.shown_from);
        if (count_ == 1) first_ = edit;
        if (count_ > 1 && !goes_on) end_phrase("; ");
        const draft::place deleted_from = goes_on ? last_.shown_from : edit.shown_from;
        last_ = edit;
        if (edit.kind == edit_kind::deletion) last_.shown_from = deleted_from;
        if (edit.kind == edit_kind::insertion || edit.kind == edit_kind::closing) {
            words_ << (goes_on ? " " : "missing ");
            if (edit.terminal != 0 && !names_.is_literal[edit.terminal])
                words_ << names_.name(edit.terminal);
            else
                write_token(edit.terminal != 0 ? names_.name(edit.terminal) : text);
        }
        error_access::add_edit(error_, text_edit(static_cast<std::size_t>(edit.from),
                                                 static_cast<std::size_t>(edit.to - edit.from), text));
    }

    constexpr void begin_with(const parse_error& cause) {
        cause.write_message(words_);
        words_ << "; ";
    }

    constexpr void expect(const terminal_set& expected) { error_ = error_access::unexpected(0, expected); }

    constexpr parse_error take(position_index& positions) {
        end_phrase("");
        error_access::reword(error_, owned_text(words_.view()));
        // What is missing at the end of a line is reported there.
        const bool is_far =
            piece(first_.from, first_.shown_from).find_first_of("\r\n") != std::string_view::npos;
        const auto offset = static_cast<std::size_t>(is_far ? first_.from : first_.shown_from);
        error_access::place(error_, input_, positions.find(input_, offset),
                            is_far ? 0 : piece(first_.shown_from, first_.shown_to).size());
        words_.size = 0;
        count_ = 0;
        return std::exchange(error_, {});
    }

private:
    [[nodiscard]] constexpr std::string_view piece(draft::place from, draft::place to) const {
        return from < to ? std::string_view(input_.data() + from, input_.data() + to) : std::string_view();
    }

    [[nodiscard]] constexpr bool is_blank(draft::place from, draft::place to) const {
        return piece(from, to).find_first_not_of(" \t\r\n") == std::string_view::npos;
    }

    // The message is escaped as a whole.
    constexpr void write_token(std::string_view text) {
        if (text.empty() || text[0] == '\n' || text[0] == '\r' ||
            (byte_of(text[0]) >= 0x80 && text.size() <= static_cast<std::size_t>(decode_utf8(text).size)))
            return write_character(words_, text);
        words_ << "'" << start_of(text, 40) << (text.size() > 40 ? "'..." : "'");
    }

    constexpr void end_phrase(std::string_view joint) {
        std::string_view shown = piece(last_.shown_from, last_.shown_to);
        if (shown.empty() && last_.shown_from < static_cast<draft::place>(input_.size())) {
            shown = input_.substr(static_cast<std::size_t>(last_.shown_from));
            shown = shown.substr(0, static_cast<std::size_t>(decode_utf8(shown).size));
        }
        words_ << (last_.kind == edit_kind::deletion      ? "unexpected "
                   : last_.kind == edit_kind::indentation ? "wrong indentation of "
                                                          : " before ");
        write_token(shown);
        words_ << joint;
    }

    std::string_view input_;
    vocabulary names_;
    parse_error error_;
    fixed_text<300> words_{};
    draft first_{}, last_{};
    std::size_t count_ = 0;
};

} // namespace rightmost::detail
