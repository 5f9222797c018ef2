"""A notice that stays for as long as the algorithm cannot be run, or its steps are outdated."""

from collections.abc import Mapping

from PySide6.QtGui import QAction

from packviz.gui.common.banner import TALLEST, MessageBar
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.text import menu_text
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.run_controller import RunController
from packviz.solver.registry import find_algorithm
from packviz.solver.run import refusal


class RunNotice(MessageBar):
    """Says once what is wrong, beside the button that mends it."""

    def __init__(
        self,
        document_model: DocumentModel,
        mode: ModeModel,
        controller: RunController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__(tallest=TALLEST)
        self._document_model = document_model
        self._mode = mode
        self._controller = controller
        self._solve = commands["solve"]
        self._shown = ("", "")
        self.remedy = RoundedButton()
        self._buttons.insertWidget(0, self.remedy)
        self.remedy.clicked.connect(self._mend)
        self.dismiss.clicked.connect(self.hide)
        for model in (document_model, mode, controller):
            model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if (wanted := self._words()) == self._shown:
            return
        self._shown = text, remedy = wanted
        self.set_text(text, is_error=True)
        self.remedy.setText(menu_text(remedy))
        self.remedy.setVisible(bool(remedy))
        self.setVisible(bool(text))

    def _words(self) -> tuple[str, str]:
        """The notice and the text of its button. Each is empty if there is none."""
        controller = self._controller
        shows_a_trace = controller.has_a_trace and not self._mode.editing
        if controller.refusal is not None and not shows_a_trace:
            return f"{controller.refusal}.", self._offer_of_a_substitute()
        comparison = controller.comparison
        if self._mode.comparing and (reason := refusal(comparison.instance, comparison.settings)):
            return f"B: {reason}.", ""
        if controller.outdated and not self._mode.editing:
            origin = "before your changes" if controller.has_other_task else "other settings"
            return f"These steps are from {origin}.", "Solve again"
        return "", ""

    def _offer_of_a_substitute(self) -> str:
        settings = self._controller.substitute
        if settings is None:
            return ""
        if settings.algorithm == self._document_model.settings.algorithm:
            return "Use its defaults"
        return f"Use {find_algorithm(settings.algorithm, self._document_model.problem).title}"

    def _mend(self) -> None:
        if self._controller.refusal is None:
            self._solve.trigger()
        else:
            self._controller.use_the_substitute()
