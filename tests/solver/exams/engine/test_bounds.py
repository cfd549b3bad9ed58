import os
import subprocess
import sys
from pathlib import Path

from tests.needs import ROOT


def test_no_kernel_indexes_outside_an_array():
    """Bounds checking is chosen when Numba loads, so it takes a process of its own."""
    tests = Path(__file__).with_name("test_running_cost.py")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", tests],
        cwd=ROOT,
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
