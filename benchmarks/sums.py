"""Lengths, coloured items and vectors on the published instances.

python benchmarks/sums.py FOLDER SET [--algorithm NAME] [--time-limit S]
"""

import argparse
import csv
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import packviz


class Case(NamedTuple):
    """`known` is the optimum, or the best lower bound that is published; 0 if there is none."""

    group: str
    instance: packviz.Instance
    known: int = 0


def lengths(family: str, folder: Path) -> Iterator[Case]:
    rows = (line.split() for line in (folder / "1d" / "Bounds.txt").read_text().splitlines())
    optima = {Path(row[0]).stem: row[-1] for row in rows if row}
    for path in sorted((folder / "1d" / family).glob("*.txt")):
        yield Case(path.stem.rpartition("_")[0], packviz.read(path)[0], int(optima[path.stem]))


def colours(folder: Path) -> Iterator[Case]:
    for path in sorted((folder / "colours").glob("Dataset */*/*.txt")):
        yield Case(path.parent.parent.name, packviz.read(path)[0])


def starred(folder: Path) -> Iterator[Case]:
    """With the fewest bins that will do: each folder's first instance, and ten of the Triplets."""
    root = folder / "colours"
    triplets = [f"t{n}_0{k}" for n in (60, 120, 249, 501) for k in range(2 + (n < 200))]
    with (root / "bounds_tight_sets.csv").open(newline="") as file:
        rows = {row["instance"].partition("/")[2]: row for row in csv.DictReader(file)}
    firsts = [min(each.glob("*.txt"), key=_in_order) for each in sorted(root.glob("Dataset */*"))]
    for path in (*firsts, *(root / "Triplets" / f"{name}.txt" for name in triplets)):
        row, group = rows[path.relative_to(root).as_posix()], path.relative_to(root).parts[0]
        instance = replace(packviz.read(path)[0], bins=int(row["bins"]))
        yield Case(group, instance, int(row["max_lb"]))


def _in_order(path: Path) -> tuple[int, str]:
    return len(path.name), path.name


def vectors(sizes: tuple[int, ...], folder: Path) -> Iterator[Case]:
    for kind in (1, 2, 3):
        for n in sizes:
            for path in sorted((folder / "vector").glob(f"CL_{kind}_{n}_*.vbp"), key=_in_order):
                yield Case(f"class {kind}, n = {n}", packviz.read(path)[0])


SETS = {
    "falkenauer": partial(lengths, "falkenauer"),
    "hard28": partial(lengths, "hard28"),
    "colours": colours,
    "starred": starred,
    "vectors": partial(vectors, (25, 50)),
    "vectors-100": partial(vectors, (100,)),
}


def summary(runs: list[tuple[packviz.Result, int]]) -> str:
    results, seconds = [result for result, _ in runs], [result.seconds for result, _ in runs]
    text = (
        f"{len(runs)} instances, total {sum(r.objective or 0 for r in results)},"
        f" bounds {sum(r.bound for r in results)},"
        f" {sum(r.status == 'optimal' for r in results)} proven,"
        f" {sum(r.objective is None for r in results)} with no packing,"
        f" mean {mean(seconds):.2f} s, longest {max(seconds):.2f} s"
    )
    if both := [(r.objective, known) for r, known in runs if known and r.objective]:
        gap = mean((found - known) / known for found, known in both)
        text += f"; {sum(found == known for found, known in both)} at the published value"
        text += f", mean gap {gap:.2%}"
    return text


def first_fit_decreasing() -> None:
    """All of `solve` is timed, with the bounds and the checker."""
    packviz.solve(packviz.generate(1, 10, dimensions=1), "first-fit-decreasing")
    for seed in range(5):
        instance, start = packviz.generate(1, 100_000, seed, 1), time.perf_counter()
        result = packviz.solve(instance, "first-fit-decreasing")
        print(f"{result}, {time.perf_counter() - start:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 1d, colours and vector")
    parser.add_argument("set", choices=[*SETS, "ffd"])
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--time-limit", type=float, default=10.0)
    options, groups = parser.parse_args(), defaultdict(list)
    if options.set == "ffd":
        return first_fit_decreasing()
    for group, instance, known in SETS[options.set](options.folder):
        result = packviz.solve(instance, options.algorithm, time_limit=options.time_limit)
        groups[group].append((result, known))
        print(f"{result}, published {known or '-'}, {result.seconds:.2f} s", flush=True)
    everything = [run for runs in groups.values() for run in runs]
    for group, runs in (*groups.items(), ("all", everything)):
        print(f"== {group}: {summary(runs)}")


if __name__ == "__main__":
    main()
