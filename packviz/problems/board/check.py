"""Decides whether pieces can be cut from a board. It shares no code with the solvers."""

from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter

from packviz.problems.board.instance import BoardInstance, BoardPattern, BoardPiece
from packviz.problems.board.wording import lengths_words, number, piece_words, span
from packviz.solver.fault import Fault


def check_pattern(instance: BoardInstance, pattern: BoardPattern) -> list[Fault]:
    """The faults of a pattern. Their kinds are extra, size, outside, stretch, overlap and kerf."""
    faults = [fault for piece in pattern.pieces for fault in _faults_of_a_piece(instance, piece)]
    return [*faults, *_faults_between_pieces(instance, pattern)]


def _faults_of_a_piece(instance: BoardInstance, piece: BoardPiece) -> Iterator[Fault]:
    def fault(kind: str, words: str) -> Fault:
        return Fault(kind, f"{piece_words(instance, piece)} {words}", (piece,))

    if not instance.has_kind(piece.kind):
        yield fault("extra", "is of a kind that the instance does not have")
        return
    kind = instance.kinds[piece.kind]
    if piece.length < kind.least or (kind.most is not None and piece.length > kind.most):
        allowed = lengths_words(instance, piece.kind)
        yield fault("size", f"is {number(piece.length)} long, but must be {allowed}")
    first, last = instance.trim.value, instance.length - instance.trim.value
    begun = kind.stretches[: bisect_right(kind.stretches, piece.start, key=attrgetter("start"))]
    is_allowed = any(piece.end <= stretch.end for stretch in reversed(begun))
    if piece.start < first or piece.end > last:
        yield fault("outside", f"is outside the usable board, {span(first, last)}")
    elif kind.stretches and not is_allowed:
        yield fault("stretch", "lies within none of its kind's stretches")


def _faults_between_pieces(instance: BoardInstance, pattern: BoardPattern) -> Iterator[Fault]:
    furthest: BoardPiece | None = None
    for piece in sorted(pattern.pieces, key=lambda piece: piece.start):
        if furthest is not None and piece.start < furthest.end + instance.kerf.value:
            both = f"{piece_words(instance, furthest)} and {piece_words(instance, piece)}"
            if piece.start < furthest.end:
                yield Fault("overlap", f"{both} overlap", (furthest, piece))
            else:
                words = f"{both} leave no room for the kerf of {instance.kerf}"
                yield Fault("kerf", words, (furthest, piece))
        if furthest is None or piece.end > furthest.end:
            furthest = piece
