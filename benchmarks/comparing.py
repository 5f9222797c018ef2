"""Times the comparison of two packings with thousands of bins."""

import random
import time

import packviz
from packviz.solver.comparison import NamedSolution, compare
from packviz.solver.draft import draft_of


def instance_of(kinds: int, items: int) -> packviz.Instance:
    """So many rectangles of so many random sizes, of which about four fill a bin."""
    draw = random.Random(1)
    sizes = [(draw.randint(200, 700), draw.randint(200, 700)) for _ in range(kinds)]
    return packviz.Instance((1000, 1000), [packviz.Item(size, items // kinds) for size in sizes])


def packed(instance: packviz.Instance, algorithm: str) -> NamedSolution:
    layout = packviz.solve(instance, algorithm, time_limit=None).layout
    return NamedSolution(algorithm, draft_of(instance, layout).as_checked())


def main() -> None:
    small = instance_of(kinds=20, items=20)
    compare(packed(small, "finite-first-fit"), packed(small, "maxrects"))  # It imports SciPy.
    print("| Items | Sizes | Bins | CPU seconds | Matching |\n|---|---|---|---|---|")
    for kinds, items in ((10_000, 10_000), (200, 10_000), (10, 10_000), (40_000, 40_000)):
        instance = instance_of(kinds, items)
        left, right = packed(instance, "finite-first-fit"), packed(instance, "finite-best-strip")
        began = time.process_time()
        sentence = compare(left, right).sentence
        seconds = time.process_time() - began
        matching = "in batches" if "batches" in sentence else "optimal"
        print(f"| {items:,} | {kinds:,} | {left.draft.value:,} | {seconds:.2f} | {matching} |")


if __name__ == "__main__":
    main()
