"""Writes the file of `packviz render` that shows one solution or one step."""

import argparse
from collections.abc import Collection
from typing import Any

from packviz.cli.terminal import print_to_stderr
from packviz.common.errors import InputError
from packviz.drawing import export
from packviz.drawing.paper import Stationery
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.codec import codec_of
from packviz.formats.text import write_bytes
from packviz.solver.fault import in_brief
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import check
from packviz.solver.step import Step


def _kind(options: argparse.Namespace) -> str:
    if options.report:
        return export.REPORT
    return export.LABELS if options.labels else str(options.output.suffix.lower())


def refuse_the_kind(instance: ProblemInstance, options: argparse.Namespace) -> None:
    """Raises `InputError` if the instance has no such file, so that it is not solved in vain."""
    if reason := export.refusal(_kind(options), instance):
        raise InputError(f"{options.file}: {reason}")


def write_one_step(
    instance: ProblemInstance,
    step: Step,
    viewpoint: Viewpoint,
    options: argparse.Namespace,
    pins: Collection[Any] = (),
) -> None:
    kind = _kind(options)
    stationery = Stationery(options.paper, options.label_sheet)
    write_bytes(options.output, export.exported(kind, instance, step, viewpoint, pins, stationery))
    # Labels and DXF have no place for a fault, as the report and the picture do.
    if kind in (export.LABELS, export.DXF) and (faults := check(instance, step.layout)):
        print_to_stderr(f"{options.output}: warning: it is not valid: {in_brief(faults)}")
    if kind == export.DXF:
        remark = codec_of(instance).cad_drawing(instance, step.layout).unit_remark
        if remark:
            print_to_stderr(f"{options.output}: note: {remark} (--unit)")
