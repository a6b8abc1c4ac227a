#include "flex_action.hpp"

#include <rightmost/support/text.hpp>

#include <cstddef>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lab::flex {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool starts_with(c_span words, std::initializer_list<std::string_view> start) {
    return words.size() >= start.size() && std::equal(start.begin(), start.end(), words.begin());
}

bool is(c_span words, std::initializer_list<std::string_view> all) {
    return words.size() == all.size() && starts_with(words, all);
}

bool is_call(c_span words) {
    return words.size() >= 3 && words[1] == "(" && inside(words.subspan(1)).size() + 3 == words.size();
}

std::string shown(c_span words) {
    std::string text;
    for (const std::string& word : words) {
        if (!text.empty() &&
            (text.back() == ',' || (is_name_character(text.back()) && is_name_character(word[0]))))
            text += ' ';
        text += word;
    }
    const std::string_view start = lr::detail::start_of(text, 50);
    return '`' + std::string(start) + (start.size() < text.size() ? "...`" : "`");
}

// Without parentheses around it, casts and namespaces.
c_span bare(c_span value) {
    for (;;) {
        const std::size_t size = !value.empty() && value[0] == "(" ? inside(value).size() + 2 : 0;
        if (size != 0 && size == value.size())
            value = inside(value);
        else if (size != 0 && size < value.size() &&
                 is_among(value[size - 2], {"int", "char", "unsigned", "yytokentype"}))
            value = value.subspan(size);
        else if (starts_with(value, {"static_cast", "<"}))
            value = after(value, find_outside(value, ">") + 1);
        else if (value.size() > 2 && (value[0] == "::" || value[1] == "::"))
            value = value.subspan(value[0] == "::" ? 1 : 2);
        else
            return value;
    }
}

std::optional<int> code_of(const std::string& word) {
    if (word.size() == 3 && word[0] == '\'') return lr::detail::byte_of(word[1]);
    if (word.size() > 3 && word.starts_with("'\\")) {
        if (word[2] == 'x') return static_cast<int>(std::strtol(word.c_str() + 3, nullptr, 16));
        if (word[2] >= '0' && word[2] <= '7')
            return static_cast<int>(std::strtol(word.c_str() + 2, nullptr, 8));
        const std::size_t at = std::string_view("abfnrtv").find(word[2]);
        return at == nowhere ? word[2] : "\a\b\f\n\r\t\v"[at];
    }
    if (word[0] >= '0' && word[0] <= '9') return static_cast<int>(std::strtol(word.c_str(), nullptr, 0));
    return std::nullopt;
}

class action_reader {
public:
    action_reader(const model& grammar, const std::vector<std::string>& modes)
        : grammar_(grammar), modes_(modes) {}

    understood read(c_span words) && {
        statements(words, 0);
        // Where only a branch returns, the last such token is the best guess.
        for (std::size_t at = words.size(); !has_returned_ && at-- > 0;)
            if (words[at] == "return")
                has_returned_ = take_value(words.subspan(at + 1, find_outside(words.subspan(at + 1), ";")));
        return made_;
    }

private:
    const model& grammar_;
    const std::vector<std::string>& modes_;
    understood made_;
    bool has_returned_ = false, steers_ = false;
    bool is_in_loop_ = false, leaves_loop_ = false; // of a `do ... while (0)`

    // Names the first statement that may steer the scanner, or else the first.
    void doubt(c_span words) {
        if (made_.doubt.empty() || (!steers_ && !only_reads(words))) made_.doubt = shown(words);
        steers_ = steers_ || !only_reads(words);
    }

    bool take_name(std::string name) {
        if (!grammar_.token_names.contains(name) && name.starts_with(grammar_.token_prefix))
            name.erase(0, grammar_.token_prefix.size());
        if (const auto found = grammar_.token_names.find(name); found != grammar_.token_names.end()) {
            made_.gives = outcome::token;
            made_.token = found->second;
            made_.ends_input = found->second == grammar_.end;
        } else if (is_among(name, {"YYEOF", "YY_NULL", "EOF"})) {
            made_.ends_input = true;
        } else if (is_among(name, {"YYUNDEF", "YYerror"})) {
            made_.gives = outcome::invalid;
        } else {
            return false;
        }
        return true;
    }

    bool take_value(c_span value) {
        value = bare(value);
        if (is(value, {"yytext", "[", "0", "]"}) || is(value, {"*", "yytext"}))
            return made_.gives_first_byte = true;
        if (is(value, {"-", "1"})) return made_.ends_input = true;
        if (is_call(value) && value[0] == "symbol_type")
            return take_value(
                value.subspan(2, std::min(find_outside(value.subspan(2), ","), value.size() - 3)));
        if (is_call(value) && value[0].starts_with("make_")) return take_name(value[0].substr(5));
        if (value.size() != 1) return false;
        const std::optional<int> code = code_of(value[0]);
        if (code && *code > 255 && !grammar_.token_codes.contains(*code)) return false;
        if (code) give_code(made_, *code, grammar_);
        return code || take_name(value[0]);
    }

