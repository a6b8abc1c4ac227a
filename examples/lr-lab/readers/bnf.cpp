// What the words of a BNF file mean. Where people mean different things by one spelling, it warns.
#include "bnf_syntax.hpp"
#include "readers.hpp"

#include <map>
#include <set>
#include <span>

namespace lab::bnf {
namespace {

class resolver {
public:
    model resolve(file& written) && {
        written.require_arrow();
        if (written.definitions.empty()) throw problem{written.text.data(), "the file has no rules"};
        for (const definition& each : written.definitions) {
            if (nonterminals_.try_emplace(each.left.text, made_.symbols.size()).second)
                made_.symbols.push_back({symbol_kind::nonterminal, each.left.text, {}, each.left.place()});
            for (const word& part : each.right) has_quotes_ = has_quotes_ || part.kind == word_kind::string;
        }
        drop_terminators(written.definitions);
        for (const definition& each : written.definitions) add_alternatives(each);
        for (const declaration& each : written.declarations) apply(each);
        for (const auto& [name, terminal] : terminals_) {
            made_.token_names[name] = terminal;
            if (name.size() == 1) made_.token_codes[lr::detail::byte_of(name[0])] = terminal;
        }
        return std::move(made_);
    }

private:
    model made_;
    std::map<std::string, symbol_index> nonterminals_, terminals_;
    bool has_quotes_ = false, suspects_ebnf_ = false;

    void warn(const word& at, std::string message) {
        made_.warnings.push_back({at.place(), std::move(message)});
    }

    // A semicolon at the end of a rule is a terminal, unless every rule has one.
    void drop_terminators(std::vector<definition>& definitions) {
        const auto is_closed = [](const definition& each) {
            return !each.right.empty() && each.right.back().is_sign(";");
        };
        if (!std::all_of(definitions.begin(), definitions.end(), is_closed)) return;
        if (definitions.size() == 1 && !has_quotes_)
            return warn(definitions[0].right.back(),
                        "this ; is read as a terminal; write ';' or leave it out");
        for (definition& each : definitions) each.right.pop_back();
    }

    bool is_nonterminal(const word& given) const {
        return given.kind == word_kind::name && nonterminals_.contains(given.text);
    }

    bool means_nothing(const word& given, bool is_alone) const {
        static const std::set<std::string> always{"\u03B5",     "\u03F5",     "\u025B",
                                                  "\U0001D700", "\U0001D716", "%empty"};
        static const std::set<std::string> alone{"\u03BB", "\u039B", "epsilon", "eps", "<empty>"};
        if (given.kind == word_kind::string || is_nonterminal(given)) return given.text.empty();
        return always.contains(given.text) || (is_alone && alone.contains(given.text));
    }

    // Such as aSb or AB, where S, A and B have rules.
    bool looks_joined(const std::string& text) const {
        const auto is_capital = [](char each) { return each >= 'A' && each <= 'Z'; };
        const auto is_defined = [&](char each) { return nonterminals_.contains(std::string(1, each)); };
        return std::any_of(text.begin(), text.end(), is_capital) &&
               std::all_of(text.begin(), text.end(),
                           [&](char each) { return !is_capital(each) || is_defined(each); });
    }

    symbol_index find(const word& given) {
        if (is_nonterminal(given)) return nonterminals_[given.text];
        const bool is_name = given.kind == word_kind::name;
        const auto [at, is_new] = terminals_.try_emplace(given.text, made_.symbols.size());
        if (!is_new) return at->second;
        made_.symbols.push_back(
            {is_name ? symbol_kind::token : symbol_kind::literal, given.text, {}, given.place()});
        if (is_name && given.text.starts_with('<'))
            warn(given, given.text + " has no rules, so it is read as a terminal");
        else if (is_name && looks_joined(given.text))
            warn(given, given.text + " is read as one terminal; put spaces between symbols");
        else if (given.is_sign("$"))
            warn(given, "$ is read as a terminal; the end of input is added without it");
        return at->second;
    }

