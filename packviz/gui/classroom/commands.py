"""The commands of the classroom."""

from typing import TYPE_CHECKING

from packviz.gui.common.command import Command, Group, only_if

if TYPE_CHECKING:
    from packviz.gui.window import Window


# fmt: off
def lessons_menu(window: "Window") -> list[Group]:
    files, lesson_player = window.files, window.classroom.lesson_player

    def ask_and_open() -> None:
        if path := files.ask_for_file("Open a lesson", "Lessons (*.lesson);;All files (*)"):
            lesson_player.open(path)

    return [[
        Command("open-lesson", "&Open a lesson…", "Ctrl+Shift+L", "Open a lesson of your own",
                ask_and_open),
    ], *only_if(lambda: lesson_player.lesson is not None, [[
        Command("next-page", "&Next page", "Alt+PgDown", "Turn the page; Page Down does too",
                lambda: lesson_player.turn(1), lambda: lesson_player.has_page(1)),
        Command("previous-page", "&Previous page", "Alt+PgUp", "Turn back; Page Up does too",
                lambda: lesson_player.turn(-1), lambda: lesson_player.has_page(-1)),
        Command("same-page", "&Show this page again", "Alt+End",
                "Go back to the step that this page is about", lambda: lesson_player.turn(0)),
        Command("proof", "Show the p&roof", "Shift+F4", "Work out the bound of this page",
                lambda: window.show_bounds(lesson_player.page.proof if lesson_player.page else ""),
                lambda: lesson_player.page and lesson_player.page.proof),
        Command("close-lesson", "&Close the lesson", "Ctrl+Shift+W",
                "Put the lesson away; its instance and run stay", lesson_player.close),
    ]])]


def comparing(window: "Window") -> list[Group]:
    controller, room, play = window.controller, window.classroom, window.controller.playback
    return [[
        Command("difference", "&First difference", "Shift+D",
                "Go to the first step where the two runs differ",
                lambda: play.go_to(play.history.difference()),
                lambda: play.history.difference() not in (None, play.history.position)),
        Command("run-all", "Run a&ll…", "Ctrl+Shift+A", "Rank every algorithm by bins and time",
                room.run_all, lambda: controller.document_model.instance.pieces),
        Command("sweep", "S&weep a parameter…", "Ctrl+Shift+K",
                "Plot what the values of one parameter do, over several seeds",
                room.sweep, lambda: controller.refusal is None and controller.document_model.settings.parameters),
    ]]


def class_menu(window: "Window") -> list[Group]:
    controller, room, presenter = window.controller, window.classroom, window.classroom.presenter
    quiz, challenge, bookmarks = room.quiz, room.challenge, room.bookmarks

    def take_up_the_challenge() -> None:
        window.editor.resolver.live = False
        challenge.end() if challenge.run else challenge.start()

    return [[
        Command("present", "&Present", "F11", "Only the step, in large type; Esc ends it",
                lambda: presenter.switch(not presenter.on),
                lambda: challenge.run is None, lambda: presenter.on),
    ], *only_if(lambda: not controller.editing, [[
        Command("page-down", "&Onward", "PgDown", "To the next step, bookmark or page of a lesson",
                lambda: room.page_by(1)),
        Command("page-up", "Bac&kward", "PgUp", "To the one before", lambda: room.page_by(-1)),
    ]]), [
        Command("bookmark", "&Bookmark this step…", "Ctrl+B", "Keep this step, with a note",
                room.ask_and_bookmark,
                lambda: controller.playback.history.steps and not controller.editing and not controller.comparing),
        Command("bookmarks", "&List the bookmarks…", "Ctrl+Shift+B",
                "Go to one, reword, reorder or remove them",
                room.list_bookmarks, lambda: bookmarks.all),
        Command("show-bookmarks", "&Step through the bookmarks", "Ctrl+J",
                "Show just the bookmarks, one after the other",
                bookmarks.show_all, lambda: bookmarks.all),
    ], [
        Command("predict", "P&redict", "F9", "Stop before each decision, and ask for it",
                room.predict, lambda: not controller.comparing and controller.refusal is None, lambda: quiz.on),
        Command("next-question", "Next &question", "Q", "Go on to the next decision to predict",
                quiz.go_on, lambda: quiz.on and not controller.editing
                and controller.playback.history.position < controller.playback.history.last),
        Command("challenge", "Beat the &algorithm", "Ctrl+F9",
                "Pack by hand against the chosen heuristic",
                take_up_the_challenge, checked=lambda: challenge.run is not None),
    ], [
        Command("new-plugin", "&Write your own heuristic…", "Ctrl+Shift+M",
                "Save a short example in Python to change, and load it", room.own.ask_and_start),
        Command("plugin", "Load a &heuristic…", "Ctrl+M", "Add a placement rule written in Python",
                room.own.ask_and_load),
    ]]
# fmt: on
