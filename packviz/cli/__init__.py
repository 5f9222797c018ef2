"""The command line: one module for each command, and a few that they share.

A command's module has `add_arguments` and `run`, and its docstring is the command's help text.
"""
