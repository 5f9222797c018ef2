"""The optimum by CP-SAT, which shares nothing with our algorithms or our bounds."""

from itertools import combinations

from ortools.sat.python import cp_model


def fits_into(bins, instance):
    """The bins stand side by side, and no item may straddle two. Cuts are free."""
    model, (width, height) = cp_model.CpModel(), instance.bin_size
    across, up = [], []
    for index, piece in enumerate(instance.pieces):
        ways = []
        for w, h in instance.fitting_orientations(piece.item):
            starts = [[bin * width, (bin + 1) * width - w] for bin in range(min(bins, index + 1))]
            x = model.new_int_var_from_domain(cp_model.Domain.from_intervals(starts), "")
            y = model.new_int_var(0, height - h, "")
            ways.append(model.new_bool_var(""))
            across.append(model.new_optional_fixed_size_interval_var(x, w, ways[-1], ""))
            up.append(model.new_optional_fixed_size_interval_var(y, h, ways[-1], ""))
        model.add_exactly_one(ways)
    model.add_no_overlap_2d(across, up)
    return _has_a_solution(model)


def boxes_fit_into(bins, instance):
    """Any two boxes are in different bins, or one ends before the other starts along some axis."""
    model, boxes = cp_model.CpModel(), []
    for index, piece in enumerate(instance.pieces):
        low, size = ([model.new_int_var(0, side, "") for side in instance.bin_size] for _ in "ls")
        model.add_allowed_assignments(size, instance.orientations(piece.item))
        high = [start + length for start, length in zip(low, size, strict=True)]
        for end, side in zip(high, instance.bin_size, strict=True):
            model.add(end <= side)
        bin = model.new_int_var(0, min(bins - 1, index), "")
        boxes.append([*zip(low, high, strict=True), (bin, bin + 1)])
    for a, b in combinations(boxes, 2):
        ways_apart = [end <= start for (_, end), (start, _) in zip(a + b, b + a, strict=True)]
        chosen = [model.new_bool_var("") for _ in ways_apart]
        for apart, literal in zip(ways_apart, chosen, strict=True):
            model.add(apart).only_enforce_if(literal)
        model.add_bool_or(chosen)
    return _has_a_solution(model)


def _has_a_solution(model):
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return status == cp_model.OPTIMAL


def optimum(instance):
    fits = fits_into if len(instance.bin) == 2 else boxes_fit_into
    return next(bins for bins in range(1, len(instance.pieces) + 1) if fits(bins, instance))
