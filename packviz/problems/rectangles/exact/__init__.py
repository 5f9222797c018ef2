"""The parts of the branch and bound of Martello and Vigo (1998), section 5."""
