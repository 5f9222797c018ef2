"""Total bins over the 500 class instances in each 2D variant, and over the 320 of boxes.

python benchmarks/totals.py FOLDER [--algorithm NAME] [--time-limit S] [--variant O/F]...

Every packing has passed the checker, and no bound exceeds a known value. One that beats a best
known value with free cuts is kept in `records/`. O/3 and R/3 allow three stages of cuts.
"""

import argparse
import json
import time
from pathlib import Path

from instances import PLANE, SPACE, STAGED, VARIANTS, best_known, read

import packviz
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.solution import Solution

HEURISTICS = {
    **dict.fromkeys(["O/G", "R/G", *STAGED], "knapsack-shelves"),
    **dict.fromkeys(SPACE, "height-area"),
    "O/F": "alternate-directions",
    "R/F": "touching-perimeter",
}
RECORDS = Path(__file__).parent / "records"


def solve(instance: packviz.Instance, settings: Settings, threads: int, enough: int) -> Solution:
    """The solver never learns of `enough`; it is stopped from outside."""
    run = Run(instance, settings, explain=False, threads=threads)
    for _ in run:
        if run.best and run.best.bin_count <= enough:
            run.control.stop()
    return run.solution()


def keep(result: Solution, variant: str, index: int, known: int) -> None:
    """Without the sizes, which are the published instance's: [item, x, y, 1 if turned]."""
    kind, number, sizes = index // 50 + 1, index % 50 + 1, result.instance.sizes
    bins = [
        [[piece.item, *position, int(size != sizes[piece.item])] for piece, position, size in held]
        for held in (bin.placements for bin in result.layout.bins)
    ]
    head = {"class": kind, "instance": number, "variant": variant, "best_known": known}
    path = RECORDS / f"class{kind:02}-{number:02}-{variant.replace('/', '')}.json"
    if not path.exists() or len(bins) < len(json.loads(path.read_text())["bins"]):
        RECORDS.mkdir(exist_ok=True)
        path.write_text(json.dumps({**head, "bins": bins}, separators=(",", ":")) + "\n")


def measure(variant: str, options: argparse.Namespace) -> str:
    instances = read(variant, options.folder)
    known = best_known(variant, options.folder) if variant not in SPACE else [0] * len(instances)
    algorithm = HEURISTICS[variant] if options.algorithm == "heuristic" else options.algorithm
    parameters = dict(text.split("=") for text in options.param)
    time_limit = options.time_limit if options.iterations is None else None
    settings = Settings(algorithm, parameters, time_limit, options.iterations, seed=options.seed)
    began, results, above = time.perf_counter(), [], 0
    for index in range(0, len(instances), options.every):
        instance, bins = instances[index], known[index]
        results.append(solve(instance, settings, options.threads, bins * options.stop_at_known))
        assert not bins or results[-1].bound <= bins, f"{instance.name}: a bound is too high"
        above += 0 < bins < results[-1].objective
        if results[-1].objective < bins and variant in PLANE:
            keep(results[-1], variant, index, bins)
    rule = "three stages" if variant in STAGED else "free cuts"
    comparison = "" if variant in SPACE else f" {above} above the best known with {rule},"
    return (
        f"{variant} {algorithm}: {sum(r.objective for r in results)} bins on {len(results)}"
        f" instances, bounds {sum(r.bound for r in results)},"
        f" {sum(r.status == 'optimal' for r in results)} proven optimal,{comparison}"
        f" longest run {max(r.seconds for r in results):.3f} s,"
        f" {sum(r.iterations for r in results) / sum(r.seconds for r in results):.0f} iterations a"
        f" second, {time.perf_counter() - began:.0f} s in all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="it holds 2d_class and 3d_mpv")
    add("--algorithm", default="auto", help="or 'heuristic': the variant's own")
    add("--time-limit", type=float, default=1.0)
    add("--iterations", type=int, help="in place of the time limit, for the same result anywhere")
    add("--threads", type=int, default=1)
    add("--seed", type=int, default=0)
    add("--variant", action="append", choices=HEURISTICS)
    add("--param", action="append", default=[], metavar="KEY=VALUE")
    add("--every", type=int, default=1, help="take only every n-th instance")
    add("--stop-at-known", action="store_true", help="in 2D, at the best known value")
    options = parser.parse_args()
    for variant in options.variant or VARIANTS:
        print(measure(variant, options), flush=True)


if __name__ == "__main__":
    main()
