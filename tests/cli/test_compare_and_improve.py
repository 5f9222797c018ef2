import json

import pytest

from tests.examples import sample


@pytest.fixture
def poor(packviz, tmp_path):
    path = tmp_path / "poor.json"
    packviz("solve", sample(7), "--algorithm", "finite-next-fit", "--output", path)
    return path


def test_a_solution_is_improved_and_drawn_beside_its_original(packviz, poor, tmp_path):
    better, picture = tmp_path / "better.json", tmp_path / "both.svg"
    before = json.loads(packviz("solve", poor, "--algorithm", "finite-next-fit", "--json")[1])[
        "objective"
    ]
    options = "--improve", "--iterations", 50, "--json", "--output", better
    code, out, err = packviz("solve", poor, *options)
    after = json.loads(out)["objective"]
    assert code == 0
    assert after < before
    assert f"Improved from {before} bins to {after} bins." in err
    code, out, _ = packviz("render", poor, "--compare", better, "--output", picture)
    assert code == 0
    assert out.startswith(f"The left has {before} bins and the right has {after} bins")
    assert picture.read_text(encoding="utf-8").startswith("<?xml")


def test_improving_needs_a_solution_and_spares_the_original(packviz, poor):
    assert "has no packing to improve" in packviz("solve", sample(1), "--improve")[2]
    assert "over the original" in packviz("solve", poor, "--improve", "--output", poor)[2]


def test_comparing_needs_a_second_solution_and_a_picture(packviz, poor, tmp_path):
    def error(other, name, *more):
        code, _, err = packviz(
            "render", poor, "--compare", other, "--output", tmp_path / name, *more
        )
        assert code == 2
        return err

    assert "there is no packing" in error(sample(7), "x.png")
    assert "must end in .png or .svg or .pdf" in error(poor, "x.csv")
    assert "does not go with" in error(poor, "x.pdf", "--report")


def test_a_solution_is_mended_for_rules_that_the_options_change(packviz, poor):
    code, _, err = packviz("solve", poor, "--improve", "--no-rotate", "--iterations", 5)
    assert code == 0
    assert "mended first" in err
