// C code as words, with the macros of its file expanded.
#pragma once

#include "c_text.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

using c_words = std::vector<std::string>;
using c_span = std::span<const std::string>;

// Without blanks and comments. Each sign is a word, except `##` and `::`.
inline c_words words_of(std::string_view code) {
    c_words words;
    for (std::size_t length = 0; !code.empty(); code.remove_prefix(length)) {
        length = code.starts_with("##") || code.starts_with("::") || code.starts_with("\\\n")
                     ? 2
                     : opaque_length(code);
        if (std::string_view(" \t\n\f\v\\").find(code[0]) == nowhere && !code.starts_with("/*") &&
            !code.starts_with("//"))
            words.emplace_back(code.substr(0, length));
    }
    return words;
}

// The place of the first such word that is outside all brackets, or the size.
inline std::size_t find_outside(c_span words, std::string_view wanted) {
    int depth = 0;
    for (std::size_t at = 0; at < words.size(); ++at) {
        if (depth == 0 && words[at] == wanted) return at;
        depth += words[at] == "(" || words[at] == "{" || words[at] == "["   ? 1
                 : words[at] == ")" || words[at] == "}" || words[at] == "]" ? -1
                                                                            : 0;
    }
    return words.size();
}

// What is inside the bracket at the start of the words.
inline c_span inside(c_span words) {
    return words.subspan(1, find_outside(words.subspan(1), words[0] == "(" ? ")" : "}"));
}

inline c_span after(c_span words, std::size_t count) { return words.subspan(std::min(count, words.size())); }

class c_macros {
public:
    struct definition {
        const char* place;
        c_words body;
    };

    // Follows the directives of the code. The conditions that are understood are a number, and whether a
    // macro of this file is defined.
    void read(std::string_view code) {
        for (std::size_t length = 0; !code.empty(); code.remove_prefix(length)) {
            for (length = 0; length < code.size() && code[length] != '\n';)
                length += code[length] == '\\' ? 2 : opaque_length(code.substr(length));
            length = std::min(length + 1, code.size());
            const std::string_view line = code.substr(0, length);
            const c_words words = words_of(line);
            if (words.size() < 2 || words[0] != "#") continue;
            follow_condition(words[1], after(words, 2));
            if (words.size() < 3 || is_active() == truth::no) continue;
            if (words[1] == "define") define(line, words);
            if (words[1] == "undef" && is_active() == truth::yes) known_.erase(words[2]);
            if (words[1] == "undef" && known_.contains(words[2])) known_[words[2]].is_certain = false;
        }
    }

    // Each definition that the macro may have.
    [[nodiscard]] std::vector<definition> definitions_of(const std::string& name) const {
        return known_.contains(name) ? known_.at(name).definitions : std::vector<definition>{};
    }

    // Whether its meaning depends on a condition that is not understood. Such a macro is not expanded.
    [[nodiscard]] bool is_uncertain(const std::string& name) const {
        return known_.contains(name) && !known_.at(name).is_certain;
    }

    [[nodiscard]] c_words expanded(c_span words) const {
        c_words made, open;
        int budget = 1000;
        expand(words, open, budget, made);
        return made;
    }

private:
    struct macro {
        bool is_function = false, is_certain = true;
        c_words parameters;
        std::vector<definition> definitions;
    };

    enum class truth { no, unknown, yes };

    struct conditional {
        truth around, branch, earlier; // the code around it, the present branch, any branch before that
        std::string guarded;           // the name of an #ifndef, which is taken to be defined only here
    };

    std::map<std::string, macro> known_;
    std::vector<conditional> open_;

    static truth negated(truth given) { return static_cast<truth>(2 - static_cast<int>(given)); }

    [[nodiscard]] truth is_active() const {
        return open_.empty() ? truth::yes : std::min(open_.back().around, open_.back().branch);
    }

    [[nodiscard]] truth is_defined(const std::string& name) const {
        return known_.contains(name) && known_.at(name).is_certain ? truth::yes : truth::unknown;
    }

