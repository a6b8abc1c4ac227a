// The tokens of YAML. Indentation becomes tokens that open and end collections, and keys have their own
// token.
#pragma once

#include <rightmost/config/yaml/cursor.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

enum class sign : std::uint32_t {
    end_of_text,
    wrong, // see cursor::fault
    directive,
    document,      // ---
    bare_document, // before content that has no ---
    document_end,
    list,  // before the first dash
    table, // before the first key
    end,   // of those two
    dash,
    question,
    colon, // after a question
    key,   // a scalar or an alias, without its colon
    key_property,
    property, // an anchor or a tag
    plain,    // on one line
    scalar,   // any other
    alias,
    left_bracket,
    right_bracket,
    left_brace,
    right_brace,
    comma,
    pair, // before the key of [key: value]
};

struct piece {
    sign is;
    std::uint32_t begin, end;
};

inline constexpr std::string_view collection_as_key =
    "a key that is a list or a table is not supported; if this is text, put it in quotes";

class scanner : public cursor {
public:
    heap_array<int> block_indents; // of the text of each block scalar so far

    // Unless it is strict, the continuation lines of flow collections and quoted strings need no indentation.
    constexpr scanner(std::string_view text, bool is_strict) : cursor(text, is_strict) {}

    RIGHTMOST_DETAIL_INLINE constexpr piece next() {
        if (taken_ == ready_.size()) [[unlikely]]
            scan_some();
        return ready_[taken_++];
    }

private:
    struct level {
        sign opener;
        int column; // inside brackets, that of the block around them
        std::size_t offset;
        bool has_question;
    };

    struct properties {
        std::size_t begin[2], end[2];
        int count;
    };

    RIGHTMOST_DETAIL_NOINLINE constexpr void scan_some() {
        ready_.shrink_to(taken_ = 0);
        while (ready_.size() < 64) {
            const std::size_t before = ready_.size();
            skip();
            if (fault_at == none && at_ != size_) {
                if (at_ == line_ && (is_marker(at_) || (text_[at_] == '%' && !in_document_))) [[unlikely]]
                    scan_between_documents();
                else if (in_flow_)
                    scan_in_flow();
                else
                    scan_in_block();
                is_first_ = false;
            } else if (end_all(); fault_at == none) {
                return give(sign::end_of_text, size_);
            }
            if (fault_at != none) [[unlikely]] {
                ready_.shrink_to(before);
                return give(sign::wrong, at_ = fault_at);
            }
        }
    }

    // Returns a token from `at_` to `end`, and continues at `end`.
    RIGHTMOST_DETAIL_INLINE constexpr void give(sign is, std::size_t end) {
        ready_.push_back({is, static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(end)});
        at_ = end;
    }

    constexpr void push(sign opener, int column) {
        outer_.push_back(inner_);
        inner_ = {opener, column, at_, false};
        in_flow_ = opener >= sign::left_bracket;
    }

    constexpr void pop() {
        inner_ = outer_.back();
        outer_.shrink_to(outer_.size() - 1);
        in_flow_ = inner_.opener >= sign::left_bracket;
        wants_value_ = false;
    }

    constexpr void end_block() {
        give(sign::end, at_);
        pop();
    }

