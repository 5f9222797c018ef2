import importlib.util
import os
import sys

import pytest

from packviz.solver import compiled
from packviz.solver.compiling import cache

SOURCE = """
from packviz.solver.compiled import INT, helper, kernel

STEP = 1

@helper
def bump(number):
    return number + STEP

@kernel(INT(INT))
def twice(number):
    return bump(bump(number))
"""


@pytest.fixture
def install(empty_cache, monkeypatch):
    """Imports a kernel from a new file in a new folder, as after an installation."""
    monkeypatch.setattr(compiled, "KERNELS", [])

    def imported(source=SOURCE):
        path = empty_cache / f"site-{len(compiled.KERNELS)}" / "counting.py"
        path.parent.mkdir()
        path.write_text(source)
        spec = importlib.util.spec_from_file_location("counting", path)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "counting", module)
        spec.loader.exec_module(module)
        return module.twice

    return imported


def test_a_reinstall_of_the_same_code_keeps_the_cache(install):
    install().load()
    again = install("# A comment, which moves every line.\n" + SOURCE)
    assert again.ready and again(1) == 3 and again.load().stats.cache_hits


@pytest.mark.parametrize("old, new, result", [("STEP = 1", "STEP = 5", 11), ("+ S", "- S", -1)])
def test_a_changed_constant_or_helper_replaces_the_old_entry(install, old, new, result):
    (before := install()).load()
    after = install(SOURCE.replace(old, new))
    assert not after.ready and after.load()(1) == result
    assert not before.cache_entry.folder.exists()


def test_an_entry_stays_while_another_installation_uses_it(install, monkeypatch):
    (theirs := install()).load()
    monkeypatch.setattr(cache, "INSTALLATION", "another")
    install().load()
    install(SOURCE.replace("= 1", "= 2")).load()
    assert theirs.cache_entry.is_sound()


def test_long_unused_entries_and_the_former_layout_go(install, empty_cache):
    (old := install()).load()
    (new := install(SOURCE.replace("def twice", "def other") + "twice = other")).load()
    for path in (old.cache_entry.folder, *old.cache_entry.folder.iterdir()):
        os.utime(path, (0, 0))
    (former := empty_cache / "kernels-0123456789abcdef").mkdir()
    cache.remove_unused()
    assert new.cache_entry.is_sound()
    assert not old.cache_entry.folder.exists() and not former.exists()
    assert (empty_cache / "site-0").exists()


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc", "checksum", "*"])
@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[::-1]])
def test_a_damaged_entry_is_compiled_again(install, files, damage):
    (first := install()).load()
    for path in first.cache_entry.folder.glob(files):
        path.write_bytes(damage(path.read_bytes()))
    second = install()
    assert not second.ready and second(1) == second.load()(1) == 3
    assert install().load().stats.cache_hits
