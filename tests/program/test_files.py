"""Scripts, tables and sessions, as people really save them."""
import os
import resource
import signal
import subprocess
import time

from harness import DYN, PATIENCE, ROOT, Case, main

SCRIPT = '# café\nL = curve(1, -1;\n0, 2)\nif true {\n  print("é", i(L, curve(2, 0; -1, 3)))\n}\n'
CURVES = "[curve(1, -1; 0, 2), curve(3, 1200; 0, -7)]"


def forms(text):
    """The same text in each encoding, with each kind of line end, and with no final one."""
    for ending in ("\n", "\r\n", "\r"):
        for body in (text, text.rstrip("\n")):
            body = body.replace("\n", ending)
            for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le"):
                yield ("\ufeff" + body).encode(encoding)
            for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
                yield body.encode(encoding)


class Scripts(Case):
    def test_encodings_and_line_ends(self):
        for data in [*forms(SCRIPT), b"# caf\xe9 \xe2\n" + SCRIPT.encode()]:
            (self.folder / "a.dyn").write_bytes(data)
            self.assertEqual(self.output("", "a.dyn"), "é 8", data)
            self.assertEqual(self.dyn(input=data, encoding=None).stdout.decode(), "é 8\n", data)

    def test_a_character_or_line_end_may_straddle_a_read(self):
        for padding in range(65526, 65537):
            (self.folder / "a.dyn").write_bytes(("#" * padding + '\r\n"€"\r\nM').encode())
            done = self.dyn("a.dyn")
            self.assertEqual((done.stdout, done.stderr[:10]), ('"€"\n', "a.dyn:3:1:"))

    def test_text_from_a_pdf(self):
        self.shows(("curve(1,\u00a0\u22121;\u20090,\u200b \u20132)", "curve(1, -1; 0, -2)"),
                   ("print(“a”, “it’s”, 2 × 3 ≤ 2ˆ3, 1 ≠ 1)", "a it’s true false"),
                   ('"−“”"', '"−“”"'))
        self.fails(("1 — 2", "if this dash is a minus"), ("σ(1)", "write sigma(j)"),
                   ("2²", "power with ^"), ("print(‘a’)", "double quotes"), ("“a", "not closed"),
                   ("1\u202f000", "expected an operator"), ("“é−” + M", "<stdin>:1:8:"))

    def test_a_code_page_is_not_guessed(self):
        for data, words in ((b'"caf\xe9"', "save the file as UTF-8"), (b"1 \x96 2", "as UTF-8"),
                            ("1 + 2".encode("utf-16")[:-1], "damaged")):
            (self.folder / "a.dyn").write_bytes(data)
            done = self.dyn("a.dyn")
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(words, done.stderr)


class Tables(Case):
    def read(self, table):
        (self.folder / "t.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
        return self.dyn(input='read_curves("t.csv")')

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
                      "1,-1,0,2,,\n,,,,,\n3,\t1200,\u00a00,-7,,\n",
                      b"Kurven f\xfcr heute\n1,-1,0,2\n3,1200,0,-7\n"]:
            done = self.read(table)
            self.assertEqual((done.stdout, done.stderr), (CURVES + "\n", ""), table)

    def test_doubtful_rows_are_mentioned(self):
        for table, shown, words in (
                ("Curves on 4 punctures\n1,-1,0,2\n3,1200,0,-7", CURVES, "1:1: warning: this row"),
                ("1L,2L\n3,4\n", "[curve(3; 4)]", "1:1: warning: this row"),
                ("0,1,2,3\n", "[curve(0, 1; 2, 3)]", "header=False"),
                ("a1,b1\n", "[]", "no rows of numbers"), ("", "[]", "no rows of numbers")):
            done = self.read(table)
            self.assertEqual(done.stdout, shown + "\n")
            self.assertIn(words, done.stderr)

    def test_faults_are_errors_with_their_line(self):
        for table, place, words in (
                ("1,2,3,4\n1,2\n", "2:1", "has 2 numbers, but the first has 4"),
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
                ("".join(f"Line {k} of some prose\n" for k in range(300)), "1:1", "no row"),
                *((f"{first}\n3,4\n", "1:1", "whole number") for first in (
                    "(1,2)", "=1,=2", "\u20101,\u20102", "1\u00a02")),
                ('"1,000","2,000"\n', "1:2", "thousands"), ("1,000,-2,500\n", "1:3", "thousands"),
                ("1.0e+03 *\n1.0000 2.0000 3.0000 4.0000\n", "1:1", "rounded"),
                ("[1 2 3 4\n 5 6 7 8]\n", "1:1", "whole number"),
                (b"PK\x03\x04\x14\x00", "1:6", "not a text file")):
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
            done = self.read(table)
            self.assertEqual((done.stdout, done.stderr), (CURVES + "\n", ""), table)

    def test_two_columns_with_decimal_commas(self):
        for top in ("a1;b1\n", "# a;b\n", "sep=;\n"):
            done = self.read(top + "3,0;2,0\n-1;4,00\n")
            self.assertEqual((done.stdout, done.stderr), ("[curve(3; 2), curve(-1; 4)]\n", ""), top)
            self.assertIn("not a whole number", self.read(top + "3,5;2,0\n").stderr)
        self.assertEqual(self.read("sep=;\n1, -1; 0, 2\n").stdout, "[curve(1, -1; 0, 2)]\n")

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
