"""The compiled kernels on disk: one folder for each, named after its fingerprint.

A folder appears whole or not at all, and has a checksum, so a damaged one is never loaded.
Installations with the same sources share it. It goes when none of them uses it any more.
"""

import hashlib
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from platformdirs import user_cache_path

from packviz.solver.compiling.fingerprint import processor

_PLACE = f"{sys.prefix} {Path(__file__).resolve()} {processor()}"
INSTALLATION = hashlib.sha256(_PLACE.encode()).hexdigest()[:8]
"""Tells this copy of PackViz, on this kind of machine, from others of the same user."""
UNUSED_SECONDS = 60 * 24 * 3600
"""An installation that has not loaded a kernel for so long is taken to be gone."""
CHECKSUM = "checksum"
USED_BY = "used-by-"

_BASE = Path(numba.config.CACHE_DIR or user_cache_path("packviz", appauthor=False))


def cache_folder() -> Path:
    return _BASE / "kernels"


class CacheEntry:
    """The folder of one kernel."""

    def __init__(self, name: str, fingerprint: str) -> None:
        # The name is shortened, since Windows limits the length of a path.
        self._prefix = name.removeprefix("packviz.")
        self.folder = cache_folder() / f"{self._prefix}-{fingerprint}"

    def is_sound(self) -> bool:
        try:
            return (self.folder / CHECKSUM).read_bytes() == _checksum(self.folder)
        except OSError:
            return False

    @contextmanager
    def writing(self) -> Iterator[Path | None]:
        """A scratch folder that then becomes this entry; None if there is nowhere to write."""
        try:
            cache_folder().mkdir(parents=True, exist_ok=True)
            scratch = Path(tempfile.mkdtemp(prefix="new-", dir=cache_folder()))
        except OSError:
            yield None
            return
        try:
            yield scratch
            with suppress(OSError):  # The disk is full, or another process was quicker.
                self._replace_with(scratch)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)

    def _replace_with(self, scratch: Path) -> None:
        if any(scratch.glob("*.nbc")) and not self.is_sound():
            (scratch / CHECKSUM).write_bytes(_checksum(scratch))
            scratch.chmod(cache_folder().stat().st_mode)
            self.remove()
            scratch.rename(self.folder)

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def mark_as_used(self) -> None:
        """Also removes the earlier versions of this kernel that no other installation uses."""
        mark = USED_BY + INSTALLATION
        with suppress(OSError):
            (self.folder / mark).touch()
            for other in cache_folder().glob(f"{self._prefix}-*"):
                if other != self.folder and (other / mark).exists():
                    (other / mark).unlink()
                    if not any(other.glob(f"{USED_BY}*")):
                        shutil.rmtree(other, ignore_errors=True)


def remove_unused() -> None:
    """Removes what no installation has used for a long time, and caches in the former layout."""
    for folder in _BASE.glob("kernels-" + "[0-9a-f]" * 16):
        shutil.rmtree(folder, ignore_errors=True)
    with suppress(OSError):
        for entry in list(cache_folder().iterdir()):
            last_use = max(path.stat().st_mtime for path in [entry, *entry.glob(f"{USED_BY}*")])
            if entry.is_dir() and time.time() - last_use > UNUSED_SECONDS:
                shutil.rmtree(entry, ignore_errors=True)


def _checksum(folder: Path) -> bytes:
    digest = hashlib.sha256()
    for path in sorted(folder.glob("*.nb[ic]")):
        digest.update(path.read_bytes())
    return digest.hexdigest().encode()


def cache_in(dispatcher: Any, folder: Path) -> None:
    """Makes numba read and write its files there, wherever the source is and whatever its date."""
    dispatcher._cache = _FolderCache(dispatcher.py_func, folder)


class _FolderCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Any, folder: Path) -> None:
        self._impl_class = lambda _: _FolderFiles(folder)
        super().__init__(function)

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):  # On a full disk the kernel still works for this process.
            super().save_overload(signature, result)


class _FolderFiles(CompileResultCacheImpl):  # type: ignore[misc]
    """Answers numba's questions about where the files are, in place of its own locators."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._locator = self
        self._filename_base = "kernel"

    def get_cache_path(self) -> str:
        return str(self._folder)

    def ensure_cache_path(self) -> None:
        """The folder is there already."""

    def get_source_stamp(self) -> int:
        """The folder's name already tells the sources apart."""
        return 0
