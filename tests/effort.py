"""By default the tests are quick. With PACKVIZ_THOROUGH=1 they draw more cases and prove more."""

import os

import pytest
from hypothesis import settings

THOROUGH = os.environ.get("PACKVIZ_THOROUGH") == "1"
thorough_only = pytest.mark.skipif(not THOROUGH, reason="PACKVIZ_THOROUGH is not 1")


def case_count(thorough):
    return thorough if THOROUGH else max(10, thorough // 3)


def cases(thorough):
    return settings(max_examples=case_count(thorough))
