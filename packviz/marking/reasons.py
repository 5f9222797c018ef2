"""An error as the short reason in a row of the marks."""

import re

from packviz.common.errors import InputError, SolverError
from packviz.marking.workspace import HandedInFile

LONGEST_REASON = 400
PLAIN_WORDS = {
    r"SystemExit(: .*)?$": "it exited, instead of returning a place",
    r"EOFError: EOF when reading a line$": "it asked for input, and nobody is there to type",
    r"there is no (\w+) to check; .*$": r"there is no \1 in it",
}
"""Messages that are meant for a student at their own desk, and what the lecturer gets instead."""


def reason_for(error: Exception, file: HandedInFile) -> str:
    """The first line of an error, with the file's name in place of the path of our copy."""
    text = str(error).partition("\n")[0].replace(str(file.path), file.name)
    if isinstance(error, SolverError):
        text = f"{file.name}: the checker refuses its packing: {text.partition(': ')[2]}"
    elif not isinstance(error, InputError):
        text = f"{file.name}: it gave nothing that can be checked ({type(error).__name__})"
    for pattern, words in PLAIN_WORDS.items():
        text = re.sub(pattern, words, text)
    return shortened(text)


def shortened(text: str) -> str:
    return text if len(text) <= LONGEST_REASON else f"{text[:LONGEST_REASON]}…"
