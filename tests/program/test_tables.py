"""Pasted words, and tables in and out."""
import csv
import json
import random

from harness import Case, main

ROWS = '[["a, \\"b\\"", 3, -2469/2], ["é", 12000, 1/4]]'
AWKWARD = ["=1+1", "+1", "-", "@x", "12", "1,5", "1/2", " 7", "'=", "''3", "'", "", " ", "a\nb",
           "a\rb", '"', "# x", "% y", "```", "\n```\n", "|", "---", "[1]", "sep=;", "é\t;", "NaN",
           "a|b", "'NaN"]


def literal(text):
    return json.dumps(text, ensure_ascii=False)


class Words(Case):
    def test_each_notation(self):
        for words in ("1 -2 1", "[1,-2,1]", "{1;-2;1}", "(1,-2,1)", "< 1 -2  1 >", "BR(3,{1,-2,1})",
                      "BR[3, {1, -2, 1}]", "{3, {1, -2, 1}}", "1\u00a0−2 +1", "braid(1, -2, 1)",
                      r"\sigma_1\sigma_2^{-1}\sigma_{1}",
                      r"$\sigma_1\,\sigma^{-1}_2 \cdot \sigma_1$",
                      "σ₁σ₂⁻¹σ₁", r"\sigma_1\times\sigma_2^{-1}\times\sigma_1",
                      "σ1 σ2^-1 σ1", "s0*s1^-1*s0", "s0/s1*s0", "s0*s1**(-1)*s0", "s_0.S_1.s_0",
                      "aBa", "a(bA)^0 B a", "(3, (1, -2, 1))", "[3, [1, -2, 1]]", "<1 : -2 : 1>",
                      "s0-s1s0", "x0 x1^-1 x0", "ε 1 -2 1", "(σ₂σ₁⁻¹)⁻¹σ₁"):
            done = self.dyn(input=f"braid({literal(words)})")
            self.assertEqual((done.stdout, done.stderr), ("braid(1, -2, 1)\n", ""), words)
        self.shows((r'braid("\left(\sigma_1\sigma_{12}\right)^{100}")', "braid(1, 12)^100"),
                   ('[braid(""), braid("[]"), braid("< e >")]', "[braid(), braid(), braid()]"))

    def test_printed_and_latex_forms_read_back(self):
        self.shows(("""bs = [random_braid(12, k) * random_braid(3, k % 3)^(k^9) for k in 0..40]
            bs += [(bs[5] * sigma(2)^-77)^(10^30)]
            all(bs, b -> braid(str(b)) == b and braid(latex(b)) == b)""", "true"))

    def test_nothing_is_guessed(self):
        self.fails(*((f"braid({literal(words)})", message) for words, message in (
            ("1 0", "count from 1"), ("1 - 2", "right after it"), ("1.5", "whole number"),
            ("1 a", "another notation"), ("{{1,2},{1,-2}}", "a second word"),
            ("[1 -2] 3", "strands"),
            ("(1 2", "never closed"), ("1 2)", "character 4"), ("s^3", "Sage's only generator"),
            ("BR(2,{1,2})", "more strands"), ("σ₁^", "as the power"), ("s0*", "missing"),
            ("1\u00ad2", "U+00AD"), ("(" * 999, "too deeply"), (r"\Delta", "no part"),
            ("[a,b]", "commutator"), (r"\sigma_1\cdots\sigma_4", "dots"), ("id", "identity"),
            ("σ1σ2−1", "a power needs"))),
            ('braid("1 2", 4)', "only argument"))

    def test_a_word_that_may_mean_another_is_refused(self):
        self.fails(*((f"braid({literal(word)})", advice) for advice, words in (
            ("BR(", ("(1, -2), 3", "((1, -2), 3)", "<12, (1, 11)>")),
            ("CHEVIE", ("1234", "121 212", "12")),
            ("first = 1", ("s1*s2", "x1 x2^-1", "-s2s1", "s_1.S_2")),
            ("missing value", ("NaN", "nan", "NA", "N/A", "None", " null ", "NaT", "inf", "{NaN}")),
            ("identity", ("e", "E", "[e]")),
            ("braid's name", ("Delta", "a Delta^2", "identity")), ("s1 or x1", ("f1*f2^-1", "B.1")),
            ("like a name", ("I", "TRUE", "not known", "\theta", "xyXY", "x^2 y^-1")),
            ("a colon", ("1:3", "<3 : 1 -2>", "[1:2]")),
            ("more strands", ("braid(5, n = 3)", "{2, {1, 2}}"))) for word in words))
        self.fails(('braid("s0", first = 1)', "count from 1"), ("braid(1, first = 1)", "in quotes"),
                   ('braid("1234", n = 5)', "CHEVIE"), ('braid("braid(1)", first = 0)', "from 1"),
                   ('braid("s1", first = 2)', "from 0 to 1"), ('braid("NaN", n = 20)', "missing"))

    def test_a_word_that_is_clear_is_read(self):
        self.shows(('braid("(3, (' + "0" * 10**6 + '1,))")', "braid(1, n = 3)"))
        self.shows(*((f"word(braid({arguments}))", f"[{letters}]") for arguments, letters in (
            ('"(2, (1, -2))"', "2, 1, -2"), ('"3 (1 2)^2"', "3, 1, 2, 1, 2"),
            ('"(3, (1, 2)^2)"', "3, 1, 2, 1, 2"), ('"-3, (1, 2)"', "-3, 1, 2"),
            ('"[1234]"', "1234"), ('"11 12"', "11, 12"), ('"10"', "10"),
            ('"37 52", n = 60', "37, 52"),
            (r'"a\tb"', "1, 2"), ('"d"', "4"), ('"aZ"', "1, -26"), ('"i*d"', "9, 4"),
            ('"jab", n = 11', "10, 1, 2"), (r'"\sigma_1 \times \sigma_2", n = 4', "1, 2"),
            ('"-s2^2 S1", first = 1', "-2, -2, -1"), ('"0 -0 1", first = 0', "1, -1, 2"),
            (r'"\sigma_0", first = 0', "1"))))


