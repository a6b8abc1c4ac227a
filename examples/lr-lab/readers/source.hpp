// A file's text, and places in it.
#pragma once

#include "readers.hpp"
#include "text.hpp"

#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/support/encoding.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace lab {

// Models and problems point into it, so it stays where it is.
class source {
public:
    source(std::string path, std::string_view bytes)
        : path_(std::move(path)), decoded_(lr::detail::to_utf8(bytes)) {
        decoded_.text = with_line_feeds(std::move(decoded_.text));
    }
    source(const source&) = delete;
    source& operator=(const source&) = delete;

    std::string_view text() const {
        const std::string_view all = decoded_.text;
        if (!decoded_.problem.empty()) throw problem{all.data() + all.size(), decoded_.problem};
        return all;
    }

    bool holds(const char* place) const {
        return !std::less<>()(place, decoded_.text.data()) &&
               !std::less<>()(decoded_.text.data() + decoded_.text.size(), place);
    }

    // As BNF or as a Bison file. With no `start`, it starts where the file says.
    model read(std::string_view start) const {
        model grammar = is_yacc() ? read_yacc(text()) : read_bnf(text());
        if (!start.empty()) {
            const auto found = std::ranges::find_if(grammar.symbols, [&](const symbol& each) {
                return each.kind == symbol_kind::nonterminal && each.name == start;
            });
            if (found == grammar.symbols.end())
                throw problem{text().data(),
                              "the grammar has no rule " + std::string(start) + " to start at"};
            grammar.starts = {static_cast<symbol_index>(found - grammar.symbols.begin())};
        }
        reduce(grammar);
        return grammar;
    }

    lr::position position_of(const char* place) const {
        return positions_.find(decoded_.text, static_cast<std::size_t>(place - decoded_.text.data()));
    }

    // FILE:LINE:COLUMN: message
    std::string describe(const problem& found, std::string_view severity = {}) const {
        const lr::position at = position_of(found.place);
        std::string line = path_ + ':' + std::to_string(at.line) + ':' + std::to_string(at.column) + ": " +
                           std::string(severity);
        lr::detail::write_escaped(line, found.message);
        return line + '\n';
    }

    std::string name() const { return path_.substr(path_.rfind('/') + 1); }
    std::string stem() const { return name().substr(0, name().rfind('.')); }
    std::string folder() const { return path_.substr(0, path_.rfind('/') + 1); }

private:
    std::string path_;
    lr::detail::decoded_text decoded_;
    mutable lr::detail::position_index positions_;

    bool is_yacc() const {
        for (const std::string_view ending : {".y", ".yy", ".ypp", ".yxx", ".y++"})
            if (in_lower_case(path_).ends_with(ending)) return true;
        return decoded_.text.starts_with("%%") || decoded_.text.find("\n%%") != std::string::npos;
    }
};

} // namespace lab
