"""The markup that --html writes."""
import os
import shutil
import unittest
from html.parser import HTMLParser

from lab import EXPRESSION, Case


class Markup(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data

    def values(self, *names):
        return [value for name, value in self.attributes if name in names]


class Page(Case):
    def page(self, grammar, *arguments, **options):
        return Markup(self.output(grammar, "--html", "-", *arguments, **options))

    def test_every_link_stays_in_the_page(self):
        page = self.page("E -> E + E | id", "--parse", "id + id")
        ids = page.values("id")
        self.assertEqual(len(ids), len(set(ids)))
        self.assertLessEqual({"grammar", "sets", "states", "table", "conflicts", "diagram", "trace", "s4"}, set(ids))
        self.assertLessEqual(set(page.values("href", "src", "xlink:href")), {"#" + each for each in ids})
        self.assertLessEqual(set(page.values("data-cell", "data-next")), set(ids))
        self.assertEqual(page.values("class").count("conflict"), 1)
        self.assertEqual("svg" in page.tags, bool(shutil.which("dot")))

    def test_names_stay_text(self):
        self.file_name = "<i>.bnf"
        page = self.page("<img> -> '</script><i>' '\"' '&amp;' | <img> <img>", "--parse", "</script><i> \" &amp;")
        self.assertFalse({"i", "img"} & set(page.tags))
        self.assertEqual(page.tags.count("script"), 1)
        self.assertIn('<img> -> </script><i> " &amp;', page.text)

    def test_without_graphviz(self):
        page = self.page(EXPRESSION, env={**os.environ, "PATH": str(self.folder)})
        self.assertNotIn("svg", page.tags)
        self.assertIn("not installed", page.text)

    def test_a_rejected_input_has_a_page_too(self):
        self.assertEqual(self.lab(EXPRESSION, "--html", "page.html", "--parse", "id + *").returncode, 1)
        self.assertIn("unexpected '*'", Markup((self.folder / "page.html").read_text("utf-8")).text)

    def test_a_large_table_has_no_empty_cells(self):
        page = self.page("S -> " + " | ".join(f"t{number}" for number in range(600)), "--method", "lalr")
        self.assertEqual(sum(each.startswith("c") and "-" in each for each in page.values("id")), 600 + 1 + 1 + 600)


unittest.main()
