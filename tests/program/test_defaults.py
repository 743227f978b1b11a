"""What might be misread is read rightly, or is an error that says what to write."""
import os
import subprocess

from harness import DYN, ROOT, Case, main


class Text(Case):
    def test_the_refused_scripts(self):
        scripts = (ROOT / "tests/cases/refused.txt").read_text().splitlines()[1:]
        self.assertGreater(len(scripts), 15)
        self.fails(*((script, "error") for script in scripts))

    def test_a_missing_comma(self):
        self.fails(*((code, "put a comma") for code in (
            "braid(1 -2)", "curve(1 -1; 0 -2)", "braid(1 +2)", "braid(1\t−2)", "x = 3; [x -x]",
            "[1/2 -2^2]", "[1\n-2]", "[1..3 -2]", "k = 1; max(k -1)", "braid(1 -2, n = 3)",
            "f() = [1 -2]", 'function("f() = [1 -2]")', "try([1 -2], 0)")))
        self.shows(("[1 - 2, 1-2, (1 -2), 1, -2]", "[-1, -1, -1, 1, -2]"),
                   ("n = 3; sigma(n -1)", "braid(2)"), ("3 -1", "2"))

    def test_a_number_of_strands_beside_a_word(self):
        self.fails(("braid([1, -2], 3)", "braid(w, n = 3) or braid(w + [3])"),
                   ("braid(3, [1, -2, 1, -2])", "braid([3] + w)"), ('braid("1 2", 4)', "n = 4"))
        self.shows(*((f"word(braid({code}))", f"[{letters}]") for code, letters in (
            ("[1, -3], 3", "1, -3, 3"), ("[1], -3", "1, -3"), ("[1], [3]", "1, 3"))))

    def test_tex_commands_that_start_like_escapes(self):
        self.fails((r'"$\theta$"', r"write \\theta, or \x09heta"), (r'"\rho_1"', r"\x0dho"),
                   (r'f() = "a\nabla"', r"\\nabla"), (r'["\\", "\tau"]', r"\\tau"),
                   (r'"$a \ne b$"', r"\\ne,"), (r'"\rVert"', r"\\rVert"))
        self.shows((r'[length("\\theta\x09heta"), length("a\nusual\tops")]', "[11, 11]"),
                   *((text, text) for text in (r'"\x09heta\tb"', r'"x\ty\tt"', r'"$\x0ae"')))

    def test_a_range_that_runs_backwards(self):
        self.fails(*((code, "reverse") for code in (
            "3..1", "for k in 9..1 { }", "[k for k in -1..-3]", "(10^30)..0", "(1..5)[4..2]",
            '"braid"[-1..1]', "(1..5)[-1..-3]")))
        self.shows(("[1..0, (10^30 + 1)..10^30, (1..5)[3..2], [][2..-1], [1][1..-3]]",
                    "[[], [], [], [], []]"))

    def test_options_go_by_name(self):
        self.fails(('draw(curve(1; 1), "a.svg", "arcs")', "write arcs = true"),
                   ('draw(sigma(1), "upright")', "write upright = true"),
                   ('plot([1, 2], "log")', "write log = true"),
                   ('plot([1, 2], "a.svg", "log")', "write log = true"),
                   ('plot([1], [2], "a.svg", "log")', "write log = true"),
                   ('read_table("t.csv", ",")', "By name only: `mark`"),
                   ('read_trajectories("t.csv", columns = [1, 2, 3, 4])', "particle, time, x, y"))


