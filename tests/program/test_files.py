"""Scripts, tables and sessions, as people really save them."""
import gzip
import io
import os
import resource
import select
import signal
import subprocess
import time
import unicodedata
import zipfile

from harness import DYN, PATIENCE, ROOT, Case, main

SCRIPT = '# café\nL = curve(1, -1;\n0, 2)\nif true {\n  print("é", i(L, curve(2, 0; -1, 3)))\n}\n'
CURVES = "[curve(1, -1; 0, 2), curve(3, 1200; 0, -7)]"
ENDINGS = ("\n", "\r\n", "\r")


def forms(text):
    """The same text with each kind of line end, with no final one, and after U+FEFF."""
    for ending in ENDINGS:
        for body in (text, text.rstrip("\n")):
            for start in ("", "\ufeff"):
                yield (start + body.replace("\n", ending)).encode()


class Scripts(Case):
    def test_line_ends(self):
        for data in forms(SCRIPT):
            (self.folder / "a.dyn").write_bytes(data)
            self.assertEqual(self.output("", "a.dyn"), "é 8", data)
            self.assertEqual(self.dyn(input=data, encoding=None).stdout.decode(), "é 8\n", data)

    def test_line_ends_change_nothing_that_is_shown_or_saved(self):
        script = ('f(x) = {\n  x # one\n}\ng = (x ->\n x)\nf\ng\nvars()\nsave("/dev/stdout")\n'
                  'draw([curve(1; 2),\n curve(0; 1)], "p.svg")\n1 +* (2\nM\n"a\\\n"b\nf(1\n  2)\n'
                  'h(a,\n b) = a\nh(1)\n1 2\nh(1,\n\n 2) +')
        seen = set()
        for data in forms(script):
            (self.folder / "a.dyn").write_bytes(data)
            done = self.dyn("--keep-going", "a.dyn", input=b"", encoding=None)
            seen.add((done.stdout, done.stderr, (self.folder / "p.svg").read_bytes()))
        self.assertEqual(len(seen), 1, [shown[:2] for shown in seen])
        self.assertIn(b"a.dyn:13:1: error: ", done.stderr)

    def test_a_session_stays_one_whatever_its_line_ends(self):
        session = self.output('x = 5; save("/dev/stdout")') + "\n"
        for data in forms(session):
            (self.folder / "s.dyn").write_bytes(data)
            self.shows(('load("s.dyn"); x', "5"))
            (self.folder / "s.dyn").write_bytes(data[:-8])
            self.fails(('load("s.dyn")', "cut short"))

    def test_a_character_or_line_end_may_straddle_a_read(self):
        for padding in range(65526, 65537):
            (self.folder / "a.dyn").write_bytes(("#" * padding + '\r\n"€"\r\nM').encode())
            done = self.dyn("a.dyn")
            self.assertEqual((done.stdout, done.stderr[:10]), ('"€"\n', "a.dyn:3:1:"))

    def test_every_space_of_unicode_is_one(self):
        spaces = [c for c in map(chr, range(0x3001)) if unicodedata.category(c) == "Zs"]
        for space in [*spaces, "\u200b", "\u2060", "\ufeff"]:
            self.shows((f'1{space}+ 2; poly("t{space}+ 1") == poly("t + 1")', "true"))

    def test_text_from_a_pdf(self):
        self.shows(("curve(1,\u00a0\u22121;\u20090,\u200b \u20132)", "curve(1, -1; 0, -2)"),
                   ("print(“a”, “it’s”, 2 × 3 ≤ 2ˆ3, 1 ≠ 1)", "a it’s true false"),
                   ('"−“”"', '"−“”"'))
        self.fails(("1 — 2", "if this dash is a minus"), ("σ(1)", "write sigma(j)"),
                   ("2²", "power with ^"), ("print(‘a’)", "double quotes"), ("“a", "not closed"),
                   ("1\u202f000", "expected an operator"), ("“é−” + M", "<stdin>:1:8:"))


