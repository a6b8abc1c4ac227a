#!/usr/bin/env python3
"""usage: lua_server_test.py SERVER. Sends it good and bad messages, and checks each answer."""
import json
import re
import subprocess
import sys

FILE = {"textDocument": {"uri": "file:///a.lua"}}


def framed(body):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def at(line, character):
    return {"line": line, "character": character}


def change(start, end, text):
    return {"method": "textDocument/didChange", "params": {**FILE, "contentChanges": [{"range": {"start": start, "end": end}, "text": text}]}}


def request(method, **params):
    return {"id": "x", "method": method, "params": {**FILE, **params}}


def error(code):
    return lambda answer: answer["error"]["code"] == code


def diagnostics(*wanted):
    return lambda answer: [(each["range"]["start"], each["message"]) for each in answer["params"]["diagnostics"]] == list(wanted)


text = "s = '😀'; f(1)\r\n--[[a\r\nb]]"
steps = [
    (framed(b"{"), error(-32700)),
    (framed(b'"\xff"'), error(-32700)),
    (framed(b"[" * 100_000), error(-32700)),
    (b"Content-Length: many\r\n\r\n{}", error(-32700)),
    (framed([1]), error(-32600)),
    (framed(request("nothing")), error(-32601)),
    (framed(request("textDocument/documentSymbol")), error(-32602)),
    (framed({"method": "textDocument/didOpen"}), lambda answer: answer["params"]["message"] == "textDocument.text must be a string"),
    (framed({"method": "textDocument/didOpen", "params": {"textDocument": {**FILE["textDocument"], "text": text}}}), diagnostics()),
    (framed(request("textDocument/completion", position=at(-1, 0))), error(-32602)),
    (framed(change(at(1, 0), at(0, 0), "")), lambda answer: "ends before" in answer["params"]["message"]),
    (framed(change(at(0, 14), at(0, 14), "$")), diagnostics((at(0, 14), "unexpected '$'"))),
    (framed(change(at(0, 14), at(0, 99), "")), diagnostics()),
    (framed(request("textDocument/semanticTokens/full")), lambda answer: answer["id"] == "x" and answer["result"]["data"] == [
        0, 0, 1, 8, 0, 0, 4, 4, 1, 0, 0, 6, 1, 4, 0, 0, 2, 1, 2, 0, 1, 0, 5, 0, 0, 1, 0, 3, 0, 0]),
    (framed(request("shutdown")), lambda answer: answer["result"] is None),
]
output = subprocess.run(sys.argv[1], input=b"".join(sent for sent, _ in steps) + framed({"method": "exit"}), check=True,
                        stdout=subprocess.PIPE).stdout
answers = [json.loads(body) for body in re.split(rb"Content-Length: \d+\r\n\r\n", output)[1:]]
for (sent, is_right), answer in zip(steps, answers, strict=True):
    assert is_right(answer), (sent[:200], answer)
