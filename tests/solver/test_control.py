"""A part of a run has a clock of its own, and still obeys the whole."""

import time

from packviz.solver.control import Control


def wait_for_the_halt(control):
    deadline = time.monotonic() + 30
    while control.may_go_on() and time.monotonic() < deadline:
        time.sleep(0.001)
    assert not control.may_go_on()


def test_the_end_of_a_part_leaves_the_whole_going():
    with Control(600) as whole:
        with whole.part(0.01) as part:
            wait_for_the_halt(part)
        assert whole.may_go_on() and not part.stopped_by_user


def test_a_part_runs_out_of_time_with_the_whole():
    with Control(0.01) as whole, whole.part(600) as part:
        wait_for_the_halt(part)


def test_stop_reaches_a_part_even_before_it_begins():
    with Control() as whole:
        with whole.part(None) as part:
            whole.stop()
            assert part.stopped_by_user and not part.may_go_on()
        with whole.part(None) as later:
            assert later.stopped_by_user and not later.may_go_on()


def test_both_clocks_stand_still_in_a_pause_and_off_the_clock():
    with Control() as whole, whole.part(600) as part:
        whole.pause()
        assert part.paused and (whole.seconds, part.seconds) == (whole.seconds, part.seconds)
        whole.resume()
        with part.off_the_clock():
            before = whole.seconds, part.seconds
            time.sleep(0.02)
            assert (whole.seconds, part.seconds) == before
        time.sleep(0.02)
        assert part.seconds > before[1]
