"""Trajectories as trackers and simulations save them: read as they were meant, or asked about."""
import datetime
import json
import math
import random
import re

from harness import ROOT, Case, main

A, B = [(0, 0), (1, -1), (2, 0)], [(2, 0), (1, 1), (0, 0)]


def swap(times=(0, 1, 2)):
    return [[t, *a, *b] for t, a, b in zip(times, A, B)]


def wide(form):
    """A line for each time, from {t}, {a}, {b} and their coordinates {ax} to {by}."""
    return "".join(form.format(t=t, a=f"{ax},{ay}", b=f"{bx},{by}", ax=ax, ay=ay, bx=bx, by=by)
                   + "\n" for t, ax, ay, bx, by in swap())


def long(form, by_time=False, only="AB"):
    """A line for each {name}, or its number {k}, and time {t}; {row} counts them."""
    rows = [dict(name=name, k=k, t=t, x=x, y=y, cold=300 - t, hot=300 + t * t)
            for k, (name, path) in enumerate((("A", A), ("B", B)), 1) if name in only
            for t, (x, y) in enumerate(path)]
    rows.sort(key=lambda row: row["t"] * by_time)
    return "".join(form.format(row=number, **row) + "\n" for number, row in enumerate(rows))


class Tracks(Case):
    def attempt(self, call):
        done = self.dyn("--json", input=f"T = {call}; [particles(T), list(T)]")
        return done, json.loads(done.stdout) if done.returncode == 0 else None

    def call_for(self, files, options):
        """`files` is a text, or a dictionary of them."""
        named = files if isinstance(files, dict) else {"t.csv": files}
        for name, text in named.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(text)
        listed = json.dumps(list(named) if len(named) > 1 else next(iter(named)))
        return f"read_trajectories({listed}{', ' * bool(options)}{options})"

    def gives(self, call, names, rows, warnings):
        done, found = self.attempt(call)
        self.assertEqual(done.returncode, 0, call + "\n" + done.stderr)
        self.assertEqual(found[1], rows, call)
        self.assertEqual(found[0], names)
        self.assertEqual(done.stderr.count("warning:"), len(warnings), done.stderr)
        for words in warnings:
            self.assertIn(words, done.stderr)
        return done.stderr

    def reads(self, files, names=["A", "B"], *warnings, options="", rows=swap()):
        return self.gives(self.call_for(files, options), names, rows, warnings)

    def follow(self, message, names, rows=swap(), warnings=()):
        """The first line of the message ends with a call, which must give these."""
        call = re.search(r"(?m)(?:error|warning): .*(read_trajectories\(.*\))$", message)
        self.assertIsNotNone(call, message)
        self.gives(call[1], names, rows, warnings)

    def asks(self, files, words, names=["A", "B"], options="", **expected):
        done, _ = self.attempt(self.call_for(files, options))
        self.assertEqual(done.returncode, 1, done.stdout)
        self.assertIn(words, done.stderr)
        self.follow(done.stderr, names, **expected)


class Cases(Tracks):
    def test_small_tables(self):
        done = self.dyn(ROOT / "tests/cases/tracks/swaps.dyn")
        self.assertEqual((done.returncode, done.stderr.count("warning:")), (0, 2), done.stderr)


