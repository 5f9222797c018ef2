"""Reads and writes what all bookmarks have in common in PackViz's own files."""

from packviz.formats import json_evidence
from packviz.formats.codec import EVIDENCE_VERSION, codec_of
from packviz.formats.json_text import JsonObject
from packviz.formats.text import at_line
from packviz.solver.bookmark import Bookmark
from packviz.solver.field_types import Json
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Line

COMMON_KEYS = (
    "note",
    "step",
    "sentence",
    "bound",
    "algorithm",
    "pseudocode",
    "line",
    "evidence",
    "instance",
)
DEEPEST_INDENT = 20


def version_for(bookmark: Bookmark) -> int:
    """The lowest version of PackViz's format that holds all of the bookmark."""
    codec = codec_of(bookmark.instance)
    version = max(codec.step_version(bookmark), codec.instance_version(bookmark.instance))
    return max(version, EVIDENCE_VERSION) if bookmark.evidence else version


def to_json(bookmark: Bookmark, instance: Json) -> Json:
    """A bookmark as JSON. `instance` is its instance, already as JSON."""
    return {
        "note": bookmark.note,
        "step": bookmark.number,
        "sentence": bookmark.sentence,
        "bound": bookmark.bound,
        "algorithm": bookmark.algorithm,
        "pseudocode": [line._asdict() for line in bookmark.pseudocode],
        "line": bookmark.line,
        **({"evidence": json_evidence.to_json(bookmark.evidence)} if bookmark.evidence else {}),
        "instance": instance,
        **codec_of(bookmark.instance).step_to_json(bookmark),
    }


def read(node: JsonObject, instance: ProblemInstance) -> Bookmark:
    """Reads a bookmark whose instance has been read already."""
    codec = codec_of(instance)
    node.allow_only(*COMMON_KEYS, *codec.step_schema.properties)
    with at_line(node.line):
        content = codec.read_step(node, instance)
    evidence = node.take("evidence", JsonObject, default=None)
    return Bookmark(
        note=node.take("note", str, default=""),
        number=node.number("step"),
        sentence=node.take("sentence", str),
        bound=None if node.get("bound") is None else node.number("bound", codec.least_bound),
        algorithm=node.take("algorithm", str),
        pseudocode=tuple(map(_read_line, node.objects("pseudocode"))),
        line=node.take("line", str),
        evidence=None if evidence is None else json_evidence.read(evidence),
        **content._asdict(),
    )


def _read_line(node: JsonObject) -> Line:
    return Line(
        key=node.take("key", str),
        depth=node.number("depth", most=DEEPEST_INDENT),
        text=node.take("text", str),
    )
