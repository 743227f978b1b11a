"""What many particles tell: images of curves, the rate, the groups, and their pictures."""
import json
import math
import random
import re
import subprocess
import sys
from decimal import Decimal
from xml.etree import ElementTree

import flows
from harness import PATIENCE, ROOT, Case, main, program, seeded

sys.path.insert(0, str(ROOT / "tests/routes"))
from table import settings  # noqa: E402

TAFFY_ENTROPY = math.log(3 + math.sqrt(8))


class MixingCase(Case):
    def given(self, rows):
        return flows.write(self.folder / "flow.csv", rows)

    def ask(self, rows, code):
        """The value of the code as Python's, and the warnings."""
        done = self.dyn(input=self.given(rows) + code)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout), re.findall("warning: (.*)", done.stderr)


class Images(MixingCase):
    def by_both_routes(self, code):
        said = [subprocess.run([program("tests/routes/dyn")], input=seeded(code), text=True,
                               cwd=self.folder, capture_output=True, timeout=PATIENCE,
                               env={**self.environment, "DYN_ROUTES": settings({"MESH": choice})})
                for choice in "01"]
        self.assertEqual([done.returncode for done in said], [0, 0], said[1].stderr)
        self.assertEqual(said[0].stdout, said[1].stdout)
        return said[0].stdout

    def test_the_same_curve_digits_and_plot(self):
        self.by_both_routes(self.given(flows.gyre(60, 3, 0.25)) + """L = random_curve(60, 99)
            assert(T * L == braid(T) * L); assert(T[9..9] * L == L)
            assert(T[50..121] * (T[1..50] * L) == T * L)
            assert(abs(30 * ftbe(T) - complexity(braid(T), 60)) < 1e-25); ftbe(T); plot(T, L)""")

    def test_the_same_collision(self):
        said = self.by_both_routes("""seed(1); for k in 1..200 {
            scale = [1, 1/3, 10^-200, 10^200][1 + k % 4]; scaled(xs) = [scale * x for x in xs]
            T = trajectories([[t] + scaled(coords(random_curve(6, 3))) for t in 0..3])
            L = random_curve(4, 9); why() = last_error()
            assert(str(try(T * L, why())) == str(try(braid(T) * L, why())))
            print(try(ftbe(T), why()), try(mixing_rate(T), why()), try(coherent_groups(T), why()))
        }""")
        meetings = [re.findall(r"particles \d and \d are at one point at time \S+", line)
                    for line in said.splitlines()]
        self.assertEqual({(len(each), len(set(each))) for each in meetings}, {(0, 0), (3, 1)})

    def test_gaps_in_the_record(self):
        rows, chance = flows.gyre(30, 2, 0.25), random.Random(1)
        for _ in range(200):
            k = chance.randrange(1, 60, 2)
            rows[chance.randrange(1, 80)][k:k + 2] = "NaN", "NaN"
        self.by_both_routes(self.given(rows) + "T * random_curve(30, 9); ftbe(T)")

    def test_one_or_two_particles(self):
        for rows in ([[0, 1, 1], [1, 2, 2]], [[0, 0, 0, 2, 1], [1, 2, 0, 0, 1]]):
            self.by_both_routes(f"T = trajectories({rows}); ftbe(T); draw(T, sample = 2)")
            (rate, groups), warnings = self.ask(rows, "[mixing_rate(T), coherent_groups(T)]")
            self.assertEqual((rate, groups), ([0, 0], [[1, 2]] if len(rows[0]) == 5 else []))
            self.assertIn("fewer than 3", warnings[0])

    def test_far_from_the_origin(self):
        grid = [[k, *[z for x in range(6) for y in range(6)
                      for z in (round(x + math.sin(k * y / 9), 3), y)]] for k in range(40)]
        small = [[t, *[round(x / 100, 9) for x in xs]] for t, *xs in flows.gyre(150, 10, 0.1)]
        for rows in (small, flows.clusters([5, 1, 9], 15), grid):
            said = set()
            for shift in ((0, 0), (500000, 4000000), (0, -10**9)):
                moved = [[t, *[Decimal(str(x)) + shift[k % 2] for k, x in enumerate(xs)]]
                         for t, *xs in rows]
                said.add(self.output(self.given(moved) + """L = elementary(punctures(T), 1, 7)
                    mixing_rate(T); try(coherent_groups(T), 0); coherent_groups(T, 1); T * L
                    lengths(T, L); draw(T, "p.svg", curve = L, sample = -1, overwrite = true)
                    animate(T[1..9], L, "a.html", overwrite = true)"""))
            self.assertEqual(len(said), 1)
        T = "d = 10^30; T = trajectories([[0, d, d, d + 1, d, d + 2, d + 1/3]]); "
        self.shows((T + "coherent_groups(T)", "[[1, 2, 3]]"))
        self.fails((T + "draw(T, curve = elementary(3, 1, 2))", "agree to about"))

    def test_lengths(self):
        for steps, rows, k in ((40, 41, 21), (1998, 1000, 41)):
            self.assertEqual(self.ask(flows.taffy(1, steps), f"""L = elementary(3, 1, 2)
                at(k) = [T[k][1], min_length(braid(T[1..k]) * L)]; rows = lengths(T, L)
                assert([rows[1], rows[21], rows[-1]] == [at(1), at({k}), at({steps + 1})])
                length(rows)"""), (rows, []))

    def test_positions_and_mistakes(self):
        T = "T = trajectories([[0, 1, 2, 3, 4, 0, 0], [1, 5, 1/3, 7, 8, 0, 0]]); "
        self.shows((T + "positions(T, -1)", "[[5, 1/3], [7, 8], [0, 0]]"),
                   (T + "positions(select(T, [3, 1]), 1)", "[[0, 0], [1, 2]]"))
        self.fails((T + "positions(T, 3)", "no sample 3"), (T + "positions(T, 0)", "no sample 0"),
                   (T + "T * curve(1, 1; 1, 1)", "3 particles"),
                   (T + "lengths(T, curve(1, 1; 1, 1))", "3 particles"),
                   (T + "mixing_rate(T[1..1])", "only one sample"),
                   (T + "draw(T, groups = [[1, 4]])", "4"),
                   (T + "draw(T, groups = [1, 2])", "a list"),
                   (T + "draw(curve(1; 1), sample = 1)", "only for trajectories"),
                   (T + 'animate(T, "a.html")', "need a multicurve"))


