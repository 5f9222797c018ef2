"""The instance's warnings, which stay in view until the user dismisses them."""

from dataclasses import replace
from typing import cast

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QBoxLayout

from packviz.gui.common.banner import MessageBar
from packviz.gui.state.document_model import DocumentModel
from packviz.solver.instance import WARNING, plain_description

TALLEST = 230
"""The bar's greatest height in pixels, which holds a dozen lines. More get a scroll bar."""
LEAST_UPRIGHT = 40
"""The height that the text keeps in a narrow column, however little room there is."""


class WarningBar(MessageBar):
    """Shows the open instance's warnings. To dismiss them is an edit, which can be undone."""

    _is_upright = False

    def __init__(self, document_model: DocumentModel) -> None:
        super().__init__(tallest=TALLEST)
        self._document_model = document_model
        self._shown: tuple[str, ...] = ()
        self.dismiss.setText("Dismiss for good")
        self.dismiss.setToolTip("Take these warnings out of this job; Undo brings them back")
        self.dismiss.clicked.connect(self._remove_the_warnings)
        document_model.changed.connect(self._refresh)

    def set_upright(self, is_upright: bool) -> None:
        """Suits the bar to a narrow column, with its button under the text; or to a wide row."""
        self._is_upright = is_upright
        directions = QBoxLayout.Direction
        direction = directions.TopToBottom if is_upright else directions.LeftToRight
        cast(QBoxLayout, self.layout()).setDirection(direction)
        self._fit()

    def _fit(self) -> None:
        """In a column, the text has only the height that the panel below can spare."""
        if not self._is_upright:
            super()._fit()
        else:
            self._text.setMaximumHeight(self._text_height)
            self._text.setMinimumHeight(min(LEAST_UPRIGHT, self._text_height))
            self.updateGeometry()

    def sizeHint(self) -> QSize:
        if not self._is_upright:
            return super().sizeHint()
        return self.minimumSizeHint() + QSize(0, self._text_height - self._text.minimumHeight())

    def _refresh(self) -> None:
        if (warnings := self._document_model.instance.warnings) != self._shown:
            self._shown = warnings
            self.set_text("\n".join(WARNING + warning for warning in warnings), is_error=True)
            self.setVisible(bool(warnings))

    def _remove_the_warnings(self) -> None:
        draft = self._document_model.draft
        instance = replace(draft.instance, description=plain_description(draft.instance))
        self._document_model.edit("dismiss the warnings", replace(draft, instance=instance))
