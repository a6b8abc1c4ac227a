#!/usr/bin/env python3
"""usage: python_test.py PYTHON-PARSE [FILES]

Holds python-parse against ast.parse: on corners of the language, on so many files of this Python's standard library
(150, or 0 for all), and on each of those with one token dropped.
"""
import ast
import io
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from pathlib import Path

CORNERS = [
    "match (x):\n case [a, *_] | {1: b, **c} | P(d, e=-1+2j) as f if g: pass", "match(x)", "match[x]: int", "match -x:\n case _: 0",
    "match x:\n case = 1", "case = match = 1", "with (a, b): pass", "with (a as b, c as (d, e),): pass", "with (a, b) as c: pass",
    "with (a as b) as c: pass", "(a, [b, *c]), d.e = f[0] = 1", "f() = 1", "a + b = 1", "(a, b) += 1", "(a): int", "del (a), [b]",
    "del *a", "f(a=1, b)", "f(**a, *b)", "f(a, x for x in y)", "def f(a=1, b): 0", "def f(a, /, b=1, *, c, **d,): 0", "def f(*): 0",
    "lambda *a, b=1: 0", "f'{a!r:>{w}} {{ {b=} {c[1:2]} {d:=3} \\N{DASH}'".replace("DASH", "EM DASH"), "f'{'", "f'}'", "f'{}'",
    'f"""a"{\nb\n}" """', "'a' b'c'", 4 * "'", "0777", "1_0.0_1e-1_0j", "1if a else 2", "größe = 名前", "a = €", "if a:\n\tb\n        c",
    "try: a\nexcept* B: c", "try: a", "x = (\n1 # c\n)\r\n", "a = \\\n 1", "[*a for a in b]", "x[a:=1, *b]", "a not in b is not c",
    "with 1as z: 0", "raise 1.from x", "[0 for x in 1jasync for y in z]", "0or 1", "1or 2", "0x1for x", 'b"é"', "rb'\\é'", "b'''é'''",
    "a = 1\\", "a = 1 \\\n", "a = 1 \\\n\n", "'\0'", "_ = _._(_)",
    *(f"{prefix}{quotes}\\{escape}{quotes}" for prefix in ("", "b", "r", "br", "f", "rf") for quotes in ("'", 3 * '"')
      for escape in ("x4", "x41", "u123", "u1234", "U00110000", "U0010FFFF", "N", "N{}", "N{EM DASH}", "{a}", "q", "\\x")),
    *(f"match x:\n case {pattern}: 0" for pattern in
      ("1+1", "1j+1j", "-1-1j", "-1j", "{**_}", "{**a}", "a as _", "_", "_.a", "a._", "_()", "[*_]", "{_.a: _}", "A(_=1)")),
]


def is_python(text):
    try:
        ast.parse(text)
        return True
    except (SyntaxError, ValueError):
        return False


def library(most):
    root = Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts)
    for path in random.sample(paths, min(most or len(paths), len(paths))):
        try:
            text = path.read_bytes().decode("utf-8-sig")
        except UnicodeDecodeError:
            continue
        if is_python(text):
            yield text


def without_a_token(text):
    lines = io.StringIO(text, newline="").readlines()
    tokens = [token for token in tokenize.generate_tokens(iter(lines).__next__)
              if token.string.strip() and token.type != tokenize.COMMENT]
    if not tokens:
        return text
    token = random.choice(tokens)
    begin, end = (sum(map(len, lines[:line - 1])) + column for line, column in (token.start, token.end))
    return text[:begin] + text[end:]


def disagreements(texts):
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, f"{number}.py").write_bytes(text.encode())
        done = subprocess.run([Path(sys.argv[1]).resolve(), *(f"{number}.py" for number in range(len(texts)))], cwd=folder,
                              capture_output=True, text=True, errors="replace")
    refused = {int(found[1]): found[0] for found in re.finditer(r"^(\d+)\.py:\d+:\d+: .*\n.*", done.stderr, re.MULTILINE)}
    assert done.returncode == (1 if refused else 0), done.stderr[-2000:]
    wrong = [refused.get(number, f"accepted: {text[:100]!r}") for number, text in enumerate(texts) if is_python(text) == (number in refused)]
    print(*wrong[:20], f"{len(texts) - len(wrong)} of {len(texts)} agree", sep="\n")
    return len(wrong)


if sys.version_info[:2] != (3, 11):
    sys.exit(77)
warnings.simplefilter("ignore")
random.seed(1)
files = list(library(int(sys.argv[2]) if len(sys.argv) > 2 else 150))
wrong = disagreements(CORNERS) + disagreements(files)
sys.exit(1 if disagreements([without_a_token(text) for text in files]) > len(files) / 100 or wrong else 0)