    [[nodiscard]] truth value_of(c_span condition) const {
        c_words words(condition.begin(), condition.end());
        std::erase_if(words, [](const std::string& word) { return word == "(" || word == ")"; });
        const bool is_negated = !words.empty() && words[0] == "!";
        if (is_negated) words.erase(words.begin());
        truth found = words.size() == 2 && words[0] == "defined" ? is_defined(words[1]) : truth::unknown;
        if (words = expanded(words); words.size() == 1 && words[0].find_first_not_of("0123456789") == nowhere)
            found = words[0].find_first_not_of('0') == nowhere ? truth::no : truth::yes;
        return is_negated ? negated(found) : found;
    }

    void follow_condition(const std::string& directive, c_span rest) {
        const std::string name = rest.empty() ? "" : rest[0];
        if (directive == "if") open_.push_back({is_active(), value_of(rest), truth::no, {}});
        if (directive == "ifdef") open_.push_back({is_active(), is_defined(name), truth::no, {}});
        if (directive == "ifndef") open_.push_back({is_active(), negated(is_defined(name)), truth::no, name});
        if (open_.empty()) return;
        if (conditional& last = open_.back(); directive == "else" || directive == "elif") {
            last.earlier = std::max(last.earlier, last.branch);
            last.branch = std::min(negated(last.earlier), directive == "else" ? truth::yes : value_of(rest));
            last.guarded.clear();
        }
        if (directive == "endif") open_.pop_back();
    }

    void define(std::string_view line, const c_words& words) {
        macro made;
        made.is_function =
            line.substr(line.find(words[2], line.find("define") + 6) + words[2].size()).starts_with('(');
        if (made.is_function)
            for (const std::string& each : inside(after(words, 3)))
                if (each != ",") made.parameters.push_back(each);
        const c_span body = after(words, made.is_function ? 5 + inside(after(words, 3)).size() : 3);
        const truth active =
            !open_.empty() && open_.back().guarded == words[2] ? open_.back().around : is_active();
        made.is_certain = active == truth::yes;
        if (!made.is_certain) made.definitions = definitions_of(words[2]);
        made.definitions.push_back({line.data() + line.find('#'), {body.begin(), body.end()}});
        known_[words[2]] = std::move(made);
    }

    static c_words substituted(const macro& used, c_span arguments) {
        std::map<std::string, c_span> values;
        for (const std::string& parameter : used.parameters) {
            values[parameter] = arguments.first(find_outside(arguments, ","));
            arguments = after(arguments, values[parameter].size() + 1);
        }
        const c_words& body = used.definitions[0].body;
        c_words made;
        for (std::size_t at = 0; at < body.size(); ++at) {
            if (body[at] == "##") continue;
            c_span value = values.contains(body[at]) ? values[body[at]] : c_span(&body[at], 1);
            if (at > 0 && body[at - 1] == "##" && !made.empty() && !value.empty()) {
                made.back() += value[0];
                value = value.subspan(1);
            }
            made.insert(made.end(), value.begin(), value.end());
        }
        return made;
    }

    void expand(c_span words, c_words& open, int& budget, c_words& out) const {
        while (!words.empty()) {
            const std::string& name = words[0];
            const auto found = known_.find(name);
            words = words.subspan(1);
            if (found == known_.end() || !found->second.is_certain ||
                std::count(open.begin(), open.end(), name) != 0 || out.size() > 100'000 ||
                (found->second.is_function && (words.empty() || words[0] != "(")) || --budget < 0) {
                out.push_back(name);
                continue;
            }
            const c_span arguments = found->second.is_function ? inside(words) : c_span();
            if (found->second.is_function) words = after(words, arguments.size() + 2);
            open.push_back(name);
            if (const c_words body = substituted(found->second, arguments); body.size() > 10'000)
                out.push_back(name);
            else
                expand(body, open, budget, out);
            open.pop_back();
        }
    }
};

} // namespace lab
