// The edits that are worth trying at a token.
#pragma once

#include <rightmost/repair/drafts.hpp>
#include <rightmost/repair/line_starts.hpp>
#include <rightmost/repair/samples.hpp>
#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

class proposer {
public:
    using place = draft::place;

    constexpr proposer(recogniser& trial, table_rules rules, const edited_text& text, edit_drafts& drafts)
        : trial_(trial), rules_(rules), text_(text), drafts_(drafts), names_(trial.data.names),
          data_(*trial.data.lexer), samples_(trial.data, rules) {}

    // Two insertions at one place that lead to the same stacks are equivalent.
    number_map<bool> seen;

    // Adds the drafts that continue the draft `earlier`, which was tried last. The most natural ones come
    // first.
    constexpr void propose(std::size_t earlier, const site& at, bool is_far_back) {
        go_on_from(earlier, is_far_back);
        samples_.stand_in(at.mode, at.state);
        if (at.token.terminal == unknown_ && !is_at_end(at) && !is_indentation(at)) {
            if (at.mode != 0) close_mode(at);
            return mend_token(at);
        }
        if (place_of(at.token.begin) < floor_) return;
        if (data_.newline != 0) mend_indentation(at);
        if (is_indentation(at)) return;
        insert_tokens(at, sort::sign);
        const bool has_pattern = takes_pattern(at);
        if (!has_pattern) insert_tokens(at, sort::word);
        if (at.token.begin != at.token.end) remove(at, at.token.end);
        insert_tokens(at, sort::pattern);
        if (has_pattern) insert_tokens(at, sort::word);
        if (at.token.terminal == unknown_)
            samples_.for_skips(at.mode, [&](std::string_view skip) {
                add(edit_kind::closing, at.token.end, at.token.end, at.token, {skip});
            });
    }

    // Returns the last of the drafts that put one terminal before a token, or 0.
    constexpr std::size_t insert_after(std::size_t earlier, const site& at, symbol_id terminal) {
        go_on_from(earlier);
        samples_.stand_in(at.mode, at.state);
        seen.clear();
        const std::size_t before = drafts_.size();
        insert(at, terminal, trial_.after(at.before, terminal));
        return drafts_.size() != before ? drafts_.size() - 1 : 0;
    }

    // Returns the draft, or 0.
    constexpr std::size_t skip(std::size_t earlier, const site& at, std::size_t least) {
        go_on_from(earlier);
        site wide = at;
        wide.token.begin = later(at.token.begin, byte_at(floor_));
        const char* end = later(
            at.token.end,
            wide.token.begin + (least < left_from(wide.token.begin) ? least : left_from(wide.token.begin)));
        while (end != text_.end() && (byte_of(*end) & 0xC0) == 0x80) ++end;
        while (end != text_.end() && end != at.token.end && is_word_byte(byte_of(*end))) ++end;
        return end == wide.token.begin ? 0 : remove(wide, end);
    }

    [[nodiscard]] constexpr std::size_t work() const { return samples_.work(); }

    // For a token that the end of the text cuts off. Returns the draft, or 0.
    constexpr std::size_t close_last_token(const site& at) {
        go_on_from(0);
        if (at.token.terminal != unknown_ || at.token.end != text_.end()) return 0;
        const heap_array<char> rest = samples_.closing(at.mode, text_of(at.token), text_.view());
        return rest.size() == 0 ? 0 : add_at_end({rest.data(), rest.size()});
    }

    // Leaves the modes that skips have entered since the last token, as in nested comments.
    constexpr std::size_t close_skipped_modes(table_lexer& at_last_token, const table_lexer& at_end) {
        go_on_from(0);
        at_last_token.settle_mode();
        for (auto modes = at_end.memory.state.modes;
             modes.depth() > at_last_token.memory.state.modes.depth();) {
            const int mode = modes.current.number;
            const std::string_view skip = leave(modes);
            if (skip.empty()) break;
            go_on_from(add_at_end(
                skip, earlier_ == 0 && samples_.merges(mode, {text_.end() - 1, 1}, skip[0]) ? " " : ""));
        }
        return earlier_;
    }

