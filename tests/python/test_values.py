"""Values cross whole, and behave as Python's own do."""
import copy
import inspect
import math
import pickle
import random
import sys
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pandas

import dynnikov as dyn
from common import ROOT, Case

B = dyn.braid(1, -2)
L = dyn.curve(1, -1, 0, 2)
t = dyn.poly("t")


def through(x):
    return dyn.reverse([x])[0]


def samples():
    return [L, dyn.curve(10**50, -1), B, (B**10**30 * dyn.sigma(3))**-10**9, dyn.dilatation(B),
            dyn.entropy(B), dyn.real(2), dyn.foliation(Fraction(1, 3), 2), (t - 0.5)**3 / t,
            dyn.trajectories([[0, 1, 2.5], [1, -3, 4]]), dyn.trajectories([[Fraction(1, 3), 1, 2]])]


class Crossing(Case):
    def test_integers(self):
        source = random.Random(2)
        for bits in [*range(0, 200), 4000]:
            for x in (2**bits, 2**bits - 1, source.getrandbits(bits)):
                self.assertEqual([dyn.str(x), dyn.str(-x)], [str(x), str(-x)])
                self.assertEqual([dyn.number(str(x)), dyn.number(str(-x))], [x, -x])

    def test_a_million_digits_avoid_decimal_text(self):
        self.addCleanup(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(4300)  # Python's own limit, which Sage lifts
        x = 3**2_100_000
        self.assertTrue(dyn.run("3^2100000") == x)
        self.assertTrue(dyn.coords(dyn.curve(x, -x)) == [x, -x])
        self.assertTrue(dyn.run("-7 / 3^2100000").denominator == x)
        self.refuses("at most 40000000 digits", dyn.abs, 1 << 140_000_000)

    def test_pythons_own_types(self):
        for x in (True, False, Fraction(-2, 3), "σ\n\"", [], [1, ["a", [B]]], {1, (2, 3), B},
                  {"a": [1], (1, 2): {3}, frozenset({L}): {}}):
            self.assertEqual(through(x), x)
            self.assertIs(type(through(x)), type(x))
        self.refuses("true and 1", dyn.run, "set([true, 1])")
        self.refuses("no dictionary in a set", dyn.run, "set([dict()])")

    def test_other_types_go_in(self):
        class SageInteger:
            def __index__(self):
                return 10**30

        class SageRational:
            def __index__(self):
                raise TypeError

            def numerator(self):
                return SageInteger()

            def denominator(self):
                return 7

        for x, value in ((SageInteger(), 10**30), (SageRational(), Fraction(10**30, 7)),
                         (0.1, Fraction(1, 10)), (-1.5e-7, Fraction(-15, 10**8)), (2.0**70, 2**70),
                         (Decimal("0.25"), Fraction(1, 4)), (gmpy2.mpz(2)**99, 2**99),
                         (gmpy2.mpq(2, 6), Fraction(1, 3)), (np.uint64(2**64 - 1), 2**64 - 1),
                         (np.True_, True), (np.array(3), 3), (np.eye(2), [[1, 0], [0, 1]]),
                         (np.array([10**30, B], object), [10**30, B]), (range(3), [0, 1, 2]),
                         ((k for k in "ab"), ["a", "b"]), ({1: 2}.values(), [2]),
                         (pandas.Series([4, 5], ["a", "b"]), [4, 5]),
                         (pandas.DataFrame({"t": [0], "x": [0.5]}), [[0, Fraction(1, 2)]])):
            self.assertEqual(through(x), value)
            self.assertIs(type(through(x)), type(value))

    def test_other_peoples_algebra(self):
        """As Sage's classes behave. test_sage.py has the real ones, where Sage is installed."""
        class Half(Fraction):
            def __getitem__(self, index):
                return self

        class Vector:
            base_ring = is_sparse = None

            def __len__(self):
                return 2

            def __getitem__(self, index):
                return [Fraction(1, 3), 2][index]

            def __array__(self):
                return np.array([1 / 3, 2])

        self.assertTrue(dyn.real(Half(1, 2)).__eq__(Half(1, 2)) is True)
        self.assertEqual(through(Vector()), [Fraction(1, 3), 2])
        self.assertEqual(dyn.poly(np.polynomial.Polynomial([1, 2, 3])), dyn.poly("3t^2 + 2t + 1"))

    def test_what_cannot_go_in(self):
        endless = []
        endless.append(endless)
        for x, words in ((math.nan, "no nan"), (Decimal("inf"), "no Infinity"), (b"ab", "bytes"),
                         (1j, "complex"), (np.array([1j]), "complex"), ("a\0", "NUL"),
                         ("\ud800", "Unicode"), (endless, "nest 1000 deep"), (len, "builtin"),
                         (np.ma.masked_equal([1, 2], 2), "NoneType"), (np.ma.masked, "NoneType"),
                         (range(10**12), "at most 10000000 items"),
                         (pandas.to_timedelta([1], unit="s"), "durations"),
                         (np.timedelta64(1, "ns"), "durations")):
            self.refuses(words, through, x)

    def test_arrays_of_positions(self):
        XY = np.random.default_rng(3).normal(size=(40, 2, 5))
        XY[7, 0, 0] = 1e-300
        times = np.linspace(2, 3, 40)
        np.savetxt("paths.csv", np.column_stack([times, XY.swapaxes(1, 2).reshape(40, 10)]), "%s",
                   ",")
        T = dyn.trajectories(XY, times)
        self.assertEqual(T, dyn.read_trajectories("paths.csv"))
        self.assertEqual(dyn.word(dyn.braid(dyn.trajectories(XY))), dyn.word(dyn.braid(T)))
        self.assertEqual(dyn.trajectories(np.asfortranarray(XY).astype(">f8")),
                         dyn.trajectories(XY))
        swap = np.array([[[-1, 1], [0, 0]], [[0, 0], [-1, 1]], [[1, -1], [0, 0]]])
        swapping = dyn.trajectories(swap, axes=("samples", "xy", "particles"))
        self.assertEqual((dyn.braid(swapping), swapping[1]), (dyn.sigma(1), [1, 0, -1, 0, 1]))
        self.assertEqual(dyn.trajectories(np.full((1, 2, 1), -2.0**60))[0], [0, -2**60, -2**60])
        self.refuses("swapaxes", dyn.trajectories, XY.swapaxes(1, 2))
        self.refuses("need a sample", dyn.trajectories, XY[:0])
        self.refuses("39 times for 40 samples", dyn.trajectories, XY, times[1:])
        self.refuses("times must increase", dyn.trajectories, XY, -times)
        XY[9:15, 1, 3] = math.nan
        self.refuses("bridge = 6", dyn.trajectories, XY)


class Classes(Case):
    def test_operators(self):
        self.assertEqual(dyn.braid(1, 2, 1), dyn.braid(2, 1, 2))
        self.assertEqual(B * ~B, dyn.braid())
        self.assertEqual(sorted([B, ~B, B**0]), [~B, B**0, B])
        self.assertEqual([L + L, np.int64(2) * L, L * gmpy2.mpz(2)], [dyn.curve(2, -2, 0, 4)] * 3)
        self.assertEqual((1 - t) * (1 + t), -t**2 + 1)
        self.assertEqual((t**2 + 1)(Fraction(1, 2)), Fraction(5, 4))
        self.assertFalse(t - t)
        self.assertNotIn(B, [None, "braid(1, -2)", [1, -2], L, 0, 2.5, t])
        self.assertRaises(TypeError, lambda: B * "x")
        self.refuses("**", lambda: B ^ 2)
        self.refuses("act from the left", lambda: L * B)
        self.refuses("the identity is braid()", lambda: B == 1)

    def test_methods(self):
        self.assertEqual((B.classify(n=4), B.word(), L.i(L), t.evaluate(3)),
                         ("reducible", [1, -2], 0, 3))
        self.assertEqual(dyn.trajectories([[0, 0, 0, 2, 1], [1, 2, 0, 0, 1]]).braid(), dyn.sigma(1))
        self.assertIn("dilatation", dir(B))
        self.assertNotIn("relax", dir(B))
        self.assertEqual((B.entropy.__doc__, str(inspect.signature(B.entropy))),
                         (dyn.entropy.__doc__, "(n=None)"))

    def test_numpy_on_reals(self):
        reals = [dyn.sqrt(k) for k in (2, 3, 5)]
        for function in (np.log, np.log2, np.log10, np.sqrt, np.exp, np.sin, np.abs, np.real,
                         np.std,
                         np.var, np.mean, np.median, np.sum, np.max):
            for given, rough in ((reals, np.sqrt([2, 3, 5])), (reals[0], np.sqrt(2))):
                if function not in (np.std, np.var) or given is reals:
                    np.testing.assert_allclose(np.array(function(given), float), function(rough))
        self.assertIsInstance(np.std(reals), dyn.Real)

    def test_reals(self):
        x = dyn.dilatation(B)
        self.assertEqual(float(x), 2.618033988749895)
        self.assertEqual([int(-x), math.floor(-x), math.ceil(x), round(x), round(x, 1)],
                         [-2, -3, 3, 3, Fraction(13, 5)])
        self.assertTrue(-math.inf < 2.6 < x < Fraction(8, 3) < math.inf > x)
        self.assertLess(abs(x * x - 3 * x + 1), 1e-25)
        self.assertEqual(f"{x:.3f} {x:7.2} {1000 * x:.1e} {x:.1%}", "2.618     2.6 2.6e+3 261.8%")
        self.assertEqual(f"{x:.35f}", "2.61803398874989484820458683436563812")
        for form in (".99f", ".40e"):
            self.refuses("raise digits(k)", format, x, form)
        self.assertEqual(f"{dyn.real(0):.1e} {dyn.interval(1, 9):>19}",
                         "0.0e+00  interval(1.0, 9.0)")
        try:  # older Pythons round the fraction first
            self.assertEqual(str(Fraction(1, 3)**x), str(dyn.real(Fraction(1, 3))**x))
        except dyn.Error as refusal:
            self.assertIn("rounds the base", str(refusal))
        self.refuses("rounds the base", lambda: (1 / 3)**x)
        self.refuses("too close", lambda: dyn.sqrt(2)**2 == 2)
        self.refuses("too few settled digits", float, dyn.interval(1, 2))
        self.assertRaises(OverflowError, float, dyn.exp(1000))

    def test_matrices(self):
        A = dyn.matrix(np.array([[2, 1], [1, 1]]))
        self.assertEqual((A @ A, A * [1, 0], A[0], len(A)), (A**2, [2, 1], [2, 1], 2))
        self.assertEqual(list(-A**-1 + t * A**0), [[t - 1, 1], [1, t - 2]])
        self.assertEqual((A.charpoly(), dyn.det(A)), (t**2 - 3 * t + 1, 1))
        self.assertEqual({pickle.loads(pickle.dumps(A)), eval(repr(A), vars(dyn))}, {A})
        self.assertEqual(dyn.latex(t + 1, falling=True), "t + 1")

    def test_equal_values_hash_alike(self):
        for x, y in ((dyn.braid(1, 2, 1), dyn.braid(2, 1, 2)), (L, dyn.foliation(dyn.coords(L))),
                     (dyn.dilatation(B), dyn.dilatation(dyn.braid(2, -1))), (dyn.real(0.5), 0.5),
                     (t / t / 3, Fraction(1, 3)), (t - t, 0)):
            self.assertEqual(len({x, y}), 1)
        self.assertEqual(len({hash(B**k) for k in range(100)}), 100)
        self.refuses("known only by its digits", hash, dyn.sqrt(2))

    def test_pickles_and_copies(self):
        for x in samples():
            for same in (pickle.loads(pickle.dumps(x)), pickle.loads(pickle.dumps(x, 0)),
                         copy.deepcopy(x)):
                self.assertEqual((type(same), str(same)), (type(x), str(x)))
        same = pickle.loads(pickle.dumps(dyn.dilatation(B)))
        self.assertEqual(len({same, dyn.dilatation(~B)}), 1)
        dyn.digits(5)
        rough = pickle.dumps(dyn.invariant_foliation(B))
        self.assertEqual(str(pickle.loads(rough)), "foliation(-1.0000; 0.61803)")

    def test_a_stored_pickle_opens(self):
        stored = pickle.loads((ROOT / "tests/python/values.pickle").read_bytes())
        self.assertEqual(list(map(str, stored)), list(map(str, samples())))

    def test_a_pickle_keeps_strands_and_letters(self):
        values = [dyn.braid(1, -2, n=5)**99, dyn.braid(n=3), dyn.poly("q + 1")]
        for stored in (pickle.dumps(values), (ROOT / "tests/python/strands.pickle").read_bytes()):
            self.assertEqual(repr(pickle.loads(stored)),
                             '[braid(1, -2, n=5)**99, braid(n=3), poly("1 + q")]')

    def test_a_pickled_function_that_is_now_refused_fails_only_when_called(self):
        for text in (b'function("f(x) = [x -1]")', b"x -> [x -1]"):
            f = pickle.loads(b"cdynnikov\n_restore\n(V" + text + b"\nI01\ntR.")
            self.refuses("put a comma", f, 1)

    def test_a_matrix_is_its_rows(self):
        A = dyn.matrix([[1, 0], [0, 1]])
        self.assertEqual([A == [[1, 0], [0, 1]], [[1, 0], [0, 1]] != A, A == [[1]],
                          len({A, ((1, 0), (0, 1))})], [True, False, False, 1])
        self.refuses("A^0", lambda: A == 1)
        self.refuses("poly(", lambda: dyn.dilatation_polynomial(B) == t)
        self.assertIs(t + 2 == np.polynomial.Polynomial([2, 1]), True)
        self.refuses("one variable", lambda: dyn.poly("q") * t)

    def test_repr_is_python_and_str_is_dyn(self):
        for x in samples():
            if not isinstance(x, dyn.Real):
                self.assertEqual(str(eval(repr(x), {**vars(dyn), "Fraction": Fraction})), str(x))
                self.assertEqual(str(dyn.run(str(x))), str(x))
        self.assertEqual(repr(L), "curve([1, -1], [0, 2])")
        self.assertLess(len(repr(dyn.random_curve(10**5, 9))), 2000)

    def test_samples_count_from_0(self):
        rows = [[k, k * k, -k] for k in range(5)]
        T = dyn.trajectories(rows)
        self.assertEqual((len(T), T[0], T[-1], list(T)), (5, rows[0], rows[-1], rows))
        for part in (slice(1, 3), slice(None, -1), slice(None, None, 2)):
            self.assertEqual(list(T[part]), rows[part])
        self.assertRaises(IndexError, lambda: T[5])

    def test_notebook_forms(self):
        from IPython.core.formatters import DisplayFormatter
        for x, forms in ((L, {"image/svg+xml"}), (B, {"image/svg+xml", "text/latex"}),
                         (t, {"text/latex"}), (dyn.pi(), {"text/latex"}),
                         (dyn.foliation(1, 0.5), {"image/svg+xml"}), (dyn.curve(10**9, 1), set()),
                         (dyn.trajectories([[0, 0, 0], [1, 1, 1]]), {"image/svg+xml"})):
            self.assertEqual(set(DisplayFormatter().format(x)[0]), forms | {"text/plain"})
        self.assertEqual(B._repr_latex_(), r"$\sigma_1\sigma_2^{-1}$")
