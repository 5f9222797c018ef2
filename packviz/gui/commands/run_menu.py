"""The Run menu: solving, and setting runs against each other."""

from collections.abc import Callable

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.common.command import Command, Group
from packviz.gui.edit.editors import Editors
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState


def run_menu(
    state: WindowState,
    editors: Editors,
    classroom: Classroom,
    compare_solutions: Callable[[], None],
) -> list[Group]:
    """The groups of the Run menu."""

    def may_solve() -> bool:
        """The solver is off during a game, and in a presentation, whose remotes send F5."""
        return classroom.challenge.run is None and not classroom.presenter.on

    return [
        _solving(state, editors, may_solve),
        _from_a_solution(state, editors, may_solve),
        _comparing(state, classroom, compare_solutions),
    ]


def _solving(state: WindowState, editors: Editors, may_solve: Callable[[], bool]) -> Group:
    """The commands that start, pause and stop a run."""
    controller = state.controller

    def solve() -> None:
        if state.mode.editing:
            editors.resolver.resolve()
        else:
            controller.solve()

    return [
        Command(
            name="solve",
            text="&Solve",
            keys="F5 Ctrl+R",
            help="Solve, and show the result. In the editor, it goes on from your solution",
            do=solve,
            enabled=lambda: may_solve() and controller.can_solve,
            ends_typing=True,
        ),
        Command(
            name="hold",
            text="Pause the sol&ver",
            keys="F6",
            help="Pause the solver and its clock, or resume",
            do=controller.router.pause_or_resume,
            enabled=lambda: controller.phase in (Phase.SOLVING, Phase.PAUSED),
        ),
        Command(
            name="stop",
            text="St&op",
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
            name="best-packing",
            text="Solve with the &best algorithm",
            keys="F8",
            help="Choose auto with its defaults, and solve within the time limit",
            do=state.controller.find_the_best,
            enabled=may_solve,
            ends_typing=True,
        ),
        Command(
            name="improve",
            text="I&mprove this",
            keys="Shift+F8",
            help="Mend the solution in the picture, and search on from it with the best algorithm",
            do=state.improver.improve_what_is_shown,
            enabled=lambda: may_solve() and state.improver.has_a_start,
            ends_typing=True,
        ),
        Command(
            name="resolve",
            text="Solve from what is s&hown",
            keys="F7 Ctrl+Return",
            help="Go on from the picture with the chosen algorithm. Pins stay; loose items go in",
            do=lambda: editors.resolver.resolve(),
            enabled=lambda: may_resolve() and state.controller.can_solve,
            ends_typing=True,
        ),
        Command(
            name="live",
            text="Solve as I e&dit",
            keys="Ctrl+F7",
            help="Solve again after every edit",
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
            enabled=lambda: not state.playback.is_inside,
            ends_typing=True,
            visible=has_cuts,
        ),
    ]


def _comparing(
    state: WindowState, classroom: Classroom, compare_solutions: Callable[[], None]
) -> Group:
    """The commands that set solutions or runs against each other."""
    playback = state.playback
    return [
        Command(
            name="compare-solutions",
            text="Compare sol&utions…",
            keys="Ctrl+Shift+J",
            help="Mark the differences of any two solutions: from files, runs or the editor",
            do=compare_solutions,
            enabled=lambda: classroom.challenge.run is None,
            ends_typing=True,
        ),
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
