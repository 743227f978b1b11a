import re

from harness import Case, main


class Errors(Case):
    def test_layout(self):
        done = self.dyn("-e", '1\nL = curve(0; 1); "é"; i(L, Mx)\n2')
        self.assertEqual((done.returncode, done.stdout), (1, "1\n"))
        self.assertEqual(done.stderr, (
            "<command line>:2:28: error: Mx is not defined; give it a value first, with Mx = ...\n"
            '  L = curve(0; 1); "é"; i(L, Mx)\n'
            "                             ^~\n"))

    def test_a_long_line_is_cut_around_the_mistake(self):
        lines = self.dyn(input="1 + " * 5000 + "oops" + " + 1" * 5000).stderr.splitlines()
        self.assertLess(len(lines[1]), 130)
        self.assertEqual(lines[1].index("oops"), lines[2].index("^~~~"))

    def test_syntax(self):
        self.fails(("1 +", "expected a value, but found nothing more"),
                   ("i(L, (M)", "1:2: error: this '(' is never closed"),
                   ("[1, 2)", "expected an operator, ',' or ']', but found ')'"),
                   ("2 L", "a product needs a *"), ("if x = 1 { }", "write =="),
                   ("1 < 2 < 3", "join comparisons"), ("2 ** 3", "write a power with ^"),
                   ('"abc', "not closed"), (r'"\q"', "unknown escape"), ("1 $ 2", "character '$'"),
                   ("1\x01", "control character"), ("1 + 2 = 3", "cannot assign"),
                   ("f(1) = 2", "must be names"), ("f(x, x) = 2", "two parameters"),
                   ("x = {1}", "a list goes in [ ]"), ("break", "inside a for or while"),
                   ("return 1", "inside a function"), ("for 1 in x { }", "expected a name"),
                   ("for k in 1..2 { f() = { break } }", "inside a for or while"),
                   ("if true { } else { } else { }", "already has"), ("}", "found '}'"))

    def test_names(self):
        self.fails(("relx(1)", "did you mean relax?"), ("Curve(1, 2)", "did you mean curve?"),
                   ("total = 1; totl", "did you mean total?"), ("relax + 1", "is a function"),
                   ("zzzz(1)", "type help"), ("x = 1; x(2)", "x is a variable"),
                   ("i(L, M) = 44", "i is built in"), ("?relx", "did you mean relax?"),
                   ("help(1)", "name of a function"))

    def test_habits_from_other_programs(self):
        self.fails(("dyn> 1", "leave out the prompt"), ("exit", "type quit"),
                   ("True", "write true"), ("ans", "none has been"),
                   ("relax L", "needs brackets"),
                   ("braid([1 2])", "need commas"), ("draw(1, a.svg)", "double quotes"))

    def test_names_and_syntax_from_other_programs(self):
        self.fails(("len([])", "length(x)"), ("range(3)", "1..n"), ("inv(1)", "inverse(b)"),
                   ("perm(1)", "permutation(b)"), ("intersection(1, 2)", "i(L, M)"),
                   ("compact(1)", "normal_form"), ("write(1)", "write_table"),
                   ("def f(x):", "f(x) = x^2"), ("{1,-2}", "a list goes in [ ]"),
                   ("x = {1,-2}", "a list goes in [ ]"), ("braid({1,-2})", 'braid("{1,-2}")'),
                   ("sort([], lambda x: x)", "x -> x^2"), ("x = (1, 2)", "a list goes in [ ]"),
                   ("if true { } elif true { }", "else if"), ("[1][1:2]", "1..n"),
                   ("for k in 1..3 { sum = sum + k }", "no variable has that name"),
                   ("beta == 3", "no variable has that name"), ("(1 + 2)(3)", "needs a *"))

    def test_help(self):
        entry = self.output("help(dilatation)")
        for form in ("help dilatation", "dilatation?", "?dilatation"):
            self.assertEqual(self.output(form), entry, form)
        for form in ("help(for)", "help for", "?for", "for?", 'help "for"'):
            self.assertIn("for x in xs", self.output(form))
        self.assertIn("normal_form", self.output('help("garside")'))
        self.assertIn("half_twist", self.output('help("twist")'))
        self.assertIn("draw", self.output('help("picture")'))
        self.assertIn("`upright`", self.output("?draw").partition("By name only")[2])
        topics = re.findall(r"(?m)^([a-z]+)  +\w", self.output("help"))
        self.assertGreater(len(topics), 10)
        for page in ["help"] + [f"help {topic}" for topic in topics]:
            lines = self.output(page).splitlines()
            self.assertTrue(1 < len(lines) < 24 and max(map(len, lines)) < 80, page)

    def test_an_invisible_character_is_named(self):
        (self.folder / "t.csv").write_text("1,2\n3,4\u00ad\n")
        self.fails(("re\u00adlax", "a soft hyphen (U+00AD)"), ("1\u2062 2", "U+2062"),
                   ("1\u2028", "a line separator"), ("\u0430 = 1", "'\u0430' (U+0430)"),
                   ('read_curves("t.csv")', "a soft hyphen (U+00AD)"))
        self.fails(*((f"x{character}", f"{kind} (U+{ord(character):04X})") for character, kind in (
            ("\u0301", "a combining mark"), ("\u2029", "a paragraph separator"),
            ("\x85", "a control character"), ("\ue000", "a font's private character"),
            ("\u3164", "an invisible character"), ("\ufe0f", "an invisible character"),
            ("\u202e", "an invisible character"), ("\U000e0041", "an invisible character"))),
            ('braid("1\u00ad2")', "no part of a braid word (found U+00AD)"))

    def test_marks_stand_under_wide_and_combining_characters(self):
        done = self.dyn(input='["組紐e\u0301\x9b", 1 + "組"]')
        self.assertEqual(done.stderr.splitlines()[1:],
                         ['  ["組紐e\u0301 ", 1 + "組"]', "  " + " " * 11 + "^~~~~~~~"])

    def test_arguments(self):
        self.fails(("relax()", "relax takes 1 argument, but got 0: relax(L)"),
                   ("delta(1, 2, 3)", "1 or 2 arguments"), ("f(x) = x; f()", "got 0: f(x)"),
                   ("relax(3)", "argument 1 of relax must be a multicurve, but this is an integer"),
                   ("braid([1, 1/2])", "item 2 is a fraction"), ("braid(1; 2)", "commas"),
                   ("x = print()", "no value"), ("min([])", "at least one"),
                   ("sigma(0)", "from 1"), ("sigma(-1)", "braid(-j)"), ("braid(1, 0)", "letter 2"),
                   ("sigma(2^32 + 1)", "from 1"), ("random_curve(3, -1)", "negative"),
                   ('assert(1 == 2, "why")', "assertion failed: why"))

    def test_curves(self):
        self.fails(("curve(1,2,3)", "2n-4 numbers"), ("curve(1; 2, 3, 4)", "got 1 and 3"),
                   ("curve(1/2; 1)", "foliation(...)"), ("elementary(4, 1, 4)", "boundary"),
                   ("elementary(4, 2, 2)", "from 3 to 4"),
                   ("sigma(4) * curve(1; 1)", "needs 5 punctures, since it uses sigma(4), "
                    "but the multicurve has 3"),
                   ("curve(1; 1) * sigma(1)", "write b * L"), ("-1 * curve(1; 1)", "0 or more"),
                   ("curve(0; 1) + curve(0; -1)", "cross 2 times"),
                   ("i(curve(1; 1), curve(1, 1; 1, 1))", "first has 3 punctures and the second 4"),
                   ("elementary_parts(curve(1; 1))", "not relaxed"),
                   ("intersection_matrix([curve(1; 1)], [curve(1, 1; 1, 1)])", "item 1 has 4"),
                   ("-1 * foliation(1; 1)", "negative"))

    def test_relations(self):
        self.fails(("from_extended([1, 0, 0], [0, 0, 0])", "a_0 = 0"),
                   ("from_extended([0, 0, 0], [-1, 1, 1])", "b_0 + ... + b_2 = 0"),
                   ("from_extended([0, 0, 0], [-1, 0, 1])", "it gives b_0 = 0"),
                   ("from_arcs([1, 1], [0])", "2n alphas"),
                   ("from_arcs([-1, 1, 1, 1, 0, 0], [0, 2, 0, 0])",
                    "alpha_-1 >= 0 fails above puncture 1, where it is -1"),
                   ("from_arcs([1, 1, 1, 1, 0, 0], [0, 3, 0, 0])",
                    "beta_1 must be even and not negative, but between punctures 1 and 2 it is 3"),
                   ("from_arcs([1, 1, 1, 1, 0, 0], [2, 2, 0, 0])",
                    "beta_0 = 0 fails to the left of puncture 1, where it is 2"),
                   ("from_arcs([1, 1, 2, 1, 0, 0], [0, 2, 0, 0])",
                    "max(beta_1, beta_2) fails at puncture 2: 2 above and 1 below"),
                   ("from_arcs([1, 1, 2, 0, 0, 0], [0, 2, 0, 0])",
                    "min(2, 0) < |2 - 0|/2: each loop around puncture 2"),
                   ("from_arcs([1, 1, 1, 1, 1, 1], [0, 2, 2, 0])", "all the punctures"))

    def test_operators(self):
        self.fails(("1/0", "division by zero"), ("1 % 0", "division by zero"),
                   ("0^-1", "division by zero"), ("sigma(1)^(1/2)", "^ does not apply"),
                   ('1 < "a"', "no order"), ("if 1 { }", "true or false"), ("-sigma(1)", "b^-1"),
                   ("braid(1, -1) == 1", "the identity is braid()"), ("1 and true", "true or"),
                   ("[1][2]", "no item 2"), ("[1][0]", "count from 1"), ("[1][1/2]", "integer"),
                   ("curve(0; 1)[1]", "coords(L)"), ("1/2..3", "between integers"),
                   ("for k in 3 { }", "needs a list"), ("[1] + 2", "list + [item]"))

    def test_braids(self):
        self.fails(("half_twist(elementary(4, 1, 3))", "one encloses 3"),
                   ("permutation(sigma(3), 3)", "from 4 to"),
                   ("normal_form(sigma(1)^(10^30), 3)", "too large"))

    def test_dynamics(self):
        self.fails(("reducing_curves(braid(1, -2))", "pseudo-Anosov on 3 strands"),
                   ("reducing_curves(braid(1, 2))", "no multicurve is fixed"),
                   ("reducing_curves(sigma(1))", "has no multicurves"),
                   ("invariant_foliation(sigma(1), 3)", "this one is reducible"),
                   ("dilatation_polynomial(braid(1, -2)^(10^30))", "too large"),
                   ("classify(braid([(-1)^j * j for j in 1..400]))", "undecided"))

    def test_hopeless_work_is_refused(self):
        self.fails(("(sigma(1)^(2^30) * sigma(2)^-1)^4000000 * curve(1; 1)", "would take hours"))

    def test_errors_in_functions_name_the_caller(self):
        self.fails(("f(x) = 1 / x\nf(0)", "<stdin>:2:1: note: called from here"))


main()
