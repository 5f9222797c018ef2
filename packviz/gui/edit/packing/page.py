"""The middle of the window while a packing is edited."""

from collections.abc import Mapping

from PySide6.QtGui import QAction

from packviz.common.words import named
from packviz.drawing.picture_registry import is_3d
from packviz.drawing.viewpoint import Mode
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import button
from packviz.gui.common.theme import Theme
from packviz.gui.common.view_bar import ViewBar
from packviz.gui.edit.packing.defect_canvas import DefectCanvas
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.page import EditPage
from packviz.gui.state.window_state import WindowState
from packviz.packing.restart import pin_limit
from packviz.solver.fault import in_brief
from packviz.solver.registry import algorithms_for

TOOLS = ("draw", "defects", "turn", "duplicate", "delete", "unpack", "pin", "pin-bin", "snap")
EXTRAS = ("settle", "use-best")
SHORT_TEXTS = {"pin-bin": "Pin bin", "snap": "Snap", "settle": "Settle"}
AS_GIVEN = "The first edit puts this in order: each item once, at its true size."
DRAWING_A_BOX = "Drag on the floor or on a box's top for the base. Then set the height, and click."
MARKING_DEFECTS = "Drag to draw a defect or to move one. Del deletes it, and Esc ends this."
DRAWING_IN_A_PLAN = "Drag in a bin to draw an item there, or outside to draw one for the tray."


class PackingPage(EditPage):
    """The picture of the user's packing, with the tools that work on it."""

    def __init__(
        self,
        editor: PackingEditor,
        state: WindowState,
        theme: Theme,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__(editor, state, commands)
        self._editor = editor
        self._viewpoint_model = state.viewpoint_model
        self._drag = ("", False)
        canvas = DefectCanvas(
            editor,
            state.document_model,
            state.viewpoint_model,
            state.highlight,
            state.messages,
            theme,
        )
        self.viewer = canvas
        self.view_bar = ViewBar(state.viewpoint_model, canvas, commands)
        self.buttons |= {name: button(commands[name], flat=True) for name in TOOLS}
        self.buttons |= {name: button(commands[name]) for name in EXTRAS}
        self.make_room = RoundedButton()
        self.make_room.setText("Make room")
        self.make_room.setToolTip(f"Draw it all smaller, so that more fits ({key_names('Ctrl+0')})")
        self.make_room.clicked.connect(canvas.fit)
        for name, text in SHORT_TEXTS.items():
            commands[name].setIconText(text)
        self._lay_out(
            tools=[self.buttons[name] for name in TOOLS],
            middle=[self.view_bar, canvas],
            foot_left=[self.buttons["settle"], self.make_room],
            foot_right=[self.buttons["use-best"]],
        )
        canvas.dragged.connect(self._dragged)
        state.viewpoint_model.changed.connect(self._follow_the_view)

    def _follow_the_view(self) -> None:
        if self._editor.drawing:  # The way to draw a box depends on the view.
            self._refresh()

    def _dragged(self, words: str, faulty: bool) -> None:
        self._drag = words, faulty
        self._refresh()

    def _show_the_draft(self) -> None:
        draft = self._editor.draft
        problem = self._editor.problem
        waiting = 0 if problem.chooses else len(draft.layout.unplaced)
        self.buttons["settle"].setVisible(is_3d(draft.instance))
        best = self._result.best if self._editor.offers_solving else None
        self.buttons["use-best"].setVisible(best is not None and best.layout != draft.layout)
        self.make_room.setVisible(self._editor.places.is_full)
        self.buttons["defects"].setVisible(problem.may_have_defects)
        self.buttons["turn"].setVisible(problem.can_turn)
        self.value.setText(f"Yours: {draft.instance.goal.amount(draft.value)}")
        self.remark.show_text(
            f"{waiting:,} in the tray" if waiting else f"{draft.layout.fill:.0%} full"
        )

    def _verdict(self) -> tuple[str, bool]:
        if self._drag[0]:
            return self._drag
        draft = self._editor.draft
        if draft.is_as_given:
            return f"{in_brief(draft.faults)}. {AS_GIVEN}", True
        if faults := draft.faults:
            return f"{in_brief(faults)}.", True
        sentences = self._hint(), self._what_hangs(), self._what_pins_cost()
        return " ".join(filter(None, sentences)), False

    def _hint(self) -> str:
        """Says what to do next, or else how good the packing is."""
        draft = self._editor.draft
        has_a_solid = self._viewpoint_model.viewpoint.mode is not Mode.LAYERS
        if self._editor.marking_defects:
            return MARKING_DEFECTS
        if self._editor.drawing:
            how = DRAWING_A_BOX if is_3d(draft.instance) and has_a_solid else DRAWING_IN_A_PLAN
            return f"{how} Esc ends drawing."
        if not draft.is_solved or not draft.layout.bins:
            problem = self._editor.problem
            into = f"{'the' if problem.has_one_bin else 'a'} {problem.holder}"
            words = f"Drag items from the tray into {into}"
            words += ", or let Solve fit them in." if self._editor.offers_solving else "."
            return words
        return self._comparison(draft.value)

    def _what_hangs(self) -> str:
        """Names the boxes that rest on nothing, if there are any."""
        draft = self._editor.draft
        names = [draft.instance.piece_name(each.pieces[0]) for each in draft.unsupported]
        return f"In mid-air: {named('item', names)}." if names else ""

    def _what_pins_cost(self) -> str:
        """Says if the chosen algorithm cannot pack around the pins, and names one that can."""
        draft = self._editor.draft
        limit = pin_limit(draft.instance, self._document_model.algorithm) if draft.pins else ""
        if not limit or self._editor.drawing:
            return ""
        for algorithm in algorithms_for(self._editor.problem):
            if algorithm.holds_pins and algorithm.refusal(draft.instance) is None:
                return f"{limit} {algorithm.title} packs around pins."
        return limit
