#!/usr/bin/env python3
"""usage: check.py COMPILER [FLAG...]

Compiles each C++ block of the README and the docs, runs those that have a `main`, and follows their links.
A text block straight after a program is what that prints.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def builds(code, shown, folder):
    source, program = Path(folder, "main.cpp"), Path(folder, "block")
    source.write_text(code)
    command = [*sys.argv[1:], "-std=c++20", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}", source.name]
    if "int main(" not in code:
        return subprocess.run([*command, "-fsyntax-only"], cwd=folder).returncode == 0
    if subprocess.run([*command, "-o", program], cwd=folder).returncode != 0:
        return False
    done = subprocess.run([program], cwd=folder, stdout=subprocess.PIPE, encoding="utf-8")
    if shown and done.stdout != shown:
        print(done.stdout)
    return done.returncode == 0 and shown in ("", done.stdout)


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    if not anchor or not target.exists():
        return target.exists()
    headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
    return anchor in (re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)


def results(folder):
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text()
        blocks = re.findall(r"^```cpp\n(.*?)^```(?:\n\n```text\n(.*?)^```)?", text, re.MULTILINE | re.DOTALL)
        for number, (code, shown) in enumerate(blocks, 1):
            yield f"{page.name}: block {number}", builds(code, shown, folder)
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", text, flags=re.DOTALL)
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
            yield f"{page.name}: link {link}", leads_somewhere(page, link)


with tempfile.TemporaryDirectory() as scratch:
    outcomes = list(results(scratch))
wrong = [name for name, good in outcomes if not good]
print(*wrong, f"{len(outcomes) - len(wrong)} passed, {len(wrong)} failed", sep="\n")
sys.exit(1 if wrong else 0)
