"""The Export dialog: what to write, in which form, and a preview of it."""
