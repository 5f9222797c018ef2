"""The published instances, from a folder that holds `2d_class` and `3d_mpv`."""

import csv
from pathlib import Path

import packviz

# Whether items rotate, and whether cuts are guillotine.
PLANE = {"O/F": (False, False), "R/F": (True, False), "O/G": (False, True), "R/G": (True, True)}
SPACE = {
    "3D": [f"{kind}_{n}" for kind in range(1, 9) for n in (50, 100, 150, 200)],
    "3D-120": [f"{kind}_{n}" for kind in (1, 4, 5, 6, 7, 8) for n in (50, 100)],  # Lodi's table 6.4
}
VARIANTS = [*PLANE, "3D"]


def read(variant: str, folder: Path) -> list[packviz.Instance]:
    if variant in SPACE:
        files = (folder / "3d_mpv" / name / str(k) for name in SPACE[variant] for k in range(1, 11))
        return [packviz.read(file)[0] for file in files]
    rotate, guillotine = PLANE[variant]
    files = sorted((folder / "2d_class").glob("Class_*.2bp"))
    return [i for file in files for i in packviz.read(file, rotate=rotate, guillotine=guillotine)]


def best_known(variant: str, folder: Path) -> list[int]:
    """For each 2D instance, the fewest bins known with free cutting."""
    column = "ub_rotated_free" if PLANE[variant][0] else "ub_oriented_free"
    with (folder / "2d_class" / "best_known.csv").open(newline="") as file:
        return [int(row[column]) for row in csv.DictReader(file)]
