"""A story that passes another one on, and may change the steps that it leads to."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import Branch, InnerRun, Offer, Opener, Question, Row, Step, Story, Table


@dataclass(frozen=True, slots=True)
class WrappedStory(Story):
    """Tells what `story` tells. A subclass overrides what it changes."""

    story: Story

    def preview(self, step: Step) -> Step:
        """Converts a step that the story leads to: a preview or a question's scene."""
        return step

    def inner_steps(self, steps: Iterable[Step]) -> list[Step]:
        """Converts the steps of a run that is stepped into."""
        return list(steps)

    def sentence(self) -> str:
        return self.story.sentence()

    def marks(self) -> Any:
        return self.story.marks()

    def evidence(self, control: Control) -> Evidence | None:
        return self.story.evidence(control)

    def offer(self) -> Offer | None:
        return self.story.offer()

    def branch(self) -> Branch | None:
        if (branch := self.story.branch()) is None:
            return None
        return branch._replace(preview=lambda node: self.preview(branch.preview(node)))

    def questions(self) -> list[Question]:
        return [
            q._replace(
                scene=self.preview(q.scene), solution=q.solution and self.preview(q.solution)
            )
            for q in self.story.questions()
        ]

    def inside(self) -> Opener | None:
        opener = self.story.inside()
        return opener and partial(self._open, opener)

    def tables(self, control: Control) -> list[Table]:
        return [replace(t, row=partial(self._row, t)) for t in self.story.tables(control)]

    def _row(self, table: Table, index: int) -> Row:
        cells, role, preview, opener, move = table.row(index)
        shown = (lambda: self.preview(preview())) if preview else None
        return Row(cells, role, shown, opener and partial(self._open, opener), move)

    def _open(self, opener: Opener, control: Control) -> InnerRun:
        inside = opener(control)
        return inside._replace(steps=self.inner_steps(inside.steps))
