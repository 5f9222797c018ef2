"""The families of algorithms, by which menus group them."""

from enum import Enum


class Family(Enum):
    """A kind of algorithm. The value is its heading, and the order is that of a menu."""

    TABU_SEARCH = "Tabu search"
    SEARCH = "Other searches"
    SHELF_HEURISTIC = "Shelf heuristics"
    HEURISTIC = "Other heuristics"
    EXACT = "Exact methods"
    """Methods that find the optimum, if only among solutions of one form, such as shelves."""
    OWN = "Your own heuristics"

    def heading_among(self, families: "set[Family]") -> str:
        """The heading in a menu of these families. "Other" needs a first kind above it."""
        if self is Family.SEARCH and Family.TABU_SEARCH not in families:
            return "Searches"
        if self is Family.HEURISTIC and Family.SHELF_HEURISTIC not in families:
            return "Heuristics"
        return self.value
