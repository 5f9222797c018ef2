"""The tabu search of the textbooks, which forbids an item to return to the bin that it left."""
