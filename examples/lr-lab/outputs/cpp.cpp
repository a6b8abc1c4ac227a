#include "cpp.hpp"

#include "cpp_scanner.hpp"

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lab {
namespace {

class cpp_writer {
public:
    cpp_writer(const model& grammar, const std::optional<scanner>& rules, const cpp_facts& facts)
        : grammar_(grammar), facts_(facts), spellings_(grammar.symbols.size()) {
        if (rules) {
            scanner_name_ = names_.make("scanner");
            scanner_.emplace(grammar, *rules, facts.scanner_name, names_);
        }
        for (const rule& each : grammar.rules) {
            use(each.left);
            for (const symbol_index part : each.right) use(part);
        }
    }

    std::string write() && {
        constexpr const char* methods[]{"lr0", "slr", "lalr", "minimal_lr1", "canonical_lr1", "glr"};
        const std::string method =
            grammar_.method > lr::glr
                ? "lr_k<" + std::to_string(lr::detail::lookahead_of(grammar_.method)) + ">"
                : methods[static_cast<int>(grammar_.method)];
        const auto& [title, scanner_file, shift_reduce, reduce_reduce] = facts_;
        const std::string comment =
            scanner_ ? "// Written by lr-lab. A comment marks each place that needs a hand.\n"
                     : "// Written by lr-lab. Each token's pattern matches only its name: fill in the "
                       "real ones.\n";
        write_symbols();
        write_rules();
        write_declarations();
        if (shift_reduce + reduce_reduce != 0)
            out_ += "    lr::expect(" + std::to_string(shift_reduce) + ", " + std::to_string(reduce_reduce) +
                    "),\n";
        return cpp_header(title, comment + "// Then give the nonterminals types, and the rules actions.\n",
                          "rightmost.hpp", out_ + "};\n", method);
    }

private:
    // Compilers slow down on one list of thousands of types.
    static constexpr std::size_t group_size = 200;

    const model& grammar_;
    const cpp_facts& facts_;
    std::vector<std::string> spellings_; // empty for a symbol that no rule has
    std::vector<symbol_index> in_order_;
    identifiers names_;
    std::optional<cpp_scanner> scanner_;
    std::string scanner_name_;
    std::set<std::string> texts_;
    std::string out_;

    // NOLINTNEXTLINE(misc-no-recursion): as deep as the groups
    void use(symbol_index which) {
        if (!spellings_[which].empty()) return;
        const symbol& used = grammar_.symbols[which];
        if (used.kind == symbol_kind::group) {
            std::string arguments = used.name == "field" ? cpp_string(used.alias) : "";
            for (const symbol_index part : used.parts)
                use(part), arguments.append(arguments.empty() ? "" : ", ") += spellings_[part];
            spellings_[which] = "lr::" + used.name + '(' + arguments + ')';
            return;
        }
        if (scanner_ && !(spellings_[which] = scanner_->terminal(which)).empty()) return;
        in_order_.push_back(which);
        if (used.kind == symbol_kind::literal) texts_.insert(used.name);
        spellings_[which] =
            used.kind == symbol_kind::literal ? cpp_string(used.name)
            : used.kind == symbol_kind::error
                ? "lr::error"
                : names_.make(grammar_.prefers_earlier ? with_words_apart(used.name) : used.name);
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
                tokens += "inline constexpr lr::token " + start + ", " +
                          (which == grammar_.end ? cpp_pattern("\\z") : pattern_of(each)) + "};\n";
            else if (each.kind == symbol_kind::nonterminal)
                nonterminals += "inline constexpr lr::nonterminal<> " + start + "};\n";
        }
        if (scanner_) out_ += scanner_->text(scanner_name_);
        out_ += tokens + (tokens.empty() ? "" : "\n") + nonterminals + '\n';
    }

    std::string line_of(const rule& given) const {
        std::string line = (given.doubt.empty() ? "" : "    " + cpp_comment("PORT: " + given.doubt)) +
                           "    " + spellings_[given.left] + ".is(";
        for (const char* comma = ""; const symbol_index part : given.right)
            line.append(std::exchange(comma, ", ")).append(spellings_[part]);
        if (given.precedence) line += ").prec(" + operator_name(*given.precedence);
        if (given.lacks_precedence) line += ").prec(\"\"";
        if (given.preference != 0) line += ").prefer(" + std::to_string(given.preference);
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
                const std::string group = names_.make("rules_from_" + std::to_string(first + 1));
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

    void write_call(std::string_view function, const std::vector<symbol_index>& members) {
        constexpr std::size_t per_line = 5;
        out_.append("    lr::").append(function);
        for (std::size_t at = 0; at < members.size(); ++at)
            out_.append(at == 0              ? "("
                        : at % per_line == 0 ? ",\n        "
                                             : ", ")
                .append(spellings_[members[at]]);
        out_ += "),\n";
    }

    void write_tree_declarations() {
        std::vector<symbol_index> hidden;
        std::map<symbol_index, std::vector<symbol_index>> kinds;
        for (symbol_index at = 0; at < grammar_.symbols.size(); ++at) {
            if (grammar_.symbols[at].is_hidden) hidden.push_back(at);
            if (const auto kind = grammar_.symbols[at].kind_of) kinds[*kind].push_back(at);
        }
        if (!hidden.empty()) write_call("hidden", hidden);
        for (const auto& [kind, members] : kinds) write_call("same_kind", members);
        if (grammar_.prefers_earlier) out_ += "    lr::prefer_earlier,\n";
    }

    void write_declarations() {
        write_tree_declarations();
        constexpr const char* bindings[]{"left", "right", "nonassoc", "precedence"};
        for (const level& each : grammar_.levels) {
            out_.append("    lr::").append(bindings[static_cast<int>(each.binds)]);
            for (const char* before = "("; const symbol_index member : each.symbols)
                out_.append(std::exchange(before, ", ")).append(operator_name(member));
            out_ += "),\n";
        }
        if (grammar_.starts != std::vector{grammar_.rules[0].left}) {
            for (const char* before = "    lr::start("; const symbol_index start : grammar_.starts)
                out_.append(std::exchange(before, ", ")).append(spellings_[start]);
            out_ += "),\n";
        }
        if (scanner_) return static_cast<void>(out_ += "    " + scanner_name_ + ",\n");
        std::string blanks = " \t\r\n";
        for (const std::string& text : texts_) std::erase(blanks, text[0]);
        if (!blanks.empty()) out_ += "    lr::skip(" + cpp_string('[' + blanks + "]+") + "),\n";
    }
};

} // namespace

std::string cpp_of(const model& grammar, const std::optional<scanner>& rules, const cpp_facts& facts) {
    return cpp_writer(grammar, rules, facts).write();
}

} // namespace lab
