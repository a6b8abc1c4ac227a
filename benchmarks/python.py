#!/usr/bin/env python3
"""Times lr::tree on this Python's standard library, beside ast.parse and tree-sitter, in one process."""
import argparse
import ast
import ctypes
import gc
import statistics
import subprocess
import sysconfig
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OURS = """#include <python/grammar.hpp>
#include <rightmost/tree.hpp>
extern "C" int parse(const char* text, int size) { return rightmost::tree<python::parser>({text, text + size}).has_value(); }
"""
TREE_SITTER = """#include <tree_sitter/api.h>
const TSLanguage* tree_sitter_python(void);
int parse(const char* text, int size) {
    static TSParser* parser;
    if (!parser) ts_parser_set_language(parser = ts_parser_new(), tree_sitter_python());
    TSTree* tree = ts_parser_parse_string(parser, 0, text, size);
    int is_good = !ts_node_has_error(ts_tree_root_node(tree));
    ts_tree_delete(tree);
    return is_good;
}
"""


def built(folder, name, code, command):
    source = Path(folder, name)
    source.write_text(code)
    subprocess.run([command[0], "-O2", "-shared", "-fPIC", source, *command[1:], "-o", f"{source}.so"], check=True)
    parse = ctypes.CDLL(f"{source}.so").parse
    return lambda text: parse(text, len(text))


def seconds(parse, texts):
    started = time.process_time()
    for text in texts:
        parse(text)
    return time.process_time() - started


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--compilers", nargs="+", default=["g++-12", "clang++-19"])
    options.add_argument("--tree-sitter", type=Path, help="the src folder of its makers' package tree-sitter-python; needs libtree-sitter-dev")
    chosen = options.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        flags = ["-std=c++20", "-fvisibility-inlines-hidden", "-Wl,-Bsymbolic", f"-I{ROOT / 'include'}", f"-I{ROOT / 'examples'}"]
        contenders = {name: built(folder, f"{number}.cpp", OURS, [name, *flags]) for number, name in enumerate(chosen.compilers)}
        contenders["ast.parse"] = ast.parse
        if src := chosen.tree_sitter:
            contenders["tree-sitter"] = built(folder, "rival.c", TREE_SITTER, ["cc", f"-I{src}", src / "parser.c", src / "scanner.c", "-ltree-sitter"])
    texts = [path.read_bytes() for path in sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))]
    texts = [text for text in texts if all(parse(text) for parse in contenders.values())]
    gc.disable()
    rounds = [{name: seconds(parse, texts) for name, parse in contenders.items()} for _ in range(5)]
    size = sum(map(len, texts)) / 1e6
    print(f"| {len(texts)} files, {size:.1f} MB | MB/s |" + "".join(f" {name}, times as fast |" for name in chosen.compilers))
    print("|---|--:|" + "--:|" * len(chosen.compilers))
    for name in contenders:
        print(f"| {name} | {size / statistics.median(each[name] for each in rounds):.0f} |"
              + "".join(f" {statistics.median(each[name] / each[ours] for each in rounds):.1f} |" for ours in chosen.compilers))


main()
