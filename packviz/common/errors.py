"""The errors that PackViz raises on purpose."""

from collections.abc import Sequence

MOST_CAUSES_LISTED = 1000


class InputError(ValueError):
    """A file, a size or a setting that the user can mend. The text is meant for them."""

    @classmethod
    def listing(cls, causes: Sequence[str]) -> "InputError":
        """One error for many causes, so that they can all be mended in one go."""
        lines = list(causes[:MOST_CAUSES_LISTED])
        if len(causes) > len(lines):
            lines.append(f"... and {len(causes) - len(lines)} more")
        return cls("\n".join(lines))


class TooManyDigits(InputError):
    """The sizes are so fine that the solvers' whole numbers would overflow."""


class SolverError(RuntimeError):
    """An algorithm gave a packing that the checker refused."""
