"""`packviz.view`, which opens the window from a script or a notebook. Only a call loads Qt."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from packviz import api
from packviz.formats.codec import codec_of
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.solution import Solution
from packviz.solver.step import Step


def view(
    what: Any,
    layout: Any = None,
    *,
    steps: Iterable[Any] | None = None,
    title: str = "Steps from Python",
    block: bool | None = None,
) -> None:
    """Opens the window on an instance, a result, a layout or steps.

    Args:
        what: An instance, a result, or what `packviz.steps` gives.
        layout: A solution of the instance, also as plain data. It is shown with its faults.
        steps: Steps on the instance. Each is a pair of a layout and a sentence, a dictionary like
            a line of a trace, or one of those of `packviz.steps`. They are taken in another thread
            as the user goes on, so there may be no end to them.
        title: What the window calls the algorithm that made the `steps`.
        block: Whether to wait until the window is closed. By default the call waits, unless Qt's
            loop is running already, as after `%gui qt` in IPython.

    Raises:
        InputError: The layout does not have the shape of a solution.
        RuntimeError: There is no display, or this is not the main thread.
    """
    if steps is None and _are_steps(layout):
        layout, steps = None, layout
    if layout is not None and steps is not None:
        raise TypeError("view() takes a layout or steps, but not both")
    run = api.run_of(what)
    if run is None:
        document = _document_of(what, layout)
    elif layout is not None or steps is not None:
        raise TypeError("view() takes nothing else beside what packviz.steps() gives")
    elif api.has_begun(what):
        document, steps = Document(run.instance), what
    else:
        document = Document(run.instance, run.settings)
    try:
        from packviz.gui.python_window import show
    except ImportError as error:
        raise RuntimeError(
            f"Qt cannot be loaded ({error}); the README lists its libraries"
        ) from None
    show(
        document,
        steps=None if steps is None else iter(steps),
        solves=run is not None and steps is None,
        title=title,
        block=block,
    )


def _are_steps(given: Any) -> bool:
    """Whether the second argument is steps, and not a layout, which is never lazy."""
    if isinstance(given, Iterator):
        return True
    if not isinstance(given, list | tuple) or not given:
        return False
    first = given[0]
    if isinstance(first, Mapping):
        return "layout" in first or "sentence" in first
    is_a_pair = isinstance(first, tuple | list) and len(first) == 2 and isinstance(first[1], str)
    return isinstance(first, Step) or (is_a_pair and not isinstance(first[0], str | int | Mapping))


def _document_of(what: Any, layout: Any) -> Document:
    if isinstance(what, Solution) and layout is None:
        return what.document
    if isinstance(what, Iterator) or _are_steps(what):
        raise TypeError("these steps need their instance, as in view(instance, steps=steps)")
    instance: ProblemInstance = (
        what.instance if isinstance(what, Solution) else api.one_instance(what)
    )
    if layout is None:
        return Document(instance)
    return codec_of(instance).solution_from_data(instance, layout)
