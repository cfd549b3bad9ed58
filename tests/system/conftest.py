import pytest

from tests import services
from tests.system.site import Site


@pytest.fixture(scope="session")
def postgres():
    with services.postgres() as server:
        yield server


@pytest.fixture(scope="session")
def redis():
    with services.redis() as server:
        yield server


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    """A site on SQLite with a published term. Nothing changes it: others restore its `backup`."""
    with Site(tmp_path_factory.mktemp("original")) as site:
        site.do("populate")
        site.backup = site.folder / "backup.zip"
        site.run("backup", site.backup)
    return site
