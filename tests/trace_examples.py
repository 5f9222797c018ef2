"""Small traces for the tests of their reader, the window and the command line."""

import json

INSTANCE = {"bin": [10, 10], "items": [{"size": [5, 10]}, {"size": [5, 10]}, {"size": [4, 4]}]}


def bins(*contents):
    """A layout, from a list of (item, x, y) for each bin."""
    return [{"items": [{"item": i, "position": [x, y]} for i, x, y in bin]} for bin in contents]


APART = bins([(0, 0, 0)], [(1, 0, 0)], [(2, 0, 0)])
TOGETHER = bins([(0, 0, 0), (1, 5, 0)], [(2, 0, 0)])
OVERLAPPING = bins([(0, 0, 0), (1, 5, 0), (2, 1, 1)])
STEPS = [
    {"layout": bins([(0, 0, 0)]), "sentence": "The first."},
    {"layout": APART, "sentence": "All apart."},
    {"layout": TOGETHER, "sentence": "Two together."},
    {"layout": OVERLAPPING, "sentence": "All in one."},
]


def write_trace(folder, lines=STEPS, heading=None, encoding="utf-8"):
    """Writes a trace. A line that is text is written as it is."""
    heading = {"instance": INSTANCE, "title": "Mine"} if heading is None else heading
    every = [heading, *lines] if heading else lines
    texts = (line if isinstance(line, str) else json.dumps(line) for line in every)
    path = folder / "run.jsonl"
    path.write_bytes("\n".join(texts).encode(encoding))
    return path
