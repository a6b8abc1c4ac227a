// An ANTLR 4 grammar as it is written, with all its files.
#pragma once

#include <lr-lab/model.hpp>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lab::antlr {

struct character_set {
    std::vector<std::pair<int, int>> ranges;
    std::vector<std::string> properties; // as a pattern has them: \p{L}
    bool is_negated = false;
};

struct command {
    std::string_view name, argument;
};

// Only the rules of a lexer have `characters`.
enum class form { choice, sequence, repeat, reference, literal, characters, any, negation };

struct element {
    form is;
    std::string_view text; // in the file
    std::vector<element> parts{};
    std::string_view label{};
    std::u32string value{}; // of a literal
    character_set set{};
    bool is_optional = false, repeats = false, is_lazy = false;
    // Of an alternative.
    bool binds_right = false;
    std::vector<command> commands{};
};

struct written_rule {
    std::string_view name;
    element body; // a choice of sequences
    bool is_lexical = false, is_fragment = false, ignores_case = false;
    std::string_view mode = "DEFAULT_MODE";
    std::string doubt{}; // the code that it has, for a PORT mark
};

struct written_grammar {
    std::vector<written_rule> rules; // in the order of their priority
    std::map<std::string_view, std::size_t> by_name;
    std::vector<std::string_view> declared_tokens;
    std::vector<problem> warnings;
    bool is_combined = false, ignores_case = false;
    const char* place = nullptr;
    int unrolled_depth =
        0; // how often a rule may be inside itself in the pattern that stands for a recursive token

    [[nodiscard]] const written_rule* find(std::string_view name) const {
        const auto found = by_name.find(name);
        return found != by_name.end() ? &rules[found->second] : nullptr;
    }
};

// Gives the text of the grammar with that name, which must outlive the result. The name is part of a file's
// text.
using file_finder = std::function<std::string_view(std::string_view name)>;

// Without a `lexer`, a parser grammar finds its own by `tokenVocab`. It throws a problem.
written_grammar read_files(std::string_view text, std::optional<std::string_view> lexer,
                           const file_finder& find);

bool is_token_name(std::string_view name);
std::string utf8_of(std::u32string_view text);

} // namespace lab::antlr
