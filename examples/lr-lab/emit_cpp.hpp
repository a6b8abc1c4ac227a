// A grammar written out in the DSL.
#pragma once

#include "model.hpp"

#include <cctype>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lab {

inline std::string cpp_string(std::string_view text) {
    std::string out = "\"";
    for (const char each : text) {
        const auto byte = static_cast<unsigned char>(each);
        // Two question marks could start a trigraph.
        if (each == '"' || each == '\\' || (each == '?' && out.back() == '?'))
            out += {'\\', each};
        else if (const std::size_t at = std::string_view("\n\r\t").find(each); at != std::string::npos)
            out += {'\\', "nrt"[at]};
        else if (byte < ' ' || byte == 0x7F)
            out += {'\\', "01"[byte >> 6], "01234567"[byte >> 3 & 7], "01234567"[byte & 7]};
        else
            out += each;
    }
    return out + '"';
}

// In lower case, which keeps EOF, NULL and the like clear of the macros.
inline std::string snake_case(std::string_view name) {
    std::string out;
    for (const unsigned char each : std::vector<unsigned char>(name.begin(), name.end()))
        if (std::isalnum(each) != 0)
            out += static_cast<char>(std::tolower(each));
        else if (!out.empty() && out.back() != '_')
            out += '_';
    if (out.ends_with('_')) out.pop_back();
    if (out.empty()) return "symbol";
    return std::isdigit(out[0]) == 0 ? out : (name.starts_with("$@") ? "action_" : "symbol_") + out;
}

inline bool is_reserved(const std::string& identifier) {
    constexpr std::string_view reserved =
        " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
        "char32_t class compl concept const consteval constexpr constinit const_cast continue "
        "contract_assert co_await co_return co_yield decltype default delete do double dynamic_cast else "
        "enum explicit export extern false float for friend goto if import inline int long module mutable "
        "namespace new noexcept not not_eq nullptr operator or or_eq private protected public register "
        "reinterpret_cast requires return short signed sizeof static static_assert static_cast struct "
        "switch template this thread_local throw true try typedef typeid typename typeof union unsigned "
        "using virtual void volatile wchar_t while xor xor_eq errno i386 linux stderr stdin stdout sun "
        "unix grammar lr parser ";
    return reserved.find(' ' + identifier + ' ') != std::string_view::npos;
}

class cpp_writer {
public:
    explicit cpp_writer(const model& grammar) : grammar_(grammar), spellings_(grammar.symbols.size()) {
        for (const rule& each : grammar.rules) {
            use(each.left);
            for (const symbol_index part : each.right) use(part);
        }
    }

    std::string write(std::string_view title, lr::method method, int shift_reduce, int reduce_reduce) && {
        constexpr const char* methods[]{"lr0", "slr", "lalr", "minimal_lr1", "canonical_lr1"};
        const std::string space = snake_case(title) + "_grammar";
        out_ = "// Written by lr-lab. Each token's pattern matches only its name: fill in the real ones.\n"
               "// Then give the nonterminals types, and the rules actions.\n";
        out_ += "#ifndef LR_LAB_" + space + "\n#define LR_LAB_" + space + "\n\n";
        out_ += "#include <rightmost/rightmost.hpp>\n\nnamespace " + space +
                " {\n\nnamespace lr = rightmost;\n\n";
        write_symbols();
        write_rules();
        write_declarations();
        if (shift_reduce + reduce_reduce != 0)
            out_ += "    lr::expect(" + std::to_string(shift_reduce) + ", " + std::to_string(reduce_reduce) +
                    "),\n";
        return out_ + "};\n\nusing parser = lr::parser<grammar, lr::" + methods[static_cast<int>(method)] +
               ">;\n\n} // namespace " + space + "\n\n#endif\n";
    }

private:
    // Compilers slow down on one list of thousands of types.
    static constexpr std::size_t group_size = 200;

    const model& grammar_;
    std::vector<std::string> spellings_; // empty for a symbol that no rule has
    std::vector<symbol_index> in_order_;
    std::set<std::string> identifiers_, texts_;
    std::string out_;

