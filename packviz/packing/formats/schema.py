"""The packing problems' parts of the JSON Schema."""

from packviz.formats.codec import SchemaPart
from packviz.packing.fields import INSTANCE_FIELDS, ITEM_FIELDS, SIZE
from packviz.solver.field_types import Json
from packviz.solver.fields import object_schema

_ROW = {
    "description": "An index into the instance's items, from 0.",
    "type": "integer",
    "minimum": 0,
}


def _lengths(description: str) -> Json:
    return {"description": description, **SIZE.type.schema()}


def _list_of(entry: Json) -> Json:
    return {"type": "array", "items": entry}


def _texts(description: str) -> Json:
    """The schema of a bookmark's texts for its bins, which version 1 does not have."""
    entries = _list_of({"required": ["bin", "text"]})
    return {"description": f"{description} It needs format version 2.", **entries}


_PLACEMENT = {
    "type": "object",
    "required": ["item", "position", "size"],
    "additionalProperties": False,
    "properties": {
        "item": _ROW,
        "position": _lengths("The corner nearest to the origin."),
        "size": _lengths("As placed."),
        "copy": {
            "description": "Which of several, from 0; by default the next.",
            "type": "integer",
            "minimum": 0,
        },
        "pinned": {"description": "Solving again leaves it where it is.", "type": "boolean"},
    },
}
_BIN = {
    "type": "object",
    "required": ["size", "items"],
    "additionalProperties": False,
    "properties": {
        "size": SIZE.schema(),
        "stock": {
            "description": "Its row of the stock list, from 0, if that has its size twice.",
            "type": "integer",
            "minimum": 0,
        },
        "material": {"description": "That of its items; from version 2.", "type": "string"},
        "count": {
            "description": "How many bins have this pattern.",
            "type": "integer",
            "minimum": 1,
            "default": 1,
        },
        "items": _list_of(_PLACEMENT),
        "offcuts": {
            "description": "A result lists them. They follow from the items, and are not read.",
            **_list_of({"required": ["position", "size"]}),
        },
    },
}
_EXTRA = {
    "description": "Something in a bin that is no item of the instance; from version 2.",
    "type": "object",
    "required": ["bin", "position", "size"],
    "additionalProperties": False,
    "properties": {
        "name": {"type": "string"},
        "bin": {"description": "From 1.", "type": "integer", "minimum": 1},
        "position": _lengths("The corner nearest to the origin."),
        "size": _lengths("As placed."),
    },
}
_BIN_OF_A_STEP = {"required": ["number", "size", "items", "shelves", "axis"]}

INSTANCE = SchemaPart(
    properties={
        **{field.key: field.schema() for field in INSTANCE_FIELDS},
        "items": _list_of(object_schema(ITEM_FIELDS)),
    },
    required=(*(field.key for field in INSTANCE_FIELDS if field.is_required), "items"),
)
SOLUTION = SchemaPart(
    {"layout": _list_of(_BIN), "unplaced": _list_of(_ROW), "extras": _list_of(_EXTRA)}
)
STEP = SchemaPart(
    properties={
        "ticks": {
            "description": "A bookmark's lengths are whole ticks, and so many make one unit.",
            "type": "integer",
            "minimum": 1,
        },
        "bins": {
            "description": "Number 0 is the strip.",
            **_list_of(_BIN_OF_A_STEP),
        },
        "waiting": {
            "description": "A piece is [row, copy], both from 0.",
            **_list_of({"required": ["piece"]}),
        },
        "marks": {
            "description": "What is highlighted.",
            "required": [
                "bins",
                "items",
                "notes",
                "notes_mean",
                "outlines",
                "cuts",
                "fade",
                "sizes",
            ],
            "properties": {
                "before": {
                    "description": "The bins of a move as they were. It needs format version 2.",
                    **_list_of(_BIN_OF_A_STEP),
                },
                "workings": _texts("The notes worked out."),
                "notes_before": _texts("The notes of the bins in 'before'."),
                "workings_before": _texts("Those notes worked out."),
            },
        },
        "stage": {
            "description": "What the picture keeps room for.",
            "required": ["places", "queue", "pool"],
        },
    },
    required=("ticks", "bins", "waiting", "marks", "stage"),
)
