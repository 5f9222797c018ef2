from packviz.methods.tabu import trail
from packviz.methods.tabu.trail import Trail
from packviz.solver.evidence import MOST_VISITS, Visit


def walked(solutions):
    way = Trail()
    return [way.visit(step, solution, 0.0) for step, solution in enumerate(solutions)]


def test_a_solution_that_comes_back_has_its_old_number_and_a_stay_is_one_visit():
    trails = walked("abbac")
    assert trails[-1] == (Visit(0, 0, 0), Visit(2, 1, 0), Visit(3, 0, 0), Visit(4, 2, 0))
    assert trails[1] == (Visit(0, 0, 0), Visit(1, 1, 0))


def test_old_solutions_are_forgotten_but_not_those_of_the_trail(monkeypatch):
    monkeypatch.setattr(trail, "MOST_SOLUTIONS", 20)
    visits = walked([*range(21), 19, 0])[-1]
    assert len(visits) == MOST_VISITS
    assert [visit.solution for visit in visits[-4:]] == [19, 20, 19, 21]
