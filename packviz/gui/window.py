"""The main window: puts the widgets in their places and keeps the commands up to date."""

from pathlib import Path
from typing import cast

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QWidget

from packviz.drawing.lettering import font
from packviz.gui.classroom.challenge_bar import ChallengeBar
from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.lesson_band import LessonBand
from packviz.gui.classroom.present_menu import PresentMenu
from packviz.gui.classroom.presented_explanation import PresentedExplanation
from packviz.gui.commands.actions import Actions
from packviz.gui.commands.class_menu import PANEL_KEYS, panel_command_name
from packviz.gui.commands.table import command_table
from packviz.gui.commands.window_parts import Inspecting
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.banner import Banner
from packviz.gui.common.command import Command
from packviz.gui.common.floating_messages import FloatingMessages
from packviz.gui.common.layouts import Divider, column
from packviz.gui.common.text import LEAST_PRESENTED_PIXELS
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import Viewer
from packviz.gui.compare.dialog import CompareDialog
from packviz.gui.dialogs.bounds_dialog import BoundsDialog
from packviz.gui.dialogs.help_dialog import HelpDialog
from packviz.gui.edit.editor_stack import EditorStack
from packviz.gui.edit.editors import Editors
from packviz.gui.exports import Exports
from packviz.gui.files import Files
from packviz.gui.library.dialog import LibraryDialog
from packviz.gui.menu_bar import MenuBar
from packviz.gui.recovery import Recovery
from packviz.gui.run_notice import RunNotice
from packviz.gui.state.mode_model import WindowMode
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.gui.toolbar.solver_status import SolverStatus
from packviz.gui.toolbar.tool_bar import ToolBar
from packviz.gui.warning_bar import WarningBar
from packviz.gui.watch.page import WatchPage
from packviz.gui.watch.side_panel import SidePanel
from packviz.gui.watch.stage import make_canvas
from packviz.gui.watch.time_axis import TimeAxis
from packviz.gui.workspace import Workspace
from packviz.paths import RESOURCES
from packviz.solver.comparison import NamedSolution
from packviz.solver.problem_registry import problem_of

START_THE_STEPS = ("solve", "play", "best-packing", "improve")
"""After these commands the picture has the focus, so that the arrow keys step."""


