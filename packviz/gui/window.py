"""The main window: puts the widgets in their places and keeps the commands up to date."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QSplitter

from packviz.gui.commands import Command, action_of, menus
from packviz.gui.desk import Desk
from packviz.gui.errand import Errand
from packviz.gui.files import Files
from packviz.gui.solver import Phase
from packviz.gui.theme import Theme
from packviz.gui.widgets.banner import Banner
from packviz.gui.widgets.boxes import column, on_paper
from packviz.gui.widgets.canvas import Canvas
from packviz.gui.widgets.chart import Chart
from packviz.gui.widgets.explanation import Explanation
from packviz.gui.widgets.header import Header
from packviz.gui.widgets.help_dialog import HelpDialog
from packviz.gui.widgets.menu_bar import MenuBar
from packviz.gui.widgets.sentence import Sentence
from packviz.gui.widgets.settings_panel import SettingsPanel
from packviz.gui.widgets.time_axis import TimeAxis
from packviz.gui.widgets.timeline import Timeline
from packviz.gui.widgets.transport import Transport
from packviz.paths import RESOURCES

WITH_ICONS = (
    *("open", "generate", "save", "run", "stop", "first", "back", "forward", "last", "best"),
    *("previous-milestone", "next-milestone", "skip", "into", "out"),
)


class Window(QMainWindow):
    def __init__(self, preferences: QSettings) -> None:
        super().__init__()
        self._preferences = preferences
        self.desk = desk = Desk(self)
        self.theme = Theme(preferences, self)
        self.files = Files(desk, preferences, self)
        self.canvas, self.banner = Canvas(desk, self.theme), Banner()
        self.explanation = Explanation(desk.playback, self.theme)
        self.axis = axis = TimeAxis(desk.playback, self)
        self.timeline, self.chart = Timeline(axis, self.theme), Chart(axis, self.theme)

        self.menus = menus(self)
        self._commands = [c for groups in self.menus.values() for group in groups for c in group]
        self.commands = {command.name: action_of(command, self) for command in self._commands}
        self.addActions(list(self.commands.values()))
        self._dress()
        self.setMenuBar(MenuBar(self.menus, self.commands, self.files, self.theme))
        self._lay_out()
        self._connect()
        self._refresh()

    def _lay_out(self) -> None:
        desk = self.desk
        self.settings_panel = SettingsPanel(desk, self.commands)
        self.parts = {
            "settings": self.settings_panel,
            "explanation": self.explanation,
            "chart": self.chart,
        }
        self.header, self.sentence = Header(desk, self.commands), Sentence(desk, self.commands)
        self.transport = Transport(desk.playback, self.commands)
        middle = column(self.banner, self.header, self.canvas, self.sentence, stretch=self.canvas)
        below = column(middle, self.transport, self.timeline, self.chart, stretch=middle)
        self._splitter = splitter = QSplitter(childrenCollapsible=False)
        for part in (self.settings_panel, on_paper(below), self.explanation):
            splitter.addWidget(part)
        self.setCentralWidget(splitter)
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(RESOURCES / "icons" / "packviz.svg")))
        geometry = self._preferences.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(self.screen().availableSize() * 0.9)
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.canvas.setFocus()

    def _connect(self) -> None:
        self.desk.changed.connect(self._refresh)
        self.desk.complained.connect(self.banner.complain)
        self.desk.bench.opened.connect(self._opened)
        self.files.saved.connect(self.banner.confirm)
        self.files.remedy.connect(self.banner.offer)
        self.canvas.view_changed.connect(self._refresh)
        self.settings_panel.done.connect(self.canvas.setFocus)
        self.theme.changed.connect(self._dress)
        self.theme.changed.connect(self._refresh)

    def carry_out(self, command: Command) -> None:
        command.do()
        if command.name in ("run", "play"):  # The arrow keys now step, and edit no field.
            self.canvas.setFocus()
        self._refresh()

    def show_help(self) -> None:
        HelpDialog(self.menus, self.theme, self).show()

    def _dress(self) -> None:
        self._icons = {name: self.theme.icon(name) for name in (*WITH_ICONS, "play", "pause")}
        for name in WITH_ICONS:
            self.commands[name].setIcon(self._icons[name])
        self._faces: dict[str, str] = {}

    def _refresh(self) -> None:
        for command in self._commands:
            action = self.commands[command.name]
            action.setEnabled(bool(command.enabled()))
            if command.checked:
                action.setChecked(command.checked())
        playing, paused = self.desk.playback.playing, self.desk.solver.phase is Phase.PAUSED
        self._set_face("play", *(("&Pause", "pause") if playing else ("&Play", "play")))
        self._set_face("hold", *(("Resu&me", "play") if paused else ("&Pause", "pause")))

    def _set_face(self, name: str, text: str, icon: str) -> None:
        if self._faces.get(name) != icon:
            self._faces[name] = icon
            self.commands[name].setText(text)
            self.commands[name].setIcon(self._icons[icon])

    def _opened(self) -> None:
        self.banner.hide()
        name = " ".join(self.desk.bench.instance.name.split())
        self.setWindowTitle(f"{name[:100]} – PackViz".replace("[*]", "[*][*]"))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.chart.setFixedHeight(max(112, self.height() // 7))
        left, right = round(0.16 * self.width()), round(0.255 * self.width())
        left = max(left, self.settings_panel.minimumWidth())
        self._splitter.setSizes([left, self.width() - left - right, right])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            self.files.open(paths[0])

    def closeEvent(self, event: QCloseEvent) -> None:
        self._preferences.setValue("geometry", self.saveGeometry())
        self.desk.close()
        self.chart.studio.close()
        for errand in self.findChildren(Errand):
            errand.close()
        super().closeEvent(event)
