"""DataFrames and arrays as trajectories and as tables."""
import inspect
import math
import pickle
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas

import dynnikov as dyn
from common import ROOT, Case

ROWS = [[0, 0, 0, 2, 0], [1, 1, -1, 1, 1], [2, 2, 0, 0, 0]]
SWAP = dyn.trajectories(ROWS)
WIDE = pandas.DataFrame(ROWS, columns=["t", "x1", "y1", "x2", "y2"])
LONG = pandas.DataFrame([[name, row[0], *row[k:k + 2]] for name, k in (("B", 3), ("A", 1))
                         for row in ROWS], columns=["particle", "frame", "x", "y"])


class Frames(Case):
    def reads(self, frame, names, /, **options):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            T = dyn.trajectories(frame, **options)
        self.assertEqual((T, T.particles()), (SWAP, names))

    def test_a_frame_reads_as_its_file_does(self):
        chance = np.random.default_rng(1)
        frame = pandas.DataFrame(chance.normal(size=(50, 6)),
                                 columns=["x1", "x2", "x3", "y1", "y2", "y3"])
        frame.insert(0, "t", np.arange(50) / 7)
        frame.loc[20, "y2"] = math.nan
        frame.to_csv("paths.csv", index=False)
        self.assertEqual(dyn.trajectories(frame), dyn.read_trajectories("paths.csv"))

    def test_layouts(self):
        for frame in (WIDE[["y2", "t", "x2", "x1", "y1"]], WIDE.set_index("t"), WIDE.astype(float),
                      WIDE.to_records(index=False), WIDE.to_dict("list"), pandas.DataFrame(ROWS),
                      WIDE.astype("Int64"), WIDE.astype(object) * Fraction(1)):
            self.reads(frame, [1, 2])
        pivoted = LONG.pivot(index="frame", columns="particle")
        for frame in (LONG, LONG.set_index(["frame", "particle"]), pivoted, pivoted.reset_index(),
                      LONG.set_index("frame", drop=False), pivoted.swaplevel(axis=1),
                      pivoted.rename_axis(None), LONG.astype({"particle": "category"})):
            self.reads(frame, ["A", "B"])
        self.reads(LONG.assign(particle=[7] * 3 + [5] * 3).pivot(index="frame", columns="particle"),
                   [5, 7])
        self.reads(LONG.replace({"A": '# "a",', "B": "b|é|bbbbbb"}), ['# "a",', "b|é|bbbbbb"])
        self.reads(WIDE.drop(columns="t"), [1, 2])
        self.reads(LONG.assign(shape=[object()] * 6, size=math.inf), ["A", "B"])
        self.reads(LONG.to_dict("records"), ["A", "B"])
        self.refuses("no two columns", dyn.trajectories, WIDE.set_axis(list("abcde"), axis=1))
        self.refuses("row 2: this is no number", dyn.trajectories, WIDE.assign(x1=[0, "one", 2]))
        self.refuses("dates or numbers", dyn.trajectories, WIDE.assign(t=WIDE.t + 20210130 - 9))

    def test_shapes_that_would_be_misread(self):
        for call in ((WIDE.to_dict(),), ({"t": 1, "x": 2, "y": 3},),
                     ({"t": [0], "x": np.ones((1, 2)), "y": [0]},),
                     (np.ones((3, 2, 1)), np.ones((3, 3)))):
            self.refuses("with one axis", dyn.trajectories, *call)
        dated = WIDE.astype(float).assign(t=["11/02/2021", "12/02/2021", "13/02/2021"])
        self.assertEqual([row[1:] for row in dyn.trajectories(dated)], [row[1:] for row in ROWS])

    def test_nan_and_masks_are_gaps(self):
        rows = np.array([[t, t, 0, 2 * t, 1, 5, 5] for t in range(20)])
        T = dyn.trajectories(rows.tolist())
        for missing in (5, 6):
            holes = np.zeros(rows.shape, bool)
            holes[3:3 + missing, 3] = True
            forms = [np.where(holes, math.nan, rows), np.ma.array(rows + 99 * holes, mask=holes)]
            forms += [each[:, 1:].reshape(20, 3, 2).swapaxes(1, 2) for each in forms]
            frame = pandas.DataFrame(forms[0], columns="t x1 y1 x2 y2 x3 y3".split())
            forms += [frame, frame.astype("Int64"), frame.astype("Float32"), frame.to_dict("list"),
                      dict(zip(frame, forms[1].T)), frame.astype(object).where(~holes, None)]
            for form in forms:
                self.assertEqual(dyn.trajectories(form, bridge=6 if missing > 5 else None), T)
                if missing > 5:
                    self.refuses("bridge = 6", dyn.trajectories, form)
        late = np.where(np.arange(20)[:, None, None] < 2, math.nan, forms[2][:, :, [0, 2, 2]])
        self.assertEqual([row[0] for row in dyn.trajectories(late, range(0, 40, 2), span=(0, 8))],
                         [4, 6, 8])

    def test_options(self):
        other = LONG.set_axis(["who", "when", "east", "north"], axis=1)
        self.reads(other, ["A", "B"], particle="who", time=2, x="east", y=4)
        self.refuses("1  who    B, B, B", dyn.trajectories, other)
        self.assertEqual(dyn.trajectories(LONG, span=(1, 2)), SWAP[1:])
        self.reads(LONG.pivot(index="frame", columns="particle"), ["A", "B"],
                   x=[("x", "A"), ("x", "B")])
        self.reads(WIDE, ["p", "q"], names="p q".split())
        self.refuses("for a table", dyn.trajectories, ROWS, time=1)
        self.assertIn("2  frame     time", dyn.trajectories(LONG).explain())

    def test_each_column_keeps_its_type(self):
        ticks = [1615734566000000001 + k for k in range(3)]
        frame = WIDE.astype(float).assign(t=ticks)
        self.assertEqual([row[0] for row in dyn.trajectories(frame)], ticks)
        self.assertEqual([row[0] for row in dyn.list(frame)], ticks)
        moments = pandas.to_datetime(ticks, utc=True).tz_convert("Etc/GMT-2")
        far = np.array(["1500-01-01", "1500-01-02", "1500-01-03"], "M8[D]")
        self.assertEqual(dyn.trajectories({**WIDE, "t": far})[0][0],
                         far[0].astype("M8[s]").astype(int))
        huge = np.array([2**63 + k for k in range(3)], "u8")
        self.assertEqual(dyn.trajectories(WIDE.assign(t=huge))[2][0], 2**63 + 2)
        for times in (moments, pandas.to_timedelta(ticks)):
            T = dyn.trajectories(frame.assign(t=times), span=(times[1], times[2]))
            self.assertEqual([row[0] * 10**9 for row in T], ticks[1:])

    def test_write_table(self):
        frame = pandas.DataFrame({"n": [2**60 + 1, 3], "x": [0.1, math.nan], "s": ["a,b", None]})
        for table, text in ((frame, 'n,x,s\n1152921504606846977,0.1,"a,b"\n3,"",""\n'),
                            (frame[1:].set_index("n"), 'n,x,s\n3,"",""\n'),
                            (pandas.DataFrame({2020: [1]}), '"\'2020"\n1\n'),
                            (pandas.DataFrame([[1, 2]]), "1,2\n"), ([[1, 2]], "1,2\n")):
            dyn.write_table("t.csv", table)
            self.assertEqual(Path("t.csv").read_text(), text)

    def test_axes(self):
        by_particle = np.array(ROWS)[:, 1:].reshape(3, 2, 2)
        self.reads(by_particle, [1, 2], axes=("samples", "particles", "xy"))
        self.reads(by_particle.transpose(1, 2, 0), [1, 2], axes=["particles", "xy", "samples"])
        for function in (dyn.trajectories, dyn.braid, dyn.ftbe):
            self.refuses('axes=("samples", "particles", "xy")', function, by_particle)
        self.refuses("axes names", dyn.trajectories, by_particle, axes=("t", "xy", "n"))
        self.refuses("length 2", dyn.trajectories, by_particle, axes=("xy", "samples", "particles"))

    def test_a_periodic_box(self):
        XY = (np.arange(60).reshape(60, 1, 1) / 20 + np.array([[0, 0.3, 0.6], [0, 0.5, 0.7]])) % 1
        for function in (dyn.trajectories, dyn.braid):
            self.refuses("period = [px, py]", function, XY)
        self.assertGreater(np.asarray(dyn.trajectories(XY, period=[1, 1]))[-1, 1], 2.9)
        T = dyn.trajectories(XY, period=0)
        self.assertEqual((pickle.loads(pickle.dumps(T)), len(T[::2])), (T, 30))

    def test_names_last(self):
        T = dyn.trajectories(LONG)
        thirds = dyn.trajectories(T, [Fraction(k, 3) for k in range(3)])
        stored = pickle.loads((ROOT / "tests/python/named.pickle").read_bytes())
        self.assertEqual(stored, [T, thirds])
        for each in (*pickle.loads(pickle.dumps([T, thirds])), *stored, T[::2], T[1:]):
            self.assertEqual(each.particles(), ["A", "B"])

    def test_the_functions_are_still_the_packages(self):
        self.assertIs(pickle.loads(pickle.dumps(dyn.trajectories)), dyn.trajectories)
        self.assertIn("axes", inspect.signature(dyn.trajectories).parameters)
        self.assertIn("straight lines", dyn.trajectories.__doc__)

    def test_doubles_go_in_and_come_out_unchanged(self):
        chance = np.random.default_rng(1)
        XY = chance.normal(size=(3, 2, 500)) * 10.0**chance.integers(-90, 15, size=(3, 2, 500))
        XY[1] = np.round(XY[1], 3)
        XY[2, 0] = 2.0**-np.arange(500)
        for given in (XY, np.asfortranarray(XY), XY[:, ::-1, ::2], XY.astype(np.float32)):
            T = dyn.trajectories(given, period=0)
            self.assertEqual(np.asarray(T).tolist(),
                             [[k, *sample.T.ravel().tolist()] for k, sample in enumerate(given)])
            for k, sample in enumerate(given):
                self.assertEqual(T.positions(k + 1).tolist(), sample.T.tolist())
                self.assertEqual(T[k][1:], [Fraction(int(x) if x == int(x) else repr(x))
                                            for x in sample.T.ravel().tolist()])
        self.assertEqual(dyn.positions(dyn.trajectories([[0, Fraction(1, 3), 2]]), -1).tolist(),
                         [[1 / 3, 2]])