    // Adds the terminals behind the last token, which `lexer` has just read. Returns the last draft, or 0.
    constexpr std::size_t append(const site& at, table_lexer& lexer, const heap_array<symbol_id>& terminals) {
        go_on_from(0);
        const char* const where = later(at.previous.end, byte_at(floor_));
        lexer.settle_mode();
        auto modes = lexer.memory.state.modes;
        heap_array<char> last, lead; // the token before; what the layout needs before the next
        if (is_text(at.previous)) write_text(last, text_of(at.previous));
        const auto add_next = [&](edit_kind kind, std::string_view text, symbol_id terminal) {
            go_on_from(add(kind, where, where, at.token, {{lead.data(), lead.size()}, text}, terminal));
            lead.shrink_to(0);
            last.shrink_to(0);
            write_text(last, text);
        };
        line_starts lines(lexer, !is_text(at.previous), where != at.previous.end);
        for (const symbol_id terminal : terminals) {
            if (lines.take(terminal) || comes_by_itself(terminal)) continue;
            while (!samples_.has(modes.current.number, terminal) && modes.depth() != 0) {
                const std::string_view skip = leave(modes);
                if (skip.empty()) break;
                add_next(edit_kind::closing, skip, 0);
            }
            const int mode = mode_with(modes.current.number, terminal);
            samples_.stand_in(modes.current.number, modes.user);
            if (samples_.of(mode, terminal).empty()) return earlier_;
            if (!lines.write_break(lead) &&
                samples_.merges(mode, {last.data(), last.size()}, samples_.of(mode, terminal)[0]))
                write_text(lead, samples_.of(mode, skipped_));
            add_next(edit_kind::insertion, samples_.of(mode, terminal), terminal);
            modes.follow(rules_, samples_.rule_of(mode, terminal), {0, {last.data(), last.size()}});
        }
        while (modes.depth() != 0) {
            const std::string_view skip = leave(modes);
            if (skip.empty()) break;
            add_next(edit_kind::closing, skip, 0);
        }
        return earlier_;
    }

    constexpr bool can_append(symbol_id terminal) {
        return comes_by_itself(terminal) || (data_.newline != 0 && terminal == data_.indent) ||
               samples_.has(mode_with(0, terminal), terminal);
    }

    [[nodiscard]] constexpr bool is_at_end(const site& at) const { return at.token.begin == text_.end(); }

private:
    // Whether the lexer produces the terminal without any text: at the end of the text, or as a zero-width
    // token.
    [[nodiscard]] constexpr bool comes_by_itself(symbol_id terminal) {
        for (int i = 0; i < data_.zero_width_count; ++i)
            if (data_.terminal_of(data_.zero_width_rule[i]) == terminal &&
                !samples_.has(mode_with(0, terminal), terminal))
                return true;
        return terminal == data_.newline || terminal == data_.dedent ||
               terminal == data_.terminal_of(data_.end_rule[0]);
    }

    // Whether some rule that gives the terminal changes the lexer's state, or it is a bracket of the layout.
    [[nodiscard]] constexpr bool changes_lexer_state(int mode, symbol_id terminal) const {
        for (symbol_id rule = terminal; rule < data_.rule_count;
             rule = rule == terminal ? data_.terminal_count : rule + 1)
            if (data_.terminal_of(rule) == terminal && data_.move_of(mode, rule) > plain_move) return true;
        return data_.newline != 0 && data_.nesting[terminal] != 0;
    }

    static constexpr const char* later(const char* one, const char* other) {
        return one > other ? one : other;
    }
    [[nodiscard]] constexpr bool is_text(const lookahead& token) const {
        return token.begin != token.end && token.terminal != data_.newline;
    }
    static constexpr bool is_space(char byte) { return byte == ' ' || byte == '\t'; }
    static constexpr bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
    static constexpr std::string_view text_of(const lookahead& token) { return {token.begin, token.end}; }

    [[nodiscard]] constexpr place place_of(const char* byte) const { return text_.place_of(byte); }
    [[nodiscard]] constexpr const char* byte_at(place which) const {
        return text_.end() - (text_.size() - which);
    }
    [[nodiscard]] constexpr std::size_t left_from(const char* byte) const {
        return static_cast<std::size_t>(text_.end() - byte);
    }

    // The layout refuses a line with the byte before it.
    [[nodiscard]] constexpr bool is_indentation(const site& at) const {
        return data_.newline != 0 && at.token.terminal == unknown_ && at.token.end - at.token.begin == 1 &&
               byte_of(*at.token.begin) <= ' ' && at.previous.terminal == data_.newline;
    }

    constexpr void go_on_from(std::size_t earlier, bool is_far_back = false) {
        floor_ = drafts_[earlier_ = earlier].to;
        is_far_back_ = is_far_back;
    }

    constexpr int mode_with(int mode, symbol_id terminal) {
        for (int other = 0; !samples_.has(mode, terminal) && other < data_.mode_count; ++other)
            if (samples_.has(other, terminal)) return other;
        return mode;
    }

    constexpr std::size_t add(edit_kind kind, const char* from, const char* to, const lookahead& shown,
                              std::initializer_list<std::string_view> pieces, symbol_id terminal = 0,
                              bool is_hopeful = true) {
        if (place_of(from) < floor_) return 0;
        const place shown_from = place_of(later(shown.begin, from));
        return drafts_.add({earlier_, kind, place_of(from), place_of(to), shown_from,
                            place_of(later(shown.end, from)), terminal, 0, 0, 0, is_hopeful, is_far_back_},
                           pieces);
    }

