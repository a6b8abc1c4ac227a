#!/usr/bin/env python3
"""usage: schema_test.py REQUESTS

The schema of a struct, held against the jsonschema package: it must accept the documents that load, and no others.
"""
import json
import random
import subprocess
import sys
import unittest

import jsonschema

PROGRAM = subprocess.Popen(sys.argv[1], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
SCALARS = [None, True, False, 0, 1, -1, 255, 256, 70000, 2**63, 0.5, 1e39, "", "x", "abcde", "low", "Very-High", "very_highh",
           "3s", "1h 30m", "3", "5 parsecs", "64MiB", "1.5 GB", "GB", "2024-12-31", "23:59:00", "2024-12-31T23:59:00Z",
           "2024-13-01", "disk", "Net", "red", "RED"]


def ask(what, **rest):
    PROGRAM.stdin.write(json.dumps({"what": what, "format": "json", **rest}).encode() + b"\n")
    PROGRAM.stdin.flush()
    return json.loads(PROGRAM.stdout.readline())


def sample():
    return {"name": "n", "max_size": 3, "ratio": 0.5, "level": "low", "colour": "red", "wait": "3s", "quota": 5, "day": "2024-01-02",
            "moment": "10:00:00", "code": "ab", "pair": [1, "a"], "two": [True, False], "ids": {"7": "x"}, "either": ["a"],
            "a/b~c d": 1, "token": "t", "policy": "p", "inner": {"policy": "q", "attempts": 1}, "maybe": {"policy": "r"},
            "stores": [{"kind": "disk", "path": "p"}, {"kind": "net", "port": 1, "x-a": True}],
            "tree": {"children": [{"children": []}]}, "exact": {"needed_key": 1}, "anything": [{}]}


def containers(value):
    if isinstance(value, (dict, list)):
        yield value
        for part in value.values() if isinstance(value, dict) else value:
            yield from containers(part)


def change(dice, document):
    outer = dice.choice([document] * 8 + list(containers(document)))
    new = dice.choice([*SCALARS, [], {}, [1], {"policy": "p"}])
    action = dice.randrange(6)
    if not outer or action == 0:
        outer.append(new) if isinstance(outer, list) else outer.setdefault(dice.choice(["other", "8", "x-b"]), new)
        return
    key = dice.choice(list(outer) if isinstance(outer, dict) else range(len(outer)))
    if action == 1:
        del outer[key]
    elif action == 2 and isinstance(outer, dict):
        outer[dice.choice([key.upper(), key.replace("_", "-"), key.title().replace("_", ""), key + "s", "title"])] = outer.pop(key)
    else:
        outer[key] = new


class Schema(unittest.TestCase):
    schema = json.loads(ask("schema")["text"])

    def test_it_is_a_schema_with_help_and_defaults(self):
        jsonschema.Draft202012Validator.check_schema(self.schema)
        properties = self.schema["properties"]
        self.assertEqual(properties["name"]["description"], 'The "name"')
        self.assertEqual([properties[key]["default"] for key in ("max_size", "wait", "level", "attempts")], [7, "2m", "very_high", 3])
        self.assertEqual(properties["inner"]["properties"]["attempts"]["default"], 5)
        self.assertNotIn("hunter2", json.dumps(self.schema))

    def test_it_accepts_what_loads(self):
        for options in ({}, {"unknown_keys": True}):
            validator = jsonschema.Draft202012Validator(json.loads(ask("schema", **options)["text"]))
            dice = random.Random(1)
            accepted = 0
            for _ in range(1200):
                document = sample()
                for _ in range(dice.choice([1, 1, 2])):
                    change(dice, document)
                error = ask("load", text=json.dumps(document), **options).get("error")
                accepted += error is None
                # A schema cannot compare two keys.
                if error is None or "means the same" not in error:
                    self.assertEqual(validator.is_valid(document), error is None, (document, error))
            self.assertTrue(300 < accepted < 900, accepted)

    def test_yaml_and_variables(self):
        validator = jsonschema.Draft202012Validator(json.loads(ask("schema", format="yaml", expand_variables=True)["text"]))
        for key, value, loads in [("name", 3.8, True), ("max_size", "${SCHEMA_TEST:-1}", True), ("ids", None, True),
                                  ("wait", 0, True), ("max_size", "x", False), ("name", [], False)]:
            document = {**sample(), key: value}
            text = json.dumps(document).replace("null", "")
            self.assertEqual(validator.is_valid(document), loads, key)
            self.assertEqual("text" in ask("load", format="yaml", expand_variables=True, text=text), loads, key)


unittest.main(argv=sys.argv[:1])
