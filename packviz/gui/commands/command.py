"""Something that the user can ask for."""

from collections.abc import Callable
from typing import NamedTuple


class Command(NamedTuple):
    """`keys` are parted by spaces. A command with `checked` is a switch; `menu` is a submenu."""

    name: str
    text: str
    keys: str
    help: str
    do: Callable[[], object]
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], bool] | None = None
    menu: str = ""


Group = list[Command]


def only_if(condition: Callable[[], bool], groups: list[Group]) -> list[Group]:
    def narrowed(command: Command) -> Command:
        return command._replace(enabled=lambda: condition() and command.enabled())

    return [list(map(narrowed, group)) for group in groups]
