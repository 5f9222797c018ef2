"""The commands of the table editor, for the Edit menu."""

from packviz.gui.common.command import Command, Group, only_if, shown_if
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.state.window_state import WindowState
from packviz.solver.editing import Axis


def table_commands(editor: TableEditor, state: WindowState) -> list[Group]:
    """The editor's groups, which work only in Edit."""
    on_columns = shown_if(lambda: not editor.editing.has_fixed_columns, [_on_columns(editor)])
    groups = [_on_cells(editor), _on_rows(editor), *on_columns]
    return only_if(lambda: state.mode.editing, groups)


def _on_cells(editor: TableEditor) -> Group:
    """The commands that every spreadsheet has."""
    return [
        Command(
            name="cut-cells",
            text="Cut",
            keys="Ctrl+X",
            help="Copy the selected cells, and clear them",
            do=editor.cut,
            ends_typing=True,
        ),
        Command(
            name="copy-cells",
            text="&Copy",
            keys="Ctrl+C",
            help="Copy the selected cells, also for a spreadsheet",
            do=editor.copy,
            ends_typing=True,
        ),
        Command(
            name="paste-cells",
            text="&Paste",
            keys="Ctrl+V",
            help="Paste cells, with or without headings; the table grows to hold them",
            do=editor.paste,
            ends_typing=True,
        ),
        Command(
            name="clear-cells",
            text="Cle&ar",
            keys="Del Backspace",
            help="Empty the selected cells",
            do=editor.clear,
            ends_typing=True,
        ),
        Command(
            name="all-cells",
            text="Select a&ll",
            keys="Ctrl+A",
            help="Select every cell",
            do=editor.select_all,
            ends_typing=True,
        ),
    ]


def _on_rows(editor: TableEditor) -> Group:
    keys = {"add": "Ctrl+I Insert", "insert": "", "remove": "Ctrl+Del", "rename": "Shift+F2"}
    return _on_lines(editor, Axis.ROWS, "row", keys)


def _on_columns(editor: TableEditor) -> Group:
    keys = {"add": "Ctrl+Shift+I", "insert": "", "remove": "Ctrl+Shift+Del", "rename": "Shift+F3"}
    return _on_lines(editor, Axis.COLUMNS, "column", keys)


def _on_lines(editor: TableEditor, axis: Axis, noun: str, keys: dict[str, str]) -> Group:
    """The commands for the rows or the columns. `keys` has their keys by their verbs."""
    return [
        Command(
            name=f"add-{noun}",
            text=f"Add a {noun}",
            keys=keys["add"],
            help=f"Add a {noun} after the last",
            do=lambda: editor.append(axis),
            ends_typing=True,
        ),
        Command(
            name=f"insert-{noun}",
            text=f"Insert a {noun}",
            keys=keys["insert"],
            help=f"Add a {noun} before the selection",
            do=lambda: editor.insert(axis),
            ends_typing=True,
        ),
        Command(
            name=f"remove-{noun}s",
            text=f"Remove {noun}s",
            keys=keys["remove"],
            help=f"Remove each {noun} that has a selected cell",
            do=lambda: editor.remove(axis),
            enabled=lambda: editor.shape[axis] > 1,
            ends_typing=True,
        ),
        Command(
            name=f"rename-{noun}",
            text=f"Rename the {noun}",
            keys=keys["rename"],
            help="Type over its heading; a double click on that does too",
            do=lambda: editor.ask_for_a_name(axis),
            ends_typing=True,
        ),
    ]
