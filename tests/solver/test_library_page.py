import re

from tests.needs import ROOT


def test_the_example_prints_what_the_page_shows(capsys):
    page = (ROOT / "docs" / "library.md").read_text()
    code, printed = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)[:2]
    exec(code, {})
    assert capsys.readouterr().out == printed
