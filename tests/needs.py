"""What a test may need from its machine, and what happens when that is absent."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
DATA = SHARED / "data"

needs_shared = pytest.mark.skipif(not DATA.is_dir(), reason="the research data is not here")


def missing(what):
    """Skip on a developer's machine; fail in CI, which must have everything."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def program(*names, path=None):
    """The first of these programs that is installed."""
    for name in names:
        if found := shutil.which(name, path=path):
            return found
    return missing(names[0])


def referee(instance, solution, *options):
    """The independent scorer's verdict: feasible, cost, hard and soft."""
    command = [sys.executable, SHARED / "tools" / "referee", instance, solution, *map(str, options)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)
