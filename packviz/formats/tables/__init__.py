"""Lists of parts as people keep them: CSV, TSV, xlsx, ods and rows from the clipboard.

1. `sheets` makes cells of a text, and `workbooks` of a spreadsheet's file.
2. `columns` finds what each column means, with the words in `names`.
3. `rows` tells items from titles and sums.
4. `parts` makes the items, and `unused_columns` tells what was passed over.

Whatever cannot be settled is an error that names its cause.
"""