class Rates(MixingCase):
    def test_the_taffy_puller(self):
        (rate, error), warnings = self.ask(flows.taffy(10), "mixing_rate(T)")
        self.assertAlmostEqual(rate, TAFFY_ENTROPY, delta=TAFFY_ENTROPY / 100)
        self.assertEqual((warnings, abs(rate - TAFFY_ENTROPY) < 2 * error), ([], True))
        self.assertRegex(self.output(self.given(flows.taffy(10)) + "mixing_rate(T)"),
                         r"^\[1\.\d{4}, 0\.0*\d{5}\]$")

    def test_the_gyre(self):
        for n, widest in ((100, 0.02), (300, 0.01)):
            (rate, error), warnings = self.ask(flows.gyre(n, 10, 0.25), "mixing_rate(T)")
            self.assertAlmostEqual(rate, 0.14, delta=0.01)
            self.assertEqual((warnings, abs(rate - 0.142) / 2 < error < widest), ([], True))

    def test_the_unit_of_time_and_uneven_samples(self):
        rows = [[1000 + 50 * each[0], *each[1:]] for k, each in enumerate(flows.taffy(12, 120))
                if k % 3 == 0 or k > 1100]
        (rate, _), _ = self.ask(rows, "mixing_rate(T)")
        self.assertAlmostEqual(50 * rate, TAFFY_ENTROPY, delta=TAFFY_ENTROPY / 100)

    def test_no_confident_number_without_steady_growth(self):
        still = flows.taffy(40)
        still[1000:] = [[each[0], *still[1000][1:]] for each in still[1000:]]
        for rows, words in ((flows.taffy(2), "too short"), (flows.taffy(3, 5), "too short"),
                            (flows.gyre(40, 20, 0), "only linear"), (still, "unsteady")):
            (rate, error), warnings = self.ask(rows, "mixing_rate(T)")
            self.assertIn(words, warnings[0])
            self.assertGreaterEqual(error, rate)

    def test_a_steady_flow_that_is_sampled_too_seldom(self):
        rows = flows.gyre(100, 30, 0)[::20]
        (rate, error), warnings = self.ask(rows, "mixing_rate(T)")
        self.assertGreaterEqual(error, rate)
        self.assertIn("every second sample", warnings[0])
        (straight, error), warnings = self.ask(rows, "mixing_rate(T, straight = true)")
        self.assertEqual((straight, error < rate), (rate, True))
        self.assertIn("a quarter of the particles", warnings[0])

    def test_the_error_includes_the_change_with_every_second_sample(self):
        rows = flows.taffy(40, 5)
        (rate, error), _ = self.ask(rows, "mixing_rate(T)")
        (_, chance), warnings = self.ask(rows, "mixing_rate(T, straight = true)")
        (thinned, _), _ = self.ask(rows[::2], "mixing_rate(T)")
        self.assertEqual((warnings, chance < rate / 100 < abs(thinned - rate) <= error), ([], True))

    def test_few_particles_in_a_long_record(self):
        rows = flows.gyre(100, 50, 0.25)
        (rate, error), _ = self.ask(rows, "mixing_rate(T)")
        self.assertLess(abs(rate - 0.142), 2 * error)
        self.assertEqual(self.ask(rows, """seed(7); names = sort(particles(T), str)
            mixing_rate(select(T, names))""")[0], [rate, error])

    def test_collisions_with_every_second_sample(self):
        """Two more particles pass beside the rods, and meet if the sample between is left out."""
        beside = [(5, 0, 7, 0), (6, 1, 6, -1), (7, 0, 5, 0), (6, 1, 6, -1)]
        rows = [each + list(beside[k % 4]) for k, each in enumerate(flows.taffy(40))]
        self.fails((self.given(rows[::2]) + "mixing_rate(T)", "at one point"))
        (rate, error), warnings = self.ask(rows, "mixing_rate(T)")
        self.assertEqual((warnings, abs(rate - TAFFY_ENTROPY) < 2 * error < 0.1), ([], True))
        rows = [each + list(beside[k % 4]) for k, each in enumerate(flows.taffy(40, 4))]
        (rate, error), warnings = self.ask(rows, "mixing_rate(T)")
        self.assertGreaterEqual(error, rate)
        self.assertIn("every second sample", warnings[0])


