"""Joins the app's modules into one script, since a station's server has no Node to do it.

One script is a third lighter on the wire than its modules, and a page on plain http can ask for nothing once the signal
has gone. Each module becomes a function whose exports are constants of the script, so most imports cost nothing. Only
the forms below are understood; any other is refused, so that the script never means something else than the modules do.
"""

import posixpath
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

# What the sheets can do without. It is fetched when it is first needed, and the service worker keeps it.
RARE_MODULES = ("device.js", "engine/further/install.js", "recovery/mending.js", "recovery/offer.js", "stores.js")
RARE_SCRIPT = "rare.js"

_IMPORT = re.compile(r'^import \{([^}]*)\} from "([^"]+)";$', re.MULTILINE)
_LATE_IMPORT = re.compile(r'\bimport\("([^"]+)"\)')
_EXPORT = re.compile(r"^export ((?:async )?function\*? |class |const )(\w+)", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*|\bimport[.(].*", re.MULTILINE)
# An export of such a name must not hide the browser's from other modules. A test finds any that is not listed.
_GLOBALS = ("Range",)
# A browser remembers that an address failed, so each further try has another.
_LOADER = """let $loading, $tries = 0;
const $rare = (name) => ($loading ??= import("./%s" + ($tries++ ? "?" + $tries : "")).then(
(script) => script.default({%s}), (error) => { $loading = null; throw error; })).then((modules) => modules[name]);
"""


def linked(modules: Mapping[str, str], roots: Sequence[str]) -> str:
    """The roots, each after all that it imports. Raises ValueError for a cycle, or a form that is not understood."""
    return split(modules, roots, ())[0]


def split(modules: Mapping[str, str], roots: Sequence[str], rare: Collection[str]) -> tuple[str, str]:
    """As `linked`, and the script with what only the `rare` modules need. The first `import()` of one fetches it."""
    linker = _Linker(modules)
    main = linker.script(roots, rare)
    if not rare:
        return main, ""
    linker.used.clear()
    given = {constant for name in linker.done for constant in linker.constants[name].values()}
    rest = linker.script(rare, ())
    shared = ",".join(sorted(linker.used & given))
    exports = ",".join(f'"{name}":{linker.namespace(name)}' for name in rare)
    return _LOADER % (
        RARE_SCRIPT,
        shared,
    ) + main, f"export default ({{{shared}}}) => {{\n{rest}return {{{exports}}};\n}};"


class _Linker:
    def __init__(self, modules: Mapping[str, str]) -> None:
        self.modules = modules
        self.done: set[str] = set()
        self.used: set[str] = set()
        exports = {name: [found[2] for found in _EXPORT.finditer(source)] for name, source in modules.items()}
        counts = Counter(export for names in exports.values() for export in names)
        counts.update(_GLOBALS)
        # A module that renames an import may have a name of its own like it.
        imports = (pair for source in modules.values() for found in _IMPORT.finditer(source) for pair in _names(found))
        counts.update(export for export, local in imports if export != local)
        self.constants = {
            name: {export: export if counts[export] == 1 else f"{export}${number}" for export in names}
            for number, (name, names) in enumerate(exports.items())
        }

    def namespace(self, name: str) -> str:
        pairs = self.constants[name].items()
        return "{" + ",".join(export if export == own else f"{export}:{own}" for export, own in pairs) + "}"

    def script(self, roots: Iterable[str], deferred: Collection[str]) -> str:
        """The modules that no earlier script has."""
        bodies: list[str] = []

        def link(name: str, importers: tuple[str, ...]) -> None:
            if name in importers:
                raise ValueError(f"These modules import each other: {' → '.join((*importers, name))}")
            if name not in self.done:
                bodies.append(body_of(name, (*importers, name)))
                self.done.add(name)

        def body_of(name: str, importers: tuple[str, ...]) -> str:
            def imported(found: re.Match[str]) -> str:
                link(other := _beside(name, found[2]), importers)
                if absent := [export for export, _local in _names(found) if export not in self.constants[other]]:
                    raise ValueError(f"{name} cannot be linked: {other} does not export {absent[0]}")
                constants = {local: self.constants[other][export] for export, local in _names(found)}
                self.used.update(constants.values())
                return "".join(f"const {local} = {own};" for local, own in constants.items() if local != own)

            def imported_late(found: re.Match[str]) -> str:
                if (other := _beside(name, found[1])) in deferred:
                    return f'$rare("{other}")'
                link(other, importers)
                self.used.update(self.constants[other].values())
                return f"Promise.resolve({self.namespace(other)})"

            source = _EXPORT.sub(r"\1\2", _LATE_IMPORT.sub(imported_late, _IMPORT.sub(imported, self.modules[name])))
            if other := _OTHER_FORM.search(source):
                raise ValueError(f"{name} cannot be linked: {other[0]}")
            exports = ",".join(self.constants[name])
            return f"const {self.namespace(name)} = (() => {{\n{source}\nreturn {{{exports}}};\n}})();\n"

        for root in roots:
            link(root, ())
        return "".join(bodies)


def _beside(name: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), path))


def _names(statement: re.Match[str]) -> list[tuple[str, str]]:
    """Each import's name in its own module and in the importer."""
    return [(words[0], words[-1]) for part in statement[1].split(",") if (words := part.split())]
