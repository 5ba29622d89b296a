"""The source stays readable for an engineer who knows some Python, as far as a program can tell."""

import ast
from pathlib import Path

import pytest

import betondraw

PACKAGE = Path(betondraw.__file__).parent
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def is_packed(node):
    """`a, b = x, y`, unless it is a swap."""
    if not (isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple)):
        return False
    if not isinstance(node.value, ast.Tuple):
        return False
    return sorted(map(ast.unparse, node.targets[0].elts)) != sorted(map(ast.unparse, node.value.elts))


def is_condition(node):
    return isinstance(node, ast.Compare) or (isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not))


def is_arithmetic_on_a_condition(node):
    """`x * (a > b)`, or `x += not flag`."""
    if not isinstance(node, ast.BinOp | ast.AugAssign) or not isinstance(node.op, ast.Add | ast.Sub | ast.Mult):
        return False
    operands = (node.left, node.right) if isinstance(node, ast.BinOp) else (node.value,)
    return any(map(is_condition, operands))


def is_a_nested_choice(node):
    """`a if p else b if q else c`."""
    return isinstance(node, ast.IfExp) and (isinstance(node.body, ast.IfExp) or isinstance(node.orelse, ast.IfExp))


@pytest.mark.parametrize(
    ("is_dense", "example"),
    [
        (is_packed, "a, b = 1, 2"),
        (is_arithmetic_on_a_condition, "fit -= count > 2"),
        (is_a_nested_choice, "a if p else b if q else c"),
    ],
)
def test_one_step_a_line(is_dense, example):
    assert any(map(is_dense, ast.walk(ast.parse(example))))
    assert [f"{path}:{node.lineno}" for path, tree in TREES.items() for node in ast.walk(tree) if is_dense(node)] == []


def test_every_public_function_of_the_standard_says_what_it_is():
    functions = [
        (path, node)
        for path, tree in TREES.items()
        for node in tree.body
        if path.parts[0] == "sni" and isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    ]
    assert functions
    assert [f"{path}: {node.name}" for path, node in functions if not ast.get_docstring(node)] == []
