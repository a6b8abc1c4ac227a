// What the words of a Bison file mean.
#include "readers.hpp"
#include "yacc_syntax.hpp"

#include <map>
#include <set>
#include <vector>

namespace lab::yacc {
namespace {

// Gives the names of a file their meaning.
class resolver {
public:
    model resolve(const file& written) && {
        made_.method = lr::lalr;
        for (const declaration& each : written.declarations) declare_names(each);
        for (const alternative& each : written.alternatives)
            if (each.precedence && each.precedence->kind == word_kind::name)
                intern(*each.precedence, symbol_kind::token);
        for (const alternative& each : written.alternatives) define(each.left);
        if (written.alternatives.empty()) throw problem{written.first_mark, "no rules follow the %%"};
        made_.starts.clear();
        for (const declaration& each : written.declarations) apply(each);
        for (const alternative& each : written.alternatives) add(each);
        if (made_.starts.empty()) made_.starts = {find(written.alternatives[0].left)};
        if (is_general_) made_.method = lr::glr;
        separate_twins();
        return std::move(made_);
    }

private:
    using key = std::pair<word_kind, std::string>;

    model made_;
    std::map<key, symbol_index> known_;
    bool has_default_precedence_ = true, is_general_ = false;
    int mid_rule_count_ = 0;

    static bool is_symbol(const word& given) {
        return given.kind == word_kind::name || given.kind == word_kind::character ||
               given.kind == word_kind::string;
    }

    symbol_index intern(const word& given, symbol_kind kind) {
        const bool is_error =
            given.kind == word_kind::name && (given.text == "error" || given.text == "YYerror");
        const std::string text = is_error ? "error" : given.text;
        if (given.spelling == "YYEOF" && made_.end) return *made_.end;
        const auto [at, is_new] = known_.try_emplace({given.kind, text}, made_.symbols.size());
        if (!is_new) return at->second;
        if (given.kind == word_kind::name)
            made_.symbols.push_back({is_error ? symbol_kind::error : kind, text, {}, given.place()});
        else
            made_.symbols.push_back({symbol_kind::literal, text, std::string(given.spelling), given.place()});
        if (given.spelling == "YYEOF") made_.end = at->second;
        if (given.spelling == "YYUNDEF") made_.undefined = at->second;
        if (given.kind == word_kind::character && text.size() == 1)
            made_.token_codes[lr::detail::byte_of(text[0])] = at->second;
        if (given.kind == word_kind::name && !is_error && kind == symbol_kind::token)
            made_.token_names[text] = at->second;
        return at->second;
    }

    symbol_index find(const word& given) {
        static const std::set<std::string> built_in{"error", "YYerror", "YYEOF", "YYUNDEF"};
        if (given.kind == word_kind::name && !known_.contains({given.kind, given.text}) &&
            !built_in.contains(given.text))
            throw problem{given.place(), given.text + " is not declared as a token and has no rules"};
        return intern(given, symbol_kind::token);
    }

    // An alias of punctuation is surely the token's text; one such as "number" may only describe it.
    void add_alias(symbol_index which, const word& alias) {
        if (!known_.try_emplace({word_kind::string, alias.text}, which).second) return;
        symbol& token = made_.symbols[which];
        if (token.kind != symbol_kind::token) return;
        token.alias = alias.text;
        const auto is_punctuation = [](unsigned char byte) { return std::ispunct(byte) != 0; };
        if (alias.text.empty() || which == made_.end ||
            !std::all_of(alias.text.begin(), alias.text.end(), is_punctuation))
            return;
        token.kind = symbol_kind::literal;
        std::swap(token.name, token.alias);
    }

    void declare_names(const declaration& given) {
        const bool has_aliases = given.directive == "%token" || given.directive == "%term";
        if (!has_aliases && !binding_of(given.directive)) return;
        std::optional<symbol_index> last;
        for (const word& each : given.arguments) {
            if (each.kind == word_kind::name || each.kind == word_kind::character)
                last = intern(each, symbol_kind::token);
            else if (each.kind == word_kind::string && has_aliases && last)
                add_alias(*last, each);
            else if (each.kind == word_kind::number && last)
                give_code(*last, each);
        }
    }

    void give_code(symbol_index token, const word& code) {
        const std::optional<int> value = number_of(code);
        if (!value) throw problem{code.place(), "the token's number is out of range"};
        made_.token_codes[*value] = token;
        if (*value == 0) made_.end = token;
    }

    void define(const word& left) {
        if (made_.symbols[intern(left, symbol_kind::nonterminal)].kind != symbol_kind::nonterminal)
            throw problem{left.place(), left.text + " is a token, so it cannot have rules"};
    }

    void warn(const char* place, std::string message) {
        made_.warnings.push_back({place, std::move(message)});
    }

    void set_start(const declaration& given) {
        if (given.arguments.empty() ||
            !std::all_of(given.arguments.begin(), given.arguments.end(), is_symbol))
            throw problem{given.directive.data(), "%start takes nonterminals"};
        for (const word& each : given.arguments) {
            const symbol_index start = find(each);
            if (made_.symbols[start].kind != symbol_kind::nonterminal)
                throw problem{each.place(), "the start symbol is a token"};
            if (std::count(made_.starts.begin(), made_.starts.end(), start) == 0)
                made_.starts.push_back(start);
        }
    }

