"""Paints why a step went as it did: the rule, the candidates, the tabu list and the trail."""
