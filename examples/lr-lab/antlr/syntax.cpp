#include "syntax.hpp"

#include "notation.hpp"

#include <rightmost/tree.hpp>

#include <charconv>
#include <set>

namespace lab::antlr {
namespace {

using node = lr::syntax_tree::node;

// Takes the characters of a literal or a set from the left.
class character_reader {
public:
    explicit character_reader(std::string_view quoted) : rest_(quoted.substr(1, quoted.size() - 2)) {}

    std::u32string as_literal() {
        std::u32string text;
        while (!rest_.empty()) text += static_cast<char32_t>(next());
        return text;
    }

    character_set as_set() {
        character_set set;
        while (!rest_.empty()) {
            const char* const place = rest_.data();
            if (rest_.starts_with("\\p{") || rest_.starts_with("\\P{")) {
                set.properties.push_back(property());
                continue;
            }
            const int low = next();
            const bool is_range = rest_.size() > 1 && rest_[0] == '-';
            if (is_range) rest_.remove_prefix(1);
            set.ranges.emplace_back(low, is_range ? next() : low);
            if (set.ranges.back().second < low) throw problem{place, "the range is out of order"};
        }
        return set;
    }

private:
    int next() {
        const char* const place = rest_.data();
        const bool is_escape = rest_[0] == '\\';
        if (is_escape) rest_.remove_prefix(1);
        const auto [code_point, size, is_valid] = lr::detail::decode_utf8(rest_);
        rest_.remove_prefix(static_cast<std::size_t>(size));
        if (!is_escape || code_point >= 0x80) return code_point;
        if (const std::size_t known = std::string_view("nrtbf").find(static_cast<char>(code_point));
            known < 5)
            return "\n\r\t\b\f"[known];
        if (code_point != 'u') return code_point;
        const bool has_braces = rest_.starts_with('{');
        const std::string_view digits =
            has_braces ? rest_.substr(1, rest_.find('}') - 1) : rest_.substr(0, 4);
        unsigned value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
        if (error != std::errc{} || end != digits.data() + digits.size() || value > 0x10FFFF ||
            (has_braces ? digits.size() + 2 > rest_.size() : digits.size() != 4))
            throw problem{place, "\\u needs 4 hex digits, or a code point in braces"};
        rest_.remove_prefix(digits.size() + (has_braces ? 2 : 0));
        return static_cast<int>(value);
    }

    std::string property() {
        const std::string_view whole = rest_.substr(0, rest_.find('}'));
        std::string_view name = whole.substr(3);
        for (const std::string_view prefix : {"General_Category=", "gc="})
            if (lr::detail::equal_in_any_case(name.substr(0, prefix.size()), prefix))
                name.remove_prefix(prefix.size());
        if (whole.size() == rest_.size() || lr::detail::kinds_with(name) == 0)
            throw problem{
                whole.data(),
                "this property is not supported; those that are, are the general categories, XID_Start, "
                "XID_Continue, ID_Start, ID_Continue, Alphabetic and White_Space"};
        rest_.remove_prefix(whole.size() + 1);
        return std::string(whole.substr(0, 3)).append(name) + '}';
    }

    std::string_view rest_;
};

// NOLINTBEGIN(misc-no-recursion): as deep as the blocks, which the parser limits, and once for each file
class file_reader {
public:
    written_grammar made;

    explicit file_reader(const file_finder& find) : find_(find) {}

    // The rules of a file come before those that it imports, and override them.
    void read(std::string_view text, std::optional<std::string_view> lexer, bool ignores_case = false) {
        const auto tree = lr::tree<lr::parser<notation::syntax>>(text, lr::limits{.depth = 400});
        if (!tree) throw problem{text.data() + tree.error().offset, tree.error().message()};
        const node header = tree->root().children()[0];
        const std::optional<node> kind = header.field("kind");
        if (made.place == nullptr) {
            made.place = header.text().data();
            made.is_combined = !kind;
        }
        file_facts file{text, ignores_case};
        for (const node part : tree->root().children()) read_part(part, file);
        if (header.text().data() == made.place) made.ignores_case = file.ignores_case;
        if (lexer) read(*lexer, {});
        if (!lexer && !file.vocabulary.empty() && kind && kind->text() == "parser" &&
            header.text().data() == made.place)
            read_once(file.vocabulary, false);
        for (const std::string_view name : file.imports) read_once(name, file.ignores_case);
    }

private:
    struct file_facts {
        std::string_view text;
        bool ignores_case;
        std::string_view mode = "DEFAULT_MODE", vocabulary{};
        std::vector<std::string_view> imports{};
    };

    void read_once(std::string_view name, bool ignores_case) {
        if (files_.size() == 100) throw problem{name.data(), "the grammar is past the limit of 100 files"};
        if (files_.insert(name).second) read(find_(name), {}, ignores_case);
    }

    void read_part(node part, file_facts& file) {
        if (part.is(notation::rule)) add_rule(part, file);
        if (part.is(notation::mode)) file.mode = part.field("name")->text();
        if (part.is(notation::imported)) file.imports.push_back(part.field("name")->text());
        if (part.is(notation::named_code))
            made.warnings.push_back({part.text().data(), "this code is not run"});
        if (part.is(notation::options)) read_options(part, file.ignores_case, file.vocabulary);
        if (part.is(notation::tokens))
            for (const node name : part.fields("name")) made.declared_tokens.push_back(name.text());
    }

    void read_options(node all, bool& ignores_case, std::string_view& vocabulary) {
        for (const node option : all.children()) {
            if (!option.is(notation::option)) continue;
            const std::string_view key = option.field("key")->text(), value = option.field("value")->text();
            if (key == "caseInsensitive") ignores_case = value == "true";
            if (key == "tokenVocab")
                vocabulary = value.starts_with('\'') ? value.substr(1, value.size() - 2) : value;
            if (key == "superClass")
                made.warnings.push_back({key.data(), "the code of this base class is not run"});
        }
    }

