"""Reading and writing files.

`reader` tells which format a file has. Each family of benchmark files has a module, PackViz's own
files are read and written in `json_*`, and users' lists of parts are read in `tables`.
"""
