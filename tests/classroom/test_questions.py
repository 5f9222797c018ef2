import math
import re
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product
from types import SimpleNamespace

import pytest
from hypothesis import given

import packviz
from packviz import Instance
from packviz.common.roles import Role
from packviz.methods.tabu.scan import filling
from packviz.packing.layout import STRIP
from packviz.solver.control import Control
from tests.effort import cases
from tests.examples import BOX_SEARCH, CYCLING, FIRST, heuristics_for, sawn_instances


def asked(instance, algorithm, **limits):
    for before, step in pairwise(packviz.steps(instance, algorithm, **limits)):
        yield from ((before, step, question) for question in step.story.questions())


def places_of(question):
    ghosts = {ghost.text: ghost for ghost in question.scene.story.marks().ghosts}
    return [(ghosts[answer.letter], answer.right) for answer in question.answers]


def overlap(a, b):
    spans = zip(a.position, a.size, b.position, b.size, strict=True)
    return all(max(p, q) < min(p + s, q + t) for p, s, q, t in spans)


@cases(20)
@given(sawn_instances(most_items=6))
def test_the_right_answer_is_where_the_item_goes_and_the_scene_does_not_show_it(instance):
    for name in heuristics_for(instance):
        for before, step, question in asked(instance, name):
            pieces = question.scene.story.marks().pieces
            bin, placed = step.layout.find(next(iter(pieces)))
            assert question.scene.layout == before.layout and question.scene.sentence.endswith("?")
            if question.answers[0].letter:
                options = places_of(question)
                assert any(
                    right and g.bin == bin.number and overlap(g, placed) for g, right in options
                )
                assert not any(
                    a.bin == b.bin and overlap(a, b) for (a, _), (b, _) in combinations(options, 2)
                )
            else:
                (right,) = (answer for answer in question.answers if answer.right)
                is_new = all(old.number != bin.number for old in before.layout.bins)
                assert bin.number != STRIP and right.bin == (None if is_new else bin.number)


def touching(instance, layout, ghost):
    (x, y), (w, h), (right, top) = ghost.position, ghost.size, instance.bin_size
    length = w * ((y == 0) + (y + h == top)) + h * ((x == 0) + (x + w == right))
    for _, (a, b), (s, t) in next(b for b in layout.bins if b.number == ghost.bin).placements:
        length += max(0, min(x + w, a + s) - max(x, a)) * (b + t == y or y + h == b)
        length += max(0, min(y + h, b + t) - max(y, b)) * (a + s == x or x + w == a)
    return length


def test_every_place_that_touches_as_much_as_the_best_counts():
    ties = 0
    for seed in range(8):
        instance = packviz.generate(1, 20, seed)
        for before, _, question in asked(instance, "touching-perimeter"):
            if question.answers[0].letter:
                scores = [touching(instance, before.layout, g) for g, _ in places_of(question)]
                assert [a.right for a in question.answers] == [s == max(scores) for s in scores]
                ties += scores.count(max(scores)) > 1
    assert ties > 3


def test_boxes_are_asked_about_too():
    found = list(asked(BOX_SEARCH, "height-area"))
    for _, step, question in found:
        _, box = step.layout.find(next(iter(question.scene.story.marks().pieces)))
        assert box.size in [ghost.size for ghost, right in places_of(question) if right]
    assert len(found) > 10


@pytest.mark.parametrize("instance", [FIRST, CYCLING, BOX_SEARCH])
@pytest.mark.parametrize("alpha", [20, 1.5])
def test_the_target_is_the_bin_that_the_question_describes(instance, alpha):
    for _, step, question in asked(instance, "tabu", iterations=40, alpha=alpha):
        if question.answers[0].bin is not None:
            text, bins = question.scene.sentence, question.scene.layout.bins
            values = {
                b.number: alpha * b.fill - len(b.placements) / len(instance.pieces) for b in bins
            }
            rank = int("".join(filter(str.isdigit, text.partition("lowest")[0])) or 1)
            wanted = sorted(values.values())[rank - 1]
            right = {answer.bin for answer in question.answers if answer.right}
            assert right == {n for n, value in values.items() if math.isclose(value, wanted)}
            assert {
                n for n, role in step.story.marks().bins.items() if role is Role.TARGET
            } <= right
            assert Role.TARGET not in question.scene.story.marks().bins.values()


def test_filling_values_that_are_equal_on_paper_are_equal_in_the_search():
    goods = SimpleNamespace(alpha=20.0, bin_volume=100, pieces=range(20))
    by_value = defaultdict(set)
    for volume, pieces in product(range(1, 101), range(1, 21)):
        by_value[Fraction(20 * volume, 100) - Fraction(pieces, 20)].add(
            filling(goods, volume, pieces)
        )
    assert all(floats == {float(exact)} for exact, floats in by_value.items())


