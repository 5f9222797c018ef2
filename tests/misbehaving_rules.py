"""Heuristics that go wrong in each way that must cost no more than one failed row."""

import time

import psutil

PLACE = "def place(item, bins):\n"
ONE_BIN_EACH = PLACE + "    return None\n"

FAILING = {
    "raises": (PLACE + "    return 1 // 0\n", "ZeroDivisionError"),
    "exits": ("import sys\n" + PLACE + "    sys.exit(3)\n", "SystemExit"),
    "dies": ("import os\n" + PLACE + "    os._exit(0)\n", "ended the process"),
    "loops": (PLACE + "    while True: pass\n", "was stopped"),
    "loops-at-import": ("while True: pass\n" + ONE_BIN_EACH, "was stopped"),
    "floods": (PLACE + "    while True: print('x' * 1000)\n", "printed more than 1 MB"),
    "asks": (PLACE + "    input()\n", "EOFError"),
    "unparsable": ("def place(item, bins)\n    pass\n", "line 1: SyntaxError"),
}
"""The text of each heuristic, and words from the reason that it must get."""


def starting_sleepers(witness, then):
    """A heuristic that starts two sleepers, one of them detached, and notes their ids."""
    return (
        "import os, subprocess, sys\n"
        "sleep = [sys.executable, '-c', 'import time; time.sleep(30)']\n"
        "sleepers = [subprocess.Popen(sleep, start_new_session=own) for own in (False, True)]\n"
        f"with open({str(witness)!r}, 'w') as file:\n"
        "    print(*(sleeper.pid for sleeper in sleepers), file=file)\n"
        f"{PLACE}    {then}\n"
    )


def surviving_sleepers(witness):
    """The ids of the sleepers that still run, after a moment for them to go."""

    def runs(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    pids = [int(word) for word in witness.read_text().split()]
    assert len(pids) == 2
    deadline = time.monotonic() + 5
    while any(map(runs, pids)) and time.monotonic() < deadline:
        time.sleep(0.05)
    return list(filter(runs, pids))
