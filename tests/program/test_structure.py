"""Structure and conjugacy at the prompt: messages, huge exponents, stories and train tracks."""
import random
import re
from fractions import Fraction
from xml.etree import ElementTree

from harness import Case, main

HIDE = "hide(b, n) = { g = random_braid(n, 30); return g * b * g^-1 }; k = 10^30\n"


class Conjugacy(Case):
    def test_an_error_says_what_tells_them_apart(self):
        self.output("classify(braid())")
        self.fails(*[(f"conjugator({pair})", words) for pair, words in (
            ("sigma(1), sigma(1)^3", "their writhes differ"),
            ("braid(1, 2), braid(1, 1)", "one is periodic, and the other reducible"),
            ("braid(1, -2), braid(), 3", "one is periodic, and the other pseudo-Anosov"),
            ("braid(1, -2), braid(1, -2)^2", "their dilatations differ"),
            ("braid(1, -2), braid(1, 1, -2, -2)", "their permutations have cycles of different"),
            ("braid(1, -2)^6000, braid(1, 1, -2, -2)^6000", "the same power of two braids"),
            ("braid(1, 3), braid(1, 1), 4", "enclose, or permute, the punctures differently"),
            ("braid(1, 1, 3, 3), braid(1, 3, 3, 3)", "inside their canonical curves are not"),
            ("braid(1, 1, -2, 1, -2, -2), braid(-2, -2, 1, -2, 1, 1)", "takes the foliation"))])

    def test_a_long_power_is_no_harder_than_its_letters(self):
        self.shows(("b = braid(1, -2)^70000; is_conjugate(b, sigma(1) * b * sigma(1)^-1)", "true"),
                   (HIDE + "b = braid(1, 3)^(10^5); is_conjugate(b, hide(b, 30), 30)", "true"))

    def test_the_number_of_strands(self):
        self.shows(("[is_conjugate(braid(), braid()), is_conjugate(sigma(1), sigma(99999))]",
                    "[true, true]"),
                   ("[centralizer(braid()), centralizer(sigma(1)^4), conjugacy_classes([])]",
                    "[[], [braid(1)], []]"),
                   ("[sliding_circuits(braid()), super_summit_set(sigma(1)^-3)]",
                    "[[[braid()]], [braid(-1, -1, -1)]]"))
        self.fails(("is_conjugate(sigma(1), sigma(3), 3)", "must be from 4"),
                   ("conjugacy_classes([sigma(1), 2])", "item 2 is an integer"),
                   ("canonical_curves(sigma(1))", "give the number of strands"))

    def test_huge_exponents(self):
        self.shows(*[(HIDE + code, "true") for code in (
            "is_conjugate(sigma(1)^k * sigma(3)^(k+1), hide(sigma(1)^(k+1) * sigma(3)^k, 5), 5)",
            "not is_conjugate(sigma(1)^k * sigma(3)^(k+2), hide(braid(1, 3)^(k+1), 5), 5)",
            "b = braid(1, -2, 3); is_conjugate(b, sigma(2)^k * b * sigma(2)^-k)",
            "b = braid(1, 2, 3); is_conjugate(b, sigma(2)^k * b * sigma(2)^-k)",
            "b = braid(1, -2, 3) * delta(4)^(2*k); is_conjugate(b, hide(b, 4))",
            "is_conjugate(braid(1, -2)^k, braid(2, -1)^k)",
            "centralizer(braid(1, -2)^k) == centralizer(braid(1, -2))",
            "length(sliding_circuits(braid(1, 2) * delta(3)^(2*k))[1]) == 2",
            "length(conjugacy_classes([sigma(1)^k, hide(sigma(2)^k, 3), sigma(1)^-k])) == 2")])

    def test_giving_up_is_an_error(self):
        self.fails((HIDE + "b = sigma(1)^k * sigma(2)^-1\n"
                    "is_conjugate(b, reverse(b) * braid(1, 2, 1, -2, -1, -2))", "undecided"),
                   ("super_summit_set(braid([(-1)^j * j for j in 1..11]))",
                    "more than 100000 braids"))

    def test_classes_are_those_of_comparing_every_pair(self):
        self.output("""seed(1); bs = [random_braid(4, 5) for k in 1..150]
            classes = conjugacy_classes(bs, 4)
            assert(sum([length(c) for c in classes]) == 150 and length(classes) < 100)
            for c in classes { assert(word(c[1]) == word([b for b in bs if b in c][1])) }
            for j in 1..length(classes) { for k in 1..length(classes) {
                assert(is_conjugate(classes[j][1], classes[k][-1], 4) == (j == k)) } }""")


class Structure(Case):
    def test_mistakes(self):
        self.fails(("prongs(braid(1, -2), 4)", "this one is reducible on 4 strands"),
                   ("dynnikov_matrix(braid(1, 2))", "this one is periodic"),
                   ("transition_matrix(braid(1, -2)^(10^30))", "too large"),
                   ("enclosed(curve(0, 0; 1, -1))", "2 different components"),
                   ("fills(curve(0; 1), curve(0, 0; 1, 1))", "punctures"),
                   ("carry(elementary(4, 1, 2), 2 * elementary(4, 3, 4))",
                    "enclose 2 punctures number 1 in the first, and 2 in the second"),
                   ("carry(elementary(6, 1, 3) + elementary(6, 1, 2), "
                    "elementary(6, 1, 3) + elementary(6, 4, 5))", "nested or repeated differently"),
                   ("explain(sigma(1), curve(0; 1))", "its number of strands"),
                   ("explain(curve(0; 1), 3)", "this must be a multicurve"))

    def test_a_story(self):
        shown = self.output("explain(braid(3, 2, 1, 4, 3, 2, 5, 4, 3, 1, -2), 7)")
        self.assertLess(max(map(len, shown.splitlines())), 80)
        for words in ("is reducible", "3 canonical curves", "rotation of order 2",
                      "round punctures [1, 2, 3] is a pseudo-Anosov piece, one of 2",
                      "2.61803398875, the largest root of 1 - 3*t + t^2", "that is 1.61803398875",
                      "1 prong at each puncture"):
            self.assertIn(words, " ".join(shown.split()))

    def test_a_drawn_track_obeys_its_switch_conditions(self):
        chance = random.Random(1)
        for _ in range(20):
            n = chance.randint(3, 7)
            numbers = [Fraction(chance.randint(-9, 9), 2) for _ in range(2 * n - 4)]
            self.output(f"draw(foliation({', '.join(map(str, numbers))}), \"f.svg\")")
            parts = list(ElementTree.parse(self.folder / "f.svg").getroot())
            flow = {}
            for path, label in zip(parts, parts[1:]):
                if path.get("class") == "branch":
                    xs = [float(x) for x in re.findall(r"-?[\d.]+", path.get("d"))[::2]]
                    for end, inner in ((xs[0], xs[1]), (xs[-1], xs[-2])):
                        signed = Fraction(label.text) * (1 - 2 * (inner < end))
                        flow[end] = flow.get(end, 0) + signed
            self.assertEqual(set(flow.values()), {0})


main()
