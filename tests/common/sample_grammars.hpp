// Small grammars, one for each feature of the lexer and the parser, to try every way of running a parser on.
#pragma once

#include <common/dice.hpp>

#include <rightmost/rightmost.hpp>

#include <string>
#include <string_view>

namespace testing {

namespace lr = rightmost;

// Each has a `parser` whose actions write to a std::string, a `text` that is a sentence, and `pieces` for
// noise.
inline constexpr lr::token name{"name", "[a-z]+"};
inline constexpr lr::token digits{"digits", R"(\d+(\.\d+)?)", lr::drop};
inline constexpr lr::nonterminal<> all{"all"}, line{"line"}, term{"term"}, left{"left"}, right{"right"};

inline constexpr auto note_name = [](std::string& notes, std::string_view text) {
    notes.append(text) += ' ';
};
inline constexpr auto note_span = [](std::string& notes, lr::span where) {
    notes.append(std::to_string(where.offset)).append(where.text) += ' ';
};
inline constexpr auto refuse_bad = [](std::string_view text) -> lr::result<> {
    if (text == "bad") return lr::fail("a bad name");
    return {};
};

// It becomes code.
struct plain_sample {
    static constexpr lr::token string{"string", R"("[^"\n]*")", lr::drop};
    static constexpr lr::rules rules{all.is(lr::many(line)),
                                     line.is(name, "=", term, ";").then(note_name),
                                     term.is("(", lr::list(term, ","), ")").then(note_span),
                                     term.is(lr::one_of(digits, string)),
                                     term.is(name, "==", term).then(refuse_bad),
                                     lr::skip(R"(\s+)"),
                                     lr::skip("#.*"),
                                     lr::context<std::string>};
    static constexpr lr::grammar grammar{rules};
    using parser = lr::parser<grammar>;
    static constexpr std::string_view text = "ab = (1.5, \"é€\", c == (2)); # why\r\nd=3;\r";
    static constexpr std::string_view pieces[]{"bad==", "(",    ")",  ";", "\"", ".",
                                               "€",     "\xE2", "\n", "1", "x"};
};

// Recovery, the contextual lexer, a hand-written skip and two start symbols.
struct recovering_sample : plain_sample {
    static constexpr auto comment = [](std::string_view rest) {
        const std::size_t end = rest.find("*/");
        return rest.starts_with("/*") && end != std::string_view::npos ? end + 2 : 0;
    };
    static constexpr lr::grammar grammar{rules,
                                         line.is(lr::error, ";").then(note_span),
                                         line.is("end", "if", ";"),
                                         lr::contextual_lexer,
                                         lr::skip(lr::scanner("/", comment)),
                                         lr::start(all, term)};
    using parser = lr::parser<grammar>;
    static constexpr std::string_view text = "ending = (if == 1, 2); /* a;\n b */ end if; d=\"3\";";
};

// Modes, layout, Unicode names, lookahead and LR(2).
struct modal_sample {
    static constexpr lr::mode quoted{"quoted"};
    static constexpr lr::token word{"word", R"(\p{L}+)"};
    static constexpr lr::token inside{"inside", "[^'{]+", lr::drop}, key{"key", R"(\d+(?=:))", lr::drop};
    static constexpr lr::grammar grammar{
        all.is(lr::some(line)),
        line.is(term, lr::newline),
        line.is(left, ":", lr::newline, lr::indent, all, lr::dedent),
        line.is(right, ":", term, lr::newline),
        left.is(key),
        right.is(key),
        term.is(word).then(note_name),
        term.is("(", term, ")").then(note_span),
        term.is("'", lr::many(lr::one_of(inside, lr::seq("{", term, "}"))), "'"),
        lr::layout("(", ")"),
        lr::skip("[ \t]+|#.*"),
        lr::main_mode.on("'").push(quoted),
        lr::main_mode.on("}").pop(),
        quoted.has(inside),
        quoted.on("{").push(lr::main_mode),
        quoted.on("'").pop(),
        lr::context<std::string>};
    using parser = lr::parser<grammar, lr::lr_k<2>>;
    static constexpr std::string_view text = "1:\r\n  größe # c\n\n  22:\n    'a {(名\n)} b'\n3: x";
    static constexpr std::string_view pieces[]{"'",  "{",  "}", "(", ")", " ",   "\t",
                                               "\n", "\r", "1", ":", "é", "\xC3"};
};

// GLR with recovery, and keywords that are looked up.
struct general_sample {
    static constexpr lr::grammar grammar{
        all.is(lr::many(line)),
        line.is(left, lr::many(digits), "becomes", term, ";"),
        line.is(right, lr::many(digits), ";"),
        line.is(lr::error, ";"),
        left.is(name).then(note_name),
        right.is(name).then(refuse_bad),
        term.is(term, "+", term),
        term.is(lr::one_of(digits, "nothing", "everything", "something", "whatever", "infinity", "undefined",
                           "placeholder", "quaternion", "hexadecimal", "kilogram")),
        lr::skip(R"(\s+)"),
        lr::context<std::string>};
    using parser = lr::parser<grammar, lr::glr>;
    static constexpr std::string_view text = "a 1 22 becomes 3 + nothing; b 4.5 6;\nc;";
    static constexpr std::string_view pieces[]{"bad", ";", "+1", "becomes", " ", "7", "?"};
};

// The lexer's own state, tokens of no width, lookahead correction, and recovery out of modes.
struct stateful_sample {
    static constexpr auto is_tag = [](const std::string& tag, lr::scan_text text) {
        text.looked_at(tag.size());
        return text.before.ends_with('\n') && text.rest.starts_with(tag) ? tag.size() : 0;
    };
    static constexpr lr::mode document{"document"};
    static constexpr lr::token opener{"opener", "<<[A-Z]+", lr::drop},
        inside{"inside", "[^A-Z{]+|[A-Z]", lr::drop};
    static constexpr lr::token closer{
        "closer", lr::scanner("", is_tag).sample([](const std::string& tag) { return '\n' + tag; }),
        lr::drop};
    static constexpr lr::rules rules{
        all.is(lr::many(line)),
        line.is(name, "=", term, ";").then(note_name),
        line.is("{", all, "}").then(note_span),
        line.is(lr::error, ";"),
        term.is(name).then(refuse_bad),
        term.is(opener, lr::many(lr::one_of(inside, lr::seq("{", digits, "}"))), closer).then(note_span),
        term.described_as("a term"),
        lr::spelling(";", R"((?=\}))"),
        lr::skip(R"(\s+)"),
        lr::lexer_state<std::string>,
        lr::main_mode.on(opener)
            .then([](std::string& tag, std::string_view text) { tag = text.substr(2); })
            .push(document),
        lr::main_mode.on("{").push(lr::main_mode),
        lr::main_mode.on("}").pop(),
        document.has(inside),
        document.on("{").push(lr::main_mode),
        document.on(closer).pop(),
        lr::context<std::string>};
    static constexpr lr::grammar grammar{rules, lr::lookahead_correction};
    using parser = lr::parser<grammar>;
    static constexpr std::string_view text = "a = <<END\nEN; END {1}\nEND; { b = <<A\nEND\nA } c = d;";
    static constexpr std::string_view pieces[]{"<<A", "\nA", "{", "}", ";", "\n", "bad", "E", "?"};
};

// The same under GLR, with a split over a heredoc and two tokens that match one text.
struct tied_sample : stateful_sample {
    static constexpr lr::token label{"label", "[a-z]+"};
    static constexpr lr::grammar grammar{rules, line.is(label, "=", term, "!").then(note_name),
                                         lr::try_each_token};
    using parser = lr::parser<grammar, lr::glr>;
    static constexpr std::string_view text = "a = <<END\nEN; END {1}\nEND! { b = <<A\nEND\nA } c = d;";
};

// Copies of the sample's text, with so many bytes dropped or pieces added.
template <class Sample>
std::string noisy_text(dice& random, int copies, int changes) {
    std::string text(Sample::text);
    while (--copies > 0) text.append("\n").append(Sample::text);
    for (; changes > 0; --changes) {
        const auto at = static_cast<std::size_t>(random.below(static_cast<int>(text.size())));
        if (random.one_in(2))
            text.erase(at, 1);
        else
            text.insert(at, Sample::pieces[random.below(static_cast<int>(std::size(Sample::pieces)))]);
    }
    return text;
}

} // namespace testing

#define TESTING_SAMPLES                                                                                      \
    testing::plain_sample, testing::recovering_sample, testing::modal_sample, testing::general_sample,       \
        testing::stateful_sample, testing::tied_sample
