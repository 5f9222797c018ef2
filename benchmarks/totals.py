"""Total bins over the 500 class instances, for each of the four variants.

python benchmarks/totals.py FOLDER [--algorithm NAME] [--time-limit S] [--variant O/F]...

FOLDER holds Class_01.2bp to Class_10.2bp. Every packing has passed the checker.
"""

import argparse
import time
from pathlib import Path

import packviz

VARIANTS = {"O/G": (False, True), "R/G": (True, True), "O/F": (False, False), "R/F": (True, False)}
HEURISTICS = {
    "O/G": "knapsack-shelves",
    "R/G": "knapsack-shelves",
    "O/F": "alternate-directions",
    "R/F": "touching-perimeter",
}


def measure(variant: str, options: argparse.Namespace) -> str:
    rotate, guillotine = VARIANTS[variant]
    files = sorted(options.folder.glob("Class_*.2bp"))
    instances = [i for f in files for i in packviz.read(f, rotate=rotate, guillotine=guillotine)]
    algorithm = HEURISTICS[variant] if options.algorithm == "heuristic" else options.algorithm
    parameters = dict(text.split("=") for text in options.param)
    began = time.perf_counter()
    results = [
        packviz.solve(instance, algorithm, time_limit=options.time_limit, **parameters)
        for instance in instances[:: options.every]
    ]
    return (
        f"{variant} {algorithm}: {sum(r.objective for r in results)} bins on {len(results)}"
        f" instances, bounds {sum(r.bound for r in results)},"
        f" {sum(r.status == 'optimal' for r in results)} proven optimal,"
        f" longest run {max(r.seconds for r in results):.3f} s,"
        f" {time.perf_counter() - began:.0f} s in all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--algorithm", default="tabu", help="or 'heuristic': the variant's own")
    parser.add_argument("--time-limit", type=float, default=1.0)
    parser.add_argument("--variant", action="append", choices=VARIANTS)
    parser.add_argument("--param", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--every", type=int, default=1, help="take only every n-th instance")
    options = parser.parse_args()
    for variant in options.variant or VARIANTS:
        print(measure(variant, options), flush=True)


if __name__ == "__main__":
    main()
