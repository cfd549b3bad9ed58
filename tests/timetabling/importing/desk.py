"""Drives the import pages as an office user does."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.fixtures import client_of


class Desk:
    """One user's way through the import pages of one term."""

    def __init__(self, user, term, on_commit):
        self.client, self.term, self.on_commit = client_of(user), term, on_commit

    def url(self, name, *more):
        return reverse(name, args=[self.term.code, *more])

    def post(self, url, data):
        with self.on_commit(execute=True):
            reply = self.client.post(url, data)
        return self.client.get(reply.url, follow=True) if reply.status_code == 302 else reply

    def drop(self, text, name="export.csv", mode="update"):
        file = SimpleUploadedFile(name, text.encode())
        return self.post(self.url("import"), {"files": file, "mode": mode}).text

    @property
    def upload(self):
        return self.term.uploads.first()

    def act(self, action, **data):
        data = {"action": action, "token": self.upload.token, **data}
        return self.post(self.url("upload", self.upload.pk), data).text

    def answer(self, **data):
        sheet = self.upload.preview["sheets"][0]
        data = {name.replace("_", "-") if name[-1].isdigit() else name: data[name] for name in data}
        return self.act("answer", **{"sheet": sheet["name"], "table": sheet["table"], **data})
