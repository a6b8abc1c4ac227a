"""--lexer, against the scanners and parsers that flex and Bison make of the same files."""
import os
import random
import re
import subprocess
import unittest

from lab import HERE, Case

SEED = int(os.environ.get("RIGHTMOST_SEED", "1"))
GRAMMAR, SCANNER = (HERE / "notes.y").read_text(), (HERE / "notes.l").read_text()
ANY_TOKENS = "%token A B C\n%%\ns: %empty | s A | s B | s C | s 'a' | s 'b' | s '+'"

# Each reads texts that end in a NUL, and answers on a line for each.
EACH_TEXT = """#include <iostream>
#include <string>
int main() { for (std::string text; std::getline(std::cin, text, '\\0'); std::cout << '\\n') { %s } }
"""
RESTART = "yylex_destroy(); yy_scan_bytes(text.data(), int(text.size()));"


def drawn_pattern(dice, depth=2):
    def piece():
        atom = (f"({drawn_pattern(dice, depth - 1)})" if depth and dice.random() < 0.2 else dice.choice(
            ["a", "b", "A", '"+"', '"ab"', "\\+", ".", "[ab]", "[^a]", "[]a-]", "\\n", "\\141", "\\x62", "{one}", '" "',
             "[[:upper:]+]", "[[:^alpha:]]", "[a-z]{-}[b]", "(?i:b)", "(?-i:a)", "(?s:.)", "(?x: a b )", "[\\x80-\\xff]", "é"]))
        return atom + dice.choice(["", "", "", "", "*", "+", "?", "{2}", "{1,2}"])

    return "|".join("".join(piece() for _ in range(dice.randint(1, 2))) for _ in range(dice.choice([1, 1, 2])))


def drawn_scanner(dice):
    rules = ""
    for _ in range(dice.randint(3, 8)):
        pattern = drawn_pattern(dice)
        if dice.random() < 0.25:
            pattern = f"[ab]({pattern})" + dice.choice(["$", "/b", '/"+"a'])
        rules += (dice.choice(["", "", "", "<X>", "<S,X>", "<*>", "<INITIAL>"]) + dice.choice(["", "", "", "", "^"]) + pattern + " { "
                  + dice.choice(["", "", "", "BEGIN(X);", "BEGIN S;", "BEGIN(INITIAL);"])
                  + dice.choice(["", "return A;", "return B;", "return C;", "return '+';"]) + " }\n")
    return f"%option noyywrap {dice.choice(['', 'caseless'])}\n%x X\n%s S\none a|B\n%%\n{rules}"


