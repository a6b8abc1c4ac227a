// A table as TOML text that both 1.0 and 1.1 can read.
#pragma once

#include <rightmost/config/document/writing.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail::writing {

struct toml_style {
    static std::string_view objection(const config_value& value) {
        if (value.kind() == value_kind::null) return "TOML has no null";
        return value.kind() == value_kind::integer && !value.as_integer()
                   ? "TOML has no integers above 9223372036854775807"
                   : "";
    }

    static void scalar(std::string& out, const config_value& value) { append_scalar(out, value); }

    static void before_part(std::string& out, trail& levels) {
        const level& inner = levels.back();
        if (inner.taken > 1 || is_table(inner.whole)) out += ' ';
        if (!is_table(inner.whole)) return;
        append_key(out, inner.key());
        out += " = ";
    }

    static void before_end(std::string& out, trail& levels) {
        if (is_table(levels.back().whole)) out += ' ';
    }
};

// Each table is visited twice: for its key/value pairs, and then for the members that get headers.
class toml_writer {
public:
    // If the root is a table inside a larger document, `header` has its keys.
    explicit toml_writer(std::string header = {}) : header_(std::move(header)) {}

    result<std::string> write(const config_value& root, std::span<const std::string_view> help = {}) && {
        levels_.help = help;
        if (!is_table(root)) return cannot_write(levels_, root, "a TOML document must be a table");
        result<> outcome = begin_table(root);
        while (outcome && levels_.size() > 0) {
            if (levels_.back().is_done()) {
                levels_.shrink_to(levels_.size() - 1);
                header_sizes_.shrink_to(levels_.size());
            } else {
                outcome = write_next_section();
            }
        }
        if (!outcome) return outcome.error();
        return std::move(out_);
    }

private:
    // Every header repeats the keys above it. Past this length tables are written inline, so that the text
    // stays in proportion to the value.
    static constexpr std::size_t longest_header = 120;

    [[nodiscard]] bool gets_header(std::string_view key, const config_value& value) const {
        if (header_.size() + key.size() >= longest_header) return false;
        std::size_t tables = 0;
        while (is_table(value[tables])) ++tables;
        return is_table(value) || (tables > 0 && tables == value.size());
    }

    void descend(const config_value& whole) {
        levels_.push_back({whole});
        header_sizes_.push_back(header_.size());
    }

    result<> begin_table(const config_value& table) {
        for (descend(table); !levels_.back().is_done();) {
            const config_value value = levels_.back().take();
            if (gets_header(levels_.back().key(), value)) continue;
            levels_.append_help(out_, "# ", "\n");
            append_key(out_, levels_.back().key());
            out_ += " = ";
            if (result<> outcome = append_nested<toml_style>(out_, levels_, value); !outcome) return outcome;
            out_ += '\n';
        }
        levels_.back().taken = 0;
        return {};
    }

    result<> write_next_section() {
        header_.resize(header_sizes_.back());
        const bool is_item = !is_table(levels_.back().whole);
        const config_value value = levels_.back().take();
        if (!is_item) {
            if (!gets_header(levels_.back().key(), value)) return {};
            append_key(header_ += header_.empty() ? "" : ".", levels_.back().key());
        }
        if (!is_table(value)) {
            descend(value);
            return {};
        }
        if (!out_.empty()) out_ += '\n';
        if (!is_item) levels_.append_help(out_, "# ", "\n");
        out_.append(is_item ? "[[" : "[").append(header_).append(is_item ? "]]\n" : "]\n");
        return begin_table(value);
    }

    std::string out_, header_;
    trail levels_;
    heap_array<std::size_t> header_sizes_; // one for each level
};

} // namespace detail::writing

namespace toml {

// The value must be a table, with no null and no integer beyond int64_t in it.
inline result<std::string> write(const config_value& value) {
    return detail::writing::toml_writer{}.write(value);
}

} // namespace toml
} // namespace rightmost
