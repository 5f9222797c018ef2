"""Lists of parts as people keep them, read from a table's cells or from the clipboard.

1. `space_separated` and `combined_sizes` give each size a cell of its own.
2. `header_finder` finds the header, and `header_reader` reads it with the words in `vocabulary`.
3. `columns` gives each column a role, by `roles_from_header` or `roles_without_header`, and then
   by `material_columns`.
4. `row_filter` tells items from titles and sums.
5. `parts_reader` makes the items, with `turning` and `material_names`, and `unused_columns` tells
   what was passed over.
6. `instances` adds the user's bin.

Whatever cannot be settled is an error that names its cause.
"""
