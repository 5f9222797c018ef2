"""What a problem tells the engine, the window and the command line, so that they know no other."""

import importlib
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from types import ModuleType
from typing import Any, Generic

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.solver.control import Control
from packviz.solver.differences import ComparedSide, Differences
from packviz.solver.editing import Editing
from packviz.solver.fault import Fault
from packviz.solver.fields import Field, flag_of
from packviz.solver.inspection import Match, PartsTable
from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.problem_words import ProblemWords
from packviz.solver.proof import Argument
from packviz.solver.step import InnerRun, SolutionChange


class Problem(ABC, Generic[AnyInstance, AnySolution]):
    """The base of every problem. The registry finds it in `PROBLEMS` of its `problem.py`.

    Every start of PackViz imports that file, so it must not import numba. The folder's `bounds.py`,
    `generators.py` and `algorithms/` are imported on first use.
    """

    name: str
    """The name for `--problem` and in files."""
    dimensions = 0
    """What tells apart the problems of one name, as lengths from boxes; 0 if nothing has to."""
    things: str
    """The word for what the problem is about, as in 'an algorithm for rectangles'."""
    title = ""
    """The problem's name in menus, unless `things` says it all."""
    default_algorithm: str
    """The algorithm that the window starts with."""
    name_prefix: str | None = None
    """What the names of its generated instances start with, if not with its folder's name."""
    words: ProblemWords[AnyInstance, AnySolution]
    editing: Editing[AnyInstance] | None = None
    """How its instances are edited, if they can be."""
    fields: tuple[Field, ...] = ()
    """What the user gives for an instance besides its data. Forms and options are made of them."""
    columns: tuple[Field, ...] = ()
    """The fields of an item, if an instance is a list of items."""
    draft_class: Any = None
    """A subclass of `Draft`, if the problem's solutions can be edited by hand."""
    bare_stage: Any = None
    """The `Step.stage` of a step that shows nothing but its solution."""

    @property
    def heading(self) -> str:
        return self.title or capital(self.things)

    @property
    def folder(self) -> str:
        """The name of the problem's folder in `problems/`."""
        return type(self).__module__.split(".")[-2]

    @property
    def is_solved_by_hand(self) -> bool:
        """Whether its editor lets the user build and change a solution, not just the instance."""
        return self.editing is not None and self.draft_class is not None

    def module(self, name: str) -> ModuleType:
        """Imports a module of the problem's folder."""
        return importlib.import_module(f"packviz.problems.{self.folder}.{name}")

    def has_dimensions(self, dimensions: int) -> bool:
        """Whether an instance with so many dimensions can be one of this problem."""
        return dimensions == self.dimensions

    def dimensions_error(self, dimensions: int, namesakes: Sequence[Any]) -> str:
        """The message for dimensions that none of the problems of this name has."""
        return f"the problem '{self.name}' has no dimensions to choose"

    # Fields

    @property
    def accepted_fields(self) -> tuple[Field, ...]:
        """The fields that options and files may give: `fields`, and any of kindred problems."""
        return self.fields

    def field_values(self, instance: AnyInstance) -> dict[str, Any]:
        """The instance's value in each of `fields`, by key."""
        return {field.key: getattr(instance, field.key) for field in self.fields}

    def changed(self, instance: AnyInstance, changes: Mapping[str, Any]) -> AnyInstance:
        """The instance with other values in its fields. Raises `InputError` if they do not suit.

        The key `problem` asks for an instance of the problem of that name.
        """
        if changes.get("problem", self.name) != self.name:
            raise InputError(f"the problem '{self.name}' cannot become '{changes['problem']}'")
        self.refuse_foreign_fields(changes)
        values = {key: value for key, value in changes.items() if key != "problem"}
        return replace(instance, **values) if values else instance

    def foreign_keys(self, changes: Mapping[str, Any]) -> list[str]:
        """The keys of `changes` that are none of the `accepted_fields`."""
        known = {"problem", *(field.key for field in self.accepted_fields)}
        return [key for key in changes if key not in known]

    def refuse_foreign_fields(self, changes: Mapping[str, Any]) -> None:
        """Raises `InputError` if there are `foreign_keys`."""
        if foreign := self.foreign_keys(changes):
            key = foreign[0]
            raise InputError(f"the problem '{self.name}' takes no '{key}' ({flag_of(key)})")

    def columns_of(self, instance: AnyInstance) -> tuple[Field, ...]:
        """Those of `columns` that have an effect in this instance."""
        return self.columns

    def row_count(self, instance: AnyInstance) -> int:
        """The number of rows in the instance's table of items."""
        return 0

    def row_values(self, instance: AnyInstance, row: int) -> dict[str, Any]:
        """The values that hold for an item in `columns`, by key."""
        return {}

    def listed_columns(self, instance: AnyInstance) -> tuple[Field, ...]:
        """The columns that are worth their room in a narrow, read-only list of these items."""
        return self.columns_of(instance)

    def row_texts(self, instance: AnyInstance, row: int) -> dict[str, str]:
        """An item's cells in that list, by key."""
        values = self.row_values(instance, row)
        return {column.key: column.show(values[column.key]) for column in self.columns}

    # Instances

    @abstractmethod
    def size(self, instance: AnyInstance) -> int:
        """The number of things to decide on, such as items. Limits on effort go by it."""

    def item_count(self, instance: AnyInstance) -> int:
        """The size that a bench reports. It counts copies even where `size` does not."""
        return self.size(instance)

    def unsuitable_items(self, instance: AnyInstance) -> dict[int, str]:
        """A message for each item that bars every algorithm, by its row. Readers add its line."""
        return {}

    def refuse_unsuitable(self, instance: AnyInstance) -> None:
        """Raises `InputError` if no algorithm can be run, as when an item fits no bin."""

    @abstractmethod
    def is_the_same_task(self, one: AnyInstance, other: AnyInstance) -> bool:
        """Whether two instances differ in no more than their names, descriptions and units."""

    def bounds(self, instance: AnyInstance) -> dict[str, int]:
        """The bounds on the optimum by name, from `bounds` in the folder's `bounds.py`."""
        bounds: dict[str, int] = self.module("bounds").bounds(instance)
        return bounds

    def arguments(self, instance: AnyInstance) -> list[Argument]:
        """The arguments that show why the `bounds` hold, from the same file."""
        arguments: list[Argument] = self.module("bounds").arguments(instance)
        return arguments

    def usual_heuristic(self, instance: AnyInstance) -> str:
        """The name of a quick algorithm that suits this instance."""
        return self.default_algorithm

    # Solutions

    @abstractmethod
    def check(self, instance: AnyInstance, layout: AnySolution, partial: bool) -> list[Fault]:
        """The faults of a solution, which may be half built if `partial`."""

    def cautions(self, instance: AnyInstance, layout: AnySolution) -> list[Fault]:
        """What the user should know of a solution that is valid even so."""
        return []

    @abstractmethod
    def value(self, instance: AnyInstance, layout: AnySolution) -> int:
        """The objective value of a solution, as a whole number of the instance's goal."""

    def value_now(self, instance: AnyInstance, layout: AnySolution) -> float:
        """The objective value of a solution that an algorithm is still working on."""
        return self.value(instance, layout)

    @abstractmethod
    def is_whole(self, instance: AnyInstance, layout: AnySolution) -> bool:
        """Whether a solution leaves nothing undecided that has to be decided."""

    @abstractmethod
    def empty_solution(self, instance: AnyInstance) -> AnySolution:
        """The solution in which nothing is decided yet."""

    def rough_solution(self, instance: AnyInstance, control: Control) -> AnySolution | None:
        """A solution of any quality, if one can be had with no kernel and in little time."""
        return None

    @abstractmethod
    def decisions(self, layout: AnySolution) -> set[Hashable]:
        """What a solution has decided. Two runs part at the step where these differ."""

    def is_empty(self, layout: AnySolution) -> bool:
        """Whether a solution has decided nothing."""
        return not self.decisions(layout)

    def tidied(self, layout: AnySolution) -> AnySolution:
        """A run's solution in the form in which it is saved and printed."""
        return layout

    def memory(self, layout: AnySolution, before: AnySolution | None) -> int:
        """The memory that a step's solution adds to that of the step before, in decisions."""
        return 0 if layout is before else len(self.decisions(layout))

    def has_cuts(self, instance: AnyInstance) -> bool:
        """Whether the instance's solutions are made by cuts that can be stepped through."""
        return False

    def cuts(self, instance: AnyInstance, layout: AnySolution) -> InnerRun:
        """The steps of a solution's cuts, for an instance that `has_cuts`."""
        raise NotImplementedError

    # Inspecting

    def figures_of_parts(self, instance: AnyInstance, layout: AnySolution) -> PartsTable | None:
        """A row of figures for each group of a solution's parts, such as a bin, if it has any."""
        return None

    def fault_with_labels(self, instance: AnyInstance, fault: Fault) -> str:
        """A fault's message, with the user's own names for the parts that it gives by number."""
        return fault.message

    def items_named(self, instance: AnyInstance, text: str) -> list[Match]:
        """The rows of the table of items that a text names, the best match first."""
        return []

    def whereabouts(self, instance: AnyInstance, layout: AnySolution, match: Match) -> str:
        """A sentence that says where one of `items_named` is in a solution."""
        raise NotImplementedError

    def differences(self, left: ComparedSide, right: ComparedSide) -> Differences:
        """How two solutions differ. By default it only counts their `decisions`."""
        ours, theirs = self.decisions(left.layout), self.decisions(right.layout)
        shared = count(len(ours & theirs), "decision")
        return Differences(
            marks=(self.marks(left.faulty), self.marks(right.faulty)),
            stages=(self.bare_stage, self.bare_stage),
            summary=f"They share {shared}, and {len(ours ^ theirs):,} are on one side only.",
            table=PartsTable("Differences", (), ()),
        )

    # Steps

    def task_layout(self, instance: AnyInstance) -> AnySolution:
        """What the picture shows of an instance before any run."""
        return self.empty_solution(instance)

    def marks(self, roles: Mapping[Any, Role]) -> Any:
        """The marks that give these roles to a solution's parts, which faults and pins name."""
        return None

    def change_between(
        self, before: AnySolution | None, after: AnySolution, names_hold: bool
    ) -> SolutionChange:
        """How to show a step of a trace, with marks on what has changed since the step before.

        Unless their `names_hold`, parts such as bins may be given the names that they had before.
        """
        return SolutionChange(after, self.marks({}), self.bare_stage)

    def with_roles(self, marks: Any, roles: Mapping[Any, Role]) -> Any:
        """The marks of `change_between`, with these roles too."""
        return self.marks(roles) if roles else marks

    def kept_marks(self, marks: Any) -> Any:
        """A story's marks as a bookmark keeps them, so that they equal what a file gives back."""
        return marks
