"""build, check and init."""

from __future__ import annotations

from pathlib import Path

import click

from betondraw import api, export
from betondraw.cli import report
from betondraw.cli.common import PATH, refusing
from betondraw.cli.faults import finish
from betondraw.cli.findings import all_option, print_findings
from betondraw.cli.language import follow_project, language_option
from betondraw.core.speaking import say
from betondraw.export.json_files import checks_text


@click.command()
@click.argument("source", metavar="INPUT", type=PATH)
@click.option("-o", "--out", type=PATH, default="out", show_default=True, help="The folder to write to.")
@click.option("--only", metavar="FORMATS", help=f"Some of {', '.join(export.WRITERS)}, with commas between; or all.")
@click.option("--marks", metavar="FILE", type=PATH, help="A register that keeps bar marks from build to build.")
@all_option
@language_option()
def build(source: Path, out: Path, only: str | None, marks: Path | None, every_line: bool) -> None:
    """Detail, check, draw and schedule a project."""
    follow_project(source)
    with refusing(), report.progress_bar() as progress:
        result = api.build(source, out, only=only, marks=marks, progress=progress)
    print_findings(result._job, every_line=every_line)
    report.summary(result._job, out)
    for notice in result.notices:
        click.echo(report.printable(notice))
    finish(result)


@click.command()
@click.argument("source", metavar="INPUT", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every check, in the form of checks.json.")
@all_option
@language_option()
def check(source: Path, as_json: bool, every_line: bool) -> None:
    """Print the checks that fail, and write nothing."""
    follow_project(source)
    with refusing(), report.progress_bar() as progress:
        result = api.check(source, progress=progress)
    if as_json:
        click.echo(checks_text(result._job, result.checks).encode(), nl=False)
    else:
        print_findings(result._job, every_line=every_line)
        report.verdict(result._job)
    finish(result)


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default=".")
@language_option()
def init(folder: Path) -> None:
    """Write a commented starter project and workbook."""
    with refusing():
        files = api.init(folder)
    click.echo("\n".join(say("terminal.wrote", path=path) for path in files))
    click.echo(say("terminal.next", project=files[0], workbook=files[1]))


COMMANDS = (build, check, init)
