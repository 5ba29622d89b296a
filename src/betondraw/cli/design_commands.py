"""design."""

from __future__ import annotations

from pathlib import Path

import click
import yaml

from betondraw.choosing import choose_bars
from betondraw.cli import report
from betondraw.cli.common import PATH, refuse_existing, refusing, write_new
from betondraw.cli.faults import finish
from betondraw.cli.findings import print_findings
from betondraw.cli.language import follow_project, language_option
from betondraw.core.speaking import say
from betondraw.members.inputs import Project


class _Dumper(yaml.SafeDumper):
    """Every value of a project file is read as text, so numbers need no quotes."""

    yaml_implicit_resolvers = {  # noqa: RUF012 - PyYAML's own attribute
        first: [(tag, form) for tag, form in resolvers if tag.endswith((":null", ":merge"))]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


def _save(project: Project, path: Path) -> None:
    text = yaml.dump(project, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)
    write_new(path, text)


@click.command()
@click.argument("source", metavar="INPUT", type=PATH)
@click.option("-o", "--out", metavar="PROJECT", type=PATH, required=True, help="The new project file to write.")
@language_option()
def design(source: Path, out: Path) -> None:
    """Choose the missing bars, and write the project with them."""
    follow_project(source)
    with refusing(), report.progress_bar() as progress:
        refuse_existing(out)
        project, result = choose_bars(source, progress=progress)
        _save(project, out)
    print_findings(result._job)
    report.verdict(result._job)
    click.echo(say("terminal.wrote", path=out))
    finish(result)


COMMANDS = (design,)
