"""The editors: what they share, and a folder for each. `editors.py` is their registry."""
