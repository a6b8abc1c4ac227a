#!/usr/bin/env python3
"""usage: peers_test.py REQUESTS

Reading, writing and editing, held against Python's parsers and git on random texts and values.
"""
import configparser
import copy
import json
import random
import re
import subprocess
import sys
import tomllib
import unittest

import yaml

PROGRAM = subprocess.Popen(sys.argv[1], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
WORDS = ["a", "b", "name", "x y", "yes", "No", "~", "null", "1e3", "0o7", "1_000", "12:30", "2001-01-01", "=", "<<", "-",
         "#", " ", "é", "\u2028", "\x85", "\U0001F600", ": ", "'", '"', "\\", "\n", "\t", "[", "}", ",", "*a", "? ", "%"]


def ask(what, form, **rest):
    PROGRAM.stdin.write(json.dumps({"what": what, "format": form, **rest}).encode() + b"\n")
    PROGRAM.stdin.flush()
    return json.loads(PROGRAM.stdout.readline())


def read(form, text, **ini):
    answer = ask("read", form, text=text, ini=ini)
    return json.loads(answer["text"]) if "text" in answer else None


def by_configparser(text):
    parser = configparser.ConfigParser(interpolation=None)
    parser.optionxform = str
    try:
        parser.read_string(text)
    except configparser.Error:
        return None
    return {name: dict(section) for name, section in parser.items() if section or name != "DEFAULT"}


PEERS = {"json": json.loads, "toml": tomllib.loads, "yaml": yaml.safe_load}


def some_text(dice):
    return "".join(dice.choices(WORDS, k=dice.choice([0, 1, 1, 1, 2, 4])))


def some_value(dice, depth):
    kind = dice.randrange(7 if depth else 4)
    if kind < 2:
        return some_text(dice)
    if kind < 4:
        return dice.choice([True, False, 0, -7, 2**62, 0.1, -2.5e-9, 1e20, 3.0])
    return [some_value(dice, depth - 1) for _ in range(dice.randrange(4))] if kind == 4 else some_table(dice, depth - 1)


def some_table(dice, depth):
    return {dice.choice("pqrst") if dice.random() < 0.8 else some_text(dice) + str(number): some_value(dice, depth)
            for number in range(dice.randrange(5))}


def some_place(dice, value):
    """A container in the value, one of its keys or a new one, and the path to that."""
    path = ""
    while True:
        key = dice.choice([*value, "new"]) if isinstance(value, dict) else dice.randrange(len(value) + 1)
        is_there = key in value if isinstance(value, dict) else key < len(value)
        quoted = str(key).replace("\\", "\\\\").replace('"', '\\"')
        path += f"[{key}]" if isinstance(key, int) else f'{"." if path else ""}"{quoted}"'
        if not is_there or not isinstance(value[key], (dict, list)) or dice.random() < 0.3:
            return value, key, path, is_there
        value = value[key]


class Writing(unittest.TestCase):
    def test_peers_read_what_was_written(self):
        dice = random.Random(1)
        for _ in range(300):
            value = some_table(dice, 3)
            for form, peer in PEERS.items():
                text = ask("write", form, value=value)["text"]
                self.assertEqual(json.dumps(peer(text), sort_keys=True), json.dumps(value, sort_keys=True), text)

    def test_a_long_key_and_a_deep_value(self):
        value = {"k" * 2000: {"k" * 2000: 1}}
        for _ in range(40):
            value = {"a": [value], "k" * 1500: "x\ny"}
        self.assertEqual(yaml.safe_load(ask("write", "yaml", value=value)["text"]), value)

    def test_what_pyyaml_writes_is_read(self):
        dice = random.Random(2)
        for _ in range(500):
            value = json.loads(json.dumps(some_table(dice, 3)).replace("1e3", "x").replace("0o7", "x")
                               .replace("\\u2028", "x").replace("\\u0085", "x"))
            text = yaml.dump(value, default_style=dice.choice([None, None, '"', "'", "|", ">"]), width=dice.choice([5, 80]),
                             default_flow_style=dice.choice([None, False, True]), canonical=dice.random() < 0.1,
                             indent=dice.choice([2, 4]), allow_unicode=dice.random() < 0.5)
            if "! " not in text:
                self.assertEqual(read("yaml", text), value, text)


NEAR_KEYS = ["md5", "md-5", "node11", "node1-1", "http_proxy", "HTTP_PROXY", "max_size", "max-size", "maxSize", "maxsize"]


def words_of(key):
    return re.split("[-_]", re.sub("(?<=[a-z])([A-Z])(?=[a-z])", lambda capital: "_" + capital[1].lower(), key))


def by_git(text):
    done = subprocess.run(["git", "config", "-f", "/dev/stdin", "-lz"], input=text.encode(), capture_output=True)
    return None if done.returncode else sorted(done.stdout.decode().split("\0")[:-1])


class Editing(unittest.TestCase):
    def test_an_edit_changes_that_key_and_no_other(self):
        dice = random.Random(3)
        done = refused = 0
        for _ in range(400):
            value = some_table(dice, 3)
            texts = [(form, ask("write", form, value=value)["text"]) for form in PEERS]
            texts += [("json", json.dumps(value)), ("yaml", yaml.dump(value, default_flow_style=dice.choice([None, True, False])))]
            for form, text in texts:
                if read(form, text) != value:
                    continue  # YAML 1.1 leaves 1e3 without quotes
                wanted = copy.deepcopy(value)
                outer, key, path, is_there = some_place(dice, wanted)
                if is_there and dice.random() < 0.3:
                    del outer[key]
                    answer = ask("remove", form, text=text, path=path)
                else:
                    new = some_value(dice, 2)
                    outer.__setitem__(*((slice(key, key + 1), [new]) if isinstance(outer, list) else (key, new)))
                    answer = ask("set", form, text=text, path=path, value=new)
                if "error" in answer:
                    refused += 1
                else:
                    done += 1
                    self.assertEqual(PEERS[form](answer["text"]), wanted, (text, path, answer))
        self.assertLess(refused, done / 50)

    def test_an_update_makes_many_changes(self):
        dice = random.Random(7)
        for _ in range(300):
            value = {key: some_table(dice, 3) for key in "uvw"}
            value["shared"] = dice.choice([value["u"], [value["v"]], 1])  # PyYAML writes an alias
            wanted = json.loads(json.dumps(value))
            for _ in range(dice.randrange(1, 12)):
                outer, key, _, is_there = some_place(dice, wanted)
                if is_there and dice.random() < 0.4:
                    del outer[key]
                else:
                    new = some_value(dice, 2)
                    outer.__setitem__(*((slice(key, key + dice.randrange(2)), [new]) if isinstance(outer, list) else (key, new)))
            texts = [(form, ask("write", form, value=value)["text"]) for form in PEERS]
            texts += [("json", json.dumps(value)), ("yaml", yaml.dump(json.loads(json.dumps(value)), default_flow_style=dice.choice([None, True])))]
            if "shared" in wanted and all(isinstance(wanted.get(key), dict) for key in "uv"):
                texts.append(("yaml", yaml.dump(value, sort_keys=False)))
            for form, text in texts:
                if read(form, text) == value:
                    answer = ask("update", form, text=text, value=wanted)
                    self.assertEqual(PEERS[form](answer["text"]) if "text" in answer else answer, wanted, (text, answer))

    def test_keys_that_nearly_collide(self):
        dice = random.Random(6)
        for _ in range(300):
            keys = dice.sample(NEAR_KEYS, 4)
            value, key = {"t": dict(zip(keys, range(4)))}, dice.choice(NEAR_KEYS)
            for form, peer in PEERS.items():
                text = ask("write", form, value=value)["text"]
                for path in f't."{key}"', f"t.{key}":
                    styled = [other for other in keys if words_of(other) == words_of(key)]
                    meant = [key] if key in keys or '"' in path or not styled else styled
                    answer = ask("set", form, text=text, path=path, value=9)
                    if len(meant) > 1:
                        self.assertIn("error", answer, (text, path))
                        continue
                    self.assertEqual(peer(answer["text"]), {"t": {**value["t"], meant[0]: 9}}, (text, path))
                    left = peer(ask("remove", form, text=text, path=path).get("text", text))
                    self.assertEqual(left, {"t": {other: n for other, n in value["t"].items() if other != meant[0]}}, (text, path))

    def test_git_reads_what_was_set(self):
        text = '[branch "main"]\n\tremote = a\n[Safe]\n\tDirectory = x # one\n'
        before = ["branch.main.remote\na", "safe.directory\nx"]
        for path, value, wanted in [
            ("branch.Main.remote", "b", [*before, "branch.Main.remote\nb"]),
            ("BRANCH.main.Remote", "b", ["branch.main.remote\nb", before[1]]),
            ("safe.directory", ["x", "y,z"], [*before, "safe.directory\ny,z"]),
            ("safe.directory[1]", "#", [*before, "safe.directory\n#"]),
            ("init.defaultBranch", "trunk", [*before, "init.defaultbranch\ntrunk"]),
        ]:
            edited = ask("set", "ini", text=text, path=path, value=value, ini={"dialect": "git"})["text"]
            self.assertEqual(by_git(edited), sorted(wanted), edited)
            self.assertIn("# one", edited)

    def test_the_rest_stays_byte_for_byte(self):
        for form, text, path, value, wanted in [
            ("toml", "# top\r\n[pool]\r\nsize  =  1 # why\r\n", "pool.size", 4, "# top\r\n[pool]\r\nsize  =  4 # why\r\n"),
            ("toml", "[a]\nx = 1\n\n[b]\n", "a.y", "1\n[c]", '[a]\nx = 1\ny = "1\\n[c]"\n\n[b]\n'),
            ("toml", "\ufeffmax-size = 1", "max_size", 2, "\ufeffmax-size = 2"),
            ("toml", "[t.u]\n[T]\n", "T", 1, "T = 1\n[t.u]\n"),
            ("json", '{\n  "a": 1 // one\n}', "b", True, '{\n  "a": 1, // one\n  "b": true\n}'),
            ("ini", "[s]\na = 1 ; one\n", "s.a", "x ; y", '[s]\na = "x ; y" ; one\n'),
            ("ini", "[s]\na =\n  x\n  y\nb = 2\n", "s.a", "z", "[s]\na = z\nb = 2\n"),
            ("ini", "[s]\r\na = 1\r\n", "t.b", 2, "[s]\r\na = 1\r\n\r\n[t]\r\nb = 2\r\n"),
            ("yaml", "a:   1 # one\nb: |\n  x\n", "a", "no", 'a:   "no" # one\nb: |\n  x\n'),
            ("yaml", "a:\r\n  - x # one\r\n# end\r\n", "a[1]", {"k": 1}, "a:\r\n  - x # one\r\n  - k: 1\r\n# end\r\n"),
            ("yaml", "# empty", "pool.size", 4, "# empty\npool:\n  size: 4\n"),
            ("yaml", "pool: # none\nb: 1\n", "pool.size", 4, "pool: # none\n  size: 4\nb: 1\n"),
            ("yaml", "a: &x {k: 1}\nb:\n  <<: *x\n", "b.k", 2, "a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n"),
            ("yaml", "a: &x 1\nb: *x\n", "b", 2, "a: &x 1\nb: 2\n"),
        ]:
            self.assertEqual(ask("set", form, text=text, path=path, value=value), {"text": wanted})
        self.assertEqual(ask("remove", "yaml", text="# c\n- a: 1\n  b: 2\n", path="[0].a"), {"text": "# c\n- b: 2\n"})
        self.assertIn("two byte-order marks", ask("set", "ini", text="\ufeff\ufeffa=1", path="a", value=2)["error"])
        self.assertIn("an alias", ask("set", "yaml", text="a: &x 1\nb: *x\n", path="a", value=2)["error"])

    def test_dialects(self):
        for dialect, text, path, value, wanted in [
            ("git", "[a]\n\tb = 1\n", "remote.origin.url", 'x "y"', '[a]\n\tb = 1\n\n[remote "origin"]\n\turl = x \\"y\\"\n'),
            ("git", '[a]\n\tb = "x" y ; c\n', "a.b", "z", "[a]\n\tb = z ; c\n"),
            ("python", "[DEFAULT]\na = 1\n[s]\n", "s.a", "x ; y", "[DEFAULT]\na = 1\n[s]\na = x ; y\n"),
            ("systemd", "[S]\nA=x \\\n y\nB=1\n", "S.A", "z", "[S]\nA=z\nB=1\n"),
        ]:
            self.assertEqual(ask("set", "ini", text=text, path=path, value=value, ini={"dialect": dialect}), {"text": wanted})


def some_lines(dice, headers, keys, separators, pieces):
    def line():
        value = "".join(dice.choices(pieces, k=dice.randrange(4)))
        return dice.choice(["", "", "", " ", "\t", "   "]) + dice.choices(
            [dice.choice(headers), dice.choice(keys) + dice.choice(separators) + value, value, "# c", "; c"], [2, 9, 1, 1, 1])[0]
    return "\n".join([headers[0], *(line() for _ in range(dice.randrange(6)))]) + dice.choice(["", "\n"])


class Dialects(unittest.TestCase):
    def test_python(self):
        dice = random.Random(4)
        accepted = 0
        for _ in range(3000):
            text = some_lines(dice, ["[s]", "[t u]", "[ v ]", "[DEFAULT]", "[w]x]", "[y] z"], [*"abcdefgH", "k l", "[m"],
                              ["=", " = ", ":", " : "], ["x", " ", "=", ":", " ;", " #", '"', "\\", "%", "[", "é"])
            ours, theirs = read("ini", text, dialect="python"), by_configparser(text)
            if ours and not ours.get("DEFAULT"):
                ours.pop("DEFAULT", None)
            self.assertEqual(ours, theirs, text)
            accepted += theirs is not None
        self.assertGreater(accepted, 1500)

    def test_git(self):
        def flat(value, name):
            if isinstance(value, dict):
                return [pair for key, part in value.items() for pair in flat(part, f"{name}.{key}")]
            return [f"{name[1:]}\n{item}" if item is not None else name[1:] for item in (value if isinstance(value, list) else [value])]

        dice = random.Random(5)
        accepted = 0
        for _ in range(700):
            text = some_lines(dice, ["[s]", '[S "a"]', '[s "X \\"y]"]', "[s.B]", "[t] a = 1", '[s.c "D"]', "[s u]"], [*"abC", "d-1"],
                              ["=", " = "], ["x", "y z", " ", "  ", ";", "#", '"a ;"', '""', '"', "\\n", "\\\\", '\\"', "\\\n", "\\q", "#\rb"])
            ours = read("ini", text, dialect="git")
            self.assertEqual(None if ours is None else sorted(flat(ours, "")), by_git(text), text)
            accepted += ours is not None
        self.assertGreater(accepted, 300)


unittest.main(argv=sys.argv[:1])
