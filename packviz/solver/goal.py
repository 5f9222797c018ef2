"""What a problem makes least or most, and how that figure is compared and worded."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from packviz.common.lengths import as_number, format_length
from packviz.common.words import capital, count


@dataclass(frozen=True)
class Goal:
    """An objective. Its figures are whole numbers: of things, or else of 1/`scale` units."""

    noun: str = "bin"
    is_count: bool = True
    maximises: bool = False
    scale: int = 1
    in_fractions: bool = False

    def rank(self, figure: int) -> int:
        """A key for sorting figures, by which lower is better."""
        return -figure if self.maximises else figure

    def beats(self, figure: int, other: int | None) -> bool:
        """Whether the figure is better than the other. Any figure beats None."""
        return other is None or self.rank(figure) < self.rank(other)

    def tightest(self, bounds: Iterable[int | None]) -> int:
        """The bound that says the most."""
        return max((bound for bound in bounds if bound is not None), key=self.rank)

    def number(self, figure: int) -> int | float:
        """A figure in the user's units, for other programs."""
        return as_number(figure, self.scale)

    def show(self, figure: float) -> str:
        """A figure as text. A float comes from a linear programme, and is rounded."""
        if isinstance(figure, float) or figure % self.scale == 0:
            return f"{figure / self.scale:,.2f}".rstrip("0").rstrip(".")
        return format_length(Fraction(figure, self.scale), self.in_fractions)

    def amount(self, figure: float) -> str:
        """A figure with its noun: '5 bins', or 'height 12'."""
        if not self.is_count:
            return f"{self.noun} {self.show(figure)}"
        return count(1, self.noun) if figure == 1 else f"{self.show(figure)} {self.plural}"

    def gap(self, one: int, other: int) -> str:
        """The difference of two figures in words: '2 bins', or '2'."""
        return (self.amount if self.is_count else self.show)(abs(one - other))

    @property
    def plural(self) -> str:
        return self.noun + ("s" if self.is_count else "")

    @property
    def heading(self) -> str:
        return capital(self.plural)

    @property
    def better(self) -> str:
        if self.maximises:
            return "more"
        return "fewer" if self.is_count else "less"

    @property
    def bound_name(self) -> str:
        return "upper bound" if self.maximises else "lower bound"

    def bound_words(self, bound: int) -> str:
        return f"{self.bound_name} {self.show(bound)}"

    def verdict(self, figure: int, bound: int) -> str:
        return "optimal" if figure == bound else self.bound_words(bound)

    def beyond(self, bound: int) -> str:
        """What no packing has: 'fewer than 5 bins', or 'a value over 20'."""
        if self.is_count:
            return f"fewer than {self.amount(bound)}"
        return f"a {self.noun} {'over' if self.maximises else 'under'} {self.show(bound)}"
