"""No bin moves in the window, whatever is edited; and the grid is where the drags snap."""

from dataclasses import replace
from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtWidgets import QApplication

import packviz
from packviz import Instance
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.restart import mended
from packviz.packing.spots import Spot
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.instance import with_warnings
from tests.examples import sample

A, B, C, D = map(Piece, range(4))
FLAT_SAMPLES = {
    "rectangles": 1,
    "lengths": 20,
    "colours": 27,
    "vectors": 30,
    "knapsack": 33,
    "rods": 37,
    "sheets": 39,
    "strips": 40,
    "guillotine": 46,
}


def edit(user, instance, layout=None):
    user.document_model.open_document(Document(instance, None, layout))
    user.state.mode.set_editing(True)
    QApplication.processEvents()
    return user.window.editors.current


def canvas_of(user):
    return user.window.editor_stack.page.viewer


def frames(user):
    """The rectangle of each bin and of each free place in the window, by its number."""
    for _ in range(3):  # A change of size takes a round for each layout that it passes.
        QApplication.processEvents()
    canvas = canvas_of(user)
    corner = QPointF(canvas.mapTo(user.window, QPoint()))
    return {
        shape.number: tuple(round(x, 3) for x in shape.rect.translated(corner).getRect())
        for shape in canvas.picture.scene.bins
    }


def lower_left_corners(rects):
    return sorted((left, round(top + height, 1)) for left, top, _, height in rects.values())


def frame_of(user, piece):
    return frames(user)[user.document_model.draft.spots[piece].bin]


@pytest.fixture
def three_bins(user):
    """Items 1 to 3 each in a bin of 100 x 100, and item 4 in the tray."""
    draft = PackingDraft.of(Instance((100, 100), [(40, 30), (20, 50), (30, 30), (20, 20)]))
    draft = draft.moved({piece: Spot(piece.item + 1, (0, 0)) for piece in (A, B, C)})
    edit(user, draft.instance, draft.layout)
    return user


@pytest.mark.parametrize("problem", FLAT_SAMPLES)
def test_no_edit_and_no_message_moves_a_bin(user, problem):
    instance = packviz.read(sample(FLAT_SAMPLES[problem]))[0]
    editor = edit(user, instance, mended(PackingDraft.of(instance), Control()))
    page = user.window.editor_stack.page
    before = frames(user)

    def select_one():
        editor.select([editor.draft.layout.bins[-1].placements[-1].piece])

    def shrink():
        item = editor.draft.instance.items[0]
        editor.set_item(0, replace(item, size=[x.value * Fraction(7, 8) for x in item.size]))

    def warn():
        old = editor.draft.instance
        warned = replace(old, description=with_warnings(old.description, ["Row 3 is odd"] * 4))
        editor.apply("paste", replace(editor.draft, instance=warned))
        assert user.window.warning_bar.isVisible()

    def use_the_spare_bin():
        select_one()
        if editor.places.spare_bins:
            editor.to_next_bin()

    changes = {
        "add many": lambda: [editor.add() for _ in range(40)],
        "use the spare bin": use_the_spare_bin,
        "unpack": lambda: (select_one(), editor.unpack()),
        "undo": lambda: user.document_model.history.undo(),
        "resize, with finer ticks": shrink,
        "delete": lambda: (select_one(), editor.delete()),
        "warning": warn,
        "banner": lambda: user.state.messages.show_error("A long message.\n" * 5),
        "verdict": lambda: page.verdict.setText("A long verdict. " * 60),
        "buttons": lambda: (page.buttons["use-best"].show(), page.make_room.show()),
        "best found": lambda: (page.best.setText("best found 3"), page.best.show()),
    }
    for name, change in changes.items():
        change()
        after = frames(user)
        assert after.keys() == before.keys(), name
        if editor.problem.has_stock:  # An emptied place is drawn as large as the largest stock.
            assert after[1] == before[1], name
            assert lower_left_corners(after) == lower_left_corners(before), name
        else:
            assert sorted(after.values()) == sorted(before.values()), name


def test_drawing_into_every_place_moves_nothing_and_then_room_is_offered(user):
    user.press("Ctrl+N")
    before = frames(user)
    make_room = user.window.editor_stack.page.make_room
    for number in before:
        assert not make_room.isVisible()
        user.drag(user.point_in(number, 5, 5), user.point_in(number, 95, 95))
        assert frames(user) == before
    assert len(user.document_model.draft.layout.bins) == len(before) == 3
    assert make_room.isVisible() and user.window.commands["fit"].isEnabled()
    user.click(make_room)
    assert len(frames(user)) == 5
    assert not make_room.isVisible() and not user.window.commands["fit"].isEnabled()


