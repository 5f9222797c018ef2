"""The Edit menu: undo, the window's modes, the variant and the editor's tools."""

from packviz.gui.commands.variant_menu import variant_commands
from packviz.gui.common.command import Command, Group
from packviz.gui.edit.editors import Editors
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import WindowMode
from packviz.gui.state.window_state import WindowState


def edit_menu(state: WindowState, editors: Editors) -> list[Group]:
    """The groups of the Edit menu. The later ones are those of the editor in use."""
    return [
        _undoing(state.document_model),
        _modes(state),
        variant_commands(state.document_model, editors),
        *editors.command_groups(),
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


def _modes(state: WindowState) -> Group:
    """The commands that change the window's mode."""
    return [
        Command(
            name="edit",
            text="Edit",
            keys="Ctrl+E",
            help="Change the instance by hand",
            do=lambda: state.mode.set_editing(True),
            enabled=lambda: state.document_model.problem.editing,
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
            enabled=lambda: state.controller.can_solve,
            checked=lambda: state.mode.comparing,
            ends_typing=True,
        ),
        Command(
            name="take",
            text="Edit &this step",
            keys="E",
            help="Take the solution that is shown into the editor",
            do=state.shown_packing.edit_this_step,
            enabled=lambda: (
                state.document_model.problem.is_solved_by_hand
                and not state.mode.editing
                and state.playback.history.steps
            ),
        ),
    ]
