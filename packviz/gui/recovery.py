"""Keeps a copy of unsaved work, and offers it back after a crash or a kill.

Each window has a file and holds a lock on it, so a file with no live lock is work that was lost.
"""

import secrets
import time
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from packviz.common.errors import InputError
from packviz.formats import json_writer
from packviz.formats.reader import File
from packviz.formats.text import write_text
from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.shown_packing import ShownPacking

DELAY_MILLISECONDS = 200
RESTS_PER_WRITE = 10
"""A write holds up the window, so after a slow one it waits this many times as long."""


def _lock_for(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Stale once its process is gone, and never by age.
    return lock


def _origin_of(path: Path) -> Path:
    """The file beside a spare copy that names the user's own file, if any, and its digest."""
    return path.with_suffix(".origin")


def _remove(path: Path) -> None:
    for each in (path, _origin_of(path)):
        with suppress(OSError):
            each.unlink()


class Recovery(QObject):
    """Writes this window's spare copy shortly after each change, and offers those of others."""

    def __init__(
        self,
        document_model: DocumentModel,
        mode: ModeModel,
        messages: Messages,
        shown_packing: ShownPacking,
        files: Files,
        folder: Path,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._mode = mode
        self._messages = messages
        self._shown_packing = shown_packing
        self._files = files
        self.path = folder / f"unsaved-{secrets.token_hex(6)}.json"
        self._lock = _lock_for(self.path)
        self._warned = False
        self._closed = False
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._keep_and_time_it)
        document_model.changed.connect(self._keep_soon)

    def offer_lost_work(self) -> None:
        """Offers the first spare copy whose window has gone."""
        for path in self.path.parent.glob("unsaved-*.json"):
            if (lock := _lock_for(path)).tryLock(0):
                lock.unlock()
                with suppress(InputError):  # It may be a newer PackViz's, and stays for that.
                    return self._offer(File(path))

    def _offer(self, file: File) -> None:
        """Tells of the lost work in `file`, with buttons to restore it or discard it."""
        document = file.document(0)
        origin = None
        digest = ""
        with suppress(OSError, ValueError):
            name, _, digest = _origin_of(file.path).read_text("utf-8").partition("\n")
            origin = Path(name) if name else None

        def discard() -> None:
            _remove(file.path)
            self.offer_lost_work()

        def restore() -> None:
            if self._files.replace_the_document(
                lambda: self._document_model.open_document(document)
            ):
                self._files.path = origin
                self._files.digest = digest
                self._document_model.mark_unsaved()
                self._mode.set_editing(True)
                if self._keep():
                    discard()

        self._messages.show(
            f"PackViz ended with unsaved work on {origin or document.instance.name[:80]}."
        )
        self._messages.offer("Restore it", restore)
        self._messages.offer("Discard it", discard)

    def _keep_soon(self) -> None:
        """Starts the wait. A slow write waits for a pause in the user's work."""
        is_slow = self._timer.interval() > DELAY_MILLISECONDS
        if not self._closed and (is_slow or not self._timer.isActive()):
            self._timer.start()

    def _keep_and_time_it(self) -> None:
        began = time.thread_time()
        self._keep()
        milliseconds = 1000 * (time.thread_time() - began)
        self._timer.setInterval(max(DELAY_MILLISECONDS, round(RESTS_PER_WRITE * milliseconds)))

    def _keep(self) -> bool:
        """Writes the spare copy, or removes it if all is saved. Returns whether that worked."""
        try:
            if self._document_model.unsaved:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                if not self._lock.isLocked():
                    self._lock.tryLock(0)
                document_model = self._document_model
                draft = (
                    self._shown_packing.to_keep
                    if document_model.draft.is_empty
                    else document_model.draft
                )
                json_writer.write(self.path, [document_model.as_document(draft)])
                write_text(_origin_of(self.path), f"{self._files.path or ''}\n{self._files.digest}")
            else:
                _remove(self.path)
        except (OSError, InputError) as error:
            if not self._warned:
                self._messages.show_error(f"No spare copy of your work can be kept: {error}")
            self._warned = True
            return False
        return True

    def close(self) -> None:
        self._closed = True
        self._timer.stop()
        _remove(self.path)
        self._lock.unlock()
