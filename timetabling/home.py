"""The data folder of an installation that has no database server."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def home_folder() -> Path:
    chosen = os.environ.get("EXAMPLAN_HOME") or "~/.local/share/examplan"
    return Path(chosen).expanduser().absolute()


def stored_secret_key(home: Path) -> str:
    """The key kept in `home`, generated on first use."""
    path = home / "secret-key"
    if not path.exists():
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()