def test_equal_bins_are_all_right_as_the_target():
    twins = Instance((10, 10), [(6, 6), (3, 3), (3, 3), (7, 7)])
    _, _, question = next(asked(twins, "tabu", search_anyway=True))
    assert [answer.label for answer in question.answers if answer.right] == ["Bin 2", "Bin 3"]


each_search = pytest.mark.parametrize("algorithm", ["tabu", "tabu-fc", "tabu-ih"])


@cache
def asked_by(algorithm):
    instance = packviz.generate(3, 20, 3)
    tenures = {} if algorithm == "tabu" else {"tenure1": 2, "tenure2": 2}
    limits = {"time_limit": None, "iterations": 80}
    return list(asked(instance, algorithm, search_anyway=True, **limits, **tenures))


def questions_that_end(ending, algorithm):
    found = [(s, q) for _, s, q in asked_by(algorithm) if q.scene.sentence.endswith(ending)]
    assert found
    return found


def evidence_of(step):
    return step.story.evidence(Control())


def right_labels(question):
    return [answer.label for answer in question.answers if answer.right]


@each_search
def test_no_scene_of_a_search_shows_a_verdict_or_the_entry_that_is_to_come(algorithm):
    for _, step, question in asked_by(algorithm):
        evidence = evidence_of(question.scene)
        entries = evidence.queue.entries if evidence.queue else ()
        assert not any(card.role or card.verdict for card in evidence.cards)
        assert not any(entry.role or entry.step == step.number for entry in entries)
        assert Role.TABU not in question.scene.story.marks().bins.values()
        assert not re.search(r"\d\.\d", question.scene.sentence)


@each_search
def test_a_move_is_tabu_by_the_entry_that_the_steps_own_list_marks(algorithm):
    verdicts = set()
    for step, question in questions_that_end("by which entry?", algorithm):
        moves, lists, _ = step.tables()
        is_tabu = any(row.role and "tabu" in row.cells[-1] for row in moves.rows)
        barring = [row.cells[2].split(":")[0] for row in lists.rows if row.role is Role.TABU]
        assert right_labels(question) == [f"Tabu from step {barring[0]}" if is_tabu else "Not tabu"]
        assert ("is not tabu" in question.solution.sentence) != is_tabu
        verdicts.add(is_tabu)
    assert verdicts == {True, False}


@each_search
def test_the_move_that_wins_follows_from_the_scene_and_is_the_one_made(algorithm):
    winners = set()
    for step, question in questions_that_end("does the search make?", algorithm):
        evidence = evidence_of(question.scene)
        held = [entry.value for entry in evidence.queue.entries]
        allowed = {
            f"Move {card.title[0]}": card
            for card in evidence.cards
            if not any(f"{v} " in f"{card.title} {card.reason} ".lower() for v in held)
            or (step.line == "aspired" and "with 1 item." in question.scene.sentence)
        }
        at_once = [label for label, card in allowed.items() if "swap" not in card.reason]
        if at_once or not allowed:
            expected = at_once[:1] or ["None"]
        else:
            values = {label: float(card.reason.split()[-1]) for label, card in allowed.items()}
            expected = [label for label in values if values[label] == min(values.values())]
        assert right_labels(question) == expected
        made = [card.title for card in evidence_of(step).cards if card.role is Role.CHOSEN]
        assert set(made) <= {allowed[label].title[3:] for label in expected if label != "None"}
        winners.update(expected)
    assert len(winners) > 2


@each_search
def test_the_entry_that_expires_is_the_one_that_the_step_drops(algorithm):
    for step, question in questions_that_end("Which entry expires?", algorithm):
        (gone,) = (entry for entry in evidence_of(step).queue.entries if not entry.left)
        assert right_labels(question) == [f"That of step {gone.step}"]
        assert evidence_of(question.scene).queue is None


@each_search
def test_which_move_wins_has_one_answer_and_no_earlier_question_gives_it_away(algorithm):
    wins = questions_that_end("does the search make?", algorithm)
    is_tabu = questions_that_end("by which entry?", algorithm)
    assert {step.number for step, _ in wins}.isdisjoint(step.number for step, _ in is_tabu)
    for _, question in wins:
        assert len(right_labels(question)) == 1
        assert not any("ties" in card.reason for card in evidence_of(question.solution).cards)


@each_search
def test_each_entry_that_is_marked_as_barring_has_a_card(algorithm):
    for _, step, _ in asked_by(algorithm):
        evidence = evidence_of(step)
        marked = {entry.step for entry in evidence.queue.entries if entry.role is Role.TABU}
        assert marked == {card.barred_by for card in evidence.cards} - {None}
