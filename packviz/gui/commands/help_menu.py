"""The Help menu: the bounds explained, the manual, the keys, the legend and the glossary."""

from collections.abc import Callable

from packviz.gui.common.command import Command, Group


def help_menu(show_help: Callable[[str], None], show_bounds: Callable[[], None]) -> list[Group]:
    """The groups of the Help menu. `show_help` takes the name of a page."""
    return [
        [
            Command(
                name="bounds",
                text="&Why can't it be fewer?",
                keys="F4",
                help="Explain each bound",
                do=show_bounds,
            )
        ],
        [
            Command(
                name="manual",
                text="&Manual",
                keys="F3",
                help="Read and search the manual",
                do=lambda: show_help("Manual"),
                ends_typing=True,
            ),
            Command(
                name="keys",
                text="&Keys",
                keys="F1",
                help="List every key",
                do=lambda: show_help(""),
                ends_typing=True,
            ),
            Command(
                name="legend",
                text="&Legend",
                keys="Shift+F1",
                help="What outlines and signs mean",
                do=lambda: show_help("Legend"),
            ),
            Command(
                name="glossary",
                text="&Glossary",
                keys="Ctrl+F1",
                help="What the terms mean",
                do=lambda: show_help("Glossary"),
            ),
        ],
    ]
