"""A rule as a heuristic like any other, and how one is loaded."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from packviz.common.errors import InputError
from packviz.methods.heuristic import BIN, HALTED, Heuristic, Pack, Packer
from packviz.methods.plugins.mistakes import error_of
from packviz.methods.plugins.session import PackingRequest, Report, split
from packviz.methods.plugins.source import EXAMPLES, PluginSource, read_source, stand_in_source
from packviz.methods.plugins.story import steps_of
from packviz.methods.plugins.toolkits.base import AnyItem, OpenBin
from packviz.methods.plugins.worker_pool import WorkerPool
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Placement
from packviz.solver import registry
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.family import Family
from packviz.solver.problem_registry import AnyProblem, all_problems
from packviz.solver.settings import Settings, Value
from packviz.solver.step import Line, Outcome, Script, Step

TRIES_KEPT = 100_000
"""The most calls of `fits`, over all items, that are kept to be shown."""
MOST_REMEMBERED = 200_000
"""The most packings whose hashes are kept, to notice a rule that does not repeat itself."""


class Plugin(Heuristic):
    """A user's placement rule as a heuristic. A worker process does the packing.

    Each problem that takes rules has a subclass, as `PLUGIN` in its `plugin.py`.
    """

    bin_class: type[OpenBin[Any]]
    """The bins that the rule gets."""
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
        self.out_columns = 1 + 2 * self.problem.dimensions

    @abstractmethod
    def item(self, name: str, sizes: tuple[Size, ...]) -> AnyItem:
        """The item that the rule gets for a piece that may lie in these ways."""

    def why_not_for(self, problem: AnyProblem) -> str:
        reason = f"{self.file.path.name} packs {self.file.packs}, not {problem.things}"
        if problem.folder in EXAMPLES:
            return f'{reason}; a rule for those has the line PACKS = "{problem.folder}"'
        return reason

    def script(self, instance: Instance) -> Script:
        return Script(self.title, (*self.file.lines, Line("done", 0, "done")), about=self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def prepare(self) -> None:
        self.worker_pool.get_ready()

    def piece_table(self, instance: Instance) -> Ints:
        """A table with just each piece's index, since the rule gets whole items."""
        return np.arange(len(instance.pieces), dtype=np.int64).reshape(-1, 1)

    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        placements = []
        for index, where in zip(members, out.tolist(), strict=True):
            _, position, size = split(tuple(where))
            placements.append(Placement(instance.pieces[index], position, size))
        return Bin(number, instance.bin_size, tuple(placements))

    def pack_for(self, instance: Instance) -> Pack:
        return partial(self._pack, instance, self._items(instance), {})

    def _pack(
        self,
        instance: Instance,
        items: list[AnyItem],
        seen: dict[int, int],
        *arrays: Ints,
    ) -> int:
        """Stands in for a heuristic's kernel. `seen` has a hash of each earlier result."""
        pieces, _, out, _, halt = arrays
        members = pieces[:, 0].tolist()
        report = self.worker_pool.ask(self._request(instance, items, members), halt)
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
        tries = TRIES_KEPT // max(len(indices), 1)
        request = self._request(instance, self._items(instance), indices, tries)
        report = self.worker_pool.ask(request, control.halt)
        if report is None:
            return
        pieces = [instance.pieces[index] for index in indices]
        if report.mistake is None:
            yield from self.steps_of(instance, pieces, report, control)
        elif report.mistake.item is not None:  # Even after Stop, the way there is shown.
            steps = self.steps_of(instance, pieces, report, Control())
            yield from (step for step in steps if step.outcome is not Outcome.FINISHED)
        self._raise_its_mistake(instance, indices, report)

    def steps_of(
        self, instance: Instance, pieces: Sequence[Piece], report: Report, control: Control
    ) -> Iterator[Step]:
        """The steps of what the rule has done with these pieces."""
        return steps_of(self.file, instance, pieces, report, control)

    def _raise_its_mistake(self, instance: Instance, members: list[int], report: Report) -> None:
        if report.mistake is not None:
            raise error_of(self.file, instance, [instance.pieces[i] for i in members], report)

    def _items(self, instance: Instance) -> list[AnyItem]:
        """The instance's pieces as the rule sees them."""
        return [
            self.item(instance.piece_name(piece), tuple(instance.fitting_orientations(piece.item)))
            for piece in instance.pieces
        ]

    def _request(
        self, instance: Instance, items: list[AnyItem], members: list[int], tries: int = 0
    ) -> PackingRequest:
        chosen = [items[index] for index in members]
        return PackingRequest(self.bin_class, instance.bin_size, chosen, tries)


def plugin_for(source: PluginSource) -> Plugin:
    """A rule's file as a heuristic of the problem that it is for."""
    problem = next(problem for problem in all_problems() if problem.folder == source.packs)
    plugin: Plugin = problem.module("plugin").PLUGIN(source)
    return plugin


def plugins() -> list[Plugin]:
    """The rules that have been loaded."""
    return [each for each in registry.added() if isinstance(each, Plugin)]


def load_plugin(path: str | PathLike[str]) -> str:
    """Adds the heuristic in a Python file, and gives the name to pass to `solve` or `steps`.

    Args:
        path: The file. The heuristic is named after it, and replaces a plugin of that name.
    """
    return load_source(read_source(Path(path)), path)


def load_even_if_broken(path: Path, packs: str) -> str:
    """Like `load_plugin`, but a file that is no heuristic gives one that fails when it is run.

    Such a file cannot say what it packs, so `packs` does.
    """
    try:
        source = read_source(path)
    except InputError as error:
        if not path.is_file() or packs not in EXAMPLES:
            raise
        source = stand_in_source(path, error, packs)
    return load_source(source, path)


def load_source(source: PluginSource, path: str | PathLike[str]) -> str:
    """Adds a heuristic that has been read from `path`, and gives its name."""
    old = next((plugin for plugin in plugins() if plugin.name == source.name), None)
    if source.name in (registry.AUTO, *(each.name for each in registry.built_in())):
        raise InputError(f"{path}: PackViz has its own '{source.name}'; give the file another name")
    if old is None or old.file != source:
        registry.add(plugin_for(source))
        if old is not None:
            old.worker_pool.close()
    return source.name


def reload_plugin(plugin: Plugin) -> None:
    """Reads a rule's file again, and ends its processes, which keep the modules it has imported."""
    old = plugin.file
    plugin.worker_pool.close()
    source = replace(read_source(old.path), limits=old.limits)
    if old.keeps_its_name:
        source = replace(source, name=old.name, title=old.title, keeps_its_name=True)
    load_source(source, old.path)


def plugins_used_by(settings: Settings) -> list[Plugin]:
    """The rules that these settings name, as the algorithm or as a parameter's value."""
    named = settings.algorithm, *settings.parameters.values()
    return [plugin for plugin in plugins() if plugin.name in named]


def close_plugin_workers() -> None:
    """Ends the processes that wait for a request. They come back when they are needed."""
    for plugin in plugins():
        plugin.worker_pool.close()
