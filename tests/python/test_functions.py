"""The package's functions come from the table of builtins, and agree with the program."""
import contextlib
import inspect
import io
import pickle
import random
import re
import sys
import warnings
from fractions import Fraction

import dynnikov as dyn
from common import ROOT, Case

REFERENCE = (ROOT / "docs/functions.md").read_text()
NAMES = re.findall(r"(?m)^### `(\w+)", REFERENCE)


class Functions(Case):
    def program(self, code):
        return self.command(ROOT / "build/dyn", "-e", code).stdout.splitlines()

    def test_each_builtin_is_there_with_its_help(self):
        self.assertGreater(len(NAMES), 130)
        helps = "\n".join(self.program("\n".join(f"?{name}" for name in NAMES)))
        for name in NAMES:
            function = getattr(dyn, name)
            self.assertIn(function.__doc__.partition("\nIn Python it")[0], helps + "\n")
            self.assertIs(pickle.loads(pickle.dumps(function)), function)
            inspect.signature(function)
        self.assertEqual(str(inspect.signature(dyn.dilatation)), "(b, n=None)")
        self.assertIn("count from 1", dyn.__doc__)

    def test_a_star_import_hides_nothing_of_python(self):
        names = {}
        exec("from dynnikov import *", names)
        self.assertLessEqual({"curve", "i", "Error", "assert_"}, set(names))
        self.assertFalse({"sum", "list", "print", "Warning"} & set(names))

    def test_the_answers_are_the_programs(self):
        source, lines, answers = random.Random(1), [], []
        for _ in range(100):
            n, bound = source.randint(3, 6), 10 ** source.choice([1, 5, 19, 40])
            x, y = ([source.randint(-bound, bound) for _ in range(2 * n - 4)] for _ in "xy")
            word = [source.choice([-1, 1]) * source.randrange(1, n) for _ in range(8)]
            lines.append(f"L = curve({x}); M = curve({y}); b = braid({word})")
            L, M, b = dyn.curve(x), dyn.curve(*y), dyn.braid(word)
            for code, answer in (("i(L, b^3 * M)", dyn.i(L, b**3 * M)), ("b^-1 * L", ~b * L),
                                 ("dilatation(b)", dyn.dilatation(b)), ("fdtc(b)", dyn.fdtc(b)),
                                 ("jones(b) - 1/2", dyn.jones(b) - Fraction(1, 2)),
                                 ("coords(3 * L)", dyn.coords(3 * L)),
                                 ("b < braid(1)", str(b < dyn.sigma(1)).lower())):
                lines.append(code)
                answers.append(str(answer))
        self.assertEqual(self.program("\n".join(lines)), answers)

    def test_the_cases_pass(self):
        for path in sorted((ROOT / "tests/cases").glob("*.dyn")):
            self.apart(f"""
                import dynnikov, warnings
                warnings.simplefilter("ignore", dynnikov.Warning)
                dynnikov.load({str(path)!r})
                """)

    def test_state_is_shared_with_run(self):
        self.assertEqual(dyn.run("x = 6; x * 7"), 42)
        self.assertIsNone(dyn.run("y = x + 1"))
        self.assertEqual(dyn.run("y"), 7)
        dyn.seed(5)
        first = dyn.random_curve(5, 100), dyn.random_braid(4, 9)
        self.assertEqual(tuple(dyn.run("seed(5); [random_curve(5, 100), random_braid(4, 9)]")),
                         first)
        dyn.run("digits(5)")
        self.assertEqual(str(dyn.sqrt(2)), "1.4142")
        dyn.save(self.folder / "kept.dyn")
        dyn.run("y = 0")
        dyn.load("kept.dyn")
        self.assertEqual(dyn.run("y"), 7)
        self.assertIn("y = 7", dyn.vars())

    def test_keywords(self):
        b = dyn.braid(1, -2)
        self.assertEqual(dyn.classify(b, n=4), "reducible")
        self.assertEqual(dyn.classify(b=b, n=None), "pseudo-Anosov")
        self.assertEqual(dyn.draw(b, n=5).svg, dyn.draw(b, 5).svg)
        self.assertEqual(dyn.burau(b, x=-1), dyn.burau(b, 3, -1))
        self.assertNotEqual(dyn.draw(b, upright=True).svg, dyn.draw(b).svg)
        self.assertEqual(dyn.delta(n=3), dyn.delta(i=3))
        self.refuses("needs a value for its argument b", dyn.classify, n=3)
        self.refuses("argument b of classify is given twice", dyn.classify, b, b=b)
        self.refuses("no argument named x", dyn.curve, x=1)
        self.refuses("did you mean upright", dyn.draw, b, uprigth=True)
        self.refuses("takes 1 to 3 arguments", dyn.draw, b, "b.svg", 4, True)
        self.refuses("write upright = true", dyn.draw, b, "upright")

    def test_a_braid_knows_its_disk(self):
        for b in (dyn.braid(1, -2, n=4), dyn.braid([1, -2], n=4), dyn.braid(1, -2).braid(n=4),
                  dyn.braid("s1/s2", first=1, n=4), dyn.braid(*[1, -2], n=4, first=None)):
            self.assertEqual((repr(b), b.classify()), ("braid(1, -2, n=4)", "reducible"))
        self.assertEqual([(~b).strands(), dyn.braid(n=5).strands(), len({b, dyn.braid(1, -2)})],
                         [4, 5, 1])
        self.assertEqual(dyn.braid(*range(1, 30), n=40).strands(), 40)
        self.refuses("n = 3", dyn.braid, [1, -2], 3)
        self.refuses("needs a value", dyn.braid, 1, None, n=3)

    def test_functions_as_arguments(self):
        self.assertEqual(dyn.sort([1, 3, 2], lambda x: -x), [3, 2, 1])
        b = dyn.braid(1, -2)
        self.assertEqual(dyn.sort([b * b, b], dyn.entropy), [b, b * b])
        shift = dyn.run("(k -> (x, y) -> x * y + k)(3)")
        self.assertEqual(shift(4, 5), 23)
        self.assertEqual(dyn.run("(f, x) -> f(x, x)")(shift, 2), 7)
        self.assertEqual(pickle.loads(pickle.dumps(shift))(1, 1), 4)
        with self.assertRaises(ZeroDivisionError):
            dyn.sort([1, 0], lambda x: 1 / x)
        self.refuses("NoneType", dyn.sort, [1, 0], lambda x: None)
        self.assertEqual(dyn.abs(-1), 1)

    def test_errors(self):
        self.refuses("must be a multicurve, but this is an integer", dyn.relax, 3)
        self.refuses("takes 2 arguments", dyn.i)
        self.refuses("<run>:2:5: division by zero\n  x = 1/0\n      ^~~", dyn.run, "\nx = 1/0")
        self.refuses("does this recursion end", dyn.run, "f(x) = f(x); f(1)")
        self.refuses("too large", lambda: dyn.braid(1, -2)**10**12 * dyn.curve(0, 1))
        with self.assertRaises(TypeError):
            dyn.relax(object())
        self.assertIsInstance(pickle.loads(pickle.dumps(dyn.ArgumentError("x"))), dyn.Error)
        self.assertEqual(dyn.run("try(1/0, 2)"), 2)

    def test_warnings_are_pythons(self):
        with self.assertWarnsRegex(dyn.Warning, "no digit of a real") as caught:
            dyn.str(dyn.sin(dyn.pi()))
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertRaises(dyn.Warning, dyn.run, "w = 1; str(sin(pi)); w = 2")
        self.assertEqual(dyn.run("w"), 1)

    def test_pictures_and_text_are_results(self):
        L = dyn.curve(1, -1, 0, 2)
        self.assertTrue(dyn.draw(L).svg.startswith("<svg"))
        self.assertIn("<svg", dyn.run("plot([1, 4, 9])")._repr_svg_())
        self.assertIn("&lt;svg", dyn.animate(L, dyn.sigma(1))._repr_html_())
        self.assertIn("Cumplido", dyn.explain(L))
        self.assertIsNone(dyn.draw(L, self.folder / "L.svg"))
        self.assertEqual((self.folder / "L.svg").read_text(), dyn.draw(L).svg)
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            self.assertEqual(dyn.run('print("a", 1/2); 3'), 3)
        self.assertEqual(printed.getvalue(), "a 1/2\n")

    def test_the_stubs_give_types(self):
        (self.folder / "use.py").write_text(
            "import dynnikov as dyn\nL = dyn.curve(1, -1, 0, 2)\n"
            "reveal_type(dyn.i(L, L) and ~dyn.relax(L)**2 * L)\nreveal_type(dyn.coords(L))\n"
            "dyn.relax(3)\n")
        report = self.command("/usr/bin/mypy", "--strict", "--python-executable", sys.executable,
                              "use.py", ROOT / "examples/search.py", "--config-file",
                              ROOT / "pyproject.toml", status=1).stdout
        self.assertRegex(report, r'use.py:3: note: .*\.Curve')
        self.assertRegex(report, r'use.py:4: note: Revealed type is "(builtins\.)?list\[Any\]"')
        self.assertRegex(report, r'use.py:5: error: .*expected "Curve"')
        self.assertIn("Found 1 error", report)

    def test_the_manual_runs_as_written(self):
        for page in ("README.md", "docs/python.md"):
            blocks = re.findall(r"(?ms)^```python\n(.*?)^```$", (ROOT / page).read_text())
            shown = re.findall(r"(?m)print\(.*  # (.*)$", "".join(blocks))
            self.assertTrue(shown)
            self.assertEqual(self.apart("".join(blocks)).splitlines(), shown)

    def test_a_search_on_a_dask_cluster(self):
        done = self.command(sys.executable, ROOT / "examples/search.py")
        self.assertEqual(done.stdout, "1.7220838057 [1, -1, -1, -1, 1]\n")
