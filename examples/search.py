"""Finds the least dilatation among the short braids on 5 strands, on a Dask cluster.

Give it a scheduler's address to use many machines. With none, it starts two workers here.
"""
import itertools
import sys

import dynnikov as dyn
from distributed import Client

STRANDS, LENGTH = 5, 6
LETTERS = [sign * j for j in range(1, STRANDS) for sign in (1, -1)]


def least_starting_with(start: dyn.Braid) -> tuple[dyn.Real | int, dyn.Braid]:
    ends = itertools.product(LETTERS, repeat=LENGTH - dyn.length(start))
    braids = {start * dyn.braid(end) for end in ends}  # one word for each element of the group
    return min((dyn.dilatation(b), b) for b in braids
               if dyn.classify(b, STRANDS) == "pseudo-Anosov")


if __name__ == "__main__":
    # Each such braid uses sigma(1), so it or its mirror image has a conjugate that starts so.
    starts = [dyn.braid(1, j) for j in LETTERS]
    with Client(sys.argv[1]) if sys.argv[1:] else Client(n_workers=2, dashboard_address=None) as c:
        dilatation, braid = min(c.gather(c.map(least_starting_with, starts)))
    print(f"{dilatation:.10f}", dyn.dilatation_polynomial(braid))