class Families(Tracks):
    def test_rates_are_no_particles(self):
        for first, second, names in (("r{}{}", "v{}{}", ["r1", "r2"]),
                                     ("q{}_{}", "p{}_{}", ["q1", "q2"]),
                                     ("p{}.{}", "v{}.{}", ["p1", "p2"]),
                                     ("{1}{0}", "v_{1}{0}", [1, 2]), ("{1}{0}", "v{1}{0}", [1, 2]),
                                     ("r{}{}", "n{}{}", ["r1", "r2"]),
                                     ("pos{}_{}", "goal{}_{}", ["pos1", "pos2"]),
                                     ("Fish{}_{}", "Fish{}_dir_{}", ["Fish1", "Fish2"])):
            header = [form.format(k, axis) for k in (1, 2) for form in (second, first)
                      for axis in "xy"]
            self.reads(",".join(["t", *header]) + "\n" + wide("{t},7,8,{a},9,{t},{b}"), names,
                       "are left out")
        self.reads("id,t,vx,vy,rx,ry\n" + long("{name},{t},5,6,{x},{y}"))
        self.reads("index,t,px,py,qx,qy\n" + wide("5,{t},{a},{b}"), ["p", "q"], "index (column 1)")
        self.reads("t,ax,ay,rx,ry\n" + wide("{t},{a},{b}"), ["a", "r"])
        self.reads("t,snout_x,snout_y,left_ear_x,left_ear_y\n" + wide("{t},{a},{b}"),
                   ["snout", "left_ear"])

    def test_the_figure_eight_orbit(self):
        r = [0.97000436 - 0.24308753j, -0.97000436 + 0.24308753j, 0]
        v = [0.466203685 + 0.43236573j] * 2 + [-0.93240737 - 0.86473146j]
        step, lines = 6.32591398 / 6000, []
        for k in range(6001):
            if k % 20 == 0:
                lines.append([k, *(round(c, 7) for j in range(3) for z in (r[j], v[j])
                                   for c in (z.real, z.imag))])
            r = [p + u * step / 2 for p, u in zip(r, v)]
            v = [u + step * sum((q - p) / abs(q - p)**3 for q in r if q != p) for p, u in zip(r, v)]
            r = [p + u * step / 2 for p, u in zip(r, v)]
        header = ["t", *(f"{kind}{k}{axis}" for k in "123" for kind in "rv" for axis in "xy")]
        call = self.call_for("\n".join(",".join(map(str, row)) for row in [header, *lines]), "")
        self.assertAlmostEqual(float(self.output(f"dilatation(braid({call}), 3)")),
                               9 + 4 * math.sqrt(5))

    def test_families_that_cannot_be_told(self):
        both = wide("{t},{a},{b},5,5,6,6")
        everything = [row + [5, 5, 6, 6] for row in swap()]
        message = self.reads("t,a1x,a1y,a2x,a2y,b1x,b1y,b2x,b2y\n" + both, ["a1", "a2", "b1", "b2"],
                             "another family", rows=everything)
        self.follow(message, ["a1", "a2"])
        self.asks("t,x1,y1,x2,y2,x1_old,y1_old,x2_old,y2_old\n" + both, "unlike those", [1, 2])
        self.asks("t,a_x,a_y,b_x,b_y,a_fit_x,a_fit_y,b_fit_x,b_fit_y\n" + both, "unlike",
                  ["a", "b"])
        self.asks("t,x1,y1,x2,y2,lon1,lat1,lon2,lat2\n" + both, "unlike those", [1, 2])
        self.asks("t,x1,y1,x2,y2,x3\n" + wide("{t},{a},{b},1"), "has no y", [1, 2])
        sleap = "track,frame_idx,head.x,head.y,tail_base.x,tail_base.y\n" + long(
            "{name},{t},{x},{y},{k},9")
        self.asks(sleap, "2 positions for its particle")
        self.reads(sleap, ["A head", "B head", "A tail_base", "B tail_base"],
                   options='x = "x", y = "y"', rows=[row + [1, 9, 2, 9] for row in swap()])

    def test_the_floor_may_be_in_x_and_z(self):
        message = self.reads("id,t,x,y,z\n" + long("{name},{t},{x},7,{y}"), ["A", "B"],
                             "z varies more than y",
                             rows=[[t, ax, 7, bx, 7] for t, ax, _, bx, _ in swap()])
        self.follow(message, ["A", "B"])


