"""Cutting stock, strip packing and guillotine cutting.

python benchmarks/staples.py FOLDER SET [--algorithm NAME] [--time-limit S]
"""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import packviz

Case = tuple[str, packviz.Instance, int | None]
"""A group, an instance, and its optimum where its file gives that."""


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 2d_small")
    parser.add_argument("set", choices=["stock", "hopper", "gcut", "cgcut", "ngcut"])
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--time-limit", type=float, default=10.0)
    options, gaps = parser.parse_args(), []
    whole = {"stock": stock, "hopper": hopper}.get(options.set)
    cases = list(whole(options.folder) if whole else sheets(options.set, options.folder))
    packviz.solve(cases[0][1], options.algorithm, time_limit=0.1)  # Loads what it needs.
    for group, instance, optimum in cases:
        start = time.perf_counter()
        result = packviz.solve(instance, options.algorithm, time_limit=options.time_limit)
        print(f"{group}: {result}, {time.perf_counter() - start:.2f} s", flush=True)
        assert result.objective is not None
        gaps.append((abs(result.objective - (known := optimum or result.bound)), known))
    print(
        f"== {len(gaps)} instances, {sum(not gap for gap, _ in gaps)} at the optimum or bound;"
        f" largest gap {max(gap for gap, _ in gaps)}, mean {mean(g / k for g, k in gaps):.2%}"
    )


if __name__ == "__main__":
    main()
