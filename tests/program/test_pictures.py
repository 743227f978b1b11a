"""Pictures are checked from their geometry alone, as a reader would see them."""
import itertools
import json
import math
import re
import xml.etree.ElementTree as ElementTree

from harness import ROOT, Case, main


class Arc:
    """Half an ellipse, from an SVG arc command. y runs downwards."""

    def __init__(self, start, words):
        self.rx, self.ry, _, _, sweep, end, y = map(float, words)
        assert y == 0 and abs(abs(end - start) - 2 * self.rx) < 1e-6
        self.left, self.right = sorted((start, end))
        self.sign = -1 if (end > start) == bool(sweep) else 1
        self.end = end

    def y(self, x):
        return self.sign * self.ry / self.rx * math.sqrt(max(0, (x - self.left) * (self.right - x)))

    def crossings(self, other):
        low, high = max(self.left, other.left), min(self.right, other.right)
        if self.sign != other.sign or low >= high:
            return 0
        xs = [low + (high - low) * k / 12 for k in range(12)] + [high]
        sides = [self.y(x) > other.y(x) for x in xs]
        return sum(a != b for a, b in zip(sides, sides[1:]))


class Picture:
    def __init__(self, path):
        self.elements = list(ElementTree.parse(path).getroot())
        self.punctures = [float(e.get("cx")) for e in self.with_class("puncture")]

    def with_class(self, name):
        return [e for e in self.elements if name in e.get("class", "").split()]

    def arcs(self, curve):
        found = []
        for path in self.with_class(f"curve-{curve}"):
            first, *commands = path.get("d").rstrip(" Z").split(" A ")
            x = start = float(first.split()[1])
            for command in commands:
                found.append(Arc(x, command.split()))
                x = found[-1].end
            assert x == start
        return found

    def passing(self, curve, x, signs=(-1, 1)):
        return sum(arc.left < x < arc.right and arc.sign in signs for arc in self.arcs(curve))

    def coordinates(self, curve):
        arcs = self.arcs(curve)
        ends = sorted({arc.left for arc in arcs} | {arc.right for arc in arcs})
        beta = [min(sum(arc.left < x + 0.01 < arc.right for arc in arcs)
                    for x in [p] + [end for end in ends if p < end < q])
                for p, q in zip(self.punctures, self.punctures[1:])]
        a = [(self.passing(curve, x, [1]) - self.passing(curve, x, [-1])) // 2
             for x in self.punctures[1:-1]]
        return a + [(left - right) // 2 for left, right in zip(beta, beta[1:])]


RANDOM_LISTS = """seed(1)
pair(n, kind) = {
    L = random_curve(n, 3); M = random_curve(n, 2); b = random_braid(n, 4)
    if kind == 1 { return [L, random_braid(n, 1) * L] }
    if kind == 2 { return [b * (2 * M), b * M] }
    if kind == 3 { return [b * M, b * random_curve(n, 1), b * M] }
    if kind == 4 { return [sigma(1)^6 * M, sigma(1)^5 * random_curve(n, 1)] }
    return [L, M]
}
for k in 1..length(files) {
    Ls = pair(3 + k % 4, k % 5); draw(Ls, files[k], arcs = true)
    [[coords(L) for L in Ls], intersection_matrix(Ls), [num_components(L) for L in Ls],
     [beta(L) for L in Ls]]
}"""


class Pictures(Case):
    def test_drawn_curves_are_simple_minimal_and_have_their_coordinates(self):
        files = [f"{k}.svg" for k in range(120)]
        facts = self.output(f"files = {json.dumps(files)}\n{RANDOM_LISTS}").splitlines()
        self.assertEqual(len(facts), len(files))
        for name, line in zip(files, facts):
            coordinates, matrix, components, betas = json.loads(line)
            picture = Picture(self.folder / name)
            curves = [picture.arcs(k + 1) for k in range(len(matrix))]
            for j, k in itertools.combinations_with_replacement(range(len(curves)), 2):
                self.assertEqual(sum(a.crossings(b) for a in curves[j] for b in curves[k]),
                                 matrix[j][k], name)
            marks = picture.with_class("crossing")
            self.assertEqual(len(marks), sum(map(sum, matrix)) // 2)
            for x, y in ((float(mark.get("cx")), float(mark.get("cy"))) for mark in marks):
                self.assertGreaterEqual(sum(
                    any(a.left < x < a.right and abs(a.y(x) - y) < 0.1 for a in arcs)
                    for arcs in curves), 2)
            lines = [float(e.get("d").split()[1]) for e in picture.with_class("beta")]
            for k, expected in enumerate(coordinates):
                self.assertEqual(picture.coordinates(k + 1), expected, name)
                self.assertEqual(len(picture.with_class(f"curve-{k + 1}")), components[k])
                self.assertEqual([picture.passing(k + 1, x) for x in lines], betas[k][1:-1])

    def test_the_terminal_shows_as_many_crossings(self):
        self.environment["COLUMNS"] = "500"
        for seed in range(20):
            *picture, count = self.output(f"seed({seed}); L = random_curve(5, 3)\n"
                                          "M = random_curve(5, 3)\n"
                                          "draw([L, M]); i(L, M)").split("\n")
            self.assertEqual("".join(picture).count("╋"), int(count))

    def test_ascii_outside_unicode_locales(self):
        self.environment["LC_ALL"] = "C"
        self.shows(("draw(curve(0; 1))", ".-------.\n| o   o | o\n'-------'\n  1   2   3"))

    def test_a_positive_letter_takes_the_lower_strand_over(self):
        self.output('draw(sigma(1), "plus.svg"); draw(sigma(1)^-1, "minus.svg")')
        for name, unbroken_start in (("plus.svg", 0), ("minus.svg", -22)):
            paths = [e.get("d").split() for e in Picture(self.folder / name).with_class("strand")]
            right, left = max(float(p[1]) for p in paths), min(float(p[-2]) for p in paths)
            whole = [p for p in paths if (float(p[1]), float(p[-2])) == (right, left)]
            self.assertEqual([float(p[2]) for p in whole], [unbroken_start])
        self.assertIn("acts first", (self.folder / "plus.svg").read_text())

    def test_an_upright_braid_is_the_same_one_turned(self):
        self.output('b = braid(1, -2, 2, n = 5); draw(b, "flat.svg")\n'
                    'draw(b, "up.svg", upright = true)')
        flat, upright = ([[float(number) for number in re.findall(r"-?[\d.]+", path.get("d"))]
                          for path in Picture(self.folder / name).with_class("strand")]
                         for name in ("flat.svg", "up.svg"))
        self.assertEqual(len(flat), 5 + 3)
        self.assertEqual(upright, [[z for x, y in zip(path[::2], path[1::2]) for z in (-y, x)]
                                   for path in flat])
        self.assertEqual(self.output("draw(sigma(1), 4)").splitlines()[-1], "1   2   3   4")

    def test_several_multicurves_have_a_legend(self):
        self.output('L = curve(0; 1); Ls = [L, mirror(L)]; draw([L, sigma(2) * L], "typed.svg")\n'
                    'draw(Ls, "named.svg"); draw(Ls + [L], "made.svg"); draw(L, "one.svg")')
        for name, names in (("typed", ["L", "sigma(2) * L"]), ("named", ["Ls[1]", "Ls[2]"]),
                            ("made", ["curve(0; 1)"] * 3), ("one", [])):
            picture = Picture(self.folder / f"{name}.svg")
            self.assertEqual([e.text for e in picture.elements if e.tag.endswith("text")][3:],
                             names)
            self.assertEqual([e.get("stroke") for e in picture.with_class("legend")],
                             [picture.with_class(f"curve-{k + 1}")[0].get("stroke")
                              for k in range(len(names))])

    def test_wide_pictures_are_fitted_to_the_screen(self):
        for drawn in ("[random_curve(40, 1), random_curve(40, 1)]", "random_braid(30, 9), 30",
                      "foliation(coords(random_curve(20, 9)))"):
            self.environment["COLUMNS"] = "500"
            wide = self.output(f"draw({drawn})")
            self.environment["COLUMNS"] = "80"
            fitted = self.output(f"draw({drawn})")
            self.assertGreater(max(map(len, wide.splitlines())), 80)
            self.assertLessEqual(max(map(len, fitted.splitlines())), 80)
            self.assertEqual(*([picture.count(glyph) for glyph in "●╋╱╲"]
                               for picture in (wide, fitted)))

    def test_users_text_stays_text(self):
        evil = r'</title><script>&\\input{x}^^M'
        self.output(f'f(s) = curve(0; 1); for file in ["a.svg", "a.tikz"] {{ draw(f(\n"{evil}"), '
                    f'file) }}; animate(f("{evil}"), "a.html")')
        self.assertEqual(Picture(self.folder / "a.svg").elements[0].text, f'f( "{evil}")')
        self.assertEqual((self.folder / "a.html").read_text().count("<script>"), 1)
        comment, code = (self.folder / "a.tikz").read_text().split("\n", 1)
        self.assertTrue(comment.startswith("%") and "^^" not in comment and "input" not in code)

    def test_refusals_leave_the_old_file(self):
        (self.folder / "old.svg").write_text("old")
        self.fails(('draw(curve(10^9; 1), "old.svg")', "4000000002 strands cross the diameter, "
                    "and the limit for a picture is 5000"),
                   ('draw([curve(200; 1), curve(1; 200)], "old.svg")', "crossings to mark"),
                   ("draw(curve(40; 1))", '"picture.svg"'), ("draw(sigma(1)^501)", "501 letters"),
                   ("draw(elementary(301, 1, 2))", "301 punctures"), ("draw([])", "from 1 to"),
                   ('draw(curve(0; 1), "a.gif")', ".svg or .tikz"), ("draw([1])", "item 1"),
                   ('draw(curve(0; 1), "a.svg", "arc")', "must be an integer"),
                   ("draw(sigma(3), 3)", "must be from 4"), ("draw(sigma(1), 3, 4)", "twice"),
                   ("draw(braid(1, n = 301))", "the limit for a picture is 300"),
                   ("draw(curve(0; 1), upright = true)", "only a braid"),
                   ("draw(curve(0; 1), 4)", "only a braid"),
                   ('draw(curve(0; 1), "none/a.svg")', "No such file"),
                   ('animate(curve(0; 1), "a.svg")', ".html"), ("animate(curve(0; 1))", ".html"),
                   ('animate(curve(0; 1), sigma(3), "a.html")', "needs 4 punctures"),
                   ('animate(curve(0; 1), braid(1, -2)^20, "a.html")', "at step "),
                   ('animate(curve(300; 1), "a.html")', "600 letters"))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_the_manuals_pictures_are_up_to_date(self):
        for example in ("pictures", "stirring", "mixing"):
            self.output("", ROOT / f"examples/{example}.dyn")
        kept = sorted((ROOT / "docs/pictures").iterdir())
        self.assertTrue(kept)
        for path in kept:
            self.assertEqual((self.folder / path.name).read_text(), path.read_text(), path.name)


class Explanations(Case):
    def test_every_line_of_arithmetic_holds(self):
        for seed in range(20):
            *story, answer = self.output(f"seed({seed}); L = random_curve(6, 4)\n"
                                         "M = random_curve(6, 4)\n"
                                         "explain(L, M); i(L, M)").split("\n")
            sums = [re.fullmatch(r" +(?:i\(L, M\) )?= (.*) = (\d+)", line) for line in story]
            self.assertGreater(len(list(filter(None, sums))), 3)
            for match in filter(None, sums):
                self.assertEqual(eval(match[1].replace("2(", "2*(")), int(match[2]))
            self.assertEqual(sums[-1][2], answer)

    def test_long_runs_are_visibly_cut(self):
        story = self.output("explain(curve(10^20; 1), curve(0; 1))")
        self.assertEqual(story.count("... (199999999999999999980 more moves)"), 2)
        self.assertLess(len(story.splitlines()), 90)


main()