class Rivals(Tracks):
    def test_times(self):
        self.reads("id,step,x,y,T\n" + long("{name},{t},{x},{y},{cold}"), ["A", "B"],
                   "step (column 2) is taken for the time, but T")
        self.follow(self.reads("id,step,x,y,T\n" + long("{name},{t},{x},{y},{hot}"), ["A", "B"],
                               "but step", rows=swap([300, 301, 304])), ["A", "B"])
        for header, form in (("id,step,x,y,T", "{name},{t},{x},{y},300"),
                             ("id,t,x,y,T", "{name},{t},{x},{y},{cold}"),
                             ("id,frame,x,y,time", "{name},{t},{x},{y},noon"),
                             ("id,time,x,y,frame", "{name},{t},{x},{y},1{t}"),
                             ("id,frame,x,y,exposure_time", "{name},{t},{x},{y},{cold}"),
                             ("track_idx,seconds,x,y", "{name},{t},{x},{y}")):
            self.reads(header + "\n" + long(form))
        self.reads("T,step,x1,y1,x2,y2\n" + wide("300,{t},{a},{b}"), [1, 2])
        self.reads("id,time,x,y,frame\n" + long("{name},{t},{x},{y},{row}"), ["A", "B"],
                   "but frame")
        self.reads("id,Recording time,x,y\n" + long("{name},{t},{x},{y}"), ["A", "B"], "is taken")
        self.asks("id,t,time,x,y\n" + long("{name},{t},1{t},{x},{y}"), "could each be the time")
        self.asks("id,Zeit,x,y\n" + long("{name},{t},{x},{y}"), "no column is named as the time")
        self.asks("id,x,y\n" + long("{name},{x},{y}"), "count each", rows=swap([1, 2, 3]))
        self.asks("Zeit,E,x1,y1,x2,y2\n" + wide("{t},5,{a},{b}"), "named as the time", [1, 2],
                  warnings=["E (column 2)"])

    def test_particles(self):
        for header, form in (("id,name", "{row},{name}"), ("track,id", "{name},{row}"),
                             ("id,label", "{name},fish"), ("particle,name", "{name},x{k}"),
                             ("cell,name", "7,{name}")):
            self.reads(header + ",t,x,y\n" + long(form + ",{t},{x},{y}"))
        swapped = "id,name,t,x,y\n" + long("{k},{name},{t},{x},{y}", by_time=True).replace(
            "1,A,2", "2,A,2").replace("2,B,2", "1,B,2")
        self.follow(self.reads(swapped, [1, 2], "but name (column 2) could be",
                               rows=swap()[:2] + [[2, 0, 0, 2, 0]]), ["A", "B"])
        self.asks(swapped.replace("id,name", "cell,id"), "could each be the particle", [1, 2],
                  rows=swap()[:2] + [[2, 0, 0, 2, 0]])
        self.asks("mass,fish,t,x,y\n" + long("0.{row},{name},{t},{x},{y}"), "named as the particle")
        self.asks("id,fish,t,x,y\n" + long("{row},{name},{t},{x},{y}"), "named as the particle")
        self.asks("id,run,t,x,y\n" + long("1,{name},{t},{x},{y}"), "two rows", ["1 A", "1 B"])


