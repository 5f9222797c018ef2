import pytest
from PySide6.QtCore import QRectF, QSizeF

from packviz.common.roles import Role
from packviz.drawing.evidence.picture import EvidencePicture, Part
from packviz.drawing.evidence.queue import _time_left_words
from packviz.solver.evidence import Card, Evidence, Queue, QueueEntry, Visit

pytestmark = pytest.mark.usefixtures("qapp")

CARDS = (
    Card("Item 6 with bin 3", "would need 2 bins", "no room", working="full", row=0),
    Card("Item 6 with bin 1", "φ 1.89 is on the list", "tabu", Role.TABU, "barred", row=1),
    Card("Item 6 with bin 2", "all fit into 1 bin", "taken", Role.CHOSEN, "made", row=2),
)
ENTRIES = tuple(
    QueueEntry(f"{n}.5", f"from step {40 - n}", 30 - n, Role.TABU if n == 7 else None, step=40 - n)
    for n in range(30)
)
TRAIL = tuple(Visit(100 + n, solution, solution % 2) for n, solution in enumerate([0, 1, 0, 1, 2]))
EVIDENCE = Evidence("Take it.", "Moves tried: 3", CARDS, Queue("Tabu list", ENTRIES, 30), TRAIL)


@pytest.mark.parametrize(
    ("width", "height", "pixels"), [(320, 640, 14), (420, 560, 20), (660, 200, 14), (660, 260, 20)]
)
def test_what_decided_the_step_stays_in_any_room(width, height, pixels):
    spots = EvidencePicture(EVIDENCE, QSizeF(width, height), pixels).spots()
    assert all(QRectF(-1, -1, width + 2, height + 2).contains(spot.rect) for spot in spots)
    assert {"barred", "made"} <= {spot.text for spot in spots}
    barring, expiring_next = 33, 11
    assert {barring, expiring_next} <= {spot.step for spot in spots}


def test_a_solution_that_comes_back_is_one_dot():
    picture = EvidencePicture(EVIDENCE, QSizeF(320, 640), 14, [Part.TRAIL])
    first, second, third = picture.spots()
    assert (first.text, first.step) == ("A: visited in steps 100 and 102", 102)
    assert second.rect.top() < first.rect.top() == third.rect.top()
    assert picture.at(second.rect.center()) == second


def test_solutions_an_alphabet_apart_get_different_letters():
    trail = (Visit(1, 27, 0), Visit(2, 1, 0), Visit(3, 28, 0))
    spots = EvidencePicture(Evidence("", trail=trail), QSizeF(320, 640), 14).spots()
    assert len({spot.text[0] for spot in spots}) == 3


def test_a_question_keeps_its_options_and_its_list_in_a_small_room():
    options = tuple(Card(f"Move {n}", "fits", "", row=n) for n in range(3))
    entries = tuple(entry._replace(role=None) for entry in ENTRIES[:8])
    question = Evidence("Which wins?", "Options", options, Queue("List", entries, 30), TRAIL)
    spots = EvidencePicture(question, QSizeF(320, 420), 14).spots()
    assert {spot.row for spot in spots} >= {0, 1, 2}
    assert {spot.step for spot in spots} >= {entry.step for entry in entries}


def test_an_entry_that_bars_a_move_in_its_last_step_does_not_read_as_expired():
    barring, gone = QueueEntry("1.5", "", 0, Role.TABU), QueueEntry("2.5", "", 0)
    assert (_time_left_words(barring), _time_left_words(gone)) == ("last step", "expires")


def test_an_entry_is_marked_only_while_the_card_that_it_bars_is_shown():
    cards = tuple(Card("Move", "barred", "tabu", Role.TABU, row=n, barred_by=n) for n in (1, 2))
    entries = tuple(QueueEntry("0.5", "", n, Role.TABU, step=n) for n in (2, 1))
    evidence = Evidence("", "Moves", cards, Queue("Tabu list", entries, 3))
    counts = set()
    for height in range(120, 300, 10):
        placed = EvidencePicture(evidence, QSizeF(170, height), 14).placed
        marked = {entry.step for entry in placed[Part.QUEUE][1]._entries if entry.role}
        assert marked == {card.barred_by for card in placed[Part.CARDS][1].cards}
        counts.add(len(marked))
    assert counts == {1, 2}
