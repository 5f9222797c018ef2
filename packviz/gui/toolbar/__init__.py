"""The toolbar: the instance, the mode, the algorithm and Solve."""
