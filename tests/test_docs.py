import re
import runpy
from pathlib import Path

from support import DECKS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def test_the_card_reference_is_current():
    generated = runpy.run_path(ROOT / "docs" / "generate.py")["card_reference"]()
    assert (ROOT / "docs" / "cards.md").read_text(encoding="utf-8") == generated, "run make docs"


def test_the_sheet_reference_is_current():
    generated = runpy.run_path(ROOT / "docs" / "generate.py")["sheet_reference"]()
    assert (ROOT / "docs" / "sheets.md").read_text(encoding="utf-8") == generated, "run make docs"


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    for page in PAGES:
        for file, anchor in re.findall(
            r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {file}#{anchor}"


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    (tmp_path / "decks").symlink_to(DECKS)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], {})
    assert "The system is up" in capsys.readouterr().out
    assert (tmp_path / "report.html").exists()
