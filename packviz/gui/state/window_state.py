"""Makes the window's models and connects them. They work, and are tested, without any widget."""

from PySide6.QtCore import QObject

from packviz.gui.state.batch import Batch
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.improver import Improver
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.known_solutions import KnownSolutions
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.shown_packing import ShownPacking
from packviz.gui.state.steering import Steering
from packviz.gui.state.viewpoint_model import ViewpointModel


class WindowState(QObject):
    """Owns one of each model, and does nothing itself.

    Only the menus, the containers that build other widgets and the two classes that use nearly
    every model (`Exports` and `LessonPlayer`) take it whole. All others take the models they use.
    """

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.batch = Batch()
        self.messages = Messages(self)
        self.mode = ModeModel(self)
        self.highlight = ItemHighlight(self)
        self.document_model = DocumentModel(self)
        self.playback = Playback(self)
        self.viewpoint_model = ViewpointModel(self)
        self.controller = RunController(
            self.document_model, self.playback, self.mode, self.messages, self
        )
        self.shown_packing = ShownPacking(
            self.document_model, self.playback, self.mode, self.messages, self.controller
        )
        self.known_solutions = KnownSolutions(
            self.document_model, self.playback, self.mode, self.controller
        )
        self.improver = Improver(
            document_model=self.document_model,
            playback=self.playback,
            mode=self.mode,
            messages=self.messages,
            controller=self.controller,
            shown_packing=self.shown_packing,
            known=self.known_solutions,
            parent=self,
        )
        # The fault or the item that was zoomed to will not be there in the result.
        self.improver.started.connect(lambda: self.highlight.locate(frozenset()))
        self.steering = Steering(self.playback, self.mode, self.controller, self)
        self.document_model.opened.connect(self.viewpoint_model.start_afresh)
        self.document_model.warned.connect(self.messages.show_error)
        self.messages.input_refused.connect(self.document_model.refresh_views)
