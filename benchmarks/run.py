#!/usr/bin/env python3
"""Builds and runs every benchmark with each compiler, and prints the ratios as Markdown tables."""
import argparse
import math
import re
import subprocess
import sys
import sysconfig
from html import escape
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent

# contest, rival, label
HEADLINES = [
    ("lua", "bison+re2c", "Recognising Lua, beside Bison + re2c"),
    ("lua_arena", "bison+re2c", "Lua to a tree in an arena, beside the same"),
    ("c11", "bison+re2c", "Recognising C11, beside Bison + re2c"),
    ("sql", "bison+re2c", "Recognising SQL, beside Bison + re2c"),
    ("calculator", "bison+re2c", "Calculator, beside Bison + re2c"),
    ("json_validation", "bison+re2c", "JSON validation, beside Bison + re2c"),
    ("json_validation", "pegtl", "JSON validation, beside PEGTL"),
    ("json_value", "rapidjson", "JSON to a value, beside RapidJSON"),
    ("json_value", "nlohmann", "JSON to a value, beside nlohmann/json"),
    ("json_small", "nlohmann", "200 bytes of JSON, beside nlohmann/json"),
    ("toml_small", "toml++", "200 bytes of TOML, beside toml++"),
    ("toml_value", "toml++", "TOML to a value, beside toml++"),
    ("ini_value", "inih", "INI to a value, beside INIReader"),
    ("yaml_value", "libyaml", "YAML to a value, beside libyaml"),
    ("yaml_value", "libfyaml", "YAML to a value, beside libfyaml"),
    ("yaml_value", "yaml-cpp", "YAML to a value, beside yaml-cpp"),
]
OBJECTS = ["rightmost_accepts", "json_re2c", "json_flex", "pegtl", "rightmost_value", "rapidjson", "nlohmann",
           "rightmost_lua", "lua_re2c", "rightmost_calculator", "calculator_re2c"]


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def build(compiler, corpus):
    folder = ROOT / f"build-{compiler}"
    output_of("cmake", "-S", ROOT, "-B", folder, f"-DCMAKE_CXX_COMPILER={compiler}", "-DCMAKE_CXX_FLAGS=-O2 -DNDEBUG",
              "-DRIGHTMOST_BENCHMARKS=ON", "-DBUILD_TESTING=OFF", *([f"-DRIGHTMOST_CORPUS={corpus.resolve()}"] if corpus else []))
    output_of("cmake", "--build", folder, "--parallel", "2", "--target", "rightmost-benchmarks", "precomputed-benchmarks")
    return folder


def mean_ratios(tables):
    """The last column of each row, by contest and contender."""
    ratios = {}
    for table in tables.strip().split("\n\n"):
        head, _, *rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()]
        ratios.update({(head[0], row[0]): float(row[-1]) for row in rows})
    return ratios


def sizes(folder):
    lines = ["| Object | Code, bytes | Tables, bytes |", "|---|--:|--:|"]
    for name in OBJECTS:
        sections = re.findall(r"^\.(text|rodata)\S*\s+(\d+)", output_of("size", "-A", next(folder.rglob(f"{name}.cpp.o"))), re.M)
        code, tables = (sum(int(size) for kind, size in sections if kind == wanted) for wanted in ("text", "rodata"))
        lines.append(f"| {name} | {code:,} | {tables:,} |")
    return "\n".join(lines)


def chart(ratios):
    """Bars from 1 on a logarithmic axis."""
    left, width, row, top = 300, 420, 38, 52
    most = max(16, *(by_row[contest, rival] for by_row in ratios.values() for contest, rival, _ in HEADLINES))
    x = lambda ratio: left + width * math.log(ratio) / math.log(most)
    bottom = top + row * len(HEADLINES)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="780" height="{bottom + 28}" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             '<text x="10" y="20" font-weight="bold">How many times as fast rightmost is</text>']
    for ratio in (1, 2, 4, 8, 16):
        parts.append(f'<path d="M{x(ratio):.0f} {top - 4}V{bottom}" stroke="#ccc"/>'
                     f'<text x="{x(ratio):.0f}" y="{bottom + 16}" text-anchor="middle">{ratio}</text>')
    for place, (contest, rival, label) in enumerate(HEADLINES):
        y = top + row * place
        parts.append(f'<text x="{left - 10}" y="{y + 18}" text-anchor="end">{escape(label)}</text>')
    for number, ((compiler, by_row), colour) in enumerate(zip(ratios.items(), ("#2b6cb0", "#dd8b20"))):
        parts.append(f'<rect x="{left + 120 * number}" y="30" width="12" height="12" fill="{colour}"/>'
                     f'<text x="{left + 120 * number + 16}" y="41">{escape(compiler)}</text>')
        for place, (contest, rival, _) in enumerate(HEADLINES):
            ratio, y = by_row[contest, rival], top + row * place + 14 * number
            parts.append(f'<rect x="{min(left, x(ratio)):.0f}" y="{y}" width="{abs(x(ratio) - left):.0f}" height="13" fill="{colour}" opacity="0.8"/>'
                         f'<text x="{x(max(ratio, 1)) + 6:.0f}" y="{y + 11}" font-size="11">{ratio:.2f}</text>')
    return "\n".join([*parts, "</svg>\n"])


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--compilers", nargs="+", default=["g++-12", "clang++-19"])
    options.add_argument("--corpus", type=Path, help="the folder with canada.json and citm_catalog.json")
    options.add_argument("--chart", type=Path, help="where to write the headline ratios as SVG")
    options.add_argument("--parsing-only", action="store_true", help="leave out compile times, repair, streams and lr-lab")
    chosen = options.parse_args()

    folders = {compiler: build(compiler, chosen.corpus) for compiler in chosen.compilers}
    ratios = {}
    for compiler, folder in folders.items():
        tables = output_of(folder / "rightmost-benchmarks")
        ratios[compiler] = mean_ratios(tables)
        print(f"\n## {compiler}\n{tables}\n{sizes(folder)}")
        print(f"\n### With a build step\n{output_of(folder / 'precomputed-benchmarks')}")
    print("\n| Work |" + "".join(f" {compiler} |" for compiler in ratios) + "\n|---|" + "--:|" * len(ratios))
    for contest, rival, label in HEADLINES:
        print(f"| {label} |" + "".join(f" {by_row[contest, rival]:.2f} |" for by_row in ratios.values()))
    if chosen.chart:
        chosen.chart.write_text(chart(ratios))
    if not chosen.parsing_only:
        print("\n" + output_of(sys.executable, HERE / "compile_time/run.py", "--compilers", *chosen.compilers))
        print(output_of(sys.executable, HERE / "compile_time/sharing.py", *chosen.compilers))
        first = folders[chosen.compilers[0]]
        output_of("cmake", "--build", first, "--parallel", "2", "--target", "lr-lab", "repair-benchmark", "stream-benchmark")
        print(output_of(first / "repair-benchmark", "/usr/share/lua/5.1/pl", sysconfig.get_path("stdlib")))
        print(output_of(first / "stream-benchmark"))
        print(output_of(sys.executable, HERE / "lr_lab.py", first / "lr-lab"))


main()
