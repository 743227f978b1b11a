"""Trajectories: their braids against plain rational arithmetic, and tables as people have them."""
import json
import math
import random
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

from harness import Case, main

SWAP = "trajectories([[0, -1, 0, 1, 0], [1, 0, -1.5, 0, 1], [2, 1, 0, -1, 0.25]])"


def literal(rows):
    return "[" + ", ".join("[" + ", ".join(map(str, row)) + "]" for row in rows) + "]"


def first_meeting(rows):
    """The earliest time at which two particles are at one point, or None."""
    times = []
    for before, after in zip(rows, rows[1:]):
        for i, j in combinations(range(1, len(before), 2), 2):
            p, q = ([Fraction(row[j + k] - row[i + k]) for k in (0, 1)] for row in (before, after))
            if p[0] * q[1] == p[1] * q[0] and p[0] * q[0] + p[1] * q[1] <= 0:
                size = abs(p[0]) + abs(p[1])
                part = size and size / (size + abs(q[0]) + abs(q[1]))
                times.append(before[0] + part * (after[0] - before[0]))
    return min(times, default=None)


def crossings(rows, tilt=Fraction(1, 10**80)):
    """The word and the times, from every pair of particles along a slightly tilted axis."""
    n = len(rows[0]) // 2
    word, times = [], []
    for before, after in zip(rows, rows[1:]):
        def along(row, k):
            return row[1 + 2 * k] + tilt * row[2 + 2 * k]

        def height(k, part):
            return before[2 + 2 * k] + part * (after[2 + 2 * k] - before[2 + 2 * k])

        order = sorted(range(n), key=lambda k: along(before, k))
        swaps = {}
        for i, j in combinations(order, 2):
            start, end = along(before, j) - along(before, i), along(after, j) - along(after, i)
            if end < 0:
                swaps[i, j] = start / (start - end)
        while swaps:
            part, place = min((swaps[pair], k) for k, pair in enumerate(zip(order, order[1:]))
                              if pair in swaps)
            i, j = order[place:place + 2]
            del swaps[i, j]
            order[place:place + 2] = j, i
            word.insert(0, (place + 1) * (1 if height(j, part) > height(i, part) else -1))
            start, end = (row[1 + 2 * j] - row[1 + 2 * i] for row in (before, after))
            times.append(before[0] + Fraction(start) / (start - end) * (after[0] - before[0]))
    return word, times


def check(name, rows):
    """Code that asserts all that plain arithmetic says of the rows."""
    meeting = first_meeting(rows)
    if meeting is not None:
        return (f"assert(try(braid({name}), 0) in [0])\n"
                f'assert(number(split(split(last_error(), "time ")[2], ",")[1]) == {meeting})\n')
    word, times = crossings(rows)
    return (f"assert(braid({name}) == braid({word}))\n"
            f"assert(crossing_times({name}) == [{', '.join(map(str, times))}])\n")


