#!/usr/bin/env python3
"""usage: pictures.py BUILD_FOLDER

Makes the README's pictures from what python-parse and lr-lab give. It needs Chromium.
"""
import subprocess
import sys
import tempfile
from html import escape
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = Path(sys.argv[1]).resolve()
PYTHON = "def area(width, height)\n    return width * height\n\nfor side in [1, 2, 3:\n    print(area(side, 2))\n"
GRAMMAR = "E -> E + T | T\nT -> ( E ) | id\n"


def terminal(lines):
    def colour(line):
        return "#f88" if line.startswith("area.py") else "#8e8" if len(line.split()) == 1 and line[0] == " " else "#ddd"

    rows = [f'<text x="14" y="{26 + 20 * at}" fill="{colour(line)}">{escape(line)}</text>' for at, line in enumerate(lines)]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="640" height="{20 * len(lines) + 20}" '
                      'font-family="monospace" font-size="15" xml:space="preserve">',
                      '<rect width="100%" height="100%" rx="6" fill="#222"/>', *rows, "</svg>\n"])


with tempfile.TemporaryDirectory() as folder:
    Path(folder, "area.py").write_text(PYTHON)
    Path(folder, "sums.bnf").write_text(GRAMMAR)
    said = subprocess.run([BUILD / "python-parse", "area.py"], cwd=folder, capture_output=True, text=True).stderr
    (HERE / "repair.svg").write_text(terminal(["$ python-parse area.py", *said.splitlines()]))
    subprocess.run([BUILD / "lr-lab", "sums.bnf", "--parse", "id + ( id )", "--html", "page.html"], cwd=folder, check=True)
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=1200,760",
                    f"--screenshot={HERE / 'lr-lab.png'}", Path(folder, "page.html").as_uri()], check=True, capture_output=True)
