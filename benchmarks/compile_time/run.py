#!/usr/bin/env python3
"""Time and peak memory of compiling a parser at -O2, as a ratio to a file that calls nlohmann::json::parse."""
import argparse
import os
import re
import subprocess
import tempfile
from pathlib import Path

from generate import LARGE, SHAPES, source, typed_source

ROOT = Path(__file__).resolve().parents[2]
UNIT = """#include <nlohmann/json.hpp>
nlohmann::json parse(const std::string& text) { return nlohmann::json::parse(text); }
"""
CONFIG = """#include <rightmost/config.hpp>
struct server { std::string host = "localhost"; int port = 8080; std::vector<std::string> tags; };
auto read(const char* path) { return rightmost::load<server%s>(path); }
"""
SOURCES = {
    "load": CONFIG % "",
    **{f"load-{name}": CONFIG % f", rightmost::config_format::{name}" for name in ("json", "toml", "yaml", "ini")},
    "json": '#include <json/recogniser.hpp>\n'
            'bool accepts(std::string_view text) { return json::recogniser::accepts(text); }\n',
    "json-tree": '#include <json/json.hpp>\nauto parse(std::string_view text) { return json::parser::parse(text); }\n',
    "c11": "#include <c11/c11.cpp>\n",
    "c11-lr2": (ROOT / "examples/c11/c11.cpp").read_text().replace('"c11.hpp"', "<c11/c11.hpp>")
               .replace('"grammar.hpp"', "<c11/extended.hpp>").replace("<grammar>", "<extended, lr::lr_k<2>>"),
    "python": "#include <python/grammar.hpp>\n#include <rightmost/tree.hpp>\n"
              "auto parse(std::string_view text) { return rightmost::tree<python::parser>(text); }\n",
    "calculator": re.search(r"```cpp\n(.*?)static_assert", (ROOT / "README.md").read_text(), re.DOTALL)[1]
                  + "auto explain(std::string_view text) { return calculator::parse(text).error().message(); }\n",
    "lua-tree": "#include <lua/lua.cpp>\n",
    "typed-40": typed_source(),
    "load-compiled": "#define RIGHTMOST_COMPILED_CONFIG\n" + CONFIG % "",
    **{shape: source(shape) for shape in [*SHAPES, LARGE]},
}
# A file that uses a grammar whose tables a build step has made: the source, the grammar's header, name and method.
PRECOMPUTED = {"python-precomputed": ("python", "python/grammar.hpp", "python::grammar", "glr"),
               "c11-precomputed": ("c11", "c11/grammar.hpp", "c11::grammar", "minimal_lr1")}
STEP = """#include <rightmost/precompute.hpp>
#include <%s>
int main(int, char** arguments) { return rightmost::precompute<%s, rightmost::%s>(arguments[1]); }
"""
INCLUDES = [f"-I{ROOT / name}" for name in ("include", "examples", "benchmarks")]
USUAL = ["calculator", "typed-40", "json", "json-tree", "c11", "c11-lr2", "lua-tree", "python", "generated-250", "generated-600",
         "load", "load-json", "load-toml", "load-yaml", "load-ini", "load-compiled", *PRECOMPUTED]


def compile_once(compiler, text):
    """Seconds of processor time and peak megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "parser.cpp")
        path.write_text(text)
        process = subprocess.Popen([compiler, "-std=c++20", "-O2", "-c", *INCLUDES, path, "-o", path.with_suffix(".o")])
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise SystemExit(f"{compiler} failed")
        return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def text_of(name, folder):
    if name not in PRECOMPUTED:
        return SOURCES[name]
    user, *grammar = PRECOMPUTED[name]
    step, data = Path(folder, "step"), Path(folder, name + ".hpp")
    subprocess.run(["c++", "-std=c++20", *INCLUDES, "-xc++", "-", "-o", step], input=STEP % tuple(grammar), text=True, check=True)
    subprocess.run([step, data], check=True)
    return f'#define RIGHTMOST_PRECOMPUTED "{data}"\n' + SOURCES[user]


def main(folder):
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("grammars", nargs="*", default=USUAL, help=f"any of: {', '.join([*SOURCES, *PRECOMPUTED])}")
    options.add_argument("--compilers", nargs="+", default=["g++-12", "clang++-19"])
    options.add_argument("--rounds", type=int, default=3, help="the best of so many counts")
    chosen = options.parse_args()
    texts = {"unit": UNIT, **{name: text_of(name, folder) for name in chosen.grammars}}
    best = {}
    for _ in range(chosen.rounds):
        for compiler in chosen.compilers:
            for name, text in texts.items():
                measured = compile_once(compiler, text)
                best[name, compiler] = min(measured, best.get((name, compiler), measured))

    print("| Grammar |" + "".join(f" {compiler} |" for compiler in chosen.compilers))
    print("|---|" + "--:|" * len(chosen.compilers))
    for name in texts:
        cells = [(best[name, compiler], best["unit", compiler][0]) for compiler in chosen.compilers]
        print(f"| {name} |" + "".join(f" {time / unit:.2f} units ({time:.1f} s), {memory:.0f} MB |"
                                      for (time, memory), unit in cells))


with tempfile.TemporaryDirectory() as scratch:
    main(scratch)