class Window(QMainWindow):
    """PackViz's one window. `unsaved_work` is the folder for spare copies of the user's work."""

    def __init__(self, preferences: QSettings, unsaved_work: Path) -> None:
        super().__init__()
        self._preferences = preferences
        self.state = WindowState(self)
        self.theme = Theme(preferences, self)
        self._make_what_commands_act_on(unsaved_work)
        self.menus = command_table(self)
        self._actions = Actions(self.menus, self._carry_out, self.theme, self)
        self.commands = self._actions.by_name
        self.status = SolverStatus(
            self.state.document_model, self.state.mode, self.state.controller
        )
        self.menu_bar = MenuBar(self.menus, self.commands, self.status)
        self.menu_bar.install(self)
        self.files.add_sample_keys()
        self._make_the_panels()
        self._lay_out()
        self._connect()
        self._connect_the_refresh()
        self._refresh()

    def _make_what_commands_act_on(self, unsaved_work: Path) -> None:
        """Makes the parts that the commands need. The panels need the commands, and come later."""
        state = self.state
        document_model = state.document_model
        self.files = Files(
            document_model, state.mode, state.messages, state.shown_packing, self._preferences, self
        )
        self.canvas = make_canvas(state, self.theme, side=0)
        self.banner = Banner()
        self.warning_bar = WarningBar(document_model)
        self.editors = Editors(state)
        self.exports = Exports(state, self.files, self)
        self.recovery = Recovery(
            document_model,
            state.mode,
            state.messages,
            state.shown_packing,
            self.files,
            unsaved_work,
            state,
        )
        self.axis = TimeAxis(state.playback, self)
        self.classroom = Classroom(state, self.files, self.theme, self._preferences, self)

    def _make_the_panels(self) -> None:
        """Makes the widgets that have buttons for the commands."""
        state = self.state
        classroom = self.classroom
        commands = self.commands
        self.tool_bar = ToolBar(state, commands)
        self.watch_page = WatchPage(state, classroom, self.canvas, self.axis, self.theme, commands)
        self.side_panel = SidePanel(state, classroom, self.axis, self.theme, commands)
        self.explanation = self.side_panel.explanation
        self.presented = PresentedExplanation(
            state.playback, state.messages, classroom.presenter, classroom.quiz, self.theme
        )
        self.editor_stack = EditorStack(self.editors, state, self.theme, commands)
        self.challenge_bar = ChallengeBar(classroom.challenge)
        self.notice = RunNotice(state.document_model, state.mode, state.controller, commands)
        in_the_menu = ["side-panel", *map(panel_command_name, PANEL_KEYS), "present"]
        self.present_menu = PresentMenu(
            classroom.presenter, [commands[name] for name in in_the_menu], self.watch_page, self
        )

    def _lay_out(self) -> None:
        """Puts the panels and pages into the window."""
        stack = self.editor_stack
        editing = column(self.challenge_bar, stack.pages, stretch=stack.pages)
        pages: dict[WindowMode, tuple[QWidget, QWidget]] = {
            WindowMode.WATCH: (self.watch_page, self.side_panel),
            WindowMode.COMPARE: (self.watch_page, self.side_panel),
            WindowMode.EDIT: (editing, stack.panels),
        }
        self.workspace = Workspace(
            self.state.mode,
            self.classroom.presenter,
            self.classroom.lesson_player,
            LessonBand(self.classroom.lesson_player, self.theme, self.commands["next-page"]),
            self.warning_bar,
            pages,
            self.presented,
        )
        self._top = column(self.tool_bar, Divider())
        self.setCentralWidget(column(self._top, self.workspace, stretch=self.workspace))
        self._floating = FloatingMessages(
            self.workspace, lambda: self._stage, self.notice, self.banner
        )
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(RESOURCES / "icons" / "packviz.svg")))
        geometry = self._preferences.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(self.screen().availableSize() * 0.9)
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.canvas.setFocus()

    def _connect(self) -> None:
        """Connects the parts of the window that do not know each other."""
        messages = self.state.messages
        document_model = self.state.document_model
        challenge = self.classroom.challenge
        messages.shown.connect(self.banner.show_confirmation)
        messages.error_shown.connect(self.banner.show_error)
        messages.shown.connect(self._floating.forget_the_cause)
        messages.error_shown.connect(self._floating.point_at_the_focus)
        messages.input_accepted.connect(self.banner.hide_an_error)
        self.state.mode.changed.connect(self._floating.forget_the_cause)
        for pane in self.watch_page.panes:
            pane.canvas.view_changed.connect(self._floating.place_soon)
        messages.offered.connect(self.banner.offer)
        self.state.improver.before_and_after.connect(self.compare_solutions)
        document_model.opened.connect(self.banner.hide)
        self.files.trace_opened.connect(self.state.controller.show_trace)
        self.state.controller.trace_player.changed.connect(self._follow_the_trace)
        document_model.changed.connect(self._show_the_title)
        document_model.changed.connect(self._label_the_commands)
        self.classroom.presenter.changed.connect(self._follow_the_presenter)
        self.classroom.lesson_player.changed.connect(self._follow_the_lesson)
        for signal in (
            self.state.mode.changed,
            self.tool_bar.instance.entered,
            self.tool_bar.box.entered,
            self.state.highlight.search_left,
        ):
            signal.connect(self._focus_the_middle)
        self.tool_bar.instance.instance_chosen.connect(self.files.choose_instance)
        self.tool_bar.instance.field_edited.connect(
            lambda field, value: messages.attempt(lambda: self.editors.set_field(field, value))
        )
        challenge.changed.connect(lambda: self.editors.offer_solving(challenge.run is None))
        self.theme.changed.connect(self._actions.load_icons)

    def _connect_the_refresh(self) -> None:
        """Has the commands refreshed after any change. This comes last, so widgets go first."""
        for signal in (
            self.state.document_model.changed,
            self.state.document_model.history.indexChanged,
            self.state.controller.changed,
            self.state.playback.changed,
            self.state.mode.changed,
            self.state.viewpoint_model.changed,
            self.canvas.view_changed,
            self.editor_stack.view_changed,
            self.editors.changed,
            self.classroom.quiz.changed,
            self.classroom.challenge.changed,
            self.side_panel.tab_changed,
            self.classroom.presenter.chosen,
            self.theme.changed,
        ):
            signal.connect(self._refresh)

    @property
    def viewer(self) -> Viewer | None:
        """The picture that is in view, or None in an editor that has no picture."""
        return self.editor_stack.page.viewer if self._is_editing else self.canvas

    @property
    def inspector(self) -> Inspecting:
        """The panel that lists faults and finds items, in the present mode."""
        if self._is_editing:
            return cast(Inspecting, self.editor_stack.panel)
        return self.side_panel.inspector

    @property
    def _is_editing(self) -> bool:
        return self.state.mode.editing and self.editors.current is not None

    @property
    def _stage(self) -> QWidget:
        """The picture or the grid that is in view; in a comparison, that of the second run."""
        if self._is_editing:
            return self.editor_stack.page.focusProxy() or self.editor_stack.page
        return self.watch_page.panes[1].canvas if self.state.mode.comparing else self.canvas

    def _focus_the_middle(self) -> None:
        middle = self.editor_stack.page if self._is_editing else self.canvas
        middle.setFocus()

    def _follow_the_presenter(self) -> None:
        presenting = self.classroom.presenter.on
        self.menu_bar.show_with_buttons(not presenting)
        self._top.setVisible(not presenting)
        for bar in (self.banner, self.notice, self.warning_bar):
            bar.setFont(font(LEAST_PRESENTED_PIXELS) if presenting else self.font())
        self._focus_the_middle()
        self._refresh()

    def _follow_the_trace(self) -> None:
        self.workspace.set_explained(not self.state.controller.has_a_trace)

    def _follow_the_lesson(self) -> None:
        self._close_the_bounds()
        self._focus_the_middle()
        self._refresh()

    def _carry_out(self, command: Command) -> None:
        def end_typing_and_do() -> None:
            if command.ends_typing:
                self._focus_the_middle()
            command.do()

        # In one attempt, so that the command does not clear an error about what was typed.
        self.state.messages.attempt(end_typing_and_do)
        if command.name in START_THE_STEPS:
            self._focus_the_middle()
        self._refresh()

    def show_library(self) -> None:
        LibraryDialog(self.files, self.theme.palette, self).open()

    def compare_solutions(self, pair: tuple[NamedSolution, NamedSolution] | None = None) -> None:
        """Sets two solutions side by side: this pair, or else what is shown and another."""
        self.state.playback.pause()
        CompareDialog(self.state, self.files, self.theme, self, pair).open()

    def show_help(self, page: str = "") -> None:
        """Opens the help, at the page of this name if one is given."""
        for old in self.findChildren(HelpDialog):
            old.close()
        HelpDialog(self.menus, self.theme, page, self).show()

    def _close_the_bounds(self) -> None:
        for old in self.findChildren(BoundsDialog):
            old.close()

    def _label_the_commands(self) -> None:
        """Words a command for the problem that is open."""
        document_model = self.state.document_model
        self.commands["bounds"].setText(f"&Why can't it be {document_model.instance.goal.better}?")

    def show_bounds(self, name: str = "") -> None:
        """Explains the bounds of the instance in the picture, from the named or the tightest."""
        state = self.state
        if state.mode.editing:
            instance = state.document_model.instance
            proven = None
        else:
            instance = state.playback.slide.instance
            proven = state.playback.step.bound
        problem_of(instance).refuse_unsuitable(instance)
        self._close_the_bounds()
        dialog = BoundsDialog(instance, proven, self.theme, self)
        dialog.show_bound(name)
        state.document_model.changed.connect(dialog.close)  # Its numbers may no longer hold.
        if self.side_panel.lesson.isVisible():  # It says what to look for, so it stays in view.
            free = self.geometry().adjusted(0, 30, -self.side_panel.width(), 0)
            dialog.setGeometry(free)
        dialog.show()

    def _refresh(self) -> None:
        self.state.batch.call(self._refresh_the_actions)

    def _refresh_the_actions(self) -> None:
        self._actions.refresh(
            is_playing=self.state.playback.playing,
            is_solver_paused=self.state.controller.phase is Phase.PAUSED,
        )

    def _show_the_title(self) -> None:
        name = " ".join(self.state.document_model.instance.name.split())
        self.setWindowTitle(f"{name[:100].replace('[*]', '')}[*] – PackViz")
        self.setWindowModified(self.state.document_model.unsaved)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            self.files.open(paths[0])

    def closeEvent(self, event: QCloseEvent) -> None:
        self._focus_the_middle()
        if not self.files.may_leave():
            event.ignore()
            return
        self.recovery.close()
        # The undo stack sends one more signal as it is destroyed.
        self.state.document_model.history.blockSignals(True)
        self.state.controller.close()
        self.side_panel.chart.chart_process.close()
        for task in self.findChildren(BackgroundTask):
            task.close()
        self.classroom.close()
        self._preferences.setValue("geometry", self.saveGeometry())
        super().closeEvent(event)
