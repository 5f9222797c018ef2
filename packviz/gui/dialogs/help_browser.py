"""Shows one page of the manual, or a source file that a page links to."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QFontDatabase,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
    QTextTableCellFormat,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from packviz.drawing.palette import Palette
from packviz.gui.dialogs.help_manual import anchor_of

MARGIN = 18
LARGER_HEADINGS = {1: 12, 2: 6}
"""By how many pixels the headings of each level are larger than the text."""


class PageBrowser(QTextBrowser):
    """A browser that follows no link by itself, but sends `anchorClicked`."""

    def __init__(self, palette: Palette) -> None:
        super().__init__(openLinks=False)
        self.path: Path | None = None
        self._palette = palette
        self._pictures: dict[str, QImage] = {}
        """The page's pictures at their own size, by their names in it."""
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document().setUndoRedoEnabled(False)

    def show_file(self, path: Path) -> None:
        """Shows a Markdown file as a page, and any other file as code."""
        self.path = path
        text = path.read_text("utf-8", errors="replace")
        self.setExtraSelections([])
        self.setSearchPaths([str(path.parent)])
        document = self.document()
        document.setMarkdown(text if path.suffix == ".md" else f"~~~~~~\n{text}\n~~~~~~")
        document.setDocumentMargin(MARGIN)
        self._pictures = {}
        cursor = QTextCursor(document)
        cursor.beginEditBlock()  # So that the page is laid out once, and not after each change.
        for block in self._blocks():
            self._style_the_block(block)
            self._style_the_text(block, path.parent)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                self._style_the_table(frame)
        cursor.endEditBlock()
        self._fit_the_pictures()
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def heading(self, anchor: str) -> QTextBlock | None:
        """The heading that an anchor names, if the page has it."""
        headings = (block for block in self._blocks() if block.blockFormat().headingLevel())
        return next((block for block in headings if anchor_of(block.text()) == anchor), None)

    def go_to(self, anchor: str, words: Sequence[str] = ()) -> None:
        """Scrolls to a heading and marks the words. The first of them after it comes into view."""
        block = self.heading(anchor) or self.document().begin()
        top = self.document().documentLayout().blockBoundingRect(block).top()
        self.setTextCursor(QTextCursor(block))
        self.verticalScrollBar().setValue(round(top) - MARGIN)
        places = [place for word in words for place in self._places_of(word)]
        self.setExtraSelections([self._marked(place) for place in places])
        later = [place.position() for place in places if place.position() >= block.position()]
        if later:
            cursor = self.textCursor()
            cursor.setPosition(min(later))
            self.setTextCursor(cursor)

    def _places_of(self, word: str) -> Iterator[QTextCursor]:
        place = self.document().find(word)
        while not place.isNull():
            yield place
            place = self.document().find(word, place)

    def _marked(self, place: QTextCursor) -> QTextEdit.ExtraSelection:
        style = QTextCharFormat()
        style.setBackground(self._palette.tint(self._palette.orange, 0.35))
        selection = QTextEdit.ExtraSelection()
        selection.cursor = place
        selection.format = style
        return selection

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _style_the_block(self, block: QTextBlock) -> None:
        """Parts the paragraphs and headings, and lets code wrap on a background of its own."""
        style = block.blockFormat()
        if style.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            style.setNonBreakableLines(False)
            style.setBackground(self._palette.floor)
        elif not QTextCursor(block).currentTable():
            style.setTopMargin(24 if style.headingLevel() > 1 else 8)
            style.setBottomMargin(8)
        QTextCursor(block).setBlockFormat(style)

    def _style_the_text(self, block: QTextBlock, folder: Path) -> None:
        """Sets all type in pixels, since Qt's own size for code is smaller. Notes the pictures."""
        level = block.blockFormat().headingLevel()
        pixels = self.fontInfo().pixelSize() + LARGER_HEADINGS.get(level, 0)
        code_font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        is_code = block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)
        for part in block.textFormats():
            style = QTextCharFormat(part.format)
            if style.isImageFormat():
                name = style.toImageFormat().name()
                self._pictures[name] = QImage(str(folder / name))
                continue
            style.clearProperty(QTextFormat.Property.FontPointSize)
            style.clearProperty(QTextFormat.Property.FontSizeAdjustment)
            style.setProperty(QTextFormat.Property.FontPixelSize, pixels)
            if is_code or style.fontFixedPitch():
                style.setFontFamilies([code_font.family()])
            cursor = QTextCursor(block)
            cursor.setPosition(block.position() + part.start)
            cursor.setPosition(cursor.position() + part.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(style)

    def _style_the_table(self, table: QTextTable) -> None:
        """Parts a table's rows by thin lines."""
        style = table.format()
        style.setBorder(0)
        style.setBorderCollapse(True)
        style.setCellPadding(5)
        style.setTopMargin(8)
        style.setBottomMargin(8)
        table.setFormat(style)
        cell_style = QTextTableCellFormat()
        cell_style.setBottomBorder(1)
        cell_style.setBottomBorderStyle(style.BorderStyle.BorderStyle_Solid)
        cell_style.setBottomBorderBrush(self._palette.line)
        for row in range(table.rows()):
            for column in range(table.columns()):
                table.cellAt(row, column).setFormat(cell_style)

    def _fit_the_pictures(self) -> None:
        """Scales down the pictures that are wider than the page."""
        document = self.document()
        ratio = self.devicePixelRatioF()
        room = max(self.viewport().width() - 2 * MARGIN - 2, 100)
        for name, picture in self._pictures.items():
            if not picture.isNull():
                width = round(min(picture.width(), room) * ratio)
                fitted = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                fitted.setDevicePixelRatio(ratio)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), fitted)
        document.markContentsDirty(0, document.characterCount())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_the_pictures()
