// Finding nodes in a tree by patterns, in tree-sitter's notation.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/tree.hpp>

#include <rightmost/query/compiler.hpp>
#include <rightmost/query/search.hpp>

#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {

struct query_capture {
    std::string_view name; // without the `@`
    syntax_tree::node node;
};

// The query and the tree must outlive it.
class query_match {
public:
    // Which of the query's patterns has matched, from 0.
    [[nodiscard]] constexpr std::size_t pattern() const { return pattern_; }

    // The captures, in the order of the text. A repeated capture appears once for each node.
    [[nodiscard]] constexpr std::span<const query_capture> captures() const {
        if (only_capture_) return {&*only_capture_, 1};
        return {captures_.data(), captures_.size()};
    }

    [[nodiscard]] constexpr bool has(std::string_view name) const { return find(name) != captures().size(); }

    // The first node of a capture. If it has none, that is a compile error in constant evaluation, and aborts
    // at run time.
    constexpr syntax_tree::node operator[](std::string_view name) const {
        if (!has(name)) the_match_has_no_such_capture();
        return captures()[find(name)].node;
    }

private:
    friend class query;

    [[nodiscard]] constexpr std::size_t find(std::string_view name) const {
        const std::span<const query_capture> all = captures();
        std::size_t at = 0;
        while (at < all.size() && all[at].name != name) ++at;
        return at;
    }

    [[noreturn]] static void the_match_has_no_such_capture() { std::abort(); }

    std::size_t pattern_ = 0;
    std::optional<query_capture> only_capture_; // most matches have one, and then need no allocation
    detail::heap_array<query_capture> captures_;
};

class query {
public:
    constexpr explicit query(detail::query_program program) : program_(std::move(program)) {}

    // Finds the matches under a node, in the order of the text. The tree must be of the query's grammar. With
    // offsets, it finds only the matches that overlap the text between them.
    template <std::same_as<std::vector<query_match>> List = std::vector<query_match>>
    [[nodiscard]] constexpr List matches(syntax_tree::node top, std::size_t begin = 0,
                                         std::size_t end = std::string_view::npos) const {
        const detail::tree_storage& tree = detail::tree_access::storage_of(top);
        if (!detail::same_address(tree.shape, program_.shape)) the_query_is_for_another_grammar();
        detail::query_search search(program_, tree, {begin, end == begin ? end + 1 : end});
        search.run(detail::tree_access::index_of(top));
        const auto capture_at = [&](std::size_t index) {
            const auto [node, name] = search.captures[index];
            return query_capture{detail::as_view(program_.capture_names[name]),
                                 detail::tree_access::node(tree, node)};
        };
        List all;
        all.reserve(search.matches.size());
        for (const auto& found : search.matches) {
            query_match& match = all.emplace_back();
            match.pattern_ = found.pattern;
            if (found.last == found.first + 1)
                match.only_capture_.emplace(capture_at(found.first));
            else
                for (std::size_t each = found.first; each < found.last; ++each)
                    match.captures_.push_back(capture_at(each));
        }
        return all;
    }

    template <std::same_as<std::vector<query_match>> List = std::vector<query_match>>
    [[nodiscard]] constexpr List matches(syntax_tree::node top, span within) const {
        return matches<List>(top, within.offset, within.offset + within.text.size());
    }

private:
    [[noreturn]] static void the_query_is_for_another_grammar() { std::abort(); }

    detail::query_program program_;
};

namespace detail {

RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr result<query>
query_of(const tree_tables& shape, const rule_tables& rules, std::string_view text) {
    const result<syntax_tree> written = tree<parser<query_notation::syntax>>(text, limits{.depth = 400});
    if (!written) return written.error();
    query_compiler compiler(shape, rules, text);
    compiler.add_patterns(written->root());
    if (compiler.mistake) return *std::move(compiler.mistake);
    return query(std::move(compiler.program));
}

} // namespace detail

// The position of an error refers to the text of the query.
template <detail::any_parser Parser>
constexpr result<query> make_query(std::string_view text) {
    if constexpr (detail::built_parser<Parser>) {
        using data = typename detail::parser_access<Parser>::data;
        return detail::query_of(data::trees(), data::rules(), text);
    } else {
        return detail::result_access::empty<query>();
    }
}

template <detail::parser_value Parser>
result<query> make_query(const Parser& parser, std::string_view text) {
    const auto handle = detail::parser_access<Parser>::handle_of(parser);
    return detail::query_of(handle.shape(), *handle.view().rules, text);
}

} // namespace rightmost
