"""Describes the Python API and the command line as plain data, to compare with the records."""

import argparse
import inspect
from dataclasses import replace
from unittest.mock import patch

import packviz
from tests.released.common import command


def arguments_of(function):
    return [
        {
            "name": argument.name,
            "kind": argument.kind.name,
            "default": None if argument.default is argument.empty else repr(argument.default),
        }
        for argument in inspect.signature(function).parameters.values()
    ]


def parser_of(*words):
    """The parser that would print the help of this command."""
    with patch.object(argparse.ArgumentParser, "print_help", autospec=True) as print_help:
        command(*words, "--help")
    return print_help.call_args.args[0]


def flags_of(*words):
    """Each spelling of each flag. Positional arguments go by their place: '0', '1' and so on."""
    parser, flags, place = parser_of(*words), {}, 0
    for action in parser._actions:
        default = parser.get_default(action.dest)
        facts = {
            "values": {None: 1}.get(action.nargs, action.nargs),
            "type": action.type.__name__ if action.type in (int, float) else None,
            "default": None if default in (None, []) else str(default),
            "required": action.required and action.nargs != "*",
            "repeats": isinstance(action, argparse._AppendAction),
            "choices": action.choices and [str(choice) for choice in action.choices],
        }
        for spelling in action.option_strings:
            flags[spelling] = facts
        if not action.option_strings:
            flags[str(place)] = facts
            place += 1
    return flags


def _plain(value):
    if isinstance(value, tuple | list):
        return [_plain(each) for each in value]
    if value is None or isinstance(value, bool | int | float | str):
        return value
    return str(value)


def _offers(thing, names):
    return {name: _plain(getattr(thing, name)) for name in names.split()}


def instance_offers(instance):
    names = (
        "bin name rotate guillotine description kerf trim unit ticks problem bins unlimited"
        " scale bin_size sizes pieces item_count"
    )
    return _offers(instance, names) | {
        "items": [
            _offers(item, "size quantity label rotate colour value") for item in instance.items
        ],
        "stock": [_offers(stock, "size cost supply") for stock in instance.stock],
        "exact bin": [_offers(side, "value text") for side in instance.bin],
        "goal.number(24)": instance.goal.number(24),
    }


def layout_offers(layout):
    def bin_offers(bin):
        placements = [
            _offers(placed, "position size")
            | {"piece": _offers(placed.piece, "item copy"), "as a tuple": _plain(placed)}
            for placed in bin.placements
        ]
        return _offers(bin, "number size count load shelves") | {
            "fill": round(bin.fill, 9),
            "placements": placements,
        }

    first_piece = layout.used_bins[0].placements[0].piece
    found_bin, found_placement = layout.find(first_piece)
    return _offers(layout, "unplaced bin_count open_bins") | {
        "fill": round(layout.fill, 9),
        "bins": [bin_offers(bin) for bin in layout.bins],
        "used_bins": [bin.number for bin in layout.used_bins],
        "patterns()": [[bin.number for bin in bins] for bins in layout.patterns()],
        "renumbered()": [bin.number for bin in layout.renumbered().bins],
        "find()": [found_bin.number, _plain(found_placement)],
    }


def result_offers(result):
    return _offers(result, "status objective bound proved figure iterations infeasible") | {
        "instance": instance_offers(result.instance),
        "layout": layout_offers(result.layout),
        "settings": _offers(result.settings, "algorithm time_limit iterations seed"),
        "parameters": dict(result.settings.parameters),
        "to_dict()": result.to_dict() | {"seconds": None},
    }


def step_offers(step):
    return _offers(step, "number iteration bound opening infeasible") | {
        "layout": step.layout.bin_count,
        "best": step.best and step.best.bin_count,
        "outcome": step.outcome.name,
        "milestones": [milestone.name for milestone in step.milestones],
        "figures": {name: round(value, 6) for name, value in step.figures.items()},
    }


def moved(layout, position):
    """The layout with the last item of its first bin at another position."""
    first, *others = layout.bins
    *staying, last = first.placements
    placements = (*staying, last._replace(position=position))
    return packviz.Layout((replace(first, placements=placements), *others), layout.unplaced)
