"""Lists of parts as people keep them: CSV, TSV, xlsx and rows from the clipboard.

`sheets` makes cells of a file, `headers` and `columns` find what they mean, `numbers` reads them,
and `parts` makes the items. Whatever cannot be settled is an error that names its cause.
"""
