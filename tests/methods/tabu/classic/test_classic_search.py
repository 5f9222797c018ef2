import inspect
import re
import time
from dataclasses import replace
from decimal import Decimal

import pytest

import packviz
from packviz import InputError, Instance, Item
from packviz.common.roles import Role
from packviz.methods.heuristic import Packer
from packviz.methods.tabu.classic import scan, search
from packviz.packing.draft import PackingDraft
from packviz.solver.control import Control
from packviz.solver.job import Job
from packviz.solver.run import Run, completed
from packviz.solver.settings import Settings
from packviz.solver.steering import Intervention
from packviz.solver.step import Milestone
from tests.methods.tabu.classic.by_the_book import PlainSearch

ITERATIONS = 25


def run_of(instance, steering=(), iterations=ITERATIONS, time_limit=None, **parameters):
    settings = Settings("tabu-classic", parameters, time_limit, iterations)
    return Run(instance, settings, steering=steering)


def iterations_of(instance, steering=(), **parameters):
    """The start and the step of each iteration."""
    steps = run_of(instance, steering, **parameters)
    return [step for step in steps if step.number == step.iteration and step.line != "done"]


def packing_of(instance, step):
    index = {piece: index for index, piece in enumerate(instance.pieces)}
    return {bin.number: {index[p.piece] for p in bin.placements} for bin in step.layout.bins}


def searched(make, wanted=3):
    """The first few of these instances for which the search has something to do."""
    found = [i for i in map(make, range(60)) if len(iterations_of(i, iterations=6)) > 6]
    assert len(found) >= wanted
    return found[:wanted]


def with_copies(seed):
    instance = packviz.generate(1, 7, seed)
    return replace(instance, items=[Item(item.size, 2) for item in instance.items], rotate=True)


def lengths(seed):
    sizes = [22 + (seed + 3) * n * n % 31 for n in range(13)]
    return Instance([100], [Item([size]) for size in sizes])


KINDS = {
    "oriented": lambda seed: packviz.generate(1, 14, seed),
    "guillotine": lambda seed: replace(packviz.generate(5, 14, seed), guillotine=True, rotate=True),
    "copies that rotate": with_copies,
    "boxes": lambda seed: packviz.generate(8, 12, seed, dimensions=3),
    "lengths": lengths,
}


@pytest.fixture(scope="module")
def instance():
    return searched(KINDS["oriented"])[0]


@pytest.mark.parametrize("kind", KINDS)
def test_it_makes_the_moves_of_a_plain_version_and_lists_the_same_ones(kind):
    lines = set()
    settings = [(0, True), (3, True), (6, False), (20, True)]
    for instance in searched(KINDS[kind]):
        for tenure, aspiration in settings:
            algorithm = run_of(instance).algorithm
            plain = PlainSearch(
                Packer(algorithm.inner(instance, "auto"), instance), tenure, aspiration
            )
            for step in iterations_of(instance, tenure=tenure, aspiration=aspiration)[1:]:
                if step.number % 6 == 0:
                    rows = [row for row in step.tables()[0].rows if row.move]
                    listed = {row.move: row.role is not Role.TABU for row in rows}
                    assert listed == {move: allowed for move, _, allowed in plain.fitting_moves()}
                plain.iterate()
                assert packing_of(instance, step) == plain.packing
                lines.add(step.line)
    assert {"move", "tabu"} <= lines


def test_the_loop_and_the_scan_quote_each_line_of_the_pseudocode_once():
    source = inspect.getsource(search) + inspect.getsource(scan)
    quoted = re.findall(r"^ *# > (.*)$", source, re.MULTILINE)
    assert sorted(quoted) == sorted(line.text for line in search.PSEUDOCODE)


@pytest.mark.parametrize("parameters", [{}, {"tenure": 4}, {"inner": "maxrects"}])
def test_auto_never_means_it(instance, parameters):
    assert completed(Settings("auto", parameters), instance).algorithm != "tabu-classic"