    constexpr std::size_t add_at_end(std::string_view text, std::string_view gap = {}) {
        return add(edit_kind::closing, text_.end(), text_.end(), {0, text_.end(), text_.end()}, {gap, text});
    }

    // Pops a mode by one of its skips, and returns the text of that; or nothing if it has no such skip.
    constexpr std::string_view leave(mode_stack<growing_room>& modes) {
        samples_.stand_in(modes.current.number, modes.user);
        for (symbol_id rule = skipped_ + 1; rule < data_.rule_count; ++rule)
            if (const std::string_view text = samples_.of(modes.current.number, rule);
                !text.empty() && data_.change_of(modes.current.number, rule) == mode_change::pop)
                return modes.follow(rules_, rule, {0, text}), text;
        return {};
    }

    enum class sort { sign, word, pattern };

    [[nodiscard]] constexpr sort sort_of(symbol_id terminal) const {
        if (trial_.reads_names) return sort::sign;
        return !names_.is_literal[terminal]                      ? sort::pattern
               : is_word_byte(byte_of(names_.name(terminal)[0])) ? sort::word
                                                                 : sort::sign;
    }

    constexpr bool takes_pattern(const site& at) {
        for (symbol_id terminal = 1; terminal < data_.terminal_count; ++terminal)
            if (sort_of(terminal) == sort::pattern && trial_.takes(at.before, terminal) &&
                trial_.takes(trial_.after(at.before, terminal), at.token.terminal))
                return true;
        return false;
    }

    constexpr void insert_tokens(const site& at, sort wanted) {
        for (symbol_id terminal = 1; terminal < data_.terminal_count; ++terminal) {
            const auto before = trial_.graph.size();
            if (sort_of(terminal) == wanted && terminal != trial_.table.error_terminal)
                if (const auto next = trial_.after(at.before, terminal); !next.empty())
                    insert(at, terminal, next);
            trial_.graph.restore(before);
        }
    }

    constexpr void insert(const site& at, symbol_id terminal, frontier next) {
        // A zero-width skip may lead to the mode that has the terminal.
        const int mode = data_.zero_width_count != 0 && data_.can_give(at.mode, terminal)
                             ? mode_with(at.mode, terminal)
                             : at.mode;
        const std::string_view gap = samples_.of(at.mode, skipped_), text = samples_.of(mode, terminal);
        const bool is_line_end = data_.newline != 0 && terminal == data_.newline;
        if (text.empty() && !is_line_end) return;
        // If an inserted opening token had an invented tag, nothing in the text would close it.
        if (const int move = data_.move_of(at.mode, samples_.rule_of(at.mode, terminal));
            action_in(move) != 0 && change_in(move) == mode_change::push)
            return;
        const bool changes_lexer = changes_lexer_state(mode, terminal);
        if (std::exchange(seen[mixed(mixed(trial_.graph.hash_of(next), place_of(at.token.begin)),
                                     changes_lexer ? terminal : 0)],
                          true))
            return;
        if (is_line_end) return break_line(at);
        // An inserted word is attached to the token after it, and punctuation to the token before it.
        const bool follows = is_text(at.previous) && (!is_word_byte(byte_of(text[0])) ||
                                                      at.token.begin == at.token.end || data_.newline != 0);
        const char* const where = follows ? later(at.previous.end, byte_at(floor_)) : at.token.begin;
        const bool joins_previous =
            where == at.previous.end && samples_.merges(mode, text_of(at.previous), text[0]);
        const bool joins_next = where != text_.end() && samples_.merges(mode, text, *where);
        add(edit_kind::insertion, where, where, at.token,
            {joins_previous ? gap : "", text, joins_next ? gap : ""}, terminal,
            data_.contextual || changes_lexer || at.token.terminal == unknown_ ||
                trial_.takes(next, at.token.terminal));
    }

    constexpr std::size_t remove(const site& at, const char* end) {
        const lookahead removed{0, at.token.begin, end};
        // A comment goes with the line end that closes it, or it would take in the next line.
        const char* begin =
            is_line_end(*at.token.begin) ? later(at.previous.end, byte_at(floor_)) : at.token.begin;
        while (begin < at.token.begin && byte_of(*begin) <= ' ') ++begin;
        if (begin > at.token.begin) begin = at.token.begin;
        while (data_.newline != 0 && !is_text(at.previous) && end != text_.end() && is_space(*end)) ++end;
        const bool joins = at.previous.end == begin && end != text_.end() && at.token.terminal != unknown_ &&
                           samples_.merges(at.mode, text_of(at.previous), *end);
        return add(edit_kind::deletion, begin, end, removed, {joins ? samples_.of(at.mode, skipped_) : ""});
    }