class Reading(Case):
    def read(self, code, contents, name="t"):
        (self.folder / name).write_bytes(contents.encode())
        return self.dyn(input=code.replace('("t"', f'("{name}"'))

    def test_braids(self):
        for contents in ("1 -2\n\n# a remark\nσ₂\n", "braid\naB\nb", "1,-2,,\r\n2,,,\r\n",
                         '"[1, -2]"\n"[2]"\n', "1.000e+00 -2.000e+00\n2.0\n", "s0*s1^-1\ns1\n",
                         "Name,Braid Notation,Positive\n3_1,{1;-2},N\n4_1,{2},Y\n",
                         "Try:\n```\naB\nb\n```\n", "| word |\n|---|\n| `aB` |\n| 2 |\n",
                         "\ufeff[1 -2]\r[2]", "My favourites\n\n1 -2\n2\n", "Results\n1 -2\n2",
                         "id,braid\na,\"braid(1, -2)\"\nb,braid(2)",
                         "k,word\na,[{1;-2};{3}]\nb,{2}",
                         "id,word\n1,1 -2\n2,2\n", "k|word\nK|Word\na|[[1,-2],[3]]\nb|[2]"):
            done = self.read('read_braids("t")', contents, "t.md" if "`" in contents else "t")
            self.assertEqual((done.stdout, done.stderr), ("[braid(1, -2), braid(2)]\n", ""),
                             contents)
        for contents, message in (("1 2\n1 ? 2\n", "t:2:3: error"), ("1\nThanks\n", "prose"),
                                  ("My favourites\ns1\ns2\n", "t:2:1: error: no index"),
                                  ("[[1,2],[3]]\n", "a second word"),
                                  ("strands,word\n3,1,2,1\n4,1,2,3\n", "has 4 cells"),
                                  ("Dear reader\n" * 500, "no line of this file"),
                                  ("braid,word\n1,2\n", "two columns")):
            done = self.read('read_braids("t")', contents)
            self.assertEqual((done.returncode, done.stderr.count("t:")), (1, 1))
            self.assertIn(message, done.stderr)

    def test_braids_keep_the_strands_that_a_table_states(self):
        for options, contents, shown in (
                ("", "Strands,word\n4,1 -2\n2,[1]\n", "[4, 2]"),
                ("", "word;number_of_strands\naB;5\n", "[5]"),
                ("", "BR(4,{1,-2})\n(5, (1,))\nbraid(1, n = 6)^99\n1,35\n", "[4, 5, 6, 36]"),
                ("", "n,word\n1,aB\n2,a\n9,a\n", "[3, 2, 2]"), ("", "n,word\n3,aB\n", "[3]"),
                (", n = 7", "n,word\n4,aB\n", "[7]"), (", first = 1", "s1*s2\n", "[3]"),
                ("", "s1*s2\ns0\n", "[4, 2]"), (", n = 13", "alAL\naB\njab\n", "[13, 13, 13]"),
                ("", "alAL\naB\n", "[13, 3]"), (", skip = 1", "Always\naB\n", "[3]")):
            done = self.read(f'[strands(b) for b in read_braids("t"{options})]', contents)
            self.assertEqual((done.stdout, done.stderr), (shown + "\n", ""), contents)
        for contents, message in (
                ("strands,word\n2,aB\n", "2:3: error: this word needs 3 strands"),
                ("strands,word\nx,aB\n", "2:1: error: the number of strands"),
                ('strands,word\n5,"BR(4,{1})"\n', "2:4: error: this word says"),
                ("4\t1 -2\n", "1:1: error: this may be one word or several columns"),
                ("Always\naB\n", "1:1: error: this may be a braid or a title"),
                ("n,word\n4,aB\n", "1:1: error: if this column is the number of strands")):
            self.assertIn("t:" + message, self.read('read_braids("t")', contents).stderr)

    def test_a_cell_that_may_be_no_braid_is_refused(self):
        for cell in ("1234", "e", "NaN", "None", "NA", "Delta", "s1*s2"):
            for contents in (f"name,braid\nk,{cell}\n", f"braid\n{cell}\n[1]\n", f"[1]\n{cell}\n"):
                self.assertRegex(self.read('read_braids("t")', contents).stderr, r"^t:2:\d: error")
        for contents in ("NaN\n[1]\n", "Delta\n[1]\n"):
            self.assertIn("t:1:1: error", self.read('read_braids("t")', contents).stderr)

    def test_a_title_that_spells_a_word(self):
        self.assertIn("1:1: error", self.read('read_braids("t")', "bad\n1 2\n").stderr)

    def test_only_a_clear_header_picks_out_coordinates(self):
        for header in ("a,b,c,d", "A1,B1,C1,D1", "a,,b,", "# coordinates a and b", "Curves A and B",
                       "a1,...,ak,b1,...,bk", "| a1 | b1 | a2 |"):
            for row in ("1,2,3,4\n", "1 2 3 4\n"):
                self.assertIn(self.read('read_curves("t")', header + "\n" + row).stdout,
                              ("", "[curve(1, 2; 3, 4)]\n"), header)
        for contents in ("a1,...,ak,b1,...,bk\n1,2", "| a1 | b1 |\n1 2"):
            self.assertIn("but the table has", self.read('read_curves("t")', contents).stderr)
        for contents in ("b₁,a₁\n2,1", "b,a\n2,1",
                         "   a1  b1\n0   1   2\n", '"b1" "a1"\n"1" 2 1\n', "name,a,b,x\nL,1,2,3"):
            self.assertEqual(self.read('read_curves("t")', contents).stdout, "[curve(1; 2)]\n",
                             contents)

    def test_tables_as_people_save_them(self):
        plain = 'name,n,x\n"a, ""b""",3,-1234.5\né,12000,0.25\n'
        for contents in (plain, plain.replace("\n", "\r\n"), plain.replace("\n", "\r"),
                         "Results of 2024,,\nExported,today,\n,,\n" + plain + ",,\n", "# " + plain,
                         'sep=;\nname;n;x\n"a, ""b""";3;-1.234,5\né;12.000;0,25\n',
                         'name\tn\tx\n"a, ""b"""\t3\t"−1,234.50"\né \t12,000\t2.5e-1\n',
                         'name,n,x\n"a, ""b""","3","-1234,5"\n"é",12\u202f000,"0,25"\n',
                         'Some results\nname  n  x\n"a, ""b"""  3  -1234.5\n é  12000  1/4\n',
                         '# Notes\nname | n | x\n--|:-:|--\na, "b" | 3 | -1234.5\n'
                         'é | 12000 | .25\n\nEnd',
                         "Here:\n\n```csv\n" + plain + "```\n"):
            done = self.read('T = read_table("t"); keys(T[1])\n[values(r) for r in T]', contents,
                             "t.md" if "--" in contents or "`" in contents else "t")
            self.assertEqual((done.stdout, done.stderr), (f'["name", "n", "x"]\n{ROWS}\n', ""),
                             contents)

    def test_headers(self):
        for contents, rows in (("1,2\n3,4\n", "[[[1, 1], [2, 2]], [[1, 3], [2, 4]]]"),
                               (",0,1\n0,5,6\n", '[[[1, 0], ["0", 5], ["1", 6]]]'),
                               ("My results\n\nx y\n1 2\n", '[[["x", 1], ["y", 2]]]'),
                               ("1,5;2\n", "[[[1, 3/2], [2, 2]]]"),
                               ("a;b\tc\td\np;q\tr\ts\n",
                                '[[["a;b", "p;q"], ["c", "r"], ["d", "s"]]]'),
                               ("who\nA B\nC D\n", '[[["who", "A B"]], [["who", "C D"]]]'),
                               ('w,n\n"1,2",1\n"1,-2",2\n',
                                '[[["w", "1,2"], ["n", 1]], [["w", "1,-2"], ["n", 2]]]')):
            done = self.read('[items(r) for r in read_table("t")]', contents)
            self.assertEqual((done.stdout, done.stderr), (rows + "\n", ""), contents)

    def test_doubt_gets_a_message(self):
        for contents, message in (
                ("a;b\n1.234;2\n", "2:1: error: this could have a decimal mark"),
                ('a,b\n"1,234",2\n', "2:2: error: this could have a decimal mark"),
                ("x\n1,5\n2,5\n", "1:1: error: this could head one column"),
                ("a,a\n1,2\n", "1:3: error: two columns"),
                ("a,b\n1,2\n3\n4,5\n", "3:1: error: .* 1 cell"),
                ('a,b\n1,2\n"x,3\n', "3:1: error: a quote"),
                ("w\n1 2\n2 1\n", "1:1: error: this could head one column"),
                ("w\n[1,2]\n[1,-2]\n", "1:1: error: this could head one column"),
                ("a,b,\nx,1,\ny,absent,ill\nz,3,\n", "2:1: error: this may be data above"),
                ("a,b,c\n1,2\n3,4\n", "1:1: error: this row has 3 cells"),
                ("a,b\n1,2\n~~~ restart\n3,4\n", "3:1: error: this row has 1 cell"),
                ("a\tb\n" + "1.234\t1\n" * 300 + "1.234.567\t1", "302:1: error: this could have"),
                ("Just a sentence.\n", "1:1: error: this file has no row"),
                ("n,1,2\n5,6,7\n", "1:1: warning: this is read as a string"),
                ("My results\nx y\n1 2\n", "2:1: warning: .* title above"),
                ("a,b\nx,1\nTotal,1\n", "3:1: warning: this last row"),
                ("a,b\n1,1\n2,2\n(3),3\n", "4:1: warning: this is read as a string")):
            self.assertRegex(self.read('read_table("t")', contents).stderr, "^t:" + message)
        self.assertIn("5:1: error: this is another table", self.read(
            'read_table("t")', "a|b\n-|-\n1|2\n\nc|d\n-|-\n3|4\n", "t.md").stderr)
        self.assertEqual(self.read('[read_table("t", mark = m)[1]["a"] for m in ".,"]',
                                   "a;b\n1.234;2").stdout,
                         "[617/500, 1234]\n")

    def test_against_csv_writer(self):
        chance = random.Random(8)
        words = ["a", "b c", "1 2", "1 -2 1", "x,y", "p;q", "m|n", 'say "so"', "two\nlines", "é",
                 "r\rs", "c\r\nd", "{1;-2}", "[1, 2]", "t\tu", "~~~", "```", "---", "#k", "(",
                 "a:b", "", "NaN", "# k", "% k"]
        code = ""
        for trial in range(600):
            width, by = 1 + trial % 5, chance.choice(",,;\t|") if trial % 5 else ","
            header = chance.sample(["id", "Braid Notation", "x y z", "v;w", "Größe", "a, b"], width)
            rows = [[chance.choice([chance.choice(words[:-2]
                                                  if width == 1 else words),  # two are comments
                                    chance.randrange(-99, 99)])
                     for _ in header] for _ in range(chance.randint(2, 6))]
            rows = [row for row in rows if any(cell != "" for cell in row)] or [[1] * width]
            with open(self.folder / f"{trial}.csv", "w", newline="", encoding="utf-8") as file:
                csv.writer(file, delimiter=by,
                           quoting=chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
                           ).writerows([header, *rows])
            code += (f'T = try(read_table("{trial}.csv"), [dict()]); if [keys(T[1])] + '
                     f'[values(r) for r in T] != {literal([header, *rows])} {{ print({trial}) }}\n')
        wrong = [(self.folder / f"{trial}.csv").read_bytes() for trial in self.output(code).split()]
        self.assertEqual(wrong, [])


