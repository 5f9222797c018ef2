"""A rule as a heuristic like any other, and how one is loaded."""

from collections.abc import Iterator, Mapping
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np

from packviz.common.errors import InputError
from packviz.methods.heuristic import BIN, HALTED, Pack, Packer
from packviz.methods.placement.heuristic import PlacementHeuristic
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.plugins.rule_steps import error_of, steps_of
from packviz.methods.plugins.session import PackingRequest, Report
from packviz.methods.plugins.source import PluginSource, read_source
from packviz.methods.plugins.toolkit import Item
from packviz.methods.plugins.worker_pool import WorkerPool
from packviz.packing.instance import Instance
from packviz.solver import registry
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.family import Family
from packviz.solver.problem_registry import usual_problem
from packviz.solver.settings import Settings, Value
from packviz.solver.step import Line, Outcome, Step

TRIES_KEPT = 100_000
"""The most calls of `fits`, over all items, that are kept to be shown."""
MOST_REMEMBERED = 200_000
"""The most packings whose hashes are kept, to notice a rule that does not repeat itself."""


class Plugin(PlacementHeuristic):
    """A user's placement rule as a heuristic. A worker process does the packing."""

    rank = 1000
    family = Family.OWN
    compiled = False

    def __init__(self, file: PluginSource) -> None:
        self.file = file
        self.worker_pool = WorkerPool(file)
        self.name = file.name
        self.title = file.title
        self.summary = file.summary
        self.source = f"the file {file.path.name}"
        self.problem = usual_problem()

    def refusal(self, instance: Instance) -> str | None:
        return "it does not keep to guillotine cuts" if instance.guillotine else None

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return self.file.lines

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {}

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def prepare(self) -> None:
        self.worker_pool.get_ready()

    def piece_table(self, instance: Instance) -> Ints:
        """A table with just each piece's index, since the rule gets whole items."""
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
        """Stands in for a heuristic's kernel. `seen` has a hash of each earlier result."""
        pieces, _, out, _, halt = arrays
        members = pieces[:, 0].tolist()
        report = self.worker_pool.ask(_request(instance, items, members), halt)
        if report is None:
            return HALTED
        self._raise_its_mistake(instance, members, report)
        for decision in report.decisions:
            out[decision.item] = decision.where
        if len(seen) >= MOST_REMEMBERED:
            seen.clear()
        result = hash(out.tobytes())
        if seen.setdefault(hash(pieces.tobytes()), result) != result:
            raise InputError(
                f"{self.file.path.name}: it packed the same items in two ways, and a search counts"
                " on one. For chance, use the module random with no seed of your own."
            )
        return int(out[:, BIN].max(initial=-1)) + 1

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        instance = packer.instance
        indices = members.tolist()
        request = _request(instance, _items(instance), indices, TRIES_KEPT // max(len(indices), 1))
        report = self.worker_pool.ask(request, control.halt)
        if report is None:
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
    """The instance's pieces as a rule sees them."""
    items = []
    for piece in instance.pieces:
        sizes = tuple(
            (width, height) for width, height in instance.fitting_orientations(piece.item)
        )
        width, height = sizes[0]
        items.append(Item(instance.piece_name(piece), width, height, sizes))
    return items


def _request(
    instance: Instance, items: list[Item], members: list[int], tries: int = 0
) -> PackingRequest:
    width, height = instance.bin_size
    return PackingRequest((width, height), [items[index] for index in members], tries)


def plugins() -> list[Plugin]:
    """The rules that have been loaded."""
    return [each for each in registry.added() if isinstance(each, Plugin)]


def load_plugin(path: str | PathLike[str]) -> str:
    """Adds the heuristic in a Python file, and gives the name to pass to `solve` or `steps`.

    Args:
        path: The file. The heuristic is named after it, and replaces a plugin of that name.
    """
    source = read_source(Path(path))
    old = next((plugin for plugin in plugins() if plugin.name == source.name), None)
    if source.name in (registry.AUTO, *(each.name for each in registry.built_in())):
        raise InputError(f"{path}: PackViz has its own '{source.name}'; give the file another name")
    if old is None or old.file != source:
        registry.add(Plugin(source))
        if old is not None:
            old.worker_pool.close()
    return source.name


def plugins_used_by(settings: Settings) -> list[Plugin]:
    """The rules that these settings name, as the algorithm or as a parameter's value."""
    named = settings.algorithm, *settings.parameters.values()
    return [plugin for plugin in plugins() if plugin.name in named]


def close_plugin_workers() -> None:
    """Ends the processes that wait for a request. They come back when they are needed."""
    for plugin in plugins():
        plugin.worker_pool.close()
