"""Has another process draw the chart.

matplotlib holds Python's lock for a second to load and for 50 ms to draw; even from a thread, that
makes the window stutter.
"""

import pickle
import struct
import sys

from PySide6.QtCore import QObject, QProcess, Signal
from PySide6.QtGui import QImage

from packviz.gui.watch.chart.request import IMAGE_HEAD, ChartRequest, SweepRequest


class ChartProcess(QObject):
    """Sends requests to the drawing process, which it starts on first use."""

    drawn = Signal(QImage)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.busy = False
        self._answer = bytearray()
        self._process = QProcess(self)
        self._process.setStandardErrorFile(QProcess.nullDevice())
        self._process.readyReadStandardOutput.connect(self._read)

    @property
    def broken(self) -> bool:
        """Whether the process has ended without answering."""
        return self.busy and self._process.state() == QProcess.ProcessState.NotRunning

    def ask(self, request: ChartRequest | SweepRequest) -> None:
        """Requests an image, which comes with `drawn`. Do not call this while it is `busy`."""
        if self._process.state() == QProcess.ProcessState.NotRunning:
            self._process.start(sys.executable, ["-P", "-m", f"{__package__}.render"])
        self.busy = True
        self._process.write(pickle.dumps(request))

    def close(self) -> None:
        self.busy = True
        self._process.kill()
        self._process.waitForFinished()

    def _read(self) -> None:
        self._answer += self._process.readAllStandardOutput().data()
        head = struct.calcsize(IMAGE_HEAD)
        if len(self._answer) < head:
            return
        width, height = struct.unpack_from(IMAGE_HEAD, self._answer)
        if len(self._answer) >= head + 4 * width * height:
            pixels = bytes(self._answer[head:])
            self._answer = bytearray()
            self.busy = False
            image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888)
            self.drawn.emit(image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied))
