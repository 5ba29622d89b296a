"""The working prints what the checks found, and no verdict or ratio of its own."""

import pytest
from helpers import BEAM
from pypdf import PdfReader

import betondraw
from betondraw.core.findings import Finding
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.sheets.calculation import summary
from betondraw.sheets.calculation.page import Page


def shear(status, demand=None, strength=None):
    return Finding(Rule.SHEAR, "9.5.1.1", status, WHOLE, demand, strength, "kN")


@pytest.fixture(scope="module")
def job():
    return betondraw.check({"language": "en", "beams": [BEAM]})._job


@pytest.mark.parametrize(
    ("findings", "demand", "line"),
    [
        ([shear("ok", 90, 100), shear("error", 150, 100)], 90, "Vu ≤ φVn: OK"),
        ([shear("unchecked", 90, 100)], 90, "Vu ≤ φVn: Not checked"),
        ([shear("warning", 120, 100)], 120, "Vu > φVn: Warning"),
        ([shear("error", 120, 100)], 120, "Vu > φVn: NOT OK"),
        ([shear("ok", 95, 100)], 90, "Vu ≤ φVn: OK"),
        ([shear("error", 120, 100)], 90, "Vu ≤ φVn: see the table of checks"),
        ([], 90, "Vu ≤ φVn: see the table of checks"),
    ],
)
def test_a_verdict_is_that_of_the_finding_with_its_figures(job, tmp_path, findings, demand, line):
    page = Page(tmp_path / "page.pdf", job.project.heading, job.words, job.edition)
    page.chapter("B1")
    page.findings = findings
    page.as_checked([Rule.SHEAR], ("Vu", demand), ("φVn", 100), "9.5.1.1")
    page.save()
    assert line in PdfReader(tmp_path / "page.pdf").pages[0].extract_text()


def test_a_member_with_no_strength_figures_has_no_usage():
    assert summary.usage([shear("unchecked")]) is None
    assert summary.usage([shear("unchecked"), shear("ok", 80, 100)]) == pytest.approx(0.8)
