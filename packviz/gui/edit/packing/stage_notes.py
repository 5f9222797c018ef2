"""The note above each sheet in the editor that says how many stages of cuts it needs."""

from dataclasses import replace

from packviz.common.words import count
from packviz.packing.guillotine_cuts import stages_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Marks
from packviz.packing.rules import rules_of
from packviz.solver.goal import Goal


class StageNotes:
    """Makes the notes for one draft after another. Only the sheets that changed are cut again."""

    def __init__(self) -> None:
        self._rules: tuple[int, str] | None = None
        self._known: dict[int, tuple[Bin, int | None]] = {}

    def added_to(self, marks: Marks, instance: Instance, layout: Layout) -> Marks:
        """The marks with a note on each sheet that can be cut, where cuts go from edge to edge."""
        if not instance.guillotine or instance.dimensions != 2:
            return marks
        self._count_the_stages(instance, layout)
        notes = {
            number: _note(instance, bin, stages)
            for number, (bin, stages) in self._known.items()
            if stages is not None
        }
        limit = "" if instance.stages is None else f"; the limit is {instance.stages}"
        return replace(marks, notes=notes, notes_mean=f"stages: how many a sheet needs{limit}")

    def _count_the_stages(self, instance: Instance, layout: Layout) -> None:
        rules = instance.kerf_ticks, instance.first_cut
        before = self._known if rules == self._rules else {}
        self._rules, self._known = rules, {}
        for bin in layout.used_bins:
            old_bin, stages = before.get(bin.number, (None, None))
            self._known[bin.number] = bin, stages if bin == old_bin else stages_of(instance, bin)


def _note(instance: Instance, bin: Bin, stages: int) -> str:
    """A sheet's stages. A note replaces a pattern's count in the caption, so it has that too."""
    times = f"× {Goal().show(bin.count)}, " if rules_of(instance).has_stock else ""
    return times + count(stages, "stage")
