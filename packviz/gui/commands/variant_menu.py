"""The Variant submenu: the switches of the open problem."""

from typing import Any

from packviz.gui.common.command import Command, Group
from packviz.gui.common.field_form import switched_fields
from packviz.gui.edit.editors import Editors
from packviz.gui.state.document_model import DocumentModel
from packviz.solver.field_types import OneOf, Switch
from packviz.solver.fields import Field
from packviz.solver.problem_registry import all_problems

VARIANT_ENTRIES = {
    "rotate": ("&Items may rotate", "Ctrl+T"),
    "guillotine": ("&Guillotine cuts", "Ctrl+U"),
    "unlimited": ("Un&limited copies", "Ctrl+Shift+U"),
}
"""The text and the keys of a variant's command, by its field's key. Others go by their labels."""


def variant_commands(document_model: DocumentModel, editors: Editors) -> Group:
    """A switch for each variant that any problem has."""
    fields: dict[str, Field] = {}
    for problem in all_problems():
        for field in switched_fields(problem.fields):
            if isinstance(field.type, Switch | OneOf):
                fields.setdefault(field.key, field)
    return [_variant(document_model, editors, field) for field in fields.values()]


def _variant(document_model: DocumentModel, editors: Editors, field: Field) -> Command:
    """The command that switches the open problem's field of this key, or takes its next value."""

    def own_field() -> Field | None:
        return next((own for own in document_model.problem.fields if own.key == field.key), None)

    def value() -> Any:
        return document_model.problem.field_values(document_model.instance).get(field.key)

    def switch() -> None:
        if own := own_field():
            editors.set_field(own, _value_after(own, value()))

    text, keys = VARIANT_ENTRIES.get(field.key, (field.label, ""))
    return Command(
        name=field.key,
        text=text,
        keys=keys,
        help=field.help,
        do=switch,
        checked=lambda: bool(value()),
        menu="&Variant",
        visible=lambda: own_field() is not None,
    )


def _value_after(field: Field, value: Any) -> Any:
    """The opposite of a switch's value, or else the next of the field's alternatives."""
    if not isinstance(field.type, OneOf):
        return not value
    values = [each.value for each in field.type.alternatives]
    return values[(values.index(value) + 1) % len(values)] if value in values else values[0]
