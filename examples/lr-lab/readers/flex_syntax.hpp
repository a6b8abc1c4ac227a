// A flex file as it is written. Its syntax goes by lines.
#pragma once

#include "c_macros.hpp"
#include "flex_pattern.hpp"

#include <rightmost/runtime/errors/parse_error.hpp>

#include <algorithm>
#include <string_view>
#include <vector>

namespace lab::flex {

struct written_rule {
    const char* place;
    std::vector<std::size_t> conditions; // none if it names none
    std::optional<translated> pattern;   // none for <<EOF>>
    std::string_view action;             // "|" for that of the next
};

class file {
public:
    std::vector<std::string> conditions{"INITIAL"};
    std::vector<bool> is_exclusive{false};
    std::vector<written_rule> rules;
    std::vector<std::string_view> entry_code; // runs before each token
    c_macros macros;
    bool has_default_rule = true;
    const char* rules_place = nullptr;

    explicit file(std::string_view text) : rest_(text) {
        while (!rest_.starts_with("%%")) {
            if (rest_.empty())
                throw problem{rest_.data(), "the file has no %% before its rules; is it a flex file?"};
            read_declaration();
        }
        rules_place = line().data();
        while (!rest_.empty() && (is_blank(rest_[0]) || rest_.starts_with("%{")))
            macros.read(entry_code.emplace_back(code()));
        for (skip_blanks(); !rest_.empty() && !rest_.starts_with("%%"); skip_blanks()) read_entry();
        if (!scopes_.empty()) throw problem{scopes_.back().place, "the scope has no closing }"};
        if (!rules.empty() && rules.back().action == "|")
            throw problem{rules.back().action.data(), "no rule follows the |"};
    }

private:
    struct scope {
        const char* place;
        std::vector<std::size_t> conditions;
    };

    std::string_view rest_;
    pattern_settings settings_;
    std::vector<scope> scopes_;

    static bool is_blank(char each) { return each == ' ' || each == '\t' || each == '\n' || each == '\f'; }

    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void skip_blanks(std::string_view blanks = " \t\n\f") { take(rest_.find_first_not_of(blanks)); }
    std::string_view line() { return take(length_through(rest_, "\n", 0)); }

    std::string_view name() {
        std::size_t length = 0;
        while (length < rest_.size() && (is_name_character(rest_[length]) || rest_[length] == '-')) ++length;
        return take(length);
    }

    [[noreturn]] void unexpected(std::string_view wanted) const {
        std::string message = "unexpected ";
        lr::detail::write_character(message, rest_);
        throw problem{rest_.data(), message.append("; expected ").append(wanted)};
    }

    // A %{ block %}, or else the rest of the line with the braces and comments that open on it.
    std::string_view code(bool counts_braces = false) {
        const std::size_t first = std::min(rest_.find_first_not_of(" \t"), rest_.size());
        if (rest_.substr(first).starts_with("%{")) {
            take(first);
            if (rest_.find("%}") == nowhere) throw problem{rest_.data(), "the code has no closing %}"};
            const std::string_view block = take(rest_.find("%}")).substr(2);
            line();
            return block;
        }
        std::size_t at = 0;
        for (int depth = 0; at < rest_.size() ? rest_[at] != '\n' || depth > 0 : depth > 0;
             at += opaque_length(rest_.substr(at))) {
            if (at == rest_.size()) throw problem{rest_.data() + first, "the code has no closing }"};
            if (rest_.substr(at).starts_with("/*") && rest_.find("*/", at + 2) == nowhere)
                throw problem{rest_.data() + at, "the comment has no closing */"};
            if (counts_braces) depth += rest_[at] == '{' ? 1 : rest_[at] == '}' ? -1 : 0;
        }
        const std::string_view found = take(at);
        take(1);
        return found;
    }

    // flex reads its own words in either case.
    static std::string in_lower_case(std::string_view word) {
        std::string lowered;
        for (const char each : word) lowered += lr::detail::lower_case(each);
        return lowered;
    }

    [[nodiscard]] bool is_at_end_rule() const { return in_lower_case(rest_.substr(0, 7)) == "<<eof>>"; }

