"""What a board and its kinds accept."""

import pytest

from packviz import BoardInstance, InputError, PieceKind

KIND = PieceKind("clear", 10, 20, 1)


@pytest.mark.parametrize(
    "text", ["0-7.5; 9-12", "9 – 12, 0 to 7 1/2", "0-7,5 9-12", "0..7.5,9..12", "0-7.5|9-12;"]
)
def test_stretches_may_be_typed_in_many_ways(text):
    assert PieceKind("", 1, 2, 1, text).stretches == ((0, 7.5), (9, 12))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: PieceKind("", 0, 5, 1), "least length must be above zero"),
        (lambda: PieceKind("", 6, 5, 1), "less than the least"),
        (lambda: PieceKind("", 1, 5, -1), "value must be above zero"),
        (lambda: PieceKind("", 1, 5, 1, "60-0"), "end after its start"),
        (lambda: PieceKind("", 1, 5, 1, "60"), "is no stretch"),
        (lambda: PieceKind("", 1, 5, 1, "0-5-9"), "is no stretch"),
        (lambda: BoardInstance((100, 20), [KIND]), "just a length"),
        (lambda: BoardInstance(100, []), "at least one kind"),
        (lambda: BoardInstance(100, [KIND], trim=50), "leaves nothing"),
        (lambda: BoardInstance(100, [KIND], kerf=-1), "negative"),
        (lambda: BoardInstance(10**6, [KIND]), "more than 10,000 pieces"),
        (lambda: BoardInstance(100, [KIND], kerf="1e-20"), "too many digits"),
    ],
)
def test_bad_input_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
