"""The cells of CSV, TSV, xlsx and ods files, and numbers as people write them.

`sheets` makes cells of a text, and `workbooks` of a spreadsheet's file. What the cells mean is for
a problem's `Codec` to say.
"""
