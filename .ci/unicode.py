#!/usr/bin/env python3
"""Prints include/rightmost/support/unicode_data.hpp, from the files of Debian's unicode-data."""
import itertools
import re
import textwrap
from pathlib import Path

DATA = Path("/usr/share/unicode")
CODE_POINTS = 0x110000
BINARY = {"XID_Start": "XIDS", "XID_Continue": "XIDC", "ID_Start": "IDS", "ID_Continue": "IDC", "Alphabetic": "Alpha",
          "White_Space": "space"}


def records(name):
    for line in (DATA / name).read_text(encoding="utf-8").splitlines():
        if fields := line.partition("#")[0].strip():
            yield [field.strip() for field in fields.split(";")]


def code_points(text):
    first, _, last = text.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


# What is known of each code point: its general category, then its binary properties.
facts = [("Cn",)] * CODE_POINTS
for where, category in records("extracted/DerivedGeneralCategory.txt"):
    for code_point in code_points(where):
        facts[code_point] = (category,)
for where, name, *_ in itertools.chain(records("DerivedCoreProperties.txt"), records("PropList.txt")):
    if name in BINARY:
        for code_point in code_points(where):
            facts[code_point] += (name,)
kinds = sorted(set(facts))
assert len(kinds) < 64, "a set of kinds is one word, and one number stands for malformed text"


def mask(has):
    return sum(1 << number for number, kind in enumerate(kinds) if has(kind))


properties = {}
for short, long in (fields[1:3] for fields in records("PropertyValueAliases.txt") if fields[0] == "gc"):
    members = ("Lu", "Ll", "Lt") if short == "LC" else short
    properties[short, long] = mask(lambda kind: kind[0].startswith(members))
for long, short in BINARY.items():
    properties[short, long] = mask(lambda kind: long in kind)

# Columns in a terminal, as wcwidth gives them. Of the format characters, the soft hyphen and those that span digits show.
widths = [1] * CODE_POINTS
for line in (DATA / "extracted/DerivedEastAsianWidth.txt").read_text(encoding="utf-8").splitlines():
    if found := re.match(r"(?:# @missing: )?([\dA-F.]+) *; (\w+)", line):
        for code_point in code_points(found[1]):
            widths[code_point] = 2 if found[2] in ("W", "F", "Wide") else 1
shown = {0xAD}.union(*(code_points(where) for where, name in records("PropList.txt") if name == "Prepended_Concatenation_Mark"))
joining = set().union(*(code_points(where) for where, name in records("HangulSyllableType.txt") if name in ("V", "T")))
for code_point, (category, *_) in enumerate(facts):
    if code_point in joining or (category in ("Mn", "Me", "Cf") and code_point not in shown):
        widths[code_point] = 0


def as_runs(numbers):
    runs = [code_point << 6 | number for code_point, number in enumerate(numbers)
            if code_point == 0 or number != numbers[code_point - 1]]
    lines = textwrap.wrap(" ".join(f"\\x{run:X}" for run in runs), 112)
    return "\n".join(f'    U"{line.replace(" ", "")}"' for line in lines)
version = re.search(r"\d+\.\d+\.\d+", (DATA / "PropList.txt").read_text(encoding="utf-8")).group()

print(f"""// Properties of characters, from Unicode {version}. Written by .ci/unicode.py.
#pragma once

#include <cstdint>

namespace rightmost::detail {{

// Characters that are alike in all these properties are of one kind.
inline constexpr int kind_count = {len(kinds)};

struct unicode_property {{
    const char* short_name;
    const char* long_name;
    std::uint64_t kinds;
}};

// clang-format off
inline constexpr unicode_property unicode_properties[]{{""")
for (short, long), its_kinds in properties.items():
    print(f'    {{"{short}", "{long}", 0x{its_kinds:X}}},')
print(f"""}};

// For each run of one kind, its first code point times 64, plus the kind. A string costs compilers least.
inline constexpr char32_t kind_runs[] =
{as_runs([kinds.index(kind) for kind in facts])};

// The same for the number of columns that a character takes in a terminal.
inline constexpr char32_t width_runs[] =
{as_runs(widths)};
// clang-format on

}} // namespace rightmost::detail""")