    void take_return(c_span statement) {
        c_span value = bare(statement.subspan(1));
        for (std::size_t comma = 0; (comma = find_outside(value, ",")) < value.size();
             value = value.subspan(comma + 1))
            if (!only_sets_value(value.first(comma))) doubt(statement);
        has_returned_ = true;
        if (!only_reads(value)) doubt(statement);
        if (take_value(value)) return;
        doubt(statement);
        made_.gives = outcome::invalid;
        for (std::size_t at = value.size(); at-- > 0;)
            if (starts_with(value.subspan(at), {"yytext", "[", "0", "]"})
                    ? take_value(value.subspan(at, 4))
                    : value[at] != "EOF" && take_name(value[at]))
                return;
    }

    void change_mode(c_span statement, mode_change how, c_span target) {
        target = bare(target);
        const auto found = target.size() != 1 ? modes_.end()
                           : target[0] == "0" ? modes_.begin()
                                              : std::find(modes_.begin(), modes_.end(), target[0]);
        if ((how != mode_change::pop && found == modes_.end()) || made_.change != mode_change::stay)
            return doubt(statement);
        made_.change = how;
        made_.target = how == mode_change::pop ? 0 : static_cast<std::size_t>(found - modes_.begin());
    }

    static bool only_reads(c_span words) { return !steering_word(words); }

    static bool only_sets_value(c_span statement) {
        while (!statement.empty() && is_among(statement[0], {"(", "*", "+"}))
            statement = statement.subspan(1);
        return !statement.empty() &&
               (statement[0].ends_with("lval") || statement[0].ends_with("lloc") ||
                statement[0] == "yylineno") &&
               only_reads(statement);
    }

    void simple(c_span statement) {
        if (statement.empty() || is(statement, {"ECHO"}) || only_sets_value(statement)) return;
        const c_span arguments = is_call(statement) ? inside(statement.subspan(1)) : c_span();
        if (statement[0] == "return") return take_return(statement);
        if (statement[0] == "BEGIN") return change_mode(statement, mode_change::go, statement.subspan(1));
        if (is_call(statement) && is_among(statement[0], {"yy_push_state", "yy_pop_state"}))
            return change_mode(statement,
                               statement[0] == "yy_pop_state" ? mode_change::pop : mode_change::push,
                               arguments.first(find_outside(arguments, ",")));
        if ((leaves_loop_ = is_in_loop_ && is_among(statement[0], {"break", "continue"}))) return;
        if (is(statement, {"yyterminate", "(", ")"})) made_.ends_input = true;
        if (statement[0] == "throw") made_.gives = outcome::invalid;
        if (!is_among(statement[0], {"yyterminate", "throw", "break", "continue"})) return doubt(statement);
        has_returned_ = true;
    }

    // Of a statement with all its branches.
    static std::size_t length_of(c_span words) {
        for (std::size_t at = 0; at < words.size();) {
            const c_span rest = words.subspan(at);
            if (is_among(rest[0], {"if", "while", "for", "switch"}) && rest.size() > 1 && rest[1] == "(") {
                at += inside(rest.subspan(1)).size() + 3;
            } else if (rest[0] == "else") {
                ++at;
            } else {
                at += rest[0] == "{" ? inside(rest).size() + 2 : find_outside(rest, ";") + 1;
                if (at >= words.size() || words[at] != "else") return std::min(at, words.size());
            }
        }
        return words.size();
    }

    void statements_of(c_span block, bool is_loop, int depth) {
        const bool was_in_loop = std::exchange(is_in_loop_, is_in_loop_ || is_loop);
        statements(block, depth);
        is_in_loop_ = was_in_loop;
        leaves_loop_ = leaves_loop_ && !is_loop;
    }

    void statements(c_span words, int depth) {
        for (; !words.empty() && !has_returned_ && !leaves_loop_; words = after(words, length_of(words))) {
            const c_span statement = words.first(length_of(words));
            const c_span block = starts_with(statement, {"do", "{"}) ? statement.subspan(1) : statement;
            if (block[0] == "{" && depth < 100 &&
                (statement[0] == "{" ||
                 starts_with(after(block, inside(block).size() + 2), {"while", "(", "0", ")"})))
                statements_of(inside(block), statement[0] == "do", depth + 1);
            else
                simple(statement.first(statement.size() - (statement.back() == ";" ? 1 : 0)));
        }
    }
};

} // namespace

understood understand(c_span action, const model& grammar, const std::vector<std::string>& modes) {
    return action_reader(grammar, modes).read(action);
}

std::optional<std::string> steering_word(c_span code) {
    for (const std::string& word : code)
        if (is_among(word, {"input", "yyinput", "unput", "yyunput", "yyless", "yymore", "REJECT", "BEGIN",
                            "yy_push_state", "yy_pop_state", "return", "yyterminate", "goto", "yy_set_bol"}))
            return word;
    return std::nullopt;
}

void give_code(understood& action, int code, const model& grammar) {
    const auto found = grammar.token_codes.find(code);
    action.ends_input = code == 0;
    action.gives = found == grammar.token_codes.end() ? outcome::invalid : outcome::token;
    if (action.gives == outcome::token) action.token = found->second;
}

} // namespace lab::flex
