"""Time and memory on large generated instances, whose items may rotate.

python benchmarks/scale.py growth | limits | simple

`growth` runs `auto` on 1,000 to 10,000 items, each in a new process. `limits` gives every algorithm
10,000 items, first with a time limit and then with Stop. `simple` sets `auto` beside Finite Best
Strip on up to 100,000 rectangles. Run PackViz once before, to compile it.
"""

import argparse
import multiprocessing
import random
import resource
import threading
import time
from dataclasses import replace

import packviz
from packviz.packing.problem import packing_problem_of
from packviz.solver.registry import algorithms_for
from packviz.solver.run import Run
from packviz.solver.settings import Settings

KINDS = ("2D", "2D guillotine", "2D crowded", "2D crowded guillotine", "3D", "3D crowded")


def instance_of(kind: str, n: int) -> packviz.Instance:
    """Class 5; or if crowded, some 2,500 items to a bin."""
    sides, rng = int(kind[0]), random.Random(1)
    instance = packviz.generate(5, n, 1, sides)
    if "crowded" in kind:
        sizes = [
            [rng.randint(5, 30 if sides == 2 else 130) for _ in range(sides)] for _ in range(n)
        ]
        instance = packviz.Instance([1000] * sides, sizes)
    return replace(instance, rotate=True, guillotine="guillotine" in kind)


def loaded(instance: packviz.Instance, settings: Settings, explain: bool = False) -> Run:
    for kernel in Run(replace(instance, items=instance.items[:1]), settings).preparation.kernels:
        kernel.load()
    return Run(instance, settings, explain)


def grow(kind: str, n: int, seconds: float) -> str:
    loaded(instance_of(kind, 1), Settings())
    instance, first = instance_of(kind, n), None
    began = time.perf_counter()
    run = Run(instance, Settings(time_limit=seconds), explain=False)
    for _ in run:
        first = first or (time.perf_counter() - began, run.best.bin_count)
    return (
        f"{kind}, {n}: first packing {first[0]:.2f} s, {first[1]} bins; ended after"
        f" {time.perf_counter() - began:.2f} s, {run.best.bin_count} bins, bound {run.bound};"
        f" {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f} MB"
    )


def growth(seconds: float) -> None:
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for kind in KINDS:
            for n in (1000, 3000, 10_000):
                print(pool.apply(grow, (kind, n, seconds)), flush=True)


def ending(run: Run, stop_after: float | None = None) -> float:
    """Seconds from the start, or from Stop, until the last step."""
    timer = threading.Timer(stop_after or 0, run.control.stop if stop_after else int)
    began = time.perf_counter()
    timer.start()
    for _ in run:
        pass
    seconds = time.perf_counter() - began
    timer.cancel()
    return max(0.0, seconds - (stop_after or 0))


def limits(seconds: float) -> None:
    for kind in ("2D", "2D crowded", "3D", "3D crowded"):
        instance = instance_of(kind, 10_000)
        for algorithm in algorithms_for(packing_problem_of(instance)):
            if reason := algorithm.refusal(instance):
                print(f"{kind}, {algorithm.name}: refused, since {reason}")
                continue
            settings = Settings(algorithm.name, time_limit=seconds)
            limited = ending(loaded(instance, settings))
            stopped = ending(loaded(instance, replace(settings, time_limit=None), True), 1.0)
            print(
                f"{kind}, {algorithm.name}: ended after {limited:.2f} s;"
                f" with all steps, {stopped:.2f} s after Stop",
                flush=True,
            )


def simple(seconds: float) -> None:
    for n, rotate in ((20_000, False), (20_000, True), (100_000, False)):
        rng = random.Random(1)
        sizes = [[rng.randint(20, 500) for _ in range(2)] for _ in range(n)]
        for algorithm in ("auto", "finite-best-strip"):
            instance = packviz.Instance((1000, 1000), sizes, rotate=rotate)
            result = packviz.solve(instance, algorithm, time_limit=seconds)
            print(f"{n}, {rotate=}, {algorithm}: {result.objective} bins, {result.seconds:.2f} s")


def main() -> None:
    measures = {each.__name__: each for each in (growth, limits, simple)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--time-limit", type=float, default=3.0)
    options = parser.parse_args()
    measures[options.measure](options.time_limit)


if __name__ == "__main__":
    main()
