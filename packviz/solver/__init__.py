"""The engine: algorithms and their steps, a run with its limits, and the compiled kernels."""
