"""The window's models: what is open, what is being solved and what is shown. No widget is here."""