class Groups(MixingCase):
    def test_clusters_that_were_built(self):
        groups, warnings = self.ask(flows.clusters([5, 1, 9], 15), "coherent_groups(T)")
        self.assertEqual((groups, warnings), ([list(range(7, 16)), list(range(1, 6))], []))

    def test_names_and_thresholds(self):
        groups, _ = self.ask(flows.clusters([2, 1, 3], 15), """
            T = trajectories(T, names = ["a", "b", "c", "d", "e", "f"])
            [coherent_groups(T), coherent_groups(T, threshold = 99), coherent_groups(T, -99)]""")
        self.assertEqual(groups, [[list("def"), list("ab")], [list("abcdef")], []])

    def test_vortices_and_islands(self):
        rows = flows.gyre(300, 20, 0.1)
        groups, warnings = self.ask(rows, "coherent_groups(T)")
        centres = [sum(complex(*rows[0][2 * k - 1:2 * k + 1]) for k in group) / len(group)
                   for group in groups[:4]]
        for core in (0.5 + 0.6j, 1.5 + 0.4j, 0.45 + 0.12j, 1.55 + 0.88j):
            self.assertLess(min(abs(z - core) for z in centres), 0.2)
        self.assertEqual(([group for group in groups[4:] if len(group) > 3], warnings), ([], []))

    def test_next_to_nothing_and_weak_evidence(self):
        groups, _ = self.ask(flows.gyre(200, 20, 0.25), "coherent_groups(T)")
        self.assertLess(max(map(len, groups), default=0), 8)
        for rows, words in ((flows.gyre(200, 1, 0.1), "too short"),
                            (flows.gyre(200, 8, 0.25), "no gap")):
            self.fails((self.given(rows) + "coherent_groups(T)", words))
            self.assertEqual(self.ask(rows, "coherent_groups(T, threshold = 2)")[1], [])

    def test_steady_vortices_stay_whole(self):
        for turns in (10, 300, 3000, 30000):
            groups, warnings = self.ask(flows.vortices([5], turns, 0), "coherent_groups(T)")
            self.assertEqual((groups, "nothing mixes" in warnings[0]), ([[1, 2, 3, 4, 5]], True))
            self.assertEqual(self.ask(flows.vortices([4, 1, 1], turns, 8), "coherent_groups(T)"),
                             ([[1, 2, 3, 4]], []))
        self.assertEqual(self.ask(flows.gyre(30, 200, 0), "coherent_groups(T)")[0],
                         [list(range(1, 31))])

    def test_turning_the_whole_tank_hides_no_mixing(self):
        rows = [flows.row(t, [complex(x, y) * 1j**(t / 2) for x, y in zip(xs[::2], xs[1::2])])
                for t, *xs in flows.vortices([4, 1, 1], 10, 5, steps=16000)]
        self.assertEqual(self.ask(rows, "coherent_groups(T)"), ([[1, 2, 3, 4]], []))