class Options(Tracks):
    def test_no_header(self):
        for form in ("{t}\t{k}\t{x}\t{y}", "{k} {t} {x} {y}", "{t},{k},{x},{y},0.5",
                     "{t}.0 {k}.0 {x} 0 {y} 1 1 1"):
            self.asks(long(form, by_time=True), "with no header", [1, 2])
        self.asks(long("{name},{t},{x},{y}"), "with no header")
        self.asks(wide("{a},{b}").replace("0,0,2,0", "3,0,2,0"), "with no header", [1, 2],
                  rows=[[1, 3, 0, 2, 0], *swap([1, 2, 3])[1:]])
        self.reads(long("{t},{name},{x},{y}"), options="particle = 2")
        self.reads(long("{t},{x},{y},{name}"), options="particle = 4, x = 2")
        self.reads(wide("{a},{t},{b}"), [1, 2], options="time = 3")

    def test_long_tables_whose_times_all_differ(self):
        rows = [(t, t % 2 + 1, t + 100 * (t % 2), t % 3) for t in range(40)]
        for header, form, status in (("", "%s,%s,%s,%s,1.5", 0), ("t,ship,x,y\n", "%s,%s,%s,%s", 1),
                                     ("row,ship,x,y,when\n", "%s,%s,%s,%s,%%s.5", 1)):
            done, _ = self.attempt(self.call_for(header + "".join(
                (form % row).replace("%s", str(row[0])) + "\n" for row in rows), ""))
            self.assertEqual(done.returncode, status)
            _, found = self.attempt(re.search(r"may be (.*)", done.stderr)[1])
            self.assertEqual((found[0], found[1][1][1:4]), ([1, 2], [2, 2, 102]))
            self.assertEqual('"when"' in done.stderr, "when" in header)

    def test_other_quantities_with_no_header(self):
        def rows(form):
            return [[t, *form(t * t, -3 * t, 2 * t, -3), *form(t, t * t + 1, 1, 2 * t)]
                    for t in range(8)]

        for form, words in ((lambda x, y, u, v: (x, y, u, v), "velocities"),
                            (lambda x, y, u, v: (x, y, 0, u, v, 0), "velocities"),
                            (lambda x, y, u, v: (x, y, 0), "a z that never changes")):
            text = "\n".join(" ".join(map(str, row)) for row in rows(form))
            message = self.attempt(self.call_for(text, ""))[0].stderr
            self.assertIn(words, message)
            self.follow(message, [1, 2], rows(lambda x, y, u, v: (x, y)))
        self.asks(long("{t} {x} {y}", by_time=True), "repeats 0", [1, 2])

    def test_names_and_numbers(self):
        table = "when,who,east,north\n" + long("{t},{name},{x},{y}")
        for options in ('particle = "who", time = "when", x = "east", y = "north"',
                        'y = 4, x = 3, time = "WHEN", particle = 2'):
            self.reads(table, options=options)
        self.asks(table, "no column is named as a position")
        self.asks("t,a,b,c,d\n" + wide("{t},{a},{b}"), "no column is named as a position", [1, 2])
        self.reads("t,x2,y2,x1,y1,x3,y3\n" + wide("{t},{a},{b},0,0"), [2, 1],
                   options='x = ["x2", "x1"]')
        self.reads("name,t,x1,y1,x2,y2\n" + wide("a,{t},{a},{b}"), [1, 2], "name (column 1)")
        self.fails(*((self.call_for(table, options), words) for options, words in (
            ('x = "eest"', 'did you mean "east"?'), ('x = "q"', "there are when (column 1), who"),
            ("time = 5", "count from 1 to 4"), ("x = 0", "there is no column 0"),
            ("x = [3, 4], y = 2", "two lists of one length"), ("x = 3, y = 3", "used twice"),
            ("x = 3", "give both x and y"), ("x = []", "names no column"),
            ("time = [1/2]", "by its name or its number"), ('dates = "iso"', '"dmy"'),
            ("span = [1]", "[t0, t1]"),
            ("span = [2, 1]", "earlier time first"))))

    def test_spans(self):
        lives = {"a": range(10), "b": range(10), "c": range(3, 7), "d": [0, 9]}
        table = "id,t,x,y\n" + "".join(f"{name},{t},{t},{ord(name)}\n"
                                       for name, life in lives.items() for t in life)

        def rows(names, times):
            return [[t, *(c for name in names for c in (t, ord(name)))] for t in times]

        for span, names, times in (("3, 6", "abcd", range(3, 7)), ("2.5, 4", "abcd", [3, 4]),
                                   ("2, 4", "abd", range(2, 5)), ("-5, 99", "abd", range(10))):
            self.reads(table, list(names), options=f"span = [{span}]", rows=rows(names, times))
        self.asks(table, "no sample is in that span", list("abd"), options="span = [20, 30]",
                  rows=rows("abd", range(10)))
        self.follow(self.reads(table, list("abd"), "dropped particle c",
                               rows=rows("abd", range(10))),
                    list("abd"), rows("abd", range(10)))
        self.reads("t,x1,y1,x2,y2\n" + wide("1970-01-01T00:00:0{t},{a},{b}"), [1, 2],
                   options='span = ["1970-01-01 00:00:01", 7]', rows=swap()[1:])


