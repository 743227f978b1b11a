"""Trajectories as trackers and simulations save them: read as they were meant, or asked about."""
import csv
import datetime
import io
import json
import math
import random
import re
from fractions import Fraction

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


def table(header, rows, form="{}"):
    return header + "\n" + "".join(",".join(map(form.format, row)) + "\n" for row in rows)


def exact(number):
    return Fraction(*number["fraction"])


class Tracks(Case):
    def attempt(self, call):
        done = self.dyn("--json", input=f"T = {call}; [particles(T), list(T)]")
        return done, json.loads(done.stdout, object_hook=exact) if done.returncode == 0 else None

    def call_for(self, files, options=""):
        """`files` is a text, or a dictionary of them."""
        named = files if isinstance(files, dict) else {"t.csv": files}
        for name, text in named.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(text)
        listed = json.dumps(list(named) if len(named) > 1 else next(iter(named)))
        return f"read_trajectories({listed}{', ' * bool(options)}{options})"

    def gives(self, call, names, rows):
        done, found = self.attempt(call)
        self.assertEqual((done.returncode, done.stderr), (0, ""), call)
        self.assertEqual(found, [names, rows], call)

    def reads(self, files, names=["A", "B"], options="", rows=swap()):
        with self.subTest(files=str(files)[:300]):
            self.gives(self.call_for(files, options), names, rows)

    def stops(self, files, words, options=""):
        done, _ = self.attempt(self.call_for(files, options))
        with self.subTest(files=str(files)[:300]):
            self.assertEqual(done.returncode, 1, done.stdout)
            self.assertIn(words, done.stderr)
        return done.stderr

    def asks(self, files, words, options, names=["A", "B"], rows=swap()):
        """It stops, naming each of the options with which it then gives these."""
        message = self.stops(files, words)
        for option in re.findall(r"(\w+) =", options):
            self.assertRegex(message.split("\n  ")[0], rf"\b{option}\b")
        self.reads(files, names, options, rows)


class Families(Tracks):
    def test_one_family_is_read(self):
        for form, parts, names in (
                ("{1}{0}", "12", [1, 2]), ("r{}{}", "12", ["r1", "r2"]), ("{}{}", "ab", ["a", "b"]),
                ("Fish{}_{}", "12", ["Fish1", "Fish2"]), ("{1}Pos{0}", "12", ["Pos1", "Pos2"]),
                ("{}.{} (mm)", ["snout", "left_ear"], ["snout", "left_ear"]),
                ("rod_{}_{}", "ab", ["rod_a", "rod_b"]),
                ("{} {}", ["Zoë", "Émile"], ["Zoë", "Émile"])):
            header = ",".join(form.format(part, axis) for part in parts for axis in "xy")
            self.reads(f"t,{header}\n" + wide("{t},{a},{b}"), names)
        for header in ("vx1,vy1", "vel_x_1,vel_y_1", "x1_err,y1_err", "energy,index"):
            self.reads(f"t,x1,y1,{header},x2,y2\n" + wide("{t},{a},7,8,{b}"), [1, 2])
        self.reads("id,t,vx,vy,x,y\n" + long("{name},{t},5,6,{x},{y}"))

    def test_several_are_not(self):
        for first, second in (("r{}{}", "v{}{}"), ("q{}_{}", "p{}_{}"), ("{1}{0}", "{1}{0}'"),
                              ("{1}{0}", "v_{1}{0}"), ("a{}{}", "b{}{}"), ("{1}{0}", "{1}{0}_old"),
                              ("Fish{}_{}", "Fish{}_dir_{}"), ("{1}{0} (px)", "{1}{0} (mm)")):
            header = [form.format(k, axis) for k in (1, 2) for form in (first, second)
                      for axis in "xy"]
            text = ",".join(["t", *header]) + "\n" + wide("{t},{a},7,8,{b},9,{t}")
            self.stops(text, "not plainly of one family")
            self.assertEqual(self.attempt(self.call_for(text, "x = [2, 6], y = [3, 7]"))[1][1],
                             swap())
        for header in ("px,py,qx,qy", "x,y,x_smooth,y_smooth", "raw_x,raw_y,fit_x,fit_y",
                       "x1,y1,lon1,lat1", "x1,y1,hub_x,hub_y", "x1,y1,x2,z2", "x,y,lon,lat"):
            self.stops(f"t,{header}\n" + wide("{t},{a},{b}"), "not plainly of one family")
        parts = "track,frame,head.x,head.y,tail.x,tail.y\n" + long("{name},{t},{x},{y},{k},9")
        self.asks(parts, "several positions", 'x = "head x"')
        self.reads(parts, ["A head", "A tail", "B head", "B tail"], 'x = "x"',
                   [[t, ax, ay, 1, 9, bx, by, 2, 9] for t, ax, ay, bx, by in swap()])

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
        call = self.call_for("\n".join(",".join(map(str, row)) for row in [header, *lines]),
                             'x = "r x"')
        self.assertAlmostEqual(float(self.output(f"dilatation(braid({call}), 3)")),
                               9 + 4 * math.sqrt(5))

    def test_the_floor_may_be_in_x_and_z(self):
        self.asks("id,t,x,y,z\n" + long("{name},{t},{x},7,{y}"), "taken for the height",
                  'x = "x", y = "z"')
        self.reads("id,t,lon,lat,z\n" + long("{name},{t},{x},{y},{hot}"))


