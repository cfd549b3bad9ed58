"""Runs a file command as the shell would, but in this process."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from django.core.management import CommandError, call_command


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def totals(self):
        return {key: self.json[key] for key in ("feasible", "cost", "hard", "soft")}


def examplan(*arguments):
    status, out, err = 0, io.StringIO(), io.StringIO()
    try:
        with redirect_stdout(out), redirect_stderr(err):
            call_command(*map(str, arguments))
    except CommandError as error:
        status = error.returncode
        err.write(str(error))
    except SystemExit as ending:
        status = ending.code
    return Outcome(status, out.getvalue(), err.getvalue())
