"""Running the program that the variable LR_LAB names, for the tests beside this file."""
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PROGRAM = os.path.abspath(os.environ["LR_LAB"])
EXPRESSION = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"


def skip(why):
    print("Skipped:", why)
    sys.exit(77)


class Case(unittest.TestCase):
    maxDiff = None
    file_name = "g.bnf"

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def command(self, *arguments, **options):
        return subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, encoding="utf-8", **options)

    def lab(self, grammar, *arguments, **options):
        (self.folder / self.file_name).write_bytes(grammar if isinstance(grammar, bytes) else grammar.encode())
        return self.command(self.file_name, *arguments, **options)

    def output(self, grammar, *arguments, **options):
        done = self.lab(grammar, *arguments, **options)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.warnings = done.stderr
        return done.stdout

    def compile(self, *arguments):
        done = subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                               f"-I{ROOT}/include", "-idirafter", os.environ.get("HANA_INCLUDE_DIR", "/usr/include"),
                               *arguments], cwd=self.folder, capture_output=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stderr[:4000])

    def counts(self, grammar, *arguments):
        """Rules, states, shift/reduce and reduce/reduce conflicts."""
        summary = self.output(grammar, "--show", "summary", *arguments)
        found = re.fullmatch(r"rules=(\d+) states=(\d+) shift/reduce=(\d+) reduce/reduce=(\d+)\n", summary)
        self.assertTrue(found, summary)
        return tuple(map(int, found.groups()))

    def rules(self, grammar):
        """The rules as they were understood, without the augmented one."""
        listing = self.output(grammar, "--show", "sets")
        return [" ".join(rule.split()) for rule in re.findall(r"^ *\d+ +(.* -> .*)$", listing, re.M)][1:]

    def right_parse(self, grammar, tokens, *arguments):
        return re.search(r"^Right parse:\n(.*)$", self.output(grammar, "--parse", tokens, *arguments), re.M)[1]

    def refuses(self, grammar, place, cause, *arguments):
        done = self.lab(grammar, *arguments)
        self.assertEqual((done.returncode, done.stdout), (1, ""), grammar)
        self.assertRegex(done.stderr, f"^{self.file_name}:{place}: .*{re.escape(cause)}")

    def warns(self, grammar, place, cause):
        done = self.lab(grammar)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stderr, f"(?m)^{self.file_name}:{place}: warning: .*{re.escape(cause)}")
