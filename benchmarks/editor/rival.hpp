// A text and its tree in tree-sitter, with a grammar that has been built as a shared library.
#pragma once

#include <dlfcn.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

template <class T>
using held = std::unique_ptr<T, void (*)(T*)>;

class rival_document {
public:
    rival_document(const char* library, const std::string& language) {
        void* const loaded = dlopen(library, RTLD_NOW);
        void* const entry = loaded != nullptr ? dlsym(loaded, ("tree_sitter_" + language).c_str()) : nullptr;
        if (entry == nullptr ||
            !ts_parser_set_language(parser_.get(), reinterpret_cast<const TSLanguage* (*)()>(entry)()))
            throw std::runtime_error(std::string(library) + " has no grammar for " + language +
                                     " that this tree-sitter can use");
    }

    void parse(std::string_view text) {
        tree_.reset(ts_parser_parse_string(parser_.get(), tree_.get(), text.data(),
                                           static_cast<std::uint32_t>(text.size())));
    }

    // Its user has to keep the text and count the lines, and neither is timed.
    static TSInputEdit edit_of(std::string& text, std::size_t offset, std::size_t length,
                               std::string_view replacement) {
        const auto point = [&](std::size_t at) {
            const std::string_view before(text.data(), at);
            return TSPoint{static_cast<std::uint32_t>(std::ranges::count(before, '\n')),
                           static_cast<std::uint32_t>(at - before.rfind('\n') - 1)};
        };
        const auto start = static_cast<std::uint32_t>(offset);
        TSInputEdit edit{start,
                         static_cast<std::uint32_t>(offset + length),
                         static_cast<std::uint32_t>(offset + replacement.size()),
                         point(offset),
                         point(offset + length),
                         {}};
        text.replace(offset, length, replacement);
        edit.new_end_point = point(edit.new_end_byte);
        return edit;
    }

    void edit(const TSInputEdit& change, std::string_view text) {
        ts_tree_edit(tree_.get(), &change);
        parse(text);
    }

    void set_query(std::string_view text) {
        std::uint32_t offset = 0;
        TSQueryError kind{};
        query_.reset(ts_query_new(ts_parser_language(parser_.get()), text.data(),
                                  static_cast<std::uint32_t>(text.size()), &offset, &kind));
        if (!query_)
            throw std::runtime_error("tree-sitter refuses the query at " +
                                     std::string(text.substr(offset, 30)));
    }

    [[nodiscard]] std::size_t count_matches() const {
        const held<TSQueryCursor> cursor(ts_query_cursor_new(), ts_query_cursor_delete);
        ts_query_cursor_exec(cursor.get(), query_.get(), ts_tree_root_node(tree_.get()));
        std::size_t count = 0;
        for (TSQueryMatch match{}; ts_query_cursor_next_match(cursor.get(), &match);) ++count;
        return count;
    }

private:
    held<TSParser> parser_{ts_parser_new(), ts_parser_delete};
    held<TSTree> tree_{nullptr, ts_tree_delete};
    held<TSQuery> query_{nullptr, ts_query_delete};
};