class Headers(Tracks):
    def test_several_rows(self):
        for header, form in (
                ("scorer,n5,n5,n5,n5,n5,n5\nbodyparts,A,A,A,B,B,B\ncoords,x,y,likelihood,x,y,"
                 "likelihood", "{t},{a},1,{b},1"),
                ("scorer,n,n,n,n\nindividuals,A,A,B,B\nbodyparts,nose,nose,nose,nose\n"
                 "coords,x,y,x,y", "{t},{a},{b}"),
                (",x,x,y,y\nparticle,A,B,A,B\nframe,,,,", "{t},{ax},{bx},{ay},{by}"),
                ("A title\n\n,A,,B,\nt,X,Y,X,Y\ns,mm,mm,mm,mm", "{t},{a},{b}")):
            self.reads(header + "\n" + wide(form))
        self.reads(",x,x,y,y\nparticle,5,3,5,3\n" + wide("{t},{ax},{bx},{ay},{by}"), [5, 3])

    def test_headers_with_gaps(self):
        self.reads('"id" "t" "x" "y"\n' + long('"{row}" "{name}" {t} {x} {y}'))
        self.asks(",,,Home,,Home,\n,,,11,,1,\nPeriod,Frame,Time [s],A,,B,\n"
                  + wide("1,1{t},{t},{a},{b}"), "no column is named as a position")
        self.asks("id,t,northing,easting\n" + long("{name},{t},{y},{x}"), "named as a position")

    def test_body_parts(self):
        self.reads("bodyparts,nose,nose,tail_pos,tail_pos\ncoords,x,y,x,y\n" + wide("{t},{a},{b}"),
                   ["nose", "tail_pos"])
        table = ("individuals,A,A,A,A,B,B,B,B\nbodyparts" + ",nose,nose,tail,tail" * 2 + "\ncoords"
                 + ",x,y" * 4 + "\n" + wide("{t},{a},7,7,{b},8,8"))
        self.follow(self.attempt(self.call_for(table, ""))[0].stderr, ["A", "B"])

    def test_motion_capture(self):
        header = ("Format Version,1.23,Rate,100\n\n,Type" + ",Body" * 10 + "\n,Name" + ",A" * 5
                  + ",B" * 5 + "\n,ID" + ",1" * 5 + ",2" * 5 + "\n,"
                  + ",Rotation,Rotation,Position,Position,Marker Error" * 2
                  + "\nFrame,Time (Seconds)" + ",X,Y,X,Y," * 2 + "\n")
        table = header + wide("1{t},{t},5,6,{a},0,7,8,{b},0")
        self.reads(table, ["A", "B"], "A 1 Rotation X (column 3) and 5 more")
        for options in ('x = "Position X"', 'x = "X", y = "Y"', 'x = ["A Position X", 10]',
                        'x = [["Body", "A", 1, "Position", "X"], "body.b.2.position.x"]'):
            self.reads(table, options=options)
        mixed = ",Type,Body,Body,Body,Body,Marker,Marker\n,Name,A,A,B,B,m,m\nframe,t,X,Y,X,Y,X,Y\n"
        self.follow(self.reads(mixed + wide("{t},{t},{a},{b},9,9"), ["A", "B", "m"],
                               "another family",
                               rows=[row + [9, 9] for row in swap()]), ["A", "B"])

    def test_joined_files(self):
        self.reads("".join("Run 7\nid,t,x,y\n,s,m,m\n" + long("{name},{t},{x},{y}", only=name)
                           for name in "AB"))
        for header in ("t,x,y\n", "\ufeff# t,x,y\n"):
            self.reads("".join(header + long("{t},{x},{y}", only=name) for name in "AB"), [1, 2])
        self.reads("id,t,x,y\n" + long("{name},{t},{x},{y}", only="A") + '"ID", "T", "X", "Y"\n'
                   + long("{name},{t},{x},{y}", only="B") + "C,1,-,-\n", ["A", "B"], "seen never")
        self.fails((self.call_for("id,t,x,y\nA,0,1,2\nA,1,1,2\nid,t,y,x\nB,0,1,2", ""),
                    "another header"))
        self.asks(long("{t},{x},{y}"), "goes back from 2", [1, 2])
        self.reads("".join("t,x1,y1,x2,y2\n" + line + "\n" for line in wide("{t},{a},{b}").split()),
                   [1, 2])

    def test_lists_of_files(self):
        def each(form, header, names=("A.csv", "B.csv")):
            return {name: header + long(form, only=only) for name, only in zip(names, "AB")}

        self.reads(each("{t},{x},{y}", ""))
        self.reads(each("{t},{x},{y}", "t,x1,y1\n", ("right.txt", "d/1.csv")), ["right", 1])
        self.reads(each("{t},{x},{y},9", "t,x,y,speed\n", ("a/p.csv", "b/p.csv")), ["a/p", "b/p"],
                   "speed (column 4)")
        self.reads(each("{t},{name},{x},{y}", "t,id,x,y\n", ("1.csv", "2.csv")))
        self.asks(each("{t},0,{x},{y}", "t,id,x,y\n"), "both have particle 0", warnings=["id (col"])
        lines = wide("{t},{a},{b}").splitlines(True)
        self.reads({"late.csv": "t,Bx,By,Ax,Ay\n2,0,0,2,0\n",
                    "early.csv": "t,Ax,Ay,Bx,By\n" + "".join(lines)})
        self.reads({"A.csv": long("{t},{x},{y}", only="A")}, ["A"], rows=[r[:3] for r in swap()])
        self.fails(('read_trajectories(["A.csv", "none.csv"])', 'cannot read "none.csv"'),
                   ("read_trajectories([])", "no files"), ("read_trajectories([1])", "a string"))


