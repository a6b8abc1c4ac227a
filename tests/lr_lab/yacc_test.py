"""Bison's files as they are."""
import unittest

from lab import HERE, Case

SAMPLE = (HERE / "sample.y").read_text()
MERGED = "%%\ns: 'g' k '!' | 'g' t '?' | 'p' k '?' | 'p' t '!'\nk: 'i'\nt: 'i'"


class Yacc(Case):
    file_name = "g.y"

    def test_mid_rule_actions_come_before_their_rule(self):
        rules = self.rules(SAMPLE)
        self.assertEqual(rules[2:5], ["$@1 -> (empty)", "$@2 -> (empty)", "statement -> { $@1 $@2 lines }"])
        self.assertEqual(len(rules), 17)

    def test_aliases_and_escapes(self):
        for tokens in "IF NUMBER ARROW A : \\ \\n", "if number -> 'A' ':' '\\\\' '\\n'":
            self.assertEqual(self.right_parse(SAMPLE, tokens), "8 14 17 12 16 6 1 9")

    def test_a_character_and_a_string_are_two_terminals(self):
        self.assertEqual(self.counts("%%\ns: '+' | \"+\" | '\\351'"), (3, 5, 0, 0))

    def test_any_bytes_in_comments_and_code(self):
        self.assertEqual(self.rules(b"// \xe9\n%%\ns /* \xe9 */ : 'a' { \"\xe9\"; 1'000; }\n%%\xff"), ["s -> a"])
        self.refuses(b'%%\ns: "caf\xe9"', "2:8", "not UTF-8")
        self.refuses(b"%%\ns: caf\xe9", "2:7", "not UTF-8")

    def test_encodings(self):
        self.assertEqual(self.rules(SAMPLE.replace("\n", "\r\n").encode("utf-16")), self.rules(SAMPLE))

    def test_default_method(self):
        self.assertEqual(self.counts(MERGED), (6, 13, 0, 2))
        self.assertEqual(self.counts("%define lr.type ielr\n" + MERGED), (6, 14, 0, 0))
        self.assertEqual(self.counts("%define lr.type ielr\n" + MERGED, "--method", "lalr"), (6, 13, 0, 2))

    def test_useless_rules_are_dropped(self):
        text = "%%\ns: 'a' | loop only\nloop: loop 'b'\nonly: 'c'"
        self.assertEqual(self.rules(text), ["s -> a"])
        self.warns(text, "3:1", "derives no sentence")
        self.warns(text, "4:1", "not reached")

    def test_several_start_symbols(self):
        text = "%start a\n%start b a\n%%\nb: 'y'; a: 'x'"
        self.assertEqual(self.rules(text), ["b -> y", "a -> x", "$start -> <a> a", "$start -> <b> b"])
        self.assertEqual(self.right_parse(text, "x"), "2 3")
        self.assertEqual(self.right_parse(text, "<b> y"), "1 4")

    def test_the_token_with_the_number_0_is_the_end(self):
        for end in "END", "YYEOF":
            self.assertEqual(self.right_parse(f"%token END 0x0\n%%\ns: 'a' {end} | '(' s END", "( a"), "1 2")

    def test_errors(self):
        self.refuses("%%\ns\u00A0: 'a'", "2:2", "no-break space")
        self.refuses("%%\ns: t", "2:4", "t is not declared")
        self.refuses("%token s\n%%\ns: 'a'", "3:1", "is a token")
        self.refuses("%%\ns: 'a' { {}", "2:8", "no closing }")
        self.refuses("%{\n%%\ns: 'a'", "1:1", "no closing %}")
        self.refuses("%token <int A\n%%\ns: A", "1:8", "no closing >")
        self.refuses("s: 'a'", "1:1", "%%")
        self.refuses("%%\n", "1:1", "no rules")
        self.refuses("%%\ns: %empty 'a'", "2:4", "not empty")
        self.refuses("%%\ns: '\\0'", "2:5", "out of range")
        self.refuses("%define lr.type best\n%%\ns:", "1:17", "lalr, ielr or canonical-lr")
        self.refuses("%start A\n%token A\n%%\ns: A", "1:8", "is a token")

    def test_warnings(self):
        self.warns("%expect 2\n%%\ns: 'a'", "1:9", "2 expected, 0 found")
        self.warns("%lft '+'\n%%\ns: 'a'", "1:1", "unknown directive %lft")
        self.warns("%%\ns: 'a' %prec X", "2:4", "X has no precedence")


unittest.main()
