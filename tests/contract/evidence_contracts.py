"""What holds for the evidence of every step that has any.

Each contract takes an algorithm, and fails with an `AssertionError`.
"""

import re
from fractions import Fraction

from packviz.common.roles import Role
from packviz.solver.control import Control
from packviz.solver.evidence import MOST_CARDS, MOST_VISITS
from tests.contract.cases import cases_of
from tests.contract.step_contracts import naming

DECIMAL = r"\d+\.\d+"
NUMBER = r"\d+(?:\.\d+)?"
SUM = re.compile(rf"(?:^|[=:] )(−?{NUMBER}(?: ?[×/+−] ?{NUMBER})+) = (−?{NUMBER})(?![\d%/])", re.M)
"""Plain arithmetic and its result, such as '20 × 0.83 − 4/20 = 16.40'."""


def with_evidence(case):
    pairs = ((step, step.story.evidence(Control())) for step in case.steps)
    return [(step, evidence) for step, evidence in pairs if evidence is not None]


def cards_agree_with_the_table(algorithm):
    for case in cases_of(algorithm):
        for step, evidence in with_evidence(case):
            with naming(case, step):
                assert evidence.rule.endswith("."), "the rule is no sentence"
                assert len(evidence.cards) <= MOST_CARDS, "there are too many cards"
                cards = [card for card in evidence.cards if card.row is not None]
                table = step.tables()[0] if cards else None
                for card in cards:
                    assert 0 <= card.row < table.length, "a card has no row"
                    role = table.row(card.row).role
                    deciding = role if role in (Role.CHOSEN, Role.TABU) else None
                    assert card.role is deciding, "a card and its row have different verdicts"


def workings_come_to_the_figures_shown(algorithm):
    for case in cases_of(algorithm):
        for step, evidence in with_evidence(case):
            with naming(case, step):
                marks = step.story.marks()
                shown = [(card.reason, card.working) for card in evidence.cards]
                entries = evidence.queue.entries if evidence.queue else ()
                shown += [(entry.value, entry.working) for entry in entries]
                shown += [
                    (marks.notes[n], text) for n, text in getattr(marks, "workings", {}).items()
                ]
                for text, working in shown:
                    assert_comes_to(text, working)


def assert_comes_to(text, working):
    """A text that is an equation is its own working."""
    if " = " in text or " ≈ " in text:
        working = f"{text}\n{working}"
    for figure in re.findall(DECIMAL, text)[:1]:
        assert figure in working, f"'{text}' is not worked out in '{working}'"
    for terms, result in SUM.findall(working):
        exact = re.sub(NUMBER, r"Fraction('\g<0>')", terms).replace("×", "*").replace("−", "-")
        error = eval(exact, {"Fraction": Fraction}) - Fraction(result.replace("−", "-"))
        last_digit = Fraction(1, 10 ** len(result.partition(".")[2]))
        assert abs(error) <= last_digit / 2, f"{terms} is not {result}"


def the_queue_and_the_trail_follow_the_run(algorithm):
    for case in cases_of(algorithm):
        time_left = {}
        for step, evidence in with_evidence(case):
            with naming(case, step):
                if evidence.queue:
                    assert_counts_down(step, evidence, time_left)
                visited = [visit.step for visit in evidence.trail]
                assert len(visited) <= MOST_VISITS and visited == sorted(set(visited))
                assert visited[-1:] in ([], [step.number]), "the trail ends at another step"


def assert_counts_down(step, evidence, time_left):
    """`time_left` has the latest count of each entry that an earlier step has shown."""
    entries = evidence.queue.entries
    for entry in entries:
        key = entry.step, entry.value
        if entry.role is Role.CHOSEN:
            assert entry.step in (None, step.number), "a new entry is from another step"
        assert entry.step is None or entry.step <= step.number, "an entry is from a later step"
        assert 0 <= entry.left <= time_left.get(key, entry.left), "an entry counts up"
        time_left[key] = entry.left
    if any(card.role is Role.TABU for card in evidence.cards):
        assert any(entry.role is Role.TABU for entry in entries), "no entry bars the tabu move"


CONTRACTS = (
    cards_agree_with_the_table,
    workings_come_to_the_figures_shown,
    the_queue_and_the_trail_follow_the_run,
)