def outline(path):
    """Points along a chain of Bézier curves."""
    numbers = [float(x) for x in re.findall(r"-?[\d.]+", path.get("d"))]
    z = [complex(*pair) for pair in zip(numbers[::2], numbers[1::2])]
    return [sum(math.comb(3, j) * (t / 16)**j * (1 - t / 16)**(3 - j) * z[k + j] for j in range(4))
            for k in range(0, len(z) - 1, 3) for t in range(16)]


def encloses(points, z):
    return sum((p.imag > z.imag) != (q.imag > z.imag) and
               p.real + (z.imag - p.imag) / (q.imag - p.imag) * (q.real - p.real) > z.real
               for p, q in zip(points, points[1:] + points[:1])) % 2 == 1


class Pictures(MixingCase):
    def marks(self, kind):
        return [each for each in ElementTree.parse(self.folder / "p.svg").iter()
                if each.get("class") == kind]

    def test_a_curve_keeps_its_particles_inside(self):
        rows = flows.gyre(25, 2, 0.25)
        order = sorted(range(25), key=lambda k: rows[0][1 + 2 * k])
        for sample in (1, 20, 50, 81):
            self.output(self.given(rows) +
                        f'draw(T, "p.svg", curve = elementary(25, 8, 15), sample = {sample})')
            strand, = self.marks("strand")
            centres = [complex(float(each.get("cx")), float(each.get("cy")))
                       for each in self.marks("particle")]
            self.assertEqual([k for k, z in enumerate(centres) if encloses(outline(strand), z)],
                             sorted(order[7:15]))

    def test_no_curve_is_too_long(self):
        code = self.given(flows.taffy(300, 12)) + "L = elementary(3, 1, 2); "
        self.output(code + 'draw(T, "p.svg", curve = L, sample = -1)')
        widths = {each.get("stroke-width") for each in self.marks("band")}
        self.assertGreater(len(widths), 2)
        self.assertRegex(self.output(code + "draw(T, curve = L, sample = -1)"), r"10\^2\d\d str")

    def test_groups_have_colours_in_every_format(self):
        code = self.given(flows.clusters([5, 1, 9], 15)) + "gs = coherent_groups(T); "
        self.assertIn("group 2", self.output(code + """draw(T, groups = gs)
            for kind in ["svg", "tikz", "pdf", "png"] {
                draw(T, "p." + kind, groups = gs, curve = elementary(15, 1, 6), sample = 30) }"""))
        colours = [each.get("fill") for each in self.marks("point")]
        self.assertEqual(sorted(map(colours.count, set(colours))), [5 + 1, 9 + 1])  # and the keys
        self.assertEqual(len(self.marks("particle")), 1)
        for kind, start in (("tikz", b"tikzpicture"), ("pdf", b"%PDF"), ("png", b"PNG")):
            self.assertIn(start, (self.folder / f"p.{kind}").read_bytes()[:400])


main()
