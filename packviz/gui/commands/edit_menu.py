"""The Edit menu: undo, the window's modes and the editor's tools."""

from packviz.gui.classroom.challenge import Challenge
from packviz.gui.commands.command import Command, Group, only_if
from packviz.gui.edit.editor import Editor
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import WindowMode
from packviz.gui.state.run_result import RunResult
from packviz.gui.state.window_state import WindowState


def edit_menu(state: WindowState, editor: Editor, challenge: Challenge) -> list[Group]:
    """The groups of the Edit menu. The last two work only in the editor."""
    in_the_editor = [_tools(editor), _on_items(editor, state.controller.result, challenge)]
    return [
        _undoing(state.document_model),
        _modes(state, editor),
        *only_if(lambda: state.mode.editing, in_the_editor),
    ]


def _undoing(document_model: DocumentModel) -> Group:
    """Undo and Redo."""
    history = document_model.history
    return [
        Command(
            name="undo",
            text="&Undo",
            keys="Ctrl+Z",
            help="Take the last change back",
            do=history.undo,
            enabled=history.canUndo,
        ),
        Command(
            name="redo",
            text="R&edo",
            keys="Ctrl+Y Ctrl+Shift+Z",
            help="Make it again",
            do=history.redo,
            enabled=history.canRedo,
        ),
    ]


def _modes(state: WindowState, editor: Editor) -> Group:
    """The commands that change the window's mode."""
    return [
        Command(
            name="edit",
            text="Edit",
            keys="Ctrl+E",
            help="Change the items, or pack by hand",
            do=lambda: state.mode.set_editing(True),
            checked=lambda: state.mode.editing,
        ),
        Command(
            name="watch",
            text="Watch",
            keys="Ctrl+L",
            help="Look at the steps of the run",
            do=lambda: state.mode.set(WindowMode.WATCH),
            checked=lambda: state.mode.current is WindowMode.WATCH,
        ),
        Command(
            name="compare",
            text="Compare",
            keys="Ctrl+K",
            help="Set a second run beside this one",
            do=state.controller.compare,
            enabled=lambda: state.controller.refusal is None,
            checked=lambda: state.mode.comparing,
        ),
        Command(
            name="take",
            text="Edit &this step",
            keys="E",
            help="Take the packing that is shown into the editor",
            do=state.shown_packing.edit_this_step,
            enabled=lambda: not state.mode.editing and state.playback.history.steps,
        ),
        Command(
            name="paste",
            text="&Paste rows",
            keys="Ctrl+V",
            help="Add the rows copied from a spreadsheet",
            do=editor.paste,
        ),
    ]


def _tools(editor: Editor) -> Group:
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


def _on_items(editor: Editor, result: RunResult, challenge: Challenge) -> Group:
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
            enabled=has_selection,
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
            enabled=lambda: result.best and challenge.run is None,
        ),
    ]
