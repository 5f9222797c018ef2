"""The parameters of the tabu searches, as the window and `--param` describe them."""

from collections.abc import Sequence

from packviz.solver.parameters import Choice, Parameter
from packviz.solver.registry import AUTO
from packviz.solver.step import Offer

SEARCH_ANYWAY = Parameter(
    key="search_anyway",
    label="Search even if optimal",
    default=False,
    help="Search although the heuristic's packing already meets the lower bound.",
)
OFFER_TO_SEARCH_ANYWAY = Offer("Search anyway", {SEARCH_ANYWAY.key: True})
BREAK_CYCLES = Parameter(
    key="break_cycles",
    label="Break out of cycles",
    default=True,
    help="Leave a state that comes back. The thesis does not, and can go in circles.",
)


def alpha_parameter(default: float) -> Parameter:
    return Parameter(
        key="alpha",
        label="Weight of fullness (α)",
        default=default,
        help="Filling value = α × share of the bin that is full − share of all items in it.",
        span=(0, 1000),
    )


def patience_parameter(default: float) -> Parameter:
    return Parameter(
        key="patience",
        label="Patience per item (ℓ/n)",
        default=default,
        help=(
            "After this many iterations per item with one k and no new best, k grows or"
            " the search diversifies; 0 is never."
        ),
        span=(0, 1000),
    )


def unified_parameters(
    heuristics: Sequence[Choice], *, tenure: int, kmax: int, dmax: int, alpha: float
) -> list[Parameter]:
    """The parameters that the unified search has for every problem, with these defaults."""
    return [
        Parameter(
            key="inner",
            label="Heuristic",
            default=AUTO,
            help=("Repacks a move's items. By default the usual one: in 2D and 3D, Lodi's choice."),
            choices=(Choice(AUTO, "Suited to the variant"), *heuristics),
        ),
        Parameter(
            key="start",
            label="Start from",
            default="one-per-bin",
            help="The packing that the search starts from. The thesis has one item per bin.",
            choices=(
                Choice("one-per-bin", "One item per bin"),
                Choice("heuristic", "Heuristic's packing"),
            ),
        ),
        Parameter(
            key="tenure",
            label="Tabu tenure (τ)",
            short_label="Tenure",
            default=tenure,
            help="For how many moves of the same k a value stays tabu; 0 turns the lists off.",
            span=(0, 1000),
        ),
        Parameter(
            key="kmax",
            label="Most bins in a move (kmax)",
            default=kmax,
            help="How many other bins a move may repack at once.",
            span=(1, 10),
        ),
        Parameter(
            key="dmax",
            label="Restart when d is (dmax)",
            default=dmax,
            help="d starts at 1, and grows each time that k must grow but cannot. When it gets"
            " here, the weaker half of the bins is unpacked.",
            span=(2, 1000),
        ),
        alpha_parameter(alpha),
    ]
