"""LR(k), GLR and repairs."""
import unittest

from lab import EXPRESSION, Case

YACC = "G -> R | G R\nR -> id : B\nB -> B id | %empty\n"
THIRD = "S -> A x x y | B x x z\nA -> a\nB -> a\n"
LATE = "S -> a X m c | a Y m d | b X m d | b Y m c\nX -> e\nY -> e\n"
UNBOUNDED = "S -> A | B\nA -> ( A ) | ( )\nB -> ( B ) ) | ( ) )\n"


class Methods(Case):
    def test_the_least_k(self):
        for grammar, k in (YACC, 2), (THIRD, 3), (LATE, 2):
            self.assertIn(f"the weakest method with no conflict is LR({k})", self.output(grammar, "--show", "methods"))
            self.assertIn(f"use lr::lr_k<{k}>", self.output(grammar, "--show", "conflicts"))
            self.assertEqual(self.counts(grammar, "--method", f"lr{k}")[2:], (0, 0))
        self.assertEqual(self.counts(THIRD, "--method", "lr2")[2:], (0, 1))
        self.assertIn("every method has a conflict", self.output(UNBOUNDED, "--show", "methods"))

    def test_the_deeper_table(self):
        shown = self.output(THIRD, "--method", "lr3", "--show", "sets,table")
        self.assertRegex(shown, r"(?s)FIRST_3\nS +a x x\n.*x x y +r3\n +\d+ +x x z +r4\n")
        self.output(THIRD, "--method", "lr3", "--html", "page.html")
        self.assertIn("x x z", (self.folder / "page.html").read_text().partition("Further lookahead")[2])
        self.assertEqual(self.right_parse(LATE, "b e m c", "--method", "lr2"), "6 4")

    def test_splits(self):
        self.assertRegex(self.output(UNBOUNDED, "--method", "glr", "--parse", "( ( ) ) ) )"), r"s\d+  \(split; not r4\)")
        self.assertIn("ambiguous text 'n + n + n'", self.lab("E -> E + E | n\n", "--method", "glr", "--parse", "n + n + n").stderr)
        self.assertIn("--parse:1:11: unexpected end of input; expected ')'",
                      self.lab(UNBOUNDED, "--method", "glr", "--parse", "( ( ) ) ) ").stderr)

    def test_repairs(self):
        self.assertEqual(self.lab(EXPRESSION, "--parse", "id + * id + ( id + id").stderr.splitlines()[1:],
                         ["--parse:1:6: repair: missing id before '*'", "--parse:1:22: repair: missing ')' before end of input"])


class BisonFiles(Case):
    file_name = "g.y"

    def test_dprec(self):
        grammar = "%glr-parser\n%%\ns: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';\n"
        self.assertEqual(self.right_parse(grammar, "x"), "4 2")
        (self.folder / "g.cpp").write_text(self.output(grammar, "--emit-cpp") + 'static_assert(g_grammar::parser::parse("x").has_value());\n')
        self.compile("-fsyntax-only", "g.cpp")


unittest.main()
