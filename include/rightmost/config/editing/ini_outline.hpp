// Where the sections and keys stand in an INI text.
#pragma once

#include <rightmost/config/editing/lines.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class ini_outline {
public:
    // A header, a key with its value, or a line of a value.
    struct entry {
        std::size_t begin, key_end;
        std::size_t value; // none if there is no value
        std::size_t end;
        bool is_header = false;
    };

    ini_options options;
    bool is_tight = false; // the last key has no blanks around its `=`

    // A template, so that only an edit builds the parser.
    template <class Options>
    ini_outline(std::string_view text, const Options& given) : options(given.ini) {
        using ini_syntax::sign;
        ini_syntax::scanner tokens(text, options);
        section* current = &sections_[{}];
        for (ini_syntax::piece next = tokens.next(); next.is > sign::wrong;) {
            const ini_syntax::piece first = std::exchange(next, tokens.next());
            entry found{first.begin, first.end, none, first.end};
            if (first.is == sign::header) {
                found = {first.begin - 1, first.end + 1, none, first.end + 1, true};
                const std::string_view header = text.substr(found.begin, found.end - found.begin);
                current = &sections_[names_in(ini::parse<decltype(Options::limits)>(header, options))];
            } else if (next.is >= sign::value) {
                found.value = next.begin;
                found.end = std::exchange(next, tokens.next()).end;
                if (found.value != found.end)
                    is_tight = found.value == found.key_end + 1 && text[found.key_end] == '=';
            }
            current->entries.push_back(found);
            if (!found.is_header)
                current->keys[key_name(text.substr(first.begin, first.end - first.begin))].push_back(found);
        }
    }

    // The headers and keys of the section that the last step is in.
    [[nodiscard]] const std::vector<entry>& section_around(const path_steps& steps) const {
        return find(steps).entries;
    }

    // The lines of a key, or those of a section and its subsections.
    [[nodiscard]] std::vector<entry> entries_at(const path_steps& steps, bool is_section) const {
        std::vector<entry> all;
        if (!is_section) {
            const auto& keys = find(steps).keys;
            const auto found = keys.find(key_name(steps.back().name()));
            return found != keys.end() ? found->second : all;
        }
        const names wanted = names_in(steps, steps.size());
        for (auto each = sections_.lower_bound(wanted);
             each != sections_.end() && each->first.size() >= wanted.size() &&
             std::equal(wanted.begin(), wanted.end(), each->first.begin());
             ++each)
            all.insert(all.end(), each->second.entries.begin(), each->second.entries.end());
        return all;
    }

private:
    using names = std::vector<std::string>;

    struct section {
        std::vector<entry> entries;
        std::map<std::string, std::vector<entry>> keys;
    };

    static std::string folded(std::string_view name, bool ignores_case) {
        std::string out(name);
        for (char& letter : out) letter = ignores_case ? lower_case(letter) : letter;
        return out;
    }

    [[nodiscard]] std::string key_name(std::string_view key) const {
        return folded(key, options.dialect == ini_dialect::git || options.dialect >= ini_dialect::samba);
    }

    // Of a header that was read alone.
    [[nodiscard]] names names_in(const result<config_document>& header) const {
        names all;
        for (config_value at = header ? config_value(*header) : config_value{}; at.size() != 0;
             at = at.members()[0].value)
            all.push_back(folded(at.members()[0].key, options.dialect == ini_dialect::samba));
        return all;
    }

    [[nodiscard]] names names_in(const path_steps& steps, std::size_t count) const {
        names all;
        for (std::size_t at = 0; at < count; ++at)
            all.push_back(folded(steps[at].name(), options.dialect == ini_dialect::samba));
        return all;
    }

    [[nodiscard]] const section& find(const path_steps& steps) const {
        static const section nothing;
        const auto found = sections_.find(names_in(steps, steps.size() - 1));
        return found != sections_.end() ? found->second : nothing;
    }

    std::map<names, section> sections_;
};

} // namespace rightmost::detail::editing
