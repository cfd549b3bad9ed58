import time

from tests.fixtures import PASSWORD
from timetabling.models import User
from timetabling.operating.administrator import setup_link

FORM = {"username": "first", "password1": PASSWORD, "password2": PASSWORD}


def test_a_missing_wrong_or_old_token_creates_nobody(db, client, monkeypatch):
    with monkeypatch.context() as patch:
        two_days_ago = time.time() - 2 * 86400
        patch.setattr(time, "time", lambda: two_days_ago)
        old = setup_link()
    for link in ("/setup/", f"{setup_link()}x", old):
        assert client.post(link, FORM).status_code == 404
    assert not User.objects.exists()


def test_the_link_works_once_and_wants_a_good_password(db, client):
    link = setup_link()
    assert "too common" in client.post(link, FORM | dict.fromkeys(FORM, "password")).text
    client.post(link, FORM)
    assert client.post(link, FORM | {"username": "second"}).status_code == 404
    assert User.objects.get().is_superuser
