"""Every route, command, flag, job and public Python name of each release is still there."""

import dis
import inspect
import re
import uuid
from importlib import import_module
from inspect import Parameter

import pytest
from celery import current_app
from django.core.management import CommandError, get_commands, load_command_class
from django.urls import Resolver404, resolve
from django.utils.module_loading import autodiscover_modules

from tests.releases.stored import RELEASES

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
EXAMPLES = {"uuid": str(uuid.UUID(int=1)), "int": "1", "slug": "a-slug", "str": "a.txt"}
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
GATHERING = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def listed(release, subject):
    lines = (release / f"{subject}.txt").read_text(encoding="utf-8").splitlines()
    assert lines
    return lines


def takes(view, method):
    if cls := getattr(view, "view_class", None):
        return method.lower() in cls.http_method_names and hasattr(cls, method.lower())
    # Django's `require_POST` and its like keep their methods in a closure.
    if method not in inspect.getclosurevars(view).nonlocals.get("request_method_list", [method]):
        return False
    return not hasattr(view, "__wrapped__") or takes(view.__wrapped__, method)


def route_fault(line):
    methods, pattern, name = line.split()
    try:
        found = resolve(re.sub(r"<(\w+):\w+>", lambda part: EXAMPLES[part[1]], pattern))
    except Resolver404:
        return "is gone"
    if found.view_name != name:
        return f"now leads to {found.view_name}"
    refused = [method for method in methods.split(",") if not takes(found.func, method)]
    return f"refuses {refused}" if refused else None


def command_fault(line):
    name, *arguments = line.split()
    if name not in get_commands():
        return "is gone"
    parser = load_command_class(get_commands()[name], name).create_parser("tilth", name, allow_abbrev=False)
    try:
        parser.parse_args(arguments)
    except CommandError as error:
        return str(error)
    return None


def call_fault(parameters, function, *, skip=0):
    """Why a call that fitted `parameters`, as the list writes them, would not bind to `function` as it did."""
    old = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    new = dict(list(inspect.signature(function).parameters.items())[skip:])
    places = [name for name, each in new.items() if each.kind in POSITIONAL]
    for place, (name, was) in enumerate(old.items()):
        now = new.get(name)
        if was.kind in GATHERING:
            is_shifted = was.kind == Parameter.VAR_POSITIONAL and len(places) != place
            if is_shifted or was.kind not in {each.kind for each in new.values()}:
                return f"no longer gathers {name}"
        elif now is None or now.kind not in (was.kind, Parameter.POSITIONAL_OR_KEYWORD):
            return f"no longer takes {name}"
        elif was.kind in POSITIONAL and places.index(name) != place:
            return f"has moved {name}"
        elif was.default is not was.empty and now.default is now.empty:
            return f"now requires {name}"
    required = [name for name, each in new.items() if each.default is each.empty and each.kind not in GATHERING]
    return next((f"now requires {name}" for name in required if name not in old), None)


def instance_attributes(cls):
    """Those that cannot be read from the class: fields, an abstract model's manager, and what its methods set."""
    for base in cls.__mro__:
        yield from (*inspect.get_annotations(base), *vars(base))
    for base in cls.__mro__:
        for method in filter(inspect.isfunction, vars(base).values()):
            yield from (step.argval for step in dis.get_instructions(method) if step.opname == "STORE_ATTR")


def name_fault(module, line):
    path, is_callable, parameters = line.removesuffix(")").partition("(")
    *classes, name = path.split(".")
    owner = module
    for each in classes:
        owner = getattr(owner, each, None)
    if not hasattr(owner, name):
        is_on_instances = inspect.isclass(owner) and not is_callable and name in instance_attributes(owner)
        return None if is_on_instances else "is gone"
    value = getattr(owner, name)
    is_method = bool(classes) and inspect.isfunction(inspect.getattr_static(owner, name, None))
    if not is_callable:
        return "has become a method" if is_method else None
    return call_fault(parameters, value, skip=is_method) if callable(value) else "can no longer be called"


def python_faults(lines):
    for line in lines:
        if not line.startswith(" "):
            path = line
            try:
                module = import_module(path)
            except ImportError as error:
                module = None
                yield f"{path}: {error}"
        elif module and (fault := name_fault(module, line.strip())):
            yield f"{path}.{line.strip()} {fault}"


@each_release
def test_every_route_is_there_with_its_methods(release):
    assert [f"{line} {fault}" for line in listed(release, "routes") if (fault := route_fault(line))] == []


@each_release
def test_every_command_takes_its_arguments(release):
    assert [f"{line} {fault}" for line in listed(release, "commands") if (fault := command_fault(line))] == []


@each_release
def test_a_worker_knows_every_name_that_a_message_may_bear(release):
    autodiscover_modules("tasks")
    assert [name for name in listed(release, "jobs") if name not in current_app.tasks] == []


@each_release
def test_every_public_python_name_imports_and_an_old_call_still_binds(release):
    faults = list(python_faults(listed(release, "python")))
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("today", "fault"),
    [
        (lambda a, b=1, *, c=2: None, None),
        (lambda a=0, b=1, new=2, c=3, **more: None, None),
        (lambda b, a, *, c=2: None, "has moved a"),
        (lambda a, new=0, b=1, *, c=2: None, "has moved b"),
        (lambda a, renamed=1, *, c=2: None, "no longer takes b"),
        (lambda a, *, b=1, c=2: None, "no longer takes b"),
        (lambda a, b, *, c=2: None, "now requires b"),
        (lambda a, b=1, *, c=2, new: None, "now requires new"),
    ],
)
def test_the_check_tells_an_addition_from_a_break(today, fault):
    assert call_fault("a, b=..., *, c=...", today) == fault


def test_the_checks_notice_what_is_missing():
    assert route_fault("GET /nowhere/ nowhere") == "is gone"
    assert route_fault("GET,POST /healthz health") == "refuses ['POST']"
    assert route_fault("DELETE /api/v1/status/ api:status") == "refuses ['DELETE']"
    assert "--jso" in command_fault("evaluate --jso")
    absent = ["stations.nowhere", "stations.models", "    Nobody", "    Job.nothing", "    Job.state()", "    Job.task"]
    assert len(list(python_faults(absent))) == 4
