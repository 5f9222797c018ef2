"""The published instances, from a folder that holds `2d_class` and `3d_mpv`."""

import csv
from dataclasses import replace
from pathlib import Path

import packviz

# Whether items rotate, and whether cuts are guillotine.
PLANE = {"O/F": (False, False), "R/F": (True, False), "O/G": (False, True), "R/G": (True, True)}
STAGED = {"O/3": "O/G", "R/3": "R/G"}
"""The variants with three stages of cuts, and the variant that each limits."""
SPACE = {
    "3D": [f"{kind}_{n}" for kind in range(1, 9) for n in (50, 100, 150, 200)],
    "3D-120": [f"{kind}_{n}" for kind in (1, 4, 5, 6, 7, 8) for n in (50, 100)],  # Lodi's table 6.4
}
VARIANTS = [*PLANE, *STAGED, "3D"]


def read(variant: str, folder: Path) -> list[packviz.Instance]:
    if variant in SPACE:
        files = (folder / "3d_mpv" / name / str(k) for name in SPACE[variant] for k in range(1, 11))
        return [packviz.read(file)[0] for file in files]
    if variant in STAGED:
        return [replace(instance, stages=3) for instance in read(STAGED[variant], folder)]
    rotate, guillotine = PLANE[variant]
    files = sorted((folder / "2d_class").glob("Class_*.2bp"))
    return [i for file in files for i in packviz.read(file, rotate=rotate, guillotine=guillotine)]


# Martello and Vigo (1998), table 1: the optimum of each instance in order; 0 where it is unsolved.
TABLE_1 = {
    "beng": (4, 0, 9, 11, 14, 2, 3, 5),
    "cgcut": (2, 2, 23),
    "gcut": (5, 6, 8, 14, 3, 7, 11, 0, 3, 7, 9, 16, 2),
    "ngcut": (3, 4, 3, 2, 3, 3, 1, 2, 3, 3, 2, 3),
}


def table_1(folder: Path) -> list[tuple[packviz.Instance, int]]:
    """From `2d_small`, each with its optimum."""
    found = []
    for family, optima in TABLE_1.items():
        files = sorted(
            (folder / "2d_small" / family).iterdir(), key=lambda p: (len(p.name), p.name)
        )
        found += [(packviz.read(file)[0], z) for file, z in zip(files, optima, strict=False) if z]
    return found


def best_known(variant: str, folder: Path) -> list[int]:
    """For each 2D instance, the fewest bins known with free cutting, or with three stages."""
    turning = "rotated" if variant.startswith("R") else "oriented"
    column = f"ub_{turning}_{'3stage' if variant in STAGED else 'free'}"
    with (folder / "2d_class" / "best_known.csv").open(newline="") as file:
        return [int(row[column]) for row in csv.DictReader(file)]
