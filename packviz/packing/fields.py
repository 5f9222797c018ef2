"""The fields of the packing problems' instances and items, and which problem has which."""

from dataclasses import replace

from packviz.common.lengths import UNITS, Length
from packviz.common.words import capital
from packviz.packing.defect_field import DefectList, DefectListOrFile
from packviz.packing.field_types import (
    Distance,
    LeastSize,
    MayTurn,
    Name,
    Price,
    Quantity,
    RotationRule,
    Sides,
    StockList,
)
from packviz.packing.rotation import PRESETS, UPRIGHT, rotation_of
from packviz.packing.rules import PackingRules
from packviz.solver import fields
from packviz.solver.field_types import Alternative, OneOf, Switch, Text, WholeNumber
from packviz.solver.fields import Field, Shortcut

# The fields of an item

SIZE = Field(
    key="size",
    label="Size",
    help="Along x, y (up) and, for boxes, z; one for a length, and two needs for a vector",
    type=Sides(parts=()),
    is_required=True,
)
QUANTITY = Field(
    key="quantity",
    label="Qty",
    help="The number of copies",
    type=Quantity("a quantity", least=1),
    default=1,
)
COLOUR = Field(
    key="colour",
    label="Colour",
    help="Any name, for a coloured item",
    type=Name(),
    default="",
)
VALUE = Field(
    key="value",
    label="Value",
    help="Its worth in a knapsack; by default its length or area",
    type=Price("value"),
)
LABEL = Field(
    key="label",
    label="Label",
    help="A name to show beside the item's number",
    type=Text(),
    default="",
)
OWN_ROTATE = Field(
    key="rotate",
    label="Turns",
    help="Whether this item may be turned, whatever the instance says",
    type=MayTurn(),
)
MATERIAL = Field(
    key="material",
    label="Material",
    help="Any name. Items of different materials never share a bin",
    type=Text(),
    default="",
)
GRAIN = Field(
    key="grain",
    label="Grain",
    help="The item has a grain: it lies as given, and is never turned",
    type=Switch(),
    default=False,
)
ITEM_FIELDS = (SIZE, QUANTITY, COLOUR, VALUE, LABEL, OWN_ROTATE, MATERIAL, GRAIN)
"""The fields that an item of any packing problem takes, in the order of files."""

# The fields of a row of the stock list

STOCK_SIZE = replace(
    SIZE, label="Stock size", help="One length for a rod, two for a sheet, or three for a carton"
)
COST = Field(
    key="cost",
    label="Cost",
    help="The price of one; by default its length, area or volume. Give 0 for an offcut to use up",
    type=Price("cost"),
)
SUPPLY = Field(
    key="supply",
    label="Supply",
    help="How many there are; by default plenty",
    type=WholeNumber("the supply"),
)
STOCK_MATERIAL = Field(
    key="material",
    label="Material",
    help="The items' material that it is of; by default it is on offer for each",
    type=Name(),
    default="",
)
STOCK_NAME = Field(
    key="name",
    label="Name",
    help="What the plan calls it, such as a supplier's code or an offcut's shelf",
    type=Name(),
    default="",
)
STOCK_DEFECTS = Field(
    key="defects",
    label="Defects",
    help="Where no item may lie: sizes with lower left corners, as in 80x60+300+400 & 9x9+0+0",
    type=DefectList(),
    default=(),
)
STOCK_FIELDS = (STOCK_SIZE, COST, SUPPLY, STOCK_MATERIAL, STOCK_NAME, STOCK_DEFECTS)
STOCK_LIST = StockList(STOCK_FIELDS)

# The fields of an instance

