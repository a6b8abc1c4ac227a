"""The same counts as Bison itself, on the examples that its package installs."""
import gzip
import os
import re
import subprocess
import unittest
from pathlib import Path

from lab import HERE, Case

EXAMPLES = Path(os.environ.get("BISON_EXAMPLES", "/usr/share/doc/bison/examples"))
FILES = sorted(path for path in EXAMPLES.rglob("*") if re.search(r"\.yy?(\.gz)?$", path.name))


# The corners of the manual's chapter on grammar files.
CORNERS = r"""
%% s: 'a' { puts(PRIxPTR"(x"); } | 'b' { f("g()"); } | 'c';
%% s: 'a' { if (x) <% '}'; %> "\"}"; /* } */ } 'b' { n = 1'000'000 <<% 2 %>; } | 'c';
%% s: 'a' { // \⏎ } ⏎ } | 'b';
%no-default-prec %left '+' '*' %% e: e '+' e | e '*' e %prec '*' | 'n';
%no-default-prec %default-prec %left '+' %% e: e '+' e | 'n';
%token X %left '+' %% e: e '+' e %prec X | 'n';
%left '+' %% e: e '+' 'k' e | 'n';
%left "+" %token PLUS 300 "+" %% e: e PLUS e | e "+" 'x' | 'n';
%precedence 'i' %precedence 'e' %% s: 'i' s | 'i' s 'e' s | 'x';
%nonassoc '<' %binary '>' %% e: e '<' e | e '>' e | 'n';
%token <a> A 0x101 _("a") <std::pair<b, c>> B.c-d %% s: "a" B.c-d;
%union { int n; } %% s[all]: t[one] <n>{ $$ = 1; }[mid] t { } { }; t: %empty | '\x41' | 'A' '\101';
%% s: t u; %left 'x'; t: 'x'; %token U; u: U;;; u: 'y' | ; | 'z'
%code requires { } %code { } %param { int a } { int b } %printer { } <*> <> %% s: error YYUNDEF;
%name-prefix="x" %define parse.trace %define api.pure full %require "3.2" %% s: 'a' %% } {
%glr-parser %% s: 'a' %dprec 1 %merge <m> | 'a' %dprec 2 | %?{ x } 'b';
%% s: LATE e; e: '-' e %prec LATE | 'n';
%% s[ /* all */ all // of it ⏎ ]: 'a'[/**/one] 'b';
%expect 0x1 %% e: e '+' e | 'n';
%left 'a' %% s: x 'a' | 'a' 'b' e; x: %prec 'a'; e: e '+' e | 'n';
%define lr.keep-unreachable-state %left 'a' %% s: x 'a' | 'a' 'b' e; x: %prec 'a'; e: e '+' e | 'n';
%define lr.keep-unreachable-state false %left 'a' %% s: x 'a' | 'a' 'b' e; x: %prec 'a'; e: e '+' e | 'n';
%nterm <n> t %type <n> 'a' "b" %start t %% s: 'a'; t: s "b" | t
""".strip().splitlines()


class BisonExamples(Case):
    file_name = "g.y"

    def bison_counts(self, lr_type):
        command = ["bison", "-Wnone", f"-Flr.type={lr_type}", "--report=state", "--report-file=report", "g.y"]
        if b"api.header.include" in (self.folder / "g.y").read_bytes():
            command.append("-d")
        (self.folder / "report").unlink(missing_ok=True)
        # The report is written even where %expect does not hold for this lr.type.
        subprocess.run(command, cwd=self.folder, env={**os.environ, "LC_ALL": "C"}, capture_output=True)
        report = (self.folder / "report").read_text()
        grammar = report[re.search(r"^Grammar$", report, re.M).end():report.index("\nTerminals, with")]
        return (len(re.findall(r"^ +\d+ ", grammar, re.M)) - 1,
                len(re.findall(r"^State \d+$", report, re.M)) - 1,
                *(sum(map(int, re.findall(rf"^State \d+ conflicts:.* (\d+) {kind}/reduce", report, re.M)))
                  for kind in ("shift", "reduce")))

    def compare(self, text):
        is_general = b"%glr-parser" in (text if isinstance(text, bytes) else text.encode())
        self.assertEqual(self.counts(text, *(["--method", "lalr"] if is_general else [])), self.bison_counts("lalr"))
        self.assertEqual(self.counts(text, "--method", "canonical"), self.bison_counts("canonical-lr"))

    def test_sample(self):
        self.compare((HERE / "sample.y").read_bytes())

    def test_corners(self):
        for text in CORNERS:
            with self.subTest(text):
                self.compare(text.replace("⏎", "\n"))

    @unittest.skipUnless(FILES, f"Bison's examples are not in {EXAMPLES}; set BISON_EXAMPLES")
    def test_examples(self):
        for path in FILES:
            with self.subTest(str(path)):
                self.compare(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())


unittest.main()
