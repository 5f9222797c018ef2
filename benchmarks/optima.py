"""The 34 optima in table 1 of Martello and Vigo (1998): how many are proved, and how quickly.

python benchmarks/optima.py FOLDER [--algorithm NAME] [--time-limit S]
"""

import argparse
from pathlib import Path

from instances import table_1

import packviz


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds 2d_small")
    parser.add_argument("--algorithm", default="auto")
    parser.add_argument("--time-limit", type=float, default=60.0)
    options = parser.parse_args()
    proved, seconds = 0, []
    for instance, printed in table_1(options.folder):
        result = packviz.solve(instance, options.algorithm, time_limit=options.time_limit)
        proved += result.status == "optimal" and result.objective == printed
        seconds.append(result.seconds)
        print(f"{result}, printed {printed}, {result.seconds:.2f} s", flush=True)
    print(
        f"{proved} of {len(seconds)} proved; {sum(seconds):.1f} s, the longest {max(seconds):.1f} s"
    )


if __name__ == "__main__":
    main()