    void add_rule(node written, const file_facts& file) {
        const std::string_view name = written.field("name")->text();
        if (const written_rule* known = made.find(name)) {
            const bool is_here = !std::less<>()(known->name.data(), file.text.data()) &&
                                 std::less<>()(known->name.data(), name.data());
            if (is_here) throw problem{name.data(), "rule " + std::string(name) + " is defined twice"};
            return;
        }
        rule_ = {name,
                 {form::choice, name},
                 is_token_name(name),
                 written.field("fragment").has_value(),
                 file.ignores_case,
                 file.mode};
        for (const node part : written.children()) {
            if (std::string_view unused; part.is(notation::options))
                read_options(part, rule_.ignores_case, unused);
            if (part.is(notation::named_code) || part.is(notation::code) || part.is(notation::set))
                note_code(part.text());
        }
        rule_.body = choice_of(*written.field("body"));
        made.by_name[name] = made.rules.size();
        made.rules.push_back(std::move(rule_));
    }

    void note_code(std::string_view code, bool is_predicate = false) {
        const std::string what = is_predicate ? "this predicate is taken to be true" : "this code is not run";
        made.warnings.push_back({code.data(), what});
        (rule_.doubt += rule_.doubt.empty() ? "" : "; ")
            .append(what.substr(5))
            .append(": ")
            .append(lr::detail::start_of(code, 80));
    }

    element choice_of(node written) {
        element all{form::choice, written.text()};
        for (const node each : written.children())
            if (each.is(notation::sequence)) all.parts.push_back(sequence_of(each));
        return all;
    }

    element sequence_of(node written) {
        element all{form::sequence, written.text()};
        for (const node each : written.children()) {
            if (each.is(notation::settings))
                all.binds_right = all.binds_right ||
                                  (each.text().find("assoc") != std::string_view::npos &&
                                   each.text().find("right") != std::string_view::npos && all.parts.empty());
            if (each.is(notation::command)) {
                const std::optional<node> argument = each.field("argument");
                all.commands.push_back({each.field("name")->text(), argument ? argument->text() : ""});
            }
            if (each.is(notation::element)) add_element(each, all);
        }
        return all;
    }

    void add_element(node written, element& to) {
        const node subject = *written.field("subject"), first = subject.children()[0];
        const std::optional<node> repeat = written.field("repeat"), label = written.field("label");
        if (first.is(notation::code) || (first.is(notation::set) && !rule_.is_lexical)) {
            note_code(first.text(), first.is(notation::code) && repeat.has_value());
            // The repeat after the arguments of a call is that of the call.
            if (first.is(notation::code) || to.parts.empty()) return;
        } else {
            to.parts.push_back(atom_of(subject));
            if (label) to.parts.back().label = label->text();
        }
        if (!repeat) return;
        element whole{form::repeat, written.text()};
        whole.is_optional = repeat->text() != "+";
        whole.repeats = repeat->text() != "?";
        whole.is_lazy = written.field("lazy").has_value();
        whole.parts.push_back(std::move(to.parts.back()));
        to.parts.back() = std::move(whole);
    }

    element atom_of(node written) {
        const node first = written.children()[0];
        if (first.is(notation::name)) return {form::reference, first.text()};
        if (first.is(notation::negation))
            return {form::negation, first.text(), {atom_of(first.children()[1])}};
        if (first.is(notation::code)) throw problem{first.text().data(), "code cannot stand after ~"};
        if (first.text() == ".") return {form::any, first.text()};
        if (first.text() == "(") return choice_of(written.children()[written.children().size() - 2]);
        element atom{first.is(notation::literal) ? form::literal : form::characters, first.text()};
        if (atom.is == form::characters && !rule_.is_lexical)
            throw problem{atom.text.data(), "only a rule of the lexer can have a set of characters"};
        if (first.is(notation::set)) atom.set = character_reader(first.text()).as_set();
        if (first.is(notation::literal) && (atom.value = character_reader(first.text()).as_literal()).empty())
            throw problem{atom.text.data(), "a literal cannot be empty"};
        if (!first.is(notation::range)) return atom;
        const std::u32string low = character_reader(first.children()[0].text()).as_literal(),
                             high = character_reader(first.children()[2].text()).as_literal();
        if (low.size() != 1 || high.size() != 1 || high < low)
            throw problem{atom.text.data(), "a range needs two single characters, in order"};
        atom.set.ranges.emplace_back(low[0], high[0]);
        return atom;
    }

    const file_finder& find_;
    std::set<std::string_view> files_;
    written_rule rule_{{}, {form::choice, {}}};
};
// NOLINTEND(misc-no-recursion)

} // namespace

written_grammar read_files(std::string_view text, std::optional<std::string_view> lexer,
                           const file_finder& find) {
    file_reader reader(find);
    reader.read(text, lexer);
    return std::move(reader.made);
}

bool is_token_name(std::string_view name) {
    if (lr::detail::byte_of(name[0]) < 0x80) return name[0] >= 'A' && name[0] <= 'Z';
    return (lr::detail::kinds_with("Lu") >>
                lr::detail::kind_of_character(name.data(), name.data() + name.size()) &
            1) != 0;
}

std::string utf8_of(std::u32string_view text) {
    std::string out;
    for (const char32_t each : text) {
        const auto encoded = lr::detail::encode_utf8(static_cast<int>(each));
        for (int at = 0; at < encoded.size; ++at) out += static_cast<char>(encoded.bytes[at]);
    }
    return out;
}

} // namespace lab::antlr
