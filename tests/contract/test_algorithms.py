"""Every contract, for every algorithm in the registry."""

import pytest

from packviz.solver.registry import built_in
from tests.contract import file_contracts, run_contracts, step_contracts

CONTRACTS = (*run_contracts.CONTRACTS, *step_contracts.CONTRACTS, *file_contracts.CONTRACTS)
KNOWN_FAULTS = {
    "panels from one sheet/wang-an_iteration_limit_of_zero_allows_none": (
        "Wang's first round comes before the limit is looked at, so a limit of 0 is never reached"
    ),
}


def pairs():
    for algorithm in built_in():
        own = run_contracts.SEARCH_CONTRACTS if algorithm.searches else ()
        for contract in (*CONTRACTS, *own):
            name = f"{algorithm.problem.things}/{algorithm.name}-{contract.__name__}"
            marks = []
            if name in KNOWN_FAULTS:
                marks.append(pytest.mark.xfail(strict=True, reason=KNOWN_FAULTS[name]))
            yield pytest.param(algorithm, contract, id=name, marks=marks)


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(("algorithm", "contract"), list(pairs()))
def test_contract(algorithm, contract):
    contract(algorithm)
