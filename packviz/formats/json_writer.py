"""Writes PackViz's own JSON files, and the line that `packviz solve --json` prints."""

from collections.abc import Sequence
from pathlib import Path

from packviz.common.errors import InputError
from packviz.formats import json_bookmarks
from packviz.formats.codec import codec_of
from packviz.formats.json_text import readable_json
from packviz.formats.text import LARGEST_FILE, write_text
from packviz.solver.document import Document
from packviz.solver.field_types import Json
from packviz.solver.instance import ProblemInstance
from packviz.solver.settings import Settings
from packviz.solver.solution import Solution


def to_text(documents: Sequence[Document]) -> str:
    """The text of a file with these documents."""
    bodies = [_document_to_json(document) for document in documents]
    body = bodies[0] if len(bodies) == 1 else {"documents": bodies}
    return readable_json({"format": "packviz", "version": _version_for(documents), **body}) + "\n"


def write(path: Path, documents: Sequence[Document]) -> None:
    """Saves the documents. Raises `InputError` if the file would be too large to open again."""
    text = to_text(documents)
    if len(text.encode(errors="replace")) > LARGEST_FILE:
        limit = f"{LARGEST_FILE // 2**20} MB"
        raise InputError(f"{path}: not saved, since a file of over {limit} could not be opened")
    write_text(path, text)


def summary(solution: Solution) -> Json:
    """A solution as the object that `packviz solve --json` prints."""
    instance = solution.instance
    settings = solution.settings
    return {
        "name": instance.name,
        "problem": instance.problem,
        "algorithm": settings.algorithm,
        "seed": settings.seed,
        "iterations": solution.iterations,
        "seconds": round(solution.seconds, 4),
        "status": solution.status,
        "objective": solution.objective,
        "bound": solution.bound,
        **codec_of(instance).summary(instance, solution.layout),
    }


def _version_for(documents: Sequence[Document]) -> int:
    """The lowest version that holds the documents, so that older releases open all they can."""
    versions = [codec_of(each.instance).instance_version(each.instance) for each in documents]
    for document in documents:
        if document.layout is not None:
            versions.append(codec_of(document.instance).solution_version(document.layout))
        versions += map(json_bookmarks.version_for, document.bookmarks)
    return max(versions, default=1)


def _document_to_json(document: Document) -> Json:
    """An instance as JSON, with its settings, solution and bookmarks if it has them."""
    instance = document.instance
    body: Json = {"instance": instance_to_json(instance)}
    if document.settings is not None:
        body["settings"] = _settings_to_json(document.settings)
    if document.layout is not None:
        body |= codec_of(instance).solution_to_json(instance, document.layout, document.pins)
    if document.bookmarks:
        body["bookmarks"] = [
            json_bookmarks.to_json(bookmark, instance_to_json(bookmark.instance))
            for bookmark in document.bookmarks
        ]
    return body


def instance_to_json(instance: ProblemInstance) -> Json:
    body: Json = {"name": instance.name}
    if instance.description:
        body["description"] = instance.description
    body["problem"] = instance.problem
    return body | codec_of(instance).instance_to_json(instance)


def _settings_to_json(settings: Settings) -> Json:
    return {
        "algorithm": settings.algorithm,
        "parameters": dict(settings.parameters),
        "time_limit": settings.time_limit,
        "iterations": settings.iterations,
        "seed": settings.seed,
    }
