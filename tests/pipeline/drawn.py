"""Tests of what gnuplot draws. read-figure gives a figure's panels in the units of their axes,
which it takes from the labels of the tics; pipeline/check/drawing.hpp has the format."""
import json
import re

import numpy as np
from harness import PipelineTest, read_json

# As a share of an axis. The SVG gives a position to about 2e-5, and some tables have six digits.
POSITION = 2e-4
COLOUR = 0.01  # As a share of the colour bar, which has 128 steps.
DIGIT_WIDTH = 0.636  # Of DejaVu Sans, in units of the font size.
FIXED, VAMP, PINNED = "#0072b2", "#d55e00", "#009e73"  # The colours of the algorithms.


def share(axis, values):
    """How far along an axis the values lie, from 0 to 1."""
    values = np.concatenate([axis["range"], np.ravel(values)]).astype(float)
    if axis["scale"] == "logarithmic":
        values = np.log(np.maximum(values, 1e-320))
    return (values[2:] - values[0]) / (values[1] - values[0])


def titled(panel, title):
    [series] = [series for series in panel["series"] if series["title"] == title]
    return series


def having(panel, part):
    """The series that have lines, marks, bars, areas or labels."""
    return [series for series in panel["series"] if series[part]]


def key(panel):
    return [series["title"] for series in panel["series"] if series["title"]]


def corners(series):
    return np.reshape([corner for line in series["lines"] for corner in line], (-1, 2))


class Point:
    """The readings of every seed of one point of an experiment."""

    def __init__(self, folder):
        model = read_json(folder / "point.json")["model"]
        self.model, self.samples = model, model["samples"]
        self.alpha, self.noise = model["samples"] / model["features"], model["noise_variance"]
        self.seeds = [read_json(file)["readings"]
                      for file in sorted(folder.glob("*/readings.json"))]

    def draws(self, reading):
        return np.array([seed[reading] for seed in self.seeds])

    def mean(self, reading):
        return self.draws(reading).mean(axis=0)

    def error(self, reading):
        return self.draws(reading).std(axis=0, ddof=1) / len(self.seeds) ** 0.5


def means(points, reading):
    """For each point, the mean of a reading's first entry; and then their standard errors."""
    return (np.array([point.mean(reading)[0] for point in points]),
            np.array([point.error(reading)[0] for point in points]))


class FigureTest(PipelineTest):
    def points(self, experiment, pattern="*", order=lambda point: point.samples):
        folders = sorted((self.dir / "data/cache/sweeps" / experiment).glob(pattern))
        self.assertTrue(folders, pattern)
        return sorted(map(Point, folders), key=order)

    def figure(self, stem):
        """The figure's panels, once each axis is known to be legible."""
        drawing = json.loads(self.stage("read-figure", stem).stdout)
        self.texts = "\n".join(drawing["texts"])
        for panel in drawing["panels"]:
            for name in {"x", "y", "colour"} & set(panel):
                with self.subTest(figure=str(stem), panel=panel["title"], axis=name):
                    self.assert_legible(panel[name], across=name == "x")
        return drawing["panels"]

    def assert_legible(self, axis, across):
        """Enough tics to read a scale from, and no label that touches the next."""
        tics = axis["tics"]
        labels = [tic["label"] for tic in tics]
        self.assertGreaterEqual(len(tics), 2, labels)
        if any(labels):  # A panel may share the labels of its neighbour.
            self.assertEqual(len(set(labels)), len(labels), labels)
        for first, second in zip(tics, tics[1:]):
            digits = len(re.sub(r"[\^_]", "", first["label"] + second["label"])) / 2
            self.assertGreater(second["distance"] - first["distance"],
                               DIGIT_WIDTH * digits if across else 1, labels)

    def assert_axes(self, panel, x_label, x_scale, y_label, y_scale):
        self.assertEqual([panel[name][part] for name in "xy" for part in ("label", "scale")],
                         [x_label, x_scale, y_label, y_scale])

    def assert_same_places(self, axis, drawn, expected, tolerance=POSITION):
        self.assertGreater(np.size(expected), 0)
        np.testing.assert_allclose(share(axis, drawn), share(axis, expected).squeeze(), rtol=0,
                                   atol=tolerance)

    def assert_marks(self, panel, series, x, y, error=None, ends=None):
        """Every point is drawn, in this order, with a bar of that error or with those ends."""
        marks = np.reshape([mark[:2] for mark in series["marks"]], (-1, 2))
        self.assert_same_places(panel["x"], marks[:, 0], x)
        self.assert_same_places(panel["y"], marks[:, 1], y)
        if error is not None:
            ends = np.subtract(y, error), np.add(y, error)
        if ends is None:
            return self.assertEqual(series["bars"], [])
        bars = np.reshape(series["bars"], (-1, 3))
        self.assert_same_places(panel["x"], bars[:, 0], x)
        for drawn, expected in zip(bars.T[1:], ends):
            self.assert_same_places(panel["y"], drawn, np.clip(expected, *panel["y"]["range"]))

    def assert_line(self, panel, series, x, y):
        """The line has these corners in this order, as far as they lie within the frame."""
        def inside(points):
            places = np.array([share(panel[name], points[:, k]) for k, name in enumerate("xy")])
            return points[(abs(places - 0.5) < 0.5 - 5 * POSITION).all(axis=0)]

        drawn, expected = inside(corners(series)), inside(np.c_[x, y].astype(float))
        self.assert_same_places(panel["x"], drawn[:, 0], expected[:, 0])
        self.assert_same_places(panel["y"], drawn[:, 1], expected[:, 1])

    def assert_passes_through(self, panel, series, x, y, tolerance):
        """For points between a line's corners, which it misses by up to `tolerance` of the axis."""
        line = corners(series)
        self.assertGreater(np.size(x), 0)
        height = np.interp(share(panel["x"], x), share(panel["x"], line[:, 0]),
                           share(panel["y"], line[:, 1]))
        np.testing.assert_allclose(height, share(panel["y"], y), rtol=0, atol=tolerance)

    def assert_graph_of(self, panel, series, function):
        """Each corner of the line lies on the function's graph, but for those cut by the frame."""
        line = corners(series)
        whole = abs(share(panel["y"], line[:, 1]) - 0.5) < 0.5 - POSITION
        self.assert_same_places(panel["y"], line[whole, 1], function(line[whole, 0]), 5 * POSITION)

    def assert_slope(self, series, exponent):
        logarithms = np.log(corners(series))
        self.assertAlmostEqual(np.polyfit(*logarithms.T, 1)[0], exponent, 3)
