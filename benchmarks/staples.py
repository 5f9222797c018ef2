"""Cutting stock, strip packing and guillotine cutting.

python benchmarks/staples.py FOLDER SET [--algorithm NAME] [--time-limit S]

With --peer, PackingSolver runs beside us on each sixth of the sheets with defects. It needs
Python 3.12, so the option names an interpreter that has it.
"""

import argparse
import csv
import json
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import packviz

Case = tuple[str, packviz.Instance, int | None]
"""A group, an instance, and its optimum where its file gives that."""
PEER = """
import json, sys, time
from packingsolver import rectangleguillotine as solver

sheet, defects, items, seconds = json.load(sys.stdin)
builder = solver.InstanceBuilder()
builder.set_objective(solver.Objective.Knapsack)
builder.set_number_of_stages_unlimited()
builder.set_cut_through_defects(True)
builder.add_bin_type(*sheet)
for defect in defects:
    builder.add_defect(0, *defect)
for size, value, copies in items:
    if copies:
        builder.add_item_type(*size, oriented=True, profit=value, copies=copies)
parameters = solver.OptimizeParameters()
parameters.time_limit, parameters.verbosity_level = seconds, 0
start = time.perf_counter()
solution = solver.optimize(builder.build(), parameters).solution
print(f"{solution.profit():.0f}, {time.perf_counter() - start:.2f} s")
"""
PEER_EVERY = 6


def stock(folder: Path) -> Iterator[Case]:
    for kind in (2, 3, 4):
        for seed in range(10):
            yield f"class {kind}", packviz.generate(kind, 100, seed, problem="cutting-stock"), None


def hopper(folder: Path) -> Iterator[Case]:
    for path in sorted((folder / "2d_small" / "hopper_turton_c").iterdir()):
        optimum = packviz.read(path, "hopper")[0].bin_size[1]
        yield path.stem[:2], packviz.read(path, "hopper", problem="strip")[0], optimum


def sheets(name: str, folder: Path) -> Iterator[Case]:
    paths = (folder / "2d_small" / name).iterdir()
    for path in sorted(paths, key=lambda path: (len(path.name), path.name)):
        yield name, packviz.read(path, name, problem="guillotine-knapsack")[0], None


def afsharian(folder: Path) -> Iterator[Case]:
    sheets = folder / "2d_defects" / "afsharian"
    with (sheets / "best_known.csv").open() as file:
        for row in csv.DictReader(file):
            path = sheets / f"{row['name']}_items.csv"
            instance = packviz.read(path, unlimited=True, rotate=False)[0]
            yield row["name"], instance, int(row["optimum"])


def with_packingsolver(python: str, instance: packviz.Instance, seconds: float) -> str:
    """PackingSolver's value for a sheet, with any number of stages, and its time."""
    items = zip(instance.sizes, instance.values, instance.copies, strict=True)
    defects = [(*position, *size) for position, size in instance.bin_types[0].defects]
    task = json.dumps([instance.bin_size, defects, list(items), seconds])
    ran = subprocess.run([python, "-c", PEER], input=task, capture_output=True, text=True)
    return ran.stdout.strip() or f"failed: {ran.stderr.strip()[-200:]}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 2d_small and 2d_defects")
    parser.add_argument("set", choices=["stock", "hopper", "gcut", "cgcut", "ngcut", "afsharian"])
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--time-limit", type=float, default=10.0)
    parser.add_argument("--peer", metavar="PYTHON", help="an interpreter with packingsolver")
    options, gaps = parser.parse_args(), []
    whole = {"stock": stock, "hopper": hopper, "afsharian": afsharian}.get(options.set)
    cases = list(whole(options.folder) if whole else sheets(options.set, options.folder))
    for _, instance, _ in (cases[0], cases[-1]):  # This loads what they need.
        packviz.solve(instance, options.algorithm, time_limit=0.1)
    for group, instance, optimum in cases:
        start = time.perf_counter()
        result = packviz.solve(instance, options.algorithm, time_limit=options.time_limit)
        print(f"{group}: {result}, {time.perf_counter() - start:.2f} s", flush=True)
        if options.peer and options.set == "afsharian" and len(gaps) % PEER_EVERY == 0:
            theirs = with_packingsolver(options.peer, instance, options.time_limit)
            print(f"  PackingSolver: {theirs}", flush=True)
        assert result.objective is not None
        gaps.append((abs(result.objective - (known := optimum or result.bound)), known))
    print(
        f"== {len(gaps)} instances, {sum(not gap for gap, _ in gaps)} at the optimum or bound;"
        f" largest gap {max(gap for gap, _ in gaps)}, mean {mean(g / k for g, k in gaps):.2%}"
    )


if __name__ == "__main__":
    main()
