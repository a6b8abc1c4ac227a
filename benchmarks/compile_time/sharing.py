#!/usr/bin/env python3
"""How much code a second grammar adds to a program, and how long the symbols of a parser are."""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CALCULATOR = re.search(r"```cpp\n(.*?)static_assert", (ROOT / "README.md").read_text(), re.DOTALL)[1]
USE = """#include <rightmost/repair.hpp>
#include <%s>
std::string explain_%s(std::string_view text) {
    return %s::parse(text).error().message() + rightmost::repair<%s>(text).errors()[0].message();
}
"""
FIRST = USE % ("json/recogniser.hpp", "json", *["json::recogniser"] * 2)
SECOND = CALCULATOR + USE % ("string", "sums", *["calculator"] * 2)


def output_of(*command, text=None):
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


with tempfile.TemporaryDirectory() as folder:
    def compiled(compiler, level, text):
        path = Path(folder, "parser.o")
        output_of(compiler, "-std=c++20", level, f"-I{ROOT}/include", f"-I{ROOT}/benchmarks", "-c", "-xc++", "-", "-o", path, text=text)
        return path

    def code_size(compiler, text):
        sections = output_of("size", "-A", compiled(compiler, "-O2", text))
        return sum(map(int, re.findall(r"^\.text\S*\s+(\d+)", sections, re.MULTILINE)))

    print("| Compiler | Code of one grammar | Share that a second adds | Longest symbol at -O0 |\n|---|--:|--:|--:|")
    for name in sys.argv[1:] or ["g++-12", "clang++-19"]:
        one, two = code_size(name, FIRST), code_size(name, FIRST + SECOND)
        plain = compiled(name, "-O0", CALCULATOR + "auto explain(std::string_view text) { return calculator::parse(text).error().message(); }")
        symbols = output_of("c++filt", "--no-recurse-limit", text=output_of("nm", "--just-symbols", plain))
        print(f"| {name} | {one:,} | {(two - one) / one:.2f} | {max(map(len, symbols.splitlines())):,} |")
