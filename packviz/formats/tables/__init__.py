"""Lists of parts as people keep them: CSV, TSV, xlsx, ods and rows from the clipboard.

1. `sheets` makes cells of a text, and `workbooks` of a spreadsheet's file.
2. `header_finder` finds the header, and `headers` reads its cells with the words in `names`.
3. `columns` gives each column a role, by `roles_from_header` or `roles_without_header`.
4. `row_filter` tells items from titles and sums.
5. `parts` makes the items, and `unused_columns` tells what was passed over.

Whatever cannot be settled is an error that names its cause.
"""
