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

    def compare(self, path):
        text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        self.assertEqual(self.counts(text), self.bison_counts("lalr"))
        self.assertEqual(self.counts(text, "--method", "canonical"), self.bison_counts("canonical-lr"))

    def test_sample(self):
        self.compare(HERE / "sample.y")

    @unittest.skipUnless(FILES, f"Bison's examples are not in {EXAMPLES}; set BISON_EXAMPLES")
    def test_examples(self):
        for path in FILES:
            with self.subTest(str(path)):
                self.compare(path)


unittest.main()
