"""Pages, as text. tests/browser/ opens them."""

import hashlib
import html
import re

import pytest

import sparedeck
from sparedeck.engines.estimates import Estimate
from sparedeck.formats.wording import dollars, estimate, number, percent

from support import SAMPLES, invoke
from support.pages import FLOAT, KINDS, MARKUP, page, result


@pytest.mark.parametrize("kind", KINDS)
def test_a_page_opens_with_its_answer_and_refers_to_nothing(kind):
    text = page(kind)
    places = [text.index(part) for part in ('class="answer', "printer listing", "<footer>")]
    assert places == sorted(places)
    assert not re.search(r'https?:|<script|<link|@import|(src|href)="(?!#|data:)|url\((?!#)', text)
    assert not re.search(r">[^<]*\b(nan|None|Estimate)\b", text[text.index("<body>") :])


def test_warnings_come_before_charts_and_provenance_comes_last():
    text = page("tiger-run")
    assert text.index('class="answer') < text.index("--corrected") < text.index("<svg")
    footer = text[text.index("<footer>") :]
    checksum = hashlib.sha256(SAMPLES["tiger"].read_bytes()).hexdigest()
    assert all(
        part in footer for part in (checksum, "--missions 30", "1234", sparedeck.__version__)
    )


def test_text_from_a_deck_stays_text():
    assert MARKUP not in page("markup")
    assert page("markup").count(html.escape(MARKUP)) >= 5
    assert MARKUP not in result("markup")._repr_html_()


def boxes(kind):
    found = re.findall(r'92% (\d+)%\)">\s*<b>(.*?)</b><span>([\d.]+)%', page(kind))
    return [(name, float(share), int(lightness)) for lightness, name, share in found]


def test_the_block_diagram_is_shaded_by_each_parts_share_of_downtime():
    parts = result("redundant").frame("parts")
    shares = sorted((share for _, share, _ in boxes("redundant")), reverse=True)
    assert shares == pytest.approx(sorted(parts.percent_of_unavailability, reverse=True), abs=0.051)
    lightness = [box[2] for box in sorted(boxes("redundant"), key=lambda box: box[1])]
    assert lightness[0] == max(lightness) > min(lightness) == lightness[-1]
    assert page("redundant").count("needs 1 of 2") == 6


def test_a_studys_diagram_has_its_names():
    assert "Pumping: needs 2 of 3" in page("study")
    assert "Reverse osmosis unit" in [name for name, *_ in boxes("study")]
    assert "standby" in page("study")


def test_2000_parts_are_drawn_as_the_worst_and_the_rest():
    drawn = boxes("2000-parts")
    parts = result("2000-parts").frame("parts")
    assert len(drawn) <= 120
    assert parts.name[parts.unavailability.idxmax()] in [name for name, *_ in drawn]
    assert sum(share for _, share, _ in drawn) == pytest.approx(100, abs=0.05 * len(drawn))
    assert len(page("2000-parts")) < 3_000_000


def test_a_verify_page_marks_the_figure_that_differs(tmp_path):
    printout = FLOAT.with_suffix(".txt").read_text()
    figure = re.findall(r"\.\d{4}", printout)[-1]
    before, _, after = printout.rpartition(figure)
    (tmp_path / "a.txt").write_text(f"{before}.1234{after}")
    text = sparedeck.verify(FLOAT, tmp_path / "a.txt").text("html")
    assert re.findall(r'<mark class="mark1" title[^>]*>0?(.*?)</mark>', text) == [".1234"]


def test_the_suffix_selects_a_page_and_another_that_disagrees_gets_a_note(tmp_path):
    def run(name, *more):
        said = invoke("amc-float", "run", FLOAT, "-o", tmp_path / name, *more).stderr
        return (tmp_path / name).read_bytes(), "suits its name" in said

    listing = invoke("amc-float", "run", FLOAT).stdout_bytes
    assert run("a.HTML") == (page("amc-float-run").encode(), False)
    assert run("a.json") == run("a.html", "--format", "listing") == (listing, True)
    assert run("a.txt") == run("a.out") == (listing, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (number(0.999946), "0.999946"),
        (number(2.4), "2.4"),
        (number(0.50004), "0.5000"),
        (number(12345.6), "12,346"),
        (number(3.2e-9), "3.2e-09"),
        (estimate(Estimate(0.80712, 0.0107)), "0.807 ± 0.021"),
        (estimate(Estimate(1234.5, 100)), "1,234 ± 196"),
        (percent(Estimate(0.80712, 0.0107)), "80.7% ± 2.1%"),
        (dollars(-12.5), "-$12.50"),
    ],
)
def test_figures_in_words(text, expected):
    assert text == expected
