"""`python -m packviz.solver.warm_up` compiles every kernel now, as when setting up a classroom."""

from packviz.solver.compiled import KERNELS, Kernel
from packviz.solver.registry import all_algorithms


def all_kernels() -> list[Kernel]:
    """Every kernel that an algorithm declares."""
    all_algorithms()  # Importing the algorithms declares their kernels.
    return list(KERNELS)


if __name__ == "__main__":
    for kernel in all_kernels():
        kernel.load()