    // E-T is three symbols where E and T have rules and E-T has none.
    void append(rule& to, const word& given) {
        const std::size_t at = given.text.find_first_of("-.");
        if (given.kind != word_kind::name || is_nonterminal(given) || at == std::string::npos ||
            !nonterminals_.contains(given.text.substr(0, at)) ||
            !nonterminals_.contains(given.text.substr(at + 1)))
            return to.right.push_back(find(given));
        to.right.push_back(nonterminals_[given.text.substr(0, at)]);
        to.right.push_back(find(plain<word_kind::sign>(given.spelling.substr(at, 1))));
        to.right.push_back(nonterminals_[given.text.substr(at + 1)]);
    }

    // `x*` at the end of a word, or a bare bracket among quoted terminals.
    void check_for_ebnf(std::span<const word> parts, std::size_t at) {
        const auto touches = [&](std::size_t next) {
            return next > 0 && next < parts.size() &&
                   parts[next - 1].place() + parts[next - 1].spelling.size() == parts[next].place();
        };
        const word& given = parts[at];
        const bool is_suffix = (given.is_sign("*") || given.is_sign("+") || given.is_sign("?")) &&
                               touches(at) && !touches(at + 1);
        const bool is_group = has_quotes_ && (given.is_sign("[") || given.is_sign("{"));
        if ((is_suffix || is_group) && !std::exchange(suspects_ebnf_, true))
            warn(given, given.text + " is read as a terminal; write EBNF's options and repetitions as rules");
    }

    void add_rule(const word& left, std::span<const word> parts) {
        rule made{find(left), {}, {}, parts.empty() ? left.place() : parts[0].place()};
        for (std::size_t at = 0; at < parts.size(); ++at) {
            const word& part = parts[at];
            if (part.is_sign("%prec")) {
                if (at + 2 != parts.size())
                    throw problem{part.place(), "%prec takes one terminal, and ends its rule"};
                made.precedence = find(parts[++at]);
            } else if (!means_nothing(part, parts.size() == 1)) {
                check_for_ebnf(parts, at);
                append(made, part);
            }
        }
        made_.rules.push_back(std::move(made));
    }

    void add_alternatives(const definition& given) {
        const std::span<const word> all(given.right);
        // `A ->` with every alternative on a line of its own, each after a bar, could be meant either way.
        if (all.size() > 1 && all[0].is_sign("|") &&
            std::string_view(given.left.place(), all[0].place()).find('\n') != std::string_view::npos)
            warn(all[0], "the alternative before this | is empty; write \u03B5 there, or leave the | out");
        std::size_t first = 0;
        for (std::size_t at = 0; at <= all.size(); ++at) {
            if (at < all.size() && !all[at].is_sign("|")) continue;
            add_rule(given.left, all.subspan(first, at - first));
            first = at + 1;
        }
    }

    void apply(const declaration& given) {
        const auto& [what, arguments] = given;
        if (const std::optional<binding> binds = binding_of(what)) {
            made_.levels.push_back({*binds, {}});
            for (const word& each : arguments)
                if (!each.text.empty()) give_precedence(made_, find(each), each);
        } else if (what == "%start") {
            if (arguments.size() != 1 || !is_nonterminal(arguments[0]))
                throw problem{arguments[0].place(), "%start takes one name that has rules"};
            made_.starts = {find(arguments[0])};
        } else if (what != "%token") {
            (what == "%expect" ? made_.shift_reduce : made_.reduce_reduce) = expectation_of(arguments[0]);
        }
    }
};

} // namespace
} // namespace lab::bnf

namespace lab {

model read_bnf(std::string_view text) {
    require_utf8(text);
    bnf::file written{text, {}, {}};
    parse_into<bnf::syntax>(written, text);
    return bnf::resolver().resolve(written);
}

} // namespace lab
