"""A braid knows its disk, and keeps it through every function and every form."""
import re

from harness import ROOT, Case, main

SETTING = """b = braid(1, -2, n = 6); c = braid(2, -1, n = 5); C = elementary(6, 1, 2)
T = trajectories([[0, 0, 0, 2, 0, 9, 0], [1, 1, -1, 1, 1, 9, 0], [2, 2, 0, 0, 0, 9, 0]])
"""


class Strands(Case):
    def test_what_each_function_makes(self):
        for strands, makers in (
                (1, ["braid()", "subbraid(b, [2])", "delta(1)"]),
                (2, ["sigma(1)^0", "braid(1, -1)"]),
                (3, ["braid(T)", "braid(T[1..1])", "braid(b, n = 3)", "annular([], 2)",
                     "normal_form(b, 3)[2][1]", "conjugator(b, c, 3)", "subbraid(b, [4, 5, 6])"]),
                (4, ['pieces(b)[1]["braid"]', "delta(4, 4)", "braid([1], [2], n = 4)"]),
                (5, ["braid(T, n = 5)", "tensor(b, sigma(1), 3)", 'horseshoe("10000")',
                     "conjugacy_classes([c, b])[1][1]"]),
                (6, ["random_braid(6, 0)", "relax(C)", "twist(C)", "twist(0 * C)", "half_twist(C)",
                     "carry(C, C)", "b * c", "c * b", "b * braid()", "braid(n = 6) * c", "b * b",
                     "product([c, b])", "b^0", "b^-1", "b^(10^30)", "inverse(b)", "mirror(b)",
                     "reverse(b)", "shorten(b * b^-1)", "gcd(b, c)", "lcm(c, b)", "braid(b)",
                     "conjugator(c, b)", "normal_form(b)[2][1]", "centralizer(b)[1]",
                     "super_summit_set(b)[1]", "sliding_circuits(b)[1][1]"]),
                (7, ["centralizer(b, 7)[-1]", "conjugacy_classes([c], 7)[1][1]"]),
                (11, ["tensor(b, c)", "tensor(c, b)"])):
            found = self.output(SETTING + "\n".join(f"strands({maker})" for maker in makers))
            self.assertEqual(dict(zip(makers, found.split())), dict.fromkeys(makers, str(strands)))

    def test_every_optional_n_is_by_default_the_braids_own(self):
        reference = (ROOT / "docs/functions.md").read_text()
        names = set(re.findall(r"(\w+)\(b, n\)", "".join(re.findall(r"(?m)^### .*", reference))))
        self.assertGreater(len(names), 20)
        for name in names:
            own, given, fewer, plain = (
                self.dyn(input=f"{SETTING}{name}({arguments})").stdout
                for arguments in ("b", "braid(1, -2), 6", "b, 3", "braid(1, -2)"))
            self.assertEqual((own, fewer), (given, plain), name)
            self.assertTrue(own or fewer, name)

    def test_invariants_of_random_braids(self):
        self.shows(("""seed(1); bs = [random_braid(5, 8) for k in 1..500]
            any(bs, b -> strands(braid(word(b))) < 5)
            all(bs, b -> classify(b) == classify(braid(word(b)), 5))
            all(bs, b -> alexander(shorten(b)) == alexander(b))""", "true\ntrue\ntrue"))

    def test_only_the_letters_must_fit(self):
        self.shows((SETTING + "b * curve(0; 1) == braid(1, -2) * curve(0; 1)", "true"),
                   (SETTING + "[b == braid(1, -2), b <= braid(1, -2), length(set([b, b * c^0]))]",
                    "[true, true, 1]"))
        self.fails(("braid(1, -2, n = 2)", "must be from 3"), ("braid(n = 0)", "must be from 1"),
                   ("braid(1, n = 3, n = 3)", "given twice"), ("braid(1, m = 3)", "named m"),
                   ("braid(1, 1/2, n = 3)", "argument 2 of braid"))

    def test_printed_forms(self):
        forms = (("braid(n = 4)", '{"braid": [], "strands": 4}'),
                 ("braid(1, -2)", '{"braid": [1, -2]}'),
                 ("braid(1, -2, n = 4)", '{"braid": [1, -2], "strands": 4}'),
                 ("braid(1, n = 4)^99 * braid(2)",
                  '{"braid": [{"word": [1], "power": 99}, 2], "strands": 4}'))
        for form, as_json in forms:
            self.assertEqual((self.output(form), self.output(form, "--json")), (form, as_json))

    def test_they_come_back_from_text_sessions_and_tables(self):
        make = """seed(2); bs = [random_braid(6, k % 3)^(k^9) * random_braid(2, 1) for k in 0..30]
            bs += [braid(n = 3), (bs[5] * sigma(2))^99]; ns = [strands(b) for b in bs]
            same(cs) = str(cs) == str(bs) and [strands(c) for c in cs] == ns
            write_table("t.csv", [["k", "braid"]] + [[1, b] for b in bs]); save("s.dyn")
            bs = 0; load("s.dyn")
            [same([braid(str(b)) for b in bs]), same(read_braids("t.csv")), same(bs)]"""
        self.shows((make, "[true, true, true]"))

    def test_the_sample_of_format_4(self):
        sample = ROOT / "tests/sessions/format-4.dyn"
        self.shows((f'load("{sample}"); save("s.dyn"); add(2); [strands(b), strands(e), A, total]',
                    '[5, 3, matrix([[poly("q^-1 + 2")]]), 2]'))
        self.assertEqual((self.folder / "s.dyn").read_text(), sample.read_text())


main()
