// What a grammar_builder takes: symbols, groups of them, and rules of the lexer, as values that own their
// text.
#pragma once

#include <rightmost/dsl/token.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail {

using token_function = std::function<std::size_t(std::string_view)>;

// A node of an outline with its children. Copies share it.
class builder_symbol {
    friend class builder_writer;
    friend struct builder_access;

    struct node {
        node_kind kind;
        int number = 0;
        std::string name{}, pattern{};
        std::vector<builder_symbol> children{};
        token_function function{};
    };

    builder_symbol(node made) : node_(std::make_shared<node>(std::move(made))) {}

    std::shared_ptr<const node> node_;
};

struct builder_access {
    using node = builder_symbol::node;

    static builder_symbol make(node made) { return made; }
    static const node& node_of(const builder_symbol& symbol) { return *symbol.node_; }
};

// Writes such nodes into an outline, which then refers to their text.
class builder_writer {
public:
    std::map<node_id, token_function> functions; // of the hand-written tokens

    builder_writer(outline& out, const std::vector<builder_symbol>& parts) : out_(out) {
        out.open({node_kind::group, 0, {}, {}, &type_tag<void>, nullptr});
        for (const builder_symbol& each : parts) add(each, -1);
        out.close();
        // A token that is given only by its name has the pattern that it has elsewhere.
        for (node_id at = 0; at < out.count; ++at)
            if (outline_entry& entry = out.entries[at];
                entry.kind == node_kind::token && entry.number == external)
                if (const auto known = patterns_.find(entry.name.view()); known != patterns_.end()) {
                    entry = out.entries[known->second];
                    if (functions.contains(known->second)) functions[at] = functions[known->second];
                }
    }

private:
    static constexpr int most_depth = 256;

    // `depth` counts the groups around the symbol, and its rule is not one of them.
    // NOLINTNEXTLINE(misc-no-recursion): to `most_depth`
    void add(const builder_symbol& symbol, int depth) {
        const builder_symbol::node& node = *symbol.node_;
        if (out_.overflowed) return;
        if (depth > most_depth)
            return out_.add({node_kind::mistake,
                             0,
                             raw("the grammar is past the limit of 256 levels of groups"),
                             {},
                             nullptr,
                             nullptr});
        // Copies of one skip or spelling are one rule of the lexer, and others with the same pattern are not.
        const bool is_extra = node.kind == node_kind::skip || node.kind == node_kind::spelling;
        const int identity =
            is_extra ? identities_.try_emplace(&node, static_cast<int>(identities_.size())).first->second : 0;
        if (node.kind == node_kind::token && node.number != external)
            patterns_.try_emplace(node.name, out_.count);
        if (node.function) functions[out_.count] = node.function;
        out_.open({node.kind, node.number + identity * first_identity, raw(node.name), raw(node.pattern),
                   &type_tag<void>, nullptr});
        for (const builder_symbol& child : node.children) add(child, depth + 1);
        out_.close();
    }

    outline& out_;
    std::map<std::string_view, node_id> patterns_;
    std::map<const void*, int> identities_;
};

} // namespace rightmost::detail
