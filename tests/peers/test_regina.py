"""Regina reads dyn's planar diagrams as the same links."""
import json
import random
from fractions import Fraction

import regina
from harness import Case, main


class Regina(Case):
    def link(self, arguments):
        return regina.Link.fromPD(json.loads(self.output(f"print(pd_code({arguments}))")))

    def test_jones_polynomials_agree(self):
        """Short words leave some strands without a crossing, or only on top."""
        source = random.Random(1)
        for trial in range(150):
            n = source.randint(2, 5)
            word = [source.choice((-1, 1)) * source.randint(1, n - 1) for _ in range(trial % 12)]
            theirs = self.link(f"braid({word}), {n}").jones()
            terms = [f"[{Fraction(k, 2)}, {theirs[k]}]"
                     for k in range(theirs.minExp(), theirs.maxExp() + 1) if theirs[k] != 0]
            self.assertEqual(self.output(f"print(coefficients(jones(braid({word}), {n})))"),
                             f"[{', '.join(terms)}]", (word, n))

    def test_the_axis_links_each_strand_once(self):
        for word, n in (([], 3), ([1, 2, -3], 4), ([1, 1], 3)):
            plain, more = (self.link(f"braid({word}), {n}, axis = {a}") for a in ("false", "true"))
            self.assertEqual(more.countComponents(), plain.countComponents() + 1)
            self.assertEqual(abs(more.linking() - plain.linking()), n)

    def test_the_volume_of_a_mapping_torus(self):
        torus = regina.SnapPeaTriangulation(self.link("braid(1, -2), axis = true").complement())
        self.assertEqual(torus.solutionType(), torus.geometric_solution)
        self.assertAlmostEqual(torus.volume(), 4.0597664256, places=9)


main()
