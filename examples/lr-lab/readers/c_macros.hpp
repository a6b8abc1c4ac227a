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
    // A macro that is defined in two ways depends on conditions, and is left alone.
    void read(std::string_view code) {
        for (std::size_t length = 0; !code.empty(); code.remove_prefix(length)) {
            for (length = 0; length < code.size() && code[length] != '\n';)
                length += code[length] == '\\' ? 2 : opaque_length(code.substr(length));
            length = std::min(length + 1, code.size());
            const std::string_view line = code.substr(0, length);
            const c_words words = words_of(line);
            if (words.size() < 3 || words[0] != "#" || words[1] != "define") continue;
            macro made{
                line.substr(line.find(words[2], line.find("define") + 6) + words[2].size()).starts_with('('),
                {},
                {}};
            if (made.is_function)
                for (const std::string& each : inside(after(words, 3)))
                    if (each != ",") made.parameters.push_back(each);
            const c_span body = after(words, made.is_function ? 5 + inside(after(words, 3)).size() : 3);
            made.body.assign(body.begin(), body.end());
            if (const auto [at, is_new] = known_.try_emplace(words[2], made); !is_new && at->second != made)
                at->second.reset();
        }
    }

    [[nodiscard]] c_words expanded(c_span words) const {
        c_words made, open;
        int budget = 1000;
        expand(words, open, budget, made);
        return made;
    }

private:
    struct macro {
        bool is_function;
        c_words parameters, body;

        bool operator==(const macro&) const = default;
    };

    std::map<std::string, std::optional<macro>> known_;

    static c_words substituted(const macro& used, c_span arguments) {
        std::map<std::string, c_span> values;
        for (const std::string& parameter : used.parameters) {
            values[parameter] = arguments.first(find_outside(arguments, ","));
            arguments = after(arguments, values[parameter].size() + 1);
        }
        c_words made;
        for (std::size_t at = 0; at < used.body.size(); ++at) {
            if (used.body[at] == "##") continue;
            c_span value = values.contains(used.body[at]) ? values[used.body[at]] : c_span(&used.body[at], 1);
            if (at > 0 && used.body[at - 1] == "##" && !made.empty() && !value.empty()) {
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
            if (found == known_.end() || !found->second || std::count(open.begin(), open.end(), name) != 0 ||
                out.size() > 100'000 || (found->second->is_function && (words.empty() || words[0] != "(")) ||
                --budget < 0) {
                out.push_back(name);
                continue;
            }
            const c_span arguments = found->second->is_function ? inside(words) : c_span();
            if (found->second->is_function) words = after(words, arguments.size() + 2);
            open.push_back(name);
            if (const c_words body = substituted(*found->second, arguments); body.size() > 10'000)
                out.push_back(name);
            else
                expand(body, open, budget, out);
            open.pop_back();
        }
    }
};

} // namespace lab
