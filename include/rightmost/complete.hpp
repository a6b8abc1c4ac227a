// What can stand at a cursor.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/rightmost.hpp>

#include <rightmost/repair/open_rules.hpp>
#include <rightmost/repair/repairer.hpp>

#include <span>
#include <string_view>

namespace rightmost {
namespace detail {

class RIGHTMOST_DETAIL_BY_EXCEPTIONS completer;

} // namespace detail

// The result of lr::complete. It refers to the text, which must outlive it.
class [[nodiscard]] completion {
public:
    // The terminals that can stand at `word`. It is empty if the text before that could not be repaired.
    [[nodiscard]] constexpr const terminal_set& expected() const { return expected_; }

    // The unfinished token or comment that ends at the cursor. If there is none, it is empty.
    [[nodiscard]] constexpr span(word)() const { return word_; }

    // The names of the nonterminals that an expected terminal can be part of, innermost first.
    [[nodiscard]] constexpr std::span<const std::string_view> rules() const {
        return {rules_.data(), rules_.size()};
    }

    // Whether the cursor is inside an unclosed token, or in a lexer mode that skips no whitespace.
    [[nodiscard]] constexpr bool in_string() const { return in_string_; }
    [[nodiscard]] constexpr bool in_comment() const { return in_comment_; }

    // The errors before the cursor, which were repaired.
    [[nodiscard]] constexpr std::span<const parse_error> errors() const {
        return errors_.view<std::span<const parse_error>>();
    }

private:
    friend class detail::completer;

    terminal_set expected_;
    span word_;
    detail::heap_array<std::string_view> rules_;
    bool in_string_ = false, in_comment_ = false;
    detail::error_list errors_;
};

namespace detail {

// The repairer stops before the first token that more text could change.
class completer {
public:
    // The table must not skip unit reductions.
    static constexpr completion complete(const parser_data& data, table_rules rules, std::string_view text,
                                         const limits& bounds) {
        completion made;
        made.word_ = {text.size(), text.substr(text.size())};
        repairer mending(data, rules, text, bounds, true);
        const bool has_ended = mending.run();
        made.errors_.take_all(mending.errors);
        if (!has_ended) return made;
        read_tail(mending, made);
        const std::size_t begin = mending.offset_of(mending.cursor.token.end);
        made.word_ = {begin, text.substr(begin)};
        made.expected_ = mending.trial.expected(mending.cursor.now, mending.cursor.lexer.mode());
        const open_rules open(mending.trial, mending.cursor.now, made.expected_);
        for (const symbol_id each : open.nonterminals) made.rules_.push_back(data.names.name(each));
        return made;
    }

private:
    // Leaves the cursor before the word.
    static constexpr void read_tail(repairer& mending, completion& made) {
        auto& cursor = mending.cursor;
        const char* const end = mending.view().data() + mending.view().size();
        const parser_data& data = mending.trial.data;
        const lexer_tables& lexer = *data.lexer;
        const symbol_id skipped = skipped_text(lexer.terminal_count);
        token_search search(lexer);
        token_samples samples(data, cursor.lexer.as_tables());
        for (bool is_taken = true; is_taken;) {
            const std::string_view tail(cursor.token.end, end);
            const int mode = cursor.lexer.mode();
            const bool is_blank = tail.find_first_not_of(" \t\f\r\n") == std::string_view::npos;
            const bool has_blanks = mode == 0 || !samples.of(mode, skipped).empty();
            auto read = cursor;
            read.lexer.set_open(false);
            is_taken = mending.trial.step(read);
            if (is_blank && has_blanks) {
                // Whitespace, such as a line end, may be a token.
                if (!is_taken || read.token.begin == read.token.end ||
                    (lexer.newline != 0 && read.token.terminal == lexer.newline))
                    return begin_line(mending, end);
                cursor = read;
                continue;
            }
            const bool is_layout =
                read.token.begin == read.token.end && read.token.begin == tail.data() && !tail.empty();
            if (is_taken && is_layout) {
                cursor = read;
                continue;
            }
            bool may_skip = false, may_be_token = false, may_be_string = false, begins_keyword = false;
            search.for_continuations(
                cursor.lexer, tail.data(), mending.view(), data.terminals(), [&](symbol_id each) {
                    (each == skipped ? may_skip : may_be_token) = true;
                    if (each == skipped) return;
                    if (!is_keyword(lexer, each))
                        may_be_string = true;
                    else
                        begins_keyword = begins_keyword || mending.trial.takes(cursor.now, each);
                });
            const bool is_by_hand = !tail.empty() && lexer.calls_function(mode, tail[0]);
            const bool is_open = read.token.terminal == no_token(lexer.terminal_count);
            made.in_comment_ =
                !tail.empty() && (read.token.begin == end || (may_skip && !may_be_token) ||
                                  (is_open && is_by_hand && is_only_skipped_by_hand(lexer, tail[0])));
            if (mode != 0 && !has_blanks && tail.empty())
                made.in_comment_ = !has_tokens(lexer, samples, mode);
            made.in_string_ = !made.in_comment_ &&
                              (!has_blanks || (is_open && (may_be_string || is_by_hand) && !is_word(tail)));
            if (made.in_comment_ || made.in_string_ ||
                ((read.token.end == end || begins_keyword) && is_word_byte(byte_of(tail.back()))))
                return;
            if (is_taken) cursor = read;
        }
    }

