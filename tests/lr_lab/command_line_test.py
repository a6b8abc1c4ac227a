"""Options, exit statuses and DOT."""
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from lab import EXPRESSION, Case

SUMMARY = "rules=6 states=12 shift/reduce=0 reduce/reduce=0\n"


class CommandLine(Case):
    def test_help(self):
        done = self.command("--help")
        self.assertEqual(done.returncode, 0)
        for option in "--method", "--show", "--parse", "--dot", "--html", "--emit-cpp":
            self.assertIn(option, done.stdout)

    def test_the_default_is_the_summary(self):
        self.assertEqual(self.output(EXPRESSION), SUMMARY)
        self.assertEqual(self.command("--method=slr", "-", input=EXPRESSION).stdout, SUMMARY)
        self.assertEqual(self.output(EXPRESSION, "--show", "summary,summary"), SUMMARY + "\n" + SUMMARY)

    def test_bad_commands(self):
        for arguments, cause in [(["--method", "ll1"], "not 'll1'"), (["--show"], "needs a value"),
                                 (["--shwo"], "unknown option --shwo"), (["--parse", "id", "+"], "in quotes"),
                                 (["--html", "no/page.html"], "no/page.html: No such"), (["--html", "./g.bnf"], "overwrite")]:
            done = self.lab(EXPRESSION, *arguments)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(cause, done.stderr)
        for arguments, cause in [([], "no FILE"), (["absent"], "absent: No such file"), (["."], "Is a directory")]:
            done = self.command(*arguments)
            self.assertEqual(done.returncode, 1)
            self.assertIn(cause, done.stderr)

    def test_a_conflict_is_no_error(self):
        self.assertIn("shift/reduce", self.output("E -> E + E | id", "--show", "conflicts"))

    def test_tokens(self):
        for tokens in "id*id+id", " id '*' \"id\"\n+ id $ ":
            self.assertEqual(self.right_parse(EXPRESSION, tokens), "6 4 6 3 2 6 4 1")
        self.assertEqual(self.right_parse("A -> | a", ""), "1")
        done = self.lab(EXPRESSION, "--parse", "id + idea")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, "^--parse:1:6: .*idea.* is not a terminal")

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_names_stay_text_in_dot(self):
        names = ["<", '"', "&lt;", "{|}"]
        text = "S -> " + " ".join(f"'{name}'" for name in names)
        for arguments in [], ["--parse", " ".join(names)]:
            graph = self.output(text, "--dot", *arguments).encode()
            picture = subprocess.run(["dot", "-Tsvg"], input=graph, capture_output=True, check=True).stdout
            labels = [each.text for each in ElementTree.fromstring(picture).findall(".//{*}text")]
            self.assertLessEqual(set(names), set(labels))


unittest.main()
