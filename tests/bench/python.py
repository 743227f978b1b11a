"""The cost of reaching dyn from Python. The benchmark program runs it, as the section `python`."""
import pickle
import subprocess
import sys
import time
import timeit
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import dynnikov as dyn


def quickest(work, runs=5):
    return min(timeit.repeat(work, number=1, repeat=runs))


def calls():
    count, setup = 300_000, "L = curve(1,-1,0,2); M = curve(2,0,-1,3); b = braid(1,-2)"
    names = dict(vars(dyn))
    exec(setup, names)
    dyn.run(setup)
    print("| Call | In dyn's own loop | From Python | Difference |\n|---|---|---|---|")
    for code in ("punctures(L)", "b * L", "i(L, M)", "curve(1, -1, 0, 2)", "coords(L)", "fdtc(b)"):
        own = quickest(lambda: dyn.run(f"for k in 1..{count} {{ x = {code} }}")) / count * 1e9
        ours = min(timeit.repeat(code, globals=names, number=count)) / count * 1e9
        print(f"| `{code}` | {own:.0f} ns | {ours:.0f} ns | {ours - own:.0f} ns |")


def importing():
    code = "from time import perf_counter as now; t = now(); import dynnikov; print(now() - t)"
    return min(float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(10))


def on_threads(count):
    dyn.seed(1)
    curves = [dyn.random_curve(5, 10**3000) for _ in range(40)]
    start = time.perf_counter()
    with ThreadPoolExecutor(count) as pool:
        list(pool.map(dyn.num_components, curves))
    return time.perf_counter() - start


calls()
large, XY = 3**2_100_000, np.random.default_rng(1).random((10_000, 2, 100))
T, crowd = dyn.trajectories(XY), dyn.trajectories(XY.reshape(10, 2, -1))
print("\n| Work | Time |\n|---|---|")
for label, seconds in (
        ("`import dynnikov`", importing()),
        ("an integer of a million digits, there and back", quickest(lambda: dyn.abs(large))),
        ("an array of 100 particles at 10,000 times: 2 million doubles",
         quickest(lambda: dyn.trajectories(XY))),
        ("`positions` of 100,000 particles: 200,000 doubles", quickest(lambda: crowd.positions(1))),
        ("that array's trajectories, to a pickle and back",
         quickest(lambda: pickle.loads(pickle.dumps(T)))),
        ("`num_components` of 40 curves of 3,000 digits", on_threads(1)),
        ("the same on two threads", on_threads(2))):
    print(f"| {label} | {1000 * seconds:.1f} ms |")
