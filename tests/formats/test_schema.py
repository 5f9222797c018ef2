"""The JSON Schema, which is put together from the fields and the codecs."""

import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from packviz.formats.schema import file_schema, schema_text
from packviz.paths import RESOURCES

VALIDATOR = Draft202012Validator(file_schema())
FILE = Path(__file__).with_name("version-1.json").read_text()


def test_the_published_schema_is_up_to_date():
    published = (RESOURCES / "packviz.schema.json").read_text("utf-8")
    assert published == schema_text(), "run python scripts/write_schema.py"


def test_it_is_a_valid_schema():
    Draft202012Validator.check_schema(file_schema())


@pytest.mark.parametrize(
    ("old", "new", "is_valid"),
    [
        ('"version": 1', '"version": 0', False),
        ('"version": 1', '"version": 99', False),
        ('"version": 1', '"version": 1, "extra": 1', False),
        ('"quantity": 2', '"quantity": 0', False),
        ('"quantity": 2', '"quantty": 2', False),
        ('"quantity": 2', '"colour": 2', True),
        ('"quantity": 2', '"value": [2]', False),
        ("[3, 5.5]}", "[3, 5.5, 1, 1]}", False),
        ('"unit": "in"', '"unit": "yards"', False),
        ('"unit": "in"', '"bins": 0', False),
        ('"unit": "in"', '"stock": [{"size": [9, 9], "cost": "1/2", "supply": 0}]', True),
        ('"unit": "in"', '"stock": [{"cost": 1}]', False),
        ('"rotate": true', '"rotate": "upright"', True),
        ('"guillotine": true', '"guillotine": "yes"', False),
        ('"item": 1', '"item": -1', False),
    ],
)
def test_what_it_accepts_and_refuses(old, new, is_valid):
    assert old in FILE
    assert VALIDATOR.is_valid(json.loads(FILE.replace(old, new, 1))) == is_valid
