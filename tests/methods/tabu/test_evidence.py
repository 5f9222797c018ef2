"""Holds the evidence of Lodi's three searches against their states and their full tables."""

import re
from functools import cache

import pytest

import packviz
from packviz.common.roles import Role
from packviz.methods.tabu import cards
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.solver.control import Control
from tests.contract.evidence_contracts import assert_comes_to
from tests.examples import CYCLING

each_search = pytest.mark.parametrize("algorithm", ["tabu", "tabu-ih", "tabu-fc"])


@cache
def run(algorithm):
    instance = packviz.generate(3, 20, 3)
    steps = packviz.steps(instance, algorithm, time_limit=None, iterations=90, search_anyway=True)
    return [(step, step.story.evidence(Control())) for step in steps if step.line != "done"]


def iterations(algorithm):
    return [pair for pair in run(algorithm) if isinstance(pair[0].story, IterationStory)]


@each_search
def test_every_step_has_a_rule_that_explains_its_k(algorithm):
    for _, evidence in run(algorithm):
        assert not re.search(r"\bk\b(?!, the number of other bins in a move)", evidence.rule)


@each_search
def test_the_queue_is_the_list_of_the_search_and_the_entry_that_drops_out(algorithm):
    expiries = 0
    for step, evidence in iterations(algorithm):
        before, after, queue = step.story.before, step.story.after, evidence.queue
        old, new = ([entry.step for entry in s.tabu[before.k - 1]] for s in (before, after))
        assert [entry.step for entry in queue.entries if entry.left] == new[::-1]
        assert {entry.step for entry in queue.entries if not entry.left} == set(old) - set(new)
        assert [e.left for e in queue.entries] == [
            queue.tenure - n for n in range(len(queue.entries))
        ]
        expiries += len(set(old) - set(new))
    assert expiries


@each_search
def test_each_card_is_the_move_in_its_row_and_a_tabu_one_names_the_entry_that_bars_it(algorithm):
    verdicts = set()
    for step, evidence in iterations(algorithm):
        table = step.tables()[0]
        barring = [entry.value for entry in evidence.queue.entries if entry.role is Role.TABU]
        for card in evidence.cards:
            item, bins = table.row(card.row).cells[:2]
            assert re.findall(r"\d+", card.title) == [item, *bins.split(", ")]
            assert_comes_to(card.reason, card.working)
            if card.role is Role.TABU:
                assert any(value in card.reason.lower() for value in barring)
            verdicts.add(card.verdict)
        roles = {card.role for card in evidence.cards}
        assert (Role.CHOSEN in roles) == bool(step.story.found.move)
        assert (Role.TABU in roles) == bool(step.story.found.tabu)
    assert verdicts == {"taken", "tabu", "no room", "not taken"}


def test_a_long_scan_is_not_replayed_in_full(monkeypatch):
    step, whole = max(iterations("tabu"), key=lambda pair: pair[0].story.found.tried)
    replay, lengths = Neighbourhood.replay, []

    def counted(self, state, most, control):
        lengths.append(most)
        return replay(self, state, most, control)

    monkeypatch.setattr(cards, "MOST_MOVES_REPLAYED", 2)
    monkeypatch.setattr(Neighbourhood, "replay", counted)
    short = step.story.evidence(Control())
    assert lengths == [2]
    assert {card.role for card in short.cards} >= {card.role for card in whole.cards} - {None}


def test_two_visits_are_one_solution_just_if_the_same_items_share_bins():
    steps = list(packviz.steps(CYCLING, "tabu", time_limit=None, iterations=60, tenure=0))[1:-1]
    pairs = set()
    for step in steps:
        groups = frozenset(frozenset(p.piece for p in b.placements) for b in step.layout.bins)
        pairs.add((groups, step.story.evidence(Control()).trail[-1].solution))
    assert len(pairs) == len(dict(pairs)) == len({number for _, number in pairs}) < len(steps)


def test_a_filling_value_halfway_between_two_roundings_gets_no_row_of_zeros():
    workings = {text for step, _ in run("tabu") for text in step.story.marks().workings.values()}
    assert any(text.endswith("20 × 0.30875 − 1/20 = 6.12") for text in workings)


def test_the_fills_in_the_question_on_the_target_are_fine_enough_to_answer_it():
    instance = packviz.generate(5, 30, 1)
    steps = packviz.steps(instance, "tabu", time_limit=None, iterations=160, search_anyway=True)
    has_needed_decimals = False
    for step in steps:
        for question in step.story.questions()[:1]:
            if "Which bin is the target" not in question.scene.sentence:
                continue
            notes, bins = question.scene.story.marks().notes, question.scene.layout.bins
            by_hand = [
                20 * float(notes[b.number][:-1]) / 100 - len(b.placements) / 30 for b in bins
            ]
            rank = re.search(r"the (\d*)\w* ?lowest", question.scene.sentence)[1] or 1
            wanted = sorted(by_hand)[int(rank) - 1]
            answers = zip(question.answers, by_hand, strict=True)
            assert all(answer.right for answer, value in answers if value == wanted)
            has_needed_decimals |= any("." in note for note in notes.values())
    assert has_needed_decimals


@cache
def steps_with_close_penalties():
    instance = packviz.generate(1, 50, 0, 3)
    steps = packviz.steps(instance, "tabu", time_limit=None, iterations=200)
    return {step.number: step for step in steps if 193 <= step.number <= 200}


def test_different_penalties_read_differently_in_the_cards_and_the_queue():
    evidence = steps_with_close_penalties()[199].story.evidence(Control())
    values = [entry.value for entry in evidence.queue.entries]
    assert len(set(values)) == len(values)
    (taken,) = [card for card in evidence.cards if card.role is Role.CHOSEN]
    assert taken.reason == f"{values[0].capitalize()}: lowest not tabu"
    assert re.fullmatch(r"penalty 0\.40\d\d+", values[0])
    assert_comes_to(taken.reason, taken.working)


def test_the_target_is_asked_for_again_only_when_it_is_another():
    stories = [step.story for step in steps_with_close_penalties().values()]
    asked = {(story.before.target.number, story.questions()[0].key) for story in stories}
    assert len(asked) == len(dict(asked)) == len({key for _, key in asked}) > 1


def test_no_question_is_about_a_move_that_leaves_the_same_items_together():
    def groups(layout):
        return {frozenset(p.piece for p in bin.placements) for bin in layout.bins}

    steps = [*steps_with_close_penalties().values(), *(step for step, _ in iterations("tabu"))]
    pairs = [
        (step.story.before.layout(), question.scene.layout)
        for step in steps
        for question in step.story.questions()
        if "Is it tabu" in question.scene.sentence
    ]
    assert pairs and all(groups(before) != groups(after) for before, after in pairs)
