"""The words that captions, legends and tooltips have for a role."""

from packviz.common.roles import Role

# It is a move that is tabu, and not the bins or the items that take part in it.
_OF_AN_ITEM = {Role.TABU: "in a tabu move"}
# It is an item that is pinned, and not its bin.
_OF_A_BIN = {**_OF_AN_ITEM, Role.PINNED: "has a pin"}


def item_words(role: Role) -> str:
    """The words for an item, an outline or a cell in this role."""
    return _OF_AN_ITEM.get(role, role.value)


def bin_words(role: Role) -> str:
    """The words for a bin in this role."""
    return _OF_A_BIN.get(role, role.value)


def caption_words(role: Role | None) -> str:
    """The words after a bin's number. A tabu move is left to the legend, for lack of room."""
    return "" if role is None or role is Role.TABU else bin_words(role)
