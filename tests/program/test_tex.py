"""What dyn writes for TeX is compiled."""
import shutil
import subprocess
import unittest

from harness import PATIENCE, Case, main


@unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
class TeX(Case):
    def compile(self, body):
        (self.folder / "all.tex").write_text(
            "\\documentclass{article}\\usepackage{amsmath,tikz}\\begin{document}\n"
            f"{body}\n\\end{{document}}\n")
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"],
                              cwd=self.folder, env=self.environment, capture_output=True,
                              errors="replace", timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stdout[-1500:])

    def test_the_most_crossings_fit(self):
        done = self.dyn(input='draw([100 * curve(0; 1), 100 * curve(0; -1)], "p.tikz")')
        self.assertEqual(done.stderr, "")
        self.compile(r"\input{p.tikz}")

    def test_a_picture_that_would_not_fit_is_mentioned(self):
        done = self.dyn(input='draw([elementary(300, k, k + 1) for k in 1..9], "p.tikz", "arcs")')
        self.assertIn("warning: this picture may exceed pdfLaTeX's capacity", done.stderr)


main()
