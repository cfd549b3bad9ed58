import logging

from timetabling.logs import PrivateFormatter


def test_an_address_is_logged_as_its_route(client, db, caplog):
    caplog.handler.setFormatter(PrivateFormatter())
    client.get("/no-such-page/secret-token")
    client.get("/account/sso/secret-token/")
    assert "secret-token" not in caplog.text
    assert "/account/sso/<provider_id>/" in caplog.text


def test_an_exception_is_logged_without_its_text(caplog):
    caplog.handler.setFormatter(PrivateFormatter())
    student = "0012345"
    try:
        int(f"student {student}")
    except ValueError as error:
        logging.getLogger(__name__).exception("A task raised %r", error)
    assert student not in caplog.text
    assert "ValueError" in caplog.text
    assert "test_logs.py" in caplog.text