    std::string new_identifier(std::string_view name) {
        const std::string stem = snake_case(name);
        std::string identifier = is_reserved(stem) ? stem + '_' : stem;
        for (int number = 2; !identifiers_.insert(identifier).second; ++number)
            identifier = stem + '_' + std::to_string(number);
        return identifier;
    }

    void use(symbol_index which) {
        if (!spellings_[which].empty()) return;
        const symbol& used = grammar_.symbols[which];
        in_order_.push_back(which);
        if (used.kind == symbol_kind::literal) texts_.insert(used.name);
        spellings_[which] = used.kind == symbol_kind::literal ? cpp_string(used.name)
                            : used.kind == symbol_kind::error ? "lr::error"
                                                              : new_identifier(used.name);
    }

    std::string operator_name(symbol_index which) const {
        return spellings_[which].empty() ? cpp_string(precedence_name(grammar_, which)) : spellings_[which];
    }

    // No two terminals may match the same text.
    std::string pattern_of(const symbol& token) {
        std::string text = token.alias.empty() || texts_.contains(token.alias) ? token.name : token.alias;
        while (!texts_.insert(text).second) text += '_';
        std::string pattern;
        for (const char each : text) {
            if (std::string_view("\\^$.|?*+()[]{}").find(each) != std::string_view::npos) pattern += '\\';
            pattern += each;
        }
        return cpp_string(pattern);
    }

    void write_symbols() {
        std::string tokens, nonterminals;
        for (const symbol_index which : in_order_) {
            const symbol& each = grammar_.symbols[which];
            const std::string start = spellings_[which] + '{' + cpp_string(each.name);
            if (each.kind == symbol_kind::token)
                tokens += "inline constexpr lr::token " + start + ", " + pattern_of(each) + "};\n";
            else if (each.kind == symbol_kind::nonterminal)
                nonterminals += "inline constexpr lr::nonterminal<> " + start + "};\n";
        }
        out_ += tokens + (tokens.empty() ? "" : "\n") + nonterminals + '\n';
    }

    std::string line_of(const rule& given) const {
        std::string line = "    " + spellings_[given.left] + ".is(";
        for (const char* comma = ""; const symbol_index part : given.right)
            line.append(std::exchange(comma, ", ")).append(spellings_[part]);
        if (given.precedence) line += ").prec(" + operator_name(*given.precedence);
        return line + "),\n";
    }

    // Leaves the grammar's braces open.
    void write_rules() {
        const std::size_t count = grammar_.rules.size();
        std::string parts;
        for (std::size_t first = 0; first < count; first += group_size) {
            std::string lines;
            for (std::size_t at = first; at < count && at < first + group_size; ++at)
                lines += line_of(grammar_.rules[at]);
            if (count > group_size) {
                const std::string group = new_identifier("rules_from_" + std::to_string(first + 1));
                out_.append("inline constexpr lr::rules ")
                    .append(group)
                    .append("{\n")
                    .append(lines)
                    .append("};\n\n");
                lines = "    " + group + ",\n";
            }
            parts += lines;
        }
        out_ += "inline constexpr lr::grammar grammar{\n" + parts;
    }

    void write_declarations() {
        constexpr const char* bindings[]{"left", "right", "nonassoc", "precedence"};
        for (const level& each : grammar_.levels) {
            out_.append("    lr::").append(bindings[static_cast<int>(each.binds)]);
            for (const char* before = "("; const symbol_index member : each.symbols)
                out_.append(std::exchange(before, ", ")).append(operator_name(member));
            out_ += "),\n";
        }
        if (grammar_.start != grammar_.rules[0].left)
            out_ += "    lr::start(" + spellings_[grammar_.start] + "),\n";
        std::string blanks = " \t\r\n";
        for (const std::string& text : texts_) std::erase(blanks, text[0]);
        if (!blanks.empty()) out_ += "    lr::skip(" + cpp_string('[' + blanks + "]+") + "),\n";
    }
};

} // namespace lab
