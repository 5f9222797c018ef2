"""The part of the Export dialog that chooses the paper of a report, or the sheet of labels."""

from collections.abc import Mapping

from PySide6.QtWidgets import QComboBox

from packviz.drawing.paper import LABEL_SHEETS, PAPERS, Stationery, usual_label_sheet
from packviz.drawing.report import usual_paper


class StationeryChoices:
    """Two combo boxes, which open on what was chosen last, or else on the locale's paper."""

    def __init__(self, last: Stationery) -> None:
        paper = last.paper or usual_paper()
        papers = {name: f"{title} paper" for name, title in PAPERS.items()}
        sheets = {name: sheet.title for name, sheet in LABEL_SHEETS.items()}
        self.paper = _combo_box("Paper", papers, paper)
        self.label_sheet = _combo_box(
            "Sheet of labels", sheets, last.label_sheet or usual_label_sheet(paper)
        )

    @property
    def chosen(self) -> Stationery:
        return Stationery(self.paper.currentData(), self.label_sheet.currentData())


def _combo_box(name: str, titles: Mapping[str, str], chosen: str) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    for key, title in titles.items():
        box.addItem(title, key)
    box.setCurrentIndex(box.findData(chosen))
    return box
