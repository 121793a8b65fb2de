import json
import math

from sparedeck.engines.estimates import Estimate
from sparedeck.formats.cards.listing import Listing, incidental, simulated
from sparedeck.formats.pages.charts import Bars
from sparedeck.formats.pages.plotting import draw
from sparedeck.formats.report import csv_text, json_text


def test_carriage_control_is_rendered_or_kept_and_marks_never_print():
    listing = Listing()
    listing.page("TITLE  ")
    listing.line(f"X{simulated(' 1.0')}{incidental(' 7')}")
    listing.double("Y")
    listing.page("Z")
    assert listing.render() == "TITLE\nX 1.0 7\n\nY\n\nZ\n"
    assert listing.render(asa=True) == "1TITLE\n X 1.0 7\n0Y\n1Z\n"


def test_json_has_a_schema_standard_errors_and_no_nan():
    data = json.loads(json_text({"a": Estimate(0.5, math.nan)}))
    assert data == {"schema": 1, "a": {"value": 0.5, "se": None}}


def test_names_stay_text_in_csv():
    rows = [{"name": "=SUM(A1)", "x": Estimate(-1.0, 0.5)}, {"name": "@b", "stock": (1, 2)}]
    assert csv_text(rows) == "name,x,x_se,stock\n'=SUM(A1),-1.0,0.5,\n'@b,,,1 2\n"


def test_names_stay_text_in_plots():
    assert rb"$\nosuchsymbol$" in draw([Bars("t", "v", [r"$\nosuchsymbol$"], [1.0])], "svg")