    static std::string value_of(const word& value) {
        std::string text = value.text;
        std::erase_if(text, [](char each) { return each == '{' || each == '}' || each == ' '; });
        return text;
    }

    void set_method(const word& value) {
        const std::string text = value_of(value);
        if (text != "lalr" && text != "ielr" && text != "canonical-lr")
            throw problem{value.place(), "lr.type is lalr, ielr or canonical-lr"};
        made_.method = text == "lalr" ? lr::lalr : text == "ielr" ? lr::minimal_lr1 : lr::canonical_lr1;
    }

    // Bison still reads the variable's two older names.
    static bool names_unreachable_states(std::string_view variable) {
        return variable == "lr.keep-unreachable-state" || variable == "lr.keep-unreachable-states" ||
               variable == "lr.keep_unreachable_states";
    }

    static bool has_no_bearing(std::string_view directive) {
        constexpr std::string_view skipped =
            " %code %debug %define %defines %destructor %error-verbose %file-prefix "
            "%fixed-output-files %header %initial-action %language %lex-param %locations "
            "%name-prefix %no-lines %output %param %parse-param %printer "
            "%pure-parser %require %skeleton %term %token %token-table %type %union %verbose %yacc ";
        std::string wanted = ' ' + std::string(directive) + ' ';
        std::replace(wanted.begin(), wanted.end(), '_', '-');
        return skipped.find(wanted) != nowhere;
    }

    void apply(const declaration& given) {
        const auto& [what, arguments] = given;
        if (const std::optional<binding> binds = binding_of(what)) {
            made_.levels.push_back({*binds, {}});
            for (const word& each : arguments)
                if (is_symbol(each)) give_precedence(made_, find(each), each);
        } else if (what == "%glr-parser" || what == "%glr_parser" || what == "%nondeterministic-parser") {
            is_general_ = true;
        } else if (what == "%start") {
            set_start(given);
        } else if (what == "%expect" || what == "%expect-rr" || what == "%expect_rr") {
            (what == "%expect" ? made_.shift_reduce : made_.reduce_reduce) = expectation_of(arguments[0]);
        } else if (what == "%define" && arguments.size() > 1 && arguments[0].text == "lr.type") {
            set_method(arguments.back());
        } else if (what == "%define" && arguments.size() > 1 && arguments[0].text == "api.token.prefix") {
            made_.token_prefix = value_of(arguments.back());
        } else if (what == "%define" && !arguments.empty() && names_unreachable_states(arguments[0].text)) {
            made_.keeps_unreachable_states = value_of(arguments.back()) != "false";
        } else if (what == "%nterm" || what == "%type") {
            // Bison takes a name that has a type but no rules for a useless nonterminal.
            for (const word& each : arguments)
                if (each.kind == word_kind::name) intern(each, symbol_kind::nonterminal);
        } else if (what.ends_with("default-prec") || what.ends_with("default_prec")) {
            has_default_precedence_ = !what.starts_with("%no");
        } else if (!has_no_bearing(what)) {
            warn(what.data(), "the unknown directive " + std::string(what) + " is ignored");
        }
    }

    // Its rule comes before the one that holds it.
    symbol_index add_mid_rule(const char* place) {
        const symbol_index left = made_.symbols.size();
        made_.symbols.push_back(
            {symbol_kind::nonterminal, "$@" + std::to_string(++mid_rule_count_), {}, place});
        made_.rules.push_back({left, {}, {}, place});
        return left;
    }

    void add(const alternative& given) {
        rule made{
            find(given.left), {}, {}, given.right.empty() ? given.left.place() : given.right[0].place()};
        for (const word& each : given.right) {
            if (each.kind != word_kind::code)
                made.right.push_back(find(each));
            else if (&each != &given.right.back())
                made.right.push_back(add_mid_rule(each.place()));
        }
        if (given.empty_mark != nullptr && !made.right.empty())
            throw problem{given.empty_mark, "%empty is in a rule that is not empty"};
        if (given.precedence) made.precedence = intern(*given.precedence, symbol_kind::token);
        made.lacks_precedence = !has_default_precedence_ && !given.precedence;
        if (given.preference) {
            made.preference = expectation_of(*given.preference).count;
            if (made.preference > 1'000'000)
                throw problem{given.preference->place(), "%dprec takes a million at most"};
        }
        if (given.merge_mark != nullptr && is_general_)
            warn(given.merge_mark, "%merge is ignored: an ambiguity that %dprec leaves is an error");
        made_.rules.push_back(std::move(made));
    }

    // '+' and "+" are two terminals to Bison. The later one, and any that is no text, is named as written.
    void separate_twins() {
        std::set<std::string> texts;
        for (symbol& each : made_.symbols) {
            if (each.kind != symbol_kind::literal) continue;
            if (!each.name.empty() && is_utf8(each.name) && texts.insert(each.name).second) continue;
            each.kind = symbol_kind::token;
            each.name = std::exchange(each.alias, {});
        }
    }
};

} // namespace
} // namespace lab::yacc

namespace lab {

model read_yacc(std::string_view text) {
    yacc::file written;
    parse_into<yacc::syntax>(written, text);
    return yacc::resolver().resolve(written);
}

} // namespace lab
