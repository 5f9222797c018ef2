"""The files that the packing problems share.

`codec` joins their JSON (`json_*`), users' lists of parts (`parts`) and the table of placements.
The other modules read benchmark files that serve several problems.
"""
