"""Stepping through the page's trace in Chromium."""
import html
import json
import os
import re
import shutil
import subprocess
import unittest

from lab import EXPRESSION, Case, skip

CHROMIUM = shutil.which("chromium") or skip("chromium is not on the PATH")

USER = """<script>
const press = id => document.getElementById(id).click();
const lit = () => [...document.querySelectorAll('#table .lit')].map(cell => cell.textContent.trim()).join();
const background = selector => getComputedStyle(document.querySelector(selector)).backgroundColor;
const seen = {moves: [lit()], stands_out: background('#table .lit') !== background('#table td:not(.lit)')};
for (let step = 0; step < 13; ++step) { press('next'); seen.moves.push(lit()); }
seen.position = document.getElementById('position').textContent;
press('back');
seen.back = lit();
press('first');
document.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'}));
seen.key = lit();
seen.go_to = document.querySelector('#table .next').textContent.trim();
document.querySelector('#s1 a[href="#s6"]').click();
seen.linked = document.querySelector(':target h3').textContent;
document.body.appendChild(document.createElement('samp')).textContent = JSON.stringify(seen);
</script>"""


class Browser(Case):
    def test_each_step_lights_its_cell(self):
        page = self.folder / "page.html"
        page.write_text(self.output(EXPRESSION, "--method", "slr", "--parse", "id * id + id", "--html", "-") + USER, "utf-8")
        done = subprocess.run(
            [CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update", f"--user-data-dir={self.folder}/profile",
             *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", page.as_uri()],
            capture_output=True, encoding="utf-8", timeout=120)
        seen = re.search("<samp>(.*)</samp>", done.stdout)
        self.assertTrue(seen, done.stderr)
        self.assertEqual(json.loads(html.unescape(seen[1])), {
            "moves": "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc".split(), "stands_out": True,
            "position": "Step 14 of 14", "back": "r1", "key": "r6", "go_to": "3", "linked": "State 6"})


unittest.main()
