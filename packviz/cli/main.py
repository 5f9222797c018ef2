"""`packviz`: picks the command, and turns errors into messages and exit codes."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version

from packviz.cli import (
    algorithms,
    bench,
    check,
    convert,
    generate,
    mark,
    render,
    solve,
    window,
    worksheets,
)
from packviz.cli.options import with_columns_joined
from packviz.cli.terminal import BAD_INPUT, INTERRUPTED, discard_stdout, print_to_stderr
from packviz.common.errors import InputError, SolverError

COMMANDS = {
    "solve": solve,
    "render": render,
    "check": check,
    "convert": convert,
    "generate": generate,
    "bench": bench,
    "worksheets": worksheets,
    "mark": mark,
    "algorithms": algorithms,
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command that the arguments name, or else the window, and returns the exit code."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        command = COMMANDS[name]
        parser = argparse.ArgumentParser(f"packviz {name}", description=command.__doc__)
    else:
        command = window
        parser = _top_parser()
    command.add_arguments(parser)
    options = parser.parse_intermixed_args(with_columns_joined(words))
    if isinstance(sys.stdout, io.TextIOWrapper):  # A console may lack the signs in our messages.
        sys.stdout.reconfigure(errors="replace")
    try:
        code: int = command.run(options)
        sys.stdout.flush()
        return code
    except InputError as error:
        print_to_stderr(str(error))
        return BAD_INPUT
    except SolverError as error:
        print_to_stderr(f"{error}\nThis is a fault in PackViz, not in your file.")
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # As in `packviz solve ... | head`.
        discard_stdout()
        return 1


def _top_parser() -> argparse.ArgumentParser:
    """The parser for `packviz` with no command, whose help lists the commands."""
    commands = "\n".join(f"  packviz {name:<11} {c.__doc__}" for name, c in COMMANDS.items())
    parser = argparse.ArgumentParser(
        "packviz",
        usage="packviz [FILE] [options]\n       packviz COMMAND [options]",
        description=window.__doc__,
        epilog=f"commands, which need no display (each has its own --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"packviz {version('packviz')}")
    return parser
