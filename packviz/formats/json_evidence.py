"""Reads and writes the evidence that a bookmark keeps, and has its part of the JSON Schema."""

import math

from packviz.common.roles import Role
from packviz.formats.json_text import JsonNumber, JsonObject
from packviz.solver.evidence import (
    MOST_CARDS,
    MOST_VISITS,
    Card,
    Evidence,
    Queue,
    QueueEntry,
    Visit,
)
from packviz.solver.field_types import Json

LONGEST_TENURE = 100_000

SCHEMA = {
    "description": "Why the step went as it did. It needs format version 2.",
    "type": "object",
    "required": ["rule", "heading", "cards", "trail"],
    "additionalProperties": False,
    "properties": {
        "rule": {"type": "string"},
        "heading": {"type": "string"},
        "cards": {
            "type": "array",
            "maxItems": MOST_CARDS,
            "items": {"required": ["title", "reason", "verdict", "working"]},
        },
        "queue": {
            "description": "The tabu list, newest entry first.",
            "required": ["title", "entries", "tenure", "note"],
        },
        "trail": {
            "description": "The latest solutions visited, oldest first.",
            "type": "array",
            "maxItems": MOST_VISITS,
            "items": {"required": ["step", "solution", "height"]},
        },
    },
}


def to_json(evidence: Evidence) -> Json:
    queue = {"queue": _queue_to_json(evidence.queue)} if evidence.queue else {}
    return {
        "rule": evidence.rule,
        "heading": evidence.heading,
        "cards": [_card_to_json(card) for card in evidence.cards],
        **queue,
        "trail": [visit._asdict() for visit in evidence.trail],
    }


def _card_to_json(card: Card) -> Json:
    barred = {} if card.barred_by is None else {"barred_by": card.barred_by}
    return {
        "title": card.title,
        "reason": card.reason,
        "verdict": card.verdict,
        "role": _role_to_json(card.role),
        "working": card.working,
        **barred,
    }


def _queue_to_json(queue: Queue) -> Json:
    entries = [entry._asdict() | {"role": _role_to_json(entry.role)} for entry in queue.entries]
    return queue._asdict() | {"entries": entries}


def _role_to_json(role: Role | None) -> str | None:
    return None if role is None else role.name.lower()


def read(node: JsonObject) -> Evidence:
    """Reads evidence, and refuses values that could not be drawn."""
    node.allow_only(*Evidence._fields)
    cards, trail = node.objects("cards"), node.objects("trail")
    if len(cards) > MOST_CARDS or len(trail) > MOST_VISITS:
        raise node.error(f"evidence has at most {MOST_CARDS} cards and {MOST_VISITS} visits")
    queue = node.take("queue", JsonObject, default=None)
    return Evidence(
        rule=node.take("rule", str),
        heading=node.take("heading", str),
        cards=tuple(map(_read_card, cards)),
        queue=None if queue is None else _read_queue(queue),
        trail=tuple(map(_read_visit, trail)),
    )


def _read_card(node: JsonObject) -> Card:
    return Card(
        title=node.take("title", str),
        reason=node.take("reason", str),
        verdict=node.take("verdict", str),
        role=_read_role(node),
        working=node.take("working", str),
        barred_by=None if node.get("barred_by") is None else node.number("barred_by"),
    )


def _read_queue(node: JsonObject) -> Queue:
    return Queue(
        title=node.take("title", str),
        entries=tuple(map(_read_entry, node.objects("entries"))),
        tenure=node.number("tenure", most=LONGEST_TENURE),
        note=node.take("note", str),
    )


def _read_entry(node: JsonObject) -> QueueEntry:
    return QueueEntry(
        value=node.take("value", str),
        origin=node.take("origin", str),
        left=node.number("left", most=LONGEST_TENURE),
        role=_read_role(node),
        working=node.take("working", str),
        step=None if node.get("step") is None else node.number("step"),
    )


def _read_visit(node: JsonObject) -> Visit:
    height = float(str(node.take("height", JsonNumber, int)))
    if not math.isfinite(height):
        raise node.error(f"'height' cannot be {height}")
    return Visit(node.number("step"), node.number("solution"), height)


def _read_role(node: JsonObject) -> Role | None:
    role = None if node.get("role") is None else node.role()
    if role not in (None, Role.CHOSEN, Role.TABU):
        raise node.error("in evidence, a role is 'chosen', 'tabu' or null")
    return role
