"""What dyn writes for TeX is compiled."""
import shutil
import subprocess
import unittest

import flows
from harness import PATIENCE, Case, main


@unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"), "TeX is not installed")
class TeX(Case):
    def compile(self, body):
        (self.folder / "all.tex").write_text(
            "\\documentclass{article}\\usepackage{amsmath,tikz}\\begin{document}\n"
            f"{body}\n\\end{{document}}\n")
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"],
                              cwd=self.folder, env=self.environment, capture_output=True,
                              errors="replace", timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stdout[-1500:])

    def test_text_stays_text(self):
        evil = r'"50% a_b #1 & $x^2 {~} \\input{none} <é> λ₁ ≤ \"q\" -- ^^M\n\nend"'
        formulas = self.output(f"""evil = {evil}
            values = [evil, -3/4, exp(100), sqrt(2)^2 - 2, true, curve(1; -2), foliation(1/2; pi),
                braid(), (braid(1, 1, -12) * sigma(2)^-99)^50, [[[1], 2], [[3], 4]], [1..11, 1..11],
                [[1], []], set([evil]), dict([[evil, 1]]), x -> x^2 % 3]
            write_table("t.tex", [[evil, "b"], ["[1]", 1], ["*", 2]] + [["", x] for x in values])
            plot(dict([[evil, [1, 10^999]], ["b", [2, 3]]]), "p.tikz", log = true)
            plot([-10^9, 1], [-1/1000, 0], "q.tikz")
            for x in values {{ print("$" + latex(x) + "$\\\\par") }}""")
        self.compile(formulas + r"\input{t.tex}\par\input{p.tikz}\par\input{q.tikz}")
        shown = subprocess.run(["pdftotext", "all.pdf", "-"], cwd=self.folder, check=True,
                               capture_output=True, encoding="utf-8").stdout
        self.assertGreaterEqual(shown.count("50% a"), 5)
        self.assertIn(r"\input{none}", shown)

    def test_mathematics_where_it_is_asked_for(self):
        self.output(r"""b = braid(1, 2, -3); p = poly(dilatation_polynomial(b))
            rows = [["$\\lambda_1$ of 5%", "stratum", "p"],
                    ["a_b", "$" + stratum(b) + "$", p], ["x", "y", matrix(burau(b, 4))]]
            write_table("m.tex", rows, math = true, falling = true); write_table("t.tex", rows)""")
        self.compile(r"\input{m.tex}\newpage\input{t.tex}")
        asked, plain = subprocess.run(["pdftotext", "all.pdf", "-"], cwd=self.folder, check=True,
                                      capture_output=True, encoding="utf-8").stdout.split("\f")[:2]
        self.assertRegex(asked, r"λ1 of 5%")
        self.assertNotIn("$", asked)
        self.assertIn("lambda", plain)
        self.assertIn("$t^{4} - ", (self.folder / "m.tex").read_text())

    def test_particles_and_their_curve(self):
        self.output(flows.write(self.folder / "flow.csv", flows.gyre(100, 4, 0.25)) + """
            L = elementary(100, 1, 50); draw(T, "p.tikz", curve = L, sample = 30)
            draw(T, "q.tikz", curve = L, sample = -1, groups = [1..9, 10..19])""")
        self.compile(r"\input{p.tikz}\par\input{q.tikz}")

    def test_the_most_crossings_fit(self):
        done = self.dyn(input='draw([100 * curve(0; 1), 100 * curve(0; -1)], "p.tikz")')
        self.assertEqual(done.stderr, "")
        self.compile(r"\input{p.tikz}")

    def test_a_picture_that_would_not_fit_is_mentioned(self):
        done = self.dyn(
            input='draw([elementary(300, k, k + 1) for k in 1..9], "p.tikz", arcs = true)')
        self.assertIn("warning: this picture may exceed pdfLaTeX's capacity", done.stderr)


main()
