"""The Class menu: presenting, bookmarks, games and the user's own heuristics."""

from functools import partial

from packviz.drawing.evidence.picture import Part
from packviz.gui.classroom.challenge import Challenge
from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.presenter import Panel, Presenter, PresentPanel
from packviz.gui.common.command import Command, Group, only_if
from packviz.gui.edit.editors import Editors
from packviz.gui.state.window_state import WindowState
from packviz.methods.plugins.source import EXAMPLES

PANEL_KEYS: dict[Panel, str] = {
    PresentPanel.PSEUDOCODE: "Shift+C",
    Part.RULE: "Shift+R",
    Part.CARDS: "Shift+M",
    Part.QUEUE: "Shift+U",
    Part.TRAIL: "Shift+V",
    PresentPanel.LESSON: "Shift+L",
    PresentPanel.TIMELINE: "Shift+N",
}
"""The keys that switch a presentation's panels. The View menu has that of the whole explanation."""


def panel_command_name(panel: Panel) -> str:
    return f"present-{panel.name.lower()}"


def class_menu(state: WindowState, classroom: Classroom, editors: Editors) -> list[Group]:
    """The groups of the Class menu."""
    return [
        _presenting(classroom.presenter, classroom.challenge),
        [_panel_switch(classroom.presenter, panel) for panel in PANEL_KEYS],
        *only_if(lambda: not state.mode.editing, [_paging(classroom)]),
        _bookmarks(state, classroom),
        _games(state, classroom, editors),
        _steering(state, classroom),
        _own_heuristics(classroom),
        [*_worksheets(classroom), *_marking(classroom)],
    ]


def _presenting(presenter: Presenter, challenge: Challenge) -> Group:
    """The switch for the presentation."""
    return [
        Command(
            name="present",
            text="&Present",
            keys="F11",
            help="Only the step, in large type; Esc ends it",
            do=lambda: presenter.switch(not presenter.on),
            enabled=lambda: challenge.run is None,
            checked=lambda: presenter.on,
        ),
    ]


def _panel_switch(presenter: Presenter, panel: Panel) -> Command:
    return Command(
        name=panel_command_name(panel),
        text=panel.value,
        keys=PANEL_KEYS[panel],
        help="Show or hide this in a presentation",
        do=lambda: presenter.toggle(panel),
        enabled=lambda: presenter.on,
        checked=lambda: presenter.shows(panel),
        menu="Pa&nels of the presentation",
    )


def _paging(classroom: Classroom) -> Group:
    """The commands for the two keys of a presenter's remote control."""
    return [
        Command(
            name="page-down",
            text="&Onward",
            keys="PgDown",
            help="To the next step, bookmark or page of a lesson",
            do=lambda: classroom.page_by(1),
        ),
        Command(
            name="page-up",
            text="Bac&kward",
            keys="PgUp",
            help="To the one before",
            do=lambda: classroom.page_by(-1),
        ),
    ]


def _bookmarks(state: WindowState, classroom: Classroom) -> Group:
    """The commands that make, list and show bookmarks."""
    bookmarks = classroom.bookmarks
    return [
        Command(
            name="bookmark",
            text="&Bookmark this step…",
            keys="Ctrl+B",
            help="Keep this step, with a note",
            do=classroom.ask_and_bookmark,
            enabled=lambda: (
                state.playback.history.steps and not state.mode.editing and not state.mode.comparing
            ),
        ),
        Command(
            name="bookmarks",
            text="&List the bookmarks…",
            keys="Ctrl+Shift+B",
            help="Go to one, reword, reorder or remove them",
            do=classroom.list_bookmarks,
            enabled=lambda: bookmarks.all,
        ),
        Command(
            name="show-bookmarks",
            text="&Step through the bookmarks",
            keys="Ctrl+J",
            help="Show just the bookmarks, one after the other",
            do=bookmarks.show_all,
            enabled=lambda: bookmarks.all,
        ),
    ]


def _games(state: WindowState, classroom: Classroom, editors: Editors) -> Group:
    """The commands for Predict and for Beat the algorithm."""
    quiz = classroom.quiz
    challenge = classroom.challenge

    def toggle_the_challenge() -> None:
        editors.stop_live_solving()
        if challenge.run:
            challenge.end()
        else:
            challenge.start()

    return [
        Command(
            name="predict",
            text="P&redict",
            keys="F9",
            help="Stop before each decision, and ask for it",
            do=classroom.predict,
            enabled=lambda: state.controller.refusal is None,
            checked=lambda: quiz.on,
            ends_typing=True,
        ),
        Command(
            name="next-question",
            text="Next &question",
            keys="Q",
            help="Go on to the next decision to predict",
            do=quiz.go_on,
            enabled=(
                lambda: quiz.on and not state.mode.editing and state.playback.history.has_next
            ),
        ),
        Command(
            name="challenge",
            text="Beat the &algorithm",
            keys="Ctrl+F9",
            help="Pack by hand against the chosen heuristic",
            do=toggle_the_challenge,
            enabled=lambda: state.document_model.problem.is_solved_by_hand,
            checked=lambda: challenge.run is not None,
            ends_typing=True,
        ),
    ]


def _steering(state: WindowState, classroom: Classroom) -> Group:
    """The commands with which the user takes a hand in a tabu search."""
    return [
        Command(
            name="steer",
            text="S&teer from here…",
            keys="Y",
            help="Pick another move, or change a parameter, and compare what comes of it",
            do=classroom.steer,
            enabled=lambda: state.steering.run,
        ),
        Command(
            name="be-the-search",
            text="&You be the search…",
            keys="Shift+Y",
            help="Pick every move yourself, beside the search's own run",
            do=lambda: classroom.steer(at_every_step=True),
            enabled=lambda: state.steering.run,
        ),
    ]


def _worksheets(classroom: Classroom) -> Group:
    """The command that makes worksheets."""
    return [
        Command(
            name="worksheets",
            text="Worksh&eets…",
            keys="Ctrl+Shift+T",
            help="A different small exercise for each student, as PDF, with an answer key",
            do=classroom.make_worksheets,
        )
    ]


def _marking(classroom: Classroom) -> Group:
    """The command that marks a class's homework."""
    return [
        Command(
            name="mark",
            text="&Mark submissions…",
            keys="Ctrl+Shift+X",
            help="Check a folder or a zip of students' packings and heuristics",
            do=classroom.mark_submissions,
        )
    ]


def _own_heuristics(classroom: Classroom) -> Group:
    """The commands that load a heuristic written in Python."""
    examples = [
        Command(
            name=f"new-plugin-{packs}",
            text=f"For &{packs}…",
            keys="",
            help=f"Save a short example in Python that packs {packs}, and load it",
            do=partial(classroom.own_heuristics.ask_and_start, packs),
            menu="Example heuristics",
        )
        for packs in EXAMPLES
    ]
    return [
        Command(
            name="new-plugin",
            text="&Write your own heuristic…",
            keys="Ctrl+Shift+M",
            help="Save a short example in Python for the open problem, and load it",
            do=classroom.own_heuristics.ask_and_start,
        ),
        *examples,
        Command(
            name="plugin",
            text="Load a &heuristic…",
            keys="Ctrl+M",
            help="Add a placement rule written in Python",
            do=classroom.own_heuristics.ask_and_load,
        ),
    ]
