"""Cutting stock on the published instances with several sizes of bin, beside PackingSolver.

python benchmarks/variable_bins.py FOLDER [--every N] [--set NAME]... [--packingsolver PYTHON]

The folder has a folder for each set, with NAME_items.csv and NAME_bins.csv for each instance.
Items do not turn, cuts go from edge to edge, and a bin costs its area: the published figures
ignore the costs that Pisinger and Sigurd give. A set's figure is the mean of item area over bin
area. PackingSolver needs Python 3.12, so it runs in the interpreter that is named.
"""

import argparse
import csv
import json
import math
import subprocess
import time
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import packviz
from packviz import Instance, Item, Layout, Stock


class Target(NamedTuple):
    """A set's time limit, the figure to reach in it, and GDRR's in 600 s on 8 threads."""

    seconds: float
    figure: float
    gdrr: float


SETS = {
    "pisinger_sigurd": Target(2, 90.4, 90.66),
    "hopper_turton_m": Target(10, 97.3, 97.85),
    "ortmann": Target(5, 94.3, 95.24),
}
PACKINGSOLVER = """
import json, sys
from packingsolver import rectangleguillotine as kind
stock, items, seconds = json.load(sys.stdin)
builder = kind.InstanceBuilder()
builder.set_objective(kind.Objective.VariableSizedBinPacking)
builder.set_number_of_stages_unlimited()
for (width, height), supply in stock:
    builder.add_bin_type(width, height, cost=width * height, copies=supply or len(items))
for size in items:
    builder.add_item_type(*size, copies=1, oriented=True)
parameters = kind.OptimizeParameters()
parameters.time_limit, parameters.verbosity_level = seconds, 0
solution = kind.optimize(builder.build(), parameters).solution
bins = []
for bin in map(solution.bin, range(solution.number_of_different_bins())):
    leaves = [node for node in bin.nodes if node.d > 0 and node.item_type_id >= 0]
    placed = [{"item": node.item_type_id, "position": [node.l, node.b]} for node in leaves]
    bins.append({"size": stock[bin.bin_type_id][0], "count": bin.copies, "items": placed})
json.dump(bins, sys.stdout)
"""


def rows_of(path: Path) -> list[tuple[tuple[int, int], int | None]]:
    """The size and the copies, if they are given, of each row of a table."""
    with path.open(newline="", encoding="utf-8") as file:
        return [
            ((int(row["WIDTH"]), int(row["HEIGHT"])), int(row.get("COPIES", 0)) or None)
            for row in csv.DictReader(file)
        ]


def read(path: Path) -> Instance:
    """The instance whose items are in this file."""
    name = path.name.removesuffix("_items.csv")
    items = [Item(size, copies or 1) for size, copies in rows_of(path)]
    bins = rows_of(path.with_name(f"{name}_bins.csv"))
    stock = [Stock(size, math.prod(size), supply) for size, supply in bins]
    return Instance((), items, name=name, problem="cutting-stock", stock=stock)


def with_packingsolver(python: Path, instance: Instance, seconds: float) -> Layout:
    """With its defaults but for unlimited stages, on all cores."""
    stock = [(each.size, each.supply) for each in instance.bin_types]
    task = json.dumps([stock, instance.sizes, seconds])
    done = subprocess.run(
        [python, "-c", PACKINGSOLVER], input=task, stdout=subprocess.PIPE, text=True, check=True
    )
    return Layout.from_dict(instance, json.loads(done.stdout))


def measure(name: str, solve, instances: list[Instance], verbose: bool) -> list[float | None]:
    """Prints and returns the percentages. That of a cut list that our checker refuses is None."""
    began = time.perf_counter()
    figures = []
    for instance in instances:
        layout = solve(instance)
        figures.append(None if packviz.check(instance, layout) else 100 * layout.fill)
        if verbose:
            print(f"  {instance.name}: {figures[-1]}", flush=True)
    seconds = (time.perf_counter() - began) / len(instances)
    valid = [figure for figure in figures if figure is not None]
    failed = f"{len(figures) - len(valid)} with no valid cut list"
    print(f"  {name}: {mean(valid or [0]):.2f} %, {failed}, {seconds:.2f} s each", flush=True)
    return figures


def run_a_set(name: str, options: argparse.Namespace) -> None:
    target = SETS[name]
    seconds = options.time_limit or target.seconds
    paths = sorted((options.folder / name).glob("*_items.csv"))[:: options.every]
    if not paths:
        raise SystemExit(f"There is no instance in {options.folder / name}.")
    instances = list(map(read, paths))
    print(f"{name}, {len(instances)} instances, {seconds:g} s", end="")
    print(f" (of the whole set: at least {target.figure}, GDRR {target.gdrr})")

    def ours(instance: Instance) -> Layout:
        # Gathering the rests changes no area, and would take some of the time.
        rules = {} if options.algorithm == "column-generation" else {"empty_last": False}
        return packviz.solve(instance, options.algorithm, time_limit=seconds, **rules).layout

    def theirs(instance: Instance) -> Layout:
        return with_packingsolver(options.packingsolver, instance, seconds)

    packviz.solve(instances[0], options.algorithm, iterations=1)  # Compiling is not timed.
    figures = measure("packviz", ours, instances, options.verbose)
    if options.packingsolver:
        others = measure("packingsolver", theirs, instances, options.verbose)
        gains = [(a or 0) - (b or 0) for a, b in zip(figures, others, strict=True)]
        better, worse = sum(gain > 1e-9 for gain in gains), sum(gain < -1e-9 for gain in gains)
        print(f"  packviz is better on {better} and worse on {worse}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds a folder for each set")
    parser.add_argument("--set", action="append", choices=SETS, help="by default, all")
    parser.add_argument("--every", type=int, default=1, help="take only every n-th instance")
    parser.add_argument("--time-limit", type=float, help="by default, the set's own")
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--packingsolver", type=Path, help="a Python that has packingsolver")
    parser.add_argument("--verbose", action="store_true", help="print each instance's figure")
    options = parser.parse_args()
    for name in options.set or SETS:
        run_a_set(name, options)


if __name__ == "__main__":
    main()
