"""Bin packing with minimum colour fragmentation, after Barkel, Delorme, Malaguti and Monaci."""
