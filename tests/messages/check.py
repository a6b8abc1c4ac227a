#!/usr/bin/env python3
"""usage: check.py FILE COMPILER [FLAG...]

Compiles each case of FILE, which must fail with one short error that says what the case's comments say.
Where the compiler itself must speak first, `// errors: N` allows so many.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_LINES = 40
FIRST_LINES = 24
MOST_CHARACTERS = 6000
ROOT = Path(__file__).resolve().parents[2]


def cases(source):
    for case in re.finditer(r"defined\(CASE_(\w+)\)\n((?://.*\n)+)", source):
        first = source.count("\n", 0, case.start(2)) + 1
        comments = "\n".join(re.sub(r"(?<=cpp:)\+\d+", lambda below: str(number + int(below[0])), line)
                             for number, line in enumerate(case[2].splitlines(), first))
        yield case[1], re.findall(r"// says: (.*)", comments), re.findall(r"// never: (.*)", comments), \
            int(next(iter(re.findall(r"// errors: (\d+)", comments)), 1))


def as_read(output):
    """The output as a reader takes it: quotes and blanks alike, and files without their folders."""
    output = re.sub(r'"\}, [\w:]*(?:<\d+>)?\{"', " ", output)
    return re.sub(r"[ \t]+", " ", re.sub(r"\(\S*/", "(", output.replace("`", "'")))


def complaints(status, output, says, never, allowed):
    if status == 0:
        yield "it compiled"
    if (errors := len(re.findall(r"\berror: ", output))) not in range(1, allowed + 1):
        yield f"{errors} errors"
    if output.count("\n") > allowed * MOST_LINES or len(output) > allowed * MOST_CHARACTERS:
        yield "the output is too long"
    text, at = as_read(output), 0
    for phrase in says:
        if (at := text.find(phrase, max(at, 0))) < 0:
            yield f"it does not say: {phrase}"
    if says and text.count("\n", 0, text.find(says[0])) > FIRST_LINES:
        yield "the cause comes too late"
    yield from (f"it says: {phrase}" for phrase in never if phrase in text)


def shows_text(compiler):
    """Clang 14 prints the text in a template's arguments as numbers."""
    macros = subprocess.run([*compiler, "-dM", "-E", "-xc++", os.devnull], check=True, capture_output=True, text=True)
    return "#define __clang_major__ 14\n" not in macros.stdout


def main():
    path, *compiler = sys.argv[1:]
    all_cases = list(cases(Path(path).read_text()))
    if not shows_text(compiler):
        all_cases = [(name, [], *rest) for name, _, *rest in all_cases]
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        command = [compiler[0], "-std=c++20", *compiler[1:], f"-I{ROOT / 'include'}"]
        # Most of each case's time would go to reading the library.
        header = Path(folder, "library.hpp")
        header.write_text("#include <rightmost/rightmost.hpp>\n")
        subprocess.run([*command, "-xc++-header", "-c", header, "-o", f"{header}.gch"], check=True)
        command += ["-include", header, "-fsyntax-only", path]
        subprocess.run(command, check=True)
        for name, *wanted in all_cases:
            done = subprocess.run([*command, f"-DCASE_{name}"], capture_output=True, text=True, errors="replace",
                                  env={**os.environ, "LC_ALL": "C"})
            if wrong := list(complaints(done.returncode, done.stderr, *wanted)):
                failed += 1
                print(f"{name}: {'; '.join(wrong)}\n{done.stderr[:MOST_CHARACTERS]}")
    print(f"{len(all_cases) - failed} passed, {failed} failed")
    sys.exit(1 if failed or not all_cases else 0)


main()
