"""Sage's own numbers, matrices and polynomials. Skipped where Sage is not installed."""
import unittest
from fractions import Fraction

import dynnikov as dyn

try:
    from sage import all as sage
except ImportError:
    sage = None


@unittest.skipIf(sage is None, "Sage is not installed")
class Sage(unittest.TestCase):
    def test_fractions(self):
        half, x = sage.QQ(1) / 2, dyn.real(Fraction(1, 2))
        self.assertEqual([x == half, half == x, x != half, x < 2 * half, half <= x],
                         [True, True, False, True, True])
        self.assertEqual([x + half, half + x, x / half, half / x, 2 * half * x - half + x],
                         [1] * 4 + [x])
        self.assertEqual(sage.ZZ(2) * dyn.curve(1, 2), dyn.curve(2, 4))
        self.assertEqual(half * dyn.foliation(2, 4), dyn.foliation(1, 2))

    def test_matrices_and_vectors(self):
        third = sage.QQ(1) / 3
        for is_sparse in (False, True):
            rows = sage.matrix(sage.QQ, [[third, 0], [5, 2]], sparse=is_sparse)
            self.assertEqual(dyn.list(rows), [[Fraction(1, 3), 0], [5, 2]])
            self.assertEqual(dyn.list(rows[0]), [Fraction(1, 3), 0])
        self.assertEqual(dyn.curve(sage.vector([1, -1, 0, 2])), dyn.curve(1, -1, 0, 2))

    def test_polynomials(self):
        t, q = sage.QQ["t"].gen(), sage.LaurentPolynomialRing(sage.ZZ, "q").gen()
        for p, text in ((t**2 / 2 + 3 * t, "1/2*t^2 + 3t"), (q**-2 - 5 * q, "t^-2 - 5t"),
                        (0 * t, "0"), (sage.ZZ["x"]([1, 2, 3]), "3t^2 + 2t + 1")):
            self.assertEqual(dyn.poly(p), dyn.poly(text))
            self.assertTrue(dyn.poly(text) == p)
        self.assertEqual(str(dyn.poly(q**-2 - 5 * q)), 'poly("q^-2 - 5*q")')
        braid = sage.BraidGroup(3)([1, -2])
        self.assertEqual(dyn.list(braid.burau_matrix())[0][0], dyn.poly("1 - t"))
        for p in (sage.GF(5)["x"].gen(), sage.ZZ["a, b"].gen(), sage.QQ[["s"]].gen().add_bigoh(3)):
            self.assertRaises(dyn.ArgumentError, dyn.poly, p)

    def test_a_symbolic_expression_is_refused_with_advice_that_works(self):
        for word in ([1, 1, 1], [1, -2, 1, -2], [1, 1]):
            theirs = sage.BraidGroup(max(map(abs, word)) + 1)(word).jones_polynomial()
            self.assertRaisesRegex(dyn.ArgumentError, r"dyn.poly\(str\(x\)\)", dyn.poly, theirs)
            self.assertEqual(dyn.poly(str(theirs)), dyn.jones(dyn.braid(word)))
