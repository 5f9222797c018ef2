"""The assignment problem beside SciPy, and on the sparse classes of Lodi (2000).

python benchmarks/assignment.py [--rounds N]

Times are CPU seconds through `packviz.solve`, with the bounds and the check, and are medians over
as many seeds as there are rounds. The exit code is 1 if a dense case takes too long.
"""

import argparse
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from statistics import median
from typing import Any

from scipy.optimize import linear_sum_assignment

import packviz

MOST_RATIO = 3
DENSE = {1: "0 to 100", 2: "0 to 100,000"}
SPARSE = {8: "1%", 6: "5%", 4: "10%"}
PERCENTS_OF_PAIRS = (20, 50, 80, 90, 95, 99)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def dense_ratio(instance_class: int, rounds: int) -> float:
    """Prints the times for 1,000 × 1,000. The two take turns, so that a busy machine slows both."""
    ours, theirs = [], []
    for seed in range(rounds):
        instance = packviz.generate(instance_class, 1000, seed, problem="assignment")
        table = instance.costs.by_row.costs.reshape(instance.costs.shape).astype(float)
        seconds, result = timed(partial(packviz.solve, instance))
        ours.append(seconds)
        seconds, cells = timed(partial(linear_sum_assignment, table))
        theirs.append(seconds)
        assert (result.status, result.objective) == ("optimal", table[cells].sum())
    ratio = median(ours) / median(theirs)
    print(
        f"costs {DENSE[instance_class]:<13} PackViz {median(ours):.3f}"
        f"  SciPy {median(theirs):.3f}  ratio {ratio:.2f}"
    )
    return ratio


def print_sparse(instance_class: int, rounds: int) -> None:
    seconds: dict[int, list[float]] = {percent: [] for percent in PERCENTS_OF_PAIRS}
    for seed in range(rounds):
        for percent in PERCENTS_OF_PAIRS:
            whole = packviz.generate(instance_class, 3000, seed, problem="assignment")
            instance = replace(whole, pairs=3000 * percent // 100)
            taken, result = timed(partial(packviz.solve, instance, time_limit=None))
            assert result.status == "optimal"
            seconds[percent].append(taken)
    times = "  ".join(f"k {percent}%: {median(each):.3f}" for percent, each in seconds.items())
    print(f"{SPARSE[instance_class]:>3} of the cells  {times}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9)
    rounds = parser.parse_args().rounds
    for algorithm in "hungarian", "shortest-paths":  # Compiles the kernels, or loads them.
        packviz.solve(packviz.generate(1, 400, problem="assignment"), algorithm)
    print("Dense, 1,000 × 1,000")
    ratios = [dense_ratio(instance_class, rounds) for instance_class in DENSE]
    print("Sparse, 3,000 × 3,000, costs 0 to 100,000")
    for instance_class in SPARSE:
        print_sparse(instance_class, max(rounds // 3, 1))
    return int(max(ratios) > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