class Writing(Case):
    def test_a_table_reads_back_equal(self):
        chance = random.Random(3)
        cells = [literal(text) for text in AWKWARD] + ["-7", "10^40", "1/3", "-1.234", "0"] * 3
        for trial in range(60):
            names = chance.sample(AWKWARD[:11] + ["a", "b c"], 1 + trial % 4)
            rows = ", ".join("dict([" + ", ".join(f"[{literal(name)}, {chance.choice(cells)}]"
                                                  for name in names) + "])" for _ in range(4))
            self.shows((f'rows = [{rows}]; for f in ["t.tsv", "t.csv"] {{\n'
                        "write_table(f, rows); read_table(f) == rows }", "true\ntrue"))
            with open(self.folder / "t.csv", newline="", encoding="utf-8") as file:
                table = list(csv.reader(file))
            self.assertEqual([len(row) for row in table], [len(names)] * 5)
            for cell in sum(table, []):
                self.assertNotRegex(cell, r"^\s*([=+@]|-(?![\d.]+$))")

    def test_the_first_row_keeps_its_place(self):
        for rows in ('[dict([["s", "a|b"]]), dict([["s", "c|d"]])]',
                     '[dict([["n", 1], ["inf", 2]])]',
                     '[dict([[1, "a"], [2, "b"]])]', '[dict([["sep=;", 1], ["x", 2]])]'):
            self.shows((f'write_table("t.csv", {rows}); read_table("t.csv") == {rows}', "true"))

    def test_each_format(self):
        self.output('rows = [["b_%", "x"], [braid(1, -2), 0.25], ["a|b", -1/3]]\n'
                    'for e in ["csv", "md", "tex"] { write_table("t." + e, rows) }')
        self.assertEqual((self.folder / "t.csv").read_text(),
                         '"b_%",x\n"braid(1, -2)",0.25\n"a|b",-1/3\n')
        self.assertEqual((self.folder / "t.md").read_text(),
                         "| b\\_% | x |\n|---|--:|\n| braid(1, -2) | 0.25 |\n| a\\|b | -1/3 |\n")
        self.assertIn(r"$\sigma_1\sigma_2^{-1}$ & $0.25$ \\", (self.folder / "t.tex").read_text())
        self.shows(('read_table("t.md") == read_table("t.csv")', "true"))
        self.fails(('write_table("t.xlsx", [])', ".csv, .tsv"),
                   ('write_table("t.md", [1])', "item 1"),
                   ('write_table("t.md", [[1], [1, 2]])', "row 2"),
                   ('write_table("t.md", [dict([[1, 1]]), dict([[2, 1]])])', "row 2 has no key 1"))


main()