def test_an_emptied_bin_leaves_its_place_free_until_all_is_shown(three_bins):
    user = three_bins
    before = frames(user)
    user.drag(user.centre_of(0), user.point_in(3, 70, 70))
    assert len(user.document_model.draft.layout.bins) == 2
    assert (frame_of(user, B), frame_of(user, C)) == (before[2], before[3])
    assert frames(user)[3] == before[4]  # The spare bin.
    user.press("Ctrl+Z")
    assert frames(user) == before
    user.press("Ctrl+Shift+Z")
    assert frame_of(user, B) == before[2]
    user.press("Ctrl+0")
    assert frame_of(user, B) == min(frames(user).values(), key=lambda rect: (rect[1], rect[0]))


def test_deleting_and_pinning_leave_the_other_bins_and_a_free_place_takes_an_item(three_bins):
    user = three_bins
    editor = user.window.editors.current
    before = frames(user)
    editor.select([A])
    editor.delete()  # The other items move up a row.
    editor.select([A])
    editor.pin()
    assert (frame_of(user, A), frame_of(user, B)) == (before[2], before[3])
    (free,) = (number for number, rect in frames(user).items() if rect == before[1])
    user.drag(user.centre_of(2), user.point_in(free, 50, 50))
    assert [frame_of(user, piece) for piece in (C, A, B)] == [before[1], before[2], before[3]]


def test_bins_that_no_longer_fit_are_all_brought_into_view(user):
    editor = edit(user, Instance((100, 100), [(51, 51)] * 20))
    assert len(frames(user)) < 20
    spots = {Piece(row): Spot(row + 1, (0, 0)) for row in range(20)}
    editor.apply("move", editor.draft.moved(spots))
    assert len(frames(user)) > 20


def grid_lines(user, bin):
    """The grid's lines in a bin: the x of the upright ones, and the y of the level ones."""
    picture = canvas_of(user).picture
    plan = next(plan for plan in picture.plans if plan.bin == bin)
    lines = [line for line in picture.scene.grid_lines if plan.frame.contains(line.center())]
    scale = user.document_model.instance.scale
    across = [plan.measure(line.p1())[0] / scale for line in lines if not line.dx()]
    up = [plan.measure(line.p1())[1] / scale for line in lines if not line.dy()]
    return across, up


def test_the_grid_is_drawn_where_a_drag_snaps_and_says_its_step(three_bins):
    user = three_bins
    user.window.editors.current.set_grid(Fraction(25, 2))
    multiples = pytest.approx([12.5 * n for n in range(1, 8)])
    assert grid_lines(user, 4) == (multiples, multiples)
    assert canvas_of(user).picture.meaning == "grid 12.5"
    user.drag(user.centre_of(3), user.point_in(4, 45, 74))
    assert user.document_model.draft.spots[D].position == (37.5, 62.5)
    user.press("G")
    assert grid_lines(user, 4) == ([], []) and not canvas_of(user).picture.meaning


def test_a_fine_grid_shows_some_of_its_lines_and_all_once_zoomed(three_bins):
    canvas = canvas_of(three_bins)
    assert canvas.picture.meaning == "grid 1, with a line every 5"
    assert grid_lines(three_bins, 1)[0] == pytest.approx(list(range(5, 100, 5)))
    canvas.zoom_by(8, QPointF(three_bins.point_in(1, 50, 50)))
    across, _ = grid_lines(three_bins, 1)
    assert canvas.picture.meaning == "grid 1"
    assert across == pytest.approx(list(range(round(across[0]), round(across[-1]) + 1)))


@pytest.mark.parametrize("dark", [False, True])
def test_the_grid_is_faint_but_visible_in_both_themes(three_bins, dark):
    user = three_bins
    user.window.theme.set_dark(dark)
    user.window.editors.current.set_grid(Fraction(50))
    image = canvas_of(user).grab().toImage()
    on_a_line = user.point_in(4, 50, 25)
    floor = user.window.theme.palette.floor.lightness()
    around = [image.pixelColor(on_a_line + QPoint(x, 0)).lightness() for x in range(-2, 3)]
    differences = sorted(abs(lightness - floor) for lightness in around)
    assert differences[-2] == 0 and 10 < differences[-1] < 40


def test_without_the_side_panel_a_warning_moves_nothing_and_is_one_click_away(three_bins):
    user = three_bins
    editor = user.window.editors.current
    button = user.window.editor_stack.page.warnings
    user.press("Ctrl+2")
    before = frames(user)
    assert not button.isVisible()
    warned = replace(editor.draft.instance, description=with_warnings("", ["Row 3 is odd"]))
    editor.apply("paste", replace(editor.draft, instance=warned))
    assert frames(user) == before and button.isVisible()
    user.click(button)
    assert "Row 3 is odd" in user.window.warning_bar.text and not button.isVisible()
    user.press("Ctrl+2", "Ctrl+L", "Ctrl+2")
    assert "Row 3 is odd" in user.window.warning_bar.text


def test_settle_stays_in_its_place_when_other_buttons_come(user):
    edit(user, Instance((10, 10, 10), [(5, 5, 5)] * 3))
    page = user.window.editor_stack.page
    frames(user)
    before = page.buttons["settle"].pos()
    user.press("F5")
    user.wait_for_the_end()
    frames(user)
    assert page.improve.isVisible() and page.buttons["settle"].pos() == before
