"""A plain second version of the classic tabu search: no cache, no pruning, and exact scores."""

from collections import Counter
from math import prod

import numpy as np

from packviz.solver.control import Control


class PlainSearch:
    """A packing is a dict from a bin's number to the set of its pieces' indices."""

    def __init__(self, packer, tenure, aspiration):
        self.packer, self.tenure, self.aspiration = packer, tenure, aspiration
        instance = packer.instance
        self.volumes = [prod(instance.sizes[piece.item]) for piece in instance.pieces]
        self.shapes = [
            tuple(sorted(set(instance.fitting_orientations(piece.item))))
            for piece in instance.pieces
        ]
        parts = packer.split(packer.everything, Control())
        self.packing = {number: set(pieces) for number, (pieces, _) in enumerate(parts, 1)}
        self.best = self.score(self.packing)
        self.left_in = {}
        self.iteration = 0

    def score(self, packing):
        loads = [sum(self.volumes[piece] for piece in bin) for bin in packing.values()]
        return -len(loads), sum(load**2 for load in loads)

    def looks(self, packing):
        return Counter(tuple(sorted(self.shapes[p] for p in bin)) for bin in packing.values())

    def moves(self):
        home = {piece: number for number, bin in self.packing.items() for piece in bin}
        for piece in sorted(home):
            for number in self.packing:
                if number != home[piece]:
                    yield ((piece, home[piece], number),)
            for other in sorted(home):
                if other > piece and home[other] != home[piece]:
                    yield (piece, home[piece], home[other]), (other, home[other], home[piece])

    def after(self, move):
        packing = {number: set(bin) for number, bin in self.packing.items()}
        for piece, source, destination in move:
            packing[source].remove(piece)
            packing[destination].add(piece)
        return {number: bin for number, bin in packing.items() if bin}

    def fitting_moves(self):
        """Each move that fits and changes something, with its score and whether it is allowed."""
        for move in self.moves():
            packing = self.after(move)
            repacked = [np.array(sorted(packing[destination])) for _, _, destination in move]
            if self.looks(packing) == self.looks(self.packing):
                continue
            if all(self.packer.run(pieces, Control())[0] == 1 for pieces in repacked):
                score = self.score(packing)
                is_aspired = self.aspiration and score > self.best
                yield move, score, is_aspired or not self.is_tabu(move)

    def is_tabu(self, move):
        left = [self.left_in.get((piece, destination)) for piece, _, destination in move]
        return any(then and self.iteration + 1 - then <= self.tenure for then in left)

    def iterate(self):
        allowed = [(move, score) for move, score, is_allowed in self.fitting_moves() if is_allowed]
        self.iteration += 1
        if allowed:
            move, score = max(allowed, key=lambda pair: pair[1])
            self.packing = self.after(move)
            self.best = max(self.best, score)
            self.left_in |= {(piece, source): self.iteration for piece, source, _ in move}
