"""A rule as a heuristic like any other, and how one is loaded."""

from collections.abc import Iterator, Mapping
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np

from packviz.methods.heuristic import BIN, HALTED, Pack, Packer
from packviz.methods.placement.story_template import StoryTemplate
from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.marks import Line
from packviz.packing.settings import Settings, Value
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.plugins.rule_steps import error_of, steps_of
from packviz.problems.rectangles.plugins.session import PackingRequest, Report
from packviz.problems.rectangles.plugins.source import PluginSource, read_source
from packviz.problems.rectangles.plugins.toolkit import Item
from packviz.problems.rectangles.plugins.worker_pool import WorkerPool
from packviz.solver import registry
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.step import Outcome, Step

TRIES_KEPT, MOST_REMEMBERED = 100_000, 200_000


class Plugin(RectangleHeuristic):
    rank = 1000
    compiled = False

    def __init__(self, file: PluginSource) -> None:
        self.file, self.worker_pool = file, WorkerPool(file)
        self.name, self.title, self.summary = file.name, file.title, file.summary
        self.source = f"the file {file.path.name}"

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return self.file.lines

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {}

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def prepare(self) -> None:
        self.worker_pool.get_ready()

    def piece_table(self, instance: Instance) -> Ints:
        """Just each piece's index, since the rule gets whole items."""
        return np.arange(len(instance.pieces), dtype=np.int64).reshape(-1, 1)

    def pack_for(self, instance: Instance) -> Pack:
        return partial(self._pack, instance, _items(instance), {})

    def _pack(
        self,
        instance: Instance,
        items: list[Item],
        seen: dict[int, int],
        *arrays: Ints,
    ) -> int:
        pieces, _, out, _, halt = arrays
        members = pieces[:, 0].tolist()
        report = self.worker_pool.ask(_order(instance, items, members), halt)
        if report is None:
            return HALTED
        self._raise_its_mistake(instance, members, report)
        for decision in report.decisions:
            out[decision.item] = decision.where
        if len(seen) >= MOST_REMEMBERED:
            seen.clear()
        if seen.setdefault(hash(pieces.tobytes()), result := hash(out.tobytes())) != result:
            raise InputError(
                f"{self.file.path.name}: it packed the same items in two ways, and a search counts"
                " on one. For chance, use the module random with no seed of your own."
            )
        return int(out[:, BIN].max(initial=-1)) + 1

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        instance, indices = packer.instance, members.tolist()
        order = _order(instance, _items(instance), indices, TRIES_KEPT // max(len(indices), 1))
        if (report := self.worker_pool.ask(order, control.halt)) is None:
            return
        pieces = [instance.pieces[index] for index in indices]
        if report.mistake is None:
            yield from steps_of(self.file, instance, pieces, report, control)
        elif report.mistake.item is not None:  # Even after Stop, the way there is shown.
            steps = steps_of(self.file, instance, pieces, report, Control())
            yield from (step for step in steps if step.outcome is not Outcome.FINISHED)
        self._raise_its_mistake(instance, indices, report)

    def _raise_its_mistake(self, instance: Instance, members: list[int], report: Report) -> None:
        if report.mistake is not None:
            raise error_of(self.file, instance, [instance.pieces[i] for i in members], report)


def _items(instance: Instance) -> list[Item]:
    def sizes(row: int) -> tuple[tuple[int, int], ...]:
        return tuple((width, height) for width, height in instance.fitting_orientations(row))

    return [
        Item(instance.piece_name(piece), *(ways := sizes(piece.item))[0], ways)
        for piece in instance.pieces
    ]


def _order(
    instance: Instance, items: list[Item], members: list[int], tries: int = 0
) -> PackingRequest:
    width, height = instance.bin_size
    return PackingRequest((width, height), [items[index] for index in members], tries)


def plugins() -> list[Plugin]:
    return [each for each in registry.added() if isinstance(each, Plugin)]


def load_plugin(path: str | PathLike[str]) -> str:
    """Adds the heuristic in this Python file, and gives its name. It replaces one of that name."""
    source = read_source(Path(path))
    old = next((plugin for plugin in plugins() if plugin.name == source.name), None)
    if source.name in (registry.AUTO, *(each.name for each in registry.built_in())):
        raise InputError(f"{path}: PackViz has its own '{source.name}'; give the file another name")
    if old is None or old.file != source:
        registry.add(Plugin(source))
        if old is not None:
            old.worker_pool.close()
    return source.name


def used_by(settings: Settings) -> list[Plugin]:
    named = settings.algorithm, *settings.parameters.values()
    return [plugin for plugin in plugins() if plugin.name in named]


def rest_all() -> None:
    """Ends the processes that wait for an order. They come back when they are needed."""
    for plugin in plugins():
        plugin.worker_pool.close()