class Dumps(Tracks):
    def frames(self, start, atom, shuffled=False):
        text = ""
        for t in range(3):
            atoms = [atom.format(k=k, x=x, y=y) for k, (x, y) in ((1, A[t]), (2, B[t]))]
            text += start.format(t=t, ten=10 * t) + "".join(atoms[::-1 if shuffled and t else 1])
        return text

    def test_xyz(self):
        for comment, times in (("", [1, 2, 3]), ("Atoms. Timestep: {ten}", [0, 10, 20]),
                               (" i = 5, time = {t}.000, E = -1", [0, 1, 2]),
                               ("Time=0", [1, 2, 3]),
                               ("E=-1 T=30{t}", [1, 2, 3])):
            text = self.frames("2\n" + comment + "\n", " Ar {x} {y} 0.0\n")
            for name in ("t.xyz", "t.txt"):
                self.reads({name: text}, [1, 2], rows=swap(times))
        self.reads({"t.extxyz": self.frames(
            '2\nLattice="9 0 0 0 9 0 0 0 9" Properties=id:I:1:velo:R:3:pos:R:3 Time={t}\n',
            "{k} 7 8 9 {x} {y} 0\n", True)}, [1, 2])
        for atom in ("{x}.0 {y}.0 0.0 0.5\n", "{k} C {x} {y} 0\n", "6 {x} {y} 0\n"):
            self.reads({"t.xyz": self.frames("2\nt={t}\n", atom)}, [1, 2])
        whole = self.frames("2\n\n", "C {x} {y} 0\n")
        for text, words in ((whole + "1\n\nC 0 0 0\n", "1 atoms after 2"),
                            (whole + "C 0 0 0\n", "starts with its number of atoms"),
                            (whole + "2\n\nC 0 0\n", "atom 1 of 2"), ("2\n", "no atoms")):
            self.fails((self.call_for({"t.xyz": text}, ""), words))

    def test_lammps(self):
        start = ("ITEM: TIMESTEP\n{ten}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n"
                 + "0.0e+00 1.0e+01\n" * 3 + "ITEM: ATOMS ")
        steps = swap([0, 10, 20])
        for columns, atom in (("id type xs ys zs", "{k} 1 {x} {y} 0"),
                              ("vx vy x y xu yu id ", "1 2 3 4 {x} {y} {k} ")):
            text = self.frames(start + columns + "\n", atom + "\n", True)
            self.reads(text, [1, 2], rows=steps)
        parts = ["ITEM: TIMESTEP" + part for part in text.split("ITEM: TIMESTEP")[1:]]
        self.reads({f"dump.{k}": part for k, part in enumerate(parts)}, [1, 2], rows=steps)
        self.reads(text + parts[-1], [1, 2], rows=steps)
        self.reads(self.frames("ITEM: UNITS\nlj\nITEM: TIME\n{t}\n" + start + "x y\n", "{x} {y}\n"),
                   [1, 2], "has no id")
        for extra, words in ((parts[0].replace("vx", "fx"), "columns differ"),
                             ("1 2 3 4 5 6 7\n", "more lines")):
            self.fails((self.call_for(text + extra, ""), words))


