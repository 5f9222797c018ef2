"""The Run menu: solving, solving again, the variant of the problem, and comparing."""

from collections.abc import Callable
from typing import Any

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.common.command import Command, Group
from packviz.gui.common.field_form import switched_fields
from packviz.gui.edit.editors import Editors
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.solver.field_types import OneOf, Switch
from packviz.solver.fields import Field
from packviz.solver.problem_registry import all_problems

VARIANT_ENTRIES = {
    "rotate": ("&Items may rotate", "Ctrl+T"),
    "guillotine": ("&Guillotine cuts", "Ctrl+U"),
    "unlimited": ("Un&limited copies", "Ctrl+Shift+U"),
}
"""The text and the keys of a variant's command, by its field's key. Others go by their labels."""


def run_menu(state: WindowState, editors: Editors, classroom: Classroom) -> list[Group]:
    """The groups of the Run menu."""

    def may_solve() -> bool:
        """The solver is off during a game, and in a presentation, whose remotes send F5."""
        return classroom.challenge.run is None and not classroom.presenter.on

    return [
        _solving(state.controller, may_solve),
        _from_a_solution(state, editors, may_solve),
        _variants(state.document_model, editors),
        _comparing(state, classroom),
    ]


def _solving(controller: RunController, may_solve: Callable[[], bool]) -> Group:
    """The commands that start, pause and stop a run."""
    return [
        Command(
            name="run",
            text="&Run",
            keys="F5 Ctrl+R",
            help="Solve from the start with these settings",
            do=controller.run,
            enabled=lambda: may_solve() and controller.refusal is None,
            ends_typing=True,
        ),
        Command(
            name="best-packing",
            text="&Best solution",
            keys="F8",
            help="Find the best solution that PackViz can within the time limit",
            do=controller.find_the_best,
            enabled=may_solve,
            ends_typing=True,
        ),
        Command(
            name="hold",
            text="&Pause",
            keys="F6",
            help="Pause the solver and its clock, or resume",
            do=controller.router.pause_or_resume,
            enabled=lambda: controller.phase in (Phase.SOLVING, Phase.PAUSED),
        ),
        Command(
            name="stop",
            text="&Stop",
            keys="Shift+F5 Ctrl+.",
            help="End the run and keep its steps",
            do=controller.router.stop,
            enabled=lambda: controller.phase is not Phase.IDLE,
        ),
        Command(
            name="offer",
            text="Search &anyway",
            keys="Ctrl+Shift+R",
            help="Search although the heuristic's solution is already optimal",
            do=controller.accept_offer,
            enabled=lambda: controller.offer,
        ),
    ]


def _from_a_solution(state: WindowState, editors: Editors, may_solve: Callable[[], bool]) -> Group:
    """The commands that work on the solution in the picture."""
    document_model = state.document_model

    def may_resolve() -> bool:
        return editors.current is not None and may_solve()

    def has_cuts() -> bool:
        return document_model.problem.has_cuts(document_model.instance)

    return [
        Command(
            name="resolve",
            text="R&e-solve",
            keys="F7 Ctrl+Return",
            help="Solve what you have edited. Pins stay, and loose items are fitted into the gaps",
            do=lambda: editors.resolver.resolve(),
            enabled=lambda: may_resolve() and state.controller.refusal is None,
            ends_typing=True,
        ),
        Command(
            name="live",
            text="Re-solve as I e&dit",
            keys="Ctrl+F7",
            help="Re-solve after every edit",
            do=lambda: editors.resolver.toggle_live(),
            enabled=may_resolve,
            checked=lambda: editors.current is not None and editors.resolver.live,
        ),
        Command(
            name="cuts",
            text="Step through the &cuts",
            keys="C",
            help="Show the guillotine cuts one by one",
            do=state.shown_packing.show_the_cuts,
            enabled=lambda: has_cuts() and not state.playback.is_inside,
            ends_typing=True,
        ),
    ]


def _variants(document_model: DocumentModel, editors: Editors) -> Group:
    """A switch for each variant that any problem has."""
    fields: dict[str, Field] = {}
    for problem in all_problems():
        for field in switched_fields(problem.fields):
            if isinstance(field.type, Switch | OneOf):
                fields.setdefault(field.key, field)
    return [_variant(document_model, editors, field) for field in fields.values()]


def _variant(document_model: DocumentModel, editors: Editors, field: Field) -> Command:
    """The command that switches the open problem's field of this key, or takes its next value."""

    def own_field() -> Field | None:
        return next((own for own in document_model.problem.fields if own.key == field.key), None)

    def value() -> Any:
        return document_model.problem.field_values(document_model.instance).get(field.key)

    def switch() -> None:
        if own := own_field():
            editors.set_field(own, _value_after(own, value()))

    text, keys = VARIANT_ENTRIES.get(field.key, (field.label, ""))
    return Command(
        name=field.key,
        text=text,
        keys=keys,
        help=field.help,
        do=switch,
        enabled=own_field,
        checked=lambda: bool(value()),
    )


def _value_after(field: Field, value: Any) -> Any:
    """The opposite of a switch's value, or else the next of the field's alternatives."""
    if not isinstance(field.type, OneOf):
        return not value
    values = [each.value for each in field.type.alternatives]
    return values[(values.index(value) + 1) % len(values)] if value in values else values[0]


def _comparing(state: WindowState, classroom: Classroom) -> Group:
    """The commands that set runs against each other."""
    playback = state.playback
    return [
        Command(
            name="difference",
            text="&First difference",
            keys="Shift+D",
            help="Go to the first step where the two runs differ",
            do=lambda: playback.go_to(playback.history.difference()),
            enabled=lambda: playback.history.difference() not in (None, playback.history.position),
        ),
        Command(
            name="run-all",
            text="Run a&ll…",
            keys="Ctrl+Shift+A",
            help="Rank every algorithm by its result and its time",
            do=classroom.run_all,
            enabled=lambda: state.document_model.problem.size(state.document_model.instance),
            ends_typing=True,
        ),
        Command(
            name="sweep",
            text="S&weep a parameter…",
            keys="Ctrl+Shift+K",
            help="Plot what the values of one parameter do, over several seeds",
            do=classroom.sweep,
            enabled=lambda: (
                state.controller.refusal is None and state.document_model.settings.parameters
            ),
            ends_typing=True,
        ),
    ]
