"""The tabu searches of Lodi (2000): `unified_search.py` loops, and `scan.py` judges moves."""
