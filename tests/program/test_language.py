from harness import Case, main


class Language(Case):
    def test_main_job(self):
        self.shows(("M = curve(2,0,-1,3); L = curve(1,-1,0,2); b = relax(L); "
                    "i(L, sigma(3)^2 * M)", "44"))

    def test_numbers(self):
        self.shows(("-2^2", "-4"), ("2^3^2", "512"), ("2^-1*3", "3/2"), ("0.25", "1/4"),
                   ("1e6", "1000000"), ("1.5e-3", "3/2000"), (".5", "1/2"), ("010", "10"),
                   ("-7 % 3", "2"), ("7 % -3", "-2"), ("7/2 % (2/3)", "1/6"), ("0^0", "1"),
                   ("(-1)^(10^30 + 1)", "-1"), ("(-2/3)^-3", "-27/8"), ("10 - 3 - 2", "5"),
                   ("2^63", str(2**63)), ("-(2^64) + 1", str(1 - 2**64)), ("2 * (3 + 4)", "14"),
                   ("12345678901234567890", "12345678901234567890"), ("gcd(-4)", "4"),
                   ("sum([])", "0"), ("+3", "3"))

    def test_logic(self):
        self.shows(("not 1 == 2", "true"), ("true or 1/0 == 1", "true"),
                   ("false and 1/0 == 1 or true", "true"), ('"a" < "b"', "true"),
                   ("[1 <= 1, 1 < 1, 2 > 1, 1 >= 2, 1 != 2]", "[true, false, true, false, true]"),
                   ('[1, [2]] == [1, [2]] and 1 != "1"', "true"))

    def test_what_is_shown(self):
        self.shows(("1; 2\n3;\nx = 4", "2"), ("5\n6;\nans + 1", "5\n6"),
                   ("f() = { 1\n 2\n return 3 }\nf()", "3"), ("for k in 1..2 { k }", "1\n2"),
                   ("for k in 1..2 { k; }", ""), ("1 # one\n# two\n\n2", "1\n2"),
                   ('print("a", 1, ["b"])', 'a 1 ["b"]'), ("1\nquit\n2", "1"))

    def test_continuation(self):
        self.shows(("1 +\n\n2", "3"), ("[1,\n2\n,]", "[1, 2]"), ("x =\n 2\nx", "2"),
                   ("if false { 1 }\n# why\nelse { 2 }", "2"), ("if true\n{ 1 }\n2", "1\n2"),
                   ("curve(1,\n2;\n3, 4)", "curve(1, 2; 3, 4)"))

    def test_control(self):
        self.shows(("if false { 1 } else if true { 2 } else { 3 }", "2"),
                   ("k = 0; while true { k = k + 1; if k % 2 == 0 { continue }\n"
                    "if k > 4 { break }; k }", "1\n3"),
                   ("for k in 1..10^30 { if k == 3 { break } }; k", "3"),
                   ("[k^2 for k in 1..9 if k % 2 == 1]", "[1, 9, 25, 49, 81]"), ("3..2", "[]"))

    def test_functions_and_scope(self):
        self.shows(("f(n) = { if n == 0 { return 1 }; return n * f(n - 1) }; f(20)",
                    "2432902008176640000"),
                   ("x = 1; f() = { x = 1; x = x + 1; x }; [f(), x]", "[2, 1]"),
                   ("x = 1; g() = x; f(x) = g(); f(2)", "1"),
                   ("k = 7; [k for k in 1..2]; k", "7"),
                   ("i = 3; beta = curve(0; 1); i(beta, beta) + i", "3"),
                   ("f() = { f() = 2; return 1 }; [f(), f()]", "[1, 2]"))

    def test_lists_are_values(self):
        self.shows(("x = [1, [2, 3]]; y = x; x[2][1] = 9; [x, y]", "[[1, [9, 3]], [1, [2, 3]]]"),
                   ("x = [1]; y = x; x = x + [2]; x = x + x; [x, y]", "[[1, 2, 1, 2], [1]]"),
                   ("x = [1]; x[1] = x; x", "[[1]]"),
                   ("x = [1]; f(x) = { x[1] = 2; x = x + [3]; x }; [f(x), x]", "[[2, 3], [1]]"),
                   ("x = [1]; f(x) = { x = x + [3]; x }; [f(x), x]", "[[1, 3], [1]]"))

    def test_constructors(self):
        for form in ["1,-1,0,2", "1,-1; 0,2", "[1,-1], [0,2]", "[1,-1,0,2]", "[1,-1]; 0, 2"]:
            self.shows((f"curve({form})", "curve(1, -1; 0, 2)"))
        self.shows(("braid([1,-2])", "braid(1, -2)"), ("braid()", "braid()"),
                   ("braid(2, 1) * braid(1, 2)^1e6", "braid(2, 1) * braid(1, 2)^1000000"),
                   ("3 * curve(1; 2)", "curve(3; 6)"), ("delta(2, 4)", "braid(2, 3, 2)"),
                   ("2/3 * foliation(3/4; 3)", "foliation(1/2; 2)"),
                   ("sigma(1) * foliation(0; -1/2)", "foliation(-1/2; 0)"))

    def test_matrices(self):
        self.shows(("intersection_matrix([])", "[]"),
                   ("intersection_matrix([curve(1; 1)], [])", "[[]]"),
                   ("Ls = [random_curve(5, 10^k) for k in 1..30]; Ms = [Ls[3], Ls[25]]\n"
                    "intersection_matrix(Ls, Ms) == [[i(L, M) for M in Ms] for L in Ls]", "true"))

    def test_huge_braids(self):
        self.shows(("length(relax(curve(10^100; 1))) == 2 * 10^100", "true"),
                   ("sigma(1)^(10^100) * curve(0; -1) == curve(-1; 10^100 - 1)", "true"),
                   ("k = 10^100; sigma(2) * sigma(1)^k * sigma(2)^-1 == "
                    "sigma(1)^-1 * sigma(2)^k * sigma(1)", "true"),
                   ("sigma(1)^(10^100) == sigma(1)^(10^100 + 2)", "false"),
                   ("b = sigma(1); for k in 1..300 { b = b * b }; length(b) == 2^300", "true"))

    def test_printed_values_read_back(self):
        make = r'''seed(3)
            xs = [random_curve(k, 10^(5 * k)) for k in 3..9] + [random_braid(5, 300), braid(), -3/4]
            xs = xs + [relax(curve(10^30, 7; 1, -10^20)), foliation(1/2, 3; -5/7, 0), [[], [true]]]
            xs = xs + [(braid(1, -2)^(10^30) * sigma(3))^-77 * sigma(1), "a\"\\\n\t\x01é"]
        '''
        self.shows((f"{make}xs == {self.output(make + 'xs')}", "true"))

    def test_seeds_are_fixed_for_ever(self):
        # From the published outputs of SplitMix64 for the seed 1234567.
        outputs = [6457827717110365317, 3203168211198807973, 9817491932198370423]
        letters = [(-1) ** (x % 18) * (x % 18 // 2 + 1) for x in reversed(outputs)]
        self.shows(("seed(1234567); word(random_braid(10, 3))", str(letters)),
                   ("seed(1234567); coords(random_curve(3, 127))",
                    str([x % 256 - 127 for x in outputs[:2]])))

    def test_load(self):
        (self.folder / "lib").mkdir()
        (self.folder / "lib/a.dyn").write_text('load("b.dyn")\nx = f(2)\n')
        (self.folder / "lib/b.dyn").write_text("f(k) = 1 / k\n")
        self.shows(('load("lib/a.dyn"); x', "1/2"))
        self.fails(('load("lib/a.dyn"); f(0)', "lib/b.dyn:1:8: error: division by zero"),
                   ('load("none.dyn")', 'cannot read "none.dyn": No such file'))


main()
