"""The optimum by CP-SAT, which shares nothing with our algorithms or our bounds."""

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
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return status == cp_model.OPTIMAL


def optimum(instance):
    return next(bins for bins in range(1, len(instance.pieces) + 1) if fits_into(bins, instance))
