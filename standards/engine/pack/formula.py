"""Formulas as trees. Python's parser reads the text, but nothing is ever run: only the forms below are kept."""

import ast
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from standards.engine.numbers.parsing import parse_number
from standards.engine.problems import quoted, refusal
from standards.engine.text import Text

MAX_LENGTH = 400
MAX_DEPTH = 12

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.USub: "negative",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
}


@dataclass(frozen=True, slots=True)
class Node:
    """`text` is a literal as written, a name, `sheet.column`, `table.column`, or a function or operator."""

    form: Literal["number", "text", "name", "column", "lookup", "call"]
    text: str
    arguments: tuple["Node", ...] = ()
    number: Fraction | None = None

    def walk(self) -> Iterator["Node"]:
        yield self
        for argument in self.arguments:
            yield from argument.walk()


@lru_cache(maxsize=4096)
def parse(formula: str) -> Node:
    """Raises Invalid."""
    source = " ".join(formula.split())
    if len(source) > MAX_LENGTH or not source.isascii() or "#" in source:
        message = Text(
            "公式只能用 ASCII 字符，不能含 #，且不超过 {most} 个字符。",
            "A formula has at most {most} characters, all ASCII, and no #.",
        )
        raise refusal(message.format(most=MAX_LENGTH))
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, MemoryError, RecursionError):
        raise refusal(Text("无法读懂这个公式。", "This formula cannot be read.")) from None
    return _node(tree.body, source, 1)


@lru_cache(maxsize=4096)
def references(formula: str) -> tuple[str, ...]:
    """The names and columns that a formula mentions, in order, each once."""
    return tuple(dict.fromkeys(node.text for node in parse(formula).walk() if node.form in ("name", "column")))


def _node(tree: ast.expr, source: str, depth: int) -> Node:
    if depth > MAX_DEPTH:
        message = Text("公式嵌套超过 {most} 层，请拆成几个值。", "The formula is over {most} levels deep: split it up.")
        raise refusal(message.format(most=MAX_DEPTH))
    written = source[tree.col_offset : tree.end_col_offset]

    def children(*trees: ast.expr) -> tuple[Node, ...]:
        return tuple(_node(child, source, depth + 1) for child in trees)

    match tree:
        case ast.Constant(value=str(text)):
            return Node("text", text)
        case ast.Constant():
            return Node("number", written, number=Fraction(parse_number(written)))
        case ast.Name(id=name):
            return Node("name", name)
        case ast.Attribute(value=ast.Name(id=sheet), attr=column):
            return Node("column", f"{sheet}.{column}")
        case ast.Subscript(value=ast.Attribute(value=ast.Name(id=table), attr=column), slice=key):
            return Node("lookup", f"{table}.{column}", children(key))
        case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
            return Node("call", function, children(*arguments))
        case ast.IfExp(test=test, body=body, orelse=otherwise):
            return Node("call", "if", children(test, body, otherwise))
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
            return Node("call", _OPERATORS[type(operator)], children(left, right))
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return Node("call", _OPERATORS[type(sign)], children(operand))
        case ast.Compare(left=left, ops=[relation], comparators=[right]) if type(relation) in _OPERATORS:
            return Node("call", _OPERATORS[type(relation)], children(left, right))
        case ast.BoolOp(op=connective, values=operands):
            return Node("call", _OPERATORS[type(connective)], children(*operands))
    raise refusal(Text("公式中不能写“{part}”。", "“{part}” is not allowed in a formula.").format(part=quoted(written)))
