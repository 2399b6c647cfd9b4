"""Write down what a release offers: `python tests/releases/list_interface.py CHECKOUT FOLDER`."""

import argparse
import ast
import enum
import inspect
import logging
import os
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

import django
from celery import current_app
from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.db.models import Model
from django.urls import URLResolver, get_resolver
from django.utils.module_loading import autodiscover_modules

PUBLIC_APPS = ("stations", "standards", "trials", "reports")
APPS = ("config", "frontend", *PUBLIC_APPS)
INSIDES = ("reports.pdf.", "trials.spreadsheets.", "trials.importing.spreadsheets.")


def routes() -> Iterator[str]:
    """Methods, address and name. Most pages take any method, so the access table says which ones they serve."""
    table = import_module("tests.access.table").TABLE
    for address, name in sorted(_patterns(get_resolver().url_patterns, "/", "")):
        methods = {method for row in table if name in row.routes for method in row.methods}
        yield f"{','.join(sorted(methods))} {address} {name}"


def _patterns(patterns: list[Any], prefix: str, namespace: str) -> Iterator[tuple[str, str]]:
    for each in patterns:
        if isinstance(each, URLResolver):
            inner = f"{each.namespace}:" if each.namespace else namespace
            yield from _patterns(each.url_patterns, f"{prefix}{each.pattern}", inner)
        else:
            yield f"{prefix}{each.pattern}", f"{namespace}{each.name}"


def commands() -> Iterator[str]:
    """Command lines: the shortest, and one more for each further argument and each choice."""
    djangos = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    for name, app in sorted(get_commands().items()):
        if app in APPS:
            parser = load_command_class(app, name).create_parser("", name)
            # Of each of these, one must be given.
            needed = [group._group_actions for group in parser._mutually_exclusive_groups if group.required]
            needed += [[action] for action in parser._actions if action.required and action.nargs != "*"]
            lines = [[name, *(next(_uses(group[0])) for group in needed)]]
            for action in (action for action in parser._actions if action.dest not in djangos):
                groups = needed if any(action in group for group in needed) else [*needed, [action]]
                for use in _uses(action):
                    lines.append([name, *(use if action in group else next(_uses(group[0])) for group in groups)])
            yield from sorted({" ".join(line) for line in lines})


def _uses(action: argparse.Action) -> Iterator[str]:
    values = action.choices or {0: [""], "*": ["1 2"], "+": ["1", "1 2"]}.get(action.nargs, ["1"])
    for flag in action.option_strings or [""]:
        yield from (f"{flag} {value}".strip() for value in values)


def jobs() -> list[str]:
    autodiscover_modules("tasks")
    return sorted(name for name in current_app.tasks if not name.startswith("celery."))


def python() -> Iterator[str]:
    """Each module, and indented below it the names that it defines. `=...` marks a parameter with a default."""
    for app in PUBLIC_APPS:
        root = Path(import_module(app).__path__[0])
        paths = (path.relative_to(root.parent).with_suffix("") for path in root.rglob("*.py"))
        for name in sorted(".".join(path.parts).removesuffix(".__init__") for path in paths):
            if not name.startswith(INSIDES) and ".migrations" not in name:
                module = import_module(name)
                yield name
                body = ast.parse(Path(module.__file__).read_bytes()).body
                for member in _public({*_defined(body), *getattr(module, "__all__", ())}):
                    value = getattr(module, member)
                    if not isinstance(value, logging.Logger | TypeVar):
                        yield from (f"    {line}" for line in _described(member, value, name))


def _described(name: str, value: Any, module: str) -> Iterator[str]:
    if not inspect.isclass(value):
        yield name + (_parameters(value) if inspect.isroutine(value) else "")
    elif value.__module__ != module:
        yield name
    else:
        yield name + _constructor(value)
        for member in _public(_members(value)):
            found = inspect.getattr_static(value, member, None)
            if inspect.isfunction(found) or isinstance(found, classmethod | staticmethod):
                yield f"{name}.{member}{_parameters(getattr(value, member), skip=inspect.isfunction(found))}"
            elif inspect.isclass(found):
                yield from _described(f"{name}.{member}", found, module)
            else:
                yield f"{name}.{member}"


def _members(cls: type) -> set[str]:
    names: set[str] = set()
    for base in cls.__mro__:
        if base.__module__.partition(".")[0] in APPS:
            [tree] = ast.parse(textwrap.dedent(inspect.getsource(base))).body
            names |= set(_defined(tree.body)) - {"Meta", "model_config"}
            stored = (n for n in ast.walk(tree) if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store))
            names |= {node.attr for node in stored if ast.unparse(node.value) == "self"}
    if issubclass(cls, Model) and not cls._meta.abstract:
        names |= {relation.get_accessor_name() for relation in cls._meta.related_objects}
    return names


def _defined(body: list[ast.stmt]) -> Iterator[str]:
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (n.id for n in ast.walk(target) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))


def _public(names: set[str]) -> list[str]:
    return sorted(name for name in names if not name.startswith("_"))


def _constructor(cls: type) -> str:
    """Those that come from Django or from Python are not ours to keep."""
    inherited = issubclass(cls, enum.Enum | Model | BaseCommand | dict) or getattr(cls, "_is_protocol", False)
    try:
        return "" if inherited else _parameters(cls)
    except ValueError:
        return ""


def _parameters(function: Any, skip: int = 0) -> str:
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else ...)
        for each in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(bare[skip:])).replace("=Ellipsis", "=...")


if __name__ == "__main__":
    checkout, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    sys.path[0], sys.dont_write_bytecode = str(checkout), True
    os.chdir(checkout)  # Celery puts the working directory first on the path
    with tempfile.TemporaryDirectory() as data:
        os.environ.update(DJANGO_SETTINGS_MODULE="config.settings", TILTH_DATA_DIR=data)
        django.setup()
        assert all(Path(import_module(app).__file__).is_relative_to(checkout) for app in APPS)
        for lister in (routes, commands, jobs, python):
            Path(folder, f"{lister.__name__}.txt").write_bytes("".join(f"{line}\n" for line in lister()).encode())