    void set_option(std::string_view option) {
        bool is_on = true;
        for (; option.starts_with("no"); option.remove_prefix(2)) is_on = !is_on;
        if (option == "case-insensitive" || option == "caseless") settings_.ignores_case = is_on;
        if (option == "case-sensitive" || option == "caseful") settings_.ignores_case = !is_on;
        if (option == "default") has_default_rule = is_on;
        if (option == "lex-compat") settings_.is_like_lex = is_on;
        if (option == "posix-compat" || option == "posix") settings_.is_like_posix = is_on;
    }

    void read_directive() {
        const char* const place = take(1).data();
        const std::string directive = in_lower_case(name());
        if (directive == "top") return macros.read(code(true));
        const int letter = directive.empty() ? 0 : directive[0];
        if (directive != "option" && letter != 's' && letter != 'x') {
            if (directive != "array" && directive != "pointer" &&
                (directive.empty() || directive.find_first_not_of("0123456789", 1) != nowhere))
                throw problem{place, "flex has no directive %" + directive};
            return static_cast<void>(line());
        }
        for (const std::string& word : words_with_hyphens(code())) {
            if (directive == "option") {
                set_option(in_lower_case(word));
            } else if (std::find(conditions.begin(), conditions.end(), word) == conditions.end()) {
                conditions.push_back(word);
                is_exclusive.push_back(letter == 'x');
            }
        }
    }

    static c_words words_with_hyphens(std::string_view text) {
        c_words made;
        for (const std::string& word : words_of(text))
            if (!made.empty() && (word == "-" || made.back().ends_with('-')))
                made.back() += word;
            else if (word != ",")
                made.push_back(word);
        return made;
    }

    void read_declaration() {
        if (is_blank(rest_[0]) || rest_.starts_with("%{") || rest_.starts_with("/*") ||
            rest_.starts_with("#line"))
            return macros.read(code());
        if (rest_[0] == '%') return read_directive();
        const std::string_view defined = name();
        if (defined.empty()) unexpected("a definition, a directive or %%");
        skip_blanks(" \t");
        if (rest_.empty() || rest_[0] == '\n' || rest_.starts_with("\xC2\xA0"))
            unexpected("the pattern of " + std::string(defined));
        const std::string_view body = line();
        if (!settings_.definitions.emplace(defined, body.substr(0, body.find_last_not_of(" \t\n") + 1))
                 .second)
            throw problem{defined.data(), std::string(defined) + " is defined twice"};
    }

    void read_conditions(std::vector<std::size_t>& named) {
        for (char mark = take(1)[0]; mark != '>'; mark = take(1)[0]) {
            skip_blanks();
            const std::string_view given = rest_.starts_with('*') ? take(1) : name();
            if (given.empty()) unexpected("a start condition");
            if (given != "*" && std::find(conditions.begin(), conditions.end(), given) == conditions.end())
                throw problem{given.data(), "the start condition " + std::string(given) + " is not declared"};
            for (std::size_t each = 0; each < conditions.size(); ++each)
                if ((given == "*" || conditions[each] == given) &&
                    std::count(named.begin(), named.end(), each) == 0)
                    named.push_back(each);
            skip_blanks();
            if (!rest_.starts_with(',') && !rest_.starts_with('>')) unexpected("',' or '>'");
        }
    }

    // flex takes a comment for one only if it is indented.
    void read_entry() {
        const bool is_indented = rest_.data()[-1] != '\n';
        if (rest_.starts_with("%{") || (is_indented && (rest_.starts_with("/*") || rest_.starts_with("//"))))
            return macros.read(code());
        if (rest_.starts_with("/*"))
            throw problem{rest_.data(), "among the rules a comment must be indented"};
        if (rest_[0] == '}' && !scopes_.empty()) {
            take(1);
            return scopes_.pop_back();
        }
        written_rule made{
            rest_.data(), scopes_.empty() ? std::vector<std::size_t>() : scopes_.back().conditions, {}, {}};
        if (rest_[0] == '<' && !is_at_end_rule()) {
            read_conditions(made.conditions);
            skip_blanks();
            if (rest_.starts_with('{') && (rest_.size() == 1 || !is_name_character(rest_[1]))) {
                take(1);
                return scopes_.push_back({made.place, made.conditions});
            }
        }
        if (is_at_end_rule())
            take(7);
        else
            made.pattern = read_pattern(rest_, settings_);
        skip_blanks(" \t");
        made.action = rest_.starts_with('|') ? code().substr(0, 1) : code(true);
        rules.push_back(std::move(made));
    }
};

} // namespace lab::flex
