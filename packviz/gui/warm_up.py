"""Has another process compile the kernels, since compiling here would freeze the window."""

import sys
from collections.abc import Sequence

from PySide6.QtCore import QObject, QProcess

from packviz.solver import warm_up
from packviz.solver.compiled import Kernel


class WarmUp(QObject):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._process = QProcess(self)
        self._process.setStandardOutputFile(QProcess.nullDevice())
        self._process.setStandardErrorFile(QProcess.nullDevice())
        self._started = False

    def start(self, first: Sequence[Kernel]) -> None:
        if not self._started and not all(kernel.ready for kernel in warm_up.all_kernels()):
            self._started = True
            # -P: a folder named packviz where the user stands must not be taken for ours.
            names = [kernel.name for kernel in first]
            self._process.start(sys.executable, ["-P", "-m", warm_up.__name__, *names])

    def holds_up(self, kernels: Sequence[Kernel]) -> bool:
        """If the process fails, nothing is held up: the solver's thread then compiles."""
        running = self._process.state() != QProcess.ProcessState.NotRunning
        return running and not all(kernel.ready for kernel in kernels)

    def close(self) -> None:
        self._process.kill()
        self._process.waitForFinished()
