"""Lists of cartons as forwarders write them."""

import pytest

from packviz import InputError

CONTAINER = (589, 239, 235)


@pytest.mark.parametrize("weight", ["G.W. (kg)", "N.W.(KGS)", "Total G.W. [lbs]", "G.W./CTN"])
def test_a_weight_in_letters_is_no_width(read, weight):
    text = f"Description of goods,Cartons,Dimensions (cm),{weight}\nKettles,180,60x45x40,12\n"
    reading = read(text, bin=CONTAINER)
    assert reading.items == ["Kettles 60x40x45 *180"]
    assert "no limit on the weight" in reading.warnings


@pytest.mark.parametrize("remark", ["This side up", "FRAGILE - glass", "Do not stack"])
def test_a_remark_on_handling_is_a_warning(read, remark):
    text = "Cartons,L,W,H,Remarks\n4,60,45,40,{}\n2,50,45,30,second delivery\n"
    assert f"'{remark}' is not kept to" in read(text.format(remark), bin=CONTAINER).warnings
    assert not read(text.format("blue tape"), bin=CONTAINER).warnings


def test_cartons_are_not_packed_as_lengths(read):
    with pytest.raises(InputError, match="the bin needs three too"):
        read("Cartons,L,W,H\n4,60,45,40\n", bin=(600,))