class Braids(Case):
    def test_new_times(self):
        self.shows((f"trajectories({SWAP}[2..3], [1/3, 7.5])",
                    "trajectories([[1/3, 0, -1.5, 0, 1], [7.5, 1, 0, -1, 0.25]])"),
                   ("trajectories(trajectories([[0, 1/3, 10^70]]), [5])[1] == [5, 1/3, 10^70]",
                    "true"))
        self.fails((f"trajectories({SWAP}, [1, 2])", "2 times for 3 samples"),
                   (f"trajectories({SWAP}, [1, 2, 2])", "item 3 is 2, after 2"),
                   (f"trajectories({SWAP}, [1, 2, pi])", "must be an exact number"),
                   ("trajectories([[0, 1, 2]], [1])", "their own times"))

    def test_small_grids_where_ties_abound(self):
        chance = random.Random(1)
        scales = [lambda x: x, lambda x: Fraction(x, 10), lambda x: Fraction(x, 3),
                  lambda x: 10**17 + x, lambda x: 1 + Fraction(x, 10**18),
                  lambda x: x * 10**200, lambda x: Fraction(x, 10**400),
                  lambda x: x + Fraction(chance.randint(-1, 1), 10**17)]
        code, collisions = "", 0
        for trial in range(800):
            n, scale = chance.randint(2, 6), scales[trial % len(scales)]
            grid = [(x, y) for x in range(chance.randint(2, 4)) for y in range(3 * n)]
            rows = [[Fraction(t * t, 4)] + [scale(c) for at in chance.sample(grid, n) for c in at]
                    for t in range(chance.randint(2, 4))]
            collisions += first_meeting(rows) is not None
            code += f"T = trajectories({literal(rows)})\n" + check("T", rows)
        self.assertTrue(100 < collisions < 500, collisions)
        self.output(code)

    def test_many_samples_on_any_number_of_threads(self):
        chance = random.Random(2)
        rows = [[0] + [c for k in range(24) for c in (k // 2, k % 2)]]
        while len(rows) < 2700:
            k = 1 + 2 * chance.randrange(24)
            row = [len(rows)] + rows[-1][1:]
            row[k:k + 2] = chance.randrange(12), chance.randrange(50)
            if all(first_meeting([[0] + r[k:k + 2] + r[j:j + 2] for r in (rows[-1], row)]) is None
                   for j in range(1, 49, 2) if j != k):
                rows.append(row)
        word = crossings(rows[:600], 2**-12)[0]
        for threads in ("1", "3"):
            self.environment["OMP_NUM_THREADS"] = threads
            self.output(f"""T = trajectories({literal(rows)})
                assert(braid(T[1..600]) == braid({word}))
                assert(braid(T) == product([braid(T[k..k + 1]) for k in reverse(1..2699)]))
                assert(crossing_times(T) == sort(crossing_times(T)))""")
        for late in (2000, 512):
            rows[late][3:5] = rows[late][1:3]
        self.output(f"T = trajectories({literal(rows)})\n" + check("T", rows[511:514]))

    def test_a_collision_is_named(self):
        self.fails(("braid(trajectories([[0, 0,0, 5,5, 0,1], [1, 0,2, 5,5, 0,0]]))",
                    "particles 1 and 3 are at one point at time 1/3"),
                   ("ftbe(trajectories([[0.5, 1,1, 1,1], [1, 0,0, 5,5]]))", "at time 0.5"),
                   ("braid(trajectories([[7, 1,1, 1,1]]))", "at time 7"),
                   ("braid(trajectories([[t, cos(pi/2), cos(pi*t), 0, 0] for t in 0..1]))",
                    "at time 0.5"))

    def test_the_exponent_is_the_entropy_in_the_long_run(self):
        self.shows(("""turn = [[0,0, 1,0, 2,0], [0.5,-1, 0.5,1, 2,0], [1,0, 0,0, 2,0],
                               [1.5,1, 0,0, 1.5,-1]]
                       rows = []; rods = [1, 2, 3]
                       for k in 0..1999 {
                           rows += [[k + (j - 1)/4] + [turn[j][2*r - c] for r in rods
                                                       for c in [1, 0]] for j in 1..4]
                           rods = [[3, 1, 2][r] for r in rods] }
                       T = trajectories(rows); braid(T[1..5])
                       abs(ftbe(T) - entropy(braid(T[1..5]))) < 0.001""", "braid(-2, 1)\ntrue"),
                   ("[complexity(braid()), complexity(braid(), 7)] == [0, 0]", "true"))

    def test_it_is_a_value_like_any_other(self):
        self.shows((SWAP, SWAP),
                   (f"T = {SWAP}; [length(T), punctures(T), T[-1], [row[1] for row in T]]",
                    "[3, 2, [2, 1, 0, -1, 1/4], [0, 1, 2]]"),
                   (f"T = {SWAP}; [T[2..-1] == trajectories(T[[2, 3]]), T[1..2] == T[2..3]]",
                    "[true, false]"),
                   (f"T = {SWAP}; length(set([T, trajectories(list(T)), T[1..2]]))", "2"),
                   (f"print(latex({SWAP}[2..3]))",
                    r"\begin{pmatrix} 1 & 0 & -1.5 & 0 & 1 \\ 2 & 1 & 0 & -1 & 0.25 \end{pmatrix}"),
                   ('T = trajectories([[1/3, 10^99, 10^-99]]); U = T; save("s.dyn")', ""),
                   ('load("s.dyn"); T == trajectories([[1/3, 10^99, 10^-99]])', "true"),
                   ("trajectories([[0, cos(pi/2), sqrt(2)]])",
                    "trajectories([[0, 0, 1.41421356237309505]])"))
        self.assertEqual(json.loads(self.output(f"{SWAP}[3..3]", "--json")),
                         {"trajectories": [[2, 1, 0, -1, {"fraction": [1, 4]}]]})

    def test_mistakes(self):
        self.fails(("trajectories([])", "at least one row"),
                   ("trajectories([[0, 1, 2, 3]])", "row 1 has length 4"),
                   ("trajectories([[0, 1, 2], [1, 2]])", "row 2 has length 2"),
                   ('trajectories([[0, 1, "2"]])', "item 3 of row 1 must be a number"),
                   ("trajectories([[1, 1, 2], [1, 2, 3]])", "row 2 has 1, after 1"),
                   ("trajectories([[0, interval(1, 2), 0]])", "not known to 18 digits"),
                   (f"{SWAP}[2..4]", "there is no sample 4"),
                   (f"{SWAP}[3..2]", "this range is empty"),
                   (f"T = {SWAP}; T[1] = 0", "cannot be changed"),
                   (f"ftbe({SWAP}[1..1])", "only one sample"),
                   (f"braid({SWAP}, 1)", "no angle is needed"),
                   (f"plot({SWAP})", "plot(T, L)"),
                   (f"plot({SWAP}, curve(0; 1))", "3 punctures, but there are 2 particles"),
                   ("subbraid(sigma(1), [0])", "item 1 is 0"),
                   ("subbraid(sigma(1), [2, 2])", "puncture 2 is in this list twice"),
                   ("tensor(sigma(3), sigma(1), 3)", "must be from 4"))

    def test_taking_particles_away_gives_the_subbraid(self):
        chance = random.Random(3)
        for _ in range(10):
            rows = [[0] + [c for k in range(6) for c in (k, 0)]]
            rows += [[t] + [chance.randrange(10**6) for _ in range(12)] for t in range(1, 6)]
            kept = sorted(chance.sample(range(1, 7), 3))
            part = [row[:1] + [c for k in kept for c in row[2 * k - 1:2 * k + 1]] for row in rows]
            self.output(f"assert(subbraid(braid(trajectories({rows})), {kept}) == "
                        f"braid(trajectories({part})))")

    def test_pictures(self):
        code = """T = trajectories([[t, 0, 0, cos(t), sin(t), 2 * cos(t/3), 2 * sin(t/3)]
                                    for t in [k/8 for k in 0..200]])
                  draw(T, "paths.svg"); plot(T, elementary(3, 1, 2) + elementary(3, 1, 2), "g.svg")
                  draw(T); plot(T, elementary(3, 2, 3), log = true)"""
        shown = self.output(code)
        self.assertIn("length of the curve", shown)
        self.assertLessEqual(max(map(len, shown.splitlines())), 80)
        paths = [path.get("d").replace("M", "").split("L")
                 for path in ElementTree.parse(self.folder / "paths.svg").iter()
                 if path.get("class") == "series"]
        centre, *circles = [[tuple(map(float, at.split())) for at in path] for path in paths[:3]]
        radii = [[math.dist(centre[0], at) for at in circle] for circle in circles]
        self.assertLess(max(radii[0]) - min(radii[0]), 0.05)
        self.assertAlmostEqual(radii[1][50] / radii[0][7], 2, 2)
        self.assertIn("time", (self.folder / "g.svg").read_text())


class Files(Case):
    def read(self, text, expected=SWAP, arguments=""):
        (self.folder / "t.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        done = self.dyn(input=f'T = read_trajectories("t.csv"{arguments}); assert(T == {expected}, '
                              "str(T))")
        self.assertEqual((done.returncode, done.stderr), (0, ""), text)

    def refuses(self, text, line, words):
        (self.folder / "t.csv").write_text(text)
        done = self.dyn(input='braid(read_trajectories("t.csv"))')
        self.assertEqual(done.returncode, 1, text)
        self.assertRegex(done.stderr, rf"(?m)^t\.csv:{line}:\d+: error: ")
        self.assertIn(words, done.stderr)

    def test_wide_tables(self):
        rows = "0,-1,0,1,0\n1,0,-1.5,0,1\n2,1,0,-1,0.25\n"
        for header in ("", "t,x1,y1,x2,y2\n", "# t,x1,y1,x2,y2\n", "Time (s),X_0,Y_0,X_1,Y_1\n",
                       "t,x,y,x,y\n", "t,x,y,x.1,y.1\n", "frame,ax,ay,bx,by\n",
                       "t,x(1),y(1),x(2),y(2)\n", "t,rod 1 x [m],rod 1 y [m],rod 2 x,rod 2 y\n",
                       "Rods\n\nt,lon1,lat1,lon2,lat2\n"):
            self.read(header + rows)
        for header in ("Var1,Var2,Var3,Var4,Var5\n", "t,XY_1,XY_2,XY_3,XY_4\n", "X1,X2,X3,X4,X5\n"):
            self.read(header + rows)
        self.read("# positions of the two rods\n" + rows.replace(",", " "))
        self.read(",x1,y1,x2,y2\n" + rows)
        for header in ("t,x1,x2,y1,y2\n", "t,x,x,y,y\n", "# t x1 x2 y1 y2\n# run 3\n",
                       "% columns: t (s) x1 x2 y1 y2\n"):
            self.read(header + "0,-1,1,0,0\n1,0,0,-1.5,1\n2,1,-1,0,0.25\n")
        self.read("t,y10,x2,x10,y2\n0,0,-1,1,0\n1,1,0,0,-1.5\n2,0.25,1,-1,0\n")
        (self.folder / "t.csv").write_text("t,x0,y0,x1,y1\n7,1,1,1,1\n")
        self.fails(('braid(read_trajectories("t.csv"))', "particles 0 and 1 are at one point"))
        self.read(",0,1,2,3,4\n" + "".join(f"{k},{r}\n" for k, r in enumerate(rows.split())))
        self.read(rows.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16"),
                  arguments=', encoding = "UTF-16"')
        self.read("\n".join(" ".join(f"{float(c):.18e}" for c in row.split(","))
                            for row in rows.split()))
        self.read("t,x1,y1,z1,x2,y2,z2\n0,-1,0,9,1,0,9\n1,0,-1.5,9,0,1,9\n2,1,0,9,-1,0.25,9\n")

    def test_a_decimal_means_that_decimal(self):
        numbers = ["0.1", "-0.30000000000000004", "9.184850993605148e-17", "1.5E+300", "-0.0",
                   "18446744073709551615", "18446744073709551616", "0." + "123" * 20, "1e-61",
                   "2/3",
                   "1000000000000000000000000", ".5", "007.250", "1.234"]
        self.read("0," + ",".join(numbers), f"trajectories([[0, {', '.join(numbers)}]])")
        self.refuses("t;x;y\n0;1.234;5\n", 2, 'mark = ","')
        self.read("t;x;y\n0;1.234;5\n", "trajectories([[0, 1234, 5]])", arguments=', mark = ","')

    def test_long_tables(self):
        rows = [(0, 2, -1, 0), (1, 2, 0, -1.5), (2, 2, 1, 0), (0, 10, 1, 0), (1, 10, 0, 1),
                (2, 10, -1, 0.25)]
        random.Random(4).shuffle(rows)
        for header, form in (
                ("frame,particle,x,y\n", "{0},{1},{2},{3}"),
                (",y,x,mass,frame,particle\n", "7,{3},{2},1e3,{0}.0,{1}.0"),
                ("frame,y,x,x_err,particle\n", "{0},{3},{2},0.1,{1}"),
                ("# id frame x/cm y/cm z/cm\n", "{1} {0} {2} {3} 170"),
                ("particle,t_s,x_um,y_um\n", "1.{1},{0},{2},{3}"),
                ("name\ttime\tX (µm)\tY (µm)\n", "cell {1}\t{0}\t{2}\t{3}"),
                ("LABEL,ID,TRACK_ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME\n"
                 "Label,Spot ID,Track ID,X,Y,Z,T,Frame\nLabel,Spot ID,Track ID,X,Y,Z,T,Frame\n"
                 ",,,(micron),(micron),(micron),(sec),\n", "ID5,{1}{0},{1},{2},{3},0,{0},{0}0"),
                ("id,time,lon,lat\n,UTC,degrees_east,degrees_north\n",
                 "{1},1970-01-01T00:00:0{0}Z,{2},{3}")):
            self.read(header + "\n".join(form.format(*row) for row in rows))
        self.read("when,who,east,north,x,y\n" + "\n".join("%s,%s,%s,%s,0,0" % row for row in rows),
                  arguments=', particle = "who", time = "when", x = "east", y = "north"')

    def test_dates(self):
        for date, seconds in (("2024-02-29", 1709164800), ("1969-12-31 23:59:59.25", "-3/4"),
                              ("2000-03-01T01:30+01:30", 951868800), ("1900/03/01", -2203891200),
                              ("19700102", 86400)):
            self.read(f"id,date,x,y\na,{date},1,2\n", f"trajectories([[{seconds}, 1, 2]])")
        for date in ("2023-02-29", "3/4/20", "2021-123", "2020-01-01T25:00",
                     "2020-01-01 12:00 CET"):
            self.refuses(f"id,date,x,y\na,{date},1,2\n", 2, "like 2021-03-14")
        self.refuses("t,x,y\n2020-01-01,1,2\n5,1,2\n", 3, "this time is a number")
        (self.folder / "t.csv").write_text("id,time,x,y\nA,2021-12-31,0,0\nA,2022-01-01,2,0\n"
                                           "B,2021-12-31,2,0\nB,2022-01-01,0,0\n")
        self.fails(('ftbe(read_trajectories("t.csv"))',
                    "particles A and B are at one point at time 2021-12-31T12:00:00Z"))

    def test_particles_sampled_at_different_times(self):
        chance = random.Random(5)
        code = ""
        for trial in range(60):
            start = chance.choice([0, 10**9, 10**17])
            paths = [{start + t: (chance.randrange(4), chance.randrange(12))
                      for t in range(0, 13, chance.choice([2, 3, 4, 6]))} for _ in range(4)]

            def position(path, t):
                low, high = max(s for s in path if s <= t), min(s for s in path if s >= t)
                return [a + Fraction(t - low, max(high - low, 1)) * (b - a)
                        for a, b in zip(path[low], path[high])]

            rows = [[t] + [c for path in paths for c in position(path, t)]
                    for t in sorted(set().union(*paths))]
            (self.folder / f"{trial}.csv").write_text("id,t,x,y\n" + "".join(
                f"{k},{t},{x},{y}\n" for k, path in enumerate(paths) for t, (x, y) in path.items()))
            code += (f'T = read_trajectories("{trial}.csv"); assert(list(T) == {literal(rows)})\n'
                     + check("T", rows))
        done = self.dyn(input=code)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_what_cannot_be_read(self):
        for text, line, words in (
                ("t,x1,y1\n0,1,2\n1,1,2\n1.0,1,2\n", 4, "this repeats 1"),
                ("t,x,y\n0,1,2\n2,1,2\n1,1,2\n", 4, "this goes back from 2"),
                ("id,t,x,y\na,0,1,1\nb,0,2,2\na,0.0,3,3\n", 4, "a has a second position at time 0"),
                ("t,x1,y1\n0,1,2\nnoon,5,3\n", 3, "this is no number, nor a date"),
                ("id,t,lon,lat\na,0,999.999,1\n", 2, "no position on the globe"),
                ("1,2,3,4\n", 1, "has no header"),
                ("t,x1,y1\n0,1,2\n1,1,2 m\n", 3, "this is no number"),
                ("t,x1,y1\n0,1,2\n1,1\n2,1,2\n", 3, "this row has 2 cells"),
                ("t,x1,y1\n", 1, "no row"), ("", 1, "no rows")):
            self.refuses(text, line, words)
        self.fails(('read_trajectories("XY.mat")', "writematrix"),
                   ('read_trajectories("Tracks.XLSX")', "Save As, CSV"),
                   ('read_trajectories("t.csv", ["id", "t"])', "By name only: `particle`"))


main()
