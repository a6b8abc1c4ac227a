"""ANTLR 4 grammars: their trees, their lexers, their mistakes, and the C++ that is written for them."""
import re
import subprocess
import unittest

from lab import HERE, Case

TINY = (HERE / "Tiny.g4").read_text()
LEXER = r"""lexer grammar Words;
import Digits;
tokens { TEXT }
OPEN : '<' -> pushMode(TAG) ;
QUOTE : '"' -> more, mode(STRING) ;
WORD : ~[<"0-9 ]+ -> type(TEXT) ;
SPACE : ' '* -> skip ;
mode TAG;
CLOSE : '>' -> popMode ;
ITEM : I T E M ;
NAME : [a-zA-Z]+ ;
fragment I : [iI] ; fragment T : 't' | 'T' ; fragment E : [Ee] ; fragment M : [mM] ;
mode STRING;
QUOTED : '"' -> mode(DEFAULT_MODE) ;
INSIDE : . -> more ;
"""
PARSER = """parser grammar Page;
options { tokenVocab = Words; }
page : (TEXT | NUMBER | tag | quoted)* EOF ;
tag : '<' (ITEM | other) ('>' | EOF) ;
other : ~(ITEM | '>') ;
quoted : QUOTED ;
"""


class Antlr(Case):
    file_name = "g.g4"

    def tree(self, grammar, text, *arguments):
        return self.output(grammar, "--parse", text, *arguments).strip()

    def test_operators(self):
        expected = {
            "1 + 2 * 3 - 4": "((1 + (2 * 3)) - 4)",
            "1 ^ 2 ^ 3 !": "(1 ^ (2 ^ (3 !)))",
            "- 1 ^ 2 * 3": "((- (1 ^ 2)) * 3)",
            "1 * not 2 * 3 and 4": "((1 * (not (2 * 3))) and 4)",
            "1 + 2 is odd * 3 + 4": "((((1 + 2) is odd) * 3) + 4)",
            "1 and 2 is odd + 3": "(1 and ((2 is odd) + 3))",
            "(a) - b": "(([ a ]) - b)",
            "(a) b * c": "(([ a ] b) * c)",
        }
        for text, shape in expected.items():
            found = self.tree(TINY, text, "--start", "value")
            found = re.sub(r'\([A-Z]+ ("\w+")\)', r"\1", found).replace('"("', "[").replace('")"', "]")
            self.assertEqual(re.sub(r"\((\w)\)", r"\1", re.sub(r'value |"', "", found)), shape)

    def test_ambiguity_case_and_comments(self):
        self.assertEqual(self.tree(TINY, "IF a then if b THEN say 1; /* x /* y */ */ else say 字;"),
                         '(program (statement "IF" (value (NAME "a")) "then" (statement "if" (value (NAME "b")) "THEN" '
                         '(statement "say" (value (NUMBER "1")) ";") (NOTE "/* x /* y */ */") "else" '
                         '(statement "say" (value (NAME "字")) ";"))))')
        self.assertEqual(self.tree(TINY, "/*" * 200 + "*/" * 200).count("NOTE"), 1)
        choices = "grammar G; s : (a | b) b?? c* EOF; a : 'x'; b : 'x' 'x'?; c : 'x';"
        self.assertEqual(self.tree(choices, "xxx"), '(s (a "x") (c "x") (c "x"))')
        self.assertEqual(self.tree("grammar G; s : b+ ; b : '<' .*? '>' ; X : 'x' ;", "<xx><>"), '(s (b "<" "x" "x" ">") (b "<" ">"))')

    def test_lazy_loop_behind_a_shorter_alternative(self):
        grammar = "grammar G; s : RAW+ ; RAW : 'r' ('<' 'a'* '<' | '<<<' .*? '>') 'i'? ;"
        self.assertEqual(self.tree(grammar, "r<<<x>ir<<r<<<>"), '(s (RAW "r<<<x>i") (RAW "r<<") (RAW "r<<<>"))')

    def test_split_grammar(self):
        (self.folder / "Words.g4").write_text(LEXER)
        (self.folder / "Digits.g4").write_text("lexer grammar Digits; NUMBER : [0-9]+ ; SPACE : '0' ;")
        expected = ('(page (TEXT "a") (NUMBER "0") (tag "<" "iTem" ">") (quoted (more "\\"") (more "<") "\\"") '
                    '(tag "<" (other (NAME "b")) (EOF "")) (EOF ""))')
        self.assertEqual(self.tree(PARSER, 'a 0<iTem>"<"<b'), expected)
        self.assertEqual(self.tree(PARSER.replace("Words", "Elsewhere"), 'a 0<iTem>"<"<b', "--lexer", "Words.g4"), expected)

    def test_code_and_dead_tokens_get_warnings(self):
        grammar = "grammar G;\n@members { int a = '}'; }\ns : {a}? A {b();} ;\nA : 'a'+ ;\nB : 'a' ;"
        written = self.output(grammar, "--emit-cpp")
        self.assertEqual(self.warnings.splitlines(), [
            "g.g4:2:1: warning: this code is not run",
            "g.g4:3:5: warning: this predicate is taken to be true",
            "g.g4:3:12: warning: this code is not run",
            "g.g4:5:1: warning: earlier rules take all that this one matches, so it is dropped"])
        self.assertIn("// PORT: g.g4:3: predicate is taken to be true: {a}; code is not run: {b();}.", written)

    def test_mistakes(self):
        for rules, message in [
            ("s : t ;", "2:5: rule t is not defined"),
            ("s : A ; s : A ;", "2:9: rule s is defined twice"),
            ("s : A ; A : B ;", "2:13: the lexer has no rule B"),
            ("s : A ; A : 'a' -> mode(M) ;", "2:25: the lexer has no mode M"),
            ("s : A ; A : [z-a] ;", "2:14: the range is out of order"),
            ("s : A ; A : ~'ab' ;", "2:13: ~ takes only characters"),
            (r"s : A ; A : [\p{Emoji}] ;", "2:14: this property is not supported"),
            ("s : { ;", "2:5: the '{' of this code is never closed"),
            ("s : A", "2:6: unexpected end of input"),
            ("import H; s : 'a' ;", "2:8: H.g4: No such file"),
            ("A : 'a' ;", "1:1: the grammar has no rule of a parser"),
        ]:
            done = self.lab("grammar G;\n" + rules, "--parse", "a")
            self.assertEqual(done.returncode, 1)
            self.assertIn("g.g4:" + message, done.stderr)

    def test_emitted_cpp_gives_the_same_tree(self):
        text = "if a then if (b) - 1 then say 1 * not 2 * 3, 4; /* /* */ */ else say 5;"
        (self.folder / "main.cpp").write_text(self.output(TINY, "--emit-cpp") + f"""
            #include <rightmost/tree.hpp>
            int main() {{
                const auto tree = *rightmost::tree<g_grammar::parser>("{text}");
                return to_sexp(tree) != R"x({self.tree(TINY, text)})x" || tree.root().children()[0].field("test")->text() != "a";
            }}""")
        self.compile("main.cpp", "-o", "main")
        self.assertEqual(subprocess.run([self.folder / "main"]).returncode, 0)


if __name__ == "__main__":
    unittest.main()
