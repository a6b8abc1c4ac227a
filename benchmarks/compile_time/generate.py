"""Seeded, conflict-free grammars in the shape of a query language, as C++ source."""
import random
import sys

# rules, keywords, keywords that may also be names, levels of expression
SHAPES = {
    "generated-250": (250, 50, 0, 10),
    "generated-600": (600, 80, 0, 14),
    "generated-1700": (1700, 260, 190, 14),
}
LARGE = "generated-3400"

OPERATORS = "|| && | ^ & == != < > <= >= << >> + - * / % ** :: ?? <=> -> => .. @ # ~".split()


def keywords(count, dice):
    words = set()
    while len(words) < count:
        syllables = dice.randint(2, 4)
        words.add("".join(dice.choice("bcdfglmnprstv") + dice.choice("aeiou") for _ in range(syllables)))
    return [f'"{word}"' for word in sorted(words)]


def rules(rule_count, keyword_count, soft_count, levels):
    """A list of (left, right), with each symbol as it is written in the DSL."""
    dice = random.Random(rule_count)
    words = keywords(keyword_count, dice)
    dice.shuffle(words)
    soft, reserved = words[:soft_count], words[soft_count:]
    made = [("script", ["statement", '";"']), ("script", ["script", "statement", '";"'])]
    for level in range(levels):
        this, tighter = f"e{level}", f"e{level + 1}"
        made += [(this, [this, f'"{sign}"', tighter]) for sign in OPERATORS[2 * level:2 * level + 2]]
        made.append((this, [tighter]))
    atoms = [["name"], ["number"], ["string"], ['"("', "e0", '")"'], ["name", '"("', "arguments", '")"']]
    made += [(f"e{levels}", atom) for atom in atoms]
    made += [("arguments", ["e0"]), ("arguments", ["arguments", '","', "e0"]), ("name", ["identifier"])]
    made += [("name", [word]) for word in soft]

    # A clause is a nonterminal whose rules start with keywords of their own, and end where they must.
    clauses = []
    for number in range((rule_count - len(made) + 5) // 6):
        clause = f"clause{number}"
        starts = dice.sample(words, 5)
        for start in starts:
            choices = [[], [], [dice.choice(words)], ["number"], ["name"], [dice.choice(words), "string"]]
            tail = dice.choice(choices)
            if dice.random() < 0.12:
                tail = ['"("', "e0", '")"']
            elif clauses and dice.random() < 0.12:
                tail = [dice.choice(clauses)]
            made.append((clause, [start, *tail]))
        clauses.append(clause)
        made.append(("statement", [reserved[number % len(reserved)], reserved[number // len(reserved)], clause]))
    return made


def large_rules():
    """Rules and declarations that cost each stage about what PostgreSQL's grammar does.

    Keywords that may be names are allowed in a thousand states, one nonterminal has all the operators, and LALR
    merges one pair of states that minimal LR(1) has to split.
    """
    dice = random.Random(3400)
    words = keywords(490, dice)
    dice.shuffle(words)
    soft, functions, reserved = words[:380], words[380:440], words[440:]
    signs = [f'"{first}{second}"' for first in "+-*/<>=!" for second in ["", *"=~&|^"]]
    made = [("script", ["statement", '";"']), ("script", ["script", "statement", '";"'])]
    made += [("e", ["e", sign, "e"]) for sign in signs] + [("e", ["term"])]
    made += [("term", atom) for atom in (["column"], ["constant"], ["call"], ['"("', "e", '")"'], ['"["', "arguments", '"]"'])]
    made += [("constant", ["number"]), ("constant", ["string"]), ("constant", ["name", "string"])]
    made += [("column", ["name"]), ("column", ["column", '"."', "label"]), ("call", ["name", '"("', "arguments", '")"'])]
    made += [("arguments", ["e"]), ("arguments", ["arguments", '","', "e"])]
    for number, word in enumerate(functions):
        made += [("call", [f"form{number % 24}"])] * (number < 24)
        made.append((f"form{number % 24}", [word, '"{"', "e", dice.choice(reserved), "arguments", '"}"']))
    made += [("name", ["identifier"]), ("name", ["soft"]), ("name", ["function"]), ("label", ["identifier"]), ("label", ["any"])]
    for left, listed in ("soft", soft), ("function", functions), ("any", words):
        made += [(left, [word]) for word in listed]
    made += [("statement", ['"?"', "one", '"?"']), ("statement", ['"?"', "other", '":"']), ("one", ["number"]),
             ("statement", ['":"', "one", '":"']), ("statement", ['":"', "other", '"?"']), ("other", ["number"])]

    clauses = []
    for number in range((3400 - len(made)) // 6):
        for start in dice.sample(words, 5):
            tail = dice.choices([[], [dice.choice(words)], ["number"], ["name"], ["column", dice.choice(reserved), "label"],
                                 ['"("', "e", '")"'], [dice.choice(words), "string"], [dice.choice(clauses or ["number"])]],
                                [20, 18, 4, 14, 8, 11, 4, 21])[0]
            made.append((f"clause{number}", [start, *tail]))
        clauses.append(f"clause{number}")
        made.append(("statement", [reserved[number % len(reserved)], reserved[number // len(reserved)], clauses[-1]]))
    return made, [f'lr::left({", ".join(signs[first:first + 3])})' for first in range(0, len(signs), 3)]


def source(shape):
    made, declarations = large_rules() if shape == LARGE else (rules(*SHAPES[shape]), [])
    lines = ["#include <rightmost/rightmost.hpp>", "namespace lr = rightmost;", "namespace generated {",
             'constexpr lr::token identifier{"identifier", "[A-Za-z_][A-Za-z_0-9]*"};',
             r'constexpr lr::token number{"number", "[0-9]+(\\.[0-9]+)?"};',
             'constexpr lr::token string{"string", "\'[^\']*\'"};']
    lines += [f'constexpr lr::nonterminal<> {name}{{"{name}"}};' for name in dict(made)]
    parts = [f'    {left}.is({", ".join(right)}),' for left, right in made]
    if shape == LARGE:  # in groups, as lr-lab writes them
        for first in range(0, len(parts), 200):
            lines += [f"constexpr lr::rules from{first}{{", *parts[first:first + 200], "};"]
        parts = [f"    from{first}," for first in range(0, len(parts), 200)]
    lines += ["constexpr lr::grammar grammar{", *parts]
    lines += [f"    {each}," for each in declarations]
    lines += [r'    lr::skip("\\s+"),', "};", "}",
              "bool accepts(std::string_view text) { return lr::parser<generated::grammar>::accepts(text); }"]
    return "\n".join(lines) + "\n"


def typed_source():
    """Forty rules, each with an action that builds a node of a tree which owns its children."""
    signs = OPERATORS[:18]
    made = [(f"e{number // 3}", [f"e{number // 3}", f'"{sign}"', f"e{number // 3 + 1}"]) for number, sign in enumerate(signs)]
    made += [(f"e{level}", [f"e{level + 1}"]) for level in range(6)]
    made += [("e6", right) for right in (["name"], ["number"], ['"("', "e0", '")"'], ['"!"', "e6"], ["name", '"("', "e0", '")"'])]
    made += [("statement", right.split()) for right in (
        '"let" name "=" e0 ";"', 'name "=" e0 ";"', '"return" e0 ";"', '"print" e0 ";"', '"if" e0 block',
        '"if" e0 block "else" block', '"while" e0 block', '"fn" name "(" name ")" block')]
    made += [("block", ['"{"', "statements", '"}"']), ("statements", []), ("statements", ["statements", "statement"])]
    lines = ["#include <rightmost/rightmost.hpp>", "#include <memory>", "namespace lr = rightmost;",
             "struct node { int kind; std::string text; std::vector<std::unique_ptr<node>> children; };",
             "using tree = std::unique_ptr<node>;",
             'constexpr lr::token name{"name", "[a-z_]+"}, number{"number", "[0-9]+"};']
    lines += [f'constexpr lr::nonterminal<tree> {left}{{"{left}"}};' for left in dict(made)]
    lines.append("constexpr lr::grammar grammar{")
    for kind, (left, right) in enumerate(made):
        values = [(f"v{place}", each in ("name", "number")) for place, each in enumerate(right) if each[0] != '"']
        parameters = ", ".join(f"{'std::string_view' if is_text else 'tree'} {value}" for value, is_text in values)
        text = next((value for value, is_text in values if is_text), "")
        body = f"tree made(new node{{{kind}, std::string({text}), {{}}}});"
        body += "".join(f" made->children.push_back(std::move({value}));" for value, is_text in values if not is_text)
        lines.append(f"    {left}.is({', '.join(right)}).then([]({parameters}) {{ {body} return made; }}),")
    lines += [r'    lr::start(statements), lr::skip("\\s+"),', "};",
              "std::string explain(std::string_view text) { return lr::parser<grammar>::parse(text).error().message(); }"]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.stdout.write(source(sys.argv[1]))
