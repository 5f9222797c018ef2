"""All that the contracts know of boards and their patterns."""

from dataclasses import fields, replace

from packviz.problems.board.instance import BoardInstance, BoardPattern, PieceKind
from packviz.problems.board.marks import WASTE
from packviz.solver.judge import check


def variants(samples):
    """The first sample with a kerf and a trim that are no whole numbers."""
    yield replace(samples[0], kerf="1/3", trim=1.5, name=f"{samples[0].name}, with fractions")


def trivial_instances(instances):
    """Boards with room for one piece and for none, and whether the solution is empty."""
    yield BoardInstance(7, [PieceKind("", 7, 7, 1)]), False
    yield BoardInstance(7, [PieceKind("", 8, 9, 1)]), True


def faults_of_a_step(instance, step):
    return check(instance, step.layout, partial=True)


def planted_faults(instance, layout):
    """Spoilt copies of a valid pattern, each with the kinds of fault that may describe it."""
    first, *others = layout.pieces
    half = instance.kinds[first.kind].least / 2
    yield {"overlap"}, BoardPattern.of([first, first, *others])
    yield {"extra"}, BoardPattern.of([first._replace(kind=len(instance.kinds)), *others])
    yield {"size"}, BoardPattern.of([first._replace(end=first.start + half), *others])
    yield {"outside"}, BoardPattern.of([first._replace(start=-1), *others])
    stretches = instance.kinds[first.kind].stretches
    if len(stretches) > 1:
        across = first._replace(start=stretches[0].end - 1, end=stretches[1].start + 1)
        yield {"stretch"}, BoardPattern.of([across])


def assert_marks_refer_to_what_exists(instance, step):
    marks = step.story.marks()
    assert {*marks.new} <= {*step.layout.pieces}, "a mark is on no piece"
    for stroke in (*marks.envelope, *marks.candidate, *marks.lead, *marks.gains, *marks.ceiling):
        assert stroke.kind == WASTE or instance.has_kind(stroke.kind), "a curve is of no kind"
        assert 0 <= stroke.start <= stroke.end <= instance.length, "a curve is off the board"


def assert_marks_tell_what_changed(earlier, step):
    before = earlier.story.marks()
    has_changed = step.story.marks().envelope != before.envelope
    assert has_changed == bool(before.gains), "the gains are not what has changed"


def contents(layout):
    """What a file keeps of a pattern."""
    return list(layout.pieces)


def roles_in(step):
    """The kinds of mark that the step has."""
    marks = step.story.marks()
    return frozenset(field.name for field in fields(marks) if getattr(marks, field.name))
