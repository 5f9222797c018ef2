import json

from packviz import Layout, check, read
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement
from tests.examples import DATA, ROOT, needs_data


@needs_data
def test_each_kept_layout_is_valid_and_beats_the_best_known_value():
    records = [json.loads(path.read_text()) for path in ROOT.glob("benchmarks/records/*.json")]
    known = (DATA / "2d_class" / "best_known.csv").read_text().splitlines()
    assert records
    for record in records:
        kind, number = record["class"], record["instance"]
        rotate, guillotine = "R" in record["variant"], "G" in record["variant"]
        path = DATA / "2d_class" / f"Class_{kind:02}.2bp"
        instance = read(path, rotate=rotate, guillotine=guillotine)[number - 1]
        bins = []
        for rows in record["bins"]:
            placements = tuple(
                Placement(Piece(item), (x, y), instance.sizes[item][:: -1 if turned else 1])
                for item, x, y, turned in rows
            )
            bins.append(Bin(len(bins) + 1, instance.bin_size, placements))
        assert check(instance, Layout(tuple(bins))) == []
        best = int(known[50 * (kind - 1) + number].split(",")[4 + rotate])
        assert len(bins) < best == record["best_known"]
