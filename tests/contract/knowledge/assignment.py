"""All that the contracts know of matrices and their assignments."""

from dataclasses import fields, replace

from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.solver.judge import check


def variants(samples):
    """The first sample with more rows than columns, and with decimal and negative costs."""
    sample = samples[0]
    rows = [sample.costs.row_ticks(row) for row in range(sample.rows)]
    yield AssignmentInstance([row[:-1] for row in rows], name=f"{sample.name}, upright")
    lowered = [[None if cost is None else cost / 4 - 2 for cost in row] for row in rows]
    yield replace(sample, costs=lowered, name=f"{sample.name}, with decimals")


def trivial_instances(instances):
    """A matrix of one cell, and whether its solution is empty."""
    yield AssignmentInstance([[7]]), False


def faults_of_a_step(instance, step):
    """The faults of a step's assignment, which may be half built."""
    return check(instance, step.layout, partial=True)


def planted_faults(instance, layout):
    """Spoilt copies of a valid assignment, each with the kinds of fault that may describe it."""
    first, *others = layout.pairs
    yield {"count"}, Assignment.of(others)
    yield {"outside"}, Assignment.of([(instance.rows, first.column), *others])
    if others:
        yield {"row"}, Assignment.of([(others[0].row, first.column), *others])
        yield {"column"}, Assignment.of([(first.row, others[0].column), *others])
    costs = instance.costs.row_ticks(first.row)
    if None in costs:
        yield {"missing"}, Assignment.of([(first.row, costs.index(None)), *others])


def assert_marks_refer_to_what_exists(instance, step):
    marks = step.story.marks()
    duals = len(marks.row_duals), len(marks.column_duals)
    assert duals in ((0, 0), instance.costs.shape), "a line has no dual"
    rows = {*marks.reached_rows, *marks.cover_rows, *dict(marks.row_changes)}
    assert rows <= set(range(instance.rows)), "a mark is on no row"
    columns = {*marks.reached_columns, *marks.cover_columns}
    columns |= {*dict(marks.column_changes), *dict(marks.distances)}
    assert columns <= set(range(instance.columns)), "a mark is on no column"
    for cell in (*marks.tree, *marks.path, *marks.candidates, *marks.deciding):
        assert instance.costs.ticks(*cell) is not None, "a mark is on no cell"


def assert_marks_tell_what_changed(earlier, step):
    if step.line == "flip":
        changed = set(earlier.layout.pairs) ^ set(step.layout.pairs)
        assert changed == set(step.story.marks().path), "the path is not what has flipped"


def contents(layout):
    """What a file keeps of an assignment."""
    return sorted(layout.pairs)


def roles_in(step):
    """The kinds of mark that the step has."""
    marks = step.story.marks()
    return frozenset(field.name for field in fields(marks) if getattr(marks, field.name))
