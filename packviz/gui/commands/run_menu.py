"""The Run menu: solving, solving again, the variant of the problem, and comparing."""

from collections.abc import Callable

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.common.command import Command, Group, shown_if
from packviz.gui.edit.editors import Editors
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState


def run_menu(state: WindowState, editors: Editors, classroom: Classroom) -> list[Group]:
    """The groups of the Run menu."""

    def may_solve() -> bool:
        """The solver is off during a game, and in a presentation, whose remotes send F5."""
        return classroom.challenge.run is None and not classroom.presenter.on

    packing = next(each for each in editors.kinds if isinstance(each, PackingEditor))
    return [
        _solving(state.controller, may_solve),
        _from_a_solution(state, editors, may_solve),
        *shown_if(lambda: packing.is_in_use, [_variant(state.document_model, packing)]),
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
        ),
        Command(
            name="best-packing",
            text="&Best packing",
            keys="F8",
            help="Find the best packing that PackViz can within the time limit",
            do=controller.find_the_best,
            enabled=may_solve,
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
            help="Search although the heuristic's packing is already optimal",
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
        ),
    ]


def _variant(document_model: DocumentModel, editor: PackingEditor) -> Group:
    """The switches for the rules of the instance."""
    return [
        Command(
            name="rotate",
            text="&Items may rotate",
            keys="Ctrl+T",
            help="Items may be turned by 90 degrees",
            do=editor.next_rotation,
            enabled=lambda: editor.problem.can_turn,
            checked=lambda: bool(document_model.instance.rotate),
        ),
        Command(
            name="guillotine",
            text="&Guillotine cuts",
            keys="Ctrl+U",
            help="Every cut must go from edge to edge",
            do=lambda: editor.set_variant(guillotine=not document_model.instance.guillotine),
            enabled=lambda: editor.problem.can_be_sawn,
            checked=lambda: document_model.instance.guillotine,
        ),
        Command(
            name="unlimited",
            text="Un&limited copies",
            keys="Ctrl+Shift+U",
            help="A knapsack may take any number of each item",
            do=editor.toggle_unlimited,
            enabled=lambda: editor.problem.chooses,
            checked=lambda: document_model.instance.unlimited,
        ),
    ]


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
        ),
    ]
