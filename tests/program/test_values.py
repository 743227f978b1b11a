"""Slices, unpacking, functions as values, sets and dictionaries, checked against Python's."""
import json
import math
import random
import re
import signal
import subprocess
from fractions import Fraction

from harness import DYN, PATIENCE, ROOT, Case, main

RELEASED_BUILTINS = """curve elementary from_extended from_arcs random_curve coords extended alpha
    beta above below punctures norm relax is_relaxed elementary_parts components num_components i
    intersection_matrix foliation sigma braid delta random_braid reverse length word twist
    half_twist
    strands writhe permutation mirror normal_form classify dilatation entropy dilatation_polynomial
    invariant_foliation reducing_curves draw explain animate abs floor min max sum gcd sqrt log exp
    digits interval load save read_curves write_curves print assert help
    vars seed time quit""".split()


class Syntax(Case):
    def test_indices_and_slices(self):
        self.shows(("x = 1..5; [x[-1], x[2..4], x[2..-1], x[-2..-1], x[4..3], x[6..5], x[[3, 1]]]",
                    "[5, [2, 3, 4], [2, 3, 4, 5], [4, 5], [], [], [3, 1]]"),
                   ('s = "aé€z"; [s[2], s[-2], s[2..3], reverse(s)]', '["é", "€", "é€", "z€éa"]'),
                   ('[c for c in "é€"]', '["é", "€"]'), ("x = [1, 2]; x[-1] = 5; x", "[1, 5]"),
                   ('[2 in 1..3, 2 not in [2], "b" in "abc", [1] in [[1]], 1 in [sqrt(1)]]',
                    "[true, false, true, true, true]"), ("2 in [sqrt(2)^2, 2]", "true"))
        self.fails(("[1][-2]", "no item -2"), ("[1][1..2]", "no item 2"), ('""[1]', "no character"),
                   ("[1][0..1]", "count from 1"), ("1 in 1", "looks in a list"),
                   ('s = "a"; s[1] = "b"', "cannot be changed"), ("2 in [sqrt(2)^2]", "too close"),
                   ("x = [1]; x[1..1] = [2]", "must be an integer"), ("set()[1]", "list(s)"))

    def test_loops_and_unpacking(self):
        self.shows(("[[x, y] for x in 1..3 if x > 1 for y in 1..x if y != 2]",
                    "[[2, 1], [3, 1], [3, 3]]"), ("[a, [b, c]] = [1, [2, 3]]; a + b * c", "7"),
                   ("x = [1, 2]; [x[1], x[2]] = [x[2], x[1]]; x", "[2, 1]"),
                   ("for [C, k] in components(3 * curve(0; 1)) { k }", "3"),
                   ("[a * b for [a, b] in [[2, 3]]]", "[6]"),
                   ("f(x) = { [x, y] = [x + 1, x]; [x, y] }; y = 0; [f(1), y]", "[[2, 1], 0]"))
        done = self.dyn("--keep-going", input="a = 0; x = [1]\n[a, b] = [1]\n[a, x[2]] = [1, 2]\n"
                        "[a, [b]] = [1, 2]\nx += 1\n[a, x]")
        self.assertEqual((done.stdout, done.stderr.count("error: ")), ("[0, [1]]\n", 4))

    def test_updates(self):
        self.shows(("x = 1; x += 2; x *= 2 + 3; x -= 1 - 2; x", "16"),
                   ("b = sigma(1); b *= sigma(2); b", "braid(1, 2)"),
                   ('s = "a"; t = s; s += "é"; [s, t, length(s)]', '["aé", "a", 2]'),
                   ("x = [[1], 2]; y = x; x[1] += [5]; x[2] *= 4; [x, y]",
                    "[[[1, 5], 8], [[1], 2]]"), ("x = [1]; x += x; x += [x]; x", "[1, 1, [1, 1]]"))

    def test_small_integers_overflow_into_large_ones(self):
        edges = [0, 1, 2, 7, 63] + [2**k + d for k in (31, 32, 62, 63) for d in (-1, 0, 1)]
        edges += [-x for x in edges[1:]]
        made = ", ".join(f"{x >> 40} * 2^20 * 2^20 + {x % 2**40 >> 20} * 2^20 + {x % 2**20}"
                         for x in edges)
        found = self.output(f"xs = [{made}]; [[x + y, x - y, x * y, -x, x < y, try(x % y, 0), "
                            "try(floor(x / y), 0), x^(y % 65)] for x in xs for y in xs]")
        self.assertEqual(json.loads(found), [
            [x + y, x - y, x * y, -x, x < y, x % y if y else 0, x // y if y else 0, x ** (y % 65)]
            for x in edges for y in edges])
        self.shows(("m = 2^62 - 1 + 2^62; [k - m for k in m - 1..m]", "[-1, 0]"))

    def test_functions_as_values(self):
        self.shows(("f = x -> x^2; g = (x, y) -> x * y; [f(3), g(2, 5), (() -> 1)()]",
                    "[9, 10, 1]"),
                   ("f(x) = 0; twice(f, x) = f(f(x)); [twice(abs, -2), twice(k -> k + 1, 1)]",
                    "[2, 3]"), ("fs = [x -> x + k for k in 1..2]; [fs[1](0), fs[2](0)]", "[1, 2]"),
                   ("add(k) = x -> y -> x + y + k; add(1)(2)(3)", "6"),
                   ("f(x) = 1; g = f; f(x) = 2; [g(0), f(0)]", "[1, 2]"),
                   ("f = x -> 1; f(x) = 2; f(0)", "2"), ("abs = 3; abs(-abs)", "3"),
                   ("f() = { k = 1; g = () -> k; k = 2; g() }; f()", "1"))
        self.fails(("(x -> x)(1, 2)", "takes 1 argument"),
                   ("(x, x) -> 1", "two parameters"), ("(1) -> 1", "must be names"),
                   ("sort([1], print)", "no value"), ('function("1 + 1")', "one definition"),
                   ("f = abs; g(h) = x -> h(x); while true { f = g(f) }", "nested too deeply"))

    def test_new_values_read_back(self):
        make = """f(x) = x + 1; old = f; f(x) = x + 2; x = 5; add(k) = x -> k(x)
            xs = [set(), dict(), set([1, [2], set(["a"])]), dict([[sigma(1), dict([[1, 2]])]]),
                  abs, f, old, (x -> x
                  + 1), add(y -> y + x), add(abs)]
        """
        self.shows((f"{make}xs == {self.output(make + 'xs')}", "true"))
        self.assertEqual(json.loads(self.output("[set([1]), dict([[1, 2]]), x -> x]", "--json")),
                         [{"set": [1]}, {"dict": [[1, 2]]}, {"function": "x -> x"}])

    def test_each_new_name_gives_way(self):
        names = set(re.findall(r"(?m)^### `(\w+)", (ROOT / "docs/functions.md").read_text()))
        self.assertLess(set(RELEASED_BUILTINS), names)
        for name in names - set(RELEASED_BUILTINS):
            self.shows((f"{name} = 3; g({name}) = {name} + 1; a = g({name})\n"
                        f"{name}(x, y) = x * y; for {name} in 5..5 {{ }}\n"
                        f'save("s.dyn"); load("s.dyn"); [a, {name}({name}, 2)]', "[4, 10]"))


class Collections(Case):
    def test_against_python(self):
        chance = random.Random(1)
        s, d, lines, expected = {}, {}, ["s = set(); d = dict(); copies = []"], []
        for step in range(1500):
            k, few = chance.randrange(60), chance.sample(range(60), 3)
            line, change = chance.choice([
                (f"s += [{k}]", lambda: s.update({k: 0})),
                (f"s = s + set({few})", lambda: s.update(dict.fromkeys(few))),
                (f"s -= set({few})", lambda: [s.pop(x, 0) for x in few]),
                (f"d[{k}] = {step}", lambda: d.update({k: step})),
                (f"d[{k}] = try(d[{k}], 0) + 1", lambda: d.update({k: d.get(k, 0) + 1})),
                (f"d += dict([[k, 0] for k in {few}])", lambda: d.update(dict.fromkeys(few, 0))),
                (f"d = d - [{k}]", lambda: d.pop(k, 0)),
                ("copies += [[s, d]]",
                 lambda: expected.append([{"set": list(s)},
                                          {"dict": list(map(list, d.items()))}]))])
            lines.append(line)
            change()
        self.assertEqual(json.loads(self.output("\n".join(lines) + "\ncopies", "--json")), expected)

    def test_equal_values_are_one_item(self):
        for items in ("2, 4/2, sqrt(4)", "braid(1, 2, 1), braid(2, 1, 2), braid(2, 1, 9, -9, 2)",
                      "braid(), braid(7, -7)",
                      "curve(1; 2), foliation(1; 2), foliation(sqrt(1); 2)",
                      "set([1, 2]), set([2, 1])", "dict([[1, 2], [3, 4]]), dict([[3, 4], [1, 2]])",
                      "sigma(1)^(10^30) * sigma(3), sigma(3) * sigma(1)^(10^30)", "x -> x, x -> x"):
            self.shows((f"length(set([{items}]))", "1"))
        self.shows(('length(set([1, "1", [1], set([1]), true, sigma(1), 1/2, braid(), 0]))', "9"))
        self.fails(("set([sqrt(2)])", "round(x, 20)"), ('dict([["a", 1]])["b"]', 'no key "b"'),
                   ("dict([1])", "a pair"), ("set() + 1", "s + [item]"),
                   ("s = set(); while true { s = set([s]) }", "nested too deeply"),
                   ("d = dict(); while true { d[1] = d }", "nested too deeply"))

    def test_the_spheres_of_the_braid_group(self):
        self.shows(("""letters = [braid(j) for j in [1, 2, 3, -1, -2, -3]]
            sphere = set([braid()]); ball = sphere
            for k in 1..4 {
                sphere = set([b * g for b in sphere for g in letters]) - ball; ball += sphere
                length(sphere)
            }""", "6\n26\n98\n338"))

    def test_growing_takes_linear_time(self):
        self.shows(("""s = set(); d = dict([[0, []]]); t = ""
            for k in 1..300000 { s = s + set([k]); d[k] = k; d[0] = d[0] + [k]; t += "x" }
            [length(s), length(d), length(d[0]), length(t), sum(s) == sum(keys(d))]""",
                    "[300000, 300001, 300000, 300000, true]"))

    def test_sorting(self):
        chance = random.Random(2)
        rows = [[chance.randrange(4) for _ in range(chance.randrange(1, 4))] for _ in range(300)]
        self.shows((f"sort({rows})", str(sorted(rows))),
                   (f"sort({rows}, r -> -r[1])", str(sorted(rows, key=lambda r: -r[0]))),
                   (f"unique({rows}, length)",
                    str([r for k, r in enumerate(rows) if len(r) not in map(len, rows[:k])])),
                   ('[p[2] for p in sort([[3, "c"], [sqrt(2)^2, "b"], [2, "a"]])]',
                    '["a", "b", "c"]'),
                   ("sort(set([curve(1; 0), curve(0; 1)]))", "[curve(0; 1), curve(1; 0)]"),
                   ("[any([]), all([]), any([false, true]), all(1..3, k -> k < 3)]",
                    "[false, true, true, false]"))
        self.fails(('sort([1, "a"])', "no order"), ("any([1])", "true or false"))


class Numbers(Case):
    def test_hexadecimal(self):
        self.shows(('[number("0x1f"), number("-0xA0")]', "[31, -160]"))
        self.fails(*((f'number("{text}")', "is not a number") for text in ("0x", "0x1g", "-", "")))

    def test_rounding_and_text(self):
        for x in (Fraction(n, 8) for n in range(-21, 22, 3)):
            self.shows((f"[ceil({x}), round({x}), round({x}, 2), number(str({x}))]",
                        f"[{math.ceil(x)}, {math.floor(x + Fraction(1, 2))}, "
                        f"{Fraction(math.floor(100 * x + Fraction(1, 2)), 100)}, {x}]"),
                       (f"print(fixed({x}, 4))", f"{float(x):.4f}"))
        self.shows(("[lcm(-4), lcm([]), product([]), product(1..5), round(1250, -2)]",
                    "[4, 1, 1, 120, 1300]"), ('split(" a  b\\n")', '["a", "b"]'),
                   ("digits(15); [sin(10^22), cos(2), pi]",
                    "[-0.852200849767189, -0.416146836547142, 3.14159265358979]"))
        self.fails(('number("1,5")', "not a number"), ('number("")', "not a number"),
                   ("round(sqrt(2)^2 / 4)", "how it rounds"), ('split("a", "")', "list(text)"),
                   ('"a" + 1', "str(x)"), ("sin(10^(10^7))", "at most"))

    def test_dilatations_compare_exactly(self):
        golden = f"{3 * 10**200 + math.isqrt(5 * 10**400)} / (2 * 10^200)"  # just below
        self.shows(("b = braid(1, -2); x = dilatation(b); y = dilatation(braid(2, -1))\n"
                    "[x == y, x <= y, x < y, entropy(b^21) == entropy((b^3 * braid())^7),\n"
                    " dilatation(b^100) == dilatation(braid(2, -1, 2, -1)^50),\n"
                    " entropy(b^(10^60)) < entropy(braid(2, -1)^(10^60 + 1)), max(x, y, 1) == y,\n"
                    f" x > {golden}, x < {golden} + 10^-199, x == {golden}]",
                    "[true, true, false, true, true, true, true, true, true, false]"),
                   ("b = braid(1, -2); x = dilatation(b); digits(100)\n"
                    "length(set([x, dilatation(b * sigma(5)), dilatation(b^2), entropy(b)]))", "3"))
        self.fails(('interval(2, 3, "dilatation", braid(1, -2)^2, 3) == 5/2', "not the dilatation"))

    def test_equal_dilatations_are_those_with_one_polynomial(self):
        self.shows(("""bs = [random_braid(4, 6) for k in 1..300]; xs = [dilatation(b) for b in bs]
            save("s.dyn"); load("s.dyn"); sorted = sort(bs, dilatation)
            [unique(bs, dilatation) == unique(bs, dilatation_polynomial),
             length(set(xs)) == length(unique(bs, dilatation_polynomial)),
             sort(xs) == [dilatation(b) for b in sorted]]""", "[true, true, true]"))


class Batches(Case):
    def test_try(self):
        done = self.dyn(input='f(x) = 1 / x; [try(f(0), last_error()), try(1, 1/0), try(x, 2)]')
        self.assertEqual((done.stdout, done.stderr), ('["division by zero", 1, 2]\n', ""))
        self.fails(("try(1/0, [][1])", "no item 1"))
        self.shows(("try(quit, 1); 2", ""))

    def test_ctrl_c_is_never_caught(self):
        process = subprocess.Popen(
            [DYN, "--keep-going", "-e",
             "f() = { while true { } }; time(1); while true { try(f(), 0); }"],
            stderr=subprocess.PIPE, env=self.environment)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 130)

    def test_keep_going(self):
        done = self.dyn("--keep-going", "-", "-e", "5", "-e", "quit", "-e", "6", input=(
            "1/0; 1\n2 $ [\n  9]; 2\nabs(1\nabs(3)\nif true { 9 9\nprint(9)\n}\nelse { 9 }\n4"))
        self.assertEqual((done.returncode, done.stdout), (1, "1\n2\n3\n4\n5\n"))
        self.assertEqual(done.stderr.count("error: "), 4)
        self.assertEqual(self.dyn("--keep-going", "-e", "1").returncode, 0)

    def test_arguments(self):
        self.assertEqual(self.output("args()", "--args", "5", "-e", "--json", "é"),
                         '["5", "-e", "--json", "é"]')


main()
