"""The editor that works like a spreadsheet, for any problem that has a `TableEditing`."""
