"""Joins the app's modules into one script, since a station's server has no Node to do it.

One script is a third lighter on the wire than its modules, and a page on plain http can ask for nothing once the signal
has gone. Each module becomes a function that returns its exports. Only the forms below are understood; any other is
refused, so that the script never means something else than the modules do.
"""

import posixpath
import re
from collections.abc import Mapping, Sequence

_IMPORT = re.compile(r'^import \{([^}]*)\} from "([^"]+)";$', re.MULTILINE)
_LATE_IMPORT = re.compile(r'\bimport\("([^"]+)"\)')
_EXPORT = re.compile(r"^export ((?:async )?function\*? |class |const )(\w+)", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*|\bimport[.(].*", re.MULTILINE)


def linked(modules: Mapping[str, str], roots: Sequence[str]) -> str:
    """The roots, each after all that it imports. Raises ValueError for a cycle, or a form that is not understood."""
    bodies: dict[str, str] = {}
    variables = {name: f"${number}" for number, name in enumerate(modules)}

    def link(name: str, importers: tuple[str, ...]) -> str:
        if name in importers:
            raise ValueError(f"These modules import each other: {' → '.join((*importers, name))}")
        if name not in bodies:
            bodies[name] = body_of(name, (*importers, name))
        return variables[name]

    def body_of(name: str, importers: tuple[str, ...]) -> str:
        def imported(path: str) -> str:
            return link(posixpath.normpath(posixpath.join(posixpath.dirname(name), path)), importers)

        source = modules[name]
        exports = ",".join(found[2] for found in _EXPORT.finditer(source))
        source = _IMPORT.sub(
            lambda found: f"const {{{found[1].replace(' as ', ': ')}}} = {imported(found[2])};", source
        )
        source = _LATE_IMPORT.sub(lambda found: f"Promise.resolve({imported(found[1])})", source)
        source = _EXPORT.sub(r"\1\2", source)
        if other := _OTHER_FORM.search(source):
            raise ValueError(f"{name} cannot be linked: {other[0]}")
        return f"const {variables[name]} = (() => {{\n{source}\nreturn {{{exports}}};\n}})();\n"

    for root in roots:
        link(root, ())
    return "".join(bodies.values())
