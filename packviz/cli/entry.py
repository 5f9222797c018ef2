"""Where the programs `packviz` and `packviz-window` start. It makes up for what Windows lacks."""

import ctypes
import io
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout

from packviz.cli import main as commands
from packviz.cli.terminal import BAD_INPUT, print_to_stderr
from packviz.cli.wildcards import expand_patterns
from packviz.common.errors import InputError

LONGEST_MESSAGE = 3000


def main() -> int:
    """Runs the command in `sys.argv`, and returns its exit code."""
    has_console = sys.stdout is not None and sys.stderr is not None
    return _run() if has_console else _run_without_a_console()


def _run() -> int:
    """Runs the command, after expanding patterns of file names on Windows."""
    words = sys.argv[1:]
    if sys.platform == "win32":
        try:
            words = expand_patterns(words)
        except InputError as error:
            print_to_stderr(str(error))
            return BAD_INPUT
    return commands.main(words)


def _run_without_a_console() -> int:
    """Runs the command where there are no standard streams. A message box shows any failure."""
    output = io.StringIO()
    try:
        with redirect_stdout(output), redirect_stderr(output):
            code = _run()
    except SystemExit:  # From argparse, after the help or a complaint about an option.
        show_message(output.getvalue())
        raise
    except Exception:
        show_message(traceback.format_exc())
        return 1
    if code != 0 and output.getvalue():
        show_message(output.getvalue())
    return code


def show_message(text: str) -> None:
    """Shows text in a message box of Windows' own, since Qt may be what has failed."""
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text.strip()[-LONGEST_MESSAGE:], "PackViz", 0)
