"""The File menu: new instances, opening, saving and exporting."""

from collections.abc import Callable
from typing import Any

from packviz.gui.classroom.bookmarks import Bookmarks
from packviz.gui.common.command import Command, Group
from packviz.gui.export.dialog import Purpose
from packviz.gui.exports import Exports
from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.playback import Playback
from packviz.solver.editing import Editing
from packviz.solver.problem_registry import AnyProblem, all_problems

NEW_KEYS = ("Ctrl+N", "Ctrl+Shift+N")
"""The keys of the first entries of File > New."""


def file_menu(
    document_model: DocumentModel,
    playback: Playback,
    files: Files,
    exports: Exports,
    bookmarks: Bookmarks,
    show_library: Callable[[], None],
    close_window: Callable[[], object],
) -> list[Group]:
    """The groups of the File menu."""
    return [
        _opening(files, show_library),
        _instances(document_model, files),
        _saving(files),
        _exporting(document_model, playback, exports, bookmarks),
        [
            Command(
                name="quit",
                text="&Quit",
                keys="Ctrl+Q",
                help="Close PackViz",
                do=close_window,
                ends_typing=True,
            ),
        ],
    ]


def _opening(files: Files, show_library: Callable[[], None]) -> Group:
    """The commands that put another instance into the window."""

    def new(problem: AnyProblem, editing: Editing[Any], keys: str) -> Command:
        return Command(
            name=f"new-{problem.heading}",
            text=problem.heading,
            keys=keys,
            help=f"Start on {problem.things} from nothing",
            do=lambda: files.new(editing),
            menu="N&ew",
        )

    keys = iter(NEW_KEYS)
    return [
        Command(
            name="library",
            text="&Library…",
            keys="Ctrl+F",
            help="Find a sample, a lesson or a recent file",
            do=show_library,
            ends_typing=True,
        ),
        *(new(each, each.editing, next(keys, "")) for each in all_problems() if each.editing),
        Command(
            name="open",
            text="&Open…",
            keys="Ctrl+O",
            help="Open an instance, a saved solution or a table",
            do=files.ask_and_open,
        ),
        Command(
            name="open-solution",
            text="Open a &solution of this instance…",
            keys="Ctrl+Shift+P",
            help="Check a solution from a file against the instance that is open",
            do=files.ask_and_open_solution,
        ),
        Command(
            name="generate",
            text="&Generate…",
            keys="Ctrl+G",
            help="Make a random instance of a benchmark class",
            do=files.ask_and_generate,
        ),
    ]


def _instances(document_model: DocumentModel, files: Files) -> Group:
    """The commands that go through a file with several instances."""

    def go_by(by: int) -> None:
        files.choose_instance(document_model.index + by)

    return [
        Command(
            name="next-instance",
            text="&Next instance",
            keys="Ctrl+PgDown",
            help="The file's next instance",
            do=lambda: go_by(1),
            enabled=lambda: (
                document_model.file and document_model.index + 1 < len(document_model.file)
            ),
        ),
        Command(
            name="previous-instance",
            text="&Previous instance",
            keys="Ctrl+PgUp",
            help="The file's previous instance",
            do=lambda: go_by(-1),
            enabled=lambda: document_model.index > 0,
        ),
    ]


def _saving(files: Files) -> Group:
    """The commands that write PackViz's own format."""
    return [
        Command(
            name="save",
            text="Sa&ve",
            keys="Ctrl+S",
            help="Save the instance, the settings and the solution",
            do=files.save_again,
            ends_typing=True,
        ),
        Command(
            name="save-as",
            text="Save &as…",
            keys="Ctrl+Shift+S",
            help="Save under a new name",
            do=files.ask_and_save,
            ends_typing=True,
        ),
    ]


def _exporting(
    document_model: DocumentModel, playback: Playback, exports: Exports, bookmarks: Bookmarks
) -> Group:
    """The commands that write what is shown for other programs or for paper."""

    def export(purpose: Purpose) -> None:
        exports.ask_and_export(purpose, bookmarks.are_shown)

    return [
        Command(
            name="export",
            text="E&xport…",
            keys="Ctrl+Shift+E",
            help="Write the result or steps as a picture, a report, a table or slides",
            do=lambda: export(Purpose.PICTURE),
            ends_typing=True,
        ),
        Command(
            name="report",
            text="Report &to print…",
            keys="Ctrl+P",
            help="A PDF with a page for each pattern",
            do=lambda: export(Purpose.REPORT),
            ends_typing=True,
        ),
        Command(
            name="hand-out",
            text="&Hand out steps…",
            keys="Ctrl+H",
            help="Write steps as slides, a web page with a player, an animation or a table",
            do=lambda: export(Purpose.STEPS),
            enabled=lambda: playback.history.steps or document_model.bookmarks,
            ends_typing=True,
        ),
        Command(
            name="copy",
            text="&Copy the picture",
            keys="Ctrl+Shift+C",
            help="Put the picture on the clipboard",
            do=exports.copy_picture,
            ends_typing=True,
        ),
    ]
