"""BNF as people type it."""
import unittest

from lab import EXPRESSION, Case

RULES = ["E -> E + T", "E -> T", "T -> T * F", "T -> F", "F -> ( E )", "F -> id"]


class Bnf(Case):
    def test_spellings_of_one_grammar(self):
        for text in [
            EXPRESSION,
            EXPRESSION.replace("->", "→").replace(" ", "\u00a0"),
            EXPRESSION.replace("->", "::=").rstrip(),
            EXPRESSION.replace("->", ":").replace("\n", " ;\n"),
            EXPRESSION.replace(" ", ""),
            EXPRESSION.replace(" |", "\n|"),
            EXPRESSION.replace(" |", " |\n\t"),
            EXPRESSION.replace(" |", "\n  ->"),
            EXPRESSION.replace(" ->", "\n  ::="),
            EXPRESSION.rstrip().replace("\n", "; "),
            "# sums\nE -> E '+' T // left\nE -> T\n\n/* a\n b */ T -> T \"*\" F | F # c\nF -> ‘(’ E “)” | 'id'",
        ]:
            with self.subTest(text):
                self.assertEqual(self.rules(text), RULES)
                self.assertEqual(self.warnings, "")

    def test_encodings_and_line_breaks(self):
        for encoding in "utf-8", "utf-16-le", "utf-16-be":
            for mark, line_break in ("", "\r"), ("\ufeff", "\r\n"):
                text = mark + EXPRESSION.replace("->", "→").replace("\n", line_break)
                self.assertEqual(self.rules(text.encode(encoding)), RULES)
        self.assertEqual(self.rules("A -> a\r\nA -> b\rA -> c\n\r"), ["A -> a", "A -> b", "A -> c"])
        self.refuses("A -> b\r\nA -> café".encode("latin-1"), "2:9", "0xE9 is not UTF-8")
        self.refuses("A -> b".encode("utf-32"), "1:1", "UTF-32")

    def test_empty_alternatives(self):
        for nothing in "ε", "ϵ", "", "%empty", "''", "epsilon", "λ":
            self.assertEqual(self.rules(f"A -> a A | {nothing}\n"), ["A -> a A", "A -> (empty)"])
        self.assertEqual(self.rules("A -> | 'ε'"), ["A -> (empty)", "A -> ε"])

    def test_names_and_signs(self):
        self.assertEqual(self.rules("<a b> ::= <a b> <= größe | E'\nE' -> if-stmt || x ;"),
                         ["<a b> -> <a b> <= größe", "<a b> -> E'", "E' -> if-stmt || x ;"])
        self.assertEqual(self.rules("E->E-T|T\nT->x")[0], "E -> E - T")
        self.assertEqual(self.right_parse("S -> '|' '->' '#' '\\'' 'S' | S 'a b'", "| -> # ' S 'a b'"), "1 2")

    def test_precedence_and_start(self):
        text = "%left -\n%precedence sign\n%start E\nN -> id\nE -> E - E | - E %prec sign | N"
        self.assertEqual(self.counts(text)[2:], (0, 0))
        self.assertEqual(self.right_parse(text, "- id - id"), "1 4 3 1 4 2")

    def test_errors(self):
        self.refuses("", "1:1", "no rules")
        self.refuses("E -> T\nT id x", "2:1", "expected ->")
        self.refuses("E -> T\nT", "2:1", "expected ->")
        self.refuses("| a", "1:1", "expected a rule")
        self.refuses("-> a", "1:1", "no left side")
        self.refuses("A B -> a", "1:1", "one name")
        self.refuses("A → a B → b", "1:7", "middle of a line")
        self.refuses("A -> 'a", "1:6", "quote is not closed")
        self.refuses("A -> '\\q'", "1:7", "unknown escape")
        self.refuses("A -> a /* b", "1:8", "no closing */")
        self.refuses("A -> A a", "1:1", "derives no sentence")
        self.refuses("%start b\nA -> b", "1:8", "%start")
        self.refuses("%left + +\nA -> a + a", "1:9", "already has a precedence")
        self.refuses("A -> " + " | ".join(f"t{number}" for number in range(5000)), "1:1", "terminals")

    def test_doubtful_readings_warn(self):
        self.warns("S -> aSb | c", "1:6", "put spaces")
        self.warns("S -> a b* c", "1:9", "EBNF")
        self.warns("<s> ::= <t>", "1:9", "no rules")
        self.warns("S -> a ;", "1:8", "read as a terminal")
        self.warns("S ->\n | a\n | b", "2:2", "empty")
        self.warns("S -> a\nU -> b", "2:1", "not reached")
        self.warns("S -> A\nA -> A | a", "2:1", "derives itself")


unittest.main()
