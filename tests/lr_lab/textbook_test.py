"""The known answers of the standard treatment of LR parsing, through the program."""
import re
import unittest

from lab import Case

GRAMMARS = {
    "expression": "E → E + T | T; T → T * F | F; F → ( E ) | id",
    "operator": "S → S o A | A; A → i | ( S )",
    "pairs": "S → A A; A → a A | b",
    "handles": "S → f A B e; A → A g c | g; B → d",
    "lists": "S → ( L ) | id; L → L , S | S",
    "ambiguous": "E → E + E | E * E | ( E ) | id",
    "assignment": "S → L = R | R; L → * R | id; R → L",
    "merged": "S → get K ! | get T ? | put K ? | put T !; K → id; T → id",
    "unbounded": "S → A | B; A → ( A ) | ( ); B → ( B ) ) | ( ) )",
    "optional": "D → A B fn; A → ε | @; B → ε | pub",
}
EXPRESSION = GRAMMARS["expression"]

# States, shift/reduce and reduce/reduce conflicts under each of these.
METHODS = "lr0", "slr", "lalr", "canonical"
COUNTS = {
    "expression": [(12, 2, 0), (12, 0, 0), (12, 0, 0), (22, 0, 0)],
    "operator": [(9, 0, 0), (9, 0, 0), (9, 0, 0), (16, 0, 0)],
    "pairs": [(7, 0, 0), (7, 0, 0), (7, 0, 0), (10, 0, 0)],
    "handles": [(10, 0, 0), (10, 0, 0), (10, 0, 0), (10, 0, 0)],
    "lists": [(9, 0, 0), (9, 0, 0), (9, 0, 0), (13, 0, 0)],
    "ambiguous": [(10, 4, 0), (10, 4, 0), (10, 4, 0), (18, 8, 0)],
    "assignment": [(10, 1, 0), (10, 1, 0), (10, 0, 0), (14, 0, 0)],
    "merged": [(13, 0, 6), (13, 0, 2), (13, 0, 2), (14, 0, 0)],
    "unbounded": [(12, 1, 0), (12, 1, 0), (12, 1, 0), (20, 1, 0)],
    "optional": [(7, 2, 0), (7, 0, 0), (7, 0, 0), (7, 0, 0)],
}

SLR_TABLE = """
    state id +  *  (  )   $   E T F
    0     s5 .  .  s4 .   .   1 2 3
    1     .  s6 .  .  .   acc . . .
    2     .  r2 s7 .  r2  r2  . . .
    3     .  r4 r4 .  r4  r4  . . .
    4     s5 .  .  s4 .   .   8 2 3
    5     .  r6 r6 .  r6  r6  . . .
    6     s5 .  .  s4 .   .   . 9 3
    7     s5 .  .  s4 .   .   . . 10
    8     .  s6 .  .  s11 .   . . .
    9     .  r1 s7 .  r1  r1  . . .
    10    .  r3 r3 .  r3  r3  . . .
    11    .  r5 r5 .  r5  r5  . . .
"""


def rows(listing):
    """Each line of an aligned table, as its cells by their headings."""
    heading, *lines = listing.splitlines()
    starts = [word.start() for word in re.finditer(r"\S+", heading)]
    return [{name: line[start:end].strip() for name, start, end in zip(heading.split(), starts, [*starts[1:], None])}
            for line in lines]


def moves(trace):
    return [re.search(r"\$ +(\w+)", line)[1] for line in trace.split("\n\n")[0].splitlines()[1:]]


class Textbook(Case):
    def states(self, name, method):
        listing = self.output(GRAMMARS[name], "--method", method, "--show", "items")
        return [[" ".join(line.split()) for line in state.splitlines() if "->" in line] for state in listing.split("\n\n")]

    def sets(self, name, column):
        listing = self.output(GRAMMARS[name], "--show", "sets").split("\n\n")[1]
        return {row["symbol"]: set(row[column].split()) for row in rows(listing)}

    def test_counts(self):
        for name, expected in COUNTS.items():
            self.assertEqual([self.counts(GRAMMARS[name], "--method", each)[1:] for each in METHODS], expected, name)
        self.assertEqual(self.counts(GRAMMARS["merged"]), (6, 14, 0, 0))

    def test_weakest_method(self):
        for name, verdict in [("pairs", "is LR(0)"), ("expression", "is SLR"), ("assignment", "is LALR"),
                              ("merged", "is minimal LR(1)"), ("unbounded", "every method has a conflict")]:
            self.assertIn(verdict, self.output(GRAMMARS[name], "--show", "methods"))

    def test_sets(self):
        self.assertEqual(self.sets("expression", "FIRST"), dict.fromkeys("ETF", {"(", "id"}))
        self.assertEqual(self.sets("expression", "FOLLOW"), {"E": set("+)$"), "T": set("+*)$"), "F": set("+*)$")})
        self.assertEqual(self.sets("operator", "FOLLOW"), dict.fromkeys("SA", set("o)$")))
        self.assertEqual(self.sets("optional", "nullable"), {"D": {"no"}, "A": {"yes"}, "B": {"yes"}})

    def test_items(self):
        expression = self.states("expression", "lr0")
        self.assertEqual(len(expression[0]), 7)
        self.assertEqual(expression[1], ["* E' -> E .", "* E -> E . + T"])
        self.assertEqual([item.startswith("*") for item in expression[6]], [True, False, False, False, False])
        self.assertEqual(len(self.states("operator", "lr0")[0]), 5)
        self.assertEqual(self.states("pairs", "canonical")[0],
                         ["* S' -> . S [$]", "S -> . A A [$]", "A -> . a A [a b]", "A -> . b [a b]"])
        items = {item for state in self.states("optional", "lr0") for item in state}
        self.assertEqual({item for item in items if "A ->" in item and "@" not in item}, {"A -> ."})

    def test_slr_table(self):
        heading, *lines = (line.split() for line in SLR_TABLE.strip().splitlines())
        expected = [{name: cell.strip(".") for name, cell in zip(heading, line)} for line in lines]
        self.assertEqual(rows(self.output(EXPRESSION, "--method", "slr", "--show", "table")), expected)

    def test_right_parses(self):
        for name, tokens, expected in [
            ("expression", "id * id + id", "6 4 6 3 2 6 4 1"),
            ("expression", "( id + id ) * id", "6 4 2 6 4 1 5 4 6 3 2"),
            ("operator", "i o i", "3 2 3 1"),
            ("pairs", "a b b", "3 2 3 1"),
            ("handles", "f g g c d e", "3 2 4 1"),
            ("lists", "( id , ( id ) )", "2 4 2 4 1 3 1"),
        ]:
            self.assertEqual(self.right_parse(GRAMMARS[name], tokens), expected)

    def test_moves(self):
        self.assertEqual(moves(self.output(EXPRESSION, "--method", "slr", "--parse", "id * id + id")),
                         "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc".split())

    def test_every_method_stops_at_the_error(self):
        for method in *METHODS, "minimal":
            done = self.lab(EXPRESSION, "--method", method, "--parse", "id + * id")
            self.assertEqual((done.returncode, done.stderr), (1, "--parse:1:6: unexpected '*'; expected '(' or id\n"
                                                                 "--parse:1:6: repair: missing id before '*'\n"))
            self.assertEqual("".join(move[0] for move in moves(done.stdout)), "srrrse")


unittest.main()
