"""The sizes of paper and of sheets of labels. It loads no Qt, so `--help` can list them."""

from typing import NamedTuple

PAPERS = {"a4": "A4", "letter": "Letter"}
"""The sizes of paper: the name in an option, and the name to show."""
INCH = 25.4


class LabelSheet(NamedTuple):
    """A sheet of labels, whose block is centred on the paper. Lengths are in millimetres.

    `gap` is the space between two columns; rows have none between them.
    """

    title: str
    paper: str
    columns: int
    rows: int
    width: float
    height: float
    gap: float


LABEL_SHEETS = {
    "L7160": LabelSheet("A4, 21 labels (L7160)", "a4", 3, 7, 63.5, 38.1, 2.54),
    "L7159": LabelSheet("A4, 24 labels (L7159)", "a4", 3, 8, 63.5, 33.9, 2.54),
    "3474": LabelSheet("A4, 24 labels (3474)", "a4", 3, 8, 70, 37, 0),
    "L7163": LabelSheet("A4, 14 labels (L7163)", "a4", 2, 7, 99.1, 38.1, 2.54),
    "5160": LabelSheet("Letter, 30 labels (5160)", "letter", 3, 10, 2.625 * INCH, INCH, INCH / 8),
    "5163": LabelSheet("Letter, 10 labels (5163)", "letter", 2, 5, 4 * INCH, 2 * INCH, 4.76),
}
"""Common sheets of labels, by Avery's numbers. The first for each paper is its default."""


class Stationery(NamedTuple):
    """What to print on: a key of `PAPERS` and one of `LABEL_SHEETS`; None follows the locale."""

    paper: str | None = None
    label_sheet: str | None = None


def usual_label_sheet(paper: str) -> str:
    """The name of the default sheet of labels for a size of paper."""
    return next(name for name, sheet in LABEL_SHEETS.items() if sheet.paper == paper)