class Columns(Tracks):
    def test_one_candidate_for_each(self):
        for header in ("id,t", "track_idx,seconds", "Fish ID,Recording time (s)", "TrackID,Step",
                       "Track n°,Slice n°", "name,T", "particle,timeStamp"):
            self.reads(header + ",x,y,cell_area,step_length\n" + long("{name},{t},{x},{y},1,2"))

    def test_rivals(self):
        for rival in ("T", "time", "frame", "exposure_time"):
            self.asks(f"id,step,x,y,{rival}\n" + long("{name},{t},{x},{y},{cold}"),
                      "columns 2 and 5 could each be the time", 'time = "step"')
        for rival in ("id", "label", "tracker_id"):
            self.asks(f"{rival},track,t,x,y\n" + long("{row},{name},{t},{x},{y}"),
                      "columns 1 and 2 could each be the particle", 'particle = "track"')

    def test_no_candidate(self):
        self.asks("id,Zeit,x,y\n" + long("{name},{t},{x},{y}"), "named as the time", "time = 2")
        self.asks("Zeit,x1,y1,x2,y2\n" + wide("{t},{a},{b}"), "named as the time", "time = 1",
                  [1, 2])
        self.asks("id,x,y\n" + long("{name},{x},{y}"), "count the rows", "time = 0",
                  rows=swap([1, 2, 3]))
        self.reads("x1,y1,x2,y2\n" + wide("{a},{b}"), [1, 2], rows=swap([1, 2, 3]))
        self.asks("fish,t,x,y\n" + long("{name},{t},{x},{y}"), "as the particle", "particle = 1")
        self.asks("id,t,north,east\n" + long("{name},{t},{y},{x}"), "as x and y", "x = 4, y = 3")
        self.asks("id,run,t,x,y\n" + long("1,{name},{t},{x},{y}"), "a second position",
                  'particle = ["id", "run"]', ["1 A", "1 B"])

    def test_the_error_lists_the_columns(self):
        message = self.stops("who,when,east\n" + long('"{name}\n",{t},{x}'), "")
        self.assertIn("\n    1  who   A, A, A\n    2  when  0, 1, 2\n    3  east  0, 1, 2\n",
                      message)
        self.assertNotIn("read_trajectories", message.split("note:")[0])

    def test_names_and_numbers(self):
        text = "when,who,east,north\n" + long("{t},{name},{x},{y}")
        for options in ('particle = "who", time = "when", x = "east", y = "north"',
                        'y = 4, x = 3, time = "WHEN", particle = 2'):
            self.reads(text, options=options)
        self.reads("t,x2,y2,x1,y1,x3,y3\n" + wide("{t},{a},{b},0,0"), [2, 1], 'x = ["x2", "x1"]')
        self.fails(*((self.call_for(text, options), words) for options, words in (
            ('x = "eest"', 'no column is named "eest"'), ("time = 5", "no such column for time"),
            ("x = 0", "no such column for x"), ("x = 3, y = 3", "used twice"),
            ("time = 1, particle = 0, x = [3, 4], y = 2", "lists of one length"),
            ("time = 1, particle = 2, x = 3", "each x needs its y"), ("x = []", "names no column"),
            ("time = [1/2]", "by its name or its number"), ('dates = "iso"', '"dmy"'),
            ('dates = "%H %Z"', "%Z is not read"), ("span = [1]", "[t0, t1]"),
            ("span = [2, 1]", "earlier time first"), ("period = -1", "a period is"),
            ("period = [1]", "a period is"), ("bridge = -1", "bridge is"),
            ("likelihood = 60", "from 0 to 1"), ("skip = -1", "skip is"))))


class NoHeader(Tracks):
    def test_a_long_table_needs_its_columns(self):
        for form, options in (("{t}\t{k}\t{x}\t{y}", "particle = 2"),
                              ("{k} {t} {x} {y}", "particle = 1"),
                              ("{t},{k},{x},{y},0.5", "time = 1, particle = 2, x = 3"),
                              ("{t}.0 {k}.0 {x} 0 {y} 1 1",
                               "time = 1, particle = 2, x = 3, y = 5")):
            self.asks(long(form, by_time=True), "has no header", options, [1, 2])
        self.stops(long("{row} {k} {t} {x} {y}"), "has no header", "particle = 2, x = 4")
        self.stops(long("{t} {k} {x} {y}"), "may be the particle", "time = 1, x = 3")
        self.reads(wide("{a},{t},{b}"), [1, 2], "time = 3")
        self.asks(long("{t} {x} {y}", by_time=True), "does not increase", "particle = 0", [1, 2])
        self.asks(long("{t} {x} {y}"), "does not increase", "particle = 0", [1, 2])

    def test_numbers_that_look_otherwise(self):
        def rows(form):
            return [[t, *form(t * t, -3 * t, 2 * t, -3), *form(t, t * t + 1, 1, 2 * t)]
                    for t in range(8)]

        for form, words in ((lambda x, y, u, v: (x, y, u, v), "velocities"),
                            (lambda x, y, u, v: (x, y, 0, u, v, 0), "velocities"),
                            (lambda x, y, u, v: (x, y, 0), "every third column")):
            self.stops(table("", rows(form)), words)
            self.assertEqual(self.attempt(self.call_for(table("", rows(form)), "time = 1"))[1][1],
                             rows(form))
        self.stops(table("", [(t, t % 2 + 1, t + 100 * (t % 2), t % 3, 1.5) for t in range(40)]),
                   "may number particles")
        self.asks("# x and y of two rods\n" + wide("{t},{a},{b}"), "names x and y", "time = 1",
                  [1, 2])

    def test_the_numbers_that_pandas_gives(self):
        text = "0,1,2,3,4\n" + wide("1{t},{a},{b}")
        self.asks(text, "pandas", "skip = 1", [1, 2], swap([10, 11, 12]))
        self.reads(text, [1, 2], "skip = 0, bridge = 9", [[0, 1, 2, 3, 4], *swap([10, 11, 12])])


