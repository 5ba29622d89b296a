"""Every phrase and clause that the source names exists, in both languages and in every edition."""

import ast
import re
import string
from pathlib import Path

import yaml

import betondraw
from betondraw.core.words import catalogue, catalogue_files
from betondraw.sni.editions import EDITIONS

PACKAGE = Path(betondraw.__file__).parent
LITERALS = {
    node.value
    for path in PACKAGE.rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Constant) and isinstance(node.value, str)
}


def gaps(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


def test_both_languages_have_the_same_keys_and_gaps():
    english, indonesian = catalogue("en"), catalogue("id")
    assert {key: gaps(text) for key, text in english.items()} == {key: gaps(text) for key, text in indonesian.items()}


def test_no_key_is_defined_twice():
    keys = [key for path in catalogue_files("en") for key in yaml.safe_load(path.read_text(encoding="utf-8"))]
    assert len(keys) == len(set(keys))


def test_every_named_phrase_exists():
    named = {
        text
        for text in LITERALS
        if re.fullmatch(r"(cure|error|note|place|sheet|general|table|terminal|title)\.[a-z0-9-]*[a-z0-9]", text)
    }
    assert named - set(catalogue("en")) == set()


def test_every_cited_clause_has_a_number_in_each_edition():
    cited = {text for text in LITERALS if re.fullmatch(r"[1-9]\d?(\.\d+){2,}", text)}
    assert len(cited) > 60
    assert all(edition.clause(number) for number in cited for edition in EDITIONS.values())
