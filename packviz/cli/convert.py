"""Write a file's instances as PackingSolver's items, bins and parameters."""

import argparse
import re
from pathlib import Path

from packviz.cli.options import add_reading_options, read_documents
from packviz.cli.terminal import print_to_stderr, print_to_stdout
from packviz.common.errors import InputError
from packviz.formats.codec import codec_of
from packviz.formats.file_sets import FileSet, refuse_to_replace
from packviz.formats.text import naming_the_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE")
    add_reading_options(parser)
    add("--output", type=Path, required=True, metavar="FOLDER", help="for NAME_items.csv and so on")


def run(options: argparse.Namespace) -> int:
    _, documents = read_documents(options.file, options)
    sets: dict[str, FileSet] = {}
    for number, document in enumerate(documents, 1):
        instance = document.instance
        prefix = re.sub(r"[^\w-]+", "-", instance.name).strip("-")[:80] + "_"
        if prefix.casefold() in map(str.casefold, sets):
            prefix += f"{number}_"
        with naming_the_file(options.file):
            sets[prefix] = codec_of(instance).file_set_of(instance)
        refuse_to_replace(options.output, prefix)
    try:
        options.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{options.output}: this cannot be a folder: {error.strerror}") from None
    for prefix, files in sets.items():
        paths = files.write(options.output, prefix)
        print_to_stdout("\n".join(map(str, paths)))
        for note in files.notes:
            print_to_stderr(f"{paths[0]}: note: {note}")
    return 0
