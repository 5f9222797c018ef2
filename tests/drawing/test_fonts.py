"""Pictures that are made without a window have letters, even on a machine with no fonts."""

import json
import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

import packviz
from tests.examples import ROOT

SIGNS = "Bin 1: 7⅛ × 9 – Tür, Łódź, ράφι, полка ≤ ≥ → α τ …"
LOOK_AT_THE_FONT = """
import json, sys
from PySide6.QtGui import QRawFont
from packviz.drawing.devices import application
from packviz.drawing.lettering import font
application()
fonts = [QRawFont.fromFont(font(13, bold)) for bold in (False, True)]
lacking = [c for c in json.loads(sys.argv[1]) for f in fonts if not f.supportsCharacter(ord(c))]
print(json.dumps([[f.familyName() for f in fonts], lacking, "matplotlib" in sys.modules]))
"""


@pytest.fixture
def python_without_fonts(tmp_path):
    """On Linux, fontconfig is given no folder to look in."""
    configuration = tmp_path / "fonts.conf"
    configuration.write_text("<fontconfig></fontconfig>")
    environment = os.environ | {"FONTCONFIG_FILE": str(configuration)}

    def run(*words):
        command = [sys.executable, *map(str, words)]
        done = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=ROOT)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def test_the_font_has_our_signs_and_is_found_without_loading_matplotlib(python_without_fonts):
    answer = python_without_fonts("-c", LOOK_AT_THE_FONT, json.dumps(SIGNS))
    assert json.loads(answer) == [["DejaVu Sans", "DejaVu Sans"], [], False]


@pytest.fixture
def result():
    instance = packviz.Instance((10, 8), [packviz.Item((9, 7), label="Tür")])
    return packviz.solve(instance, "finite-next-fit")


def test_a_report_has_its_words(python_without_fonts, result, tmp_path):
    saved, report = tmp_path / "door.json", tmp_path / "door.pdf"
    packviz.write(saved, result)
    python_without_fonts("-m", "packviz", "render", saved, "--report", "--output", report)
    assert "Tür" in "".join(page.extract_text() for page in PdfReader(report).pages)


def test_an_svg_names_other_fonts_for_a_reader_who_lacks_ours(result):
    assert ', Verdana, sans-serif"' in result._repr_svg_()
