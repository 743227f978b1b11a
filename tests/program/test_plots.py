"""A plot is read back from its ticks, as a reader would."""
import math
import os
import shutil
import struct
import unittest
import xml.etree.ElementTree as ElementTree

from harness import Case, main


def logarithm(label):
    """Of the number that a tick's label shows, or None if it is not positive."""
    digits, power = label.text, label[0].text.replace("−", "-") if len(label) else 0
    factor = float((digits[:-2].rstrip("×") or 1) if len(label) else digits.replace("−", "-"))
    return math.log10(factor) + int(power) if factor > 0 else None


class Plots(Case):
    def test_each_point_is_where_the_ticks_say(self):
        for ys, logarithmic in (([1, 4, 9], False), ([10**1000, 7 * 10**1000, 3 * 10**999], False),
                                ([2 * 10**6, 10**6], False), ([1, 10**1000, 10**30], True),
                                ([20, 30, 50], True), ([3, 200], True), ([5, 5], False),
                                ([11 * 10**999, 12 * 10**999], True)):
            self.output(f'plot({ys}, "p.svg"' + (', log = true)' if logarithmic else ")"))
            elements = list(ElementTree.parse(self.folder / "p.svg").getroot())
            ticks = [(float(mark.get("d").split()[2]), logarithm(label))
                     for mark, label in zip(elements, elements[1:])
                     if label.get("text-anchor") == "end" and logarithm(label) is not None]
            self.assertGreater(len(ticks), 1)
            top = ticks[-1][1]
            scale = (lambda v: v) if logarithmic else (lambda v: 10 ** (v - top))
            (y0, v0), (y1, v1) = ((y, scale(v)) for y, v in (ticks[0], ticks[-1]))
            points = [float(e.get("cy")) for e in elements if e.get("class") == "point"]
            self.assertEqual(len(points), len(ys))
            for y, true in zip(points, ys):
                self.assertAlmostEqual(y,
                                       y0 + (scale(math.log10(true)) - v0) / (v1 - v0) * (y1 - y0),
                                       delta=0.1, msg=str(ys)[:50])

    def test_the_legend_stays_text(self):
        self.output('plot([1, 2], dict([["<a> & b", [1, 2]], [3, [0, -1/2]]]), "p.svg")')
        words = [e.text for e in ElementTree.parse(self.folder / "p.svg").getroot()]
        self.assertLess({"<a> & b", "3"}, set(words))

    def test_in_the_terminal(self):
        self.environment["LC_ALL"] = "C"
        code = 'plot(dict([["up", [10^k for k in 1..5]], ["x", [500]]]), log = true)'
        lines = self.output(code).split("\n")
        self.assertTrue(all(line.isascii() and len(line) < 80 for line in lines))
        self.assertEqual([line.split()[0] for line in lines[:-2] if "*" in line],
                         ["10^5", "10^4", "10^3", "10^2", "10^1"])
        self.assertEqual([line.strip() for line in lines[-2:]], ["* up", "+ x"])

    def test_refusals(self):
        self.fails(("plot([])", "some numbers"), ('plot([1, "a"])', "item 2 is a string"),
                   ("plot([1], [1, 2])", "1 x's, but 2 y's"),
                   ('plot([1, 0], log = true)', "item 2 is 0"),
                   ("plot([[1, 2]])", "two lists"), ("plot(dict([[1, 2]]))", "keys(d)"),
                   ('plot([1], "a.svg", "lg")', "already given"), ("plot(0..10^6)", "at most"))

    @unittest.skipUnless(shutil.which("rsvg-convert"), "librsvg is not installed")
    def test_png_and_pdf(self):
        self.output('draw(sigma(1), "a.png"); plot([1, 2], "a.pdf"); draw(sigma(1), "a.svg")')
        png = (self.folder / "a.png").read_bytes()
        svg = ElementTree.parse(self.folder / "a.svg").getroot()
        points = [float(svg.get(side)[:-2]) for side in ("width", "height")]
        self.assertEqual(png[1:4], b"PNG")
        for pixels, side in zip(struct.unpack(">II", png[16:24]), points):
            self.assertAlmostEqual(pixels, 2400 * side / max(points), delta=3)
        self.assertEqual((self.folder / "a.pdf").read_bytes()[:5], b"%PDF-")

    def test_a_missing_or_failing_converter(self):
        (self.folder / "a.png").write_text("old")
        self.environment["PATH"] = str(self.folder)
        if not os.environ.get("DYN_EMULATOR"):  # which is itself on the path
            self.fails(('plot([1], "a.png")', "librsvg2-bin"))
        (self.folder / "rsvg-convert").symlink_to(shutil.which("false"))
        self.environment["PATH"] += ":" + os.environ["PATH"]
        self.fails(('plot([1], "a.png")', "could not make"))
        self.assertEqual((self.folder / "a.png").read_text(), "old")


main()
