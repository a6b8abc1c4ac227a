// The terminals of --parse.
#pragma once

#include <lr-lab/model.hpp>

#include <rightmost/support/text.hpp>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lab {

struct sentence {
    std::vector<std::string> names;
    std::vector<std::size_t> offsets; // one more than names: the last is the end
};

// A terminal is written as its name, its alias, or either in quotes.
class sentence_reader {
public:
    explicit sentence_reader(const model& grammar) {
        for (const rule& each : grammar.rules)
            for (const symbol_index part : each.right)
                if (const symbol& used = grammar.symbols[part]; used.kind != symbol_kind::nonterminal)
                    names_.try_emplace(used.name, used.name);
        for (const symbol& each : grammar.symbols) {
            if (each.kind == symbol_kind::nonterminal || !names_.contains(each.name)) continue;
            std::string escaped;
            lr::detail::write_escaped(escaped, each.name);
            for (const std::string& text : {escaped, each.alias})
                for (const std::string_view quote : {"", "'", "\""})
                    if (!text.empty())
                        names_.try_emplace(std::string(quote).append(text).append(quote), each.name);
        }
    }

    // Each with the name that it stands for.
    [[nodiscard]] const std::map<std::string, std::string>& spellings() const { return names_; }

    sentence read(std::string_view text) const {
        sentence made;
        for (std::size_t at = 0; (at = text.find_first_not_of(blanks, at)) != std::string_view::npos;) {
            const std::string_view rest = text.substr(at), word = rest.substr(0, rest.find_first_of(blanks));
            const std::size_t count = made.names.size();
            if (const std::size_t end = add_joined(made, text, at); end != at) {
                at = end;
                continue;
            }
            made.names.resize(count);
            made.offsets.resize(count);
            if (word == "$" && rest.find_first_not_of(blanks, 1) == std::string_view::npos) break;
            made.names.emplace_back(word);
            made.offsets.push_back(at);
            at += word.size();
        }
        made.offsets.push_back(text.size());
        return made;
    }

private:
    static constexpr std::string_view blanks = " \t\r\n";

    std::map<std::string, std::string> names_; // by spelling

    // Adds the longest terminals up to a blank, as in `id*(id)`. Returns their end, or `first` if none fits.
    std::size_t add_joined(sentence& to, std::string_view text, std::size_t first) const {
        std::size_t at = first;
        while (at < text.size() && blanks.find(text[at]) == std::string_view::npos) {
            // Of the spellings that fit, the longest is the last in order.
            auto fit = names_.rbegin();
            while (fit != names_.rend() && !text.substr(at).starts_with(fit->first)) ++fit;
            if (fit == names_.rend()) return first;
            to.names.push_back(fit->second);
            to.offsets.push_back(at);
            at += fit->first.size();
        }
        return at;
    }
};

} // namespace lab
