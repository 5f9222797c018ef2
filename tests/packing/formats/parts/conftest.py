from typing import NamedTuple

import pytest

from packviz import Instance
from packviz.formats.reader import File
from packviz.formats.tables.options import TableOptions
from packviz.solver.changes import Changes


class Reading(NamedTuple):
    instance: Instance
    notes: str

    @property
    def items(self):
        """Each as 'label 600x400 *2'."""
        return [
            f"{item.label} {'x'.join(map(str, item.size))} *{item.quantity}".strip()
            for item in self.instance.items
        ]

    @property
    def warnings(self):
        return "\n".join(self.instance.warnings)


@pytest.fixture
def read_file():
    def read(path, bin=(2440, 1220), columns=None, **changes):
        file = File(path, options=TableOptions(columns))
        instance = file.document(0, Changes(bin=bin, **changes)).instance
        return Reading(instance, "\n".join(file.notes))

    return read


@pytest.fixture
def read(tmp_path, read_file):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "parts.csv").write_bytes(text.encode(encoding))
        return read_file(tmp_path / "parts.csv", **options)

    return read
