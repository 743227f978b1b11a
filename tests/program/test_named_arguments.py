"""f(x, name = value), for builtins and for users' functions."""
import re

from harness import ROOT, Case, main


class Named(Case):
    def test_builtins(self):
        self.shows(("classify(braid(1, -2), n = 4)", '"reducible"'),
                   ("round(places = 1, x = 1/3)", "3/10"),
                   ("burau(braid(1, -2), x = -1) == burau(braid(1, -2), 3, -1)", "true"),
                   ("[delta(n = 3), delta(j = 3, i = 2)] == [delta(3), delta(2, 3)]", "true"),
                   ("try(fallback = 7, expression = 1/0)", "7"),
                   ("sort(f = x -> -x, xs = set([1, 2]),)", "[2, 1]"),
                   ("f = round; (f)(1/3, places = 1) == f(1/3, places = 1)", "true"),
                   ("n = 5; permutation(sigma(1), n = n - 2); n", "5"))
        self.assertEqual(self.output("help(f = relax)"), self.output("help(relax)"))

    def test_names_draw_what_places_do(self):
        for named, placed in (("draw(b, upright = true, n = 5, file = F)",
                               "draw(b, F, 5, upright = true)"),
                              ("draw(b, F, upright = false)", "draw(b, F)"),
                              ("draw(L, file = F, arcs = true)", "draw(L, F, arcs = true)"),
                              ("plot(ys, log = true, file = F)", "plot(ys, F, log = true)"),
                              ("plot(ys = ys, xs = xs, file = F)", "plot(xs, ys, F)"),
                              ("animate(L, file = H)", "animate(L, H)")):
            pictures = []
            for code in (named, placed):
                self.output('b = braid(1, -2); L = curve(1; 2); xs = [3, 4]; ys = [1, 100]\n'
                            f'F = "p.svg"; H = "p.html"; {code}')
                pictures.append((self.folder / ("p.html" if "H" in code else "p.svg")).read_text())
            self.assertEqual(*pictures, named)

    def test_functions(self):
        self.shows(("f(x, y) = x - y; [f(y = 1, x = 5), f(5, y = 1)]", "[4, 4]"),
                   ("((p, q) -> p^q)(q = 2, p = 3)", "9"),
                   ("f(x, y) = [x, y]; g(x) = f(y = x, x = x + 1); g(1)", "[2, 1]"),
                   ("s(k) = { print(k); k }; f(x, y) = 0; f(y = s(1), x = s(2));", "1\n2"),
                   ('f(k) = round(k, places = 1); save("s.dyn")', ""),
                   ('load("s.dyn"); f(2/3)', "7/10"))

    def test_mistakes(self):
        self.fails(('draw(sigma(1), fiel = "b.svg")', "named fiel; did you mean file?"),
                   ("classify(sigma(1), strands = 4)", "it has b and n"),
                   ("f(first) = 1; f(frist = 1)", "did you mean first?"),
                   ("x = 1; assert(x = 1)", "write =="), ("max(1, 2, x = 3)", "takes none by name"),
                   ("f(x, y) = 1; f(1, x = 2)", "argument x of f is given twice"),
                   ("delta(n = 2, i = 2)", "given twice"),
                   ("f(x, y) = 1; f(y = 2)", "f needs a value for its argument x"),
                   ("f(x) = 1; f(1, 2, x = 2)", "at most 1 argument without a name"),
                   ("round(x = 1, 2)", "needs a name"), ("curve(a = 1; 2)", "needs a name"),
                   ("f(x, y = 2) = x", "no default value"), ("[x = 1]", "write =="),
                   ('draw(sigma(1), "b.svg", 4, true)', "takes 1 to 3 arguments"),
                   ("draw(sigma(1), upright = 1)",
                    "argument upright of draw must be true or false"),
                   ("draw(sigma(1), arcs = true)", "only multicurves have arcs"),
                   ("interval(1, 2, n = 3)", "after its ends"),
                   ("f(k) = f(k = k); f(1)", "nested"))
        self.assertIn(":1:29: error", self.dyn(input="permutation(b=sigma(3), n = 2)").stderr)

    def test_every_name_in_the_reference_is_taken(self):
        headings = re.findall(r"(?m)^### .*", (ROOT / "docs/functions.md").read_text())
        fixed = [heading for heading in headings if "..." not in heading]
        forms = re.findall(r"(\w+)\(([\w, ]+)\)", "".join(fixed))
        self.assertGreater(len(forms), 120)
        code = "".join(f"{function}({name} = 1/0, {name} = 1/0)\n" for function, names in forms
                       for name in names.split(", "))
        refused = set(re.findall(r"error: (\w+) has no argument named (\w+); (?!it takes none)",
                                 self.dyn("--keep-going", input=code).stderr))
        self.assertEqual(refused, set())


main()
