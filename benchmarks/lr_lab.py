"""Processor time of lr-lab's LALR summary beside Bison's, on one generated grammar of 3,000 rules.

usage: python3 benchmarks/lr_lab.py PATH/TO/lr-lab
"""
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from compile_time.generate import rules

ROUNDS = 7


def grammar_file():
    lines = [f"{left}: {' '.join(right)};" for left, right in rules(3000, 500, 400, 14)]
    return "\n".join(["%token identifier number string", "%%", *lines, ""])


def run(command, folder):
    """The output, and the user and system time of the command with its children."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(program):
    lab = [Path(program).resolve(), "big.y", "--method", "lalr", "--show", "summary"]
    # With syntax-only, Bison builds its tables but writes no parser: the nearer match for a summary.
    commands = {"lr-lab": lab, "bison -fsyntax-only": ["bison", "-fsyntax-only", "big.y"], "bison": ["bison", "big.y"]}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "big.y").write_text(grammar_file())
        rounds = [{name: run(command, folder)[1] for name, command in commands.items()} for _ in range(ROUNDS)]
        summary = run(lab, folder)[0]
        states = int(re.search(r"#define YYNSTATES +(\d+)", Path(folder, "big.tab.c").read_text())[1])
    print(summary, end="")
    if f" states={states - 1} " not in summary:
        sys.exit(f"Bison has {states} states, which should be one more.")
    times = {name: statistics.median(each[name] for each in rounds) for name in commands}
    for name, seconds in times.items():
        print(f"{name:20} {seconds:6.3f} s   lr-lab takes {times['lr-lab'] / seconds:.3f} of that")
    if times["lr-lab"] > min(times.values()):
        sys.exit("lr-lab is slower than Bison.")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
