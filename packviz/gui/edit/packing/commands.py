"""The commands of the editor of packings, for the Edit menu."""

from packviz.gui.common.command import Command, Group, only_if
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.run_result import RunResult
from packviz.gui.state.window_state import WindowState


def packing_commands(editor: PackingEditor, state: WindowState) -> list[Group]:
    """The editor's groups. Only Paste also works outside Edit."""
    in_the_editor = [_tools(editor), _on_items(editor, state.controller.result)]
    return [_pasting(editor), *only_if(lambda: state.mode.editing, in_the_editor)]


def _pasting(editor: PackingEditor) -> Group:
    return [
        Command(
            name="paste",
            text="&Paste rows",
            keys="Ctrl+V",
            help="Add the rows copied from a spreadsheet",
            do=editor.paste,
        ),
    ]


def _tools(editor: PackingEditor) -> Group:
    """The commands that add and select items."""
    return [
        Command(
            name="draw",
            text="Dr&aw",
            keys="D",
            help="Drag in the picture to draw new items",
            do=editor.toggle_drawing,
            checked=lambda: editor.drawing,
        ),
        Command(
            name="defects",
            text="De&fects",
            keys="H",
            help="Drag on a sheet to draw or move a defect, which no item may cover",
            do=editor.toggle_defects,
            checked=lambda: editor.marking_defects,
            visible=lambda: editor.problem.may_have_defects,
        ),
        Command(
            name="snap",
            text="Snap to the &grid",
            keys="G",
            help="Round sizes and places to the grid",
            do=editor.toggle_snapping,
            checked=lambda: editor.snapping,
        ),
        Command(
            name="add",
            text="Add an &item",
            keys="Insert Ctrl+I",
            help="Add a row to the table",
            do=editor.add,
        ),
        Command(
            name="all",
            text="Select a&ll",
            keys="Ctrl+A",
            help="Select every item",
            do=editor.select_all,
        ),
        Command(
            name="next-item",
            text="Select the ne&xt",
            keys="N",
            help="Select the next item",
            do=editor.select_next,
        ),
    ]


def _on_items(editor: PackingEditor, result: RunResult) -> Group:
    """The commands that change the selected items or the whole packing."""

    def has_selection() -> bool:
        return bool(editor.selection)

    def has_placed_selection() -> bool:
        return bool(editor.placed)

    def has_unpinned_boxes_in_mid_air() -> bool:
        return any(editor.draft.pins.isdisjoint(each.pieces) for each in editor.draft.unsupported)

    return [
        Command(
            name="turn",
            text="&Rotate",
            keys="R",
            help="Turn the selected items",
            do=editor.turn,
            enabled=lambda: has_selection() and editor.problem.can_turn,
        ),
        Command(
            name="duplicate",
            text="Dupli&cate",
            keys="Ctrl+D",
            help="Add items like the selected ones",
            do=editor.duplicate,
            enabled=has_selection,
        ),
        Command(
            name="delete",
            text="&Delete",
            keys="Del Backspace",
            help="Delete the selected items",
            do=editor.delete,
            enabled=lambda: has_selection() or editor.selected_defect,
        ),
        Command(
            name="next-bin",
            text="To the next &bin",
            keys="M",
            help="Move the selected items on by one bin",
            do=editor.to_next_bin,
            enabled=has_selection,
        ),
        Command(
            name="unpack",
            text="Unpac&k",
            keys="U",
            help="Move the selected items to the tray",
            do=editor.unpack,
            enabled=has_placed_selection,
        ),
        Command(
            name="pin",
            text="Pi&n",
            keys="P",
            help="Pin the selected items where they are, or unpin them",
            do=editor.pin,
            enabled=has_placed_selection,
        ),
        Command(
            name="pin-bin",
            text="Pin their bin&s",
            keys="Shift+P",
            help="Pin or unpin all items of those bins",
            do=editor.pin_bins,
            enabled=has_placed_selection,
        ),
        Command(
            name="settle",
            text="Let b&oxes settle",
            keys="Shift+S",
            help="Drop the unpinned boxes in mid-air",
            do=editor.settle,
            enabled=has_unpinned_boxes_in_mid_air,
        ),
        Command(
            name="use-best",
            text="Use the best &found",
            keys="Shift+B",
            help="Take the run's best packing",
            do=editor.use_best,
            enabled=lambda: result.best and editor.offers_solving,
        ),
    ]