class Times(Tracks):
    def dated(self, moments, form, *warnings, options=""):
        table = "t;x1;y1;x2;y2\n" + "".join(f"{moment.strftime(form)};0;0;1;1\n"
                                            for moment in moments)
        rows = [[int(moment.timestamp()), 0, 0, 1, 1] for moment in moments]
        self.reads(table, [1, 2], *warnings, options=options, rows=rows)
        return table, rows

    def test_dates_against_python(self):
        chance = random.Random(1)
        moments = [datetime.datetime.fromtimestamp(t, datetime.timezone.utc)
                   for t in sorted(chance.sample(range(-2 * 10**9, 4 * 10**9), 40))]
        for form in ("%d-%b-%Y %H:%M:%S", "%d.%m.%Y %H:%M:%S", "%Y%m%dT%H%M%SZ",
                     "%m/%d/%Y %I:%M:%S %p", "%B %d, %Y, %H:%M:%S", "%Y.%m.%d %H:%M:%S UTC",
                     "%d%b%Y %H:%M:%S +0000"):
            self.dated(moments, form)
        self.dated(moments, "%Y%m%d%H%M%S", options='dates = "ymd"')

    def test_dates_in_doubt(self):
        days = [datetime.datetime(2021, 3, 11 + k, tzinfo=datetime.timezone.utc) for k in range(3)]
        self.dated(days, "%d.%m.%Y")
        table, rows = self.dated(days[:2], "%d.%m.%Y", options='dates = "dmy"')
        self.asks(table, "day and month cannot be told apart", [1, 2], rows=rows)
        self.dated(days[:2], "%m/%d/%Y", options='dates = "mdy"')
        table, rows = self.dated(days, "%Y%m%d", options='dates = "ymd"')
        plain = [[20210311 + k, 0, 0, 1, 1] for k in range(3)]
        self.follow(self.reads(table, [1, 2], "look like dates", rows=plain), [1, 2], rows)
        self.reads(table, [1, 2], options='dates = "none"', rows=plain)
        self.fails((self.call_for("t,x,y\n14.03.2021,0,0\n03.15.2021,0,0", ""), "the day first"))

    def test_times_of_day(self):
        self.reads("id,date,time,x,y\n" + long("{name},1970-01-02,00:00:0{t},{x},{y}"),
                   rows=swap([86400, 86401, 86402]))
        self.reads("id,Date,Time,x,y\n" + long("{name},1970-01-01,0:0{t},{x},{y}"),
                   rows=swap([0, 60, 120]))
        self.reads("id,day,at,x,y\n" + long("{name},1970-01-01,00:00:0{t},{x},{y}"),
                   options='time = ["day", "at"]')
        self.reads("id,time,x,y\n" + long("{name},0:00:0{t}.0,{x},{y}"))

    def test_a_time_that_starts_again(self):
        hours = [(1, 16), (2, 0), (2, 8)]
        table = "id,year,month,day,time,x,y\n" + "".join(
            f"{name},1970,1,{day},{hour},{x},{y}\n" for name, path in (("A", A), ("B", B))
            for (day, hour), (x, y) in zip(hours, path))
        scrambled = [[hours[k][1], *swap()[k][1:]] for k in (1, 2, 0)]
        self.follow(self.reads(table, ["A", "B"], "makes the paths longer", rows=scrambled),
                    ["A", "B"], swap([1, 2, 3]))
        self.reads(table, options="time = [2, 3, 4, 5]", rows=swap([57600, 86400, 115200]))
        self.reads(table.replace("time", "hour"), rows=swap([57600, 86400, 115200]))
        self.asks(table.replace("year,month,day,time", "date,hour").replace("1970,1,", "1970-1-"),
                  "two rows", rows=swap([57600, 86400, 115200]))
        self.asks("id,t,x,y\n" + long("{name},day {t},{x},{y}"), "a time must be a number",
                  rows=swap([1, 2, 3]))

    def test_a_periodic_box(self):
        chance = random.Random(2)
        for _ in range(10):
            paths = [(chance.uniform(0, 10), chance.uniform(0, 10), chance.uniform(0.1, 0.3))
                     for _ in range(5)]
            for side, warns in ((10, True), (1000, False)):
                rows = [[t, *(c for x, y, speed in paths
                              for c in (x, round((y + speed * t) % side, 3)))]
                        for t in range(120)]
                for code in (self.call_for("\n".join(",".join(map(str, r)) for r in rows), ""),
                             f"trajectories({rows})"):
                    done = self.dyn(input=code + ";")
                    self.assertEqual((done.returncode, "other in y" in done.stderr), (0, warns))
        wrapped = ROOT / "tests/cases/tracks/wrapped.csv"
        self.assertIn("periodic box", self.dyn(input=f'read_trajectories("{wrapped}")').stderr)