BIN = Field(
    key="bin",
    label="Bin",
    help="The size of a bin; of a strip, just its width",
    type=Sides(parts=()),
    is_required=True,
    option_help="a bin size in place of the file's",
    metavar="W[xH[xD]]",
)
BINS = Field(
    key="bins",
    label="Bins",
    help="How many bins there are for coloured items",
    type=WholeNumber("the number of bins", least=1),
    option_help="how many there are, for coloured items",
    metavar="N",
)
UNLIMITED = Field(
    key="unlimited",
    label="Unlimited copies",
    help="A knapsack may take any number of copies",
    type=Switch(),
    default=False,
)
STOCK = Field(
    key="stock",
    label="Stock",
    help="The sizes to cut from, in place of the bin",
    type=STOCK_LIST,
    default=(),
    replaces=BIN.key,
    option_help=(
        "a size to cut from, in place of --bin, as in 6000:12.5, 4000::20 or 2800x2070:54::oak;"
        " may be repeated"
    ),
    metavar="SIZE[:COST[:SUPPLY[:MATERIAL[:NAME]]]]",
)
ROTATE = Field(
    key="rotate",
    label="Rotate",
    help="Items may be turned by 90 degrees",
    type=MayTurn(),
    default=False,
    is_variant=True,
    shortcuts=(Shortcut("--upright", UPRIGHT, "boxes may be turned, but keep this side up"),),
)
GUILLOTINE = Field(
    key="guillotine",
    label="Guillotine cuts",
    help="Every cut goes from edge to edge",
    type=Switch(),
    default=False,
    is_variant=True,
)
STAGES = Field(
    key="stages",
    label="Stages",
    help="The most stages of cuts, each across the last; trimming is free, and blank is no limit",
    type=WholeNumber("the number of stages", least=1),
    option_help="the most stages of edge-to-edge cuts; trimming a part is free",
    metavar="N",
)
FIRST_CUT = Field(
    key="first_cut",
    label="First cut",
    help="The direction of the first stage of cuts; by default each sheet may start either way",
    type=OneOf(
        (
            Alternative("", "either"),
            Alternative("horizontal", "horizontal"),
            Alternative("vertical", "vertical"),
        )
    ),
    default="",
)
SAW_RULES = (STAGES, FIRST_CUT)
KERF = Field(
    key="kerf",
    label="Kerf",
    help="The width of a cut, or a gap: lost between items, but not at the rim",
    type=Distance(),
    default=Length.of(0),
    option_help="the width of a cut, lost between items",
    metavar="K",
)
TRIM = Field(
    key="trim",
    label="Trim",
    help="Lost along each edge of a bin",
    type=Distance(),
    default=Length.of(0),
    metavar="T",
)
MIN_OFFCUT = Field(
    key="min_offcut",
    label="Keep rests from",
    help="The least size of a rest that is worth keeping, as in 300 or 400x150",
    type=LeastSize(),
    default=(),
    option_help="list the rests of at least this size, either way round",
    metavar="W[xH]",
)
UNIT = Field(
    key=fields.UNIT,
    label="Unit",
    help="What the numbers mean",
    type=OneOf((Alternative("", "none"), *(Alternative(unit, unit) for unit in UNITS))),
    default="",
    option_help="of the options and the result; other units are converted",
)
DEFECTS = replace(
    STOCK_DEFECTS,
    type=DefectListOrFile(),
    option_help="where no item may lie, as in '80x60+300+400 & 9x9+0+0'; or a table of defects",
    metavar="WxH+X+Y|FILE",
)
INSTANCE_FIELDS = (
    *(BIN, BINS, UNLIMITED, STOCK, ROTATE, GUILLOTINE, STAGES, FIRST_CUT),
    *(UNIT, KERF, TRIM, MIN_OFFCUT, DEFECTS),
)
"""The fields that an instance of any packing problem takes, in the order of files."""

# What boxes have in place of a switch

_ROTATE_BOXES = replace(
    ROTATE,
    label="Turning",
    help="How items may be turned, unless they have their own rule",
    type=RotationRule(tuple(Alternative(rule, capital(words)) for rule, words in PRESETS.items())),
)
_USUAL_RULES = ("fixed", "upright", "free", "width or height up", "height or depth up")
_OWN_ROTATE_BOXES = replace(
    OWN_ROTATE,
    help="How this box may be turned, whatever the instance says",
    type=RotationRule(
        alternatives=tuple(Alternative(rotation_of(words, 3), words) for words in _USUAL_RULES),
        typing_help="Or type the allowed ways: its own sides along x, y and z, as in whd dhw",
    ),
)

_BIN_SIDES = {
    "width": ("{} width", "Along x"),
    "height": ("Height", "Along y"),
    "depth": ("Depth", "Along z, from the back to the front"),
    "size": ("{} size", "What a bin holds"),
    "need 1": ("{} need 1", "What a bin holds of need 1, which runs across"),
    "need 2": ("Need 2", "What a bin holds of need 2, which runs up"),
}
"""The label and the help of each side of a bin. What the problem calls a bin goes into the gap."""


def instance_fields(rules: PackingRules) -> tuple[Field, ...]:
    """The fields that mean something in an instance of this problem, with its own labels."""
    optional = (
        (replace(BINS, is_required=True), rules.has_fixed_bins),
        (UNLIMITED, rules.chooses),
        (STOCK, rules.has_stock),
        (_ROTATE_BOXES if UPRIGHT in rules.rotations else ROTATE, rules.can_turn),
        (GUILLOTINE, rules.can_be_sawn),
        *((replace(field, needs=GUILLOTINE.key), rules.can_be_sawn) for field in SAW_RULES),
        *((field, rules.is_sawn) for field in SAW_RULES),
        (KERF, rules.has_losses),
        (TRIM, rules.has_losses),
        (MIN_OFFCUT, rules.has_offcuts),
    )
    return (_bin_field(rules), *(field for field, applies in optional if applies), UNIT)


def item_columns(rules: PackingRules) -> tuple[Field, ...]:
    """The fields that mean something in an item of this problem, in the order of a table."""
    sides = tuple(_side_field(side, capital(side), f"The item's {side}") for side in rules.sides)
    has_needs = rules.is_stacked and len(sides) > 1
    size = replace(SIZE, label="Needs" if has_needs else SIZE.label, type=Sides(sides))
    optional = (
        (COLOUR, rules.has_colours),
        (VALUE, rules.chooses),
        (QUANTITY, True),
        (_OWN_ROTATE_BOXES if UPRIGHT in rules.rotations else OWN_ROTATE, rules.can_turn),
        (GRAIN, rules.can_turn and rules.is_cut_from_material),
        (MATERIAL, rules.splits_by_material),
    )
    return (LABEL, size, *(field for field, applies in optional if applies))


def _bin_field(rules: PackingRules) -> Field:
    holder = capital(rules.counts if rules.has_stock else rules.holder)
    sides = []
    for side in rules.bin_sides:
        label, help = _BIN_SIDES[side]
        sides.append(_side_field(side, label.format(holder), help))
    return replace(BIN, label=holder, type=Sides(tuple(sides)))


def _side_field(side: str, label: str, help: str) -> Field:
    return Field(key=side, label=label, help=help, type=Distance(), is_required=True)
