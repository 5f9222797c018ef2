"""PackViz beside rectpack, py3dbp and packingsolver, with every layout put to our checker.

pip install ".[peers]"
python benchmarks/peers.py FOLDER [--every N] [--time-limit S] [--variant O/F]... [--solver NAME]...

packingsolver needs Python 3.12. A peer that is not installed is left out, and said to be.
"""

import argparse
import time
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from instances import VARIANTS, read

import packviz
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement

# py3dbp always turns boxes, so it gets the instances of 3D with rotation. packingsolver 0.1.1412
# does not: with a limit of 1 s, it had not come back from the first after 25 s.
TURNED = "3D/R"


def layout_of(instance, bins) -> Layout:
    """From each bin's (item, position, size)."""
    placed = (
        tuple(
            Placement(Piece(item), tuple(map(int, at)), tuple(map(int, size)))
            for item, at, size in bin
        )
        for bin in bins
    )
    return Layout(tuple(Bin(n, instance.bin_size, each) for n, each in enumerate(placed, 1)))


def with_packviz(instance, seconds) -> Layout:
    return packviz.solve(instance, time_limit=seconds).layout


def with_rectpack(instance, seconds) -> Layout:
    import rectpack

    algorithm = rectpack.GuillotineBssfSas if instance.guillotine else rectpack.MaxRectsBssf
    # Merged spaces would break the guillotine rule.
    options = {"merge": False} if instance.guillotine else {}
    packer = rectpack.newPacker(
        pack_algo=lambda *size, **more: algorithm(*size, **more, **options),
        rotation=instance.rotates,
    )
    for item, size in enumerate(instance.sizes):
        packer.add_rect(*size, rid=item)
    packer.add_bin(*instance.bin_size, count=len(instance.sizes))
    packer.pack()
    return layout_of(
        instance, ([(r.rid, (r.x, r.y), (r.width, r.height)) for r in b] for b in packer)
    )


def with_py3dbp(instance, seconds) -> Layout:
    import py3dbp

    packer = py3dbp.Packer()
    for item, size in enumerate(instance.sizes):
        packer.add_item(py3dbp.Item(item, *size, 0))
        packer.add_bin(py3dbp.Bin(item, *instance.bin_size, 1))
    packer.pack(bigger_first=True, distribute_items=True, number_of_decimals=0)
    bins = ([(i.name, i.position, i.get_dimension()) for i in bin.items] for bin in packer.bins)
    return layout_of(instance, bins)


def with_packingsolver(instance, seconds) -> Layout:
    """With its defaults, on all cores. Where it has no packing yet, it gets twice the time."""
    from packingsolver import box, rectangle, rectangleguillotine

    is_flat = len(instance.bin) == 2
    kind = (rectangleguillotine if instance.guillotine else rectangle) if is_flat else box
    builder = kind.InstanceBuilder()
    builder.set_objective(kind.Objective.BinPacking)
    if instance.stages is not None:
        builder.set_number_of_stages(instance.stages)
        builder.set_first_stage_orientation(kind.CutOrientation.Any)
    builder.add_bin_type(*instance.bin_size, copies=len(instance.sizes))
    turning = {"oriented": not instance.rotates} if is_flat else {"rotations": [box.Rotation.XYZ]}
    for size in instance.sizes:
        builder.add_item_type(*size, copies=1, **turning)
    parameters = kind.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    output = kind.optimize(builder.build(), parameters)
    if not output.solution.full():
        return with_packingsolver(instance, 2 * seconds)
    bins = map(output.solution.bin, range(output.solution.number_of_different_bins()))
    return layout_of(instance, (_packingsolver_items(instance, bin) for bin in bins))


def _packingsolver_items(instance, bin) -> list:
    if instance.guillotine:
        leaves = (node for node in bin.nodes if node.d > 0 and node.item_type_id >= 0)
        return [(n.item_type_id, (n.l, n.b), (n.r - n.l, n.t - n.b)) for n in leaves]
    found = []
    for item in bin.items:
        size = instance.sizes[item.item_type_id]
        if len(size) == 2:
            found.append((item.item_type_id, (item.x, item.y), size[::-1] if item.rotate else size))
        else:
            found.append((item.item_type_id, (item.x, item.y, item.z), size))
    return found


SOLVERS = {
    "packviz": (with_packviz, (*VARIANTS, TURNED)),
    "packingsolver": (with_packingsolver, VARIANTS),
    "rectpack": (with_rectpack, ("O/F", "R/F", "O/G", "R/G")),
    "py3dbp": (with_py3dbp, (TURNED,)),
}


def measure(solve, instances, seconds: float) -> str:
    solve(instances[0], seconds)  # Imports and compiling are not timed.
    began = time.perf_counter()
    layouts = [solve(instance, seconds) for instance in instances]
    mean = (time.perf_counter() - began) / len(instances)
    invalid = sum(bool(packviz.check(*pair)) for pair in zip(instances, layouts, strict=True))
    return f"{sum(each.bin_count for each in layouts)} bins, {invalid} invalid, {mean:.2f} s each"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 2d_class and 3d_mpv")
    parser.add_argument("--time-limit", type=float, default=1.0)
    parser.add_argument("--variant", action="append", choices=[*VARIANTS, TURNED])
    parser.add_argument("--every", type=int, default=5, help="take only every n-th instance")
    parser.add_argument("--solver", action="append", choices=SOLVERS, help="by default all")
    options = parser.parse_args()
    for variant in options.variant or [*VARIANTS, TURNED]:
        instances = read("3D" if variant == TURNED else variant, options.folder)[:: options.every]
        if variant == TURNED:
            instances = [replace(instance, rotate=True) for instance in instances]
        for name, (solve, variants) in SOLVERS.items():
            if variant in variants and name in (options.solver or SOLVERS):
                found = find_spec(name) and measure(solve, instances, options.time_limit)
                print(
                    f"{variant}, {len(instances)} instances, {name}: {found or 'not installed'}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
