"""Open the window, on FILE or on a sample."""

import argparse
from pathlib import Path

from packviz.cli.field_options import changes_of
from packviz.cli.options import (
    add_plugins,
    add_reading_options,
    load_plugins,
    table_options_of,
)
from packviz.cli.terminal import print_to_stderr
from packviz.common.display import has_display

WITHOUT_WINDOW = "To pack without a window, use: packviz solve FILE"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="an instance, a trace or a lesson"
    )
    add_reading_options(parser)
    add_plugins(parser)


def run(options: argparse.Namespace) -> int:
    changes = changes_of(options)
    load_plugins(options)  # Now, so that a saved file may name them.
    if not has_display():
        print_to_stderr(f"there is no display, so the window cannot open.\n{WITHOUT_WINDOW}")
        return 1
    try:
        from packviz.gui.application import start
    except ImportError as error:
        _cannot_open(str(error))
        return 1
    index = None if options.instance is None else options.instance - 1
    return start(
        options.file,
        options.format,
        index,
        changes,
        table_options_of(options),
        on_failure=_cannot_open,
        plugins=options.plugin,
    )


def _cannot_open(cause: str) -> None:
    print_to_stderr(
        f"the window cannot open: {cause}\n"
        "Either the display cannot be reached, or Qt's system libraries are missing:"
        f" the README lists them.\n{WITHOUT_WINDOW}"
    )
