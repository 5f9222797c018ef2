"""Puts together the JSON Schema of PackViz's files from the parts that the codecs give."""

from packviz.formats import json_evidence
from packviz.formats.codec import AnyCodec, SchemaPart, all_codecs, newest_version, problems_of
from packviz.formats.json_text import readable_json
from packviz.solver.field_types import Json
from packviz.solver.problem_registry import usual_problem
from packviz.solver.settings import DEFAULT_TIME_LIMIT

_TEXT = {"type": "string"}
_SETTINGS = {
    "type": "object",
    "additionalProperties": False,
    "properties": {
        "algorithm": {"type": "string", "default": "auto"},
        "parameters": {
            "type": "object",
            "additionalProperties": {"type": ["number", "string", "boolean"]},
        },
        "time_limit": {
            "description": "In seconds; null is no limit.",
            "type": ["number", "null"],
            "exclusiveMinimum": 0,
            "default": DEFAULT_TIME_LIMIT,
        },
        "iterations": {"type": ["integer", "null"], "minimum": 0},
        "seed": {"type": "integer", "minimum": 0, "default": 0},
    },
}


def schema_text() -> str:
    """The text of `resources/packviz.schema.json`."""
    return readable_json(file_schema()) + "\n"


def file_schema() -> Json:
    """The schema of a whole file, which holds one document or a list of them."""
    documents = {
        "type": "array",
        "minItems": 1,
        "items": _reference("document") | {"unevaluatedProperties": False},
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A PackViz file, up to format version {newest_version()}",
        "type": "object",
        "required": ["format", "version"],
        "properties": {
            "$schema": _TEXT,
            "format": {"const": "packviz"},
            "version": {"type": "integer", "minimum": 1, "maximum": newest_version()},
        },
        "oneOf": [
            _reference("document"),
            {"required": ["documents"], "properties": {"documents": documents}},
        ],
        "unevaluatedProperties": False,
        "$defs": _definitions(),
    }


def _definitions() -> Json:
    """A document, an instance and a bookmark for each codec, and what they have in common."""
    codecs = all_codecs()
    definitions: Json = {
        "document": {"anyOf": [_reference("document", codec) for codec in codecs]},
        "bookmark": {"anyOf": [_reference("bookmark", codec) for codec in codecs]},
        "settings": _SETTINGS,
        "evidence": json_evidence.SCHEMA,
    }
    for codec in codecs:
        definitions[_name("document", codec)] = _document(codec)
        definitions[_name("instance", codec)] = _instance(codec)
        definitions[_name("bookmark", codec)] = _bookmark(codec)
    return definitions


def _name(thing: str, codec: AnyCodec | None) -> str:
    """The name of a definition. A codec's go by its first problem."""
    return f"{problems_of(codec)[0].name}-{thing}" if codec else thing


def _reference(thing: str, codec: AnyCodec | None = None) -> Json:
    return {"$ref": f"#/$defs/{_name(thing, codec)}"}


def _object(common: SchemaPart, own: SchemaPart) -> Json:
    return {
        "type": "object",
        "required": [*common.required, *own.required],
        "properties": common.properties | own.properties,
    }


def _document(codec: AnyCodec) -> Json:
    properties = {
        "instance": _reference("instance", codec),
        "settings": _reference("settings"),
        "bookmarks": {"type": "array", "items": _reference("bookmark")},
    }
    return _object(SchemaPart(properties, required=("instance",)), codec.solution_schema)


def _instance(codec: AnyCodec) -> Json:
    problems = problems_of(codec)
    problem: Json = {"enum": list(dict.fromkeys(each.name for each in problems))}
    required: tuple[str, ...] = ("problem",)
    if usual_problem() in problems:
        problem["default"] = usual_problem().name
        required = ()
    common = SchemaPart({"name": _TEXT, "description": _TEXT, "problem": problem}, required)
    return _object(common, codec.instance_schema) | {"additionalProperties": False}


def _bookmark(codec: AnyCodec) -> Json:
    properties = {
        "note": _TEXT,
        "step": {"type": "integer", "minimum": 0},
        "sentence": _TEXT,
        "bound": {"type": ["integer", "null"], "minimum": codec.least_bound},
        "algorithm": {"description": "Its title.", "type": "string"},
        "pseudocode": {"type": "array", "items": {"required": ["key", "depth", "text"]}},
        "line": {"description": "The key of the line that is lit.", "type": "string"},
        "evidence": _reference("evidence"),
        "instance": _reference("instance", codec),
    }
    required = ("step", "sentence", "algorithm", "pseudocode", "line", "instance")
    return {
        "description": "A step as it was shown.",
        **_object(SchemaPart(properties, required), codec.step_schema),
        "additionalProperties": False,
    }
