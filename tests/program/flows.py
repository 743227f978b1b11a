"""Motions whose mixing is known, as rows [t, x1, y1, x2, y2, ...]."""
import random
from cmath import rect
from math import cos, pi, sin


def row(time, points):
    return [time] + [round(x, 9) for z in points for x in (z.real, z.imag)]


def gyre(n, periods, epsilon, seed=1):
    """The double gyre with A = 0.1 and period 10, by Runge and Kutta's method."""
    def velocity(t, points):
        a = epsilon * sin(pi * t / 5)
        for z in points:
            f, y = pi * z.real * (a * z.real + 1 - 2 * a), pi * z.imag
            yield pi / 10 * complex(-sin(f) * cos(y), cos(f) * sin(y) * (2 * a * (z.real - 1) + 1))

    chance, h = random.Random(seed), 0.25
    points = [complex(2 * chance.random(), chance.random()) for _ in range(n)]
    rows = [row(0, points)]
    for step in range(40 * periods):
        slopes = [list(velocity(step * h, points))]
        for part in (h / 2, h / 2, h):
            ahead = [z + part * v for z, v in zip(points, slopes[-1])]
            slopes.append(list(velocity(step * h + part, ahead)))
        points = [z + h / 6 * (a + 2 * b + 2 * c + d) for z, a, b, c, d in zip(points, *slopes)]
        rows.append(row((step + 1) * h, points))
    return rows


def taffy_rods(turns):
    z = rect(0.75, 2 * pi * turns)
    return [-z.conjugate(), 0j, 0.5 - z]


def taffy(turns, steps=40):
    """Its entropy is log(3 + 2√2) for each turn."""
    return [row(k / steps, taffy_rods(k / steps)) for k in range(turns * steps + 1)]


def clusters(sizes, turns):
    """The taffy puller, with each rod a cluster of particles that spins at its own speed."""
    chance = random.Random(1)
    offsets = [[rect(0.03 * chance.random(), 7 * chance.random()) for _ in range(size)]
               for size in sizes]
    return [row(k, [rod + z * rect(1, k * speed / 20)
                    for speed, rod in enumerate(taffy_rods(k / 40)) for z in offsets[speed]])
            for k in range(40 * turns + 1)]


def vortices(sizes, turns, stirs, steps=400):
    """The taffy puller, with each rod a sheared vortex whose centre turns so many times."""
    chance, steps = random.Random(1), max(6 * turns, steps)
    places = [(rod, (k + 1) / size, 7 * chance.random())
              for rod, size in enumerate(sizes) for k in range(size)]
    for k in range(steps + 1):
        rods, angle = taffy_rods(stirs * k / steps), 2 * pi * turns * k / steps
        yield row(k, [rods[rod] + rect(0.03 * r, phase + angle * (1 - r * r / 2))
                      for rod, r, phase in places])


def write(path, rows):
    path.write_text("".join(",".join(map(str, each)) + "\n" for each in rows))
    return f'T = read_trajectories("{path.name}")\n'