    // A string most likely ends at the end of its line, or before the punctuation that ends the line, or
    // after a word.
    constexpr void close_within(const char* begin, const char* end, std::string_view closer) {
        int tried = 0;
        for (const char* where = end; where > begin && end - where < 256 && tried <= 16; --where)
            if ((where == end || (byte_of(*where) < 0x80 && !is_word_byte(byte_of(*where)))) && ++tried != 0)
                add(edit_kind::closing, where, where, {0, where, where}, {closer});
    }

    // Text that a mode has no token for may belong to the one around it, as a line end after a string does.
    constexpr void close_mode(const site& at) {
        for (symbol_id terminal = 1; terminal < data_.terminal_count; ++terminal)
            if (data_.change_of(at.mode, samples_.rule_of(at.mode, terminal)) > mode_change::push &&
                trial_.takes(at.before, terminal) && !samples_.of(at.mode, terminal).empty())
                close_within(at.previous.begin, at.token.begin, samples_.of(at.mode, terminal));
    }

    // The token covers as much text as could have been the start of a real one.
    constexpr void mend_token(const site& at) {
        const auto past = [&](const char* byte) { return byte + decode_utf8(byte, left_from(byte)).size; };
        const char* const stop = at.token.end;
        const char* line_end = at.token.begin;
        while (line_end != stop && !is_line_end(*line_end)) ++line_end;
        if (const heap_array<char> rest = samples_.closing(at.mode, text_of(at.token), text_.view());
            rest.size() != 0) {
            const std::string_view closer(rest.data(), rest.size());
            close_within(at.token.begin, line_end, closer);
            if (stop != line_end) add(edit_kind::closing, stop, stop, {0, stop, stop}, {closer});
        }
        const char* end = past(at.token.begin);
        while (stop == at.token.begin && end != text_.end() && begins_nothing(at.mode, *end)) end = past(end);
        remove(at, end);
        if (stop > end) remove(at, stop);
        if (stop != at.token.begin && stop != text_.end())
            add(edit_kind::deletion, stop, past(stop), {0, stop, past(stop)}, {});
    }

    [[nodiscard]] constexpr bool begins_nothing(int mode, char byte) const {
        bool begins = data_.calls_function(mode, byte) || is_line_end(byte);
        token_search(data_).for_starts(
            mode, [&](std::size_t start) { begins = begins || data_.step(start, byte) != 0; });
        return !begins;
    }

    // The blanks at the start of the line that a byte is in, as far as the trial has them.
    [[nodiscard]] constexpr std::string_view indentation_at(const char* byte) const {
        const char* first = byte;
        while (first != text_.view().data() && byte - first < 4096 && !is_line_end(first[-1])) --first;
        const char* end = first;
        while (end != text_.end() && is_space(*end)) ++end;
        return {first, end};
    }

    constexpr void break_line(const site& at) {
        const std::string_view own = indentation_at(at.token.begin);
        for (const std::string_view more : {"", "    "})
            if (is_text(at.previous))
                add(edit_kind::insertion, at.previous.end, at.token.begin, at.token, {"\n", own, more},
                    data_.newline);
    }

    // Tries to indent the line like the next one, like an earlier one, or further than that.
    constexpr void mend_indentation(const site& at) {
        const char* const first = is_indentation(at) ? at.token.end : at.token.begin;
        const std::string_view own = indentation_at(first);
        if (at.previous.terminal != data_.newline || first == text_.end() || own.data() + own.size() != first)
            return;
        const auto indent_as = [&](std::string_view wanted, std::string_view more = {}) {
            if (wanted != own || !more.empty())
                add(edit_kind::indentation, own.data(), first, {0, first, first}, {wanted, more});
        };
        const std::string_view above = indentation_at(at.previous.begin);
        indent_as(above);
        indent_as(above, above.ends_with('\t') ? "\t" : "    ");
        for (std::size_t fewer = 1; fewer <= 8 && fewer <= own.size(); ++fewer)
            indent_as(own.substr(0, own.size() - fewer));
        const char* next = first;
        while (next != text_.end() && next - first < 4096 && *next != '\n') ++next;
        while (next != text_.end() && next - first < 4096 && byte_of(*next) <= ' ') ++next;
        indent_as(indentation_at(next));
    }

    recogniser& trial_;
    table_rules rules_;
    const edited_text& text_;
    edit_drafts& drafts_;
    vocabulary names_;
    const lexer_tables& data_;
    symbol_id unknown_ = no_token(data_.terminal_count), skipped_ = skipped_text(data_.terminal_count);
    token_samples samples_;
    std::size_t earlier_ = 0;
    place floor_ = 0; // no edit may begin before it
    bool is_far_back_ = false;
};

} // namespace rightmost::detail
