"""Whether OR-Tools is there. It has no wheel for Python 3.15 or for Windows on ARM."""

from importlib.util import find_spec


def is_installed() -> bool:
    return find_spec("ortools") is not None


def refusal() -> str | None:
    """Why an algorithm that needs OR-Tools cannot run, or None if it can."""
    if is_installed():
        return None
    return "it needs OR-Tools, which is not installed; the README says which Pythons have it"