    // A literal, a pattern with a few spellings, or a phrase such as `order\s+by`.
    static constexpr bool is_keyword(const lexer_tables& lexer, symbol_id terminal) {
        return lexer.rank[terminal] <= token_rank::fixed_pattern || lexer.is_phrase[terminal];
    }

    static constexpr bool is_only_skipped_by_hand(const lexer_tables& lexer, char first) {
        for (int index = 0; index < lexer.by_hand_count; ++index)
            if (lexer.by_hand_first[index].contains(byte_of(first)) &&
                !lexer.is_skip(lexer.by_hand_rule[index]))
                return false;
        return true;
    }

    static constexpr bool is_word(std::string_view text) {
        for (const char byte : text)
            if (!is_word_byte(byte_of(byte)) && byte != '.') return false;
        return true;
    }

    static constexpr bool has_tokens(const lexer_tables& lexer, token_samples& samples, int mode) {
        for (symbol_id terminal = 1; terminal < lexer.terminal_count; ++terminal)
            if (!samples.of(mode, terminal).empty()) return true;
        return false;
    }

    // Shifts the indentation tokens that would come before a token at the cursor.
    static constexpr void begin_line(repairer& mending, const char* end) {
        auto& cursor = mending.cursor;
        if (cursor.lexer.data->newline != 0) {
            heap_array<char> probe;
            probe.append(cursor.token.end, static_cast<std::size_t>(end - cursor.token.end));
            probe.push_back('\0');
            cursor.lexer.set_open(false);
            cursor.lexer.move_to({{probe.data(), probe.size()}});
            for (cursor.token = {cursor.token.terminal, probe.data(), probe.data()};;) {
                const auto before = cursor.now;
                if (mending.trial.step(cursor) && cursor.token.end != probe.end()) continue;
                cursor.now = before;
                break;
            }
        }
        cursor.token = {lookahead::not_read, end, end};
    }
};

template <class Parser, class Context>
constexpr completion completion_of(std::string_view text, Context& context, const limits& bounds) {
    if constexpr (built_parser<Parser>) {
        using access = parser_access<Parser>;
        access::check_state_owns_text();
        return completer::complete(access::template view<true>(), access::rules_as_tables(context), text,
                                   bounds);
    } else {
        return {};
    }
}

} // namespace detail

// Completes at the end of the text. It runs no actions.
template <detail::any_parser Parser>
constexpr completion complete(std::string_view text, const limits& bounds = {}) {
    detail::no_context none;
    return detail::completion_of<Parser>(text, none, bounds);
}

// The same for a grammar whose hand-written tokens ask the context.
template <detail::any_parser Parser, detail::given_context Context>
constexpr completion complete(std::string_view text, Context& context, const limits& bounds = {}) {
    return detail::completion_of<Parser>(text, context, bounds);
}

template <detail::parser_value Parser>
completion complete(const Parser& parser, std::string_view text, const limits& bounds = {}) {
    const auto handle = detail::parser_access<Parser>::handle_of(parser);
    return detail::completer::complete(handle.template view<true>(), handle.lexer_rules(), text, bounds);
}

} // namespace rightmost
