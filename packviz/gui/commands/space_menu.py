"""The 3D submenu: the ways to look at boxes."""

from collections.abc import Callable

from packviz.drawing.picture import AnyPicture
from packviz.drawing.picture_registry import is_3d
from packviz.drawing.viewpoint import Angle, Mode
from packviz.gui.common.command import Command, Group, in_submenu, only_if, shown_if
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.viewpoint_model import ViewpointModel

ORBIT_DEGREES = 15


def space_menu(
    document_model: DocumentModel,
    viewpoint_model: ViewpointModel,
    picture: Callable[[], AnyPicture],
) -> list[Group]:
    """The groups of the 3D submenu. `picture` gives the picture that is in view."""
    on_the_solid = [_solid(viewpoint_model, picture), _orbiting(viewpoint_model)]
    on_the_layers = [_cutting(viewpoint_model, picture)]
    groups = [
        _views(viewpoint_model),
        *only_if(lambda: viewpoint_model.viewpoint.mode is not Mode.LAYERS, on_the_solid),
        *only_if(lambda: viewpoint_model.viewpoint.mode is not Mode.SOLID, on_the_layers),
    ]
    return in_submenu("3&D", shown_if(lambda: is_3d(document_model.instance), groups))


def _views(viewpoint_model: ViewpointModel) -> Group:
    """The choice between the solid, the layers and both."""

    def mode(wanted: Mode, text: str, keys: str, help: str) -> Command:
        return Command(
            name=wanted.value,
            text=text,
            keys=keys,
            help=help,
            do=lambda: viewpoint_model.set(mode=wanted),
            checked=lambda: viewpoint_model.viewpoint.mode is wanted,
        )

    return [
        mode(Mode.SOLID, "&Solid", "Ctrl+4", "One bin to turn about, beside all the others"),
        mode(Mode.LAYERS, "&Layers", "Ctrl+5", "Each bin's layers as plans, with a side view"),
        mode(Mode.BOTH, "&Both", "Ctrl+6", "One bin as a solid, beside the layers of all"),
    ]


def _solid(viewpoint_model: ViewpointModel, picture: Callable[[], AnyPicture]) -> Group:
    """The commands that choose the bin that is drawn large, and open it up."""
    return [
        Command(
            name="next-focus",
            text="&Next bin",
            keys="F",
            help="Show the next bin large; a click on one does too",
            do=lambda: viewpoint_model.next_focus(picture(), 1),
        ),
        Command(
            name="previous-focus",
            text="Pre&vious bin",
            keys="Shift+F",
            help="Show the bin before it large",
            do=lambda: viewpoint_model.next_focus(picture(), -1),
        ),
        Command(
            name="explode",
            text="E&xplode",
            keys="X",
            help="Pull the layers apart, or close them up",
            do=lambda: viewpoint_model.set(
                explode=0.0 if viewpoint_model.viewpoint.explode else 0.7
            ),
            checked=lambda: viewpoint_model.viewpoint.explode > 0,
        ),
        Command(
            name="peel",
            text="&Peel",
            keys="T ]",
            help="Take the top item away",
            do=lambda: viewpoint_model.peel(picture(), 1),
        ),
        Command(
            name="unpeel",
            text="Put b&ack",
            keys="Shift+T [",
            help="Put the last one back",
            do=lambda: viewpoint_model.peel(picture(), -1),
            enabled=lambda: viewpoint_model.viewpoint.peel,
        ),
    ]


def _orbiting(viewpoint_model: ViewpointModel) -> Group:
    """The commands that turn the solid."""

    def orbit(way: str, key: str, right: int, up: int) -> Command:
        return Command(
            name=f"orbit-{key}",
            text=f"Orbit {way}",
            keys=f"Alt+{key}",
            help="A drag on the solid does too",
            do=lambda: viewpoint_model.orbit(ORBIT_DEGREES * right, ORBIT_DEGREES * up),
        )

    return [
        orbit("l&eft", "Left", right=-1, up=0),
        orbit("&right", "Right", right=1, up=0),
        orbit("&up", "Up", right=0, up=1),
        orbit("&down", "Down", right=0, up=-1),
        Command(
            name="front",
            text="Usual an&gle",
            keys="Alt+Home",
            help="Look as at first, with all items in place",
            do=lambda: viewpoint_model.set(angle=Angle(), explode=0.0, peel=0.0),
        ),
    ]


def _cutting(viewpoint_model: ViewpointModel, picture: Callable[[], AnyPicture]) -> Group:
    """The commands that move a cut through all bins."""
    return [
        Command(
            name="cut",
            text="&Cut all bins",
            keys="K",
            help="Cut every bin at one level, in place of its layers",
            do=lambda: viewpoint_model.set(cut=not viewpoint_model.viewpoint.cut),
            checked=lambda: viewpoint_model.viewpoint.cut,
        ),
        Command(
            name="axis",
            text="Cu&t along the next axis",
            keys="Shift+K",
            help="Height, depth or width",
            do=viewpoint_model.next_axis,
        ),
        Command(
            name="cut-on",
            text="Cut &further on",
            keys=".",
            help="To the next level where an item starts or ends",
            do=lambda: viewpoint_model.next_face(picture(), 1),
        ),
        Command(
            name="cut-back",
            text="Cut furt&her back",
            keys=",",
            help="To the level before",
            do=lambda: viewpoint_model.next_face(picture(), -1),
        ),
    ]
