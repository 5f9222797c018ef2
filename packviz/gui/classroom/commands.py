"""The commands of the classroom."""

from typing import TYPE_CHECKING

from packviz.gui.common.command import Command, Group, only_if

if TYPE_CHECKING:
    from packviz.gui.window import Window


def lessons_menu(window: "Window") -> list[Group]:
    files = window.files
    lesson_player = window.classroom.lesson_player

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
        *only_if(
            lambda: lesson_player.lesson is not None,
            [
                [
                    Command(
                        name="next-page",
                        text="&Next page",
                        keys="Alt+PgDown",
                        help="Turn the page; Page Down does too",
                        do=lambda: lesson_player.turn(1),
                        enabled=lambda: lesson_player.has_page(1),
                    ),
                    Command(
                        name="previous-page",
                        text="&Previous page",
                        keys="Alt+PgUp",
                        help="Turn back; Page Up does too",
                        do=lambda: lesson_player.turn(-1),
                        enabled=lambda: lesson_player.has_page(-1),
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
                        do=lambda: window.show_bounds(
                            lesson_player.page.proof if lesson_player.page else ""
                        ),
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
            ],
        ),
    ]


def comparing(window: "Window") -> list[Group]:
    controller = window.controller
    room = window.classroom
    play = window.controller.playback
    return [
        [
            Command(
                name="difference",
                text="&First difference",
                keys="Shift+D",
                help="Go to the first step where the two runs differ",
                do=lambda: play.go_to(play.history.difference()),
                enabled=lambda: play.history.difference() not in (None, play.history.position),
            ),
            Command(
                name="run-all",
                text="Run a&ll…",
                keys="Ctrl+Shift+A",
                help="Rank every algorithm by bins and time",
                do=room.run_all,
                enabled=lambda: controller.document_model.instance.pieces,
            ),
            Command(
                name="sweep",
                text="S&weep a parameter…",
                keys="Ctrl+Shift+K",
                help="Plot what the values of one parameter do, over several seeds",
                do=room.sweep,
                enabled=lambda: (
                    controller.refusal is None and controller.document_model.settings.parameters
                ),
            ),
        ]
    ]


def class_menu(window: "Window") -> list[Group]:
    controller = window.controller
    room = window.classroom
    presenter = window.classroom.presenter
    quiz = room.quiz
    challenge = room.challenge
    bookmarks = room.bookmarks

    def take_up_the_challenge() -> None:
        window.editor.resolver.live = False
        if challenge.run:
            challenge.end()
        else:
            challenge.start()

    return [
        [
            Command(
                name="present",
                text="&Present",
                keys="F11",
                help="Only the step, in large type; Esc ends it",
                do=lambda: presenter.switch(not presenter.on),
                enabled=lambda: challenge.run is None,
                checked=lambda: presenter.on,
            ),
        ],
        *only_if(
            lambda: not controller.editing,
            [
                [
                    Command(
                        name="page-down",
                        text="&Onward",
                        keys="PgDown",
                        help="To the next step, bookmark or page of a lesson",
                        do=lambda: room.page_by(1),
                    ),
                    Command(
                        name="page-up",
                        text="Bac&kward",
                        keys="PgUp",
                        help="To the one before",
                        do=lambda: room.page_by(-1),
                    ),
                ]
            ],
        ),
        [
            Command(
                name="bookmark",
                text="&Bookmark this step…",
                keys="Ctrl+B",
                help="Keep this step, with a note",
                do=room.ask_and_bookmark,
                enabled=lambda: (
                    controller.playback.history.steps
                    and not controller.editing
                    and not controller.comparing
                ),
            ),
            Command(
                name="bookmarks",
                text="&List the bookmarks…",
                keys="Ctrl+Shift+B",
                help="Go to one, reword, reorder or remove them",
                do=room.list_bookmarks,
                enabled=lambda: bookmarks.all,
            ),
            Command(
                name="show-bookmarks",
                text="&Step through the bookmarks",
                keys="Ctrl+J",
                help="Show just the bookmarks, one after the other",
                do=bookmarks.show_all,
                enabled=lambda: bookmarks.all,
            ),
        ],
        [
            Command(
                name="predict",
                text="P&redict",
                keys="F9",
                help="Stop before each decision, and ask for it",
                do=room.predict,
                enabled=lambda: not controller.comparing and controller.refusal is None,
                checked=lambda: quiz.on,
            ),
            Command(
                name="next-question",
                text="Next &question",
                keys="Q",
                help="Go on to the next decision to predict",
                do=quiz.go_on,
                enabled=(
                    lambda: (
                        quiz.on
                        and not controller.editing
                        and controller.playback.history.position < controller.playback.history.last
                    )
                ),
            ),
            Command(
                name="challenge",
                text="Beat the &algorithm",
                keys="Ctrl+F9",
                help="Pack by hand against the chosen heuristic",
                do=take_up_the_challenge,
                checked=lambda: challenge.run is not None,
            ),
        ],
        [
            Command(
                name="new-plugin",
                text="&Write your own heuristic…",
                keys="Ctrl+Shift+M",
                help="Save a short example in Python to change, and load it",
                do=room.own.ask_and_start,
            ),
            Command(
                name="plugin",
                text="Load a &heuristic…",
                keys="Ctrl+M",
                help="Add a placement rule written in Python",
                do=room.own.ask_and_load,
            ),
        ],
    ]
