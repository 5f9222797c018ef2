"""`python -m packviz.solver.warm_up [KERNEL]...` compiles every kernel, the named ones first.

Compiling holds Python's lock for seconds, so the window has another process do it.
"""

import sys

from packviz.solver.compiled import KERNELS, Kernel
from packviz.solver.registry import all_algorithms


def all_kernels() -> list[Kernel]:
    all_algorithms()  # Importing the algorithms declares their kernels.
    return list(KERNELS)


if __name__ == "__main__":
    for kernel in sorted(all_kernels(), key=lambda kernel: kernel.name not in sys.argv):
        kernel.load()
