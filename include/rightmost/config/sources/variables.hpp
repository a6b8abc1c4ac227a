// The variables of the environment, and their expansion in the values of a document.
#pragma once

#include <rightmost/config/binding/problems.hpp>
#include <rightmost/config/sources/file_text.hpp>

#include <cstdlib>
#include <map>
#include <string>
#include <string_view>

#if !defined(_WIN32)
extern "C" char** environ; // NOLINT(readability-redundant-declaration)
#endif

namespace rightmost::detail {

using variable_map = std::map<std::string, std::string, std::less<>>;

inline variable_map environment_variables() {
    variable_map all;
    const auto add = [&all](std::string_view entry) {
        if (const std::size_t equals = entry.find('=', 1); equals != std::string_view::npos)
            all.emplace(entry.substr(0, equals), entry.substr(equals + 1));
    };
#if defined(_WIN32)
    // The wide environment exists once it has been asked for.
    static_cast<void>(::_wgetenv(L"PATH"));
    for (wchar_t** each = _wenviron; each != nullptr && *each != nullptr; ++each) add(name_of_file(*each));
#else
    for (char** each = environ; each != nullptr && *each != nullptr; ++each) add(*each);
#endif
    return all;
}

// Replaces ${NAME}, ${NAME:-default} and $$ in the string values of a document. The document has been parsed,
// so no variable can add a key or an item.
class variable_expander {
public:
    variable_expander(config_document& document, const variable_map& variables, const config_limits& bounds)
        : document_(document), store_(value_access::owned_store(document)), variables_(variables),
          limit_(size_limit(bounds)), problems_(store_) {}

    // Only the strings of those layers are expanded whose source part has `expands`, if there are layers.
    result<> expand() && {
        store_.first_expanded = store_.text.size();
        value_access::set_root(document_, expanded({document_}));
        return problems_.take_errors();
    }

private:
    static constexpr std::size_t deepest = 1024;

    config_node expanded(const config_place& place) {
        const config_node node = place.node();
        if (place.depth > deepest) {
            problems_.add(place, node.offset, "the value nests deeper than the expansion limit of 1024",
                          error_kind::limit);
            return node;
        }
        const bool is_table = node.type == node_type::table;
        for (std::size_t at = 0; at < place.value.size(); ++at) {
            // A copy, since the text of the store may move.
            const std::string key(is_table ? place.value.members()[at].key : "");
            store_.nodes[node.first() + (is_table ? 2 * at + 1 : at)] =
                expanded(is_table ? config_place{place.value.members()[at].value, &place, key}
                                  : config_place{place.value[at], &place, {}, at});
        }
        const bool is_wanted = node.type == node_type::string && !store_.is_expanded(node) &&
                               !is_past_limit_ &&
                               (store_.parts.size() == 0 || store_.part_at(node.offset).expands);
        return is_wanted ? expanded_string(place) : node;
    }

    config_node expanded_string(const config_place& place) {
        const config_node node = place.node();
        const std::string_view written = store_.string_of(node);
        if (written.find("${") == std::string_view::npos && written.find("$$") == std::string_view::npos)
            return node;
        text_.clear();
        mask_.clear();
        if (const std::string why = substitute(written); !why.empty())
            problems_.add(place, node.offset, why, is_past_limit_ ? error_kind::limit : error_kind::refused);
        const std::size_t first = store_.text.size();
        store_.text.append(text_.data(), text_.size());
        store_.text.append(mask_.data(), mask_.size());
        return make_node(node_type::string, node.offset, first, text_.size());
    }

    // Returns the cause of a failure, or nothing. A default may itself refer to variables.
    std::string substitute(std::string_view rest) {
        // Defaults that are open, and how many of the innermost of them are not needed.
        std::size_t open = 0, skipped = 0;
        while (!rest.empty()) {
            if (text_forms::take(rest, "${")) {
                const std::string_view name = take_name(rest);
                const bool has_default = text_forms::take(rest, ":-");
                if (name.empty() || (!has_default && !text_forms::take(rest, "}"))) return malformed;
                const auto found = variables_.find(name);
                const bool is_set = found != variables_.end() && (!has_default || !found->second.empty());
                if (skipped == 0 && !is_set && !has_default)
                    return std::string(
                        quoting("the variable ", name, " is not set, and has no default").view());
                if (skipped == 0 && is_set)
                    if (std::string why = add_value(name, found->second); !why.empty()) return why;
                open += has_default ? 1 : 0;
                skipped += has_default && (skipped != 0 || is_set) ? 1 : 0;
            } else if (open != 0 && text_forms::take(rest, "}")) {
                --open;
                skipped -= skipped != 0 ? 1 : 0;
            } else {
                if (skipped == 0) add(rest.substr(0, 1), open != 0);
                rest.remove_prefix(rest.starts_with("$$") ? 2 : 1);
            }
        }
        return open == 0 ? "" : malformed;
    }

    static std::string_view take_name(std::string_view& rest) {
        std::size_t size = 0;
        while (size < rest.size() &&
               (is_letter(rest[size]) || rest[size] == '_' || (size != 0 && is_digit(rest[size]))))
            ++size;
        const std::string_view name = rest.substr(0, size);
        rest.remove_prefix(size);
        return name;
    }

    std::string add_value(std::string_view name, std::string_view value) {
        if (end_of_utf8(value) != value.size())
            return std::string(quoting("the variable ", name, " is not UTF-8").view());
        // With their masks, the strings must stay within reach of an offset of 32 bits.
        is_past_limit_ = store_.source_size + (store_.text.size() - store_.first_expanded) / 2 +
                             text_.size() + value.size() >
                         limit_;
        if (is_past_limit_)
            return "with its variables expanded, the text is larger than the limit of " +
                   std::to_string(limit_) + " bytes";
        add(value, true);
        return {};
    }

    void add(std::string_view piece, bool is_masked) {
        text_ += piece;
        is_masked ? mask_.append(piece.size(), config_store::masked) : mask_.append(piece);
    }

    static constexpr const char* malformed =
        "expected ${NAME} or ${NAME:-default}; write $$ for a dollar sign";

    config_document& document_;
    config_store& store_;
    const variable_map& variables_;
    std::size_t limit_;
    problem_list problems_;
    std::string text_, mask_;
    bool is_past_limit_ = false;
};

inline result<> expand_from_environment(config_document& document, const config_limits& bounds) {
    return variable_expander(document, environment_variables(), bounds).expand();
}

} // namespace rightmost::detail
