"""The Steps submenu: the ways through the steps of a run."""

from packviz.gui.classroom.presenter import Presenter
from packviz.gui.common.command import Command, Group, in_submenu, only_if
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController


def steps_menu(
    playback: Playback, mode: ModeModel, controller: RunController, presenter: Presenter
) -> list[Group]:
    """The groups of the Steps submenu, none of which works in the editor."""
    groups = [
        _stepping(playback, controller),
        _jumping(playback),
        _in_and_out(playback, presenter),
        _speed(playback),
    ]
    return in_submenu("S&teps", only_if(lambda: not mode.editing, groups))


def _stepping(playback: Playback, controller: RunController) -> Group:
    """The commands that play the steps, or go to the next one or to either end."""

    def can_start() -> bool:
        return not controller.has_steps and not playback.history.steps and controller.can_solve

    return [
        Command(
            name="play",
            text="&Play",
            keys="Space",
            help="Play the steps, or pause; solves first if need be",
            do=controller.play_or_pause,
            enabled=lambda: controller.can_solve or controller.has_a_trace or playback.playing,
            ends_typing=True,
        ),
        Command(
            name="first",
            text="F&irst",
            keys="Home",
            help="Go to the first step",
            do=lambda: playback.go_to(0),
            enabled=lambda: playback.history.has_previous,
        ),
        Command(
            name="back",
            text="&Back",
            keys="Left",
            help="One step back",
            do=lambda: playback.go_by(-1),
            enabled=lambda: playback.history.has_previous,
        ),
        Command(
            name="forward",
            text="&Forward",
            keys="Right",
            help="One step forward",
            do=controller.forward,
            enabled=lambda: playback.history.has_next or can_start(),
        ),
        Command(
            name="last",
            text="&Last",
            keys="End",
            help="Go to the last step, and keep up with the solver",
            do=controller.to_the_end,
            enabled=lambda: playback.history.has_next or can_start() or playback.growing,
        ),
    ]


def _jumping(playback: Playback) -> Group:
    """The commands that go to a step that matters."""
    return [
        Command(
            name="previous-milestone",
            text="P&revious milestone",
            keys="Shift+Left",
            help="Back to the last sign on the timeline",
            do=lambda: playback.go_to(playback.history.previous_milestone()),
            enabled=lambda: playback.history.has_previous,
        ),
        Command(
            name="next-milestone",
            text="&Next milestone",
            keys="Shift+Right",
            help="On to the next sign on the timeline",
            do=lambda: playback.go_to(playback.history.next_milestone()),
            enabled=lambda: playback.history.has_next,
        ),
        Command(
            name="best",
            text="Go to the b&est",
            keys="B",
            help="Go to the step that found the best solution",
            do=lambda: playback.go_to(playback.history.best()),
            enabled=lambda: playback.history.best() not in (None, playback.history.position),
        ),
        Command(
            name="skip",
            text="&Skip the opening",
            keys="S",
            help="Skip the easy merges of one-item bins",
            do=lambda: playback.go_to(playback.history.after_opening()),
            enabled=lambda: playback.history.after_opening(),
        ),
    ]


def _in_and_out(playback: Playback, presenter: Presenter) -> Group:
    """The commands that enter and leave an inner run or a preview."""
    return [
        Command(
            name="into",
            text="Step in&to",
            keys="I",
            help="Watch the heuristic pack the items of this move",
            do=playback.step_into,
            enabled=lambda: playback.opener,
        ),
        Command(
            name="out",
            text="Step &out",
            keys="O",
            help="Return from a preview or a heuristic",
            do=playback.step_out,
            enabled=lambda: playback.preview or playback.is_inside,
        ),
        Command(
            name="leave",
            text="Lea&ve",
            keys="Esc",
            help="End the presentation, or else step out",
            do=lambda: presenter.switch(False) if presenter.on else playback.step_out(),
            enabled=lambda: presenter.on or playback.preview or playback.is_inside,
        ),
    ]


def _speed(playback: Playback) -> Group:
    """The commands that change how fast the steps are played."""
    return [
        Command(
            name="faster",
            text="F&aster",
            keys="+ =",
            help="Play faster",
            do=lambda: playback.set_speed(playback.speed + 1),
        ),
        Command(
            name="slower",
            text="Slo&wer",
            keys="-",
            help="Play slower",
            do=lambda: playback.set_speed(playback.speed - 1),
        ),
    ]
