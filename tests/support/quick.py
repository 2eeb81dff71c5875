"""`--quick`: every file's cheap tests, told by what they do, so that none needs a mark or a clock.

- Of a file's tests that start a process, only the first runs.
- A test is stopped, and its further cases with it, once it has read more than `MOST_TEXT`.
- Tests that Hypothesis drives, or that are marked `slow`, do not run.
"""

import subprocess

import pytest

from mpl_core.text.source import Source

MOST_TEXT = 30_000
"""In characters of MPL: about twenty examples, or a quarter of a second."""
LEFT_OUT = "left out by --quick"


class Quick:
    def __init__(self):
        self._first_to_start_a_process = {}
        """By file."""
        self._stopped = set()

    @pytest.fixture(autouse=True)
    def _stop_a_costly_test(self, request):
        test = request.node
        function = test.nodeid.partition("[")[0]
        is_marked = any(map(test.get_closest_marker, ("slow", "hypothesis")))
        if is_marked or function in self._stopped:
            pytest.skip(LEFT_OUT)
        start_process, make_source, read = subprocess.Popen.__init__, Source.__init__, 0

        def start_if_first(*arguments, **options):
            if self._first_to_start_a_process.setdefault(test.path, test) is not test:
                pytest.skip(LEFT_OUT)
            start_process(*arguments, **options)

        def make_if_little(source, text, *arguments, **options):
            nonlocal read
            read += len(text)
            if read > MOST_TEXT:
                self._stopped.add(function)
                pytest.skip(LEFT_OUT)
            make_source(source, text, *arguments, **options)

        with pytest.MonkeyPatch.context() as patches:
            patches.setattr(subprocess.Popen, "__init__", start_if_first)
            patches.setattr(Source, "__init__", make_if_little)
            yield
