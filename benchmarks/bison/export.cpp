// usage: export c11|c11_glr|sql FILE.y FILE.re
// Writes a grammar's rules for Bison, and its literals for re2c, so that the rival has the very same ones.
#include "c11/extended.hpp"
#include "sql/grammar.hpp"

#include <rightmost/build/table/built_table.hpp>

#include <cctype>
#include <fstream>
#include <iomanip>
#include <string>

namespace {

using namespace rightmost::detail;

class exporter {
public:
    explicit exporter(boxed<outline> source) : built_(std::move(source)) {}

    void write_rules(std::ostream& out) const {
        out << "%define api.pure\n%define api.value.type {char}\n%param {void* input}\n"
               "%code {\nstatic int yylex(YYSTYPE*, void*);\nstatic void yyerror(void*, const char*) {}\n}\n";
        for (symbol_id terminal = 1; terminal < grammar_.terminal_count; ++terminal)
            out << "%token " << name(terminal) << "\n";
        for (int level = 1; level < 32; ++level) write_level(out, level);
        out << "%%\n";
        for (production_id at = 0; at < grammar_.production_count; ++at) {
            out << name(grammar_.left[at]) << ":";
            for (item_id item = grammar_.first_item[at]; grammar_.after_dot[item] >= 0; ++item)
                out << " " << name(grammar_.after_dot[item]);
            if (grammar_.production_level[at] != 0) out << " %prec LEVEL" << grammar_.production_level[at];
            out << ";\n";
        }
        out << "%%\n#include LEXER\n";
    }

    void write_literals(std::ostream& out) const {
        for (symbol_id terminal = 1; terminal < grammar_.terminal_count; ++terminal)
            if (names_->is_literal[terminal])
                out << std::quoted(text(terminal), names_->is_case_blind[terminal] ? '\'' : '"')
                    << " { place.at = at; return " << name(terminal) << "; }\n";
    }

private:
    void write_level(std::ostream& out, int level) const {
        constexpr const char* keywords[]{"%precedence", "%left", "%right", "%nonassoc"};
        associativity binding{};
        std::string members;
        for (symbol_id terminal = 1; terminal < grammar_.terminal_count; ++terminal)
            if (grammar_.level[terminal] == level) {
                binding = grammar_.binding[terminal];
                members.append(" ").append(name(terminal));
            }
        out << keywords[static_cast<int>(binding)] << " LEVEL" << level << members << "\n";
    }

    [[nodiscard]] std::string text(symbol_id symbol) const {
        return {names_->characters + names_->first_character[symbol],
                names_->characters + names_->first_character[symbol + 1]};
    }

    // A token has its own name in capitals.
    [[nodiscard]] std::string name(symbol_id symbol) const {
        if (symbol >= grammar_.terminal_count || names_->is_literal[symbol])
            return std::string("S").append(std::to_string(symbol));
        std::string capitals = text(symbol);
        for (char& letter : capitals) letter = letter == ' ' ? '_' : static_cast<char>(std::toupper(letter));
        return capitals;
    }

    built_grammar built_;
    const plain_grammar& grammar_ = *built_.grammar;
    boxed<symbol_names> names_ = run<symbol_names>(*built_.symbols, grammar_);
};

} // namespace

int main(int argc, char** argv) {
    if (argc != 4) return 1;
    auto source = make_zeroed<outline>();
    const std::string_view name = argv[1];
    if (name == "c11") c11::grammar.describe(*source);
    if (name == "c11_glr") c11::extended.describe(*source);
    if (name == "sql") sql::grammar.describe(*source);
    const exporter written(std::move(source));
    std::ofstream rules(argv[2]), literals(argv[3]);
    if (name.ends_with("glr")) rules << "%glr-parser\n";
    written.write_rules(rules);
    written.write_literals(literals);
    return rules.flush() && literals.flush() ? 0 : 1;
}
