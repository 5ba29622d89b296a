"""What is said to the user comes from the catalogues: no sentence is written in the source."""

import ast
import re
import string
from pathlib import Path

import betondraw
from betondraw.core.words import catalogue

PACKAGE = Path(betondraw.__file__).parent
SOURCES = {path.relative_to(PACKAGE): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
MAY_SPEAK = re.compile(r"raise |Problem\(|refus|echo\(|Mistake\(|(?<!\.)\bsay\(")
TREES = {path: ast.parse(source) for path, source in SOURCES.items() if MAY_SPEAK.search(source)}
SPEAKERS = {"Problem", "refusal", "refuse", "_refuse", "echo", "Mistake"}
# These mean a fault in betondraw, whose log is in English.
OF_FAULTS = {"AssertionError", "KeyError", "LookupError", "NotImplementedError", "RuntimeError", "TypeError"}
TWO_WORDS = re.compile(r"[A-Za-z]{2,}[,;]? +[a-z]{2,}\b(?!:)")


def _called(node):
    return getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""


def _speaks(node):
    if isinstance(node, ast.Raise):
        return node.exc is not None and _called(node.exc) not in OF_FAULTS
    return _called(node) in SPEAKERS


def _assigned(scope):
    """What is put into each name of a function or a module."""
    values = {}
    for node in scope.body if isinstance(scope, ast.Module) else ast.walk(scope):
        if isinstance(node, ast.Assign | ast.AugAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                if isinstance(target, ast.Name) and isinstance(node.value, ast.Constant | ast.JoinedStr | ast.IfExp):
                    values.setdefault(target.id, []).append(node.value)
    return values


def _sentences(node, assigned):
    for part in ast.walk(node):
        if isinstance(part, ast.Constant) and isinstance(part.value, str) and TWO_WORDS.search(part.value):
            yield part.lineno, part.value
        elif isinstance(part, ast.Name):
            others = {name: values for name, values in assigned.items() if name != part.id}
            for value in assigned.get(part.id, ()):
                yield from _sentences(value, others)


def sentences_in(tree):
    """The line and text of each sentence that is raised or printed, directly or through a variable."""
    found = set()
    definitions = [part for node in tree.body for part in (node.body if isinstance(node, ast.ClassDef) else [node])]
    for function in (node for node in definitions if isinstance(node, ast.FunctionDef)):
        speakers = list(filter(_speaks, ast.walk(function)))
        assigned = _assigned(tree) | _assigned(function) if speakers else {}
        for node in speakers:
            found.update(_sentences(node, assigned))
    return sorted(found)


def test_the_search_finds_a_sentence_however_it_gets_there():
    source = """
def read(value):
    cure = f"give at least {least}"
    problems.append(Problem(place, f"{label}: {cure}"))
    click.echo(f"{count} were written")
    click.echo(say("terminal.wrote", path=path))
    raise ValueError("it is empty")
"""
    assert [line for line, _ in sentences_in(ast.parse(source))] == [3, 5, 7]


def test_no_sentence_is_raised_or_printed_from_the_source():
    assert [f"{path}:{line}: {text}" for path, tree in TREES.items() for line, text in sentences_in(tree)] == []


def test_every_text_that_is_said_exists_and_has_its_gaps_filled():
    calls = [node for tree in TREES.values() for node in ast.walk(tree) if _called(node) == "say" and node.args]
    named = [call for call in calls if isinstance(call.func, ast.Name) and isinstance(call.args[0], ast.Constant)]
    assert len(named) > 300
    for call in named:
        text = catalogue("en")[call.args[0].value]
        gaps = {name for _, name, _, _ in string.Formatter().parse(text) if name}
        given = {keyword.arg for keyword in call.keywords}
        assert None in given or gaps <= given, call.args[0].value
