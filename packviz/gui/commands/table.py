"""The one table of commands. Menus, buttons, keys and the help all come from it."""

from packviz.drawing.picture import AnyPicture
from packviz.gui.commands.class_menu import class_menu
from packviz.gui.commands.edit_menu import edit_menu
from packviz.gui.commands.file_menu import file_menu
from packviz.gui.commands.help_menu import help_menu
from packviz.gui.commands.lessons_menu import lessons_menu
from packviz.gui.commands.run_menu import run_menu
from packviz.gui.commands.space_menu import space_menu
from packviz.gui.commands.steps_menu import steps_menu
from packviz.gui.commands.view_menu import view_menu
from packviz.gui.commands.window_parts import WindowParts
from packviz.gui.common.command import Group, in_submenu


def command_table(window: WindowParts) -> dict[str, list[Group]]:
    """The groups of commands under each menu's title, in the order of the menu bar."""
    state = window.state
    classroom = window.classroom

    def picture() -> AnyPicture:
        return (window.viewer or window.canvas).picture

    lessons = lessons_menu(classroom.lesson_player, window.files, window.show_bounds)
    return {
        "&File": file_menu(
            state.document_model,
            state.playback,
            window.files,
            window.exports,
            classroom.bookmarks,
            window.show_library,
            window.close,
        ),
        "&Edit": edit_menu(state, window.editors),
        "&View": [
            *view_menu(window),
            *space_menu(state.document_model, state.viewpoint_model, picture),
        ],
        "&Run": [
            *run_menu(state, window.editors, classroom, window.compare_solutions),
            *steps_menu(state.playback, state.mode, state.controller, classroom.presenter),
        ],
        "&Class": [
            *class_menu(state, classroom, window.editors),
            *in_submenu("L&essons", lessons),
        ],
        "&Help": help_menu(window.show_help, window.show_bounds),
    }
