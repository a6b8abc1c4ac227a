#!/usr/bin/env python3
"""usage: names.py CLANG

Each name that the headers declare outside `detail` must be used by a test in this folder, and have an entry in the manual.
"""
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

source = "".join(f"#include <rightmost/{header.name}>\n" for header in (ROOT / "include/rightmost").glob("*.hpp"))
declared = subprocess.run([sys.argv[1], "-std=c++20", f"-I{ROOT / 'include'}", "-fsyntax-only", "-Xclang", "-ast-list",
                           "-xc++", "-"], input=source, check=True, stdout=subprocess.PIPE, text=True).stdout
names = set(re.findall(r"^rightmost::((?:json::|toml::|ini::|yaml::)?[a-z]\w*)$", declared, re.MULTILINE)) - {"detail"}
tests = "".join(path.read_text() for path in HERE.glob("*.cpp"))
index = dict(re.findall(r"\[`(.+?)`\]\((.+?)\)", (ROOT / "docs/names.md").read_text()))


def section(link):
    page, _, anchor = link.partition("#")
    prose = re.sub(r"```.*?```", "", (ROOT / "docs" / page).read_text(), flags=re.DOTALL)
    parts = re.findall(r"^#+ (.*)\n((?:(?!#).*\n)*)", prose, re.MULTILINE)
    return next(text for title, text in parts if anchor in ("", re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")))


wrong = [f"lr::{name} is in no test of tests/public" for name in names if not re.search(rf"\blr::{name}\b", tests)]
wrong += [f"lr::{name} is not in docs/names.md" for name in names - set(index) - {"json", "toml", "ini", "yaml"}]
wrong += [f"lr::{name} is no public name, or {link} lacks it" for name, link in index.items()
          if name not in names or not re.search(rf"`[^`\n]*\b{name}\b", section(link))]
print(*sorted(wrong), f"{len(names)} public names, {len(wrong)} faults", sep="\n")
sys.exit(1 if wrong or not names else 0)
