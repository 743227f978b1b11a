"""Reals are checked against Python's decimal arithmetic and against exact rationals."""
import decimal
import itertools
import json
import random
from decimal import Decimal
from fractions import Fraction

from harness import Case, main

decimal.getcontext().prec = 400
GOLDEN = (1 + Decimal(5).sqrt()) / 2


class Reals(Case):
    def assert_right(self, printed, true):
        """Every digit shown is the true value's, and an interval holds it. Gives their number."""
        if printed.startswith("interval("):
            low, high = map(Fraction, printed[len("interval("):-1].split(", "))
            self.assertTrue(low <= Fraction(true) <= high, printed)
            return 0
        _, digits, exponent = Decimal(printed).as_tuple()
        self.assertLessEqual(abs(Fraction(printed) - Fraction(true)), Fraction(10) ** exponent / 2)
        return len(digits)

    def test_functions(self):
        two = Decimal(2)
        for code, true in (("sqrt(2)", two.sqrt()), ("-log(1/7)", Decimal(7).ln()),
                           ("exp(-50)", Decimal(-50).exp()), ("2^(1/3)", two ** (1 / Decimal(3))),
                           ("(-sqrt(2))^-101", -two.sqrt() ** -101), ("(-sqrt(2))^-6", 1 / two**3),
                           ("exp(3) % sqrt(2)", Decimal(3).exp() % two.sqrt()),
                           ("max(sqrt(2)^2, 2, 1)", 2), ("abs(1 - exp(1))", Decimal(1).exp() - 1),
                           ("sum([sqrt(2), 1/2]) / sqrt(2)", 1 + 1 / two.sqrt() / 2)):
            for digits in (1, 30, 200):
                self.assertEqual(self.assert_right(self.output(f"digits({digits}); {code}"), true),
                                 digits, code)

    def test_a_real_never_looks_exact(self):
        self.shows(("digits(3); [sqrt(4), sqrt(10^4), log(1), sqrt(1e-8), exp(-30), 0^(1/2)]",
                    "[2.00, 1.00e2, 0.0, 0.000100, 9.36e-14, 0.0]"),
                   ("[sqrt(4) == 2, sqrt(2) < 3/2, 1 != sqrt(2), floor(exp(5)), digits()]",
                    "[true, true, true, 148, 30]"), ("x = sqrt(2); x <= x", "true"))
        self.assertEqual(self.output("digits(3); sqrt(2)", "--json"), '{"real": "1.41"}')

    def test_a_comparison_is_answered_exactly_when_the_intervals_settle_it(self):
        things = [(1, 1), (2, 2), (1, 2), (2, 3), (0, 3)]
        for (a, b), (c, d) in itertools.product(things[2:], things):
            x, y = f"interval({a}, {b})", f"interval({c}, {d})" if c < d else c
            points = list(itertools.product(range(2 * a, 2 * b + 1), range(2 * c, 2 * d + 1)))
            for op in ("<", "<=", ">", ">=", "==", "!="):
                for code, swap in ((f"{x} {op} {y}", 1), (f"{y} {op} {x}", -1)):
                    answers = {eval("{1} {0} {2}".format(op, *pair[::swap])) for pair in points}
                    expected = str(answers.pop()).lower() if len(answers) == 1 else ""
                    self.assertEqual(self.dyn(input=code).stdout.strip(), expected, code)
        self.shows(("[sqrt(2)^2, 1] == [2, 2]", "false"))

    def test_numbers_very_near_one(self):
        near = 1 + Decimal(10) ** -60
        for code, true in (("(1 + 10^-60)^(10^60 + 1/2)", near ** (10**60 + Decimal("0.5"))),
                           ("log(1 + 10^-60)", near.ln()), ("log(1/(1 + 10^-60))", -near.ln())):
            self.assertEqual(self.assert_right(self.output(code), true), 30, code)
        self.shows(("[interval(0, 4)^(1/2) <= 2, interval(0, 1/4)^(1/2) <= 1/2]", "[true, true]"))
        self.fails(("(sqrt(2)^2 / 2)^(10^60)", "do not settle even the size"))

    def test_more_digits_are_advised_only_where_they_can_help(self):
        self.assertNotIn("digits(k)", self.dyn(input="sqrt(2)^2 == 2").stderr)
        self.fails(("sqrt(2)^2 < 2", "if they differ, raise digits(k)"))

    def test_nothing_is_guessed(self):
        self.fails(("sqrt(2)^2 == 2", "too close"), ("floor(sqrt(2)^2)", "do not settle"),
                   ("1 / (sqrt(2)^2 - 2)", "too close to 0"), ("sqrt(-1)", "negative"),
                   ("log(sqrt(2)^2 - 2)", "its sign"), ("log(0)", "must be positive"),
                   ("(-8)^(1/3)", "must be positive"), ("exp(10^20)", "too large"),
                   ("exp(-10^20)", "too small"), ("1 / log(1)", "division by zero"),
                   ("curve(sqrt(4); 1)", "integer coordinates"), ("digits(0)", "from 1"),
                   ("sqrt(2) * curve(1; 1)", "whole number"), ("interval(2, 1)", "lower end"),
                   ("foliation(sqrt(2); 1) == foliation(sqrt(2); 1)", "too close"))

    def test_measuring_a_long_curve_loses_digits_and_says_so(self):
        # These curves approach the foliation, so their measures are differences of large terms.
        nearby = Fraction(GOLDEN - 1)
        counts = []
        for k in (0, 10, 30, 45, 70):
            curve = f"braid(1, -2)^{k} * curve(0; 1)"
            done = self.dyn(input=f"i({curve}, foliation(-1; (sqrt(5) - 1) / 2))")
            true = Fraction(self.output(f"i({curve}, foliation(-1; {nearby}))"))
            counts.append(self.assert_right(done.stdout.strip(), true))
            self.assertEqual("warning: " in done.stderr, counts[-1] < 30)
        self.assertEqual((counts[0], counts[-1]), (30, 0))
        self.assertTrue(any(0 < count < 30 for count in counts), counts)

    def test_error_bounds_hold_at_the_corners_of_the_intervals(self):
        chance = random.Random(1)
        for trial in range(60):
            n = 3 + trial % 4
            rough, exact = [], []
            for _ in range(2):
                centres = [chance.choice([0, 1, chance.randint(-9, 9)]) for _ in range(2 * n - 4)]
                rough.append(", ".join(f"interval({c} - 1e-15, {c} + 1e-15)" for c in centres))
                exact.append(", ".join(f"{c} + {chance.choice([-1, 1])}e-15" for c in centres))
            code = (f"seed({trial}); L = random_curve({n}, 1000); b = random_braid({n}, 12) * "
                    "sigma(1)^1000; F = foliation({}); G = foliation({})\n"
                    "[i(L, F), i(F, G), i(G, b * F)] + coords(b * mirror(F) / 3)")
            printed = json.loads(self.output(code.format(*rough), "--json"))
            for real, true in zip(printed, self.output(code.format(*exact))[1:-1].split(", ")):
                self.assert_right(real["real"], Fraction(true))

    def test_rational_foliations_meet_exactly(self):
        self.shows(("i(foliation(1/2, -1/2; 0, 1), foliation(2/3, 1; -1/3, -1))", "22/3"))


main()
