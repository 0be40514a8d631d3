"""This checkout beside the last release, which is taken from git and run in a process of its own."""

import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import release_calls
from benchmarks.timing import Row

RELEASE, _COMMIT = "0.2.0", "6c08395"
_TURNS = 15
_ROOT = Path(__file__).parents[1]


def _timer(package: str | Path) -> "subprocess.Popen[str]":
    command, pipe = [sys.executable, "-P", release_calls.__file__], subprocess.PIPE
    environment = {**os.environ, "PYTHONPATH": str(package)}
    return subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True)


def _seconds(timer: "subprocess.Popen[str]", call: str) -> float:
    assert timer.stdin
    assert timer.stdout
    print(call, file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def all_times() -> dict[str, tuple[float, float]]:
    """For each call, our time and the release's in the turn of median ratio, as the machine's speed drifts."""
    archive = subprocess.check_output(["git", "archive", _COMMIT, "hydroxl"], cwd=_ROOT)
    with ExitStack() as stack:
        folder = stack.enter_context(TemporaryDirectory())
        stack.enter_context(tarfile.open(fileobj=BytesIO(archive))).extractall(folder, filter="data")
        ours, theirs = (stack.enter_context(_timer(package)) for package in (_ROOT, folder))
        turns = {
            call: [(_seconds(ours, call), _seconds(theirs, call)) for _ in range(_TURNS)]
            for call in release_calls.CHECKS | release_calls.OTHERS
        }
    return {
        call: sorted(pairs, key=lambda pair: pair[0] / pair[1])[_TURNS // 2] for call, pairs in turns.items()
    }


def beside_release() -> Iterator[Row]:
    for call, times in all_times().items():
        if call in release_calls.CHECKS:
            yield Row(f'HT_CHECK "all", {call}', RELEASE, *times, -0.67)
        else:
            yield Row(call, RELEASE, *times, -1.1)
