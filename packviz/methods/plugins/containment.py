"""What a worker does to itself before a rule runs, so that it leaves no process behind.

This is a defence against mistakes, and no sandbox. `guarded_process` is PackViz's side of it.
"""

import ctypes
import os
import signal
import sys
import time
from contextlib import suppress

import psutil

from packviz.common.process_limits import MEGABYTE

SPARE_MEGABYTES = 256
"""The system's own limit counts memory that is only reserved, so it lies this far above ours."""
POLL_SECONDS = 0.1
KILL_SECONDS = 2.0
"""How long processes that were killed get to disappear."""

# From Linux's prctl.h and Windows's winnt.h.
PR_SET_CHILD_SUBREAPER = 36
JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
JOB_OBJECT_LIMIT_JOB_MEMORY = 0x200
JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000


def contain(memory_megabytes: int) -> None:
    """Has the system limit our memory and end our children with us, as far as it can.

    PackViz measures the memory too, but only now and then; on macOS that is the only limit.
    """
    most_bytes = (memory_megabytes + SPARE_MEGABYTES) * MEGABYTE
    if sys.platform == "linux":
        import resource

        _fork_under_a_supervisor()
        with suppress(ValueError):  # The user's own limit is lower.
            resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    elif sys.platform == "win32":
        _join_a_job(most_bytes)


def exit_with_children() -> None:
    """Ends this process, and all that it has started."""
    kill_descendants(psutil.Process())
    if sys.platform != "win32" and os.getsid(0) == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def living_descendants(process: psutil.Process) -> list[psutil.Process]:
    """The children of a process, their children and so on, without those that have ended."""
    try:
        return [child for child in process.children(recursive=True) if _is_living(child)]
    except psutil.Error:
        return []


def _is_living(process: psutil.Process) -> bool:
    try:
        return bool(process.status() != psutil.STATUS_ZOMBIE)
    except psutil.Error:
        return False


def kill_descendants(process: psutil.Process) -> None:
    """Kills all that a process has started. It looks again, as they may just be starting more."""
    deadline = time.monotonic() + KILL_SECONDS
    while time.monotonic() < deadline:
        descendants = living_descendants(process)
        if not descendants:
            return
        for descendant in descendants:
            with suppress(psutil.Error):
                descendant.kill()
        time.sleep(0.001)


if sys.platform == "linux":

    def _fork_under_a_supervisor() -> None:
        """Returns in a child process. The parent adopts its orphans, and kills them when it ends.

        The parent runs none of the rule's code, so it also notices that PackViz has gone.
        """
        packviz = os.getppid()
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
        child = os.fork()
        if child == 0:
            return
        while os.getppid() == packviz and os.waitpid(child, os.WNOHANG)[0] == 0:
            time.sleep(POLL_SECONDS)
        exit_with_children()


class _BasicLimits(ctypes.Structure):
    """Windows's JOBOBJECT_BASIC_LIMIT_INFORMATION."""

    _fields_ = (
        ("PerProcessUserTimeLimit", ctypes.c_int64),
        ("PerJobUserTimeLimit", ctypes.c_int64),
        ("LimitFlags", ctypes.c_uint32),
        ("MinimumWorkingSetSize", ctypes.c_size_t),
        ("MaximumWorkingSetSize", ctypes.c_size_t),
        ("ActiveProcessLimit", ctypes.c_uint32),
        ("Affinity", ctypes.c_size_t),
        ("PriorityClass", ctypes.c_uint32),
        ("SchedulingClass", ctypes.c_uint32),
    )


class _ExtendedLimits(ctypes.Structure):
    """Windows's JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("BasicLimitInformation", _BasicLimits),
        ("IoInfo", ctypes.c_uint64 * 6),
        ("ProcessMemoryLimit", ctypes.c_size_t),
        ("JobMemoryLimit", ctypes.c_size_t),
        ("PeakProcessMemoryUsed", ctypes.c_size_t),
        ("PeakJobMemoryUsed", ctypes.c_size_t),
    )


if sys.platform == "win32":

    def _join_a_job(most_bytes: int) -> None:
        """Joins a new job object. We have its only handle, so all in it end when we do."""
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        kernel.GetCurrentProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        limits = _ExtendedLimits(JobMemoryLimit=most_bytes)
        limits.BasicLimitInformation.LimitFlags = (
            JOB_OBJECT_LIMIT_JOB_MEMORY | JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        )
        kernel.SetInformationJobObject(
            job, JOB_OBJECT_EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(kernel.GetCurrentProcess()))