def test_sizes_whose_squares_exceed_64_bits_give_the_same_search():
    def grown(size):
        return [side.value * 2**14 for side in size]

    # Sides that are powers of two keep the coarser unit of volume exact.
    (small,) = searched(lambda seed: replace(packviz.generate(1, 30, seed), bin=[16, 16]), wanted=1)
    large = Instance(grown(small.bin), [Item(grown(item.size)) for item in small.items])
    pairs = zip(iterations_of(small), iterations_of(large), strict=False)
    assert all(packing_of(small, a) == packing_of(large, b) for a, b in pairs)


def test_without_a_list_it_cycles_and_says_so(instance):
    step = next(s for s in iterations_of(instance, tenure=0) if Milestone.REPEATED in s.milestones)
    assert f"as it was after step {step.number - 2}: a cycle" in step.sentence
    *_, first, _, again = step.story.evidence(Control()).trail
    assert first.solution == again.solution


def test_it_ends_when_no_move_changes_anything():
    # With a weak bound. Every shift would only make two bins trade their contents.
    equal_items = Instance([100], [Item([40], 5)])
    job = Job(equal_items, completed(Settings("tabu-classic"), equal_items), 2, Control())
    _, last = run_of(equal_items).algorithm.steps(job)
    assert last.sentence.startswith("No shift and no swap fits")


def test_the_evidence_and_the_questions_agree_with_the_step():
    seen = set()
    small = searched(lambda seed: packviz.generate(1, 9, seed))
    for instance in [*small, *searched(KINDS["oriented"], wanted=6)]:
        for step in iterations_of(instance, tenure=25)[1:]:
            evidence, moves = step.story.evidence(Control()), step.tables()[0]
            seen.add(step.line)
            for card in evidence.cards:
                row = moves.row(card.row)
                assert (row.cells[0], row.role) == (card.title, card.role)
                *squares, gain = re.findall(r"[−+]?[\d,]+", card.working.splitlines()[2])
                a, b, c, d = map(int, squares)
                assert a**2 + b**2 - c**2 - d**2 == int(gain.replace("−", "-").replace(",", ""))
            better = [row for row in moves.rows[: moves.focus] if row.move]
            assert all(row.role is Role.TABU for row in better)
            has_barred = any(entry.role is Role.TABU for entry in evidence.queue.entries)
            assert has_barred == (step.line in ("tabu", "aspired", "wait"))
            for question in step.story.questions():
                shown = question.scene.story.evidence(Control())
                entries = shown.queue.entries if shown.queue else ()
                assert not any(each.role for each in (*shown.cards, *entries))
                assert 0 < sum(answer.right for answer in question.answers) < len(question.answers)
    assert seen == {"move", "best", "tabu", "aspired", "wait"}


def test_an_entry_counts_down_and_expires(instance):
    steps = iterations_of(instance, tenure=3)
    queues = [step.story.evidence(Control()).queue for step in steps[1:6]]
    left = [{entry.left for entry in queue.entries if entry.step == 1} for queue in queues]
    assert left == [{3}, {2}, {1}, {0}, set()]


def test_the_user_may_choose_a_tabu_move(instance):
    steps = iterations_of(instance, tenure=3)
    step = next(step for step in steps if step.line == "tabu")
    row = next(row for row in step.tables()[0].rows if row.role is Role.TABU)
    steered = iterations_of(instance, [Intervention(step.iteration, row.move)], tenure=3)
    told = [[(s.layout, s.sentence) for s in run[: step.number]] for run in (steps, steered)]
    assert told[0] == told[1]
    chosen = steered[step.number]
    assert chosen.layout == row.preview().layout != step.layout
    assert chosen.sentence.startswith("Your choice") and "it is tabu" in chosen.sentence


def test_a_move_that_is_not_listed_is_refused(instance):
    with pytest.raises(InputError, match="cannot be made in iteration 2"):
        iterations_of(instance, [Intervention(2, ((0, 98, 99),))])


def test_a_parameter_holds_from_its_iteration_on(instance):
    steps = iterations_of(instance, tenure=3)
    at = next(step.number for step in steps if step.line == "tabu")
    steered = iterations_of(instance, [Intervention(at, parameters=(("tenure", 0),))], tenure=3)
    assert [step.layout for step in steered[:at]] == [step.layout for step in steps[:at]]
    assert all(step.line != "tabu" for step in steered[at:])
    unchanged = iterations_of(instance, [Intervention(at)], tenure=3)
    assert [step.sentence for step in unchanged] == [step.sentence for step in steps]


