"""The Lessons submenu. The lessons that come with PackViz are in the Library."""

from collections.abc import Callable

from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.common.command import Command, Group, only_if
from packviz.gui.files import Files


def lessons_menu(
    lesson_player: LessonPlayer, files: Files, show_bounds: Callable[[str], None]
) -> list[Group]:
    """The groups of the Lessons submenu. `show_bounds` explains the bound that it is given."""

    def ask_and_open() -> None:
        if path := files.ask_for_file("Open a lesson", "Lessons (*.lesson);;All files (*)"):
            lesson_player.open(path)

    return [
        [
            Command(
                name="open-lesson",
                text="&Open a lesson…",
                keys="Ctrl+Shift+L",
                help="Open a lesson of your own",
                do=ask_and_open,
            ),
        ],
        *only_if(lambda: lesson_player.lesson is not None, [_pages(lesson_player, show_bounds)]),
    ]


def _pages(lesson_player: LessonPlayer, show_bounds: Callable[[str], None]) -> Group:
    """The commands for the lesson that is open."""
    return [
        Command(
            name="next-page",
            text="&Next page",
            keys="Alt+PgDown",
            help="Go to the next page or lesson; Page Down does too",
            do=lambda: lesson_player.turn(1),
            enabled=lambda: lesson_player.has_page(1) or lesson_player.next_lesson,
        ),
        Command(
            name="previous-page",
            text="&Previous page",
            keys="Alt+PgUp",
            help="Turn back; Page Up does too",
            do=lambda: lesson_player.turn(-1),
            enabled=lambda: lesson_player.has_page(-1) or lesson_player.previous_lesson,
        ),
        Command(
            name="same-page",
            text="&Show this page again",
            keys="Alt+End",
            help="Go back to the step that this page is about",
            do=lambda: lesson_player.turn(0),
        ),
        Command(
            name="proof",
            text="Show the p&roof",
            keys="Shift+F4",
            help="Work out the bound of this page",
            do=lambda: show_bounds(lesson_player.page.proof if lesson_player.page else ""),
            enabled=lambda: lesson_player.page and lesson_player.page.proof,
        ),
        Command(
            name="close-lesson",
            text="&Close the lesson",
            keys="Ctrl+Shift+W",
            help="Put the lesson away; its instance and run stay",
            do=lesson_player.close,
        ),
    ]
