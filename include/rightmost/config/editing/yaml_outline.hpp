// Where the entries of each table and list stand in a YAML text.
#pragma once

#include <rightmost/config/editing/lines.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class yaml_outline : text_lines {
public:
    struct entry {
        std::size_t begin, key = none;
        std::size_t lead = none;  // the end of its colon or dash, or of the anchor after that
        std::size_t value = none; // where that begins, unless it is empty
        std::size_t end = 0;
        bool is_block = false, is_alias = false;
    };

    struct collection {
        std::vector<entry> entries = {};
        bool is_flow = false;
        std::size_t merge = none; // the number of the entry `<<`

        // The number of a member's entry, or none if a merge gives it. Of a repeated key, a member has the
        // first key and the last value.
        [[nodiscard]] std::size_t find(const config_value& key, const config_value& value) const {
            const auto count_up_to = [this](std::size_t offset) {
                const auto starts_before = [offset](const entry& each) { return each.begin <= offset; };
                return static_cast<std::size_t>(
                    std::partition_point(entries.begin(), entries.end(), starts_before) - entries.begin());
            };
            const std::size_t count = count_up_to(offset_of(key));
            if (count == 0 || entries[count - 1].key != offset_of(key)) return none;
            return (std::max)(count, count_up_to(offset_of(value))) - 1;
        }
    };

    writing::yaml_indentation indentation; // of the first table, and of the first list, under a key

    explicit yaml_outline(std::string_view text) : text_lines(text, config_format::yaml, false) {
        yaml_syntax::scanner tokens(text, false);
        for (yaml_syntax::piece next = tokens.next(); next.is > sign::wrong; next = tokens.next()) {
            const bool closes =
                next.is == sign::end || next.is == sign::right_bracket || next.is == sign::right_brace;
            if (closes)
                close(next);
            else if (!open_.empty())
                note(open_.back(), next);
            if (next.is == sign::list || next.is == sign::table || next.is == sign::left_bracket ||
                next.is == sign::left_brace)
                open(next);
        }
    }

    // For an alias, that of its anchor. An empty one for anything but a table or a list.
    [[nodiscard]] const collection& of(const config_value& whole) const {
        static const collection nothing;
        const auto found =
            writing::has_parts(whole) ? collections_.find(offset_of(whole)) : collections_.end();
        return found != collections_.end() ? found->second : nothing;
    }

    // Whether a part comes from an alias or a merge. `index` is that of an item.
    [[nodiscard]] bool is_shared(const config_value& outer, const config_member& part,
                                 std::size_t index) const {
        const collection& whole = of(outer);
        const std::size_t at = writing::is_table(outer) ? whole.find(part.key_value, part.value) : index;
        return at >= whole.entries.size() || whole.entries[at].is_alias;
    }

private:
    using sign = yaml_syntax::sign;

    struct open_collection {
        collection* found;
        bool starts_entry, in_key = false;
    };

    void open(const yaml_syntax::piece& opener) {
        const bool is_flow = opener.end != opener.begin, is_list = opener.is == sign::list;
        if (!is_flow && !open_.empty() && open_.back().found->entries.back().key != none &&
            starts_line(opener.begin) &&
            !std::exchange(is_list ? has_list_indentation_ : has_table_indentation_, true)) {
            const std::size_t key = open_.back().found->entries.back().begin;
            (is_list ? indentation.of_lists : indentation.of_tables) =
                opener.begin - line_start(opener.begin) - (key - line_start(key));
            if (!has_list_indentation_) indentation.of_lists = indentation.of_tables;
        }
        open_.push_back({&(collections_[opener.begin] = {{}, is_flow}), is_flow});
    }

    void close(const yaml_syntax::piece& closer) {
        const collection& inner = *open_.back().found;
        open_.pop_back();
        if (!open_.empty())
            open_.back().found->entries.back().end = inner.is_flow ? closer.end : inner.entries.back().end;
    }

    // In brackets, the scanner gives no token for it.
    [[nodiscard]] std::size_t with_question_mark(std::size_t key) const {
        const std::size_t before = text_.find_last_not_of(" \t", key - 1);
        return text_[before] == '?' ? before : key;
    }

    void note(open_collection& outer, const yaml_syntax::piece& next) const {
        std::vector<entry>& entries = outer.found->entries;
        const bool is_key = next.is == sign::key || next.is == sign::key_property;
        if (next.is == sign::comma) {
            outer.starts_entry = true;
            return;
        }
        if (outer.found->is_flow
                ? std::exchange(outer.starts_entry, false)
                : next.is == sign::dash || next.is == sign::question || (is_key && !outer.in_key))
            entries.push_back({outer.found->is_flow ? with_question_mark(next.begin) : next.begin});
        entry& own = entries.back();
        std::size_t end = next.end;
        while (end > next.begin && yaml_syntax::is_space(text_[end - 1])) --end;
        if (next.is == sign::key && text_.substr(next.begin, end - next.begin) == "<<")
            outer.found->merge = entries.size() - 1;
        if (next.is == sign::key && text_.substr(past_blanks(end)).starts_with(':'))
            end = past_blanks(end) + 1;
        if (end != next.begin) own.end = end;
        outer.in_key = next.is == sign::key_property;
        if (own.key == none && (next.is == sign::key || (text_[own.begin] == '?' && next.is >= sign::plain)))
            own.key = next.begin;
        if (next.is == sign::colon) own.value = none;
        if (is_key || next.is == sign::dash || next.is == sign::colon ||
            (next.is == sign::property && text_[next.begin] == '&' && own.value == none)) {
            own.lead = end;
        } else {
            if (own.value == none) own.value = next.begin;
            own.is_block = next.is == sign::list || next.is == sign::table;
            own.is_alias = next.is == sign::alias;
        }
    }

    std::map<std::size_t, collection> collections_; // by offset
    std::vector<open_collection> open_;
    bool has_table_indentation_ = false, has_list_indentation_ = false;
};

} // namespace rightmost::detail::editing
