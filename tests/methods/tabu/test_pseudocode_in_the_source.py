"""A student can read the unified search beside its pseudocode, in its loop and its scan."""

import inspect
import re

from packviz.methods.tabu import scan, unified_search


def test_the_loop_and_the_scan_quote_each_line_of_the_pseudocode_once():
    source = inspect.getsource(unified_search) + inspect.getsource(scan)
    quoted = re.findall(r"^ *# > (.*)$", source, re.MULTILINE)
    assert sorted(quoted) == sorted(line.text for line in unified_search.PSEUDOCODE)
