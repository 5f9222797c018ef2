"""Reads PackViz's own JSON files. `resources/packviz.schema.json` describes them."""

from dataclasses import replace
from typing import Any

from packviz.formats import json_bookmarks
from packviz.formats.codec import InstanceHeading, codec_for, newest_version
from packviz.formats.json_text import JsonNumber, JsonObject, parse_json, refuse_too_many_items
from packviz.formats.source import Format, Source
from packviz.formats.text import LineError, at_line
from packviz.solver.bookmark import Bookmark
from packviz.solver.problem_registry import AnyProblem, find_problem, usual_problem
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings


def parse(text: str, name: str) -> list[Source]:
    """Reads every document of a file. `name` is for an instance that has none of its own."""
    refuse_too_many_items(text, "items")
    top = parse_json(text)
    if not isinstance(top, JsonObject) or top.get("format") != "packviz":
        raise LineError((1, 'not a PackViz file: it must have "format": "packviz"'))
    version = top.take("version", int)
    newest = newest_version()
    if not 1 <= version <= newest:
        raise top.error(
            f"the file has format version {version}, and this PackViz reads up to {newest}"
            + ("; update PackViz to open it" if version > newest else "")
        )
    if "documents" not in top:
        return [_read_document(top, name, ("$schema", "format", "version"))]
    top.allow_only("$schema", "format", "version", "documents")
    return [_read_document(node, name) for node in top.objects("documents")]


def _read_document(node: JsonObject, name: str, other_keys: tuple[str, ...] = ()) -> Source:
    """Reads an instance, with its settings, solution and bookmarks if it has them."""
    given = node.get("instance")
    # The problem says which keys there are, but a misspelt "instance" is to be named as such.
    codec = codec_for(_problem_in(given if isinstance(given, JsonObject) else JsonObject()))
    solution_keys = codec.solution_schema.properties
    node.allow_only(*other_keys, "instance", "settings", *solution_keys, "bookmarks")
    instance_node = node.take("instance", JsonObject)
    instance = read_instance(instance_node, name)
    with at_line(node.line):
        document = codec.read_solution(node, instance)
    settings = node.take("settings", JsonObject, default=None)
    bookmarks = node.objects("bookmarks") if node.get("bookmarks") is not None else []
    document = replace(
        document,
        settings=None if settings is None else _read_settings(settings),
        bookmarks=tuple(_read_bookmark(bookmark, name) for bookmark in bookmarks),
    )
    return Source(document, codec.item_lines(instance_node))


def _problem_in(node: JsonObject) -> AnyProblem:
    """The first problem of the name that an instance's node gives."""
    with at_line(node.line):
        return find_problem(node.take("problem", str, default=usual_problem().name))


def read_instance(node: JsonObject, name: str) -> Any:
    """Reads an instance, which is called `name` unless it has a name of its own."""
    problem = _problem_in(node)
    codec = codec_for(problem)
    node.allow_only(*InstanceHeading._fields, *codec.instance_schema.properties)
    heading = InstanceHeading(
        name=node.take("name", str, default=name),
        description=node.take("description", str, default=""),
        problem=problem.name,
    )
    with at_line(node.line):
        return codec.read_instance(node, heading)


def _read_bookmark(node: JsonObject, name: str) -> Bookmark:
    return json_bookmarks.read(node, read_instance(node.take("instance", JsonObject), name))


def _read_settings(node: JsonObject) -> Settings:
    node.allow_only("algorithm", "parameters", "time_limit", "iterations", "seed")
    given = node.take("parameters", JsonObject, default=JsonObject())
    parameters = {
        key: _parameter_value(given.take(key, JsonNumber, int, bool, str)) for key in given
    }
    limit = node.take("time_limit", JsonNumber, int, default=None)
    with at_line(node.line):
        return Settings(
            algorithm=node.take("algorithm", str, default="auto"),
            parameters=parameters,
            time_limit=_seconds(limit) if "time_limit" in node else DEFAULT_TIME_LIMIT,
            iterations=node.take("iterations", int, default=None),
            seed=node.take("seed", int, default=0),
        )


def _parameter_value(value: Any) -> Any:
    return float(value) if isinstance(value, JsonNumber) else value


def _seconds(limit: JsonNumber | int | None) -> float | None:
    return None if limit is None else float(str(limit))


FORMAT = Format(
    name="json",
    title="PackViz",
    parse=parse,
    resembles=lambda text: text.lstrip()[:1] in ("{", "["),
    suffix=".json",
    has_variant=True,
)