class Programs(Tracks):
    def test_trackmate(self):
        self.reads("Label,ID,TRACK_ID,POSITION_X,POSITION_Y,POSITION_T,FRAME,EL_X0,EL_Y0\n"
                   "Label,Spot ID,Track ID,X,Y,T,Frame,Ellipse long axis,El. y0\n"
                   ",,,(um),(um),(s),,,\n"
                   + long("s{row},{row},{name},{x},{y},{t}0,{t},0,0") + "s9,9,None,7,7,0,0,0,0\n",
                   rows=swap([0, 10, 20]))

    def test_trackpy_and_idtracker(self):
        self.reads(",y,x,mass,size_x,size_y,frame,particle\n"
                   + long("{row},{y},{x},9,1,2,{t},{name}"))
        self.reads("frame,y,x,mass,frame,particle\n" + long("{t},{y},{x},9,{t},{name}"))
        self.reads("frame,time,individual,x,y,probability\n" + long("1{t},{t},{name},{x},{y},0.1"))

    def test_deeplabcut(self):
        header = "scorer" + ",net" * 6 + "\nbodyparts,A,A,A,B,B,B\ncoords" + ",x,y,likelihood" * 2
        text = header + "\n" + wide("{t},{a},0.6,{b},1").replace("-1,0.6", "-1,0.59")
        self.reads(text, rows=[swap()[0], [1, 1, 0, 1, 1], swap()[2]])
        self.reads(text, options="likelihood = 0.5")
        self.reads(text.replace("\n", "\n\n"), options="likelihood = 0.5")
        self.stops(text, "likelihood is under 0.6", "bridge = 0")
        self.stops(text, "under 0.7", "likelihood = 0.7")
        text = ("scorer" + ",n" * 8 + "\nindividuals,A,A,A,A,B,B,B,B\nbodyparts"
                + ",nose,nose,tail,tail" * 2 + "\ncoords" + ",x,y" * 4 + "\n"
                + wide("{t},{a},7,7,{b},8,8"))
        self.reads(text, ["A nose", "A tail", "B nose", "B tail"],
                   rows=[[t, ax, ay, 7, 7, bx, by, 8, 8] for t, ax, ay, bx, by in swap()])
        self.reads(text, options='x = "nose x"')

    def test_sleap(self):
        text = ("track,frame_idx,instance.score,head.score,head.x,head.y\n,0,1,1,5,5\n"
                + long("{name},{t},0.1,,{x},{y}").replace(",,1,-1", ",0.2,1,-1"))
        self.reads(text, rows=[swap()[0], [1, 1, 0, 1, 1], swap()[2]])

    def test_motive(self):
        body = ",Rotation,Rotation,Rotation,Position,Position,Position,Mean Marker Error"
        header = ("Format Version,1.23,Rate,100\n\n,Type" + ",Rigid Body" * 14
                  + ",Rigid Body Marker" * 3 + "\n,Name" + ",A" * 7 + ",B" * 7 + ",A:1" * 3
                  + "\n,ID" + ",1" * 7 + ",2" * 7 + ",3" * 3 + "\n," + body * 2 + ",Position" * 3
                  + "\nFrame,Time (Seconds)" + ",X,Y,Z,X,Y,Z," * 2 + ",X,Y,Z\n")
        text = header + wide("1{t},{t},5,6,7,{ax},1,{by},0,7,8,9,{bx},1,{ay},0,4,4,4")
        self.reads(text)
        self.reads(text, options='x = [6, "B Position X"], y = [8, "B Position Z"]',
                   rows=[[t, ax, by, bx, ay] for t, ax, ay, bx, by in swap()])
        self.reads(text, options='x = [6, ["Rigid Body", "B", 2, "Position", "X"]]')
        self.stops(header + wide("1{t},{t},5,6,7,{a},1,0,7,8,9,{b},1,0,4,4,4"), "for the height")

    def test_vicon_and_trc(self):
        vicon = ("Trajectories\n100\n,,A,,,,,,B,,,\nFrame,Sub Frame,X,Y,Z,X',Y',Z',X,Y,Z\n"
                 ",,mm,mm,mm,mm/s,mm/s,mm/s,mm,mm,mm\n" + wide("{t},0,{a},{t}00,1,1,1,{b},5"))
        devices = ("Devices\n1000\n,,Plate,,\nFrame,Sub Frame,Fx,Fy,Fz\n,,N,N,N\n"
                   + "1,0,1,2,3\n" * 300)
        for text in (vicon, devices + "\n" + vicon, vicon + "\n" + devices):
            self.reads(text)
        trc = ("PathFileType,4,(X/Y/Z),a.trc\nDataRate,NumFrames\n100,3\nFrame#,Time,A,,,B\n"
               ",,X1,Y1,Z1,X2,Y2,Z2\n\n")
        self.reads((trc + wide("1{t},{t},{a},1,{b},1,")).replace(",", "\t"))
        self.reads(trc + wide("1{t},{t},{a},1,{b},1").replace(",1,1,1\n", "\n"),
                   rows=[swap()[0], [1, 1, -1, 1, 0], swap()[2]])
        self.asks(trc + wide("1{t},{t},{ax},{t}0,{ay},{bx},9,{by}"), "below 0", 'x = "x", y = "z"')

    def test_pedpy(self):
        self.reads("#A run, in x and y\n# framerate: 25 fps\n# id frame x/m y/m z/m markerID\n"
                   + long("{k}\t{t}\t{x}\t{y}\t1{t}0\t7"), [1, 2])

    def test_movebank(self):
        rows = long("{t},{x},{y},{name},7,")
        for flag, bad in (("visible", "FALSE"), ("visible", "0"), ("visible", "FALSCH"),
                          ("manually_marked_outlier", "true")):
            self.reads(f"timestamp,location_long,location_lat,individual_id,tag_id,{flag}\n" + rows
                       + f"1,50,50,A,7,{bad}\n1,,,B,7,\n0,9,9,,7,\n")