class Flex(Case):
    file_name = "g.y"

    def scanner(self, text):
        (self.folder / "s.l").write_bytes(text if isinstance(text, bytes) else text.encode())
        return "--lexer", "s.l"

    def run_tool(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stderr[:4000])

    def answers(self, texts):
        return subprocess.run([self.folder / "program"], input="".join(text + "\0" for text in texts), check=True,
                              capture_output=True, encoding="utf-8").stdout.split("\n")[:-1]

    def build_original(self, before, body):
        self.run_tool("flex", "-o", "scanner.c", "s.l")
        (self.folder / "original.cpp").write_text(f'#include <iostream>\n#define ECHO\n{before}\n#include "scanner.c"\n' + EACH_TEXT % (RESTART + body))
        self.run_tool(os.environ.get("CXX", "c++"), "-w", "original.cpp", "-o", "program")

    def compare(self, rules, texts):
        """Holds the tokens of each text against flex's, and returns their number."""
        lexer, count = self.scanner(rules), 0
        self.build_original("enum { A = 'A', B, C };", "while (int token = yylex()) "
                            "std::cout << char(token) << ' ' << yy_c_buf_p - yyleng - YY_CURRENT_BUFFER->yy_ch_buf << ' ' << yyleng << ',';")
        for text, wanted in zip(texts, self.answers(texts), strict=True):
            tree = self.output(ANY_TOKENS, *lexer, "--parse", text).partition("Parse tree:")[2]
            leaves = re.findall(r"(?m)^[^\w+]*([ABC+]) +(\d+)\.\.(\d+)", tree)
            self.assertEqual("".join(f"{name} {begin} {int(end) - int(begin)}," for name, begin, end in leaves), wanted, (rules, text))
            count += len(leaves)
        return count

    def test_a_ported_parser_accepts_what_the_original_does(self):
        ported = self.output(GRAMMAR, *self.scanner(SCANNER), "--emit-cpp")
        self.assertEqual(self.warnings, "")
        dice = random.Random(SEED)
        notes = ["a = 1;", "FROM b;", "x :", "from:", "\n#if\n", "b = 0..9", "c = 3. <> (d ~ 1 - 2);", 'e = "f{g + "\\""}h";',
                 "/* /* é */ * */", "rem", " ", "@"]
        stray = ["from", '"', "{", "/*", "*/", "#", "..", ";", "?", "__end__\n", "é", "\n", "1"]
        texts = ["".join(dice.choice(notes if dice.random() < 0.85 else stray) for _ in range(dice.randint(0, 5)))
                 for _ in range(3000)]

        self.run_tool("bison", "--defines=parser.h", "-o", "parser.c", "g.y")
        self.build_original('#include "parser.c"\nvoid yyerror(const char*) {}', "std::cout << !yyparse();")
        wanted = self.answers(texts)
        self.assertTrue(1000 < wanted.count("1") < 2500, wanted.count("1"))

        (self.folder / "ported.cpp").write_text(ported + EACH_TEXT % "std::cout << g_grammar::parser::accepts(text);")
        self.compile("ported.cpp", "-o", "program")
        self.assertEqual([text for text, one, other in zip(texts, self.answers(texts), wanted, strict=True) if one != other], [])
        for text, accepted in list(zip(texts, wanted))[:100]:
            self.assertEqual(self.command("g.y", "--lexer", "s.l", "--parse", text).returncode, 1 - int(accepted), text)

    def test_tokens_that_hide_one_another(self):
        grammar = "%token DIGIT HEXDIG\n%%\ns: DIGIT '.' | HEXDIG ';'"
        lexer = self.scanner("%%\n[0-9] return DIGIT;\n[0-9A-F] return HEXDIG;\n[.;] return *yytext;\n")
        self.assertEqual(self.output(grammar, *lexer, "--show", "tokens").split(), "state hidden by on the text 0 HEXDIG DIGIT '0'".split())
        self.assertIn("needs the patterns of a --lexer", self.lab(grammar, "--show", "tokens").stderr)

    def test_random_scanners_give_the_tokens_that_flex_does(self):
        dice = random.Random(SEED)
        tokens = 0
        for _ in range(int(os.environ.get("RIGHTMOST_GRAMMARS", "12"))):
            rules = drawn_scanner(dice)
            tokens += self.compare(rules, ["".join(dice.choice("aaabbAB+ \né") for _ in range(dice.randint(1, 30)))
                                           for _ in range(8)])
        self.assertGreater(tokens, 100)

    def test_corners_give_the_tokens_that_flex_does(self):
        for rules in [
            "%OPTION CASELESS\n%%\nab return A;\n<<eof>> return 0;",
            "%%\n[[:ALPHA:]]{2} return A;\n(?I:b) return B;",
            "%option lex-compat\none a|b\n%%\nab{2} return A;\n\"+\"{one} return B;",
            "%option posix-compat\none a|b\n%%\nab{2}a? return A;\n\"+\"{one} return B;",
            "%%\na { do { break; } while (0); return A; }\nb { do { { continue; } return A; } while (0); break; return B; }",
            "%{\n#if 0\n#define A B\n#elif 1\n#define X return C\n#else\n#define X return B\n#endif\n%}\n%%\na return A;\nb X;",
            "%{\n#define X A\n#undef X\n#ifndef X\n#define X B\n#endif\n#ifndef X\n#define X C\n#endif\n%}\n%%\na return X;",
            "%{\n#define YY_USER_ACTION count += yyleng;\n#define YY_BREAK ++count; break;\nint count;\n%}\n%%\na return A;",
        ]:
            self.compare("%option noyywrap\n" + rules + "\n", ["abab abb +a +b b AB aB ababa"])
            self.assertNotIn("s.l", self.warnings, rules)

    def test_macros_that_steer_the_scanner_are_warned_of(self):
        for code, place, cause in [
            ("#define YY_USER_INIT BEGIN(S)", "3:1", "YY_USER_INIT is not ported, and it has BEGIN"),
            ("#define GO return B\n#define YY_USER_ACTION if (yyleng > 1) GO;", "4:1", "YY_USER_ACTION .* has return"),
            ("#define YY_BREAK", "3:1", "YY_BREAK .* run on into the next"),
            ("#ifdef OTHER\n#define A B\n#endif", "8:1", "`A`, a macro that depends on an #if"),
        ]:
            self.output(ANY_TOKENS, *self.scanner(f"%s S\n%{{\n{code}\n%}}\n%%\na return A;\n"))
            self.assertRegex(self.warnings, f"(?m)^s.l:{place}: warning: .*{cause}")

    def test_a_token_with_several_texts_is_no_literal(self):
        rules = '%%\n"false" return INT;\n[0-9]+ return INT;\n"if" return IF;\n'
        written = self.output("%token INT IF\n%%\ns: IF INT", *self.scanner(rules), "--emit-cpp")
        self.assertIn('lr::token int_{"INT", "false"}', written)
        self.assertIn('s.is("if", int_)', written)

    def test_control_characters_are_escaped(self):
        grammar, lexer = '%%\ns: "\u202e" | "\\033" | s s', self.scanner("%%\n. ;\n")
        for arguments in ["--emit-cpp"], ["--html", "-"], [*lexer, "--parse", b"\xe2\x80\xae \x1b \xff", "--html", "-"]:
            done = self.lab(grammar, *arguments)
            self.assertNotRegex(done.stdout + done.stderr, "[\u202e\x1b]")
            self.assertRegex(done.stdout, r"\\342\\200\\256|\\u\{202E\}")
        self.assertIn(r"\u{202E} \x1B \xFF", done.stdout)

    def test_an_action_that_is_not_understood_is_warned_of_and_marked(self):
        for action, code, ported in [
            ("return look_up(yytext);", "return look_up(yytext)", "is a syntax error"),
            ("{ yyless(1); return A; }", "yyless(1)", "returns A"),
            ("{ if (depth) return B; else BEGIN(0); }", "if(depth)return B", "returns B"),
            ("{ yylval.c = input(); }", "yylval.c=input()", "skips its text"),
            ("REJECT;", "REJECT", "skips its text"),
            ("BEGIN(caller);", "BEGIN(caller)", "skips its text"),
            ("return deep ? A : B;", "return deep?A:B", "returns B"),
            ("return D;", "return D", "is a syntax error"),
        ]:
            written = self.output(ANY_TOKENS, *self.scanner(f"%%\nx return A;\ny+ {action}\n"), "--emit-cpp")
            said = f"the action has `{re.escape(code)}.*`, which is not ported: the rule {ported}"
            self.assertRegex(self.warnings, f"(?m)^s.l:3:1: warning: {said}$")
            self.assertRegex(written, f"// PORT: s.l:3: {said}")

    def test_what_is_left_for_a_hand_still_builds(self):
        rules = "%x raw\n%%\n[a-z]+ return A;\nif return B;\n\\' if (1) BEGIN(raw);\n<raw>[^']+ return C;\n"
        written = self.output(ANY_TOKENS, *self.scanner(rules), "--emit-cpp")
        self.assertIn("s.l:4:1: warning: earlier rules take all that this one matches", self.warnings)
        self.assertIn("g.y:1:10: warning: the ported scanner never returns B", self.warnings)
        (self.folder / "ported.cpp").write_text(written + 'static_assert(g_grammar::parser::accepts("if a"));')
        self.compile("ported.cpp", "-fsyntax-only")

    def test_errors_name_their_place(self):
        for rules, place, cause in [
            ("a return A;", "2:1", "no %%"), ("%%\n{b} ;", "2:1", "b is not defined"), ("%%\n<S>a ;", "2:2", "S is not declared"),
            ("%%\n[a ;", "2:1", "never closed"), ("%%\n(a b) ;", "2:1", "a blank ends a pattern"), ('%%\n"a ;', "2:1", "not closed"),
            ("%%\na { ;\n", "2:3", "no closing }"), ("%%\na |", "2:3", "no rule follows"), ("%%\na/b/c ;", "2:4", "one trailing context"),
            ("d {d}\n%%\n{d} ;", "1:3", "defined by itself"), ("%%\n<*>{\na ;", "2:1", "no closing }"), ("%{\n%%", "1:1", "no closing %}"),
            ("d\u00A0a\n%%", "1:2", "no-break space"), ("%%\na{1001} ;", "1:1", "of line 2, has a bad pattern"),
            ("d}|a[b-x])c{d}{2}\n%%\na{d}{2}", "1:12", "defined by itself"), ("%%\na" + "?" * 101, "2:102", "limit of 100"),
            *(("%%\n" + part * 300_000 + "a ;", "2:1", "limit of 256 KiB") for part in ("a", "a|", "a?", '"a"')),
        ]:
            done = self.lab(ANY_TOKENS, *self.scanner(rules + "\n"))
            self.assertEqual(done.returncode, 1, rules)
            self.assertRegex(done.stderr, f"^s.l:{place}: .*{re.escape(cause)}")

    def test_files_as_they_are_saved(self):
        clean = self.output(GRAMMAR, *self.scanner(SCANNER), "--emit-cpp")
        for saved in SCANNER.replace("\n", "\r\n").encode("utf-8-sig"), SCANNER.encode("utf-16"):
            self.assertEqual(self.output(GRAMMAR, *self.scanner(saved), "--emit-cpp"), clean)

    def test_real_text_is_traced(self):
        done = self.lab(GRAMMAR, *self.scanner(SCANNER), "--parse", "a = 1;\nb = ;")
        self.assertRegex(done.stderr, "^--parse:2:5: unexpected ';'")
        page = self.output(GRAMMAR, "--lexer", "s.l", "--parse", 'a = "<b>";', "--html", "-")
        self.assertIn("<span id=t0>a</span> <span id=t1>=</span> <span id=t2>&quot;</span><span id=t3>&lt;b&gt;</span>", page)
        self.assertIn("data-token=t3", page)


unittest.main()
