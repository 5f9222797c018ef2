"""Total bins over the 500 class instances in each 2D variant, or over the 3D instances.

python benchmarks/totals.py FOLDER [--algorithm NAME] [--time-limit S] [--variant O/F]...

FOLDER holds Class_01.2bp to Class_10.2bp; for `--variant 3D` it holds 1_50/1 to 8_100/10, of which
the 120 of Lodi's table 6.4 are taken. Every packing has passed the checker.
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
    "3D": "height-area",
}
BOX_FOLDERS = [f"{kind}_{n}" for n in (50, 100) for kind in (1, 4, 5, 6, 7, 8)]


def read(variant: str, folder: Path) -> list[packviz.Instance]:
    if variant == "3D":
        return [packviz.read(folder / f / str(k))[0] for f in BOX_FOLDERS for k in range(1, 11)]
    rotate, guillotine = VARIANTS[variant]
    files = sorted(folder.glob("Class_*.2bp"))
    return [i for f in files for i in packviz.read(f, rotate=rotate, guillotine=guillotine)]


def measure(variant: str, options: argparse.Namespace) -> str:
    instances = read(variant, options.folder)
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
    parser.add_argument("--variant", action="append", choices=HEURISTICS)
    parser.add_argument("--param", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--every", type=int, default=1, help="take only every n-th instance")
    options = parser.parse_args()
    for variant in options.variant or VARIANTS:
        print(measure(variant, options), flush=True)


if __name__ == "__main__":
    main()
