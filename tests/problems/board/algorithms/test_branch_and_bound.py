"""The tree of the branch and bound for boards."""

from itertools import pairwise

import packviz
from packviz.solver.tree import NodeStatus, path_to
from tests.problems.board.boards import SECTION_9_1_7, random_board


def nodes_of(board, bound="ub2"):
    *_, last = packviz.steps(board, algorithm="branch-and-bound", bound=bound)
    return last.story.branch().tree.nodes


def test_it_goes_depth_first_and_never_below_a_dead_end():
    for seed in range(40):
        for earlier, node in pairwise(nodes_of(random_board(seed))):
            assert node.parent.parent is None or node.parent in path_to(earlier), seed
            assert node.parent.status in (NodeStatus.OPEN, NodeStatus.SOLVED), seed


def test_it_takes_the_rightmost_interval_first():
    nodes = nodes_of(SECTION_9_1_7)
    assert [node.interval.start for node in nodes if node.parent is nodes[1]] == [100, 45]


def test_a_bound_saves_nodes():
    assert len(nodes_of(SECTION_9_1_7)) < len(nodes_of(SECTION_9_1_7, bound="none"))
