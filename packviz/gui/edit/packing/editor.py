"""The selection, the tools, and what each editing command does to the draft."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, cast

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication

from packviz.common.errors import InputError
from packviz.common.lengths import converted
from packviz.common.words import count, named
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.packing.bin_places import BinPlaces
from packviz.gui.edit.packing.resolver import PackingResolver
from packviz.gui.state.window_state import WindowState
from packviz.packing.defect_edits import with_defects, with_new_defect
from packviz.packing.defects import Defect
from packviz.packing.draft import PackingDraft
from packviz.packing.editing import PackingEditing
from packviz.packing.formats.parts.pasting import pasted_parts
from packviz.packing.instance import Instance, Piece
from packviz.packing.item import Item
from packviz.packing.layout import Bin
from packviz.packing.problem import PackingProblem, packing_problem_of
from packviz.packing.spots import Spot
from packviz.packing.stock import BinType
from packviz.solver.draft import Draft
from packviz.solver.fields import UNIT, Field
from packviz.solver.instance import with_warnings


class PackingEditor(Editor):
    """Holds the selected pieces and the tools, and carries out the editing commands."""

    name = PackingEditing.editor
    resolver_class = PackingResolver
    inspects = True

    located = Signal(object)
    """Carries the parts of the packing that the picture is to bring into view."""

    def __init__(self, state: WindowState) -> None:
        super().__init__(state)
        self._shown_packing = state.shown_packing
        self.selection: frozenset[Piece] = frozenset()
        self.drawing = False
        self._marking_defects = False
        self.defect_place: tuple[int, int] | None = None
        """The selected defect: its row of `Instance.stocks`, and its index there."""
        self.snapping = True
        self._grid: Fraction | None = None
        self._placed: tuple[Draft | None, frozenset[Piece], dict[Piece, Spot]] = (
            None,
            frozenset(),
            {},
        )
        self._places: BinPlaces | None = None
        state.mode.changed.connect(self._follow_the_mode)
        state.highlight.located.connect(self._locate)

    @property
    def draft(self) -> PackingDraft:
        return cast(PackingDraft, self._document_model.draft)

    @property
    def problem(self) -> PackingProblem:
        return packing_problem_of(self.draft.instance)

    @property
    def places(self) -> BinPlaces:
        """Where the picture has the draft's bins."""
        if self._places is None:
            self._places = BinPlaces(self.draft)
        if self.is_in_use:
            self._places.follow(self.draft)
        return self._places

    def fit_the_bins(self) -> None:
        """Has the picture put the bins in order, with room for more."""
        self.places.fit(self.draft)
        self.changed.emit()

    @property
    def placed(self) -> dict[Piece, Spot]:
        """The spots of those selected pieces that are in a bin."""
        draft, selection, spots = self._placed
        if draft is not self.draft or selection != self.selection:  # Each command asks for them.
            spots = (
                dict(sorted(self.draft.spots_of(self.selection).items())) if self.selection else {}
            )
            self._placed = self.draft, self.selection, spots
        return spots

    @property
    def grid(self) -> Fraction:
        """The grid's spacing: the user's, or else a round length that is small against the bin."""
        longest = max(side.value for side in self.draft.instance.bin)
        if self._grid is None and 5 <= longest < 1000:
            return Fraction(1)
        return self._grid or Fraction(10) ** (math.floor(math.log10(longest)) - 2)

    @property
    def step(self) -> Fraction:
        """The length that sizes and places are rounded to a multiple of."""
        finest = Fraction(1, self.draft.instance.scale)
        return self.grid if self.snapping else min(finest, self.grid / 10)

    def set_grid(self, grid: Fraction) -> None:
        if grid <= 0:
            raise InputError("the grid must be above zero")
        self._grid = grid
        self.changed.emit()

    def toggle_drawing(self) -> None:
        self.drawing = not self.drawing
        self._marking_defects = False
        self.changed.emit()

    @property
    def marking_defects(self) -> bool:
        """Whether the tool for defects is on."""
        return self._marking_defects and self.is_in_use and self.problem.may_have_defects

    def toggle_defects(self) -> None:
        self._marking_defects = not self._marking_defects
        self.drawing = False
        self.select_defect(None)

    @property
    def selected_defect(self) -> Defect | None:
        """The defect at `defect_place`, unless an undo has taken it away or the tool is off."""
        if self.defect_place is None or not self.marking_defects:
            return None
        row, index = self.defect_place
        stocks = self.draft.instance.stocks
        is_there = row < len(stocks) and index < len(stocks[row].defects)
        return stocks[row].defects[index] if is_there else None

    def select_defect(self, place: tuple[int, int] | None) -> None:
        self.defect_place = place
        self.select(())

    def add_defect(self, bin: Bin, defect: Defect) -> None:
        """Gives a sheet a defect, and says so if that makes it a stock of its own."""
        rows = len(self.draft.instance.stocks)
        self.apply("draw a defect", with_new_defect(self.draft, bin, defect))
        if len(self.draft.instance.stocks) > rows:
            self._messages.show("This one sheet is now the last row of the stock list.")

    def replace_defect(self, new: Defect | None) -> None:
        """Replaces the selected defect with a moved one, or with None deletes it."""
        if self.defect_place is None or self.selected_defect is None:
            return
        row, index = self.defect_place
        defects = list(self.draft.instance.stocks[row].defects)
        defects[index : index + 1] = [new] if new else []
        text = "move a defect" if new else "delete a defect"
        self.apply(text, with_defects(self.draft, row, defects))
        if new is None:
            self.select_defect(None)

    def _stop_drawing(self) -> None:
        if self._marking_defects:
            self.toggle_defects()
        if self.drawing:
            self.toggle_drawing()

    def _follow_the_mode(self) -> None:
        """Turns drawing off on leaving the editor, so that on return a drag moves an item.

        On entering it, the bins are arranged anew.
        """
        if self.is_in_view:
            self.fit_the_bins()
        if self.is_in_use and not self._mode.editing and self.draft.instance.items:
            self._stop_drawing()

    def toggle_snapping(self) -> None:
        self.snapping = not self.snapping
        self.changed.emit()

    def select(self, pieces: Iterable[Piece]) -> None:
        self.selection = frozenset(pieces)
        self.follow_the_document()

    def _locate(self, parts: frozenset[Any]) -> None:
        """Selects the pieces of a fault or of a search, and has the picture go to them."""
        if parts and self.is_in_view:
            self.select(part for part in parts if isinstance(part, Piece))
            self.located.emit(parts)

    def follow_the_document(self) -> None:
        if self.is_in_view:  # The places follow every draft, even one that is never drawn.
            self.places.follow(self.draft)
        super().follow_the_document()

    def _fit_the_selection(self) -> None:
        self.selection = frozenset(filter(self.draft.instance.has, self.selection))

    def select_all(self) -> None:
        self.select(self.draft.pieces)

    def select_next(self) -> None:
        pieces = self.draft.pieces
        last = max(self.selection, default=Piece(-1))
        later = [piece for piece in pieces if piece > last]
        self.select((later or pieces)[:1])

    def apply(
        self,
        text: str,
        draft: PackingDraft,
        select: Iterable[Piece] | None = None,
        joins: bool = False,
    ) -> None:
        """Makes an edit that is called `text`, selects `select`, and re-solves if that is on."""
        if draft == self.draft:
            return
        self.resolver.before_edit()
        self.places.expect(draft)
        with self._batch.open():
            self._document_model.edit(text, draft, joins)
            if select is not None:
                self.select(select)
            self.resolver.after_edit(self.selection)

    def add(self) -> None:
        """Adds an item with a quarter of the bin's sides, for the user to type over."""
        instance = self.draft.instance
        grid = self.grid
        sides = [side.value - 2 * instance.trim.value for side in instance.bin]
        size = [side // (4 * grid) * grid or side for side in sides]
        self._add("add an item", [self.draft.new_item(size)])

    def duplicate(self) -> None:
        items = self.draft.instance.items
        rows = Counter(p.item for p in sorted(self.selection))
        copies = (replace(items[row], quantity=n) for row, n in rows.items())
        whole = (items[row] for row in rows)
        self._add("duplicate", list(whole if self.problem.in_counts else copies))

    def paste(self) -> None:
        """Adds the clipboard's rows. If they look like the imported table's, its columns apply."""
        text = QGuiApplication.clipboard().text()
        instance = self.draft.instance
        if not text.strip():
            raise InputError("The clipboard has no text; copy rows from a spreadsheet first.")
        try:
            parts = pasted_parts(text, instance, self._document_model.imported)
            self._add("paste", parts.items, parts.warnings)
        except InputError as error:
            cause = re.sub(r" \(--\w+\)", "", str(error))
            raise InputError(f"The copied rows were not added:\n{cause}") from None
        self._stop_drawing()
        self._mode.set_editing(True)
        self._messages.show(
            "; ".join([f"{count(len(parts.items), 'row')} added", *parts.notes]) + "."
        )

    def _add(self, text: str, items: list[Item], warnings: Sequence[str] = ()) -> None:
        draft = self.draft.with_items({}, items)
        if warnings:
            description = with_warnings(draft.instance.description, warnings)
            draft = replace(draft, instance=replace(draft.instance, description=description))
        self.apply(text, draft, draft.instance.pieces[len(self.draft.instance.pieces) :])

    def delete(self) -> None:
        if self.selected_defect and not self.selection:
            return self.replace_defect(None)
        draft = self.draft.without(self.selection)
        self.select(())
        self.apply("delete", draft)

    def turn(self) -> None:
        """Turns each selected item where it lies, or swaps its sizes if it may not rotate there."""
        instance = self.draft.instance
        spots = {
            piece: spot._replace(way=self.draft.next_way(piece))
            for piece, spot in self.placed.items()
            if spot.way or instance.may_rotate(piece.item)
        }
        rows = {piece.item for piece in self.selection} - {piece.item for piece in spots}
        swapped = {
            row: replace(instance.items[row], size=instance.items[row].size[::-1]) for row in rows
        }
        self.apply("rotate", self.draft.with_items(swapped).moved(spots))
        if several := [row + 1 for row in sorted(rows) if instance.items[row].quantity > 1]:
            sides = f"Width and {self.problem.sides[-1]}"
            self._messages.show(f"{sides} are swapped for all copies of {named('item', several)}.")

    def settle(self) -> None:
        """Drops the unpinned boxes until they rest on something."""
        draft = self.draft
        layout = self.problem.settled(draft.instance, draft.layout, draft.pins)
        self.apply("settle", PackingDraft.of(draft.instance, layout, draft.pins))

    def nudge(self, direction: Sequence[int]) -> None:
        """Moves the selected pieces by one `step`. A series of these is one step to undo."""
        nudged = self.draft.nudged(self.placed.keys(), direction, self.step)
        self.apply(
            "move by key", nudged, joins=self._document_model.history.undoText() == "move by key"
        )

    def to_next_bin(self) -> None:
        """Moves the selection on: from the tray to the first bin, from the last to a new one."""
        instance = self.draft.instance
        spots = self.placed
        corner = (instance.trim.value,) * len(instance.bin)
        moved = {}
        for piece in self.selection:
            spot = spots.get(piece) or Spot(0, corner, self.draft.way_of(piece))
            moved[piece] = spot._replace(bin=spot.bin + 1)
        self.apply("move", self.draft.moved(moved))

    def unpack(self) -> None:
        self.apply("unpack", self.draft.moved(dict.fromkeys(self.placed)))

    def pin(self) -> None:
        self._pin(set(self.placed))

    def pin_bins(self) -> None:
        bins = {spot.bin for spot in self.placed.values()}
        self._pin({piece for piece, spot in self.draft.spots.items() if spot.bin in bins})

    def _pin(self, pieces: set[Piece]) -> None:
        """Pins the pieces, or unpins them if all are pinned."""
        self.apply("pin", self.draft.pinned(pieces, not pieces <= self.draft.pins))

    def use_best(self) -> None:
        self._stop_drawing()
        self._shown_packing.edit_the_best()

    def set_item(self, row: int, item: Item) -> None:
        self.apply("change an item", self.draft.with_items({row: item}))

    @property
    def pattern(self) -> Bin | None:
        """The bin of the first selected piece that has one."""
        spot = next(iter(self.placed.values()), None)
        return self.draft.layout.bins[spot.bin - 1] if spot else None

    def set_pattern(self, times: int, bin_type: BinType) -> None:
        """Sets how often the selected `pattern` is cut, and from which stock."""
        if bin := self.pattern:
            self.apply("change a pattern", self.draft.with_pattern(bin.number, times, bin_type))

    def set_field(self, field: Field, value: Any) -> None:
        if field.is_variant:
            super().set_field(field, value)
        elif field.key == UNIT:
            self._set_unit(value)
        else:
            instance = self.problem.changed(self.draft.instance, {field.key: value})
            self._set_instance(f"change the {field.key}", instance)

    def _set_instance(self, text: str, instance: Instance) -> None:
        """Replaces the instance. Its ticks become as coarse as its sizes and the packing allow."""
        self.apply(text, self.draft.with_instance(replace(instance, ticks=1)))

    def _set_unit(self, unit: str) -> None:
        """Changes the unit but not the numbers, and offers to convert them."""
        old = self.draft.instance.unit
        self._set_instance("change the unit", replace(self.draft.instance, unit=unit))

        def convert() -> None:
            if self.draft.instance.unit == unit:
                self._grid = None
                length = partial(converted, unit=old, to_unit=unit)
                self.apply("convert", self.draft.scaled(length, unit))

        if old and unit and old != unit:
            self._messages.show(f"The same numbers now mean {unit}.")
            self._messages.offer(
                f"Convert them from {old}", lambda: self._messages.attempt(convert)
            )

    def _start_afresh(self) -> None:
        self.selection = frozenset()
        self._grid = None
        self._places = BinPlaces(self.draft)
        self.drawing = not self.draft.instance.items
        self._marking_defects = False