class Algebra(Case):
    def test_a_matrix_is_its_rows(self):
        self.shows(("""rows = [[1, 2], [3, 4]]; A = matrix(rows)
            [A == rows, rows != A, A == [[1, 2]], [A] == [rows], rows in set([A]), 1 in [A, 1]]""",
                    "[true, false, false, true, true, true]"))
        self.fails(*((f'A = matrix([[1]]); t = poly("t"); {code}', advice) for code, advice in (
            ("A == 1", "A^0"), ("0 != A", "A^0"), ("A == t", "A^0"), ("A in [1, 2]", "A^0"),
            ("burau(braid(), 3) == 1", "matrix(rows)^0"),
            ("t == [1, 0]", "poly("), ("[[1, 0]] == [t]", "poly("), ("[1, 0] in [t]", "poly("))))

    def test_reals_that_have_lost_their_digits_are_not_sorted_by_guess(self):
        code = """b = braid(1, -2); F = invariant_foliation(b)
            sort([100, 120, 110, 90], k -> i(b^k * curve(0; 1), F))"""
        self.fails((code, "too few settled digits"))
        self.shows(("digits(300); " + code, "[120, 110, 100, 90]"),
                   ("sort([3, 2, 1], k -> sqrt(k) / sqrt(k))", "[3, 2, 1]"))

    def test_a_polynomial_keeps_its_letter(self):
        self.shows(*((f'q = poly("q"); t = poly("t"); A = matrix([[q, 1], [0, 1]]); print({code})',
                      shown) for code, shown in (
            ("(q + 1)^2 / q", 'poly("q^-1 + 2 + q")'), ("(q - q + 2) * t", 'poly("2*t")'),
            ("q == t, length(set([q, t]))", "true 1"), ("latex(q^(1/2))", "q^{1/2}"),
            ("evaluate(jones(sigma(1)^3), 1/q)", 'poly("-q^-4 + q^-3 + q^-1")'),
            ("factor(q^2 - q)", '[[poly("q"), 1], [poly("-1 + q"), 1]]'),
            ("det(A^-2), trace(A * A)", 'poly("q^-2") poly("1 + q^2")'),
            ("burau(sigma(1), 2, q)", '[[poly("-q")]]'),
            ("lawrence_krammer(sigma(1), 2, q, q)", '[[poly("-q^3")]]'))))
        self.fails(*((f'q = poly("q"); t = poly("t"); A = matrix([[q]]); {code}', "evaluate(p, ")
                     for code in ("q + t", "t / q", "sum(q, t)", "q * alexander(sigma(1)^3)",
                                  "matrix([[q, t]])", "det([[q, 0], [0, t]])", "A * t", "A * [t]",
                                  "A + matrix([[t]])", "A * matrix([[t]])",
                                  "matrix([[q, 0]]) + matrix([[0, t]])",
                                  "lawrence_krammer(sigma(1), 2, q, t)")),
                   ('poly("2e-3")', "2*10^-3"))


class Names(Case):
    def test_a_function_that_has_read_a_global_cannot_hide_it(self):
        self.fails(*((f"n = 1; xs = [1]; g = abs; f() = {{ {body} }}; f()", "global " + name)
                     for body, name in (
            ("n = n + 1", "n"), ("n += 1", "n"), ("m = n; n = 2", "n"), ("[m, n] = [n, 2]", "n"),
            ("for n in 1..n { }", "n"), ("any([1], k -> k < n); n = 0", "n"), ("xs[1] = 2", "xs"),
            ("xs += [2]", "xs"), ("[xs[1], m] = [2, 3]", "xs"), ("g(1); g = sqrt", "g"))))
        self.shows(("n = 1; f() = { n = 2; n += 1; n }; [f(), n]", "[3, 1]"))

    def test_global(self):
        self.shows(("n = 1; xs = []; f() = { global n, xs; n += 1; xs += [n]; xs[1] = 0 }\n"
                    "f(); f(); [n, xs]", "[3, [0, 3]]"),
                   ("f() = {\nif true { global made }\nfor made in 1..3 { }\n}; f(); made", "3"),
                   ("k = 1; f() = { global k; g = () -> k; k = 2; g() }; f()", "2"),
                   ("k = 1; f() = { global k; [k for k in 5..6] }; [f(), k]", "[[5, 6], 1]"),
                   ("xs = [1]; f() = { global xs; xs = 0; [2] }; xs += f(); xs", "[1, 2]"),
                   ("global = 2; global(x) = x; f() = { global global; global += 1 }\n"
                    "f(); global(global)", "3"))
        self.fails(("f(x) = { global x }", "is a parameter"),
                   ("f() = { global x = 1 }", "write global x, and then"))

    def test_your_own_definition_wins(self):
        self.shows(("i(x, y) = x + y; i(1, 2)", "3"), ("curve = x -> x; curve(7)", "7"),
                   ("L = curve(1; 1); norm(L) = sum(coords(L)); norm(L)", "2"),
                   ("b = 1; strands(b) = { 9 }; strands(b)", "9"),
                   ("relax(x) = 0; function(\"relax\")(curve(1; 0))", "braid(1, n = 3)"),
                   (f'curve(x) = 0; braid = x -> 0; load("{ROOT}/tests/sessions/format-1.dyn"); L',
                    "curve(1, -1; 0, 2)"))

    def test_a_slip_for_equality(self):
        self.fails(*((f"b = sigma(1); c = sigma(2); {code}", "write ==") for code in (
            "is_conjugate(b, c) = true", "entropy(b) = entropy(c)", "writhe(b) = writhe(b^-1)",
            'classify(b) = "periodic"', "gcd(b, c) = b", "i(L, M) = 44", "mirror(b) = b",
            "digits() = 50",
            "f(x) = { length(x) = 2 }; f([])", "for x in [b] { strands(x) = 2 }")))

    def test_a_stored_function_that_is_now_refused_fails_only_when_called(self):
        load = f'load("{ROOT}/tests/released/session.dyn")\n'
        for start in (load, load + 'save("again.dyn"); load("again.dyn")\n'):
            self.shows((start + "[sound(1), length(tab), b, p, shift]",
                        '[2, 5, braid(1, 1), poly("1 + t"), ((k) -> x -> [k -x])(3)]'))
            self.fails(*((start + call, advice) for call, advice in (
                ("pair()", "put a comma"), ("kept()", "put a comma"), ("shift(1)", "put a comma"),
                ("label()", "TeX"), ("improve(1)", "global best"), ("down()", "reverse"),
                ("fills(1, 2)", "write =="))))