class Headers(Tracks):
    def test_several_rows(self):
        for header, form in (
                (",x,x,y,y\nparticle,A,B,A,B\nframe,,,,", "{t},{ax},{bx},{ay},{by}"),
                ("particle,A,A,B,B\n,x,y,x,y\nframe,,,,", "{t},{a},{b}"),
                ("A title\n\n,A,,B,\nt,X,Y,X,Y\ns,mm,mm,mm,mm", "{t},{a},{b}")):
            self.reads(header + "\n" + wide(form))
        self.reads(",x,x,y,y\nparticle,5,3,5,3\n" + wide("{t},{ax},{bx},{ay},{by}"), [5, 3])
        self.stops(",raw,,fit,\nt,x,y,x,y\n" + wide("{t},{a},{b}"), "one family")

    def test_other_forms(self):
        self.reads('"id" "t" "x" "y"\n' + long('"{row}" "{name}" {t} {x} {y}'))
        self.reads("x and y positions\nid t x y\n" + long("{name} {t} {x} {y}"))
        self.reads("fps,25,,,\n" + wide("{t},{a},{b}"), [1, 2])
        self.reads(wide("{t},0 {ax},0 {ay},0 {bx},0 {by},0"), [1, 2])
        self.reads(",A,,B,\r\r\nt,x,y,x,y\r\r\n" + wide("{t},{a},{b}\r\r"))
        self.reads("# a\n" * 2000 + "# t x1 x2 y1 y2\n" + wide("{t} {ax} {bx} {ay} {by}"), [1, 2])
        self.stops(long("{name},{t},{x},{y}", only="A") + "id,t,x,y\n"
                   + long("{name},{t},{x},{y}", only="B"), "t.csv:1:1: error: this may be data")
        self.reads("id t (s) x (m) y (m)\n" + long("{name} {t} {x} {y}"))
        self.reads("id,t,x,y\n1,2,3,4\nid,t,x,y\n" + long("{name},{t},{x},{y}"), options="skip = 2")

    def test_the_form_does_not_matter(self):
        chance = random.Random(6)
        rows = [[t, *(chance.randrange(-9999, 9999) / 8 for _ in range(4))] for t in range(6)]
        for trial in range(120):
            by, end = chance.choice([",", ";", "\t", "|", " "]), chance.choice(["\n", "\r\n", "\r"])
            case = chance.choice([str.lower, str.upper, str.title])
            lines = [["time", "x1", "y1", "x2", "y2"], *rows] if trial % 2 else [
                ["id", "frame", "x", "y"], *([k, r[0], *r[2 * k - 1:2 * k + 1]]
                                             for r in rows for k in (1, 2))]
            mark = chance.choice(".,")
            out = io.StringIO()
            csv.writer(out, delimiter=by, lineterminator=end).writerows(
                [case(str(c)).replace(".", mark) for c in line] for line in lines)
            top = chance.choice(["", "Results of the run\n", "Run 7, day 2\n\n", "\n\n",
                                 "# a note\n"])
            text = chance.choice(["", "\ufeff"]) + top.replace("\n", end) + out.getvalue().replace(
                end, end * chance.choice([1, 2]))
            (self.folder / f"{trial}.csv").write_bytes(text.encode())
        self.output('for k in 0..119 { T = read_trajectories(str(k) + ".csv")\n'
                    f"assert(list(T) == {rows}) }}")

    def test_joined_files(self):
        self.reads("".join("Run 7\nid,t,x,y\n,s,m,m\n" + long("{name},{t},{x},{y}", only=name)
                           for name in "AB"))
        for header in ("t,x,y\n", "\ufeff# t,x,y\n"):
            self.reads("".join(header + long("{t},{x},{y}", only=name) for name in "AB"), [1, 2])
        self.reads("id,t,x,y\n" + long("{name},{t},{x},{y}", only="A") + '"ID", "T", "X", "Y"\n'
                   + long("{name},{t},{x},{y}", only="B"))
        self.stops("id,t,x,y\nA,0,1,2\nA,1,1,2\nid,t,y,x\nB,0,1,2", "t.csv:4:4: error")
        self.reads("".join("t,x1,y1,x2,y2\n" + line + "\n" for line in wide("{t},{a},{b}").split()),
                   [1, 2])

    def test_lists_of_files(self):
        def each(form, header, names=("A.csv", "B.csv")):
            return {name: header + long(form, only=only) for name, only in zip(names, "AB")}

        self.reads(each("{t},{x},{y}", ""))
        self.reads(each("{t},{x},{y}", "t,x1,y1\n", ("right.txt", "d/1.csv")), ["right", 1])
        self.reads(each("{t},{x},{y},9", "t,x,y,speed\n", ("a/p.csv", "b/p.csv")), ["a/p", "b/p"])
        self.reads(each("{t},{name},{x},{y}", "t,id,x,y\n", ("1.csv", "2.csv")))
        self.asks(each("{t},0,{x},{y}", "t,id,x,y\n"), "in B.csv, particle 0", "particle = 0")
        self.reads({"late.csv": "t,Bx,By,Ax,Ay\n2,0,0,2,0\n",
                    "early.csv": "t,Ax,Ay,Bx,By\n" + wide("{t},{a},{b}")})
        self.reads({"A.csv": long("{t},{x},{y}", only="A")}, ["A"], rows=[r[:3] for r in swap()])
        self.fails(('read_trajectories(["A.csv", "none.csv"])', 'cannot read "none.csv"'),
                   ("read_trajectories([])", "no files"), ("read_trajectories([1])", "a string"))

    def test_dictionaries(self):
        self.call_for("id,date,x,y,note\n" + long("{name},1970-01-0{hot}T0:0,{x},{y},a").replace(
            "300T0:0", "1").replace("301T0:0", "2").replace("304T0:0", "3") + "C,1970-01-01,,,b\n")
        rows = '[r for r in read_table("t.csv") if r["note"] == "a"]'
        self.gives(f"trajectories({rows})", ["A", "B"], swap([0, 86400, 172800]))
        self.gives(f'trajectories({rows}, span = ["1970-01-02", 10^6], names = [8, 9])', [8, 9],
                   swap([0, 86400, 172800])[1:])
        self.call_for(long("{k},{t},{x},{y}"))
        self.gives('trajectories(read_table("t.csv"), particle = 1)', [1, 2], swap())
        self.gives('trajectories([dict([["t", 0], ["x", cos(pi/2)], ["y", 2 * cos(pi/3)]]),'
                   ' dict([["y", 3], ["x", 2], ["t", 1]])])', [1], [[0, 0, 1], [1, 2, 3]])
        first = 'trajectories([dict([["t", 0], ["x", 1], ["y", 2]]), '
        self.fails((first + 'dict([["t", 1], ["x", 1]])])', 'row 2 has no key "y"'),
                   (first + 'dict([["t", 1], ["x", [1]], ["y", 1]])])', "row 2: this is no number"),
                   (first + "[1, 2, 3]])", "item 2"),
                   ('trajectories([dict([["a", 1/2]])])', "1  a  0.5"),
                   ("trajectories([[0, 1, 2]], span = [0, 1])", "span is for a table"))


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
                               ("Time=0", [1, 2, 3]), ("step={ten} t={t}", [0, 1, 2]),
                               ("E=-1 T=30{t}", [1, 2, 3])):
            text = self.frames("2\n" + comment + "\n", " Ar {x} {y} 0.0\n")
            for name in ("t.xyz", "t.txt"):
                self.reads({name: text}, [1, 2], rows=swap(times))
        self.reads({"t.extxyz": self.frames(
            '2\nLattice="9 0 0 0 9 0 0 0 9" Properties=id:I:1:velo:R:3:pos:R:3 Time={t}\n',
            "{k} 7 8 9 {x} {y} 0\n", True)}, [1, 2])
        for atom in ("{x}.0 {y}.0 0.0 0.5\n", "{k} C {x} {y} 0\n", "6 {x} {y} 0\n"):
            self.reads({"t.xyz": self.frames("2\nt={t}\n", atom)}, [1, 2])
        late = "1\n{0}\n1 0 0 0\n" + "2\n{0}\n1 0 0 0\n2 5 5 0\n" * 2
        self.reads({"t.xyz": late.format("Properties=id:I:1:pos:R:3")}, [1, 2],
                   rows=[[2, 0, 0, 5, 5], [3, 0, 0, 5, 5]])
        whole = self.frames("2\n\n", "C {x} {y} 0\n")
        for text, words in ((whole + "1\n\nC 0 0 0\n", "1 atoms after 2"),
                            (whole + "C 0 0 0\n", "starts with its number of atoms"),
                            (whole + "2\n\nC 0 0\n", "atom 1 of 2"), ("2\n", "no atoms")):
            self.fails((self.call_for({"t.xyz": text}, ""), words))

    def test_lammps(self):
        start = ("ITEM: TIMESTEP\n{ten}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n"
                 + "0.0e+00 1.0e+01\n" * 3 + "ITEM: ATOMS ")
        steps = swap([0, 10, 20])
        for columns, atom in (("id type xsu ysu zsu", "{k} 1 {x} {y} 0"),
                              ("vx vy x y xu yu id ", "1 2 3 4 {x} {y} {k} ")):
            text = self.frames(start + columns + "\n", atom + "\n", True)
            self.reads(text, [1, 2], rows=steps)
        parts = ["ITEM: TIMESTEP" + part for part in text.split("ITEM: TIMESTEP")[1:]]
        self.reads({f"dump.{k}": part for k, part in enumerate(parts)}, [1, 2], rows=steps)
        self.reads(text + parts[-1], [1, 2], rows=steps)
        self.asks(self.frames("ITEM: UNITS\nlj\nITEM: TIME\n{t}\n" + start + "x y\n", "{x} {y}\n"),
                  "with no id", "particle = 0", [1, 2])
        for extra, words in ((parts[0].replace("vx", "fx"), "columns differ"),
                             ("1 2 3 4 5 6 7\n", "more lines")):
            self.stops(text + extra, words)

    def test_a_periodic_box_is_unwrapped(self):
        paths = walks(random.Random(7), 4, 60, 3)

        def dump(box, columns, atom):
            return "".join(
                f"ITEM: TIMESTEP\n{t}\nITEM: NUMBER OF ATOMS\n4\nITEM: BOX BOUNDS {box(t)}\n"
                f"ITEM: ATOMS id {columns}\n" + "".join(
                    f"{k} {atom(*row[2 * k - 1:2 * k + 1])}\n" for k in (3, 1, 4, 2))
                for t, row in enumerate(paths))

        def wrapped(x, y):
            return f"{x % 10} {y % 16}"

        def flagged(x, y):
            return f"{x % 10} {y % 16} {x // 10} {y // 16}"

        plain, tilted = "pp pp ff\n-5 5\n0 16\n0 1", "xy xz yz pp pp pp\n0 11 1\n0 16 0\n0 1 0"
        self.reads(dump(lambda t: plain, "x y", wrapped), [1, 2, 3, 4], rows=paths)
        self.reads(dump(lambda t: plain, "x y ix iy", flagged), [1, 2, 3, 4], rows=paths)
        self.reads({"t.xyz": "".join(f'4\nTime={row[0]} Lattice="10 0 0 0 16 0 0 0 1" pbc="T T F"\n'
                                     + "".join(f"C {wrapped(*row[k:k + 2])} 0\n"
                                               for k in (1, 3, 5, 7))
                                     for row in paths)}, [1, 2, 3, 4], rows=paths)
        scaled = self.call_for(dump(lambda t: tilted, "xs ys", lambda x,
                                    y: f"{x % 10 / 10} {y % 16 / 16}"))
        self.output(f"assert(braid({scaled}) == braid(trajectories({paths})))")
        self.stops(dump(lambda t: tilted, "x y ix iy", flagged), "tilted or has changed")
        self.stops(dump(lambda t: plain.replace("16", f"16.{t}"), "x y", wrapped), "has changed")


