"""What --emit-cpp writes compiles without a warning, and has the counts that lr-lab gave."""
import unittest

from lab import HERE, Case

AWKWARD = r"""
%left '"'
%precedence class-only
class -> int EOF NULL errno | <a b> | a-b a_b A_B | grammar lr parser | 1st größe _Upper
class -> class '"' class | '\\' class %prec class-only | '??/' '\t\001' | '$' 'class' | E' | class + class
<a b> -> and | E'' ' '
E' -> x.y | twin
E'' -> linux
twin -> x.y
"""
LARGE = "".join(f"n{number} -> t{number % 7} n{number + 1} | u\n" for number in range(150)) + "n150 -> end"


class EmitCpp(Case):
    def test_compiles_with_the_same_counts(self):
        program = ""
        for name, text, method, sentence in [
            ("sample.y", (HERE / "sample.y").read_text(), "lalr", r"if number -> A : A\n"),
            ("awkward.bnf", AWKWARD, "slr", r"1st\ngröße\n_Upper+x.y"),
            ("large.bnf", LARGE, "lr0", "t0 t1 u"),
        ]:
            self.file_name = name
            rules, states, shift_reduce, reduce_reduce = self.counts(text, "--method", method)
            program += 2 * self.output(text, "--emit-cpp", "--method", method) + f"""
                namespace {name.split(".")[0]}_grammar {{
                using found = lr::analysis<grammar, lr::{method}>;
                static_assert(found::grammar().production_count() == {rules} + 1 && found::state_count == {states});
                static_assert(found::shift_reduce == {shift_reduce} && found::reduce_reduce == {reduce_reduce});
                static_assert(parser::accepts("{sentence}") && !parser::accepts("if"));
                }}
                """
        (self.folder / "all.cpp").write_text(program, encoding="utf-8")
        self.compile("all.cpp", "-fsyntax-only")

    def test_what_only_bison_files_have(self):
        self.file_name = "g.y"
        written = self.output("""%token END 0 FROM "from" NAME\n%start a\n%start b\n%no-default-prec\n%left '+'\n%%
                              a: a '+' a | NAME FROM NAME; b: 'x' END | 'x' ';';""", "--emit-cpp")
        (self.folder / "all.cpp").write_text(written.replace('"NAME", "NAME"', '"NAME", "[a-w]+"') + """
            using namespace g_grammar;
            static_assert(lr::analysis<grammar, lr::lalr>::shift_reduce == 1 && parser::accepts("a from b"));
            static_assert(parser::from<b>::accepts("x") && parser::from<b>::accepts("x;") && !parser::accepts("x"));""")
        self.compile("all.cpp", "-fsyntax-only")

    def test_a_grammar_that_could_not_compile_is_refused(self):
        self.refuses("S -> A\nA -> A | a", "2:1", "derives itself", "--emit-cpp")


unittest.main()
