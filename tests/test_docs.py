"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

import betondraw

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "samples/hotel/README.md"]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{path}#{anchor}"


@pytest.mark.parametrize(("page", "table"), [("tutorial.md", "beams.csv"), ("tutorial.id.md", "balok.csv")])
def test_the_tutorial_fails_and_is_mended_as_it_says(page, table, tmp_path):
    first, mended = blocks(page, "csv")
    (tmp_path / "project.yaml").write_text(blocks(page, "yaml")[0])
    (tmp_path / table).write_text(first)
    errors = betondraw.check(tmp_path / "project.yaml").errors
    assert {(check.member, check.rule) for check in errors} == {("B1", "anchorage"), ("B1", "stirrup-spacing")}
    (tmp_path / table).write_text("".join(first.splitlines(keepends=True)[:-1]) + mended)
    assert betondraw.check(tmp_path / "project.yaml").ok


def test_the_api_page_runs_and_has_every_public_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(blocks("api.md", "python")[0], {})
    text = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert (tmp_path / "out/schedule.csv").exists()
    assert [name for name in betondraw.__all__ if f"`{name}" not in text] == []


@pytest.mark.parametrize("page", ["contractor.md", "contractor.id.md"])
def test_the_contractors_example_has_the_breaches_that_it_names_and_takes_its_answer(page, tmp_path):
    project, answer, prices = blocks(page, "yaml")
    (tmp_path / "project.yaml").write_text(project + answer + prices, encoding="utf-8")
    result = betondraw.check(tmp_path / "project.yaml")
    assert result._job.project.prices.amount("deformed") == 10_000
    accepted = [check for check in result.checks if check.status == "accepted"]
    assert result.ok
    assert {check.rule for check in accepted} >= {"cover", "alternate-bars", "cut-off"}
    assert {check.rule for check in accepted if "Ir. Sari Dewi" in check.message} == {"cover"}
    assert [check for check in result.checks if check.rule == "input"] == []