class Times(Tracks):
    def dated(self, moments, form, options=""):
        text = "t;x1;y1;x2;y2\n" + "".join(f"{moment.strftime(form)};0;0;1;1\n"
                                           for moment in moments)
        rows = [[int(moment.timestamp()), 0, 0, 1, 1] for moment in moments]
        self.reads(text, [1, 2], options, rows)
        return text, rows

    def test_dates_against_python(self):
        chance = random.Random(1)
        moments = [datetime.datetime.fromtimestamp(t + chance.randrange(10**7),
                                                   datetime.timezone.utc)
                   for t in range(-2 * 10**9, 4 * 10**9, 5 * 10**7)]
        for form in ("%d-%b-%Y %H:%M:%S", "%d.%m.%Y %H:%M:%S", "%Y%m%dT%H%M%SZ",
                     "%m/%d/%Y %I:%M:%S %p", "%B %d, %Y, %H:%M:%S", "%Y.%m.%d %H:%M:%S UTC",
                     "%d%b%Y %H:%M:%S +0000"):
            self.dated(moments, form)
        self.dated(moments, "%Y%m%d%H%M%S", 'dates = "ymd"')
        for form in ("%Y%j%H%M%S", "%Hh%Mm%Ss %d of %m, %Y", "%Y-%m-%d %H:%M:%S.%f"):
            self.dated(moments, form, f'dates = "{form}"')
        for date, form in (("2021366", "%Y%j"), ("30.2.21", "%d.%m.%y"), ("2021001x", "%Y%j")):
            self.stops(f"t,x,y\n{date},0,0", "this is no date", f'dates = "{form}"')

    def test_dates_in_doubt(self):
        days = [datetime.datetime(2021, 3, 11 + k, tzinfo=datetime.timezone.utc) for k in range(3)]
        self.dated(days, "%d.%m.%Y")
        text, rows = self.dated(days[:2], "%m/%d/%Y", 'dates = "mdy"')
        self.stops(text, "day and month cannot be told apart")
        text, rows = self.dated(days, "%Y%m%d", 'dates = "ymd"')
        self.asks(text, "dates or numbers", 'dates = "none"', [1, 2],
                  [[20210311 + k, 0, 0, 1, 1] for k in range(3)])
        self.reads("date" + text[1:], [1, 2], rows=rows)
        self.asks("date,x1,y1,x2,y2\n" + wide("{t},{a},{b}"), "no date", 'dates = "none"', [1, 2])
        self.stops("t,x,y\n14.03.2021,0,0\n03.15.2021,0,0", "the order of those above")
        self.asks("id,t,x,y\n" + long("{name},0:0{t},{x},{y}"), "no number", 'dates = "%M:%S"')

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
        text = "id,year,month,day,time,x,y\n" + "".join(
            f"{name},1970,1,{day},{hour},{x},{y}\n" for name, path in (("A", A), ("B", B))
            for (day, hour), (x, y) in zip(hours, path))
        rows = swap([57600, 86400, 115200])
        self.asks(text.replace("year,month,day", "Jahr,Monat,Tag"), "goes back to time 0",
                  "time = [2, 3, 4, 5]", rows=rows)
        self.reads(text.replace("time", "hour"), rows=rows)
        there_and_back = zip(("16", "20", "00", "04", "08"), (1, 2, 3, 2, 1))
        self.stops(table("id,time,x,y", ((1, t + ":00:00", x, 0) for t, x in there_and_back)),
                   "goes back")
        clock = ["23:59:58", "23:59:59", "00:00:00", "00:00:01", "00:00:02"]
        self.stops(table("time,x1,y1,x2,y2", ([t, k, 0, 9, 9] for k, t in enumerate(clock))),
                   "goes back from 86399")
        lines = [(name, t, k, name) for name in (1, 2) for k, t in enumerate(clock)]
        self.stops(table("id,time,x,y", lines), "goes back")
        self.stops(table("id,time,x,y", sorted(lines)), "misses 86395 samples")

    def test_no_part_of_a_time_is_passed_over(self):
        for header, form in (("year,month,day,hr,min,sec", "1970,1,1,0,{t},{t}"),
                             ("year,month,day,time", "1970,1,1,0:0{t}:0{t}"),
                             ("date,hour,minute,second", "1970-01-01,0,{t},{t}")):
            self.reads(f"id,x,y,{header}\n" + long("{name},{x},{y}," + form),
                       rows=swap([0, 61, 122]))
        for header, form in (("hour,min,sec", "0,{t},{t}"),
                             ("date,time,ampm", "1970-01-01,12:0{t}:0{t},AM")):
            self.asks(f"id,x,y,{header}\n" + long("{name},{x},{y}," + form), "each be the time",
                      "time = [4, 5, 6]", rows=swap([0, 61, 122]))

    def test_dates_that_would_be_misread(self):
        self.asks("t,x1,y1,x2,y2\n" + wide("1.970011{t}e+07,{a},{b}"), "dates or numbers",
                  'dates = "ymd"', [1, 2], swap([86400 * day for day in (9, 10, 11)]))
        self.stops("t,x,y\n01032021,0,0", "no date", 'dates = "dmy"')
        self.stops("t,x,y\n2021073.25,0,0", "no date", 'dates = "%Y%j"')
        self.stops({"a.csv": "t,x,y\n01/01/2021,0,0", "b.csv": "t,x,y\n01/02/2021,0,0"},
                   "told apart")


