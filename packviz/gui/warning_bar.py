"""The instance's warnings, which stay above the picture until the user dismisses them."""

from dataclasses import replace

from packviz.gui.common.banner import MessageBar
from packviz.gui.state.document_model import DocumentModel
from packviz.solver.instance import WARNING, plain_description

TALLEST = 230
"""The bar's greatest height in pixels, which holds a dozen lines. More get a scroll bar."""


class WarningBar(MessageBar):
    """Shows the open instance's warnings. To dismiss them is an edit, which can be undone."""

    def __init__(self, document_model: DocumentModel) -> None:
        super().__init__(tallest=TALLEST)
        self._document_model = document_model
        self._shown: tuple[str, ...] = ()
        self.dismiss.setText("Dismiss for good")
        self.dismiss.setToolTip("Take these warnings out of this job; Undo brings them back")
        self.dismiss.clicked.connect(self._remove_the_warnings)
        document_model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if (warnings := self._document_model.instance.warnings) != self._shown:
            self._shown = warnings
            self.set_text("\n".join(WARNING + warning for warning in warnings), is_error=True)
            self.setVisible(bool(warnings))

    def _remove_the_warnings(self) -> None:
        draft = self._document_model.draft
        instance = replace(draft.instance, description=plain_description(draft.instance))
        self._document_model.edit("dismiss the warnings", replace(draft, instance=instance))