class Names(Tracks):
    NAMED = ('T = trajectories([[0, 5, 0, 1, 0, 1, -1], [1, 0, 0, 1, 1, 2, 2]],'
             ' names = ["A", 7, "07"])\n')

    def test_particles_and_select(self):
        self.shows(*((self.NAMED + code, shown) for code, shown in (
            ("[particles(T), particles(T, 1), particles(T, -1)]",
             '[["A", 7, "07"], ["07", 7, "A"], ["A", 7, "07"]]'),
            ('S = select(T[2..2], ["07", "7"]); [particles(S), S]',
             '[["07", 7], trajectories([[1, 2, 2, 1, 1]])]'),
            ("particles(trajectories(T, [3, 4])) == particles(T)", "true"),
            ("particles(trajectories(list(T)))", "[1, 2, 3]"))))
        self.fails(*((self.NAMED + code, words) for code, words in (
            ("particles(T, 3)", "no sample 3 among 2"), ('select(T, ["B"])', 'named "B"'),
            ("select(T, [7, 7])", "twice"), ("select(T, [])", "at least one"),
            ("trajectories(T, names = [1])", "1 names for 3"), ("select(T, [1/2])", "item 1"))))

    def test_select_is_subbraid_and_orders_follow_the_permutation(self):
        chance = random.Random(3)
        code = ""
        for _ in range(30):
            rows = [[t, *(chance.randrange(10**6) for _ in range(12))] for t in range(6)]
            chosen = chance.sample(range(1, 7), 3)
            ends = [sorted(range(1, 7), key=lambda k: row[2 * k - 1])
                    for row in (rows[0], rows[-1])]
            code += (f"T = trajectories({rows})\n"
                     f"assert([particles(T, 1), particles(T, 6)] == {ends})\n"
                     f"assert(braid(select(T, {chosen})) == "
                     f"subbraid(braid(T), {sorted(ends[0].index(k) + 1 for k in chosen)}))\n")
        self.assertEqual(self.output(code), "")

    def test_sessions_keep_names(self):
        self.output(self.NAMED + 'U = trajectories(list(T)); save("s.dyn")')
        self.assertIn("format 3", (self.folder / "s.dyn").read_text())
        self.shows(('load("s.dyn"); [particles(T), particles(U)]', '[["A", 7, "07"], [1, 2, 3]]'),
                   (f'trajectories(x) = 0; load("{ROOT}/tests/sessions/format-3.dyn")\n'
                    '[particles(T), braid(T), particles(d["B"])]',
                    '[["left \\"ear\\"", 7], braid(1), [7]]'))

    def test_skip_collisions(self):
        def skipped(rows):
            done = self.dyn(input=f"skip_collisions(trajectories({rows}))")
            return done.stdout.strip()[len("trajectories("):-1], done.stderr

        rows = [[0, 0, 0, 4, 1, 9, 9], [1, 2, 2, 2, 2, 7, 0], [2, 3, 3, 3, 3, 7, 1],
                [4, 4, 0, 0, 1, 9, 9]]
        shown, message = skipped(rows)
        self.assertEqual(json.loads(shown),
                         [rows[0], [1, 1, 0, 3, 1, 7, 0], [2, 2, 0, 2, 1, 7, 1], rows[3]])
        self.assertIn("1 and 2 are at one point at time 1, the first of 2 such samples", message)
        shown, message = skipped(rows[1:])
        self.assertEqual(json.loads(shown), rows[3:])
        self.assertIn("now runs from 4 to 4", message)
        self.assertEqual(skipped(rows[::3]), (str(rows[::3]), ""))
        self.fails((f"skip_collisions(trajectories({rows[1:3]}))", "nothing is left"),
                   (f"braid(trajectories({rows}))", "use skip_collisions(T)"),
                   ("braid(trajectories([[0, 0, 0, 2, 0], [1, 2, 0, 0, 0]]))", "use select("))

    def test_explain(self):
        call = self.call_for("id,t,x,y,mass\n" + long("{name},{t},{x},{y},1") + "C,1,5,5,1\n", "")
        told = " ".join(self.output(f'explain(select({call}, ["B"]))').split())
        for words in ("1 particle: B.", "3 samples, from time 0 to 2.", "particle id (1)",
                      "time t (2)", "ignored mass (5)", "dropped particle C", "1 selected"):
            self.assertIn(words, told)


main()
