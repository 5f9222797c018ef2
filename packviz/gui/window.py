"""The main window: puts the widgets in their places and keeps the commands up to date."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from packviz.gui.classroom.challenge_bar import ChallengeBar
from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.lesson_panel import LessonPanel
from packviz.gui.commands import action_of, menus
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.banner import Banner
from packviz.gui.common.command import Command
from packviz.gui.common.layouts import column
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import Viewer
from packviz.gui.dialogs.bounds_dialog import BoundsDialog
from packviz.gui.dialogs.help_dialog import HelpDialog
from packviz.gui.edit.canvas import EditCanvas
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.page import EditPage
from packviz.gui.edit.panel import EditPanel
from packviz.gui.exports import Exports
from packviz.gui.files import Files
from packviz.gui.menu_bar import MenuBar
from packviz.gui.recovery import Recovery
from packviz.gui.state.run_controller import RunController, WindowMode
from packviz.gui.state.solver import Phase
from packviz.gui.warning_bar import WarningBar
from packviz.gui.watch.canvas import Canvas
from packviz.gui.watch.compare_panel import ComparePanel
from packviz.gui.watch.explanation import Explanation
from packviz.gui.watch.page import WatchPage
from packviz.gui.watch.settings_panel import SettingsPanel
from packviz.gui.watch.time_axis import TimeAxis
from packviz.gui.workspace import Workspace
from packviz.packing.problem import problem_of
from packviz.paths import RESOURCES
from packviz.solver.kerf_adjusted import as_plain
from packviz.solver.registry import AUTO, find_algorithm

WITH_ICONS = (
    "open",
    "generate",
    "save",
    "run",
    "stop",
    "first",
    "back",
    "forward",
    "last",
    "best",
    "previous-milestone",
    "next-milestone",
    "skip",
    "into",
    "out",
    "undo",
    "redo",
    "edit",
    "watch",
    "compare",
    "draw",
    "turn",
    "duplicate",
    "delete",
    "unpack",
    "pin",
    "pin-bin",
    "snap",
    "resolve",
)
BORROWED_ICONS = {
    "take": "edit",
    "best-packing": "best",
    "next-page": "forward",
    "previous-page": "back",
    "next-question": "forward",
}

NEED_THE_FIELDS = (
    "save",
    "save-as",
    "export",
    "report",
    "copy",
    "hand-out",
    "quit",
    "run",
    "play",
    "best-packing",
    "resolve",
    "compare",
    "run-all",
    "sweep",
    "predict",
    "challenge",
    "bounds",
    "cuts",
)
"""Before these commands, a field that is being typed in takes effect."""


class Window(QMainWindow):
    def __init__(self, preferences: QSettings, unsaved_work: Path) -> None:
        super().__init__()
        self._preferences = preferences
        self.controller = controller = RunController(self)
        self.theme = Theme(preferences, self)
        self.files = Files(controller, preferences, self)
        self.canvas = Canvas(controller, self.theme)
        self.banner = Banner()
        self.warning_bar = WarningBar(controller.document_model)
        self.editor = Editor(controller)
        self.edit_canvas = EditCanvas(self.editor, self.theme)
        self.exports = Exports(controller, self.files, self)
        self.recovery = Recovery(controller, self.files, unsaved_work)
        self.explanation = Explanation(controller.playback, self.theme)
        self.axis = TimeAxis(controller.playback, self)
        self.classroom = Classroom(controller, self.files, self.theme, self)

        self.menus = menus(self)
        self._commands = [c for groups in self.menus.values() for group in groups for c in group]
        self.commands = {command.name: action_of(command, self) for command in self._commands}
        self.addActions(list(self.commands.values()))
        self.controller.document_model.changed.connect(self._name_the_question)
        self._dress()
        self.menu_bar = MenuBar(self.menus, self.commands, self.files, self.theme)
        self.menu_bar.install(self)
        self._lay_out()
        self._connect()
        self._refresh()

    def _lay_out(self) -> None:
        controller = self.controller
        room = self.classroom
        commands = self.commands
        self.settings_panel = SettingsPanel(controller, commands)
        self.lesson_panel = LessonPanel(room.lesson_player, self.theme, commands)
        self.watch_page = WatchPage(room, self.canvas, self.axis, self.theme, commands)
        self.compare_panel = ComparePanel(controller, commands)
        self.edit_page = EditPage(self.editor, self.edit_canvas, commands)
        self.edit_panel = EditPanel(self.editor, commands)
        self.challenge_bar = ChallengeBar(room.challenge)
        editing = column(self.challenge_bar, self.edit_page, stretch=self.edit_page)
        pages: dict[WindowMode, tuple[QWidget, QWidget]] = {
            WindowMode.WATCH: (self.watch_page, self.explanation),
            WindowMode.COMPARE: (self.watch_page, self.compare_panel),
            WindowMode.EDIT: (editing, self.edit_panel),
        }
        self.workspace = Workspace(
            room,
            column(self.banner, self.warning_bar),
            (self.lesson_panel, self.settings_panel),
            pages,
        )
        self.setCentralWidget(self.workspace)
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(RESOURCES / "icons" / "packviz.svg")))
        geometry = self._preferences.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(self.screen().availableSize() * 0.9)
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.canvas.setFocus()

    def _connect(self) -> None:
        self.controller.changed.connect(self._refresh)
        self.controller.error.connect(self.banner.complain)
        self.controller.document_model.opened.connect(self.banner.hide)
        self.controller.message.connect(self.banner.confirm)
        self.controller.remedy.connect(self.banner.offer)
        self.controller.mode_changed.connect(lambda: self.viewer.setFocus())
        self.classroom.presenter.changed.connect(self._present)
        self.classroom.lesson_player.changed.connect(self._page_turned)
        self.controller.document_model.changed.connect(self._show_the_title)
        self.controller.document_model.history.indexChanged.connect(self._refresh)
        for changed in (
            self.canvas.view_changed,
            self.edit_canvas.view_changed,
            self.editor.changed,
            self.classroom.quiz.changed,
            self.classroom.challenge.changed,
            self.workspace.left.currentChanged,
        ):
            changed.connect(self._refresh)
        for entered in (self.settings_panel.done, self.compare_panel.box.entered):
            entered.connect(lambda: self.viewer.setFocus())
        self.settings_panel.instance_chosen.connect(self.files.choose_instance)
        self.settings_panel.rotation_chosen.connect(
            lambda rule: self.controller.attempt(lambda: self.editor.set_variant(rule))
        )
        challenge = self.classroom.challenge
        challenge.changed.connect(lambda: self.edit_page.offer_help(challenge.run is None))
        self.theme.changed.connect(self._dress)
        self.theme.changed.connect(self._refresh)

    @property
    def viewer(self) -> Viewer:
        return self.edit_canvas if self.controller.editing else self.canvas

    def _present(self) -> None:
        self.menu_bar.show_with_buttons(not self.classroom.presenter.on)
        self.viewer.setFocus()
        self._refresh()

    def _page_turned(self) -> None:
        self._close_the_bounds()
        self.viewer.setFocus()
        self._refresh()

    def carry_out(self, command: Command) -> None:
        if command.name in NEED_THE_FIELDS:
            self.viewer.setFocus()
        self.controller.attempt(command.do)
        if command.name in (
            "run",
            "play",
            "best-packing",
        ):  # The arrow keys now step, and edit no field.
            self.viewer.setFocus()
        self._refresh()

    def show_help(self, page: str = "") -> None:
        for old in self.findChildren(HelpDialog):
            old.close()
        HelpDialog(self.menus, self.theme, page, self).show()

    def _close_the_bounds(self) -> None:
        for old in self.findChildren(BoundsDialog):
            old.close()

    def _name_the_question(self) -> None:
        self.commands["bounds"].setText(
            f"&Why can't it be {self.controller.document_model.instance.goal.better}?"
        )

    def show_bounds(self, name: str = "") -> None:
        """Of the instance in the picture; the highest first, unless one is named."""
        controller = self.controller
        instance = (
            controller.document_model.instance
            if controller.editing
            else controller.playback.slide.instance
        )
        instance.refuse_misfits()
        task = as_plain(instance)
        algorithm = find_algorithm(AUTO, problem_of(instance))
        proven = None if controller.editing else controller.playback.step.bound
        self._close_the_bounds()
        parts = algorithm.arguments(task), algorithm.bounds(task), proven, task
        dialog = BoundsDialog(*parts, self.theme, self)
        if name in (names := [argument.name for argument in parts[0]]):
            dialog.tabs.setCurrentIndex(names.index(name))
        controller.document_model.changed.connect(dialog.close)  # Its numbers may no longer hold.
        if self.lesson_panel.isVisible():  # It says what to look for, so it stays in view.
            free = self.geometry().adjusted(self.lesson_panel.width(), 30, 0, 0)
            dialog.setGeometry(free)
        dialog.show()

    def _dress(self) -> None:
        self._icons = {name: self.theme.icon(name) for name in (*WITH_ICONS, "play", "pause")}
        for name in WITH_ICONS:
            self.commands[name].setIcon(self._icons[name])
        for name, icon in BORROWED_ICONS.items():
            self.commands[name].setIcon(self._icons[icon])
        self._faces: dict[str, str] = {}

    def _refresh(self) -> None:
        for command in self._commands:
            action = self.commands[command.name]
            action.setEnabled(bool(command.enabled()))
            if command.checked:
                action.setChecked(command.checked())
        playing = self.controller.playback.playing
        paused = self.controller.phase is Phase.PAUSED
        self._set_face("play", *(("&Pause", "pause") if playing else ("&Play", "play")))
        self._set_face("hold", *(("Resu&me", "play") if paused else ("&Pause", "pause")))

    def _set_face(self, name: str, text: str, icon: str) -> None:
        if self._faces.get(name) != icon:
            self._faces[name] = icon
            self.commands[name].setText(text)
            self.commands[name].setIcon(self._icons[icon])

    def _show_the_title(self) -> None:
        name = " ".join(self.controller.document_model.instance.name.split())
        self.setWindowTitle(f"{name[:100].replace('[*]', '')}[*] – PackViz")
        self.setWindowModified(self.controller.document_model.unsaved)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.watch_page.chart.setFixedHeight(max(112, self.height() // 7))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            self.files.open(paths[0])

    def closeEvent(self, event: QCloseEvent) -> None:
        self.viewer.setFocus()
        if not self.files.may_leave():
            event.ignore()
            return
        self.recovery.close()
        self.controller.document_model.history.blockSignals(
            True
        )  # It speaks once more as it is destroyed.
        self.controller.close()
        self.watch_page.chart.chart_process.close()
        for task in self.findChildren(BackgroundTask):
            task.close()
        self.classroom.close()
        self._preferences.setValue("geometry", self.saveGeometry())
        super().closeEvent(event)
