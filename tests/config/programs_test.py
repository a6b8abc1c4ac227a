#!/usr/bin/env python3
"""usage: programs_test.py CONFIG_DUMP SETTINGS"""
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

DUMP, SETTINGS = (Path(program).resolve() for program in sys.argv[1:])
SAMPLE = Path(__file__).resolve().parents[2] / "examples/settings/app.toml"


def run(program, name, content, *flags):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_bytes(content)
        done = subprocess.run([program, *flags, name], cwd=folder, capture_output=True, encoding="utf-8")
    return done.returncode, done.stdout, done.stderr


class ConfigDump(unittest.TestCase):
    def dumped(self, *arguments):
        status, output, errors = run(DUMP, *arguments)
        self.assertEqual((status, errors), (0, ""))
        return json.loads(output, parse_constant=self.fail)

    def test_what_json_lacks_becomes_a_string(self):
        self.assertEqual(self.dumped("a.toml", b"a = [-inf, nan, 2.7, 2024-01-02, {}]"),
                         {"a": ["-inf", "nan", 2.7, "2024-01-02", {}]})

    def test_tagged(self):
        self.assertEqual(self.dumped("a.toml", b"a = [1, 07:05:00]", "--tagged"),
                         {"a": [{"type": "integer", "value": "1"}, {"type": "time-local", "value": "07:05:00"}]})

    def test_options(self):
        self.assertEqual(self.dumped("a", b"n=1\ns=\xe9", "--format", "ini", "--windows-1252"), {"n": "1", "s": "é"})
        self.assertEqual(run(DUMP, "a.toml", b"a = {b = 1,}")[0], 0)
        self.assertEqual(run(DUMP, "a.toml", b"a = {b = 1,}", "--toml-version=1.0")[0], 1)

    def test_a_mistake(self):
        status, output, errors = run(DUMP, "a.json", b"[1,\n2,]", "--strict")
        self.assertEqual((status, output), (1, ""))
        self.assertRegex(errors, r"^a\.json:2:2: JSON has no trailing commas")

    def test_arguments(self):
        self.assertIn("--toml-version", run(DUMP, "a", b"", "--help")[1])
        for flags in (["--format", "xml"], ["--what"], ["b.json"], ["--format"]):
            self.assertEqual(run(DUMP, "a.json", b"1", *flags)[0], 2)

    def test_documents(self):
        self.assertEqual(run(DUMP, "a.yml", b"a: [1]\n--- b", "--all")[1], '{"a": [1]}\n"b"\n')

    def test_each_flag_that_a_message_names_helps(self):
        for name, content, flags in [("a.ini", b"a", ["--keys-without-values"]), ("a.ini", b"a=1\na=2", ["--repeated", "collect"]),
                                     ("a.ini", b"a=1 \\\nb=2", ["--ini-dialect", "git"]), ("a.ini", b"a=\xe9", ["--windows-1252"]),
                                     ("a", b"1", ["--format", "json"]), ("a.yaml", b"1\n--- 2", ["--all"])]:
            self.assertIn(flags[0], run(DUMP, name, content)[2])
            self.assertEqual(run(DUMP, name, content, *flags)[0], 0)

    def test_a_pipe(self):
        items = list(range(20_000))
        done = subprocess.run([DUMP, "--format", "json", "/dev/stdin"], input=json.dumps(items), text=True,
                              capture_output=True, check=True)
        self.assertEqual(json.loads(done.stdout), items)


class Settings(unittest.TestCase):
    def test_the_sample(self):
        self.assertIn("example.org:8443 with a timeout of 90000 ms", run(SETTINGS, "a.toml", SAMPLE.read_bytes())[1])

    def test_saving_keeps_comments_and_variables_and_adds_no_secret(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "a.toml")
            file.write_bytes(SAMPLE.read_bytes())
            subprocess.run([SETTINGS, "save", file, "--suppliers[0].max-attempts=5"], cwd=folder, check=True,
                           env={"PAYMENT_TOKEN": "hunter2", "APP_SUPPLIERS__1__URL": "u"})
            self.assertEqual(file.read_bytes(), SAMPLE.read_bytes().replace(b"attempts = 2", b"attempts = 5") + b'\n[[suppliers]]\nurl = "u"\n')

    def test_the_short_form_and_the_schema(self):
        self.assertEqual(run(SETTINGS, "a.json", b'{"name": "shop", "server": {"host": "h"}}', "short")[1], "server:\n  host: h\n")
        self.assertEqual(json.loads(run(SETTINGS, "schema", b"")[1])["properties"]["name"]["default"], "shop")

    def test_defaults(self):
        self.assertIn("h:8080 with a timeout of 5000 ms", run(SETTINGS, "a.ini", b"name=n\n[server]\nhost=h")[1])

    def test_a_mistake(self):
        self.assertEqual(run(SETTINGS, "a.toml", SAMPLE.read_bytes().replace(b"8443", b"70000")),
                         (1, "", "a.toml:7:8: server.port: 70000 is out of range (0 to 65535)\n"))


unittest.main(argv=sys.argv[:1])
