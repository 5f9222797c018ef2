"""Marks a class: each student's packing or heuristic against the lecturer's instances.

`export` lists a folder or a zip, `students` tells whose each file is, and `workspace` gives each
student a folder. `marker` then makes the rows, which `marks_file` writes.
"""
