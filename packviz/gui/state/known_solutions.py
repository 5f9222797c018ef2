"""All the solutions of the open instance that the window knows of, for the user to compare."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from packviz.classroom.pairing import side_of
from packviz.classroom.slides import BookmarkStory
from packviz.common.errors import InputError
from packviz.formats.solution_reader import read_solutions
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.solver.comparison import NamedSolution
from packviz.solver.draft import Draft, draft_as_given, draft_of
from packviz.solver.judge import is_the_same_task
from packviz.solver.run import Run


class KnownSolutions:
    """Gathers solutions from the document, the runs and the bookmarks, and keeps some of its own.

    Those are the open file's, however it is edited later, and any that are given to `keep`.
    """

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        controller: RunController,
    ) -> None:
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._controller = controller
        self._kept: list[NamedSolution] = []
        document_model.opened.connect(self._start_afresh)

    def _start_afresh(self) -> None:
        name = self._document_model.file_name or "As opened"
        self._kept = [NamedSolution(name, self._document_model.draft, must_be_whole=True)]

    def keep(self, name: str, draft: Draft) -> NamedSolution:
        """Keeps a solution until another document is opened. A name that is taken gets a number."""
        if known := next((each for each in self._kept if each.draft == draft), None):
            return known
        return self._add(name, draft)

    def _add(self, name: str, draft: Draft, must_be_whole: bool = False) -> NamedSolution:
        taken = {each.name for each in self._kept}
        numbered = (f"{name} ({number})" for number in range(2, len(taken) + 2))
        free = next(each for each in (name, *numbered) if each not in taken)
        self._kept.append(NamedSolution(free, draft, must_be_whole))
        return self._kept[-1]

    def add_file(self, path: Path) -> list[NamedSolution]:
        """Reads a file's solutions as ones of the open instance, with all their faults.

        The one with the fewest faults comes first, since the others may be for other instances.
        """
        documents = read_solutions(path, against=self._document_model.instance)
        drafts = [draft for draft in map(draft_as_given, documents) if not draft.is_empty]
        if not drafts:
            raise InputError(f"{path}: it has no {self._document_model.problem.words.solution}")
        added = [self._add(path.name, draft, must_be_whole=True) for draft in drafts]
        return sorted(added, key=lambda each: len(each.faults()))

    def all(self) -> list[NamedSolution]:
        """The solutions that suit the instance as it is now. What is in the picture comes first."""
        documents = [*self._of_the_document(), *self._bookmarked()]
        of_runs = [*self._of_the_runs(), *self._of_the_trace()]
        found = [*documents, *of_runs] if self._mode.editing else [*of_runs, *documents]
        return [each for each in map(self._carried_over, found) if each]

    def first_pair(self, solutions: Sequence[NamedSolution]) -> tuple[int | None, int | None]:
        """The indices in `all` of the two to start with: the first, and the next that differs."""
        if len(solutions) < 2:
            return (0 if solutions else None), None
        if self._mode.comparing:
            return 0, 1
        first = solutions[0].draft.layout
        return 0, next((at for at, each in enumerate(solutions) if each.draft.layout != first), 1)

    def _of_the_document(self) -> list[NamedSolution]:
        own = self._document_model.draft
        same = [each for each in self._kept if each.draft.layout == own.layout]
        first = same[0] if same else NamedSolution("Your own", own)
        return [first, *(each for each in self._kept if each is not first)]

    def _bookmarked(self) -> Iterator[NamedSolution]:
        for number, bookmark in enumerate(self._document_model.bookmarks, 1):
            name = f"Bookmark {number}: {bookmark.note or f'step {bookmark.number:,}'}"
            yield NamedSolution(name, draft_of(bookmark.instance, bookmark.layout))

    def _of_the_runs(self) -> Iterator[NamedSolution]:
        """What the picture shows of each run, and then each one's best if that is another."""
        playback = self._playback
        if isinstance(playback.step.story, BookmarkStory):
            bookmark = playback.step.story.bookmark
            yield NamedSolution("The bookmark shown", draft_of(bookmark.instance, bookmark.layout))
        step = playback.run_history.step if playback.run_history.steps else None
        bests = []
        for side, solver in enumerate(self._controller.router.solvers):
            if (run := solver.run) is None:
                continue
            title = run.algorithm.title
            if self._mode.comparing:
                title = f"{'AB'[side]}: {title}"
            best = run.best
            shown = side_of(step, side) if step else None
            if shown is not None and shown.layout != best:
                yield _of_run(run, f"{title}, step {shown.number:,}", shown.layout)
                if best is not None:
                    bests.append(_of_run(run, f"{title}, its best", best))
            elif best is not None:
                yield _of_run(run, f"{title}, its best", best)
        yield from bests

    def _of_the_trace(self) -> Iterator[NamedSolution]:
        """The step that is shown of another program's trace, and its best if that is another."""
        player = self._controller.trace_player
        history = self._playback.run_history
        if player.trace is None or history.step is None:
            return
        names = {history.position: f"The trace, step {history.step.number:,}"}
        if player.trace.best_position is not None:
            names[player.trace.best_position] = "The trace, its best"
        for position, name in names.items():
            if draft := player.draft_at(position, self._document_model.instance):
                yield NamedSolution(name, draft)

    def _carried_over(self, solution: NamedSolution) -> NamedSolution | None:
        """The solution under the open instance's rules; None if it is empty or has other items."""
        draft, now = solution.draft, self._document_model.instance
        if draft.is_empty or not draft.fits(now):
            return None
        if is_the_same_task(draft.instance, now):
            return solution
        return solution._replace(draft=draft.with_instance(now))


def _of_run(run: Run, name: str, layout: object) -> NamedSolution:
    return NamedSolution(name, draft_of(run.instance, run.tidied(layout)))
