"""Formulas as trees. Python's parser reads the text, but nothing is ever run: only the forms below are kept."""

import ast
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack import signs
from standards.engine.problems import quoted, refusal
from standards.engine.text import Text

MAX_LENGTH = 400
MAX_DEPTH = 12

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "power",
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
_UP, _DOWN = frozenset({"<", "<="}), frozenset({">", ">="})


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
    source = " ".join(signs.normalised(formula).split())
    if len(source) > MAX_LENGTH:
        message = Text(
            "公式不能超过 {most} 个字符，请拆成几个值。", "A formula has at most {most} characters: split it up."
        )
        raise refusal(message.format(most=MAX_LENGTH))
    if not source:
        raise refusal(Text("此处是空的：请填写，或删去这个键。", "This is empty: fill it in, or remove the key."))
    # Python would take the first for a comment, and the second for a letter.
    if not set("#Σ").isdisjoint(signs.outside_quotes(source)):
        raise refusal(signs.advice(source))
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, MemoryError, RecursionError):
        raise refusal(signs.advice(source)) from None
    return _node(tree.body, source, 1)


@lru_cache(maxsize=4096)
def references(formula: str) -> tuple[str, ...]:
    """The names and columns that a formula mentions, in order, each once."""
    return tuple(dict.fromkeys(node.text for node in parse(formula).walk() if node.form in ("name", "column")))


def _node(tree: ast.expr, source: str, depth: int) -> Node:
    if depth > MAX_DEPTH:
        message = Text("公式嵌套超过 {most} 层，请拆成几个值。", "The formula is over {most} levels deep: split it up.")
        raise refusal(message.format(most=MAX_DEPTH))
    written = source.encode()[tree.col_offset : tree.end_col_offset].decode()

    def children(*trees: ast.expr) -> tuple[Node, ...]:
        return tuple(_node(child, source, depth + 1) for child in trees)

    match tree:
        case ast.Constant(value=str(text)):
            return Node("text", text)
        case ast.Constant(value=bool() | None):
            # As a name, it gets the advice that `true` does.
            return Node("name", written)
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
        case ast.Call(func=ast.Attribute(value=ast.Name(id=first), attr=second), args=arguments, keywords=[]):
            # No such function exists, but STDEV.S is then told which one does.
            return Node("call", f"{first}.{second}", children(*arguments))
        case ast.IfExp(test=test, body=body, orelse=otherwise):
            return Node("call", "if", children(test, body, otherwise))
        case ast.BinOp(op=ast.Pow(), right=ast.BinOp(op=ast.Pow())):
            message = Text(
                "连续乘方含义不明，请写成 power(a, power(b, c)) 的形式。",
                "Write a power of a power as power(a, power(b, c)).",
            )
            raise refusal(message)
        case ast.UnaryOp(op=ast.UAdd(), operand=ast.Constant() as operand):
            return children(operand)[0]
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
            return Node("call", _OPERATORS[type(operator)], children(left, right))
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return Node("call", _OPERATORS[type(sign)], children(operand))
        case ast.Compare(left=left, ops=[relation], comparators=[right]) if type(relation) in _OPERATORS:
            return Node("call", _OPERATORS[type(relation)], children(left, right))
        case ast.Compare(left=left, ops=relations, comparators=others) if len(relations) > 1:
            return _chain([_OPERATORS.get(type(relation), "") for relation in relations], children(left, *others))
        case ast.BoolOp(op=connective, values=operands):
            return Node("call", _OPERATORS[type(connective)], children(*operands))
    advice = signs.advice(
        source,
        otherwise=Text("公式中不能写“{part}”。", "“{part}” is not allowed in a formula.").format(part=quoted(written)),
    )
    raise refusal(advice)


def _chain(relations: list[str], terms: tuple[Node, ...]) -> Node:
    """`a < x <= b` is `a < x and x <= b`."""
    # A middle term is worked out twice, so chains within chains would double the work at each level.
    if not (_UP.issuperset(relations) or _DOWN.issuperset(relations)) or any(
        node.text == "and" for term in terms[1:-1] for node in term.walk()
    ):
        message = Text(
            "连写的比较须方向一致，如 0.5 < x <= 1.5。其他情形请分开写，用 and 连接。",
            "A chain of comparisons runs one way, as in 0.5 < x <= 1.5. Write any other apart, joined by and.",
        )
        raise refusal(message)
    pairs = zip(relations, pairwise(terms), strict=True)
    return Node("call", "and", tuple(Node("call", relation, pair) for relation, pair in pairs))