def walks(chance, particles, samples, step):
    """Rows of whole numbers, which start within 10 of the origin and drift."""
    rows = [[0, *chance.sample(range(10), 2 * particles)]]
    while len(rows) < samples:
        rows.append([len(rows), *(c + chance.randint(-1, step) for c in rows[-1][1:])])
    return [[row[0], *(c + k / 16 for k, c in enumerate(row[1:]))] for row in rows]


class Steps(Tracks):
    def lives(self, *lives):
        return table("id,t,x,y", ((k, t, t, k) for k, life in enumerate(lives, 1) for t in life))

    def moving(self, names, times):
        return names, [[t, *(c for k in names for c in (t, k))] for t in times]

    def keeps(self, text, options, names, times):
        self.reads(text, names, options, self.moving(names, times)[1])

    def test_every_particle_is_kept(self):
        self.keeps(self.lives(range(11), range(2, 11), range(8)), "", [1, 2, 3], range(2, 8))
        text = self.lives(range(11), range(11), range(3, 8))
        self.stops(text, "particle 3 over [3, 7]\nGive a span. The fullest is span = [3, 7], which")
        for span, names, times in (("3, 6", [1, 2, 3], range(3, 7)), ("2.5, 4", [1, 2, 3], [3, 4]),
                                   ("2, 4", [1, 2], range(2, 5)), ("-5, 99", [1, 2], range(11))):
            self.keeps(text, f"span = [{span}]", names, times)
        self.stops(text, "no particle has samples throughout", "span = [20, 30]")
        self.stops(self.lives(range(3), range(5, 8)), "share under half")
        self.stops(table("t,x1,y1,x2,y2", ([t, *[t if t > 6 else ""] * 4] for t in range(11))),
                   "span = [7, 10]")
        never = "0,0,1,NaN,NaN,0,3\n1,NaN,7,,,1,3\n2,2,1,nan,-nan,2,3\n"
        self.asks(never, "particle 2 over no time", "span = [0, 2]", *self.moving([1, 3], range(3)))

    def test_a_row_with_no_particle_or_time(self):
        self.keeps(self.lives(range(3)) + "1,NaT,NaN,NaN\n", "", [1], range(3))
        self.stops(self.lives(range(3)) + ",3,1,1\n", "t.csv:5:1: error: this row has a position")
        self.stops(self.lives(range(3)) + "1,NaN,1,1\n", "but no time")

    def test_gaps_and_pauses(self):
        whole = range(20)
        for missing in (5, 6):
            part = [t for t in whole if not 3 <= t < 3 + missing]
            holed = table("t,x1,y1,x2,y2", ([t, t, 1, *((t, 2) if t in part else ("", ""))]
                                            for t in whole))
            for text, times in ((self.lives(whole, part), whole), (holed, whole),
                                (self.lives(part, part), part)):
                self.keeps(text, "bridge = 6" * (missing > 5), [1, 2], times)
                self.stops(text, f"to {3 + missing}, misses {missing} samples",
                           "bridge = 4" * (missing == 5))
                self.keeps(text, "bridge = 0, span = [9, 19]", [1, 2], range(9, 20))
        self.stops(self.lives(whole, [0, 19]), "bridge = 18")
        for text in (table("t,x1,y1,x2,y2",
                           ([t, *[t if t % 9 == 0 else "nan"] * 4] for t in range(19))),
                     table("id,t,x,y",
                           ([1, t, *[t if t % 9 == 0 else ""] * 2] for t in range(19)))):
            self.stops(text, "misses 8 samples")
        growing = [2**k for k in range(30)]
        self.keeps(self.lives(growing, growing), "", [1, 2], growing)

    def test_a_jump_stops_it_and_a_period_unwraps(self):
        chance = random.Random(2)
        for _ in range(10):
            paths = [(chance.randrange(100), chance.randrange(100), chance.choice([1, 2, -3]))
                     for _ in range(5)]
            rows = [[t, *(c for x, y, speed in paths for c in (x + t, y + speed * t))]
                    for t in range(120)]
            wrapped = [[row[0], *(c % 100 for c in row[1:])] for row in rows]
            text = table("t" + ",x,y" * 5, wrapped)
            self.asks(text, "jumps far in x", "period = [100, 100]", [1, 2, 3, 4, 5], rows)
            self.stops(text, "jumps far in y", "period = 100")
            self.reads(text, [1, 2, 3, 4, 5], "period = 0", wrapped)
            self.fails((f"trajectories({wrapped})", "jumps far in x"))
            self.gives(f"trajectories({wrapped}, period = [100, 100])", [1, 2, 3, 4, 5], rows)
        self.stops("id,t,x,y\nA,0,9.8,0\nA,1,0.1,0\nB,0,5,1\nB,1,5,1\n", "particle A, from time 0")
        self.stops(table("t,x1,y1,x2,y2",
                         ([t, t + 40 * (t == 7), 0, 99 - t, 5] for t in range(20))),
                   "jumps far in x")
        self.stops(table("t,x1,y1,x2,y2",
                         ([t, (8 + t / 128) * (t != 50), 0, 99, 9] for t in range(99))),
                   "jumps far in x")
        self.shows(("round(trajectories([[0, 6, 0], [1, 0, 0]], period = 2 * pi)[2][2], 4)",
                    "3927/625"),
                   ("trajectories([[0, 1/3, 0], [1, 0, 0]], period = 3/7)[2]", "[1, 3/7, 0]"))

    def test_stored_and_staged_motions_have_no_jumps(self):
        hops = [[t, t // 3, (t % 3 == 1) + 0, 9, 0] for t in range(12)]
        self.gives(f"trajectories({hops})", [1, 2], hops)
        self.output('T = trajectories([[t, t % 50, 0] for t in 0..99], period = 0); save("s.dyn")')
        self.shows(('load("s.dyn"); T[51]', "[50, 0, 0]"))

    def test_longitudes_give_the_same_braid_wherever_the_map_is_cut(self):
        rows = [[r[0], *(c / 8 for c in r[1:])] for r in walks(random.Random(3), 4, 80, 2)]
        code = f"b = braid(trajectories({rows})); assert(length(b) > 0)\n"
        for trial, (shift, west) in enumerate(((0, -180), (179.5, -180), (176, -180), (-0.5, 0))):
            lines = ((k, r[0], r[2 * k], (r[2 * k - 1] + shift - west) % 360 + west)
                     for r in rows for k in (1, 2, 3, 4))
            call = self.call_for({f"{trial}.csv": table("id,t,lat,lon", lines)})
            code += f"assert(braid({call}) == b)\n"
        self.output(code)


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
        call = self.call_for("id,t,x,y,mass\n" + long("{name},{t},{x},{y},1").replace(
            "B,1,1,1,1\n", "C,1,5,5,1\n"), "span = [0, 2]")
        told = " ".join(self.output(f'explain(select({call}, ["B"]))').split())
        for words in ("1 particle: B.", "3 samples, from time 0 to 2.", "1 id particle 2 t time",
                      "5 mass -", "record has 3 particles", "B, from time 0 to 2, misses 1",
                      "1 selected"):
            self.assertIn(words, told)


main()
