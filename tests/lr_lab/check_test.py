"""--check under each kind of grammar, and .abnf files."""
import unittest

from lab import EXPRESSION, HERE, Case

PAIRS = (HERE / "pairs.abnf").read_text()


class Check(Case):
    def check(self, name, grammar, texts, *arguments):
        self.file_name = name
        for number, text in enumerate(texts):
            (self.folder / str(number)).write_bytes(text if isinstance(text, bytes) else text.encode())
        done = self.lab(grammar, *arguments, "--check", *map(str, range(len(texts))))
        return done.returncode, done.stdout + done.stderr

    def test_names_of_terminals(self):
        self.assertEqual(self.check("g.bnf", EXPRESSION, ["id + id*(id)\r\n", "id"]), (0, ""))
        status, said = self.check("g.bnf", EXPRESSION, ["id +", "id", "id id"])
        self.assertEqual((status, [line[:6] for line in said.splitlines()]), (1, ["0:1:5:", "2:1:4:"]))
        self.assertEqual(self.check("g.bnf", "E -> E + E | a", ["a + a + a"], "--method", "glr"), (0, ""))
        self.assertEqual(self.check("g.bnf", EXPRESSION, ["id + id"], "--start", "T")[0], 1)

    def test_bison_and_flex(self):
        (self.folder / "g.l").write_text("%%\n[0-9]+ return N;\n\"+\" return '+';\n\" \" ;\n")
        grammar = "%token N\n%%\ne: e '+' e | N;"
        self.assertEqual(self.check("g.y", grammar, ["1 + 2+3"], "--lexer", "g.l", "--tree"),
                         (0, '(e (e (N "1")) "+" (e (e (N "2")) "+" (e (N "3"))))\n'))
        self.assertEqual(self.check("g.y", grammar, ["1 2"], "--lexer", "g.l")[0], 1)

    def test_antlr_reads_files_as_they_are_saved(self):
        saved = ["say é;".encode(encoding) for encoding in ("utf-8-sig", "utf-16")]
        grammar = "grammar G; s : 'say' N ';' ; N : [a-zé]+ ; W : ' ' -> skip ;"
        self.assertEqual(self.check("g.g4", grammar, saved), (0, ""))
        status, said = self.check("g.g4", grammar, ["say é;".encode("latin-1")])
        self.assertEqual((status, "0:1:5" in said, "UTF-8" in said), (1, True, True))

    def test_abnf(self):
        self.assertEqual(self.check("G.ABNF", PAIRS, ["a=1, <b>=0xfF"]), (0, ""))
        self.assertEqual(self.check("g.abnf", PAIRS, ["a=1234"]),
                         (1, "0:1:6: unexpected character '4'; expected ',' or end of input\n"))
        self.assertEqual(self.check("g.abnf", "a = b\n", [""]), (1, "g.abnf:1:5: rule b is not defined\n"))
        self.assertEqual(self.output(PAIRS, "--start", "KEY", "--parse", "a-"), '(key (ALPHA "a") "-")\n')
        self.assertIn("reduce/reduce=", self.output(PAIRS, "--html", "out.html", "--show", "summary,conflicts"))
        self.assertIn('lr::start(lr::nonterminal<>{"key"})', self.output(PAIRS, "--start", "KEY", "--emit-cpp"))

    def test_missing_file(self):
        done = self.lab(EXPRESSION, "--check", "nothing")
        self.assertEqual((done.returncode, done.stderr), (1, "nothing: No such file or directory\n"))


if __name__ == "__main__":
    unittest.main()
