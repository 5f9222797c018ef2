"""Every 2D heuristic's total over the 500 class instances, and a comparison with Lodi (2000).

python benchmarks/heuristics.py FOLDER

Tables 5.1 and 5.2 give the mean of bins / L4 for each class. Classes have the files' numbers here.
"""

import argparse
import random
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from instances import PLANE, read

import packviz
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.methods.heuristic import Heuristic, Packer
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.control import Control
from packviz.solver.registry import algorithms_for, find_algorithm

NEAR, ORDERS = 0.02, 30
# In thousandths above 1.
THESIS = {
    ("finite-first-fit", "O/G"): (108, 96, 154, 100, 120, 126, 80, 90, 18, 144),
    ("finite-best-strip", "O/G"): (84, 96, 124, 100, 106, 120, 78, 84, 16, 116),
    ("floor-ceiling", "O/G"): (84, 90, 124, 60, 106, 120, 78, 84, 16, 110),
    ("knapsack-shelves", "O/G"): (82, 70, 128, 106, 100, 140, 66, 68, 14, 112),
    ("floor-ceiling", "O/F"): (78, 80, 124, 60, 106, 120, 68, 82, 16, 102),
    ("alternate-directions", "O/F"): (78, 60, 134, 56, 106, 104, 74, 78, 16, 100),
}


def bins_used(heuristic: Heuristic, instance: packviz.Instance) -> int:
    packer = Packer(heuristic, instance)
    layout = packer.layout(packer.everything, Control())
    assert not packviz.check(instance, layout)
    return layout.bin_count


def in_other_orders(heuristic: Heuristic, instances: list, bounds: list[int]) -> list[float]:
    """The heuristics sort the items, so shuffling them changes only how ties fall."""
    rng = random.Random(0)

    def ratio(instance: packviz.Instance, bound: int) -> float:
        items = rng.sample(instance.items, len(instance.items))
        return bins_used(heuristic, replace(instance, items=items)) / bound

    return [fmean(map(ratio, instances, bounds)) for _ in range(ORDERS)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 2d_class")
    instances = {variant: read(variant, parser.parse_args().folder) for variant in PLANE}
    bins = {}
    print("", *PLANE, sep=" | ")
    for each in (a for a in algorithms_for(RECTANGLES) if isinstance(a, Heuristic)):
        for variant in (v for v in PLANE if not each.refusal(instances[v][0])):
            bins[each.name, variant] = [bins_used(each, i) for i in instances[variant]]
        print(each.name, *(sum(bins.get((each.name, v), [])) or "–" for v in PLANE), sep=" | ")

    bounds = [lower_bounds(instance)["L4"] for instance in instances["O/F"]]
    print("\nOur class averages less the thesis's:")
    for key, printed in THESIS.items():
        ratios = [used / bound for used, bound in zip(bins[key], bounds, strict=True)]
        gaps = [fmean(ratios[50 * k : 50 * k + 50]) - 1 - printed[k] / 1000 for k in range(10)]
        print(*key, *(f"{gap:+.3f}" for gap in gaps))
        for k in (k for k, gap in enumerate(gaps) if abs(gap) > NEAR):
            own = instances[key[1]][50 * k : 50 * k + 50]
            means = in_other_orders(find_algorithm(key[0], RECTANGLES), own, bounds[50 * k :])
            print(
                f"  class {k + 1}: the thesis has {1 + printed[k] / 1000:.3f}; with ties in"
                f" {ORDERS} random orders we have {min(means):.3f} to {max(means):.3f}"
            )


if __name__ == "__main__":
    main()