    constexpr void end_all() {
        if (in_flow_) return refuse(inner_.offset, "the bracket is never closed");
        while (outer_.size() != 0) end_block();
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void scan_between_documents() {
        end_all();
        if (text_[at_] == '%') return give(sign::directive, line_end(at_));
        wants_value_ = in_document_ = text_[at_] == '-';
        may_nest_ = false;
        give(in_document_ ? sign::document : sign::document_end, at_ + 3);
        if (const std::size_t next = past_blanks(at_);
            !in_document_ && !ends_line(byte_at(next)) && text_[next] != '#')
            refuse(next, "only a comment can follow '...' on its line");
    }

    RIGHTMOST_DETAIL_INLINE constexpr void scan_in_block() {
        if (!in_document_) [[unlikely]] {
            give(sign::bare_document, at_);
            in_document_ = wants_value_ = true;
        }
        const char first = text_[at_];
        const bool is_sign = (first == '-' || first == '?' || first == ':') && is_space(byte_at(at_ + 1));
        const std::size_t depth = outer_.size();
        if (is_first_) {
            while (spaces_ < inner_.column || (spaces_ == inner_.column && outer_.back().column == spaces_ &&
                                               (!is_sign || first != '-')))
                end_block();
            may_nest_ = true;
        }
        const bool is_sibling = is_first_ && spaces_ == inner_.column;
        if (!is_sibling && !wants_value_) [[unlikely]]
            return refuse(at_, why_no_more(outer_.size() != depth));
        if (is_sign && (first != ':' || (is_sibling && inner_.has_question))) {
            begin_entry(first == '-' ? sign::list : sign::table, is_sibling);
            inner_.has_question = first == '?';
            wants_value_ = true;
            return give(first == '-' ? sign::dash : first == '?' ? sign::question : sign::colon, at_ + 1);
        }
        scan_block_node(is_sibling);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void begin_entry(sign kind, bool is_sibling) {
        if (has_tab_ && may_nest_) [[unlikely]]
            return refuse(at_, tab_in_indentation);
        if (is_sibling && inner_.opener == kind) [[likely]]
            return;
        if (is_sibling && kind == sign::table)
            return refuse(at_, "expected '- ' as on the lines before, and found a key");
        if (is_sibling && !wants_value_)
            return refuse(at_, "expected a key as on the lines before, and found '- '");
        if (!may_nest_)
            return refuse(at_, kind == sign::list
                                   ? "a list starts on a line of its own; if this is text, put it in quotes"
                                   : "a table starts on a line of its own; if this is text with ': ' in it, "
                                     "put it in quotes");
        push(kind, static_cast<int>(at_ - line_));
        give(kind, at_);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void scan_block_node(bool is_sibling) {
        const std::size_t start = at_;
        const properties given = take_properties();
        const std::size_t begin = at_;
        const char first = byte_at(begin);
        const bool is_absent = ends_line(first) || first == '#';
        const bool is_bracket = (first | 0x20) == '{', is_block = first == '|' || first == '>';
        bool has_lines = false;
        std::size_t end = is_absent || is_bracket || is_block ? begin : end_of_scalar(has_lines);
        if (const std::size_t after = past_blanks(end);
            byte_at(after) == ':' && is_space(byte_at(after + 1))) {
            if (has_lines) refuse(begin, "a key must be on one line");
            at_ = start;
            begin_entry(sign::table, is_sibling);
            give_with(given, sign::key, begin, end);
            at_ = after + 1;
            inner_.has_question = may_nest_ = false;
            wants_value_ = true;
            return;
        }
        if (is_sibling) [[unlikely]]
            return refuse_lone_value(begin, end);
        may_nest_ = false;
        give_properties(given, sign::property);
        at_ = begin;
        if (is_absent) return;
        if (is_bracket) return open_bracket();
        wants_value_ = false;
        if (!is_block) return give_value(end, is_plain(first) ? end_of_all_lines(end) : end);
        block_indents.push_back(0);
        give(sign::scalar, line_ = end_of_block_scalar(begin, inner_.column, block_indents.back()));
    }

    constexpr void scan_in_flow() {
        const char first = text_[at_];
        const bool is_closing = first == ']' || first == '}';
        check_flow_indentation();
        if (is_closing) {
            if ((first == ']') != (inner_.opener == sign::left_bracket))
                return refuse(at_, first == ']' ? "expected '}' before ']'" : "expected ']' before '}'");
            give(first == ']' ? sign::right_bracket : sign::right_brace, at_ + 1);
            starts_entry_ = false;
            return pop();
        }
        if (first == ',') {
            starts_entry_ = wants_value_ = true;
            return give(sign::comma, at_ + 1);
        }
        if (!wants_value_) return refuse(at_, why_no_more(false));
        scan_flow_node();
    }

    constexpr void check_flow_indentation() {
        if (is_first_ && is_strict_ && spaces_ + ((byte_at(at_) | 0x20) == '}' ? 1 : 0) <= inner_.column)
            refuse(at_, "a line inside brackets must be indented further than their key or dash; is a "
                        "bracket not closed?");
    }

    constexpr void skip_in_flow() {
        is_first_ = false;
        skip();
        if (at_ == size_ || (at_ == line_ && is_marker(at_))) end_all();
        check_flow_indentation();
    }

    constexpr void scan_flow_node() {
        const std::size_t start = at_, line = line_;
        const bool is_explicit = starts_entry_ && text_[at_] == '?' && is_space(byte_at(at_ + 1));
        const bool may_be_key = std::exchange(starts_entry_, false),
                   in_list = inner_.opener == sign::left_bracket;
        const bool is_key = may_be_key && (is_explicit || !in_list);
        if (is_explicit) {
            ++at_;
            skip_in_flow();
        }
        const properties given = take_properties();
        const std::size_t begin = at_;
        const char first = byte_at(begin);
        if ((first | 0x20) == '{') {
            if (is_key)
                return refuse(begin - (text_[begin - 1] == '{' ? 1 : 0),
                              text_[begin - 1] == '{'
                                  ? "'{{' starts a table inside a table; put a template in quotes"
                                  : collection_as_key);
            give_properties(given, sign::property);
            at_ = begin;
            return open_bracket();
        }
        bool has_lines = false;
        const std::size_t first_end = is_flow_sign(first) || first == '\0' ? begin : end_of_scalar(has_lines);
        const std::size_t end = is_plain(first) ? end_of_all_lines(first_end) : first_end;
        const bool is_on_one_line = !has_lines && end == first_end && line_ == line;
        at_ = past_blanks(end);
        if (is_key && at_ != begin) skip_in_flow();
        const std::size_t after = at_;
        wants_value_ = may_be_key && (is_key || is_on_one_line) && byte_at(after) == ':' &&
                       (first == '"' || first == '\'' || parts(after + 1));
        at_ = start;
        if (is_key || wants_value_) {
            if (in_list) give(sign::pair, start);
            give_with(given, sign::key, begin, end);
            at_ = after + (wants_value_ ? 1 : 0);
            return;
        }
        give_properties(given, sign::property);
        at_ = begin;
        if (end != begin) give_value(first_end, end);
    }

    constexpr void open_bracket() {
        push(text_[at_] == '[' ? sign::left_bracket : sign::left_brace, inner_.column);
        give(inner_.opener, at_ + 1);
        starts_entry_ = wants_value_ = true;
    }

    RIGHTMOST_DETAIL_INLINE constexpr properties take_properties() {
        properties found{};
        for (; found.count < 2 && (byte_at(at_) == '&' || byte_at(at_) == '!'); ++found.count) {
            found.begin[found.count] = at_;
            found.end[found.count] = at_ = end_of_name(at_);
            if (!parts(at_) || (byte_at(at_) | 0x20) == '{')
                refuse(at_, "an anchor or a tag needs a blank after it; if this is text, put it in quotes");
            if (in_flow_)
                skip_in_flow();
            else
                at_ = past_blanks(at_);
        }
        return found;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void give_properties(const properties& given, sign as) {
        for (int each = 0; each < given.count; ++each) {
            at_ = given.begin[each];
            give(as, given.end[each]);
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void give_with(const properties& given, sign key, std::size_t begin,
                                                     std::size_t end) {
        give_properties(given, sign::key_property);
        at_ = begin;
        give(key, end);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void give_value(std::size_t first_end, std::size_t end) {
        give(text_[at_] == '*'                          ? sign::alias
             : is_plain(text_[at_]) && end == first_end ? sign::plain
                                                        : sign::scalar,
             end);
    }

    static constexpr bool is_plain(char first) { return first != '"' && first != '\'' && first != '*'; }

    // Of an alias, a string in quotes, or the first line of a plain scalar.
    RIGHTMOST_DETAIL_INLINE constexpr std::size_t end_of_scalar(bool& has_lines) {
        if (const char first = text_[at_]; !is_letter(first)) {
            if (first == '*') return end_of_name(at_);
            if (!is_plain(first)) return end_of_quoted(at_, inner_.column, has_lines);
            check_start_of_plain(first);
        }
        return end_of_plain(at_);
    }

    constexpr void check_start_of_plain(char first) {
        if (first == '-' && !in_flow_ && parts(at_ + 1))
            refuse(at_, "a list starts on a line of its own, below its anchor or tag");
        else if (first == '-' || first == '?'
                     ? parts(at_ + 1)
                     : is_flow_sign(first) || first == '&' || first == '!' || first == '|' || first == '>' ||
                           first == '%' || first == '@' || first == '`')
            refuse(at_, "a value that starts with this character needs quotes");
        else if (first == '\xC2' && byte_at(at_ + 1) == '\xA0' && is_first_ && !is_strict_)
            refuse(at_, "a no-break space (U+00A0) in the indentation; YAML indents with spaces");
    }

    RIGHTMOST_DETAIL_INLINE constexpr std::size_t end_of_all_lines(std::size_t first_end) {
        std::size_t end = first_end;
        for (std::size_t line = 0; end != at_ && (line = continuation(end, inner_.column)) != none;) {
            const std::size_t earlier = std::exchange(end, end_of_plain(line));
            if (!in_flow_ && byte_at(past_blanks(end)) == ':') [[unlikely]]
                refuse_key_in_scalar(earlier, line);
        }
        return end;
    }

    RIGHTMOST_DETAIL_COLD constexpr void refuse_key_in_scalar(std::size_t earlier_end, std::size_t key) {
        if (is_first_ || byte_at(past_blanks(line_)) == '-') refuse_tight_colon(at_, earlier_end);
        std::size_t line = key;
        while (text_[line - 1] == ' ') --line;
        refuse(key, text_[line - 1] == '\t' ? tab_in_indentation
                    : is_first_ ? "this key follows a line that is not a key; is a ':' missing there?"
                                : "the line is indented too far: the line before already has a value");
    }

    constexpr void refuse_tight_colon(std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; ++at)
            if (text_[at] == ':' && byte_at(at + 1) != '/') return refuse(at, "a blank is missing after ':'");
    }

    // Where a key or a dash belongs.
    RIGHTMOST_DETAIL_COLD constexpr void refuse_lone_value(std::size_t begin, std::size_t end) {
        if (has_tab_) refuse(begin, tab_in_indentation);
        if ((byte_at(begin) | 0x20) == '{')
            refuse(begin, "expected a key or '- '; a value on its own line must be indented, and a key "
                          "cannot be a list or a table");
        if (byte_at(begin) == '-') refuse(begin, "a blank is missing after '-'");
        if (inner_.opener == sign::list) refuse(begin, "expected '- ' as on the lines before");
        refuse_tight_colon(begin, end + (byte_at(end) == ':' ? 1 : 0));
        refuse(begin, "expected a key and ':'; a value on its own line must be indented");
    }

    // After a whole value.
    [[nodiscard]] RIGHTMOST_DETAIL_COLD constexpr std::string_view why_no_more(bool has_ended_blocks) const {
        std::size_t last = at_;
        while (last > 1 && is_space(text_[last - 1])) --last;
        if (text_[at_] == ':' && (text_[last - 1] | 0x20) == '}') return collection_as_key;
        if (in_flow_)
            return inner_.opener == sign::left_bracket ? "expected ',' or ']'" : "expected ',' or '}'";
        if (!is_first_)
            return text_[at_] == ':'
                       ? "a blank is missing after ':'"
                       : "unexpected text after the value; if it is part of it, put all in quotes";
        if (has_tab_) return tab_in_indentation;
        if (outer_.size() == 0) return "the document has ended before this line; is the indentation wrong?";
        return has_ended_blocks ? "the indentation does not match that of any enclosing level"
                                : "the line is indented too far: the line before already has a value";
    }

    heap_array<piece> ready_;
    std::size_t taken_ = 0;
    level inner_{sign::document, -1, 0, false};
    heap_array<level> outer_;
    bool in_document_ = false;
    bool wants_value_ = false;
    bool may_nest_ = false;     // a block collection can start here
    bool starts_entry_ = false; // after an opening bracket or a comma
};

} // namespace rightmost::detail::yaml_syntax