class Runs(Case):
    def test_each_has_its_own_seed(self):
        draw = "[random_braid(9, 30), random_curve(5, 10^9)]"
        runs = [self.output(f"{draw}\nseed()").split("\n") for _ in range(3)]
        self.assertEqual(len({drawn for drawn, _ in runs}), 3)
        for drawn, seed in runs:
            self.shows((f"seed({seed}); {draw}", drawn))
        (self.folder / "s.dyn").write_text("# dyn session, format 1\n# end of session\nseed(7)\n")
        self.shows(("seed(-1); seed() == 2^64 - 1", "true"), ('load("s.dyn"); seed()', "7"))

    def test_a_script_that_is_a_command_has_the_rest_of_the_line(self):
        script = self.folder / "job.dyn"
        script.write_text(f"#!/usr/bin/env {DYN}\nargs()\n")
        script.chmod(0o755)
        (self.folder / "words.txt").write_text("1 + 1\n")
        for line, shown in ((["words.txt", "-i", "--help"], '["words.txt", "-i", "--help"]'),
                            (["--args", "5"], '["5"]'), ([], "[]")):
            done = subprocess.run([script, *line], cwd=self.folder, capture_output=True, text=True,
                                  env=self.environment)
            self.assertEqual((done.stdout, done.stderr), (shown + "\n", ""))
        script.write_text("\ufeff" + script.read_text())
        self.assertEqual(self.output("", "words.txt", "--", "job.dyn", "words.txt"),
                         '2\n["words.txt"]')
        reading, writing = os.pipe()
        os.write(writing, b"6 * 7\n")
        os.close(writing)
        self.assertEqual(self.dyn(f"/dev/fd/{reading}", pass_fds=[reading]).stdout, "42\n")
        os.close(reading)


class Files(Case):
    def test_only_ones_own_kind_is_replaced(self):
        paper = "\\documentclass{article}\n\\begin{tikzpicture}\n"
        page = "<!DOCTYPE html>\n<title>Home</title><h1>Home</h1>"
        for name, other, call in (
                ("a.dyn", "L = curve(1; 1)\n", "save(F"), ("a.csv", "1,2\n", "save(F"),
                ("a.tex", paper, "draw(sigma(1), F"), ("a.tikz", paper, "plot([1, 2], F"),
                ("a.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>', "draw(curve(1; 1), F"),
                ("a.html", page, "animate(curve(1; 1), F"),
                ("a.html", page, "animate(T, curve(0; 1), F"),
                ("a.tex", paper, "write_table(F, [[1]]"),
                ("a.md", "| é |\n|---|\n\nNotes", 'write_table(F, [["é"]] + [[k] for k in 1..999]'),
                ("a.txt", "2024 notes", "write_curves(F, curve(-1; 1)")):
            path = self.folder / name
            call = f'F = "{name}"; T = trajectories([[k, k, 0, 1, 1, 2, 2] for k in 0..3]); {call}'
            path.write_text(other)
            self.fails((call + ")", "overwrite = true"), (call + ", overwrite = false)", name))
            self.assertEqual(path.read_text(), other)
            self.output(call + ", overwrite = true)")
            self.assertNotEqual(path.read_text(), other)
            self.output(call + ")")
            path.write_text("")
            self.output(call + ")")

    def test_paths_are_thinned_only_if_they_look_the_same(self):
        make = ("T = trajectories([[k] + [z for j in 1..1000 for z in [j + k, {}]] "
                'for k in 1..300])\ndraw(T, "a.svg")')
        self.assertEqual(self.dyn(input=make.format("j - k")).stderr, "")
        self.fails((make.format("j + 50 * (k % 2)"), "such as T[1..250]"))


main()