def test_the_repeated_part_is_off_the_clock(instance):
    run = run_of(instance, [Intervention(5)], iterations=6, time_limit=0.5)
    for step in run:
        if step.number == 2:
            time.sleep(0.6)
    assert run.iterations == 6


@pytest.mark.parametrize("change", [("tenure", -2), ("tenure", 2.5), ("inner", "maxrects")])
def test_a_bad_change_of_a_parameter_is_refused(instance, change):
    with pytest.raises(InputError, match=change[0]):
        iterations_of(instance, [Intervention(2, parameters=(change,))])


def test_the_question_on_expiry_offers_real_returns_and_no_fixed_place_for_the_right_step():
    places, entries_of_emptied_bins = set(), 0
    for step in iterations_of(packviz.generate(3, 40, 3), tenure=6)[1:]:
        bins = {str(bin.number) for bin in step.layout.bins}
        for entry in step.story.evidence(Control()).queue.entries:
            is_emptied = entry.value.split()[-1] not in bins
            assert ("may go back" in entry.working) != is_emptied
            entries_of_emptied_bins += is_emptied
        for question in step.story.questions():
            if "allowed again" in question.scene.sentence:
                shown = {str(bin.number) for bin in question.scene.layout.bins}
                cards = question.scene.story.evidence(Control()).cards
                assert {card.title.split()[-1] for card in cards} <= shown
                places.add([answer.right for answer in question.answers].index(True) % 2)
    assert entries_of_emptied_bins and places == {0, 1}


def test_the_last_step_says_why_a_later_new_best_is_not_the_result():
    *_, improved, last = run_of(packviz.generate(3, 20, 3), iterations=2)
    assert "a new best" in improved.sentence
    assert "from step 0" in last.sentence and "raised the score" in last.sentence


def number(text):
    return Decimal(text.replace(",", "").replace("−", "-"))


def rounds_to(value, text):
    shown = number(text)
    return abs(value - shown) <= Decimal(5).scaleb(shown.as_tuple().exponent - 1)


def test_the_figures_of_a_working_give_the_results_that_it_shows():
    gains = []
    for step in iterations_of(packviz.generate(1, 50, 1, dimensions=3), tenure=3)[1:]:
        for card in step.story.evidence(Control()).cards:
            lines = [re.findall(r"[−+]?\d(?:[\d,.]*\d)?", x) for x in card.working.splitlines()]
            (*fills, gain), (before, after), *against_the_best = lines[2:]
            a, b, c, d = map(number, fills)
            assert rounds_to(a**2 + b**2 - c**2 - d**2, gain)
            assert rounds_to(number(after) - number(before), gain)
            for best, lead in against_the_best:
                assert rounds_to(number(after) - number(best), lead)
            gains.append(abs(number(gain)))
    assert any(0 < gain < 10 for gain in gains)


def test_a_step_says_which_parameters_the_user_has_changed(instance):
    change = Intervention(2, parameters=(("tenure", 5), ("aspiration", False)))
    sentences = [step.sentence for step in iterations_of(instance, [change], tenure=3)]
    assert sentences[2].startswith("You have set tenure to 5 and aspiration to off. ")
    assert sum("You have set" in sentence for sentence in sentences) == 1


def test_with_nothing_to_search_it_offers_to_search_anyway(instance):
    optimal = Instance([10], [Item([size]) for size in (6, 5, 3, 2)])
    _, last = run_of(optimal)
    *_, searched_last = run_of(optimal, **last.story.offer().parameters)
    assert searched_last.iteration == ITERATIONS and searched_last.story.offer() is None
    assert list(run_of(instance))[-1].story.offer() is None


def test_from_the_users_packing_it_explains_the_score_too(instance):
    own = iterations_of(instance)
    draft = PackingDraft.of(instance, own[0].layout)
    start, first, *_ = Run(instance, Settings("tabu-classic", {}, None, 3), draft=draft)
    assert re.fullmatch(r"Your packing has .* a score of [\d,]+\.", start.sentence)
    assert start.story.evidence(Control()) == own[0].story.evidence(Control())
    assert start.story.marks().notes and (first.number, first.iteration) == (1, 1)
