"""The contracts on steps, for each algorithm on a job of three materials."""

import pytest

from tests.contract import step_contracts
from tests.contract.cases import Case
from tests.packing.test_material_turns import CASES

CONTRACTS = (
    step_contracts.steps_are_numbered_and_end,
    step_contracts.every_step_is_valid_and_words_itself,
    step_contracts.marks_tell_what_changed,
    step_contracts.tables_previews_and_inner_runs_open,
)


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(("instance", "algorithm"), CASES)
def test_the_steps_keep_to_their_contracts(instance, algorithm, monkeypatch):
    cases = [Case(algorithm, instance)]
    monkeypatch.setattr(step_contracts, "cases_of", lambda _: cases)
    for contract in CONTRACTS:
        contract(algorithm)
