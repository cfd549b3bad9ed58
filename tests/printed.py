"""What a person would read on a page or in a PDF."""

import html
import re
import subprocess

from tests.needs import program


def words_of(response):
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def pdf_text(content):
    command = [program("pdftotext"), "-layout", "-", "-"]
    done = subprocess.run(command, input=content, capture_output=True, check=True)
    return " ".join(done.stdout.decode().split())
