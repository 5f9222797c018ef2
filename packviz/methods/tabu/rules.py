"""The rule behind each step of Lodi's searches, in words for someone who has not read the code."""

from packviz.common.words import count
from packviz.methods.tabu import scan
from packviz.methods.tabu.state import Move, State
from packviz.methods.tabu.variant import TabuVariant

FIRST_PACKING = (
    "A quick heuristic gives the packing to beat. No packing can have fewer bins than the lower"
    " bound."
)
TARGET = (
    "The search tries to empty one bin, the target. That is the weakest bin: the one with the"
    " lowest φ, which mostly says how full a bin is."
)
KEPT_TARGET = "The search tries to empty one bin, the target, and keeps it while items leave it."
ASPIRATION = (
    "Aspiration: a tabu move is allowed after all if it empties the target, since that saves a bin."
)
TABU = "A move that repeats an entry of the tabu list is refused, so as not to go in circles."
USERS_MOVE = (
    "You have chosen this move in the search's place. From here, the search goes on by its own"
    " rules."
)
NO_ROOM = "A move is possible only if the heuristic can repack its items without an extra bin."
NEW_TARGET = (
    "Diversification: when the target cannot be emptied, aim at another bin, the next by φ (which"
    " mostly says how full a bin is)."
)
RESTART = (
    "Restart: when the search is stuck, take some bins apart. That is worse for now, but it leads"
    " to other packings."
)
BREAK_OUT = (
    "The packing and the tabu lists are as they once were, so the same moves would follow for"
    " ever. Break out by force."
)
PATIENCE = "When moves of one size bring no new best for too long, give them up for larger ones."


def for_a_move(variant: TabuVariant, state: State, move: Move) -> str:
    """The rule by which the search made this move."""
    others = count(state.k, "other bin")
    if move.verdict == scan.ASPIRED:
        return ASPIRATION
    if move.verdict == scan.PENALISED:
        return (
            "No item can simply leave the target, so take the best swap that is not tabu, even a"
            f" worse one. The {variant.score} is {variant.score_means}."
        )
    if move.verdict == scan.SAVES_BINS:
        return (
            f"Repack an item of the target with {others}. If they all fit into fewer bins, take"
            " the move at once."
        )
    if state.k > 1:
        return (
            f"Repack an item of the target with {others}. If they all fit into those, take the"
            " move: it is never tabu."
        )
    tabu = "the item is" if variant.items_are_tabu else "that bin's new φ (its filling value) is"
    return (
        f"To empty the target, take the first move that fits an item into another bin, unless"
        f" {tabu} on the tabu list."
    )


def for_a_preview(variant: TabuVariant, state: State, move: Move) -> str:
    """The rule by which the search judges this move, whether it makes it or not."""
    if move.verdict > scan.TABU:
        return NO_ROOM
    if move.verdict == scan.TABU:
        return TABU
    return for_a_move(variant, state, move)


def what_is_tabu(variant: TabuVariant, k: int) -> str:
    """The rule that says which figure of a move is looked up on the tabu list."""
    if k > 1:
        return f"A swap is tabu if its {variant.score}, {variant.score_means}, is on the list."
    if variant.items_are_tabu:
        return "A move is tabu if its item is on the list."
    return "A move is tabu if the new φ of the bin that takes the item is on the list."


def how_a_move_is_chosen(variant: TabuVariant, k: int) -> str:
    """The whole rule for moves with k bins, which does not tell which of its cases applies."""
    if k == 1:
        return (
            "Take the first move that fits and is not tabu. A tabu one is allowed only if it"
            " empties the target."
        )
    return (
        f"Take the first move whose items all fit into {k} bins or fewer. Failing that, take the"
        f" swap with the {variant.best_score} that is not tabu."
    )


def for_no_move(before: State, after: State) -> str:
    """The rule for an iteration in which no move is allowed."""
    if after.k > before.k:
        return (
            "When each move is tabu or has no room, try larger ones: k, the number of other bins"
            f" in a move, grows to {after.k}."
        )
    return (
        "A dead end: each move is tabu or has no room, and k, the number of other bins in a move,"
        f" cannot grow beyond {before.k}."
    )


def for_a_state(line: str, earlier: State | None, state: State) -> str:
    """The rule for a step at this line of pseudocode that sets the search up anew."""
    if not state.rank:
        return KEPT_TARGET
    if earlier is None:
        return TARGET if state.rank == 1 else NEW_TARGET
    grows = ""
    if state.k > earlier.k:
        grows = f" Now k, the number of other bins in a move, is {state.k}."
    if line == "break out":
        return BREAK_OUT + grows
    if line == "patience":
        return PATIENCE + grows
    return NEW_TARGET if state.rank > 1 else RESTART
