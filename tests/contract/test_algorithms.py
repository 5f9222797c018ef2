"""Every contract, for every algorithm in the registry."""

import pytest

from packviz.solver.registry import built_in
from tests.contract import evidence_contracts, file_contracts, run_contracts, step_contracts

CONTRACTS = (
    *run_contracts.CONTRACTS,
    *step_contracts.CONTRACTS,
    *evidence_contracts.CONTRACTS,
    *file_contracts.CONTRACTS,
)


def pairs():
    for algorithm in built_in():
        own = run_contracts.SEARCH_CONTRACTS if algorithm.searches else ()
        for contract in (*CONTRACTS, *own):
            name = f"{algorithm.problem.things}/{algorithm.name}-{contract.__name__}"
            yield pytest.param(algorithm, contract, id=name)


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(("algorithm", "contract"), list(pairs()))
def test_contract(algorithm, contract):
    contract(algorithm)