class Encodings(Case):
    READERS = ("load", "read_table", "read_curves", "read_braids", "read_trajectories")

    def write(self, data, name="f"):
        (self.folder / name).write_bytes(data)

    def test_load_takes_any_encoding(self):
        for name in ("CP1252", "latin1", "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32",
                     "UTF-32LE", "GB18030"):
            for data in forms(SCRIPT) if "UTF" in name else [SCRIPT.encode()]:
                self.write(data.decode().encode(name))
                self.shows((f'load("f", encoding = "{name}")', "é 8"))

    def test_every_reader_takes_it(self):
        self.write("prix €,n\ncafé,1\n".encode("cp1252"))
        self.shows(('read_table("f", encoding = "CP1252")',
                    '[dict([["prix €", "café"], ["n", 1]])]'))
        for name, text in (("c", "1,2\n"), ("b", "1 -2\n"), ("p", "t,x,y\n0,0,0\n1,1,0\n"),
                           ("q", "t,x,y\n0,1,0.5\n1,0,0.5\n")):
            self.write(text.encode("utf-16"), name)
        self.shows(('read_curves("c", encoding = "UTF-16")', "[curve(1; 2)]"),
                   ('read_braids("b", encoding = "UTF-16")', "[braid(1, -2)]"),
                   ('braid(read_trajectories(["p", "q"], encoding = "UTF-16"))', "braid(1)"))
        self.write("0,0,0,1,0.5\n1,1,0,0,0.5\n".encode("utf-16"))
        self.shows(('braid(read_trajectories("f", encoding = "UTF-16"))', "braid(1)"))

    def test_long_text_may_grow_or_shrink(self):
        for name, letters in (("CP1252", "€"), ("UTF-16", "a\U0001d70e"),
                              ("UTF-8", "a€\U0001d70e")):
            self.write(f'x = "{letters * 100000}"'.encode(name))
            self.shows((f'load("f", encoding = "{name}"); print(x)', letters * 100000))

    def test_a_letter_that_waits_for_its_accent_is_not_lost(self):
        self.write(b"ab = 7; ab")
        self.shows(('load("f", encoding = "CP1258"); ab', "7\n7"))

    def test_other_bytes_are_an_error_with_the_line_and_the_option(self):
        for ending in ENDINGS:
            self.write(f"1{ending}{ending}# secret café{ending}".encode("cp1252"))
            for reader in self.READERS:
                self.fails((f'{reader}("f")', 'cannot read "f": line 3 is not UTF-8 text; name its '
                            'encoding, such as encoding = "CP1252"\n'))
            data = (self.folder / "f").read_bytes()
            for done in (self.dyn("f", input=b"", encoding=None),
                         self.dyn(input=data, encoding=None)):
                self.assertEqual((done.returncode, done.stdout), (1, b""))
                self.assertIn(b'line 3 is not UTF-8 text; save it as UTF-8, or use '
                              b'load(file, encoding = "CP1252")', done.stderr)
                self.assertNotIn(b"secret", done.stderr)

    def test_what_is_no_character(self):
        for name, data in (*(("UTF-8", bad) for bad in (
                b"\x96", b"\xc0\x80", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xf8\x88\x80\x80\x80",
                b"\xe2\x82", b"\xe2\x82\n")), ("CP1252", b"\x81"), ("UTF-16LE", b"1"),
                ("UTF-16LE", b"\x00\xd81\x00"), ("UCS-4BE", b"\x00\x11\x00\x00"),
                ("UCS-4BE", b"\x00\x00\xd8\x00"), ("UCS-4BE", b"\xff\xff\xff\xff")):
            for lines in (0, 40000):
                self.write(("#\n" * lines + "#").encode(name.replace("UCS-4", "UTF-32")) + data)
                self.fails((f'load("f", encoding = "{name}")', f"line {lines + 1} is not {name}"))

    def test_a_replacement_character_is_a_character(self):
        self.shows(('length("\ufffd\U0010ffff")', "2"))

    def test_names_that_are_unknown_or_would_lose_data(self):
        self.write(b"1\xff2")
        for name in ("Klingon", "", " ", "UTF-8//IGNORE", "ASCII//TRANSLIT", "//IGNORE"):
            self.fails((f'load("f", encoding = "{name}")', "iconv knows no such encoding"))

    def test_a_binary_file_is_called_that_and_not_shown(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as packed:
            packed.writestr("secret.xml", "1,2\n")
        for data in (gzip.compress(b"1,2\n"), archive.getvalue(), b"\x93NUMPY\x01\x00v\x00secret",
                     b"\x89HDF\r\n\x1a\n\x00\x00", b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR",
                     b"%PDF secret\n%\xe2\xe3\nstream\nx\x9c\x03\x00", b"secret\nsecret\x00",
                     "secret\n".encode("utf-16"), "secret\n".encode("utf-16-be")):
            self.write(data)
            for done in (self.dyn("f"), self.dyn(input=data, encoding=None),
                         *(self.dyn(input=f'{reader}("f")') for reader in self.READERS)):
                said = os.fsencode(done.stderr)
                self.assertEqual((done.returncode, len(done.stdout)), (1, 0), data)
                self.assertRegex(said, b'a compressed or binary file.*encoding = "UTF-16"')
                self.assertNotRegex(said, b"secret|[^\n -~]")
        self.write(archive.getvalue())
        self.fails(('read_table("f", encoding = "latin1")', "a compressed or binary file"))

    def test_a_bad_file_is_the_one_that_was_found(self):
        (self.folder / "in").mkdir()
        self.write(b'load("f")', "in/a.dyn")
        self.write(b"\xff", "in/f")
        self.assertIn("line 1 is not UTF-8", self.dyn("in/a.dyn").stderr)
        self.write(b"1", "in/f")
        self.write(b"\xff")
        self.assertIn("line 1 is not UTF-8", self.dyn("in/a.dyn").stderr)

    def test_the_command_line(self):
        done = self.dyn("-e", os.fsdecode(b"1\n# caf\xe9"))
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("<command line>: line 2 is not UTF-8 text", done.stderr)
        done = self.dyn("-e", "args()", "--args", "é", os.fsdecode(b"\xf4\x90\x80\x80"))
        self.assertIn("argument 2 on the command line is not in UTF-8", done.stderr)

    def test_a_pipe_is_answered_at_each_line_end(self):
        with subprocess.Popen([DYN], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, bufsize=0) as child:
            self.addCleanup(child.kill)
            for sent, answer in ((b"1\r", b"1\n"), (b'\n2\n"\xe2\x82', b"2\n"),
                                 (b'\xac"\n', '"€"\n'.encode())):
                child.stdin.write(sent)
                self.assertTrue(select.select([child.stdout], [], [], PATIENCE)[0])
                self.assertEqual(child.stdout.readline(), answer)
            child.stdin.write(b"\xe9\n")
            self.assertEqual(child.wait(PATIENCE), 1)
            self.assertIn(b"<stdin>:4:1: error: cannot read further: line 4 ", child.stderr.read())

    def test_a_message_does_not_cut_a_character(self):
        self.write(b"t,x,y\n0,0,0\n")
        for start in ("", "a"):
            code = f'try(read_trajectories("f", x = "{start}{"é" * 2000}"), last_error())'
            self.assertIn("ééé", self.output(code))


class Tables(Case):
    def read(self, table, name="t.csv", options=""):
        (self.folder / name).write_bytes(table if isinstance(table, bytes) else table.encode())
        return self.dyn(input=f'read_curves("{name}"{options})')

    def test_ordinary_forms(self):
        for table in [*forms("a1,a2,b1,b2\n1,-1,0,2\n3,1200,0,-7\n"),
                      "1;-1;0;2\n3;1200;0;-7", "1\t-1\t0\t2\n3\t1200\t0\t-7\n",
                      "     1    -1     0     2\n\n     3  1200     0    -7\n",
                      '"1","-1","0","2"\n" 3 ", "+1200" ,\'0\',"−7"\n',
                      "sep=;\nMy curves;;;\n;;;\na_1;a_2;b_1;b_2\n1,0;-1,0;0,0;2,0\n3;1200;0;-7;\n",
                      "# a1 a2 b1 b2\n# 9 9\n1.0 -1.00 0. 2.000000\n"
                      "3.000e+00 1.200E+03 -0.0e+00 -70e-1\n",
                      "1.000,-1.000,0.000,2.000\n3.000,1200.000,0.000,-7.000\n",
                      "[[ 1 -1  0  2]\n [ 3 1200  0 -7]]\n", "[1, -1, 0, 2];\n[3, 1200, 0, -7];\n",
                      "1, -1; 0, 2\n% a remark\n3, 1200; 0, -7\n",
                      "Curves on 4 punctures\n1,-1,0,2\n3,1200,0,-7",
                      "1,-1,0,2,,\n,,,,,\n3,\t1200,\u00a00,-7,,\n",
                      "Kurven für heute\n1,-1,0,2\n3,1200,0,-7\n"]:
            done = self.read(table)
            self.assertEqual((done.stdout, done.stderr), (CURVES + "\n", ""), table)

    def test_doubtful_rows_are_mentioned(self):
        for table, shown, words in (
                ("0,1,2,3\n", "[curve(0, 1; 2, 3)]", "skip = 1"),
                ("a1,b1\n", "[]", "no rows of numbers"), ("", "[]", "no rows of numbers")):
            done = self.read(table)
            self.assertEqual(done.stdout, shown + "\n")
            self.assertIn(words, done.stderr)

    def test_lines_may_be_skipped(self):
        for table, lines, shown in (("0,1,2,3\n", 0, "[curve(0, 1; 2, 3)]"),
                                    ("0,1,2,3\n\r1,2\r\n3,4", 3, "[curve(3; 4)]")):
            done = self.read(table, options=f", skip = {lines}")
            self.assertEqual((done.stdout, done.stderr), (shown + "\n", ""))

    def test_faults_are_errors_with_their_line(self):
        for table, place, words in (
                ("1,2,3,4\n1,2\n", "2:1", "has 2 cells, but the table has 4"),
                ("1,2,3\n", "1:1", "row number"), ("1,2\n1,2.5\n", "2:3", "not a whole number"),
                ("1,1/2\n", "1:3", "not a whole"), ("1,2\n1.23E+20,1\n", "2:1", "rounded"),
                ("1,9.007199254740992000e+15\n", "1:3", "rounded"), ("1e3,1\n", "1:1", "rounded"),
                ("1,,3,4\n1,2,3,4\n", "1:3", "missing"), ("NaN,NaN\n1,2\n", "1:1", "missing"),
                ("#N/A,1\n1,2\n", "1:1", "missing"), ("1,2,x,4\n1,2,3,4\n", "1:5", "whole number"),
                ("O,1\n1,2\n", "1:1", "whole number"), ("1,2\nTotal,\n", "2:1", "whole number"),
                ("1,2,x,4\n", "1:5", "whole number"), ("1;2;3;1.000\n", "1:7", "thousands"),
                ('1,"1,234"\n', "1:4", "thousands"), ("1,2\n1,1 000\n", "2:3", "whole number"),
                ("1,0;2,0\n", "1:1", "decimal commas"), ("1,2\n(3),4\n", "2:1", "whole number"),
                *((f"{header}\n1,2,3,4\n", r"1:\d", "header") for header in (
                    "a1,b1,a1,b2", "# a1,b1,a3,b3", "a1,a2,b1,x", "a0,b0,a1,b1", "b1,a1")),
                ("id,a1,b1\nx,1,\n", "2:5", "missing"), ("id,a1,b1\nx,1,2\ny,1\n", "3:1", "cells"),
                ("".join(f"Line {k} of some prose\n" for k in range(300)), "1:1", "whole number"),
                *((f"{first}\n3,4\n", "1:1", "whole number") for first in (
                    "1L,2L", "(1,2)", "=1,=2", "\u20101,\u20102", "1\u00a02")),
                ('"1,000","2,000"\n', "1:2", "thousands"), ("1,000,-2,500\n", "1:3", "thousands"),
                ("1.0e+03 *\n1.0000 2.0000 3.0000 4.0000\n", "1:1", "has 4\n"),
                ("[1 2 3 4\n 5 6 7 8]\n", "1:1", "whole number")):
            done = self.read(table)
            self.assertEqual((done.returncode, done.stdout), (1, ""), table)
            self.assertRegex(done.stderr, f"t.csv:{place}: error: .*{words}")
            self.assertLessEqual(len(done.stderr.splitlines()), 9)

    def test_a_header_finds_the_columns(self):
        for table in ("a1,b1,a2,b2\n1,0,-1,2\n3,0,1200,-7\n",
                      "# b(1) b(2) a(1) a(2)\n0 2 1 -1\n0 -7 3 1200\n",
                      ",a1,a2,b1,b2\n0,1,-1,0,2\n1,3,1200,0,-7\n",
                      'Run 7\n\nnote;B_2;A_1;A_2;B_1;x\n"two;\nlines";2,0;1,0;-1,0;0,0;0,5\n'
                      ";-7,0;3,0;1200,0;0,0;\n",
                      "# Notes\n\n| id | a1 | a2 | b1 | b2 |\n|---|--:|--:|--:|--:|\n"
                      "| p | 1 | -1 | 0 | 2 |\n| q | 3 | 1200 | 0 | -7 |\n\nThat is 2 of them.\n",
                      "Here are 2:\n```csv\n1,-1,0,2\n3,1200,0,-7\n```\nEnjoy.\n"):
            done = self.read(table, "t.md" if "--" in table or "`" in table else "t.csv")
            self.assertEqual((done.stdout, done.stderr), (CURVES + "\n", ""), table)

    def test_two_columns_with_decimal_commas(self):
        for top in ("a1;b1\n", "# a;b\n", "sep=;\n"):
            done = self.read(top + "3,0;2,0\n-1;4,00\n")
            self.assertEqual((done.stdout, done.stderr), ("[curve(3; 2), curve(-1; 4)]\n", ""), top)
            self.assertIn("not a whole number", self.read(top + "3,5;2,0\n").stderr)
        self.assertEqual(self.read("1,-1;0,2\n").stdout, "[curve(1, -1; 0, 2)]\n")

    def test_round_trip(self):
        self.shows(('Ls = [random_curve(6, 10^k) for k in 0..40]; write_curves("t.csv", Ls)\n'
                    'read_curves("t.csv") == Ls', "true"))
        self.fails(('write_curves("t.csv", [curve(1; 1), curve(1, 1; 1, 1)])', "item 2 has 4"))


class Sessions(Case):
    def test_format_1_opens_whole(self):
        self.shows((f'load("{ROOT}/tests/sessions/format-1.dyn")' + """
            [n, q, yes, L, F, b, nested, digits(), area(3)]
            s
            [r, G]""", "\n".join([
                f"[{-10**30}, -3/4, true, curve(1, -1; 0, 2), foliation(1/2; 3), (braid(1, -2)^"
                f"{10**20} * braid(3))^77 * braid(2), [[], [1, [\"x\"]]], 12, 9]",
                r'"quote \" slash \\ line \n tab \t bell \x07 é # not a comment"',
                "[1.41421356237, foliation(0.693147180560; 1/3)]"])))

    def test_saving_what_was_loaded_changes_nothing(self):
        for path in (ROOT / "tests/sessions").iterdir():
            self.output(f'load("{path}"); save("again.dyn")')
            self.assertEqual((self.folder / "again.dyn").read_text(), path.read_text())

    def test_format_2_opens_whole_whatever_hides_its_builtins(self):
        self.shows((f'dict(x) = 0; function = x -> 0; load("{ROOT}/tests/sessions/format-2.dyn")'
                    + """
            [s, d[braid(2, 1, 2)], add(1), root(16), old(3), f(3), set(1), h]
            [x == dilatation(braid(2, -1)), h == entropy(braid(1, 1, -2, -2, 1)), x in d]""",
                    '[set([1, "a", curve(0; 1)]), [1/2], 8, 4.00000, 9, 27, 5, 2.06344]\n'
                    "[true, true, true]"))

    def test_reals_keep_every_bit(self):
        use = "digits(300); print(x, x^2 - exp(1), y)"
        before = self.output("digits(200); x = exp(1/2); digits(5); y = -exp(-9999)\n"
                             'save("s.dyn")\n' + use)
        self.assertEqual(self.output('load("s.dyn")\n' + use), before)

    def test_a_damaged_session_changes_nothing(self):
        whole = "# dyn session, format 1\nx = 5\nprint(x)\ny = 123\n# end of session\n"
        for text, words in ((whole[:-19], "cut short"), (whole.replace("123", "1)3"), "found ')'"),
                            (whole.replace("format 1", "format 5"), "a later dyn")):
            (self.folder / "s.dyn").write_text(text)
            done = self.dyn(input='load("s.dyn")')
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(words, done.stderr)


class Writing(Case):
    def test_a_full_disk_leaves_the_old_file(self):
        (self.folder / "s.dyn").write_text("old")
        self.fails(('x = 1..10000; save("s.dyn", overwrite = true)', "File too large"),
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_a_kill_leaves_a_whole_file(self):
        for delay in range(10):
            process = subprocess.Popen([DYN, "-e", 'x = 1..20000; while true { save("s.dyn") }'],
                                       cwd=self.folder, env=self.environment)
            deadline = time.monotonic() + PATIENCE
            while not (self.folder / "s.dyn").exists() and time.monotonic() < deadline:
                time.sleep(0.01)
            time.sleep(delay / 200)
            process.kill()
            process.wait()
            self.shows(('load("s.dyn"); length(x)', "20000"))

    def test_links_and_permissions_stay(self):
        (self.folder / "real.dyn").touch(0o640)
        (self.folder / "link.dyn").symlink_to("real.dyn")
        self.output('x = 1; save("link.dyn")')
        self.assertIn("x = 1", (self.folder / "real.dyn").read_text())
        self.assertEqual((self.folder / "real.dyn").stat().st_mode & 0o777, 0o640)

    def test_a_failed_write_to_standard_output_is_an_error(self):
        for arguments in (["-e", "1"], ["-e", "while true { 1 }"], ["--help"], []):
            with open("/dev/full", "w") as full:
                done = self.dyn(*arguments, stdout=full, input="1\n")
            self.assertEqual(done.returncode, 1)
            self.assertIn("cannot write to standard output: No space", done.stderr)

    def test_a_closed_pipe_ends_quietly(self):
        for ignored, status in ((False, -signal.SIGPIPE), (True, 0)):
            reading, writing = os.pipe()
            os.close(reading)
            done = self.dyn("-e", "while true { 1 }", stdout=writing, restore_signals=not ignored)
            os.close(writing)
            self.assertEqual((done.returncode, done.stderr), (status, ""))


main()
