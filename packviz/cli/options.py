"""The options that say how to read a file, for every command that reads one."""

import argparse
import re
from pathlib import Path

from packviz.formats.reader import FORMATS, Changes
from packviz.model.errors import InputError
from packviz.model.instance import positive_size
from packviz.model.problem import PROBLEMS


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add, switch = parser.add_argument, argparse.BooleanOptionalAction
    add("--instance", type=int, metavar="K", help="only the K-th instance of a file, from 1")
    add("--format", metavar="NAME", help=f"where the file does not tell: {', '.join(FORMATS)}")
    add("--problem", choices=sorted({p.name for p in PROBLEMS}), help="the kind of problem")
    add("--bin", metavar="WxH", help="a bin size in place of the file's")
    add("--rotate", action=switch, help="items may be turned by 90 degrees")
    add("--guillotine", action=switch, help="every cut goes from edge to edge")


def changes_of(options: argparse.Namespace) -> Changes:
    if options.bin is None:
        return Changes(None, options.rotate, options.guillotine)
    sides = re.split("[xX×]", options.bin)
    try:
        if len(sides) not in {problem.dimensions for problem in PROBLEMS}:
            raise InputError("give a width and a height, as in 2800x2070")
        return Changes(positive_size(sides), options.rotate, options.guillotine)
    except InputError as error:
        raise InputError(f"--bin {options.bin}: {error}") from None


def check_output(path: Path) -> None:
    """Before the work, so that none is lost to a slip in the name."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; --output needs the name of a file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}")
    if path.suffix.lower() not in (".json", ""):
        raise InputError(f"{path}: --output writes PackViz's JSON, so the name must end in .json")
