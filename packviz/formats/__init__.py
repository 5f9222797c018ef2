"""Reading and writing files, for any problem.

`reader` tells which format a file has, `tables` makes cells of CSV files and workbooks, and
`json_*` read and write what PackViz's own files have in common. The rest is left to each problem's
`Codec` and benchmark `Format`s, which `codec` finds.
"""
