"""The Inspect tab: the faults of the solution in the picture, its bins' figures and its items."""

from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.classroom.pairing import side_of
from packviz.common.words import capital
from packviz.drawing.picture_registry import picture_class_of
from packviz.drawing.viewpoint import Colouring
from packviz.gui.common.fields import ChoiceField
from packviz.gui.common.layouts import column, fill, row
from packviz.gui.common.page_switch import PageSwitch
from packviz.gui.common.text import label
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.playback import Playback
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.gui.watch.item_finder import ItemFinder
from packviz.gui.watch.item_table import ItemTable
from packviz.gui.watch.parts_lists import FaultList, PartsTableView
from packviz.solver.fault import Fault
from packviz.solver.judge import check
from packviz.solver.parameters import Choice
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Step


class Inspector(QWidget):
    """Shows one of three lists about the step in the picture. Out of view, it does no work."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        viewpoint_model: ViewpointModel,
        highlight: ItemHighlight,
    ) -> None:
        super().__init__()
        self._document_model = document_model
        self._playback = playback
        self._viewpoint_model = viewpoint_model
        self._listed: tuple[Any, Any] | None = None
        """The instance and the layout that the lists are about."""
        self.faults = FaultList(highlight)
        self.bins = PartsTableView(highlight)
        self.items = ItemTable(document_model, highlight)
        self.finder = ItemFinder(
            lambda: (playback.slide.instance, side_of(playback.step, 0).layout), highlight
        )
        self._item_page = column(self.finder, self.items, stretch=self.items, spacing=4)
        self._pages = PageSwitch(self.faults, self.bins, self._item_page, spacing=6)
        self.buttons = self._pages.buttons
        self.buttons[self._item_page].setText("Items")
        self.colouring = ChoiceField()
        self._colour_row = row(label("Colour by"), self.colouring, stretch=self.colouring)
        parts = self._pages, self._colour_row
        fill(QVBoxLayout(self), *parts, stretch=self._pages, spacing=6, margins=(6, 6))
        self.show_page(self._item_page)
        self.colouring.edited.connect(
            lambda: viewpoint_model.set(colouring=Colouring(self.colouring.chosen))
        )
        viewpoint_model.changed.connect(self._show_the_colouring)
        playback.shown.connect(self.finder.follow_the_picture)
        playback.shown.connect(self._refresh)

    def show_page(self, page: QWidget) -> None:
        """Shows one of the lists."""
        self._pages.show_page(page)

    def start_at_the_faults(self) -> None:
        """Shows the faults, and goes to the next one."""
        self.show_page(self.faults)
        self._refresh()
        self.faults.go_to_the_next()

    def start_to_find(self) -> None:
        """Shows the items, and puts the cursor into the search field."""
        self.show_page(self._item_page)
        self.finder.field.setFocus()
        self.finder.field.selectAll()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        instance = self._playback.slide.instance
        step = side_of(self._playback.step, 0)
        listed = self._listed
        if listed is not None and listed[0] is instance and listed[1] is step.layout:
            return
        self._listed = instance, step.layout
        self._list_the_faults(instance, step)
        self._list_the_bins(instance, step)
        self.buttons[self._item_page].setVisible(bool(problem_of(instance).columns))
        if any(button.isChecked() and button.isHidden() for button in self.buttons.values()):
            self.show_page(self.faults)
        self._show_the_colouring()

    def _list_the_faults(self, instance: Any, step: Step) -> None:
        """A solution from a file has to be whole. A step of a run may be half built."""
        problem = problem_of(instance)
        is_given = not self._playback.history.steps and not problem.is_empty(step.layout)
        faults: list[Fault] = []
        if not problem.is_empty(step.layout):
            faults = check(instance, step.layout, partial=not is_given)
        cautions = [] if faults else problem.cautions(instance, step.layout)
        faults = [
            fault._replace(message=problem.fault_with_labels(instance, fault)) for fault in faults
        ]
        noun = problem.words.solution
        self.faults.show_faults(faults, cautions, f"The checker finds no fault in this {noun}.")
        self.buttons[self.faults].setText(f"Faults ({len(faults):,})" if faults else "Faults")

    def _list_the_bins(self, instance: Any, step: Step) -> None:
        table = problem_of(instance).figures_of_parts(instance, step.layout)
        self.buttons[self.bins].setVisible(table is not None)
        if table is not None:
            self.buttons[self.bins].setText(table.title)
            self.bins.show_table(table)

    def _show_the_colouring(self) -> None:
        instance = self._document_model.instance
        offered = picture_class_of(instance).colourings(instance)
        if self.colouring.count() != len(offered):
            self.colouring.set_choices(
                [Choice(each.value, capital(each.value)) for each in offered]
            )
        self.colouring.show_value(self._viewpoint_model.viewpoint.colouring.value, instance)
        self._colour_row.setVisible(len(offered) > 1)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()
