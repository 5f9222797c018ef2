"""Something that the user can ask for."""

from collections.abc import Callable
from typing import NamedTuple


class Command(NamedTuple):
    """One entry of a menu, with its keys and its help."""

    name: str
    text: str
    keys: str
    """The shortcuts, parted by spaces."""
    help: str
    do: Callable[[], object]
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], bool] | None = None
    """Tells whether a switch is on. A command that is no switch has None."""
    menu: str = ""
    """The title of the submenu that the command is in, if any."""
    ends_typing: bool = False
    """Whether a field that is being typed in takes effect first."""
    visible: Callable[[], bool] = lambda: True
    """Whether the command is there at all. While it is not, nothing else is asked of it."""


Group = list[Command]
"""The commands between two separators of a menu."""


def only_if(condition: Callable[[], bool], groups: list[Group]) -> list[Group]:
    """The same commands, but enabled only while `condition` holds too."""

    def narrowed(command: Command) -> Command:
        return command._replace(enabled=lambda: condition() and command.enabled())

    return [list(map(narrowed, group)) for group in groups]


def shown_if(condition: Callable[[], bool], groups: list[Group]) -> list[Group]:
    """The same commands, but hidden unless `condition` holds. Hidden ones may share their keys."""

    def narrowed(command: Command) -> Command:
        return command._replace(visible=lambda: condition() and command.visible())

    return [list(map(narrowed, group)) for group in groups]


def in_submenu(title: str, groups: list[Group]) -> list[Group]:
    """The same commands, in a submenu with this title."""
    return [[command._replace(menu=title) for command in group] for group in groups]
