#!/usr/bin/env python3
"""Draws size against speed, as SVG, from the geometric means that the benchmark prints.

usage: make -s bench FILES=... | bench/chart.py >docs/performance.svg
"""
import math
import re
import sys

# Each codec shown, with the side of its point that the label goes on in each panel.
LABELS = {
    "hufar": ("below", "right"), "hufar -1": ("right", "above"), "hufar -9": ("below", "below"),
    "hufar -H": ("right", "above"), "huff0": ("above", "left"), "lz4": ("left", "below"),
    "gzip -6": ("above", "above"), "zstd -1": ("above", "above"), "zstd -3": ("below", "left"),
    "zstd -9": ("right", "below"),
}
OFFSETS = {"right": (9, 4, "start"), "left": (-9, 4, "end"),
           "above": (0, -10, "middle"), "below": (0, 19, "middle")}
PANEL_WIDTH, PANEL_HEIGHT, LEFT, TOP, GAP = 370, 260, 60, 40, 40


def read_means(lines):
    """Maps each codec to its size, its compression speed and its decompression speed."""
    means = {}
    for line in lines:
        fields = re.split(r"\s{2,}", line.strip())
        if fields[0] == "geometric mean" and fields[1] in LABELS:
            means[fields[1]] = [float(field) for field in fields[2:5]]
    return means


def text(x, y, words, anchor="middle", style=""):
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" {style}>{words}</text>'


def rule(x1, y1, x2, y2):
    return f'<path d="M{x1:.0f} {y1:.0f}L{x2:.0f} {y2:.0f}" stroke="#e2e2e2"/>'


def panel(means, column, title):
    left = LEFT + (column - 1) * (PANEL_WIDTH + GAP)
    speeds = [speed for figures in means.values() for speed in figures[1:]]
    slowest, fastest = math.log(min(speeds) / 1.5), math.log(max(speeds) * 1.5)
    sizes = [figures[0] for figures in means.values()]
    smallest, largest = min(sizes) // 10 * 10, max(sizes) // 10 * 10 + 10

    def x(speed):
        return left + PANEL_WIDTH * (math.log(speed) - slowest) / (fastest - slowest)

    def y(size):
        return TOP + PANEL_HEIGHT * (1 - (size - smallest) / (largest - smallest))

    yield text(left + PANEL_WIDTH / 2, TOP - 16, title, style='font-weight="bold" font-size="14"')
    yield text(left + PANEL_WIDTH / 2, y(smallest) + 38, "MB/s on one thread (log scale)")
    for size in range(int(smallest), int(largest) + 1, 10):
        yield rule(left, y(size), left + PANEL_WIDTH, y(size))
        if column == 1:
            yield text(left - 6, y(size) + 4, size, "end")
    for speed in (10, 30, 100, 300, 1000, 3000, 10000, 30000):
        if slowest < math.log(speed) < fastest:
            yield rule(x(speed), TOP, x(speed), y(smallest))
            yield text(x(speed), y(smallest) + 17, f"{speed:,}")
    for name, figures in means.items():
        colour = "#c2410c" if name.startswith("hufar") else "#475569"
        at_x, at_y = x(figures[column]), y(figures[0])
        dx, dy, anchor = OFFSETS[LABELS[name][column - 1]]
        yield f'<circle cx="{at_x:.0f}" cy="{at_y:.0f}" r="5" fill="{colour}"/>'
        yield text(at_x + dx, at_y + dy, name, anchor, f'fill="{colour}"')


def main():
    means = read_means(sys.stdin)
    if not means:
        sys.exit("chart.py: no geometric means in the input: measure two files or more")
    width, height = LEFT + 2 * PANEL_WIDTH + GAP + 20, TOP + PANEL_HEIGHT + 52
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
          'font-family="sans-serif" font-size="12" fill="#222">')
    print('<rect width="100%" height="100%" fill="white"/>')
    print(text(-TOP - PANEL_HEIGHT / 2, 20, "size, % of the input", style='transform="rotate(-90)"'))
    print(*panel(means, 1, "Compress"), *panel(means, 2, "Decompress"), "</svg>", sep="\n")


main()
