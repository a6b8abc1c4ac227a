"""The tutorial shows the program's real output. With --update, this rewrites the page so that it does."""
import re
import shlex
import sys
import unittest

from lab import ROOT, Case

PAGE = ROOT / "docs" / "tutorial.md"


class Tutorial(Case):
    def rerun(self, found):
        program, *arguments = shlex.split(found[1])
        if program == "cat":
            (self.folder / arguments[0]).write_text(found[2], "utf-8")
            return found[0]
        return f"$ {found[1]}\n{self.command(*arguments, check=True).stdout}"

    def test_output_is_real(self):
        real, count = re.subn(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", self.rerun, PAGE.read_text("utf-8"), flags=re.M)
        if "--update" in sys.argv:
            PAGE.write_text(real, "utf-8")
        self.assertGreater(count, 0)
        self.assertEqual(PAGE.read_text("utf-8"), real, f"run: LR_LAB=build/lr-lab python3 {__file__} --update")


unittest.main(argv=sys.argv[:1])
