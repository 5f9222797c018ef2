"""A user's rule for rectangles as a heuristic. It is told as the built-in heuristics are."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from packviz.methods.placement import log
from packviz.methods.placement.log_steps import explained_steps
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.methods.plugins.plugin import Plugin
from packviz.methods.plugins.session import Report, RuleDecision
from packviz.methods.plugins.story import order_sentence, with_reason
from packviz.methods.plugins.toolkits.rectangles import Bin, Item
from packviz.packing.instance import Instance, Piece, Size
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.solver.control import Control
from packviz.solver.step import Step

TRIES = Listing(
    "Places tried",
    ("Bin", "Corner", "Size"),
    lambda d: (str(d.entry.bin), d.corner, d.size),
)


class RectanglePlugin(Plugin, RectangleAlgorithm):
    """A user's rule for rectangles."""

    bin_class = Bin

    def item(self, name: str, sizes: tuple[Size, ...]) -> Item:
        width, height = sizes[0]
        return Item(name, width, height, sizes)

    def steps_of(
        self, instance: Instance, pieces: Sequence[Piece], report: Report, control: Control
    ) -> Iterator[Step]:
        """The steps of a report, by way of the log that a kernel would have written.

        Each item gets a reason of its own, which carries the rule's line and its words.
        """
        templates = {0: StoryTemplate("", lambda _: order_sentence(report))}
        sizes = [instance.fitting_orientations(piece.item)[0] for piece in pieces]
        rows = [(log.QUEUE, 0, index, -1, 0, 0, *sizes[index], 0, 0) for index in report.queue]
        rows.append((log.SAY, 0, -1, *log.NOWHERE, 0, 0))
        bins = 0
        for reason, decision in enumerate(report.decisions, 1):
            for place, fits in decision.tries:
                verdict = log.FITS if fits else log.NO_ROOM
                rows.append((log.TRY, verdict, decision.item, *place, 0, 0))
            rows.append((log.PUT, reason, decision.item, *decision.where, 0, decision.tried))
            sentence = partial(_placement_sentence, decision.where[0] == bins, decision)
            templates[reason] = StoryTemplate(self.file.key_of(decision.line), sentence, TRIES)
            bins = max(bins, decision.where[0] + 1)
        return explained_steps(instance, pieces, np.array(rows, np.int64), templates, control)


def _placement_sentence(opens: bool, decision: RuleDecision, d: Decision) -> str:
    what = f"opens {d.bin}" if opens else f"goes to {d.corner} in {d.bin}"
    return with_reason(f"{d.item} {what}", decision)


PLUGIN = RectanglePlugin
