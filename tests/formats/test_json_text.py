"""How JSON is laid out in lines."""

import json

from packviz.formats.json_text import readable_json


def test_a_matrix_has_a_line_for_each_row():
    matrix = {"costs": [list(range(100)), [None, "1/3"] * 50]}
    text = readable_json(matrix)
    assert json.loads(text) == matrix
    assert [line.count(", ") for line in text.splitlines()] == [0, 0, 99, 99, 0, 0]
