import pytest

# These modules hold assertions but are no test files, so pytest would not explain their failures.
pytest.register_assert_rewrite(
    "tests.contract.knowledge",
    "tests.contract.file_contracts",
    "tests.contract.run_contracts",
    "tests.contract.step_contracts",
)
