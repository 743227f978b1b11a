"""Curves in and out, as gaps, free-group words and polygons; and twisting."""
import itertools
import json
import random
import re
from fractions import Fraction

from harness import Case, main

ROW = "[[1, 0], [2, 0], [3, 0], [4, 0]]"


def reduced(word):
    kept = []
    for letter in word:
        if kept and kept[-1] == -letter:
            kept.pop()
        else:
            kept.append(letter)
    return kept


def substituted(braid, word):
    for letter in reversed(braid):
        j = abs(letter)
        images = ({j: [j, j + 1, -j], j + 1: [j]} if letter > 0
                  else {j: [j + 1], j + 1: [-j - 1, j, j + 1]})
        images.update({-k: [-x for x in reversed(image)] for k, image in list(images.items())})
        word = reduced(x for k in word for x in images.get(k, [k]))
    return word


def turn(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def meet(side, other):
    boxes_meet = all(min(p[k] for p in one) <= max(p[k] for p in two)
                     for k in (0, 1) for one, two in ((side, other), (other, side)))
    return boxes_meet and all(turn(*one, two[0]) * turn(*one, two[1]) <= 0
                              for one, two in ((side, other), (other, side)))


class Outlines(Case):
    def test_round_trips(self):
        self.assertEqual(self.output("""seed(1)
            for trial in 1..150 {
                n = 3 + trial % 6; j = 2 + trial % (n - 2)
                b = random_braid(n, trial % 17); C = b * elementary(n, 1, j)
                gs = gaps(C); w = free_word(C); k = length(gs)
                assert(from_gaps(n, gs) == C and k == axis_crossings(C))
                assert(from_gaps(n, [gs[k + 1 - m] for m in 1..k]) == C)
                assert(from_gaps(n, [gs[1], n, n] + gs[2..k] + [0, 0]) == C)
                assert(from_free_word(n, w) == C and from_free_word(n, [1] + w + [-1]) == C)
                assert(from_free_word(n, artin(b, 1..j)) == C)
                assert(w == sort([[w[(m + s) % length(w) + 1] for m in 0..length(w) - 1]
                                  for s in 1..length(w)])[1])
                assert(length([x for x in w if x > 0]) - length([x for x in w if x < 0]) == j)
                assert(from_polygon([[m, 0] for m in 1..n], polygons(C)[1]) == C)
            }"""), "")

    def test_only_simple_curves_are_taken(self):
        """A cyclic word is simple just when it is the word of the curve that it gives."""
        words = [list(w) for length in range(1, 7)
                 for w in itertools.product((1, 2, 3, -1, -2, -3), repeat=length)
                 if reduced(w + w) == list(w + w) and w == min(w[k:] + w[:k] for k in range(length))
                 and sum(1 if x > 0 else -1 for x in w) >= 0]
        taken = self.output(f"print([w for w in {words} if try(from_free_word(3, w), 0) != 0])")
        listed = self.output("""Cs = [curve(a; b) for a in -9..9 for b in -9..9 if gcd(a, b) == 1]
            print([free_word(C) for C in Cs if length(free_word(C)) <= 6])""")
        self.assertEqual(sorted(json.loads(taken)), sorted(json.loads(listed)))
        self.assertGreater(len(json.loads(taken)), 7)

    def test_artin_against_substitution(self):
        source = random.Random(2)
        for _ in range(40):
            braid = [source.choice((-1, 1)) * source.randint(1, 4) for _ in range(4)]
            word = [source.choice((-1, 1)) * source.randint(1, 6) for _ in range(5)]
            self.assertEqual(json.loads(self.output(f"print(artin(braid({braid})^3, {word}))")),
                             substituted(3 * braid, reduced(word)))

    def test_polygons_among_punctures_that_share_an_x(self):
        source = random.Random(3)
        for seed in range(25):
            places = source.sample([[x, y] for x in range(3) for y in range(4)], 5)
            shown = self.output(f"""seed({seed}); L = random_curve(5, 2); Ps = polygons(L, {places})
                assert(length(Ps) == num_components(L))
                assert(sum([0 * L] + [from_polygon({places}, P) for P in Ps]) == L); print(Ps)""")
            polygons = [[tuple(map(Fraction, p)) for p in polygon] for polygon in
                        json.loads(re.sub(r"(-?[\d/]+)", r'"\1"', shown))]
            sides = [(p, q) for polygon in polygons for p, q in zip(polygon, polygon[1:] + polygon)]
            self.assertEqual(len({p for p, _ in sides}), len(sides))
            self.assertEqual([(a, b) for a, b in itertools.combinations(sides, 2)
                              if not set(a) & set(b) and meet(a, b)], [])

    def test_a_polygon_follows_its_punctures(self):
        """A shear moves the polygon and the punctures alike, so their braid moves the curve."""
        self.assertEqual(self.output("""seed(4); places = [[0, 3], [0, 7], [2, 1], [5, 4], [5, -2]]
            for trial in 1..30 {
                C = random_braid(5, 6) * elementary(5, 2, 4); s = (trial - 15) / 7
                shear(ps) = [[p[1] + s * p[2], p[2]] for p in ps]
                flat(ps) = [x for p in ps for x in p]
                T = trajectories([[0] + flat(places), [1] + flat(shear(places))])
                assert(from_polygon(shear(places), shear(polygons(C, places)[1])) == braid(T) * C)
            }"""), "")

    def test_errors(self):
        self.fails(("from_gaps(4, [0, 1])", "only one puncture, 1"),
                   ("from_gaps(4, [0, 4])", "all the punctures"),
                   ("from_gaps(4, [2, 2])", "no puncture"),
                   ("from_gaps(4, [0, 2, 0, 2])", "crosses itself"),
                   ("from_gaps(4, [0, 2, 1])", "3 gaps"),
                   ("from_gaps(4, [0, 5])", "a gap"),
                   ("from_free_word(4, [1, -2])", "crosses itself"),
                   ("from_free_word(4, [1, 0])", "a letter"),
                   (f"from_polygon({ROW}, [[0, -1], [3, -1], [3, 1]])", "touches puncture 3"),
                   (f"from_polygon({ROW}, [[0, -1], [2, 0], [0, 1]])", "touches puncture 2"),
                   (f"from_polygon({ROW}, [[0, -1], [pi, 0], [0, 1]])", "item 2 must be a point"),
                   ("from_polygon([[1, 0], [2, 0], [1, 0]], [])", "two punctures are at [1, 0]"),
                   ("gaps(2 * curve(0; 1))", "more than one curve"),
                   ("gaps(curve(10^30; 1))", "too long to list"),
                   ("free_word(curve(10^30; 1))", "too long to list"),
                   ("polygons(10^30 * curve(0; 1))", "too long to list"),
                   ("artin(sigma(1)^(10^30), [1])", "refused"))

    def test_pictures_number_the_gaps(self):
        self.output('draw(elementary(4, 1, 2), "p.svg", gaps = true)')
        self.assertEqual(re.findall(r">(?:gap )?(\d)</text>", (self.folder / "p.svg").read_text()),
                         list("012341234"))

    def test_twisting_against_a_search(self):
        self.assertEqual(self.output("""seed(5); tried = 0
            for trial in 1..80 {
                n = 3 + trial % 4; C = random_braid(n, 4) * elementary(n, 1, 2)
                L = twist(C)^(trial % 9 - 4) * random_curve(n, 4); M = random_curve(n, 4)
                if i(C, L) > 0 and i(C, M) > 0 {
                    k = sort([[i(twist(C)^k * L, M), k] for k in -40..40])[1][2]; tried = tried + 1
                    assert(twisting(C, L, M) == k)
                    assert(twisting(C, twist(C)^(10^30) * L, M) == k - 10^30)
                }
            }
            tried > 60"""), "true")
        self.fails(("C = elementary(4, 1, 2); twisting(C, C, elementary(4, 2, 3))", "must both"))


main()
