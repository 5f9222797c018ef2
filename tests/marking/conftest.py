from contextlib import closing

import pytest

from packviz.marking.homework import Exercise
from packviz.marking.marker import Marker
from packviz.marking.rules import MarkingRules
from tests.made_up_class import SMALL, write_files, zipped


@pytest.fixture
def mark(tmp_path):
    """Marks files, given by their names, as a zip or a folder; or else the bytes of a zip."""

    def mark(files, instances=(SMALL,), as_zip=True, **rules):
        export = tmp_path / ("class.zip" if as_zip else "class")
        if as_zip:
            export.write_bytes(files if isinstance(files, bytes) else zipped(files))
        else:
            write_files(export, files)
        exercises = [Exercise(instance) for instance in instances]
        with closing(Marker(export, exercises, MarkingRules(**rules))) as marker:
            return [mark for marks in marker.marks() for mark in marks]

    return mark
